"""Premium and reserve risk, the MCR, capital resources and the tests, worked from the Rules."""

from math import sqrt

import pytest

from tests.guernsey.building import line, pcr, refused, row, status
from tests.helpers import close

RICH = [row("other_asset", 10_000_000)]


def test_several_rows_of_a_line_have_their_own_limits():
    lines = [
        line(forecast_gross_premium=1200, forecast_commission=150, forecast_ceded_premium=50, max_net_exposure=1100),
        line(forecast_gross_premium=2000),
        line(forecast_gross_premium=500, max_net_exposure=400),
        line("Property", forecast_gross_premium=1000),
    ]
    run = pcr(lines=lines)
    motor, property = 100 + 2000 * 0.286 + 0, 224
    assert run["premium.motor"] == close(motor)
    assert run["premium"] == close(sqrt(motor**2 + property**2 + 2 * 0.5 * motor * property))


@pytest.mark.parametrize(
    ("maximum", "capital", "for_mcr"),
    [(None, 255, 1040), (1300, 255, 1040), (1100, 100, 1040), (1000, 0, 40), (900, 0, 140)],
)
def test_reserved_to_maximum(maximum, capital, for_mcr):
    reserves = {"gross_claim_reserves": 900, "gross_premium_reserves": 300, "reinsurance_recoverable": 200}
    run = pcr(lines=[line(**reserves, recoverable_disallowed=40, max_future_payable=maximum)])
    assert (run["reserve"], run["mcr.reserves"]) == close((capital, 0.12 * for_mcr))
    assert status(run, "lines.maximum") == ("warning" if maximum == 900 else "passed")


def test_binary_rounding_does_not_decide_reserved_to_maximum():
    assert 100000.1 + 200000.7 - 0.1 != 300000.7
    reserves = {"gross_claim_reserves": 100000.1, "gross_premium_reserves": 200000.7, "reinsurance_recoverable": 0.1}
    assert pcr(lines=[line(**reserves, max_future_payable=300000.7)])["mcr.reserves"] == close(0)


def test_mcr_on_premiums_with_a_portfolio_transfer_and_an_associate():
    premiums = {"gross_written_premium": 2e6, "premium_deductions": 2e5, "ceded_premium": 5e5}
    run = pcr(lines=[line(**premiums, ceded_premium_disallowed=1e5, portfolio_transfer_premium=3e5)])
    assert run["mcr"] == run["pcr"] == close(0.12 * (2e6 + 3e5 - 2e5 - 4e5))


def test_the_adjustment_is_added_before_the_mcr_floor():
    assets = [row("property", 200_000)]
    assert pcr(assets, items={"pcr_adjustment": 30_000})["pcr"] == 100_000
    assert pcr(assets, items={"pcr_adjustment": 70_000})["pcr"] == close(120_000)


def test_the_floor():
    dollars = {"reporting_currency": "USD"}
    run = pcr(RICH, items=dollars, fx_rates=[{"currency": "GBP", "rate": 1.25}])
    assert (run["mcr"], run["sterling.mcr"], run["sterling.resources.pcr"]) == close((125_000, 100_000, 8_000_000))
    assert "no rate for GBP" in refused(items=dollars)
    run = pcr(items=dollars | {"capital_floor": 40_000})
    assert (run["mcr"], status(run, "sterling")) == (40_000, "not run")


def test_regulatory_balance_sheet():
    assets = [
        row("other_asset", 1_000_000),
        row("intangible", 50_000),
        row("letter_of_credit_type_1", 20_000),
        row("letter_of_credit_type_2", 7_000),
        row("uncalled_capital", 3_000),
        row("derivative", 500, off_balance_sheet="yes"),
        row("other_off_balance_sheet", 999, basis_adjustment="no"),
    ]
    liabilities = [
        row("payable", 300_000),
        row("subordinated_loan", 100_000),
        row("subordinated_loan", 40_000, basis_adjustment="no"),
        row("shareholder_loan", 60_000),
        row("unearned_profit", 8_000),
        row("contingent", 9_000),
    ]
    items = {"pcr_resources_adjustment": 1_000, "mcr_resources_adjustment": 200}
    run = pcr(assets, liabilities, items, basis_adjustments=[{"description": "Own credit", "amount": -2_500}])
    resources = 1_030_500 - 349_000 - 2_500 - 1_000
    assert run["resources.net_assets"] == 1_050_000 - 508_000
    assert (run["resources.pcr"], run["resources.mcr"]) == (resources, resources - 10_500 + 200)
    assert run["shareholders_funds"] == 1_050_000 - 508_000 + 60_000


def test_compulsory_adjustments_cannot_be_declined():
    assert "compulsory" in refused([row("intangible", 5, basis_adjustment="no")])
    assert "compulsory" in refused([], [row("contingent", 5, basis_adjustment="no")])


@pytest.mark.parametrize(
    ("net_assets", "share_capital", "failed"),
    [
        (100_000, 100_000, set()),
        (100_000, 99_999, {"share_capital"}),
        (75_000, None, {"pcr.covered", "mcr.covered"}),
        (74_999, None, {"pcr.covered", "mcr.covered", "shareholders_funds"}),
    ],
)
def test_breaches(net_assets, share_capital, failed):
    run = pcr([row("other_asset", net_assets)], items={"paid_up_share_capital": share_capital})
    assert {check["code"] for check in run.checks if check["status"] == "failed"} == failed
    assert run.breached == run.verdict.startswith("In breach") == bool(failed)
    assert (status(run, "share_capital") == "not run") == (share_capital is None)


def test_category_6_has_no_requirements():
    run = pcr(RICH, [row("technical_provision", 9_000_000)], {"category": 6})
    assert not {"pcr", "mcr", "ratio.pcr", "ratio.mcr"} & run.figures.keys()
    assert (run["resources.pcr"], status(run, "pcr.covered"), run.breached) == (1_000_000, "not run", False)


def test_lines_are_reconciled_with_the_balance_sheet():
    lines = [line(gross_claim_reserves=1000, reinsurance_recoverable=300, ceded_premium=-5)]
    run = pcr(
        [row("reinsurance_recoverable", 250, mcr_disallowed="yes")], [row("technical_provision", 900)], lines=lines
    )
    codes = ("provisions", "recoverables", "signs", "disallowed")
    assert {status(run, f"lines.{code}") for code in codes} == {"warning"}


def test_every_problem_is_listed_in_one_run():
    lines = [line(forecast_gross_premium=None), line(forecast_gross_premium=1, max_future_payable=-1)]
    message = refused(
        [row("corporate_bond", 5, rating="AA4")], items={"category": 1, "business": "general"}, lines=lines
    )
    for words in (
        '"AA4"',
        "modified_duration",
        "Category 1 does not write",
        "forecast_gross_premium is empty",
        "negative",
    ):
        assert words in message


def test_provisions_need_something_that_measures_them():
    provisions = [row("technical_provision", 900)]
    assert "Give its business in the table lines" in refused([], provisions)
    assert "policies, cash_flows or stress_results" in refused([], provisions, {"category": 1})
    assert "This is general business" in refused(items={"category": 1}, lines=[line()])
    assert "category is missing" in refused(items={"category": None})


def supplied(figure, value):
    return [{"figure": figure, "value": value, "source": "Internal model"}]


def test_a_supplied_figure_replaces_ours_and_needs_no_inputs():
    run = pcr(
        [row("property", 1_200_000)], lines=[line(forecast_gross_premium=None)], supplied=supplied("premium", 400_000)
    )
    assert run["pcr"] == close(sqrt(300_000**2 + 400_000**2 + 2 * 0.25 * 300_000 * 400_000))
    assert run.to_dict()["figures"]["premium"]["supplied"] == "Internal model"
    assert status(run, "supplied.approval") == "warning"


def test_a_supplied_pcr_is_still_at_least_the_mcr():
    assert [pcr(supplied=supplied("pcr", value))["pcr"] for value in (5, 500_000)] == [100_000, 500_000]


@pytest.mark.parametrize(
    ("figure", "value", "words"),
    [
        ("mcr", 1, "paras 20, 118"),
        ("resources.pcr", 1, "paras 20, 118"),
        ("pcr.diversification", 1, "does not rest on"),
        ("market.sprad", 1, 'Did you mean "market.spread"'),
        ("market", -1, "cannot be negative"),
    ],
)
def test_what_cannot_be_supplied(figure, value, words):
    assert words in refused(supplied=supplied(figure, value))


def test_a_derivative_at_a_loss_off_the_balance_sheet_counts_against_the_mcr():
    run = pcr([row("cash", 1000), row("derivative", -300, off_balance_sheet="yes")])
    assert (run["resources.pcr"], run["resources.mcr"]) == (700, 700)
