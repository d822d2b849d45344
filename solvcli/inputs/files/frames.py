"""Parquet files and DataFrames, whose columns are already named and typed."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from solvcli.inputs.cells import Cells
from solvcli.inputs.files import limits
from solvcli.inputs.sheet import TOP_ROWS, Sheet
from solvcli.problems import Place, refusal


def _sheet(file: str, title: str, header: list[str], columns: list[Cells], rows: int) -> Sheet:
    """Rows are numbered as they would be in a spreadsheet, under a header in row 1."""
    numbers = np.arange(2, rows + 2, dtype=np.int32)
    return Sheet(file, "", columns, numbers, title=title, headed=True, header=[name.strip() for name in header])


def read_parquet(path: Path, name: str, *, top_only: bool = False) -> Sheet:
    from pyarrow.parquet import ParquetFile

    try:
        with ParquetFile(path) as file:
            if file.metadata.num_rows > limits.ROWS:
                raise limits.too_large(f"The file has more than {limits.ROWS:,} rows.", Place(name))
            first = next(file.iter_batches(TOP_ROWS), None) if top_only else None
            table = file.read() if first is None else pa.Table.from_batches([first])
    except (pa.ArrowException, OSError):
        raise refusal("E101", "The Parquet file is damaged or cut short. Export it again.", Place(name)) from None
    header = ["" if title.startswith("__index_level_") else title for title in table.column_names]
    return _sheet(name, path.stem, header, [Cells.of_arrow(column) for column in table.columns], table.num_rows)


def _cells(series: pd.Series) -> Cells:
    if series.dtype != object:
        try:
            array = pa.array(series, from_pandas=True)
            return Cells.of_arrow(array if isinstance(array, pa.ChunkedArray) else pa.chunked_array([array]))
        except pa.ArrowException:
            pass
    return Cells.of([None if missing else value for value, missing in zip(series, series.isna(), strict=True)])


def read_frame(frame: pd.DataFrame | Mapping[str, Any], title: str) -> Sheet:
    """`entity` may also be a plain mapping of items to values."""
    if title == "entity" and isinstance(frame, Mapping | pd.Series) and "item" not in frame:
        items = dict(frame)
        frame = {"item": list(items), "value": pd.Series(list(items.values()), dtype=object)}
    frame = pd.DataFrame(frame)
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    header = [" ".join(map(str, name)) if isinstance(name, tuple) else str(name) for name in frame.columns]
    return _sheet(f"DataFrame {title}", title, header, [_cells(series) for _, series in frame.items()], len(frame))
