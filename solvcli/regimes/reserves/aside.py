"""Repeating the calculation on other assumptions, without its workings entering the return."""

from solvcli.figures.calculation import Calculation


def aside(calc: Calculation, scope: str) -> Calculation:
    """A calculation whose figures, checks and defaults are thrown away, and in which nothing is supplied."""
    inner = calc.within("aside", scope)
    inner.figures, inner.checks, inner.defaults = {}, [], []
    return inner
