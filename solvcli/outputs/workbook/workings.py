"""Sheets of row-level workings: a column for each step, headed by its formula in words."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from solvcli.figures.columns import Stack, Step
from solvcli.figures.expr import Const, Modelled, Unit
from solvcli.figures.rows import Rows
from solvcli.figures.spelling import in_words
from solvcli.outputs.styles import Book
from solvcli.outputs.workbook.addresses import Addresses, Spot
from solvcli.outputs.workbook.cells import write_formula, write_value
from solvcli.progress import Advance

HEAD_ROWS = 3  # title, formulas in words, labels
CHUNK = 2000
WIDTH = 19
COLUMNS_A_PAGE = 12


class Workings:
    def __init__(self, name: str, blocks: Sequence[tuple[Rows, list[Step]]], addresses: Addresses) -> None:
        self.name, self.addresses = name, addresses
        self.blocks: list[tuple[int, Rows, list[Step]]] = []
        self.height = 0
        for rows, steps in blocks:
            self.blocks.append((self.height, rows, steps))
            for column, step in enumerate(steps):
                addresses.homes[step] = Spot(name, self.height + HEAD_ROWS, column)
            self.height += HEAD_ROWS + rows.size + 1

    def write(self, book: Book, sheet: Any, advance: Advance) -> None:
        sheet.hide_gridlines(2)
        count = max(len(steps) for _, _, steps in self.blocks)
        for column in range(count):
            widths = (_width(steps[column], rows) for _, rows, steps in self.blocks if column < len(steps))
            sheet.set_column(column, column, max(widths))
        sheet.fit_to_pages(-(-count // COLUMNS_A_PAGE), 0)
        sheet.repeat_columns(0)
        if len(self.blocks) == 1:
            sheet.freeze_panes(HEAD_ROWS, min(1, len(self.blocks[0][1].captions)))
            sheet.repeat_rows(HEAD_ROWS - 1)
        for top, rows, steps in self.blocks:
            self._write_head(book, sheet, top, rows, steps)
            for start in range(0, rows.size, CHUNK):
                chunk = np.arange(start, min(start + CHUNK, rows.size))
                self._write_rows(book, sheet, top + HEAD_ROWS, steps, chunk)
                advance(len(chunk) * len(steps))

    def _write_head(self, book: Book, sheet: Any, top: int, rows: Rows, steps: list[Step]) -> None:
        sheet.set_row(top, 19)
        write_value(sheet, top, 0, rows.title, book.format("heading"))
        notes = ["" if step in rows.captions or isinstance(step.formula, Stack) else _note(step) for step in steps]
        sheet.set_row(top + 1, min(4 + 12 * max(-(-len(note) // WIDTH) for note in notes), 160))
        for column, note in enumerate(notes):
            write_value(sheet, top + 1, column, note, book.format("quiet", "wrap"))
        sheet.set_row(top + 2, 28 if any(len(step.label) > WIDTH for step in steps) else 15)
        for column, step in enumerate(steps):
            write_value(sheet, top + 2, column, step.label, book.format("header", _side(step)))

    def _write_rows(self, book: Book, sheet: Any, top: int, steps: list[Step], chunk: Any) -> None:
        columns = []
        for step in steps:
            is_value = isinstance(step.formula, Modelled)
            is_words = step.unit is Unit.TEXT and isinstance(step.formula, Stack)
            is_words = is_words and all(isinstance(part, Const) for part in step.formula.operands)
            formulas = None if is_value or is_words else self.addresses.column_formulas(step, chunk)
            format = book.format(step.unit.value, _side(step), "modelled" * is_value)
            columns.append((formulas, step.value[chunk].tolist(), format))
        for index, row in enumerate((chunk + top).tolist()):
            for column, (formulas, values, format) in enumerate(columns):
                if formulas is None:
                    write_value(sheet, row, column, values[index], format)
                else:
                    write_formula(sheet, row, column, formulas[index], values[index], format)


def _width(step: Step, rows: Rows) -> int:
    longest = max((len(str(words)) for words in step.value[:200]), default=0) if step.unit is Unit.TEXT else 0
    return min(max(longest + 2, 10 if step in rows.captions else WIDTH), 40)


def _side(step: Step) -> str:
    return "spaced" if step.unit is Unit.TEXT else "right"


def _note(step: Step) -> str:
    return in_words(step.formula) + (f" ({step.rule})" if step.rule else "")
