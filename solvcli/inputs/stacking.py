"""The raw tables of one name, read and stacked into a typed table."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from solvcli.inputs.cells import Cells
from solvcli.inputs.context import Context
from solvcli.inputs.names import key, name_key
from solvcli.inputs.schema import TableSpec
from solvcli.inputs.sheet import RawColumn, RawTable
from solvcli.inputs.table import Source, Table
from solvcli.inputs.values.column import absent_column, read_column
from solvcli.inputs.values.field import Field, listed, quoted


def stack(spec: TableSpec, raws: Sequence[RawTable], context: Context) -> Table:
    raws = [raw for raw in raws if len(raw.row_numbers)]
    if not raws:
        return Table.empty(spec)
    parts, sources = zip(*(_read(spec, raw, context) for raw in raws), strict=True)
    sizes = [len(raw.row_numbers) for raw in raws]
    columns = {
        column.name: _joined(
            [
                part[column.name] if column.name in part else absent_column(column, size)
                for part, size in zip(parts, sizes, strict=True)
            ]
        )
        for column in spec.columns
        if any(column.name in part for part in parts)
    }
    frame = pd.DataFrame(columns, index=pd.RangeIndex(sum(sizes)), copy=False)
    source_of_row = np.repeat(np.arange(len(raws), dtype=np.int32), sizes)
    row_numbers = np.concatenate([np.asarray(raw.row_numbers, np.int32) for raw in raws])
    return Table(spec, frame, sources, source_of_row, row_numbers)


def _joined(parts: list[Any]) -> Any:
    if len(parts) == 1:
        return parts[0]
    if isinstance(parts[0], np.ndarray):
        return np.concatenate(parts)
    if isinstance(parts[0], pd.Categorical):
        return union_categoricals(parts)
    return pd.concat([pd.Series(part) for part in parts], ignore_index=True).array


def _read(spec: TableSpec, raw: RawTable, context: Context) -> tuple[dict[str, Any], Source]:
    raw = _filled_from_map(spec, replace(raw, row_numbers=np.asarray(raw.row_numbers)), context)
    values, faulty = {}, {}
    for column in spec.columns:
        if column.name in raw.columns:
            field = Field(column, raw.columns[column.name], raw, context)
            values[column.name], empty = read_column(field)
            if field.faulty.any():
                faulty[column.name] = raw.row_numbers[field.faulty]
            elif empty.all() and not column.required:
                del values[column.name]  # a header over nothing is as good as no column
        elif column.required and column.default is None:
            faulty[column.name] = raw.row_numbers
            _report_missing(column.name, raw, context)
    known = {column.name for column in spec.columns}
    letters = {name: each.letter for name, each in raw.columns.items() if name in known and not each.elsewhere}
    return values, Source(raw.sheet.file, raw.sheet.name, letters, faulty, raw.shared_ids, raw.unused)


def _filled_from_map(spec: TableSpec, raw: RawTable, context: Context) -> RawTable:
    fill: dict[str, str] = {}
    for name in (spec.name, raw.sheet.file, raw.sheet.title):
        fill |= context.map.fill.get(name_key(name), {})
    added = {c.name: fill[key(c.name)] for c in spec.columns if key(c.name) in fill and c.name not in raw.columns}
    for name, text in added.items():
        context.decide("header", f"{name} is {quoted(text)} in every row, as the map says.", raw.place)
    more = {name: RawColumn(Cells.of([text] * len(raw.row_numbers))) for name, text in added.items()}
    return replace(raw, columns=raw.columns | more)


def _report_missing(name: str, raw: RawTable, context: Context) -> None:
    spare = [each for each in context.unrecognised if each.kind == "column" and each.table == raw.table]
    near = [each.text for each in spare if each.guess == name]
    if near:
        advice = f"If it is {quoted(near[0])}, rename that or name it in a --map file."
    elif spare:
        advice = f"Add it, or say in a --map file which of these it is: {listed([quoted(e.text) for e in spare])}."
    else:
        advice = "Add it."
    context.problems.add("E102", f"{raw.table} has no column {name}. {advice}", replace(raw.place, row=raw.header_row))
