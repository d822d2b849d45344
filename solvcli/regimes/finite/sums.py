"""Sums over lists that grow with the data, such as treaties, which one cell's formula could not hold."""

from collections.abc import Mapping

from solvcli.figures.expr import Expr, Unit
from solvcli.figures.functions import total, when
from solvcli.figures.rows import Rows

MOST_IN_A_FORMULA = 12


def added(label: str, parts: Mapping[str, Expr], unit: Unit = Unit.AMOUNT) -> Expr:
    """The total of named parts. A long list becomes a column of workings."""
    if len(parts) <= MOST_IN_A_FORMULA:
        return total(parts.values())
    rows = Rows(label, len(parts), sheet="Totals")
    rows.caption("Part", list(parts))
    return rows.sum(rows.stack("Value", list(parts.values()), unit))


def how_many(label: str, tests: Mapping[str, Expr]) -> Expr:
    """The number of named tests that hold."""
    return added(label, {name: when(test, 1) for name, test in tests.items()}, Unit.NUMBER)
