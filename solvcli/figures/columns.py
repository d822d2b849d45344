"""The parts of a formula that stand for a column: of an input table, or of workings."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvcli.figures.expr import Expr, Operand, Unit, as_expr
from solvcli.inputs.schema import Column, Kind
from solvcli.inputs.table import Table

if TYPE_CHECKING:
    from solvcli.figures.rows import Rows

Positions = NDArray[np.integer]


def unit_of(column: Column) -> Unit:
    if column.kind.is_numeric:
        return {Kind.AMOUNT: Unit.AMOUNT, Kind.RATE: Unit.RATIO}.get(column.kind, Unit.NUMBER)
    return Unit.TEXT


class InputColumn(Expr):
    """A column of the user's table, as it stands on its sheet of the return."""

    def __init__(self, table: Table, name: str) -> None:
        self.table, self.label, self.value = table, name, table[name]
        self.unit = unit_of(table.spec.column(name))


class Step(Expr):
    """One column of workings."""

    rows: Rows

    def __init__(self, rows: Rows, label: str, formula: Expr, unit: Unit, rule: str) -> None:
        self.rows, self.label, self.formula, self.unit, self.rule = rows, label, formula, unit, rule
        kind = object if isinstance(formula.value, str) else None
        self.value = np.broadcast_to(np.asarray(formula.value, dtype=kind), rows.size)

    @property
    def operands(self) -> Sequence[Expr]:
        return (self.formula,)


class Whole(Expr):
    """All the cells of a step together, as the operand of a sum."""

    def __init__(self, step: Step) -> None:
        self.step, self.value, self.label, self.unit = step, step.value, step.label, step.unit

    @property
    def operands(self) -> Sequence[Expr]:
        return (self.step,)


class Pick(Expr):
    """For each row, the cell of `source` at its position, or `otherwise` where that is -1.

    With `rows` None and one position, it is that single cell.
    """

    def __init__(self, rows: Rows | None, source: InputColumn | Step, positions: Positions, otherwise: Operand = 0):
        self.rows, self.source, self.positions, self.otherwise = rows, source, positions, as_expr(otherwise)
        self.label, self.unit = source.label, source.unit
        self.value = source.value[positions]
        if (positions < 0).any():
            self.value = np.where(positions < 0, self.otherwise.value, self.value)
        if rows is None:
            self.value = self.value.tolist()[0]

    @property
    def operands(self) -> Sequence[Expr]:
        return (self.source, self.otherwise)


class Stack(Expr):
    """A column whose every row is a formula of its own, for a short list such as the risks to aggregate."""

    rows: Rows

    def __init__(self, rows: Rows, parts: Sequence[Operand]) -> None:
        self.rows, self.parts = rows, [as_expr(part) for part in parts]
        values = [part.value for part in self.parts]
        self.value = np.array(values, dtype=object if any(isinstance(value, str) for value in values) else None)

    @property
    def operands(self) -> Sequence[Expr]:
        return self.parts


class Running(Expr):
    """A step's value plus this column's own value in an earlier row. It is only ever a whole step's formula."""

    excel = "{}+{}"

    def __init__(self, step: Step, groups: Positions) -> None:
        self.rows, self.step, self.label = step.rows, step, f"running total of {step.label}"
        by_group = pd.Series(np.arange(len(groups))).groupby(groups)
        self.previous = by_group.shift(1, fill_value=-1).to_numpy()
        self.last = by_group.transform("max").to_numpy()
        self.value = pd.Series(step.value).groupby(groups).cumsum(skipna=False).to_numpy()

    @property
    def operands(self) -> Sequence[Expr]:
        return (self.step,)


class HighestAhead(Running):
    """The higher of a step's value and this column's own value in the next row."""

    excel = "MAX({},{})"

    def __init__(self, step: Step) -> None:
        self.rows, self.step, self.label = step.rows, step, f"highest {step.label} from this row on"
        self.previous = np.append(np.arange(1, step.rows.size), -1)
        self.value = np.maximum.accumulate(step.value[::-1])[::-1]
