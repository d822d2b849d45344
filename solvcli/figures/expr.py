"""Formulas. Each holds its value, one number or one for each row, and remembers how it was made."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import TYPE_CHECKING, Any

import numpy as np

from solvcli.problems import Place

if TYPE_CHECKING:
    from solvcli.figures.rows import Rows
    from solvcli.inputs.table import Table

COMPARISON, SUM, PRODUCT, POWER, ATOM = range(5)


class Unit(Enum):
    AMOUNT = "amount"
    RATIO = "ratio"  # held as a fraction, shown as a percentage
    NUMBER = "number"
    TEXT = "text"


class Expr:
    """A formula. `rows` is the workings whose rows it runs over, or None for a single value."""

    value: Any
    label: str = ""
    unit: Unit = Unit.NUMBER
    rows: Rows | None = None
    __array_ufunc__ = None  # so that a NumPy number on the left defers to us

    @property
    def operands(self) -> Sequence[Expr]:
        return ()

    def __bool__(self) -> bool:
        raise TypeError("a formula is not a Python condition: use when(), or its .value")

    def __add__(self, other: Operand) -> Expr:
        if is_constant(other, 0):
            return self
        return as_expr(other) if is_constant(self, 0) else ADD(self, other)

    def __radd__(self, other: Operand) -> Expr:
        return as_expr(other) + self

    def __sub__(self, other: Operand) -> Expr:
        if is_constant(other, 0):
            return self
        return -as_expr(other) if is_constant(self, 0) else SUBTRACT(self, other)

    def __rsub__(self, other: Operand) -> Expr:
        return as_expr(other) - self

    def __mul__(self, other: Operand) -> Expr:
        if is_constant(self, 0) or is_constant(other, 1):
            return self
        return as_expr(other) if is_constant(other, 0) or is_constant(self, 1) else MULTIPLY(self, other)

    def __rmul__(self, other: Operand) -> Expr:
        return as_expr(other) * self

    def __truediv__(self, other: Operand) -> Expr:
        return self if is_constant(other, 1) else DIVIDE(self, other)

    def __rtruediv__(self, other: Operand) -> Expr:
        return as_expr(other) / self

    def __pow__(self, other: Operand) -> Expr:
        return RAISE(self, other)

    def __rpow__(self, other: Operand) -> Expr:
        return RAISE(other, self)

    def __neg__(self) -> Expr:
        return NEGATE(self)

    def __abs__(self) -> Expr:
        return ABSOLUTE(self)

    def __lt__(self, other: Operand) -> Expr:
        return LESS(self, other)

    def __le__(self, other: Operand) -> Expr:
        return AT_MOST(self, other)

    def __gt__(self, other: Operand) -> Expr:
        return MORE(self, other)

    def __ge__(self, other: Operand) -> Expr:
        return AT_LEAST(self, other)

    def equals(self, other: Operand) -> Expr:
        """Excel ignores case here, so compare our own words and not users' text."""
        return EQUAL(self, other)


Operand = Expr | float | str | bool


class Const(Expr):
    """A number or word of the formula itself, such as the 1 of "1 - recovery rate". Never a number of the law."""

    def __init__(self, value: Any) -> None:
        self.value = _plain(value)


class InputCell(Expr):
    """One cell of the user's tables. In `entity`, `row` is the item's name."""

    def __init__(self, table: str, row: int | str, column: str, value: Any, label: str, place: Place, unit: Unit):
        self.table, self.row, self.column = table, row, column
        self.value, self.label, self.place, self.unit = _plain(value), label, place, unit


@dataclass(frozen=True, eq=False)
class RowAmounts:
    """An amount for each of some rows of a table."""

    table: Table
    rows: Any  # positions
    amounts: Any


class Modelled(Expr):
    """A result that no cell formula can give, such as a projection's. `origin` says what computed it."""

    by_row: Sequence[RowAmounts] = ()  # what the user's rows add to it, where that is known

    def __init__(self, label: str, value: Any, origin: str, unit: Unit = Unit.AMOUNT) -> None:
        self.label, self.value, self.origin, self.unit = label, _plain(value), origin, unit


@dataclass(eq=False, repr=False)
class Figure(Expr):
    """A named result. `supplied` is the stated source of one that the user gave in place of ours."""

    id: str
    formula: Expr
    rule: str
    label: str = ""
    unit: Unit = Unit.AMOUNT
    supplied: str | None = None

    def __post_init__(self) -> None:
        self.value = float(self.formula.value) + 0.0  # never minus zero

    @property
    def operands(self) -> Sequence[Expr]:
        return (self.formula,)


@dataclass(frozen=True)
class Op:
    """An operation, with its three meanings side by side. In a template {0} is an operand and {all} is every one."""

    name: str
    compute: Callable[..., Any]
    excel: str
    words: str
    precedence: int = ATOM

    def __call__(self, *operands: Operand) -> Expr:
        call = Call(self, [as_expr(operand) for operand in operands])
        return Const(call.value) if all(isinstance(operand, Const) for operand in call.operands) else call


class Call(Expr):
    def __init__(self, op: Op, operands: Sequence[Expr]) -> None:
        self.op, self._operands = op, operands
        for operand in operands:
            if operand.rows is not None:
                if self.rows not in (None, operand.rows):
                    raise ValueError(f"{op.name} mixes the rows of two workings")
                self.rows = operand.rows
        with np.errstate(all="ignore"):  # the branch of a when() that is not taken may divide by nil
            self.value = _plain(op.compute(*(operand.value for operand in operands)))

    @property
    def operands(self) -> Sequence[Expr]:
        return self._operands


def as_expr(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else Const(operand)


def is_constant(operand: Operand, value: float) -> bool:
    if isinstance(operand, Expr):
        return isinstance(operand, Const) and operand.value == value
    return operand == value


def walk(roots: Iterable[Expr], enter: Callable[[Expr], bool] = lambda expr: True) -> Iterator[Expr]:
    """Every formula under the roots, once each and in reading order, going below those for which `enter` holds."""
    seen: set[Expr] = set()
    pending = list(roots)[::-1]
    while pending:
        expr = pending.pop()
        if expr not in seen:
            seen.add(expr)
            yield expr
            if enter(expr):
                pending.extend(reversed(expr.operands))


def _plain(value: Any) -> Any:
    """A single NumPy value as a Python one, and whole numbers as floats, since all arithmetic is 64-bit floating."""
    if isinstance(value, np.datetime64):
        return value
    if isinstance(value, np.generic) or (isinstance(value, np.ndarray) and value.ndim == 0):
        value = value.item()
    return float(value) if type(value) is int else value


ADD = Op("add", np.add, "{0}+{1}", "{0} + {1}", SUM)
SUBTRACT = Op("subtract", np.subtract, "{0}-{1}", "{0} - {1}", SUM)
MULTIPLY = Op("multiply", np.multiply, "{0}*{1}", "{0} × {1}", PRODUCT)
DIVIDE = Op("divide", np.divide, "{0}/{1}", "{0} / {1}", PRODUCT)
RAISE = Op("raise", np.power, "{0}^{1}", "{0} ^ {1}", POWER)
NEGATE = Op("negate", np.negative, "-{0}", "-{0}", SUM)
ABSOLUTE = Op("absolute", np.abs, "ABS({0})", "|{0}|")
LESS = Op("less", np.less, "{0}<{1}", "{0} < {1}", COMPARISON)
AT_MOST = Op("at most", np.less_equal, "{0}<={1}", "{0} <= {1}", COMPARISON)
MORE = Op("more", np.greater, "{0}>{1}", "{0} > {1}", COMPARISON)
AT_LEAST = Op("at least", np.greater_equal, "{0}>={1}", "{0} >= {1}", COMPARISON)
EQUAL = Op("equal", lambda left, right: left == right, "{0}={1}", "{0} is {1}", COMPARISON)
