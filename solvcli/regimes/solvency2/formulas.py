"""Operations that the standard formula needs beyond the shared ones."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from solvcli.figures.expr import Expr, Op, Unit
from solvcli.figures.factors import FactorColumn, Factors
from solvcli.figures.functions import ROUND, at_least_nil, higher_of, lower_of, sqrt, total
from solvcli.figures.rows import Rows


def _joined(*parts: Any) -> Any:
    """Few pairs are distinct, so each is spelt once."""
    (left, lefts), (right, rights) = (pd.factorize(np.ravel(part)) for part in np.broadcast_arrays(*parts))
    spelt = [", ".join(x if isinstance(x, str) else f"{x:g}" for x in (a, b)) for a in lefts for b in rights]
    keys = np.array(spelt, dtype=object)[left * len(rights) + right]
    return keys if any(map(np.ndim, parts)) else keys[0]


def _with_all(own: Any, probabilities: Any, weights: Any, factor: float) -> Any:
    distinct, group = np.unique(probabilities, return_inverse=True)
    sums = np.bincount(group, weights)
    found = np.array([np.sum(sums / (factor * (p + distinct) - p * distinct)) for p in distinct])
    return found[np.searchsorted(distinct, own)]


joined = Op("key", _joined, '({0}&", "&{1})', "{0} and {1}")
count_below = Op("count below", np.searchsorted, "SUMPRODUCT(--({0}<{1}))", "how many of {0} are below {1}")
with_all_names = Op(
    "with all names",
    _with_all,
    "SUMPRODUCT({2}/({3}*({0}+{1})-{0}*{1}))",
    "sum of {2} / ({3} × (p + q) - p × q), where p is this row's {0} and q each row's",
)
_CEILING = Op("round up", np.ceil, "ROUNDUP({0},0)", "{0}, rounded up")
_PLACE = Op(
    "place",
    lambda x, points: np.clip(np.searchsorted(points, x, side="right"), 1, len(points) - 1),
    "MIN(MATCH({0},{1},1),ROWS({1})-1)",
    "place of {0} in {1}",
)
_NTH = Op("nth", lambda values, n: values[np.asarray(n, dtype=int) - 1], "INDEX({0},{1})", "row {1} of {0}")
_BETWEEN = Op(
    "between",
    lambda x, n, points, values: np.interp(x, points, values),
    "FORECAST({0},INDEX({3},{1}):INDEX({3},{1}+1),INDEX({2},{1}):INDEX({2},{1}+1))",
    "{3}, in a straight line at {0}",
)
_ENTRY = Op("entry", lambda matrix, i, j: matrix[int(i) - 1, int(j) - 1], "INDEX({0},{1},{2})", "correlation {1}, {2}")


def rounded_up(number: Expr) -> Expr:
    """Of a number that is not negative. An error in the last binary digits does not decide."""
    return _CEILING(ROUND(number, 9))


def interpolated(rows: Rows, label: str, x: Expr, points: Expr, values: Expr, unit: Unit = Unit.RATIO) -> Expr:
    """Linear between rising points, and flat outside them."""
    if len(points.value) == 1:
        return rows.step(label, _NTH(values, 1), unit)
    within = higher_of(_NTH(points, 1), lower_of(x, _NTH(points, len(points.value))))
    within = rows.step(f"{label}: read at", within, Unit.NUMBER)
    place = rows.step(f"{label}: row", _PLACE(within, points), Unit.NUMBER)
    return rows.step(label, _BETWEEN(within, place, points, values), unit)


def along(rows: Rows, label: str, x: Expr, table: Factors) -> Expr:
    """A ruleset's table of numbers, interpolated."""
    return interpolated(rows, label, x, FactorColumn(table, keys=True), FactorColumn(table, keys=False), table.unit)


def diversified_by_row(rows: Rows, label: str, amounts: Mapping[str, Expr], correlations: Factors) -> Expr:
    """In each row, the root of the sum of correlation × amount × amount over all pairs."""
    matrix, at = FactorColumn(correlations, keys=False), {name: correlations.keys.index(name) + 1 for name in amounts}
    if len(amounts) < 2:
        return rows.step(label, total(amounts.values()))
    products = [
        rows.step(
            f"{name.capitalize()} with each risk",
            amount * total(_ENTRY(matrix, at[name], at[other]) * amounts[other] for other in amounts),
        )
        for name, amount in amounts.items()
    ]
    return rows.step(label, sqrt(at_least_nil(total(products))))
