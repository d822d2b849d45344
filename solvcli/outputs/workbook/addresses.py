"""Where everything stands in the workbook, and formulas in Excel's notation."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray
from xlsxwriter.utility import xl_col_to_name

from solvcli.figures.columns import InputColumn, Pick, Running, Stack, Step, Whole
from solvcli.figures.expr import Call, Const, Expr, InputCell
from solvcli.figures.factors import FactorColumn, Factors, Parameter
from solvcli.figures.spelling import pieces

LONGEST_LITERAL = 255  # characters of text inside a formula


@dataclass(frozen=True)
class Spot:
    """A cell, or the first cell of a column. Rows and columns count from 0."""

    sheet: str
    row: int
    column: int

    def prefix(self, seen_from: str) -> str:
        if self.sheet == seen_from:
            return ""
        plain = re.fullmatch(r"[A-Za-z_]{4,}", self.sheet)
        return f"{self.sheet}!" if plain else "'" + self.sheet.replace("'", "''") + "'!"

    def cell(self, seen_from: str = "", down: int = 0, across: int = 0) -> str:
        return f"{self.prefix(seen_from)}${xl_col_to_name(self.column + across)}${self.row + down + 1}"

    def area(self, seen_from: str, rows: int, across: int = 0, width: int = 1) -> str:
        return f"{self.cell(seen_from, 0, across)}:{self.cell(self.sheet, rows - 1, across + width - 1)}"

    def cells(self, seen_from: str, rows: NDArray[Any]) -> list[str]:
        start = self.prefix(seen_from) + xl_col_to_name(self.column)
        return [f"{start}{number}" for number in (rows + (self.row + 1)).tolist()]


@dataclass
class Addresses:
    homes: dict[Expr, Spot] = field(default_factory=dict)  # of figures, modelled values, steps and factors
    inputs: dict[tuple[str, str], Spot] = field(default_factory=dict)  # by table and column, or "entity" and item

    def formula(self, expr: Expr, sheet: str) -> str:
        """A formula for one value."""
        return "".join(
            piece if isinstance(piece, str) else self._single(piece, sheet) for piece in pieces(expr, "excel")
        )

    def column_formulas(self, step: Step, rows: NDArray[Any]) -> list[str]:
        """The formulas of some rows of a step."""
        home = self.homes[step]
        if isinstance(running := step.formula, Running):
            own, previous = self.homes[running.step].cells(home.sheet, rows), running.previous[rows]
            earlier = home.cells(home.sheet, previous)
            cells = zip(own, earlier, previous.tolist(), strict=True)
            return [running.excel.format(a, b) if row >= 0 else a for a, b, row in cells]
        return self._by_row(step.formula, home.sheet, rows)

    def _by_row(self, expr: Expr, sheet: str, rows: NDArray[Any], nested: bool = False) -> list[str]:
        spelt = [piece if isinstance(piece, str) else self._each(piece, sheet, rows) for piece in pieces(expr, "excel")]
        if nested and isinstance(expr, Call):
            spelt = ["(", *spelt, ")"]
        columns = [repeat(piece, len(rows)) if isinstance(piece, str) else piece for piece in spelt if piece]
        return ["".join(row) for row in zip(*columns, strict=True)]

    def _each(self, operand: Expr, sheet: str, rows: NDArray[Any]) -> str | Sequence[str]:
        if operand.rows is None:
            return self._single(operand, sheet)
        if isinstance(operand, Stack):
            return [self.formula(operand.parts[row], sheet) for row in rows]
        if not isinstance(operand, Pick):
            return self.homes[operand].cells(sheet, rows)
        positions = operand.positions[rows]
        cells = self._column(operand.source).cells(sheet, positions)
        elsewhere = np.flatnonzero(positions < 0)
        if len(elsewhere):
            for index, other in zip(
                elsewhere, self._by_row(operand.otherwise, sheet, rows[elsewhere], True), strict=True
            ):
                cells[index] = other
        return cells

    def _column(self, source: InputColumn | Step) -> Spot:
        return self.homes[source] if isinstance(source, Step) else self.inputs[source.table.name, source.label]

    def _single(self, operand: Expr, sheet: str) -> str:
        match operand:
            case Const():
                return literal(operand.value)
            case InputCell(row=str(item)):
                return self.inputs[operand.table, item].cell(sheet)
            case InputCell(row=int(row)):
                return self.inputs[operand.table, operand.column].cell(sheet, row)
            case Pick():
                return self._column(operand.source).cell(sheet, int(operand.positions[0]))
            case Whole():
                return self.homes[operand.step].area(sheet, operand.step.rows.size)
            case Parameter():
                return self.homes[operand.table].cell(sheet, operand.row, 1)
            case Factors():
                return self.homes[operand].area(sheet, len(operand.keys), 0, 2)
            case FactorColumn(table=table):
                width = len(table.keys) if table.entry.is_correlation and not operand.is_keys else 1
                return self.homes[table].area(sheet, len(table.keys), 0 if operand.is_keys else 1, width)
        return self.homes[operand].cell(sheet)


def literal(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return '""' if math.isnan(value) else repr(float(value)).removesuffix(".0").upper()
    text, size = str(value), LONGEST_LITERAL // 2
    parts = [text] if len(text) <= size else [text[start : start + size] for start in range(0, len(text), size)]
    quoted = "&".join('"' + part.replace('"', '""') + '"' for part in parts)
    return quoted if len(parts) == 1 else f"({quoted})"
