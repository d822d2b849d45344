"""Spells a formula. Every notation shares `pieces`, and differs only in how it writes what is left."""

import math
from collections.abc import Iterator
from functools import cache
from string import Formatter
from typing import Any, Literal

from solvcli.figures.columns import Stack, Whole
from solvcli.figures.expr import ATOM, NEGATE, POWER, SUM, Call, Const, Expr, Modelled, Unit

Notation = Literal["excel", "words"]
MOST_NAMED = 6


def pieces(expr: Expr, notation: Notation) -> Iterator[str | Expr]:
    """A formula as literal text between its operands: constants, cells, figures and columns."""
    if not isinstance(expr, Call):
        yield expr
        return
    operands = expr.operands
    for text, slot in _template(getattr(expr.op, notation)):
        yield text
        if slot is None:
            continue
        chosen = {"all": range(len(operands)), "rest": range(1, len(operands))}.get(slot) or [int(slot)]
        for count, position in enumerate(chosen):
            yield ("," if notation == "excel" else ", ") if count else ""
            bracket = _needs_brackets(expr, position)
            yield "(" * bracket
            yield from pieces(operands[position], notation)
            yield ")" * bracket


@cache
def _template(template: str) -> list[tuple[str, str | None]]:
    return [(text, slot) for text, slot, _, _ in Formatter().parse(template)]


def _needs_brackets(call: Call, position: int) -> bool:
    operand, outer = call.operands[position], call.op.precedence
    if outer == ATOM:
        return False
    if isinstance(operand, Const):
        return isinstance(operand.value, float) and operand.value < 0 and outer >= SUM
    inner = operand.op.precedence if isinstance(operand, Call) else ATOM
    if call.op is NEGATE:  # Excel reads -2^2 as 4
        return inner < ATOM
    return inner < outer or (inner == outer and (position > 0 or outer == POWER))


def in_words(formula: Expr) -> str:
    """The formula with the names of what it uses."""
    if isinstance(formula, Modelled):
        return f"a value from {formula.origin}"
    if isinstance(formula, Call) and formula.label:
        return formula.label
    return "".join(piece if isinstance(piece, str) else _name(piece) for piece in pieces(formula, "words"))


def in_numbers(formula: Expr) -> str:
    """The formula with the values of what it uses."""
    return "".join(
        piece if isinstance(piece, str) else _number(piece) for piece in pieces(_with_sums_done(formula), "words")
    )


def _is_column(expr: Expr) -> bool:
    return isinstance(expr, Whole) and not isinstance(expr.step.formula, Stack)


def _with_sums_done(expr: Expr) -> Expr:
    if not isinstance(expr, Call):
        return expr
    if any(_is_column(operand) for operand in expr.operands):
        return Modelled("", expr.value, "", expr.operands[0].unit)
    return Call(expr.op, [_with_sums_done(operand) for operand in expr.operands])


def _number(operand: Expr) -> str:
    if isinstance(operand, Whole):
        return f"({'; '.join(shown(value, operand.unit, exact=True) for value in operand.value.tolist())})"
    return shown(operand.value, operand.unit, exact=True) if isinstance(operand.value, float | str) else operand.label


def _name(operand: Expr) -> str:
    if isinstance(operand, Const):
        return shown(operand.value, Unit.NUMBER) or "empty"
    if isinstance(operand, Whole) and isinstance(stack := operand.step.formula, Stack):
        parts = [in_words(part) for part in stack.parts if not isinstance(part, Const)]
        return f"({', '.join(parts)})" if len(parts) <= MOST_NAMED else f"the {len(parts)} parts of {stack.rows.title}"
    if isinstance(operand, Whole):
        return f"{operand.label} in {operand.step.rows.title}"
    return operand.label or "as listed"


def shown(value: Any, unit: Unit, exact: bool = False) -> str:
    """A value for a person. `exact` keeps the digits that checking by hand needs."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, int | float):
        return "" if value is None else str(value)
    if math.isnan(value):
        return ""
    if unit is Unit.AMOUNT:
        value = math.nextafter(value, value * 2) if abs(value) < 1e12 else value  # a half rounds up, as in Excel
        return f"{value:z,.2f}" if exact else f"{value:z,.0f}"
    if unit is Unit.RATIO:
        if exact:
            return f"{value * 100:z,.6f}".rstrip("0").rstrip(".") + "%"
        if 0.9995 <= value < 1:  # a shortfall never reads as 100.0%
            return "99.9%"
        return f"{value:z,.2%}" if abs(value) < 0.1 else f"{value:z,.1%}"
    return f"{value:z,.6f}".rstrip("0").rstrip(".")
