"""Worked examples of resilience, valuation interest, reinsurance, the solvency margin and the four changes."""

import pytest

from tests.helpers import close
from tests.reserves.offices import BOND, CENTRAL, GROUP, POLICY, TERM, check, status, value

COSTLY = BOND | {"expense": 200}  # loses 100 a year, so its reserve at nil interest is 300
FIXED = BOND | {"expenses_fixed_years": 6}
CASH = {"class": "cash", "value": 1000, "income": 0}


def term(years, assured=1_000_000, **more):
    return {"product": "term", "sum_assured": assured, "term_years": years} | more


def test_resilience_is_the_worst_shortfall_after_the_assets_move():
    bases = [
        CENTRAL | {"interest": 0.02},
        {"basis": "Down", "yield_shift": -0.02, "fund_shock": -0.25, "equity_shock": -0.3, "property_shock": -0.2},
        {"basis": "Up", "yield_shift": 0.03, "fund_shock": 0},
    ]
    assets = [
        {"class": "government_bond", "value": 600, "modified_duration": 5},
        {"class": "listed_equity", "value": 300},
        {"class": "property", "value": 100},
        {"class": "listed_equity", "value": 5000, "backs_reserves": "no"},
    ]
    run = value(products=[COSTLY], bases=bases, assets=assets)
    central = 100 * (1 + 1 / 1.02 + 1 / 1.02**2)
    down = 3 * (200 - 75) - central * (1 + (60 - 90 - 20) / 1000)
    up = 100 * (1 + 1 / 1.05 + 1 / 1.05**2) - central * (1 - 90 / 1000)
    assert (run["resilience.down.shortfall"], run["resilience.up.shortfall"]) == close((down, up))
    assert run["resilience"] == close(down)
    assert run["mathematical_reserves"] == close(10_000 + central + down)


def test_resilience_repeats_the_group_reserves_and_funds_follow_linked_assets():
    linked = [{"class": kind, "value": 5000, "linked": "yes"} for kind in ("listed_equity", "cash")]
    bases = [CENTRAL | {"fund_shock": 0}, {"basis": "fall", "equity_shock": -0.4}]
    run = value(groups=[GROUP | {"expenses": 90}], bases=bases, assets=linked)
    assert (run["reserve"], run["resilience"]) == close((0, 3 * (90 - 80)))
    assert status(run, "resilience.assets") == "warning"


def test_resilience_warnings():
    assert status(value(), "resilience.scenarios") == "warning" and "resilience" not in value().figures
    run = value(products=[COSTLY], bases=[CENTRAL, {"basis": "meant as a fall", "equity_shock": 0.25}])
    assert status(run, "resilience.falls") == status(run, "resilience.funds") == "warning"
    assert run["resilience"] == 0


PORTFOLIO = [
    {"class": "corporate_bond", "value": 400, "nominal": 400, "coupon": 0.06, "maturity_years": 10}
    | {"default_deduction": 0.004, "uncertainty_deduction": 0.006},
    {"class": "cash", "value": 100, "nominal": 121, "maturity_years": 2},
    {"class": "listed_equity", "value": 200, "income": 6},
    {"class": "derivative", "value": 100, "income": 50},
    {"class": "government_bond", "value": 200, "nominal": 200, "coupon": 0.01, "maturity_years": 8}
    | {"index_linked": "yes", "redemption_yield": 0.04},
    {"class": "listed_equity", "value": 10_000, "linked": "yes"},
]


def test_the_maximum_rate_of_interest_either_way():
    run = value(assets=PORTFOLIO)
    others = 400 * 0.05 + 100 * 0.10 + 6 + 0
    assert run["interest.maximum"] == run["interest.fixed_interest.maximum"] == close(0.975 * (others + 8) / 1000)
    assert run["interest.variable_interest.maximum"] == close(0.975 * (others + 2) / 1000)
    variable = value(assets=PORTFOLIO, items={"index_linked_bonds": "variable"})
    assert variable["interest.maximum"] == close(0.975 * (others + 2) / 1000)


@pytest.mark.parametrize(("interest", "outcome"), [(0.0429, "passed"), (0.043, "failed")])
def test_a_basis_above_the_maximum_fails(interest, outcome):
    run = value(assets=PORTFOLIO, bases=[CENTRAL | {"interest": interest}, {"basis": "up", "yield_shift": 0.02}])
    assert status(run, "interest.maximum.central") == status(run, "interest.maximum.up") == outcome
    assert run.breached == (outcome == "failed")


@pytest.mark.parametrize(("prescribed", "limit"), [(0.03, 0.03), (0.09, 0.075), (None, 0.075)])
def test_new_money_after_three_years_is_limited(prescribed, limit):
    """The reserve runs 600, 500, ... 100, and the bond has gone by years 4 and 5."""
    bond = {"class": "government_bond", "value": 100, "nominal": 100, "coupon": 0.1, "maturity_years": 2}
    parts = {"products": [COSTLY], "policies": [POLICY | {"term_years": 6}], "items": {"reinvestment_rate": prescribed}}
    run = value(assets=[bond], **parts)
    assert run["interest.maximum"] == close(0.0975 - (200 + 100) / 2100 * (0.0975 - limit))
    assert value(assets=[bond | {"maturity_years": 6}], **parts)["interest.maximum"] == close(0.0975)


def test_reinvestment_cannot_raise_the_maximum():
    run = value(assets=[CASH | {"income": 10}], items={"reinvestment_rate": 0.05, "reinvested_share": 1})
    assert run["interest.maximum"] == close(0.00975)


def test_an_unknown_yield_is_never_taken_as_nil():
    run = value(assets=[CASH, {"class": "listed_equity", "value": 50}])
    assert "interest.maximum" not in run.figures and status(run, "interest.maximum") == "warning"


def test_a_fund_that_is_looked_through_earns_its_share_of_the_income():
    parts = [{"fund": "F", "weight": 1, "class": "listed_equity", "value": 1e6, "income": 40_000}]
    run = value(assets=[{"class": "fund", "fund": "F", "value": 100}], look_through=parts)
    assert run["interest.yield"] == close(0.04)


def ceded(approved="yes", **reinsurer):
    """Claims of 10,000 in the one year, against a premium of 4,000, with 80% ceded."""
    return {
        "products": [TERM | {"mortality": 0.01, "reinsured_share": 0.8, "reinsurer": "Re"}],
        "policies": [term(1, premium=4000)],
        "reinsurers": [{"reinsurer": "Re", "approved": approved, "rating": "Baa1"} | reinsurer],
        "default_probabilities": [{"rating": "BBB", "probability": 0.05}, {"rating": "A", "probability": 0.01}],
    }


def test_the_allowance_for_default():
    owed = {"unpaid_claims": 500, "recapture_fee": 200, "replacement_cost": 300}
    parts = ceded(**owed, collateral=1500, own_collateral=600, set_off=100)
    parts["reinsurers"].append({"reinsurer": "B", "approved": "yes", "unpaid_claims": 1450, "default_probability": 0.1})
    run = value(**parts)
    assert (run["reserve"], run["reinsurance.offset"]) == close((1200, 4800))
    assert run["reinsurance.allowance"] == close(0.05 * (4800 + 1000 - 900 - 100) + 145)
    assert run["reinsurance.concentration"] == close(5800 / (5800 + 1450))
    assert run["mathematical_reserves"] == close(1200 + 240 + 145)


def test_no_credit_for_an_unapproved_reinsurer():
    run = value(**ceded("no"))
    assert (run["reserve"], run["reinsurance.offset"], run["capital_at_risk.net"]) == close((6000, 0, 994_000))
    assert status(run, "reinsurance.approved") == "warning"


def test_reinsurance_without_reinsurers_warns():
    run = value(products=[TERM | {"mortality": 0.01, "reinsured_share": 0.5}], policies=[term(1)])
    assert run["reserve"] == close(5000)
    assert status(run, "reinsurance.approved") == status(run, "reinsurance.allowance") == "warning"


def test_the_limits_on_reinsurance_and_the_margin_that_they_hold():
    run = value(**ceded(collateral=10_000))
    on_reserves, on_risk = 0.04 * 6000, 0.001 * 994_000
    assert run["required_margin"] == close(0.85 * on_reserves + 0.5 * on_risk)
    assert run["reinsurance.margin_held"] == close((0.85 - 0.2) * on_reserves + (0.5 - 0.2) * on_risk)


def test_reinsurance_within_the_limits_counts_in_full():
    run = value(products=[TERM | {"mortality": 0.01, "reinsured_share": 0.1}], policies=[term(1)])
    assert run["required_margin"] == close(0.9 * (0.04 * 10_000 + 0.001 * 990_000))


@pytest.mark.parametrize(
    ("product", "margin"),
    [
        (COSTLY | {"investment_risk": "yes", "expenses_fixed_years": 10}, 0.04 * 10_330),
        (COSTLY | {"expenses_fixed_years": 5.5}, 0.01 * 10_330),
        (COSTLY | {"expenses_fixed_years": 5}, 0.25 * 800),
    ],
)
def test_the_margin_on_linked_business(product, margin):
    run = value(products=[product], groups=[GROUP | {"expenses": 10}], items={"administrative_expenses": 800})
    assert run["required_margin"] == close(margin)


def test_the_margin_is_not_run_without_last_years_expenses():
    run = value()
    assert "required_margin" not in run.figures and "administrative_expenses" in check(run, "margin.inputs")["message"]


@pytest.mark.parametrize(("years", "rate"), [(3, 0.001), (3.5, 0.0015), (5, 0.0015), (5.5, 0.003)])
def test_the_margin_on_term_cover_goes_by_its_whole_term(years, rate):
    assert value(products=[TERM], policies=[term(years, months_in_force=24)])["required_margin"] == close(rate * 1e6)


def test_only_positive_capital_at_risk_counts():
    policies = [POLICY | {"sum_assured": 50_000}, POLICY | {"id": "B", "sum_assured": 10_100}]
    run = value(products=[FIXED | {"expense": 200}], policies=policies)
    assert run["required_margin.capital_at_risk"] == close(0.003 * (50_000 - 10_300))


@pytest.mark.parametrize(
    ("fund", "items", "expected"),
    [
        (1e4, {}, 3e6),
        (1e4, {"minimum_guarantee_fund": 3.5e6}, 3.5e6),
        (1e4, {"minimum_guarantee_fund": 1e6}, 3e6),
        (1e4, {"reporting_currency": "GBP"}, 2.7e6),
        (1.2e9, {}, 4e6),
    ],
)
def test_the_guarantee_fund(fund, items, expected):
    rates = [{"currency": "EUR", "rate": 0.9}] if "reporting_currency" in items else [{"currency": "USD", "rate": 0.7}]
    run = value(products=[FIXED], policies=[POLICY | {"fund_value": fund}], items=items, fx_rates=rates)
    assert run["guarantee_fund"] == close(expected)


@pytest.mark.parametrize(("cash", "breached"), [(3_000_800, False), (3_000_799, True)])
def test_available_assets_against_the_requirement(cash, breached):
    assets = [CASH | {"value": cash}, CASH | {"value": 10_000, "linked": "yes"}]
    assets += [{"class": "intangible", "value": 77}, {"class": "reinsurance_recoverable", "value": 88}]
    liabilities = [{"class": "payable", "value": 500}, {"class": "linked_liability", "value": 9999}]
    run = value(products=[FIXED | {"expense": 200}], assets=assets, liabilities=liabilities)
    assert (run["available_assets"], run["cover"]) == close((cash - 800, (cash - 800) / 103))
    assert run.breached == breached == run.verdict.startswith("In breach")


def test_a_supplied_resilience_reserve_enters_the_margin():
    run = value(products=[FIXED], supplied=[{"figure": "resilience", "value": 500}])
    assert run["required_margin"] == close(0.01 * 10_500)


def surveyed(**items):
    """Over two years, with half lapsing in the first: a term policy that loses 50 a year before commission of 50 in
    year one, and one that earns 60 a year. The group spends 40 a year."""
    common = TERM | {"lapse": 0.5}
    clawback = {"initial_commission": 0.5, "clawback_months": 48, "clawback_credit_risk": 0.2}
    return value(
        products=[common | {"expense": 150} | clawback, common | {"product": "good"}],
        policies=[term(2, 0, premium=100), term(2, 0, premium=60, product="good")],
        groups=[GROUP | {"expenses": 40}],
        items=items,
    )


def test_the_four_changes_in_order_and_alone():
    run = surveyed()
    clawback = 0.8 * 50 * (0.5 * 36 / 48 + 0.25 * 24 / 48)
    current = 120 + 70
    in_order = {"lapses": -35, "clawback": -clawback, "group_expenses": -30, "negative_reserves": -30}
    alone = {"lapses": -35, "clawback": 0, "group_expenses": -40, "negative_reserves": -60}
    assert run["survey.current.mathematical_reserves"] == run["per_policy_method"] == close(current)
    assert run["reserve"] == close(current - 40)
    for way, effects in (("in_order", in_order), ("alone", alone)):
        for name, effect in effects.items():
            assert run[f"survey.{way}.{name}.mathematical_reserves"] == close(effect), (way, name)
            assert run[f"survey.{way}.{name}.available_assets"] == close(-effect)
    assert run["survey.in_order.lapses.required_margin"] == close(0.04 * -35)
    every = surveyed(allow_lapses="yes", allow_clawback="yes", allow_negative_reserves="yes")
    assert every["reserve"] == close(current + sum(in_order.values()))
    assert status(every, "method.recommended") == "warning" and status(run, "method.recommended") == "passed"


def test_a_negative_reserve_needs_no_surrender_value_or_a_penalty():
    items = {"allow_negative_reserves": "yes"}
    assert value(products=[BOND | {"surrender_penalty": 0.02}], items=items)["reserve"] == close(-200)
    assert value(items=items)["reserve"] == 0
    policies = [term(2, 0, premium=60), term(2, 0, premium=70, surrender_value=1)]
    run = value(products=[TERM], policies=policies, items=items)
    assert (run["reserve"], run["required_margin.reserves"]) == close((-120, 0))
    assert status(run, "method.not_negative") == "warning"
