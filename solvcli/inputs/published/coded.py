"""Sheets whose columns are known by a code in their header."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from solvcli.inputs.context import Context
from solvcli.inputs.layout.cut import rows_under
from solvcli.inputs.layout.header_rows import Header
from solvcli.inputs.schema import Column, Kind, TableSpec
from solvcli.inputs.sheet import RawColumn, RawTable, Sheet, letter
from solvcli.inputs.values.field import Field
from solvcli.inputs.values.numbers import read_numbers
from solvcli.problems import refusal

CodeOf = Callable[[str], str | None]


def coded_header(sheet: Sheet, code_of: CodeOf, *needed: str) -> Header | None:
    """The first row with all the needed codes."""
    rows = (
        [(range(0), sheet.header)] if sheet.headed else [(range(at, at + 1), row) for at, row in enumerate(sheet.top)]
    )
    for where, texts in rows:
        if len(texts) >= len(needed) and {code_of(text) for text in texts if text}.issuperset(needed):
            return Header(where, texts, [None] * len(texts))
    return None


def coded_table(
    sheet: Sheet, header: Header, code_of: CodeOf, spec: TableSpec, codes: Mapping[str, str], context: Context
) -> RawTable:
    """The rows under this header. `codes` gives the name in `spec` for each code that is read."""
    columns: dict[str, RawColumn] = {}
    for at, text in enumerate(header.texts):
        if name := codes.get(code_of(text) or ""):
            if name in columns:
                message = f'"{text}" has the same code as column {columns[name].letter}. Remove one of them.'
                raise refusal("E109", message, sheet.place(header.rows[0] if header.rows else None, at))
            columns[name] = RawColumn(sheet.columns[at], letter(at), text)
    return rows_under(sheet, spec, header, columns, context)


def with_working_columns(spec: TableSpec, numbers: tuple[str, ...] = (), texts: tuple[str, ...] = ()) -> TableSpec:
    """The table with further columns that a layout needs on its way to ours."""
    return spec.plus(
        *(Column(name, Kind.NUMBER, "") for name in numbers), *(Column(name, Kind.TEXT, "") for name in texts)
    )


def figures(table: RawTable, name: str, context: Context) -> NDArray[np.float64]:
    """A column's numbers, with faults reported; all NaN if it is absent."""
    if name not in table.columns:
        return np.full(len(table.row_numbers), np.nan)
    return read_numbers(Field(Column(name, Kind.NUMBER, ""), table.columns[name], table, context))


def texts(table: RawTable, name: str) -> list[str]:
    return table.columns[name].cells.as_text().to_pylist() if name in table.columns else [""] * len(table.row_numbers)


def subset(table: RawTable, rows: NDArray[np.intp]) -> RawTable:
    columns = {name: replace(column, cells=column.cells.take(rows)) for name, column in table.columns.items()}
    return replace(table, row_numbers=table.row_numbers[rows], columns=columns)
