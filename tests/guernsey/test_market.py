"""Market risk of general business, worked from Schedule 8. Insurers are in Category 3 unless a test says otherwise."""

from math import sqrt

import pytest

from tests.guernsey.building import line, pcr, refused, row, status
from tests.helpers import close


@pytest.mark.parametrize(
    ("duration", "interest", "spread"),
    [(0, 0.003, 0.014), (1.999, 0.003, 0.014), (2, 0.026, 0.049), (4.999, 0.026, 0.049), (5, 0.085, 0.087)],
)
def test_a_duration_on_an_edge_goes_up(duration, interest, spread):
    run = pcr([row("corporate_bond", 1000, modified_duration=duration)])
    assert (run["market.interest"], run["market.spread"]) == close((1000 * interest, 1000 * spread))


def test_assets_and_liabilities_net_within_a_band_only():
    assets = [row("government_bond", 1000, modified_duration=3), row("government_bond", 500, modified_duration=8)]
    run = pcr(assets, [row("loan", 1400, modified_duration=4)])
    assert run["market.interest"] == close(400 * 0.026 + 500 * 0.085)
    assert run["market.spread"] == 0


def test_spread_duration():
    assets = [
        row("corporate_bond", 1000, modified_duration=0.2, spread_duration=6),  # a floating rate note
        row("loan", 300, spread_duration=3),
        row("government_bond", 900, modified_duration=1, spread_duration=6),
        row("corporate_bond", 700, modified_duration=1, government_guaranteed="yes"),
    ]
    run = pcr(assets, [row("loan", 100, spread_duration=2), row("loan", 50, modified_duration=1)])
    assert run["market.spread"] == close(1000 * 0.087 + 200 * 0.049)
    assert run["market.interest"] == close((1000 + 900 + 700 - 50) * 0.003)


@pytest.mark.parametrize(("years", "factor"), [(5.2, 0.026), (5.3, 0.085)])
def test_duration_from_cash_flows(years, factor):
    """A zero-coupon bond at 5% has a modified duration of its term over 1.05, which is 5 at 5.25 years."""
    value = 1000 / 1.05**years
    run = pcr([row("government_bond", value, nominal=1000, coupon=0, maturity_years=years)])
    assert run["market.interest"] == close(value * factor)


def test_a_bond_needs_a_duration_or_cash_flows():
    assert "modified_duration is missing" in refused([row("corporate_bond", 1000)])


def test_currencies_are_netted_one_by_one():
    assets = [row("other_asset", 1000, currency="USD"), row("other_asset", 5000), row("intangible", 99, currency="USD")]
    owed = [row("payable", 300, currency="USD"), row("payable", 200, currency="EUR")]
    run = pcr(assets, [*owed, row("subordinated_loan", 800, currency="EUR")])
    assert run["market.currency"] == close((700 + 200) * 0.25)


def test_a_forward_hedges_currency_and_is_charged_once():
    assets = [row("other_asset", 1000, currency="USD"), row("derivative", 1010, exposure=10)]
    run = pcr(assets, [row("derivative", 1000, currency="USD", exposure=0)])
    assert (run["market.currency"], run["market.other"]) == (0, 10)


def test_other_market_risk_and_diversification():
    kinds = {"listed_equity": 100, "unlisted_equity": 200, "strategic_equity": 50, "property": 400, "fund": 30}
    assets = [*(row(kind, value) for kind, value in kinds.items()), row("covered_bond", 1000, modified_duration=3)]
    run = pcr(assets, [row("derivative", 7)])
    other, interest, spread = 100 * 0.39 + 250 * 0.49 + 400 * 0.25 + 30 * 0.49 + 7, 26, 49
    assert run["market.other"] == close(other)
    assert run["market"] == close(sqrt(other**2 + interest**2 + spread**2 + 2 * 0.75 * spread * other))


def test_local_values_are_converted():
    assets = [
        row("property", None, local_value=1000, currency="EUR"),
        row("property", 50, local_value=1, currency="EUR"),
    ]
    assert pcr(assets, fx_rates=[{"currency": "EUR", "rate": 0.8}])["market.other"] == close(850 * 0.25)
    assert "no rate for EUR" in refused(assets)
    assert "value is empty" in refused([row("cash", 1), row("cash", None)])


PARTS = [
    {"fund": "Mixed", "weight": 0.5, "class": "listed_equity", "currency": "USD"},
    {"fund": "Mixed", "weight": 0.4, "class": "fund", "holds_fund": "Bonds"},
    {"fund": "Bonds", "weight": 0.75, "class": "corporate_bond", "modified_duration": 3},
    {"fund": "Bonds", "weight": 0.25, "class": "cash", "rating": "A"},
]


def test_nested_funds_are_looked_through_and_the_rest_is_an_other_investment():
    run = pcr([row("fund", 1000, fund="mixed"), row("property", 100)], look_through=PARTS)
    assert run["market.other"] == close(500 * 0.39 + 100 * 0.49 + 100 * 0.25)
    assert (run["market.spread"], run["market.currency"]) == close((300 * 0.049, 500 * 0.25))
    assert (run["default.other"], run["resources.pcr"]) == close((100 * 0.067, 1100))


def test_a_part_s_exposure_is_scaled_to_the_holding():
    parts = [
        {"fund": "F", "weight": 0.01, "class": "derivative", "value": 10_000, "exposure": 50_000},
        {"fund": "F", "weight": 0.99, "class": "other_asset"},
    ]
    assert pcr([row("fund", 1000, fund="F")], look_through=parts)["market.other"] == close(50)


def test_faults_of_look_through():
    holding = [row("fund", 1000, fund="Mixed")]
    cycle = [*PARTS[:3], {"fund": "Bonds", "weight": 0.25, "class": "fund", "holds_fund": "Mixed"}]
    assert "cycle: bonds, mixed" in refused(holding, look_through=cycle)
    assert "add to 140.00%" in refused(holding, look_through=[PARTS[0], *PARTS])
    assert 'Did you mean "mixed"' in refused([row("fund", 1000, fund="Mixd")], look_through=PARTS)
    assert status(pcr([row("fund", 1000)], look_through=PARTS), "holdings.funds") == "warning"


def test_a_provision_without_a_duration_warns():
    run = pcr([], [row("technical_provision", 100)], lines=[line(gross_claim_reserves=100)])
    assert (status(run, "durations"), status(run, "lines.provisions")) == ("warning", "passed")


def test_signs_and_units_that_look_wrong_warn():
    bond = row("corporate_bond", 1_000_000, nominal=1000, coupon=0.04, maturity_years=9)
    run = pcr([bond, row("cash", 1, modified_duration=365)], [row("payable", -100)])
    assert {status(run, f"holdings.{what}") for what in ("signs", "durations", "yields")} == {"warning"}


@pytest.mark.parametrize("worth", [0, 3, None])
def test_a_future_of_no_weight_keeps_its_exposure(worth):
    """The fund is 1,000,000 and a thousandth of it is held."""
    parts = [
        {"fund": "F", "weight": 0, "class": "derivative", "value": worth, "exposure": 200_000},
        {"fund": "F", "weight": 1, "class": "other_asset", "value": 1_000_000 - (worth or 0)},
        {"fund": "Outer", "weight": 0.5, "class": "fund", "holds_fund": "F"},
    ]
    assert pcr([row("fund", 2000, fund="Outer")], look_through=parts)["market.other.derivative"] == close(200)
    assert "To scale this exposure" in refused([row("fund", 1000, fund="F")], look_through=parts[:1])


def test_a_future_s_charge_is_allocated_to_it_alone():
    parts = [
        {"fund": "F", "weight": 0, "class": "derivative", "name": "Future", "value": 0, "exposure": 2e9},
        {"fund": "F", "weight": 1, "class": "other_asset", "name": "The rest", "value": 1e9},
    ]
    shares = pcr([row("fund", 1e6, fund="F")], look_through=parts).to_dict()["allocation"]["holdings"]
    assert {each["name"]: each["amount"] for each in shares} == close({"Future": 2e6})


def test_a_part_has_the_currency_of_the_nearest_fund_above_it():
    parts = [
        {"fund": "Outer", "weight": 0.6, "class": "fund", "holds_fund": "Inner", "currency": "EUR"},
        {"fund": "Inner", "weight": 0.5, "class": "property"},
        {"fund": "Inner", "weight": 0.25, "class": "property", "currency": "USD"},
    ]
    run = pcr([row("fund", 1000, fund="Outer")], look_through=parts)
    assert (run["market.currency.eur"], run["market.currency.usd"]) == close((450 * 0.25, 150 * 0.25))


def test_a_fund_off_the_balance_sheet_stays_off_when_looked_through():
    run = pcr([row("fund", 1000, fund="Mixed", off_balance_sheet="yes")], look_through=PARTS)
    assert (run["shareholders_funds"], run["resources.pcr"], run["resources.mcr"]) == close((0, 1000, 0))
