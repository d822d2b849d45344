"""The functions of a formula. Each works on single values and on rows, and drops what cannot matter."""

from collections.abc import Iterable
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from solvcli.figures.expr import COMPARISON, Const, Expr, Op, Operand, Unit, as_expr, is_constant

MOST_OPERANDS = 250  # Excel allows a function 255


def _choose(condition: Any, then: Any, otherwise: Any) -> Any:
    is_text = isinstance(then, str) or isinstance(otherwise, str)
    kind = object if is_text else None
    return np.where(condition, np.asarray(then, dtype=kind), np.asarray(otherwise, dtype=kind))


def _round(value: Any, places: float) -> Any:
    """Halves go away from nil, as in Excel."""
    return np.sign(value) * np.floor(np.abs(value) * 10**places + 0.5) / 10**places


def _is_one_of(value: Any, *words: str) -> Any:
    return pd.Series(value, dtype=object, copy=False).isin(words).to_numpy() if np.ndim(value) else value in words


TOTAL = Op("total", lambda *parts: reduce(np.add, parts), "SUM({all})", "sum of ({all})")
HIGHER = Op("higher", lambda *parts: reduce(np.maximum, parts), "MAX({all})", "higher of ({all})")
LOWER = Op("lower", lambda *parts: reduce(np.minimum, parts), "MIN({all})", "lower of ({all})")
WHEN = Op("when", _choose, "IF({0},{1},{2})", "(if {0} then {1} else {2})")
ALL = Op("all", lambda *parts: reduce(np.logical_and, parts), "AND({all})", "all of ({all})")
ANY = Op("any", lambda *parts: reduce(np.logical_or, parts), "OR({all})", "any of ({all})")
HAS_NUMBER = Op("has number", lambda value: ~np.isnan(value), "ISNUMBER({0})", "{0} is given")
HAS_TEXT = Op("has text", lambda value: value != "", '{0}<>""', "{0} is given", COMPARISON)
ROUND = Op("round", _round, "ROUND({0},{1})", "{0}")
ONE_OF = Op("one of", _is_one_of, "OR({0}={{{rest}}})", "{0} is one of ({rest})")

not_ = Op("not", np.logical_not, "NOT({0})", "not ({0})")
choose = Op("choose", lambda number, *parts: parts[int(number) - 1], "CHOOSE({all})", "by {0}, one of ({rest})")
sqrt = Op("square root", np.sqrt, "SQRT({0})", "square root of ({0})")
exp = Op("exponential", np.exp, "EXP({0})", "exp({0})")


def total(parts: Iterable[Operand]) -> Expr:
    terms = [as_expr(part) for part in parts if not is_constant(part, 0)]
    while len(terms) > MOST_OPERANDS:
        terms = [TOTAL(*terms[start : start + MOST_OPERANDS]) for start in range(0, len(terms), MOST_OPERANDS)]
    return TOTAL(*terms) if len(terms) > 12 else sum(terms, as_expr(0))


def higher_of(*parts: Operand) -> Expr:
    return HIGHER(*parts) if len(parts) > 1 else as_expr(parts[0])


def lower_of(*parts: Operand) -> Expr:
    return LOWER(*parts) if len(parts) > 1 else as_expr(parts[0])


def at_least_nil(amount: Operand) -> Expr:
    return HIGHER(0, amount)


def when(condition: Operand, then: Operand, otherwise: Operand = 0) -> Expr:
    condition, then, otherwise = as_expr(condition), as_expr(then), as_expr(otherwise)
    if isinstance(condition, Const):
        return then if condition.value else otherwise
    if isinstance(then, Const) and is_constant(otherwise, then.value):
        return then
    return WHEN(condition, then, otherwise)


def all_of(*conditions: Operand) -> Expr:
    return _logical(ALL, conditions, decisive=False)


def any_of(*conditions: Operand) -> Expr:
    return _logical(ANY, conditions, decisive=True)


def _logical(op: Op, conditions: Iterable[Operand], decisive: bool) -> Expr:
    open_ones = [as_expr(condition) for condition in conditions if not is_constant(condition, not decisive)]
    if any(is_constant(condition, decisive) for condition in open_ones):
        return Const(decisive)
    if len(open_ones) > 1:
        return op(*open_ones)
    return open_ones[0] if open_ones else Const(not decisive)


def is_one_of(word: Expr, words: Iterable[str]) -> Expr:
    choices = tuple(words)
    return word.equals(choices[0]) if len(choices) == 1 else ONE_OF(word, *choices)


def is_given(cell: Expr) -> Expr:
    """Whether an input has a value. An empty number is NaN here and nil in Excel, so ask before using one."""
    is_text = cell.unit is Unit.TEXT or isinstance(cell.value, str) or getattr(cell.value, "dtype", None) == "O"
    return HAS_TEXT(cell) if is_text else HAS_NUMBER(cell)


def given_or(cell: Expr, otherwise: Operand) -> Expr:
    return when(is_given(cell), cell, otherwise)


def share(part: Operand, whole: Expr) -> Expr:
    """Part over whole, and nil where the whole is not positive."""
    return when(whole > 0, part / whole, 0)


def reaches(amount: Operand, threshold: Operand, places: int = 4) -> Expr:
    """At least the threshold, where a difference in the last binary digits must not decide."""
    return ROUND(as_expr(amount) - threshold, places) >= 0
