"""How a formula's value moves with each of its operands."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from solvcli.figures.columns import HighestAhead, Pick, Running, Stack
from solvcli.figures.correlation import QUADRATIC_FORM
from solvcli.figures.expr import ABSOLUTE, DIVIDE, MULTIPLY, NEGATE, RAISE, SUBTRACT, Call, Expr
from solvcli.figures.functions import HIGHER, LOWER, WHEN, choose, sqrt
from solvcli.figures.rows import HIGHEST_ROW, LOWEST_ROW, SUM_ROWS, SUM_WHERE

Slope = Any  # one number, or one for each row; one number for a column stands for each of its rows
Slopes = Iterator[tuple[Expr, Slope]]

NOT_LINEAR = (MULTIPLY, DIVIDE, RAISE, sqrt, QUADRATIC_FORM)


def times(slope: Slope, factor: Any) -> Slope:
    """A product that is nil wherever it is undefined, as in a branch that is not taken."""
    product = np.multiply(slope, factor)
    return product if np.isfinite(np.sum(product)) else np.where(np.isfinite(product), product, 0.0)


def slopes(expr: Expr, slope: Slope, wanted: Callable[[Expr], bool]) -> Slopes:
    """Given the slope of the requirement in `expr`, its slope in each operand. Those not `wanted` may be left out."""
    if isinstance(expr, Pick):
        yield from _of_pick(expr, np.broadcast_to(slope, len(expr.positions)), wanted)
    elif isinstance(expr, Stack):
        yield from zip(expr.parts, np.broadcast_to(slope, len(expr.parts)).tolist(), strict=True)
    elif isinstance(expr, HighestAhead):
        peaks = np.flatnonzero(expr.step.value == expr.value)
        next_peak = peaks[np.searchsorted(peaks, np.arange(len(expr.value)))]
        yield expr.step, np.bincount(next_peak, np.broadcast_to(slope, len(next_peak)), len(next_peak))
    elif isinstance(expr, Running):
        backwards = pd.Series(np.broadcast_to(slope, len(expr.last))[::-1])
        yield expr.step, backwards.groupby(expr.last[::-1]).cumsum().to_numpy()[::-1]
    else:
        found = _of_call(expr, slope, wanted) if isinstance(expr, Call) else [(expr.operands[0], slope)]
        over_rows = np.ndim(expr.value) > 0
        for operand, own in found:
            is_single = over_rows and not np.ndim(operand.value)
            yield operand, np.broadcast_to(own, len(expr.value)).sum() if is_single else own


def _of_pick(pick: Pick, slope: Slope, wanted: Callable[[Expr], bool]) -> Slopes:
    found = pick.positions >= 0
    if wanted(pick.source):
        yield pick.source, np.bincount(pick.positions[found], slope[found], len(pick.source.value))
    if not found.all():
        rest = np.where(found, 0.0, slope)
        yield pick.otherwise, rest if np.ndim(pick.otherwise.value) else rest.sum()


def _of_call(call: Call, slope: Slope, wanted: Callable[[Expr], bool]) -> Slopes:
    op, operands = call.op, call.operands
    first, last = operands[0], operands[-1]
    if op is MULTIPLY:
        yield from ((one, times(slope, other.value)) for one, other in ((first, last), (last, first)) if wanted(one))
    elif op is DIVIDE:
        scaled = times(slope, np.divide(1.0, last.value))
        yield first, scaled
        if wanted(last):
            yield last, -times(scaled, call.value)
    elif op is RAISE or op is sqrt:
        exponent = 0.5 if op is sqrt else last.value
        yield first, times(slope, exponent * np.power(first.value, exponent - 1))
    elif op is QUADRATIC_FORM:
        yield first, slope * ((last.value + last.value.T) @ first.value)
    elif op is WHEN:
        yield from zip(
            operands[1:], (np.where(first.value, slope, 0.0), np.where(first.value, 0.0, slope)), strict=True
        )
    elif op is choose:
        yield operands[int(first.value)], slope
    elif op is HIGHER or op is LOWER:
        for operand in operands:  # in a tie, the first that binds takes all
            binds = operand.value == call.value
            yield operand, np.where(binds, slope, 0.0)
            slope = np.where(binds, 0.0, slope)
    elif op is HIGHEST_ROW or op is LOWEST_ROW:
        binds = first.value == call.value
        yield first, slope * binds / binds.sum()
    elif op.name == SUM_WHERE.name:
        yield first, slope * (operands[1].value == last.value)
    elif op is SUM_ROWS:
        yield first, slope
    elif op is ABSOLUTE:
        yield first, times(slope, np.sign(first.value))
    elif op is NEGATE or op is SUBTRACT:
        yield from ((operand, slope) for operand in operands[:-1])
        yield last, -slope
    else:
        yield from ((operand, slope) for operand in operands)
