"""The parts of a check that holds in every run, and fails in the workbook after an edit that formulas cannot follow.

Each regime's own `edits.py` says which cells those are.
"""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvcli.figures.calculation import Calculation
from solvcli.figures.checks import FOLLOWS_EDITS
from solvcli.figures.expr import Const, Expr, Operand, Unit
from solvcli.figures.functions import any_of, given_or, not_, total, when
from solvcli.figures.rows import Rows

SHEET = "Edits that need a new run"
TOLERANCE = 1e-9
EMPTY = -999  # in place of an empty number, so that filling one in counts as an edit


def expect_no_edits(calc: Calculation, counts: Iterable[Operand]) -> None:
    """`counts` are nil in a run. Where none of them can change there is no check."""
    if not isinstance(count := total(counts), Const):
        calc.expect(FOLLOWS_EDITS, "No edit to the workbook needs a new run", count < 1)


def value_edited(now: Expr) -> Expr:
    """1 where a single number differs from the run's."""
    return when(_is_apart(now, now.value), 1)


def rows_edited(rows: Rows, watched: Mapping[str, Expr]) -> Expr:
    """How many rows differ from the run's in any of these, which are given by label."""
    return rows_where(rows, (differs(rows, label, now) for label, now in watched.items()))


def rows_where(rows: Rows, signs: Iterable[Expr]) -> Expr:
    """How many rows show any of these signs of an edit."""
    return rows.sum(rows.step("Needs a new run", when(any_of(*signs), 1), Unit.NUMBER))


def differs(rows: Rows, label: str, now: Expr, words_then: NDArray[Any] | None = None) -> Expr:
    """Whether each row's words or number differ from a copy made in the run."""
    if not np.ndim(now.value):
        return Const(False)
    label = f"{label} at the run"
    if now.value.dtype == object:
        then = now.value if words_then is None else words_then
        return not_(now.equals(rows.modelled(label, then, "the run", Unit.TEXT)))
    if np.isnan(now.value).any():
        now = given_or(now, EMPTY)
    return _is_apart(now, rows.modelled(label, now.value, "the run", Unit.NUMBER))


def _is_apart(now: Expr, then: Any) -> Expr:
    return abs(now - then) > TOLERANCE * (1 + abs(then))
