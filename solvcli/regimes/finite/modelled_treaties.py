"""The results of `solvcli risk-transfer`, for the treaties that have a loss model."""

from solvcli.figures.expr import Expr
from solvcli.regimes.base import Handed


def modelled_extremes(handed: Handed | None, name: str) -> dict[str, Expr]:
    return {}
