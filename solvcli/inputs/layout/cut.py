"""Cut one table out of a sheet."""

import numpy as np

from solvcli.inputs.context import Context
from solvcli.inputs.layout.headers import Headers
from solvcli.inputs.schema import TableSpec
from solvcli.inputs.sheet import RawColumn, RawTable, Sheet, letter


def cut_table(sheet: Sheet, spec: TableSpec, context: Context) -> RawTable | None:
    """None if the sheet is empty."""
    if not sheet.columns:
        return None
    headers = Headers(spec, context.map)
    header, start = (sheet.header, 0) if sheet.headed else (sheet.top[0], 1)
    filled = np.logical_or.reduce([cells.filled() for cells in sheet.columns])
    rows = start + np.flatnonzero(filled[start:])
    table = RawTable(spec.name, sheet, sheet.row_numbers[rows], header_row=1)
    for index, text in enumerate(header):
        if meaning := headers.meaning(text):
            cells = sheet.columns[index].take(rows)
            table.columns[meaning.column.name] = RawColumn(cells, letter(index), text, meaning.unit)
    return table
