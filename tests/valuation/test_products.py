"""Each product and convention, worked by hand. Steps are yearly and interest is 4%, unless a test says otherwise."""

import pytest
from pytest import approx

from solvcli.valuation.run_off import run_off, yearly
from solvcli.valuation.stress import RateChange, Stress
from tests.valuation.books import V, best_estimate, finding, load, loss, one, valued

TERM = {"type": "term", "mortality": 0.1}
ANNUITY = {"type": "annuity", "mortality": 0.1}


def test_term_with_commission_lapses_and_inflating_expenses():
    product = TERM | {"lapse": 0.2, "expense": 10, "initial_commission": 0.5, "renewal_commission": 0.1}
    policy = {"sum_assured": 1000, "premium": 100, "term_years": 2, "count": 3}
    found = valued(**one(product, policy), items={"expense_inflation": 0.05}).total.best_estimate
    stay = 0.9 * 0.8
    assert found.premiums == approx(3 * (100 + stay * 100 * V))
    assert found.benefits == approx(3 * (100 * V + stay * 100 * V**2))
    assert found.expenses == approx(3 * (10 + stay * 10.5 * V))
    assert found.commission == approx(3 * (50 + stay * 10 * V))


@pytest.mark.parametrize(("timing", "years"), [("start", 0), ("mid", 0.5), ("end", 1)])
def test_claim_timing(timing, years):
    found = best_estimate(TERM, {"sum_assured": 1000, "term_years": 1}, items={"claim_timing": timing})
    assert found == approx(100 * V**years)


def test_quarterly_premiums_fall_on_the_policy_s_own_quarters():
    policy = {"sum_assured": 0, "premium": 400, "premium_frequency": 4, "months_in_force": 5, "term_years": 1}
    found = best_estimate(TERM, policy, items={"steps_per_year": 12})
    assert found == approx(-100 * ((0.9 * V) ** (1 / 12) + (0.9 * V) ** (4 / 12)))


def test_whole_life_at_a_flat_rate_is_a_geometric_series():
    assert best_estimate(TERM | {"type": "whole_life"}, {"sum_assured": 1000}) == approx(100 * V / (1 - 0.9 * V))


def test_death_after_the_table_is_certain_and_not_stressed():
    table = [{"table": "t", "age": 99, "rate": 0.4}]
    rows = one({"type": "annuity", "mortality": "t", "mortality_factor": 0.5}, {"annuity": 100, "entry_age": 99})
    valuation = valued(Stress("s", rates=(RateChange("mortality", 0.5),)), **rows, decrements=table)
    assert valuation.total.best_estimate.net == approx(100 + 80 * V)
    assert valuation.total.effects["s"].loss == approx(10 * V)


def test_select_rates_give_way_to_the_ultimate():
    table = [
        {"table": "t", "age": 60, "duration": 0, "rate": 0.01},
        {"table": "t", "age": 61, "duration": 0, "rate": 0.5},
    ]
    table += [{"table": "t", "age": age, "rate": rate} for age, rate in ((60, 0.5), (61, 0.02))]
    found = best_estimate(
        TERM | {"mortality": "t"}, {"sum_assured": 1000, "entry_age": 60, "term_years": 2}, decrements=table
    )
    assert found == approx(10 * V + 0.99 * 20 * V**2)


def test_dates_give_the_age_and_the_months():
    table = [{"table": "t", "age": age, "rate": age / 1000} for age in range(30, 60)]
    policy = {"sum_assured": 1000, "date_of_birth": "1980-07-01", "start_date": "2024-06-30", "term_years": 3}
    assert best_estimate(TERM | {"mortality": "t"}, policy, decrements=table) == approx(
        45 * V
    )  # 43 at entry, 30 months


def test_deferred_guaranteed_and_escalating_annuities():
    policy = {"annuity": 100, "term_years": 4}
    assert best_estimate(ANNUITY, policy | {"deferred_years": 2}) == approx(81 * V**2 + 72.9 * V**3)
    assert best_estimate(ANNUITY, policy | {"guaranteed_years": 3}) == approx(100 * (1 + V + V**2) + 72.9 * V**3)
    both = policy | {"deferred_years": 1, "guaranteed_years": 2, "premium": 50}
    assert best_estimate(ANNUITY, both) == approx(-50 + 90 * (V + V**2) + 72.9 * V**3)
    rising = policy | {"months_in_force": 24, "escalation": "5%"}
    assert best_estimate(ANNUITY, rising) == approx(100 + 90 * 1.05 * V)


def test_an_indexed_annuity_follows_inflation_but_not_expense_inflation_alone():
    rows = one(ANNUITY, {"annuity": 100, "term_years": 2, "escalation": "Inflation"}, items={"expense_inflation": 0.03})
    assert valued(**rows).total.best_estimate.net == approx(100 + 90 * 1.03 * V)
    assert loss(Stress("s", inflation=0.01), **rows) == approx(0.9 * V)
    assert loss(Stress("s", expense_inflation=0.01), **rows) == 0
    assert loss(Stress("s", annuity_factor=1.03), **rows) == approx(0.03 * (100 + 90 * 1.03 * V))
    assert loss(Stress("s", annuity_factor=1.03, products=frozenset({"other"})), **rows) == 0


@pytest.mark.parametrize(("accelerated", "claims"), [("no", 0.9 * 0.2), ("yes", 0.1 + 0.9 * 0.2)])
def test_critical_illness(accelerated, claims):
    product = {"type": "critical_illness", "mortality": 0.1, "morbidity": 0.2, "accelerated": accelerated}
    assert best_estimate(product, {"sum_assured": 1000, "term_years": 1}) == approx(1000 * claims * V)


def test_income_protection():
    recovery = [{"table": "r", "duration": 0, "rate": 0.5}, {"table": "r", "duration": 1, "rate": 0.25}]
    product = {"type": "income_protection", "mortality": 0.1, "morbidity": 0.2, "recovery": "r", "lapse": 0.5}
    policy = {"annuity": 1000, "premium": 100, "term_years": 3}
    sick1, well1 = 0.9 * 0.2, 0.9 * 0.8 * 0.5
    sick2, well2 = sick1 * 0.9 * 0.5 + well1 * sick1, sick1 * 0.9 * 0.5 + well1 * well1
    expected = -100 + (1000 * sick1 - 100 * well1) * V + (1000 * sick2 - 100 * well2) * V**2
    assert best_estimate(product, policy, decrements=recovery) == approx(expected)
    claim = policy | {"in_claim": "yes", "months_in_force": 12, "months_in_claim": 12}
    assert best_estimate(product, claim, decrements=recovery) == approx(1000 + 0.9 * (750 - 25) * V)


def test_with_profits_keeps_future_bonus_apart():
    product = {"type": "with_profits", "mortality": 0.1, "bonus_rate": 0.05}
    found = valued(**one(product, {"sum_assured": 800, "declared_bonus": 200, "term_years": 2})).total.best_estimate
    assert found.net == approx(100 * V + (0.09 * 1050 + 0.81 * 1102.5) * V**2)
    assert found.discretionary == approx((0.09 * 50 + 0.81 * 102.5) * V**2)


def test_surrender_values_run_to_the_maturity_benefit():
    product = {"type": "endowment", "mortality": 0, "lapse": 0.1}
    policy = {"sum_assured": 1000, "surrender_value": 400, "term_years": 2}
    assert best_estimate(product, policy) == approx(0.1 * 700 * V + 0.9 * 1000 * V**2)
    assert best_estimate(product | {"type": "term"}, policy) == approx(0.1 * 200 * V)
    for_life = {"sum_assured": 1000, "surrender_value": 400}
    assert best_estimate(product | {"type": "whole_life"}, for_life) == approx(40 * V / (1 - 0.9 * V))


def test_unit_linked():
    product = {"type": "unit_linked", "mortality": 0.1, "lapse": 0.2, "allocation": 0.9, "management_charge": 0.01}
    product |= {"policy_fee": 9, "fund_commission": 0.005, "investment_expense": 0.002, "surrender_penalty": 0.05}
    policy = {"fund_value": 1000, "premium": 1000, "sum_assured": 5000, "withdrawal": 72, "term_years": 1}
    grown = (1900 - 19 - 9 - 72) * 1.04
    expected = -1000 + 1900 * 0.007 + 72 + (500 + 0.18 * 0.95 * grown + 0.72 * grown) * V
    assert best_estimate(product, policy) == approx(expected)


def test_projection_years_warns_and_pays_out_the_fund():
    valuation = valued(
        **one({"type": "unit_linked", "mortality": 0.1}, {"fund_value": 1000}), items={"projection_years": 3}
    )
    assert valuation.total.best_estimate.net == approx(1000)
    assert finding(valuation, "life.projection_years").passed is False


def test_reinsurance_cedes_premiums_and_benefits_but_not_expenses():
    product = TERM | {"reinsured_share": 0.75, "expense": 10}
    rows = one(product, {"sum_assured": 1040, "premium": 60, "term_years": 1})
    total = valued(Stress("s", rates=(RateChange("mortality", 1.2),)), **rows).total
    assert (total.best_estimate.gross, total.best_estimate.ceded, total.best_estimate.net) == approx((50, 30, 20))
    assert (total.effects["s"].policies, total.effects["s"].ceded) == approx((5, 15))


def test_a_policy_at_its_term_matures_and_one_past_it_is_nil_and_counted():
    product, policy = {"type": "endowment", "mortality": 0.1}, {"sum_assured": 1000, "term_years": 2}
    assert best_estimate(product, policy | {"months_in_force": 24}) == 1000
    valuation = valued(**one(product, policy | {"months_in_force": 25}))
    assert valuation.total.best_estimate.net == 0
    assert finding(valuation, "life.past_term").passed is False
    assert "1 row" in finding(valuation, "life.past_term").message


def test_mass_lapse_and_accident():
    products = [{"product": name, "type": "endowment", "mortality": 0, "retail": name == "a"} for name in "ab"]
    policy = {"sum_assured": 1040, "term_years": 1, "medical_benefit": 50}
    policies = [
        policy | {"product": name, "surrender_value": paid} for name, paid in (("a", 1100), ("a", 0), ("b", 1010))
    ]
    rows = {"products": products, "policies": policies}
    assert loss(Stress("s", mass_lapse=0.4, mass_lapse_non_retail=0.7), **rows) == approx(0.4 * 100 + 0.7 * 10)
    assert loss(Stress("s", accident={"death": 0.01, "medical_benefit": 0.1}), **rows) == approx(3 * (0.4 + 5))
    paying = one(ANNUITY, {"annuity": 1, "surrender_value": 500})
    assert loss(Stress("s", mass_lapse=0.4), **paying) == 0


def test_run_off_by_year():
    rows = one({"type": "endowment", "mortality": 0.1}, {"sum_assured": 1000, "premium": 100, "term_years": 2})
    years = yearly(run_off(load(**rows, cash_flows=[{"time": 2, "amount": 52}])))
    assert list(years.net) == approx([100 - 100, 900 - 90 + 52])
    assert list(years.in_force) == approx([1, 0.9])
    assert years.best_estimate[2] == approx(900 * V - 90 + 50)
    assert years.capital_at_risk[2] == approx(900 - (900 * V - 90))


def test_amounts_that_a_type_does_not_use_and_absent_assumptions_are_named():
    valuation = valued(**one({"type": "endowment", "expense": 5}, {"sum_assured": 1, "term_years": 1, "fund_value": 9}))
    assert "fund_value" in finding(valuation, "life.unused").message
    assert "no expense_inflation" in finding(valuation, "life.assumptions").message
    assert "p has no mortality" in finding(valuation, "life.assumptions").message


@pytest.mark.parametrize(("term", "warns"), [(2, False), (3, True)])
def test_outliving_a_table_that_stops_short_is_named(term, warns):
    table = [{"table": "t", "age": age, "rate": 0.01} for age in (64, 65)]
    rows = one(TERM | {"mortality": "t"}, {"sum_assured": 1, "entry_age": 64, "term_years": term}, decrements=table)
    assert ("stops at age 65" in finding(valued(**rows), "life.assumptions").message) == warns
