"""Workings: formulas over the rows of a table. Each step becomes one visible column of the workbook."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvcli.figures.columns import HighestAhead, InputColumn, Pick, Positions, Running, Stack, Step, Whole, unit_of
from solvcli.figures.expr import Const, Expr, InputCell, Modelled, Op, Operand, Unit, as_expr, is_constant
from solvcli.figures.functions import is_given, when
from solvcli.inputs.schema import Column, Kind
from solvcli.inputs.table import Table, empty_value

SUM_ROWS = Op("sum of rows", np.sum, "SUM({0})", "sum of {0}")
SUM_WHERE = Op(
    "sum of rows where",
    lambda values, keys, key: np.sum(values[keys == key]),
    "SUMIFS({0},{1},{2})",
    "sum of {0} where {1} is {2}",
)
SUM_WHERE_EXACT = Op(SUM_WHERE.name, SUM_WHERE.compute, "SUMPRODUCT({0},--EXACT({1},{2}))", SUM_WHERE.words)
HIGHEST_ROW = Op("highest of rows", np.max, "MAX({0})", "highest {0}")
LOWEST_ROW = Op("lowest of rows", np.min, "MIN({0})", "lowest {0}")
IS_YES = Op("is yes", lambda flag: flag, '({0}="yes")', "{0}")
IS_NOT_NO = Op("is not no", lambda flag: flag, '({0}<>"no")', "{0}")
COPY = Op("copy", lambda cell: cell, 'IF({0}="","",{0})', "{0}")


def as_read(cell: Expr, column: Column) -> Expr:
    """A flag's cell as true or false, an empty one being its default. Any other cell as it is."""
    if column.kind is not Kind.FLAG:
        return cell
    return (IS_NOT_NO if column.default else IS_YES)(cell)


class Rows:
    """A block of workings. `rows.premium` or `rows["class"]` is an input column, for use in formulas.

    `table` holds the same rows in the same order, for their places. Blocks with one `sheet` stand one under another.
    """

    def __init__(
        self,
        title: str,
        size: int,
        *,
        sheet: str = "",
        table: Table | None = None,
        column: Callable[[Rows, str], Expr] | None = None,
    ) -> None:
        self.title, self.size, self.sheet, self.table = title, size, sheet or title, table
        self.steps: list[Step] = []
        self.captions: list[Step] = []
        self._column = column
        self._columns: dict[str, Expr] = {}

    @classmethod
    def of(cls, table: Table, title: str, where: NDArray[Any] | None = None, *, sheet: str = "") -> Rows:
        """Workings on an input table: all its rows, those of a mask, or those at some positions."""
        positions = np.arange(len(table)) if where is None else np.arange(len(table))[where]
        return cls(
            title,
            len(positions),
            sheet=sheet,
            table=table if where is None else table.take(positions),
            column=lambda rows, name: input_column(rows, table, name, positions),
        )

    def __getitem__(self, name: str) -> Expr:
        if self._column is None:
            raise KeyError(name)
        if name not in self._columns:
            self._columns[name] = self._column(self, name)
        return self._columns[name]

    def __getattr__(self, name: str) -> Expr:
        if name.startswith("_"):
            raise AttributeError(name)
        return self[name]

    def step(self, label: str, formula: Operand, unit: Unit = Unit.AMOUNT, *, rule: str = "") -> Expr:
        """Give a formula its own column. One that is the same constant in every row needs none."""
        formula = as_expr(formula)
        if isinstance(formula, Const):
            return formula
        if formula.rows not in (None, self):
            raise ValueError(f"{label} runs over other rows than those of {self.title}")
        if isinstance(formula, Pick) and not np.all(is_given(formula).value):
            formula = COPY(formula)
        return self._add(label, formula, unit, rule)

    def caption(self, label: str, words: Expr | Sequence[str]) -> None:
        """Add a column that names the rows. It is shown although no figure rests on it."""
        step = self.step(label, words if isinstance(words, Expr) else Stack(self, words), Unit.TEXT)
        if isinstance(step, Step):
            self.captions.append(step)

    def stack(self, label: str, parts: Sequence[Operand], unit: Unit = Unit.AMOUNT) -> Step:
        return self._add(label, Stack(self, parts), unit)

    def modelled(self, label: str, values: NDArray[Any], origin: str, unit: Unit = Unit.AMOUNT) -> Step:
        """A column of results that no cell formula can give."""
        return self._add(label, Modelled(label, np.asarray(values), origin, unit), unit)

    def sum(self, step: Expr, where: tuple[Expr, Operand] | None = None) -> Expr:
        """The total of a step, over all rows or over those where a step of words has a value."""
        if not self.size or is_constant(step, 0):
            return Const(0)
        if where is None:
            return SUM_ROWS(self._whole(step))
        keys, key = where[0], as_expr(where[1])
        if isinstance(keys, Const):
            return when(keys.equals(key), self.sum(step))
        our_word = not isinstance(key.value, str) or (key.value.isidentifier() and key.value.islower())
        # SUMIFS ignores case and reads wildcards, signs and numbers in its criterion.
        return (SUM_WHERE if our_word else SUM_WHERE_EXACT)(self._whole(step), self._whole(keys), key)

    def highest(self, step: Expr) -> Expr:
        return step if isinstance(step, Const) else HIGHEST_ROW(self._whole(step))

    def lowest(self, step: Expr) -> Expr:
        return step if isinstance(step, Const) else LOWEST_ROW(self._whole(step))

    def at(self, step: Expr, row: int) -> Expr:
        """One row's cell of a step."""
        return step if isinstance(step, Const) else Pick(None, self._own(step), np.array([row % self.size]))

    def pick(self, step: Expr, positions: Positions, otherwise: Operand = 0) -> Expr:
        """For each of these rows, a step of any workings at a position, or `otherwise` where that is -1."""
        if isinstance(step, Step):
            return Pick(self, step, positions, otherwise)
        if not isinstance(step, Const):
            raise TypeError("only a step can be picked from: name the formula with step() first")
        return Pick(self, self._add("Constant", step, Unit.NUMBER), np.minimum(positions, 0), otherwise)

    def running_total(self, label: str, step: Expr, groups: Positions | None = None) -> Step:
        groups = np.zeros(self.size, dtype=int) if groups is None else groups
        return self._add(label, Running(self._own(step), groups), step.unit)

    def highest_ahead(self, label: str, step: Expr) -> Step:
        """For each row, the highest value of a step in that row or a later one."""
        return self._add(label, HighestAhead(self._own(step)), step.unit)

    def group_total(self, label: str, step: Expr, groups: Positions) -> Expr:
        """For each row, the total over the rows with its group number.

        A running total and a reference to its end keep recalculation linear, where a SUMIF in each row would not.
        """
        if is_constant(step, 0) or not self.size:
            return Const(0)
        running = self.running_total(f"{label}, running", step, groups)
        assert isinstance(running.formula, Running)
        return self._add(label, Pick(self, running, running.formula.last), step.unit)

    def _add(self, label: str, formula: Expr, unit: Unit, rule: str = "") -> Step:
        self.steps.append(Step(self, label, formula, unit, rule))
        return self.steps[-1]

    def _own(self, step: Expr) -> Step:
        if isinstance(step, Step) and step.rows is self:
            return step
        if isinstance(step, Const):
            return self._add("Constant", step, Unit.NUMBER)
        raise TypeError(f"this needs a step of {self.title}: name the formula with step() first")

    def _whole(self, step: Expr) -> Whole:
        return Whole(self._own(step))


def input_column(rows: Rows, table: Table, name: str, positions: Positions) -> Expr:
    """A column of an input table at these positions. One that the user did not give is its default, or empty."""
    column = table.spec.column(name)
    if not table.has(name) or not len(table):
        return Const(empty_value(column))
    whole = vars(table).setdefault("_input_columns", {})  # converted once, however many workings share the table
    if name not in whole:
        whole[name] = InputColumn(table, name)
    cells = Pick(rows, whole[name], positions, empty_value(column))
    return as_read(cells, column)


def input_cell(table: Table, row: int, name: str, label: str = "") -> Expr:
    """One cell of an input table."""
    column = table.spec.column(name)
    if not table.has(name):
        return Const(empty_value(column))
    value = table.frame[name].iloc[row]
    cell = InputCell(table.name, int(row), name, value, label or name, table.place(row, name), unit_of(column))
    return as_read(cell, column)
