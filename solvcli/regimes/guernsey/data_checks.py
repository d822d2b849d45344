"""Checks on the data, each of which warns: the return is computed, but may not be what was meant."""

import numpy as np
from numpy.typing import NDArray

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr
from solvcli.figures.functions import given_or
from solvcli.inputs.table import Table
from solvcli.regimes.guernsey.default import has_default_risk
from solvcli.regimes.guernsey.insurer import Insurer
from solvcli.regimes.guernsey.side import Side
from solvcli.valuation.holdings_checks import expect_none

ROUNDING = 1  # unit of the reporting currency
# What the EU standard formula defines and solvcli does not compute.
ONLY_SUPPLIED_IN_EU = tuple(
    f"eu.{id}"
    for id in ("nonlife.catastrophe", "nonlife.lapse", "health.catastrophe", "health.nslt.lapse", "health.slt")
)
POUNDS = {"GBP", "GGP", "JEP", "IMP", "GIP"}
WITH_BANKS = ("cash", "derivative", "letter_of_credit_type_1", "letter_of_credit_type_2")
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
    _check_counterparties(side, assets)
    _check_values(side, assets, liabilities)
    if side.business != "general":
        return
    of_life = liabilities.is_in("class", "linked_liability", "surplus_funds")
    if of_life.any():
        fault = "This liability is one of life business, but the general formula is used. Check business and category"
        expect_none(
            calc, "business", "Liabilities fit the business written", fault, [(liabilities, of_life)], "para 50"
        )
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


def _check_counterparties(side: Side, assets: Table) -> None:
    calc, is_exposed = side.calc, has_default_risk(side).value
    if assets.has("offset") or assets.has("collateral"):
        unused = (assets["offset"] + assets["collateral"] > 0) & np.logical_not(is_exposed)
        label = "Offset and collateral are on rows with default risk"
        fault = "Offset and collateral reduce only default risk, and are not used"
        expect_none(calc, "cover.used", label, fault, [(assets, unused)])
    if assets.has("parent_rating"):
        is_used = assets.given("parent_rating") & is_exposed & (side.grade.value == 0)
        doubtful = is_used & ~assets.is_in("class", *WITH_BANKS, "receivable")
        label = "A parent's rating is used for banks alone"
        fault = "parent_rating is used, which is allowed only for an unrated Guernsey bank. Otherwise empty it"
        expect_none(calc, "parent_rating", label, fault, [(assets, doubtful)], "Schedule 8, section 2")


def _check_values(side: Side, assets: Table, liabilities: Table) -> None:
    calc = side.calc
    is_direct = side.sheet.assets.lineage.direct[side.insurer.owns(side.sheet.assets.table, side.business)] >= 0
    may_be_negative = assets.is_in(
        "class", "cash", "derivative", *["reinsurance_recoverable"] * (side.business == "life")
    )
    if (negative := (assets["value"] < 0) & is_direct & ~may_be_negative).any():
        fault = "An asset is negative, and so lowers or escapes the charge on its class"
        expect_none(calc, "assets.signs", "Assets are positive", fault, [(assets, negative)])

    is_leg = assets.is_in("class", "derivative") & assets.is_in("derivative_type", "fx_forward") & is_direct
    if (left_out := is_leg & assets["off_balance_sheet"]).any():
        fault = "The whole of a forward's leg is left out of MCR resources, since it is off_balance_sheet"
        expect_none(calc, "forwards", "Forwards are in the accounts", fault, [(assets, left_out)], "para 23(b)")

    if (home := calc.data.entity["reporting_currency"]) in POUNDS:
        at_par = [(table, table.is_in("currency", *POUNDS - {home})) for table in (assets, liabilities)]
        if any(mask.any() for _, mask in at_par):
            fault = f"A pound at par with {home} is charged as a foreign currency. Write {home} if that is not meant"
            expect_none(calc, "currencies", "Pounds are in the reporting currency", fault, at_par, "paras 62, 89")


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
    net_premium = table["forecast_gross_premium"] - table["forecast_commission"] - table["forecast_ceded_premium"]
    under = net_premium - table["max_net_exposure"] > ROUNDING
    fault = "max_net_exposure is below the net premium, so premium risk is nil. Leave it empty where there is no limit"
    expect_none(calc, "lines.exposure", "No line's premium exceeds its exposure", fault, [(table, under)], "para 69(b)")
    odd = np.any([table[column] < 0 for column in LINE_AMOUNTS], axis=0)
    odd |= table["ceded_premium_disallowed"] > np.abs(table["ceded_premium"])
    odd |= table["recoverable_disallowed"] > np.abs(table["reinsurance_recoverable"])
    odd |= side.net_reserves.value < -ROUNDING
    fault = "An amount is negative, or a ceded part exceeds its whole. Deductions are entered as positive amounts"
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


def check_adjustment(insurer: Insurer) -> None:
    """Warn of an adjustment to the PCR that has no formula to be added to."""
    calc = insurer.calc
    if insurer.setting("pcr_adjustment").value and (calc.is_supplied("pcr") or not insurer.has_requirements):
        why = "Supply pcr.formula, not pcr, to add it." if insurer.has_requirements else "Category 6 has no PCR."
        _adjustment_unused(calc, why)


def _adjustment_unused(calc: Calculation, why: str) -> None:
    calc.warn("pcr.adjustment", "The PCR includes its adjustment", f"pcr_adjustment is not used. {why}", rule="para 48")


def check_supplied(calc: Calculation) -> None:
    if "pcr.company_adjustment" in calc and calc["pcr.company_adjustment"].value and calc.is_supplied("pcr"):
        _adjustment_unused(calc, "Include it in the supplied pcr.")
    supplied = [figure.id for figure in calc.figures.values() if figure.supplied is not None]
    if defined := [id for id in supplied if id.startswith(ONLY_SUPPLIED_IN_EU)]:
        message = f"The EU formula counts as applied in full only if {', '.join(defined)} were computed by it."
        calc.warn("supplied.eu_formula", "The EU formula is applied in full", message, rule="para 51")
    if ids := [id for id in supplied if id not in defined]:
        message = (
            f"Supplying {', '.join(ids)} makes this an internal model, which needs the Commission's prior approval."
        )
        calc.warn("supplied.approval", "The standard formula is applied in full", message, rule="paras 51, 115")
