"""Derivatives and vegas, on either side of the balance sheet."""

from collections.abc import Iterator

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr
from solvcli.figures.functions import given_or, total
from solvcli.figures.rows import Rows
from solvcli.inputs.table import Table
from solvcli.regimes.solvency2.charges import is_needed
from solvcli.regimes.solvency2.classification import rows_at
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


def validate_derivatives(calc: Calculation, insurer: Insurer) -> None:
    if not is_needed(calc, "market"):
        return
    for holdings, own, _ in insurer.sides():
        table, problems = holdings.table, calc.problems
        rows = own & table.is_in("class", "derivative")

        def on(*underlyings: str, rows: np.ndarray = rows, table: Table = table) -> np.ndarray:
            return rows & table.is_in("underlying", *underlyings)

        table.require(problems, "underlying", "to measure a derivative's market risk, unless market is supplied", rows)
        why = "to measure a derivative's market risk: positive if long, negative if short"
        table.require(problems, "exposure", why, on("interest", "equity", "currency", "credit"))
        table.require(
            problems,
            "modified_duration",
            "for this derivative",
            on("interest") | (on("credit") & ~table.given("spread_duration")),
        )
        table.require(problems, "credit_spread", "for a credit derivative", on("credit"))
        message = "A currency derivative needs the foreign currency that it buys or sells. Give one row for each."
        table.report(problems, on("currency") & table.is_in("currency", insurer.currency), "currency", "E812", message)
        if not insurer.stresses_given:
            message = (
                "This derivative is marked as modelled, but there are no stress_results. Add them, or supply market."
            )
            table.report(problems, on("modelled"), "underlying", "E810", message)
        if calc.rules.has("equity.volatility"):
            message = "A vega needs interest or equity in the column underlying."
            table.report(
                problems,
                own & table.given("vega") & ~table.is_in("underlying", "interest", "equity"),
                "vega",
                "E812",
                message,
            )
    assets, liabilities = insurer.assets.table, insurer.liabilities.table
    if (linked := assets["linked"] & assets.is_in("class", "derivative")).any():
        message = f"Those in unit funds move only by their own value, currency and duration: {rows_at(assets, linked)}."
        calc.warn("derivatives.linked", "Derivatives move with their exposure", message)
    if (owed := liabilities.is_in("class", "derivative")).any() and is_needed(calc, "default.type1"):
        message = (
            f"No default risk is charged on {rows_at(liabilities, owed)}. List one that lowers a market charge in "
            "assets instead, with a negative value and its risk_mitigation."
        )
        calc.warn("derivatives.owed", "Every derivative has its default risk", message, rule="Art. 192(3)")
