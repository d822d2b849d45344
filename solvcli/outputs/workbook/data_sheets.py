"""The sheets that formulas start from: the factors, and the input tables under their own names."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from solvcli.figures.expr import Unit
from solvcli.figures.factors import Factors
from solvcli.inputs.dataset import Entity
from solvcli.inputs.schema import Column, Kind
from solvcli.inputs.table import Table
from solvcli.outputs.styles import Book
from solvcli.outputs.workbook.addresses import Addresses, Spot
from solvcli.outputs.workbook.cells import write_value
from solvcli.progress import Advance

CHUNK = 5000
NEEDS_A_RUN = {
    "validate": "any",
    "input_title": "Needs a new run",
    "input_message": "No formula follows this cell. After changing it, run solvcli again.",
}


class FactorsSheet:
    name = "Factors"

    def __init__(self, tables: Sequence[Factors], live: set[Factors], addresses: Addresses) -> None:
        self.tables, self.live, self.addresses = tables, live, addresses
        row = 3
        for table in tables:
            addresses.homes[table] = Spot(self.name, row + 1 + table.entry.is_correlation, 0)
            row += 2 + table.entry.is_correlation + len(table.keys)

    def write(self, book: Book, sheet: Any, subtitle: str) -> None:
        sheet.hide_gridlines(2)
        sheet.set_column(0, 0, 52)
        sheet.set_column(1, 20, 13)
        write_value(sheet, 0, 0, "Factors", book.format("title"))
        write_value(sheet, 1, 0, subtitle, book.format("quiet"))
        for table in self.tables:
            entry, first = table.entry, self.addresses.homes[table].row
            top = first - 1 - entry.is_correlation
            marks = [entry.rule, entry.id, *([entry.certainty.upper()] if entry.certainty != "confirmed" else [])]
            write_value(sheet, top, 0, entry.label, book.format("total"))
            write_value(sheet, top, 1, "", book.format("total"))
            write_value(sheet, top, 2, " | ".join(marks), book.format("quiet", "spaced"))
            for column, key in enumerate(table.keys if entry.is_correlation else (), start=1):
                write_value(sheet, top + 1, column, str(key).replace("_", " "), book.format("quiet", "right", "wrap"))
            format = book.format("right", "factor" * (table.unit is Unit.RATIO), "input" * (table in self.live))
            for row, (key, value) in enumerate(zip(table.keys, table.values, strict=True), start=first):
                write_value(sheet, row, 0, key, book.format("spaced"))
                for column, number in enumerate(value if entry.is_correlation else [value], start=1):
                    write_value(sheet, row, column, number, format)
            if table not in self.live:
                sheet.data_validation(
                    first, 1, first + len(table.keys) - 1, 1, _not_live("Change it in a ruleset, and run again.")
                )


class InputSheets:
    """`live` holds the (table, column) and ("entity", item) pairs that formulas follow."""

    def __init__(self, entity: Entity, tables: Sequence[Table], live: set[tuple[str, str]], addresses: Addresses):
        self.entity, self.tables, self.live = entity, tables, live
        for row, item in enumerate(entity.values, start=1):
            addresses.inputs["entity", item] = Spot("entity", row, 1)
        for table in tables:
            for number, column in enumerate(columns_of(table)):
                addresses.inputs[table.name, column.name] = Spot(table.name, 1, number)

    def write_entity(self, book: Book, sheet: Any) -> None:
        sheet.set_column(0, 1, 38)
        sheet.freeze_panes(1, 0)
        for column, name in enumerate(("item", "value")):
            write_value(sheet, 0, column, name, book.format("header"))
        for row, (item, value) in enumerate(self.entity.values.items(), start=1):
            write_value(sheet, row, 0, item, book.format())
            write_value(sheet, row, 1, value, self._format(book, "entity", self.entity.schema.item(item), "left"))
            if ("entity", item) not in self.live:
                sheet.data_validation(row, 1, row, 1, NEEDS_A_RUN)

    def write_table(self, book: Book, sheet: Any, table: Table, advance: Advance) -> None:
        columns = columns_of(table)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        arrays = [table[column.name] for column in columns]
        for number, (column, array) in enumerate(zip(columns, arrays, strict=True)):
            longest = max(len(str(value)) for value in array[:200]) if array.dtype == object else 13
            sheet.set_column(number, number, min(max(longest, len(column.name)) + 2, 44))
            write_value(sheet, 0, number, column.name, book.format("header", "right" * column.kind.is_numeric))
            if (table.name, column.name) not in self.live:
                sheet.data_validation(1, number, len(table), number, NEEDS_A_RUN)
        formats = [self._format(book, table.name, column) for column in columns]
        for start in range(0, len(table), CHUNK):
            chunk = [np.asarray(array[start : start + CHUNK]).tolist() for array in arrays]
            for row, values in enumerate(zip(*chunk, strict=True), start=start + 1):
                for number, value in enumerate(values):
                    write_value(sheet, row, number, value, formats[number])
            advance(len(chunk[0]) * len(columns))

    def _format(self, book: Book, table: str, column: Column, *looks: str) -> Any:
        kind = {Kind.AMOUNT: "cents", Kind.RATE: "factor", Kind.DATE: "date"}.get(column.kind, "")
        return book.format(kind, "input" * ((table, column.name) in self.live), *looks)


def columns_of(table: Table) -> list[Column]:
    return [column for column in table.spec.columns if table.has(column.name)]


def _not_live(advice: str) -> dict[str, str]:
    return NEEDS_A_RUN | {"input_message": f"No formula follows this cell. {advice}"}
