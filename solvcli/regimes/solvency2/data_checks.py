"""Checks on the data, each of which warns: the return is computed, but may leave a risk out or count it twice."""

from solvcli.figures.calculation import Calculation
from solvcli.regimes.solvency2.charges import cite, is_needed
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.market.interest import needed_ways
from solvcli.valuation.holdings_checks import expect_none


def check_data(calc: Calculation, insurer: Insurer) -> None:
    assets = insurer.assets.table
    if insurer.treated("cash_at_bank", "deposit").any():
        calc.reading(3)
    if needed_ways(calc) and insurer.has_balance_sheet:
        _interest(calc, insurer)
    if (others := insurer.treated("other_asset") & insurer.own_assets).any() and is_needed(calc, "market.equity"):
        fault = (
            "An other_asset takes no charge, though what no other sub-module covers is type 2 equity. "
            "Set eu_treatment to type2_equity, deferred_tax or no_value, or to other_asset to confirm it"
        )
        rows = [(assets, others & ~assets.given("eu_treatment"))]
        expect_none(calc, "assets.other", "Every asset has its charge", fault, rows, "Art. 168(3)")


def _interest(calc: Calculation, insurer: Insurer) -> None:
    assets, liabilities, rule = insurer.assets.table, insurer.liabilities.table, cite(calc, "interest")
    has_results = any(name.startswith(f"{insurer.stress_prefix}interest_") for name in insurer.stresses_given)
    has_asset_results = has_results and bool(insurer.data["stress_results"].given("asset_change").any())
    lent = assets.is_in("class", "loan", "mortgage_loan") | insurer.treated("cedant_deposit")
    lent |= assets.is_in("class", "reinsurance_recoverable") & (not has_asset_results)
    rows = [
        (table, where & ~table.given("modified_duration") & (table["value"] != 0))
        for table, where in ((assets, lent & insurer.own_assets), (liabilities, liabilities.is_in("class", "loan")))
    ]
    fault = "A loan, deposit or recoverable has no modified_duration, so rates do not move it. Give one, or write 0"
    expect_none(calc, "interest.durations", "Whatever moves with rates has a duration", fault, rows, rule)

    provisions = (insurer.booked_provisions & ~insurer.unit_liabilities) | insurer.nonlife_provisions
    if has_results and not insurer.is_modelled and liabilities.given("modified_duration")[provisions].all():
        fault = (
            "A provision moves with rates by its modified_duration, and the interest rows of stress_results are added "
            "to that. Empty the duration if they cover it"
        )
        rows = [(liabilities, provisions & (liabilities["modified_duration"] > 0))]
        expect_none(calc, "interest.counted_once", "No provision is stressed twice", fault, rows, rule)
