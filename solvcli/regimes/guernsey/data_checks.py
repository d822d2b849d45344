"""Checks on the data, each of which warns: the return is computed, but may not be what was meant."""

import numpy as np
from numpy.typing import NDArray

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr
from solvcli.figures.functions import given_or
from solvcli.inputs.table import Table
from solvcli.regimes.guernsey.default import EXPOSED
from solvcli.regimes.guernsey.side import Side
from solvcli.valuation.holdings_checks import expect_none

ROUNDING = 1  # unit of the reporting currency
LINE_AMOUNTS = (
    "gross_written_premium",
    "premium_deductions",
    "ceded_premium",
    "forecast_gross_premium",
    "forecast_commission",
    "forecast_ceded_premium",
    "gross_claim_reserves",
    "gross_premium_reserves",
    "reinsurance_recoverable",
    "ceded_premium_disallowed",
    "recoverable_disallowed",
)


def check_side(side: Side) -> None:
    calc, assets, liabilities = side.calc, _table(side.assets.rows.table), _table(side.liabilities.rows.table)
    if assets.has("offset") or assets.has("collateral"):
        is_exposed = (
            assets.is_in("class", *EXPOSED, *["derivative"] * (side.business == "life")) | side.assets.is_off.value
        )
        unused = (assets["offset"] + assets["collateral"] > 0) & ~is_exposed
        fault = "Offset and collateral reduce only default risk, and are not used"
        expect_none(
            calc, "cover.used", "Offset and collateral are on rows with default risk", fault, [(assets, unused)]
        )
    if side.business != "general":
        return
    undated = [
        (table, table.is_in("class", kind) & ~table.given("modified_duration") & (table["value"] != 0))
        for table, kind in ((liabilities, "technical_provision"), (assets, "reinsurance_recoverable"))
    ]
    fault = "A provision or recoverable has no modified_duration, and is left out of interest rate risk"
    expect_none(calc, "durations", "Provisions and recoverables have durations", fault, undated, "para 60")
    if side.lines.size:
        _check_lines(side, _table(side.lines.table), assets)
    elif not side.insurer.is_core:
        calc.warn(
            "lines.given", "Business is given in lines", "There are no lines, so premium and reserve risk are nil."
        )


def _check_lines(side: Side, table: Table, assets: Table) -> None:
    calc, lines = side.calc, side.lines
    gross = lines.step("Gross reserves", lines.gross_claim_reserves + given_or(lines.gross_premium_reserves, 0))
    ceded = lines.step("Reinsurers' share", lines.reinsurance_recoverable)
    for code, what, step, ledger, kind in (
        ("provisions", "Gross reserves", gross, side.liabilities, "technical_provision"),
        ("recoverables", "Recoverables", ceded, side.assets, "reinsurance_recoverable"),
    ):
        _reconcile(
            calc, f"lines.{code}", what, lines.sum(step), ledger.rows.sum(ledger.accounts, where=(ledger.kind, kind))
        )

    over: NDArray[np.bool_] = side.net_reserves.value - table["max_future_payable"] > ROUNDING
    fault = "Net reserves exceed max_future_payable, and the excess stays in the MCR"
    expect_none(calc, "lines.maximum", "No line is reserved above its maximum", fault, [(table, over)], "para 73")
    odd = np.any([table[column] < 0 for column in LINE_AMOUNTS], axis=0)
    odd |= table["ceded_premium_disallowed"] > np.abs(table["ceded_premium"])
    odd |= table["recoverable_disallowed"] > np.abs(table["reinsurance_recoverable"])
    fault = "An amount is negative, or a disallowed part exceeds its whole. Deductions are entered as positive amounts"
    expect_none(calc, "lines.signs", "Amounts in lines have the usual signs", fault, [(table, odd)])
    if assets["mcr_disallowed"].any():
        message = (
            "An asset is mcr_disallowed, but the general MCR reads only recoverable_disallowed in lines, which is nil."
        )
        is_told = bool(table["recoverable_disallowed"].any())
        calc.expect("lines.disallowed", "Disallowed reinsurance is in lines", is_told, message, rule="para 39")


def _reconcile(calc: Calculation, code: str, what: str, in_lines: Expr, booked: Expr) -> None:
    message = f"{what} are {in_lines.value:,.0f} in lines and {booked.value:,.0f} on the balance sheet."
    calc.expect(
        code, f"{what} agree with the balance sheet", abs(in_lines - booked) <= ROUNDING, message, rule="para 72"
    )


def _table(table: Table | None) -> Table:
    assert table is not None
    return table


def check_supplied(calc: Calculation) -> None:
    if ids := [figure.id for figure in calc.figures.values() if figure.supplied is not None]:
        message = (
            f"Supplying {', '.join(ids)} makes this an internal model, which needs the Commission's prior approval."
        )
        calc.warn("supplied.approval", "The standard formula is applied in full", message, rule="paras 51, 115")
