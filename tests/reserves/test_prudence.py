"""Floors, and the ways in which a reserve could be too low or a liability lost without a word."""

import pytest

from tests.helpers import close
from tests.reserves.offices import BOND, CENTRAL, GROUP, POLICY, TERM, check, refused, status, value

COVER = {"product": "term", "sum_assured": 10_000, "premium": 300, "term_years": 3}
SAVINGS = TERM | {"type": "endowment"}
SAVER = {"product": "term", "sum_assured": 1000, "premium": 400, "term_years": 2, "surrender_value": 350}
SPENDING = [GROUP | {"expenses": 1100}]  # against margins of 100, so the reserve is 3,000
YIELDS_RISE = [CENTRAL, {"basis": "Up", "interest": 0, "yield_shift": 0.03, "fund_shock": 0}]


@pytest.mark.parametrize("approved", ["yes", "no"])
def test_margins_ceded_to_an_unapproved_reinsurer_are_still_gone(approved):
    run = value(
        products=[TERM | {"mortality": 0.01, "reinsured_share": 0.8, "reinsurer": "Re"}],
        policies=[COVER],
        groups=[GROUP | {"expenses": 150}],
        reinsurers=[{"reinsurer": "Re", "approved": approved}],
    )
    assert run["reserve"] == close((150 - 0.2 * (300 - 100)) * (1 + 0.99 + 0.99**2))
    assert run["capital_at_risk.net"] == close(2000 if approved == "yes" else 10_000)


def test_an_unapproved_cession_that_costs_money_keeps_its_net_reserve():
    product = TERM | {"expense": 100, "reinsured_share": 0.8, "reinsurer": "Re"}
    run = value(products=[product], policies=[COVER], reinsurers=[{"reinsurer": "Re", "approved": "no"}])
    assert run["reserve"] == close(3 * (100 - 0.2 * 300))


@pytest.mark.parametrize(
    ("basis", "reserve", "found"),
    [("guaranteed", 350, "passed"), ("discretionary", 200, "passed"), (None, 200, "warning")],
)
def test_a_guaranteed_surrender_value_is_a_floor(basis, reserve, found):
    run = value(products=[SAVINGS | {"surrender_basis": basis}], policies=[SAVER])
    assert (run["reserve"], run["per_policy_method"]) == close((reserve, reserve))
    assert status(run, "policies.surrender_values") == found


def test_a_later_surrender_value_is_reserved_for_today():
    """After a year the value is halfway from 100 to 1,000, which is more than the maturity is then worth."""
    product = SAVINGS | {"surrender_basis": "guaranteed", "mortality": "q", "reinsured_share": 0.25}
    rates = [{"table": "q", "duration": year, "rate": rate} for year, rate in enumerate((0.5, 0))]
    policy = SAVER | {"premium": 0, "surrender_value": 100}
    run = value(products=[product], policies=[policy], decrements=rates, bases=[CENTRAL | {"interest": 1}])
    gross = (0.5 * 1000 + 0.5 * max(1000 / 2, (100 + 1000) / 2)) / 2
    assert (run["reserve"], run["reinsurance.offset"]) == close((0.75 * gross, 0.25 * gross))


def test_only_a_discretionary_surrender_value_allows_a_negative_reserve():
    parts = {"policies": [COVER | {"surrender_value": 30}], "items": {"allow_negative_reserves": "yes"}}
    bases = ("discretionary", None, "guaranteed")
    assert [value(products=[TERM | {"surrender_basis": b}], **parts)["reserve"] for b in bases] == close([-900, 0, 30])


def test_a_guarantee_without_surrender_values_warns():
    run = value(products=[TERM | {"surrender_basis": "guaranteed"}], policies=[COVER])
    assert "no policy has a surrender_value" in check(run, "policies.surrender_values")["message"]


def test_a_bulk_lapse_takes_negative_reserves_with_it():
    groups, items = [GROUP | {"bulk_lapse": 0.4}], {"allow_negative_reserves": "yes"}
    run = value(products=[TERM], policies=[COVER], groups=groups, items=items)
    assert (run["reserve"], run["groups.linked.bulk_lapse"]) == close((-900, 360))


def test_additional_reserves_are_held_and_bear_a_margin():
    guaranteed = [BOND | {"investment_risk": "yes"}]
    assert status(value(products=guaranteed), "policies.guarantees") == "warning"
    run = value(products=guaranteed, items={"additional_reserves": 500})
    assert (run["reserve"], run["mathematical_reserves"], run["required_margin"]) == close((0, 10_500, 420))


def test_a_matured_policy_leaves_the_reserve_driver():
    policies = [{"product": "term", "sum_assured": 1000, "term_years": years} for years in (1, 2)]
    run = value(products=[SAVINGS], policies=policies, groups=[GROUP | {"expenses": 100, "driver": "reserve"}])
    assert run["non_attributable"] == close(100 + 50)


def test_a_driver_that_ends_before_the_policies_warns():
    parts = {
        "policies": [POLICY | {"sum_assured": 10_500}],
        "groups": [GROUP | {"expenses": 9, "driver": "sum_at_risk"}],
    }
    assert status(value(**parts), "groups.drivers") == "passed"
    assert status(value(**parts, bases=[CENTRAL | {"unit_growth": 0.1}]), "groups.drivers") == "warning"


def test_a_product_without_policies_has_no_say_in_its_groups_rates():
    own = CENTRAL | {"product": "bond"}
    for bases in ([own], [own, CENTRAL | {"interest": 0.5}]):
        assert value(products=[BOND, TERM], groups=SPENDING, bases=bases)["reserve"] == close(3000)


def test_a_bad_rate_of_interest_is_reported_once():
    assert [problem.code for problem in refused(bases=[CENTRAL | {"interest": "high"}])] == ["E105"]


def test_a_zero_coupon_deposit_falls_when_yields_rise():
    deposit = {"class": "cash", "value": 5000, "nominal": 5000 * 1.04**10, "maturity_years": 10}
    run = value(groups=SPENDING, bases=YIELDS_RISE, assets=[deposit])
    assert run["resilience"] == close(3000 * (1 - (1.04 / 1.07) ** 10))
    assert status(run, "resilience.durations") == status(run, "assets.backing") == "passed"


def test_backing_assets_that_cannot_move_or_are_too_few_warn():
    loan = {"class": "mortgage_loan", "value": 2000, "income": 80, "maturity_years": 10}
    run = value(groups=SPENDING, bases=YIELDS_RISE, assets=[loan])
    assert status(run, "resilience.durations") == status(run, "assets.backing") == "warning"


@pytest.mark.parametrize(("claims", "found"), [(0, "passed"), (100, "warning")])
def test_booked_provisions_are_not_dropped_silently(claims, found):
    booked = {"linked_liability": 10_000, "technical_provision": 3000, "claims outstanding": claims}
    liabilities = [{"class": name, "value": amount} for name, amount in booked.items()]
    run = value(groups=SPENDING, assets=[{"class": "cash", "value": 20_000}], liabilities=liabilities)
    assert status(run, "liabilities.booked") == found
    assert status(run, "margin.inputs") == "warning"


def test_tables_of_other_commands():
    run = value(cash_flows=[{"time": 1, "amount": 1e6}], curves=[{"term": 1, "rate": 0.03}])
    assert run["mathematical_reserves"] == 10_000 and status(run, "policies.cash_flows") == "warning"
