"""Which formulas below a figure carry money, and to what power: 1 for an amount, 2 for a variance, 0 for a ratio."""

from collections.abc import Iterator, Sequence

from solvcli.figures.columns import InputColumn, Pick, Running, Stack, Step
from solvcli.figures.correlation import QUADRATIC_FORM
from solvcli.figures.expr import (
    ABSOLUTE,
    ADD,
    DIVIDE,
    MULTIPLY,
    NEGATE,
    RAISE,
    SUBTRACT,
    Call,
    Expr,
    Figure,
    InputCell,
    Modelled,
    Unit,
)
from solvcli.figures.functions import HIGHER, LOWER, TOTAL, WHEN, choose, sqrt
from solvcli.figures.rows import COPY, HIGHEST_ROW, LOWEST_ROW, SUM_ROWS, SUM_WHERE

_NAMED = (Figure, Step, InputCell, InputColumn, Modelled)
_OF_ALL = {op.name for op in (ADD, SUBTRACT, NEGATE, ABSOLUTE, TOTAL, HIGHER, LOWER, MULTIPLY, DIVIDE, COPY, sqrt)}
_OF_THE_FIRST = {op.name for op in (SUM_ROWS, SUM_WHERE, HIGHEST_ROW, LOWEST_ROW, QUADRATIC_FORM)}


def carriers(expr: Expr) -> Sequence[Expr]:
    """The operands through which money can enter: not conditions, keys, or those of an operation unknown here."""
    if not isinstance(expr, Call):
        return expr.operands
    name, operands = expr.op.name, expr.operands
    if name in _OF_ALL:
        return operands
    if name in (WHEN.name, choose.name):
        return operands[1:]
    is_power = expr.op is RAISE and isinstance(operands[1].value, float)
    return operands[:1] if is_power or name in _OF_THE_FIRST else ()


def is_aggregation(expr: Expr) -> bool:
    """A correlation matrix, or the square root of a sum of squares."""
    return isinstance(expr, Call) and (expr.op is QUADRATIC_FORM or expr.op is sqrt)


class Graph:
    def __init__(self, root: Figure) -> None:
        self.root = root
        self.power: dict[Expr, float] = {}  # of each formula that moves with an amount, operands first
        self.sources: set[Expr] = set()  # where money enters
        self.own_row: set[Expr] = set()  # whose money all comes from the row that it stands in
        self.diversified: set[Expr] = set()  # with an aggregation at or below it
        for expr, operands in _operands_first(root):
            moving = [operand for operand in operands if operand in self.power]
            if moving:
                self.power[expr] = self._power_of(expr, moving)
                if is_aggregation(expr) or not self.diversified.isdisjoint(moving):
                    self.diversified.add(expr)
                if expr.rows is not None and all(self._stays_in_row(expr, operand) for operand in moving):
                    self.own_row.add(expr)
            is_amount = expr is root or (expr.unit is Unit.AMOUNT and isinstance(expr, _NAMED))
            if is_amount and not self.power.get(expr):
                self.power[expr] = 1.0
                self.sources.add(expr)
                if expr.rows is not None:
                    self.own_row.add(expr)
        self.rank = {expr: rank for rank, expr in enumerate(self.power)}

    def _power_of(self, expr: Expr, moving: list[Expr]) -> float:
        power = self.power
        if isinstance(expr, Call):
            first, last = expr.operands[0], expr.operands[-1]
            if expr.op is MULTIPLY:
                return power.get(first, 0) + power.get(last, 0)
            if expr.op is DIVIDE:
                return power.get(first, 0) - power.get(last, 0)
            if expr.op is RAISE:
                return float(power[first] * last.value)
            if is_aggregation(expr):
                return power[first] * (0.5 if expr.op is sqrt else 2)
        return max((power[operand] for operand in moving), key=abs)

    def _stays_in_row(self, expr: Expr, operand: Expr) -> bool:
        if isinstance(expr, Running | Stack) or (isinstance(expr, Pick) and isinstance(operand, Step)):
            return False
        return operand in self.own_row or isinstance(operand, InputColumn) or _is_modelled_column(expr, operand)


def _is_modelled_column(expr: Expr, operand: Expr) -> bool:
    return isinstance(expr, Step) and isinstance(operand, Modelled)


def _operands_first(root: Expr) -> Iterator[tuple[Expr, Sequence[Expr]]]:
    seen = {root}
    operands = carriers(root)
    pending = [(root, operands, iter(operands))]
    while pending:
        for operand in pending[-1][2]:
            if operand not in seen:
                seen.add(operand)
                operands = carriers(operand)
                pending.append((operand, operands, iter(operands)))
                break
        else:
            yield pending.pop()[:2]
