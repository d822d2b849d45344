"""Aggregation of capital amounts by a correlation matrix."""

from collections.abc import Mapping

from solvcli.figures.columns import Whole
from solvcli.figures.expr import Expr, Op, Operand
from solvcli.figures.factors import FactorColumn, Factors
from solvcli.figures.functions import at_least_nil, sqrt
from solvcli.figures.rows import Rows
from solvcli.figures.spelling import in_words
from solvcli.problems import refusal

QUADRATIC_FORM = Op(
    "quadratic form",
    lambda amounts, matrix: amounts @ matrix @ amounts,
    "SUMPRODUCT(MMULT({1},{0}),{0})",
    "sum over all pairs of {0} × {1}",
)


def correlated_square(title: str, amounts: Mapping[str, Operand], correlations: Factors) -> Expr:
    """The sum of correlation × amount × amount over all ordered pairs. A name without an amount counts as nil."""
    if missing := [name for name in amounts if name not in correlations.keys]:
        raise refusal("E204", f"The correlations {correlations.entry.id} have no row for {', '.join(missing)}.")
    rows = Rows(title, len(correlations.keys), sheet="Diversification")
    rows.caption("Risk", [str(name).replace("_", " ") for name in correlations.keys])
    vector = rows.stack("Capital", [amounts.get(name, 0) for name in correlations.keys])
    return QUADRATIC_FORM(Whole(vector), FactorColumn(correlations, keys=False))


def diversified(title: str, amounts: Mapping[str, Operand], correlations: Factors) -> Expr:
    """The square root of `correlated_square`."""
    square = correlated_square(title, amounts, correlations)
    root = sqrt(at_least_nil(square))  # rounding can take the square of a singular matrix just below nil
    root.label = f"square root of the {in_words(square)}"
    return root
