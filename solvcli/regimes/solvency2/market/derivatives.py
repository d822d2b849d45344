"""Derivatives and vegas, on either side of the balance sheet."""

from collections.abc import Iterator

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr
from solvcli.figures.functions import given_or, total
from solvcli.figures.rows import Rows
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.scenarios import Scenario

POINTS = 100  # a vega is for one percentage point


def derivatives(calc: Calculation, insurer: Insurer, underlying: str, sheet: str, currency: str = "") -> Iterator[Rows]:
    """A positive exposure is long, whether the derivative stands among the assets or the liabilities."""
    for holdings, own, side in insurer.sides():
        table = holdings.table
        where = own & table.is_in("class", "derivative") & table.is_in("underlying", underlying)
        where &= table.is_in("currency", currency) if currency else True
        if where.any():
            calc.reading(7)
            yield holdings.rows(f"{side}: {underlying} derivatives {currency}".strip(), where, sheet=sheet)


def volatility_scenarios(calc: Calculation, insurer: Insurer, underlying: str) -> list[Scenario]:
    """The QIS5 draft's shocks to the volatility of interest rates or equities."""
    if not calc.rules.has(f"{underlying}.volatility"):
        return []
    calc.reading(15)
    sums: list[Expr] = []
    for holdings, own, side in insurer.sides():
        where = own & holdings.table.given("vega") & holdings.table.is_in("underlying", underlying)
        if where.any():
            rows = holdings.rows(f"{side} with a vega to {underlying}", where, sheet="Volatility")
            vega = rows.sum(rows.step("Vega", given_or(rows.vega, 0)))
            sums.append(-vega if holdings is insurer.assets else vega)
    shocks = calc.rules.table(f"{underlying}.volatility")
    return [
        Scenario(
            f"{underlying}_volatility_{way}",
            f"{underlying.capitalize()} volatility {way}",
            underlying,
            total(sums) * shocks[way] * POINTS,
        )
        for way in ("up", "down")
    ]
