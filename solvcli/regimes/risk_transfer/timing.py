"""When an amount is paid."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

from solvcli.figures.columns import Positions
from solvcli.figures.expr import Const, Expr, Unit
from solvcli.figures.functions import when
from solvcli.figures.rows import Rows, input_cell, input_column
from solvcli.inputs.table import Table

OfTime = Callable[[Expr], Expr]


class Timing(Protocol):
    """Times are in years from inception."""

    def average(self, label: str, factor: OfTime) -> Expr:
        """A function of time, such as a discount factor, averaged over the payments."""

    def payments(self) -> Sequence[tuple[Expr, Expr]]:
        """Each time, and the share that is paid then."""

    @property
    def last(self) -> Expr:
        """The latest time at which anything is paid."""


def last_paid(rows: Rows, label: str, time: Expr, amount: Expr) -> Expr:
    return rows.highest(rows.step(label, when(amount > 0, time, 0), Unit.NUMBER))


@dataclass(frozen=True)
class At:
    time: Expr

    def average(self, label: str, factor: OfTime) -> Expr:
        return factor(self.time)

    def payments(self) -> Sequence[tuple[Expr, Expr]]:
        return [(self.time, Const(1))]

    @property
    def last(self) -> Expr:
        return self.time


@dataclass(frozen=True)
class Pattern:
    """Some rows of `patterns`."""

    name: str
    table: Table
    positions: Positions
    own: Table
    cells: Sequence[tuple[Expr, Expr]]  # each row's time and share

    @classmethod
    def of(cls, table: Table, positions: Positions) -> Pattern:
        cells = [(input_cell(table, row, "time"), input_cell(table, row, "share")) for row in positions.tolist()]
        return cls(table["pattern"][positions[0]], table, positions, table.take(positions), cells)

    def workings(self, title: str) -> Rows:
        def column(rows: Rows, name: str) -> Expr:
            return input_column(rows, self.table, name, self.positions)

        return Rows(title, len(self.positions), sheet="Discounting", table=self.own, column=column)


class Spread:
    """A pattern that begins at the start of a year of cover."""

    def __init__(self, pattern: Pattern, start: float, title: str) -> None:
        self.pattern, self.start, self.rows = pattern, start, pattern.workings(title)
        self.time = self.rows.step("Years from inception", self.rows.time + start, Unit.NUMBER)
        self._averages: dict[str, Expr] = {}

    def average(self, label: str, factor: OfTime) -> Expr:
        if label not in self._averages:
            rows = self.rows
            weighted = rows.step(f"Share × {label}", rows["share"] * factor(self.time), Unit.NUMBER)
            self._averages[label] = rows.sum(weighted)
        return self._averages[label]

    def payments(self) -> Sequence[tuple[Expr, Expr]]:
        return [(time + self.start, share) for time, share in self.pattern.cells]

    @cached_property
    def last(self) -> Expr:
        return last_paid(self.rows, "Time, if anything is paid", self.time, self.rows["share"])
