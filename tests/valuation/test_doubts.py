"""Inputs that can be valued but were probably not meant, and figures at the edges. Interest is a flat 4%."""

import pytest
from pytest import approx

from solvcli.valuation.stress import RateChange, Stress, parallel
from tests.valuation.books import V, best_estimate, finding, loss, one, valued

DEATHS = Stress("mortality", rates=(RateChange("mortality", 1.5),), only_adverse=True)
TERM = {"type": "term", "mortality": 0.1}, {"sum_assured": 1000, "term_years": 1, "premium": 0, "months_in_force": 0}
ANNUITY = {"type": "annuity", "mortality": 0.1}, {"annuity": 100}
LINKED = {"type": "unit_linked", "mortality": 0.1}, {"fund_value": 100}
ENDOWMENT = {"type": "endowment", "mortality": 0.1}, {"sum_assured": 1000, "term_years": 2, "months_in_force": 0}
OLD_AGE = [{"table": "q", "age": 99, "rate": 0.5}]
FROM_ONE = [{"table": "q", "duration": 1, "rate": 0.05}, {"table": "q", "rate": 0.1}]


def test_a_stress_s_own_rows_are_not_inflated_again():
    base = {"time": 2, "amount": 100, "index_linked": "yes"}
    real = Stress("real", inflation=0.01)
    assert loss(real, cash_flows=[base]) == approx(100 / 1.03**2 - 100 * V**2)
    assert loss(real, cash_flows=[base, base | {"amount": 102, "stress": "real"}]) == approx(2 * V**2)


def test_a_policy_that_reaches_its_term_today_has_no_cover_and_cannot_lapse():
    product, policy = TERM
    policy = policy | {"surrender_value": 500, "medical_benefit": 10}
    events = Stress("accident", accident={"death": 0.5, "medical_benefit": 0.1}), Stress("mass", mass_lapse=0.4)
    ending = valued(*events, **one(product, policy | {"months_in_force": 12})).total
    assert [effect.loss for effect in ending.effects.values()] == [0, 0]
    assert ending.best_estimate.capital_at_risk == 0
    running = valued(*events, **one(product, policy)).total
    assert [effect.loss for effect in running.effects.values()] == approx(
        [0.5 * (1000 - 100 * V) + 1, 0.4 * (500 - 100 * V)]
    )


def test_a_table_called_1_is_not_a_rate_of_100_percent():
    product, policy = TERM
    tables = [{"table": "1", "rate": 0.02}, {"table": "2", "rate": 0.03}]
    assert best_estimate(product | {"mortality": "1"}, policy, decrements=tables) == approx(20 * V)
    assert best_estimate(product | {"mortality": "1"}, policy) == approx(1000 * V)


@pytest.mark.parametrize(
    ("code", "plain", "product", "policy", "more", "words"),
    [
        ("plausible", LINKED, {"management_charge": 0.75}, {}, {}, "management_charge is as high as 75%"),
        ("plausible", ANNUITY, {}, {"escalation": 1, "term_years": 9}, {}, "escalation is as high as 100%"),
        ("plausible", TERM, {}, {}, {"curves": [{"term": 1, "rate": 0.5}]}, "rate is as high as 50%"),
        ("plausible", TERM, {}, {}, {"items": {"expense_inflation": 1}}, "expense_inflation is 100%"),
        ("plausible", ANNUITY, {}, {"premium": 2000}, {}, "purchase price"),
        ("plausible", ANNUITY, {"mortality": "q"}, {"entry_age": 100}, {"decrements": OLD_AGE}, "die at once"),
        ("assumptions", TERM, {"mortality": "q"}, {}, {"decrements": FROM_ONE}, "counts durations from 1"),
        ("assumptions", TERM, {}, {"term_years": None}, {}, "runs for life"),
        ("assumptions", TERM, {}, {"premium": None}, {}, "paid up"),
        ("assumptions", ENDOWMENT, {"lapse": 0.1}, {}, {}, "forfeited"),
    ],
)
def test_a_probable_slip_warns(code, plain, product, policy, more, words):
    assert finding(valued(**one(*plain)), f"life.{code}").passed
    found = finding(valued(**one(plain[0] | product, plain[1] | policy, **more)), f"life.{code}")
    assert found.passed is False and words in found.message


def test_a_book_with_terms_but_no_time_in_force_warns():
    policy = {"sum_assured": 1000, "term_years": 1, "premium": 0}
    assert "valued as new" in finding(valued(**one(TERM[0], policy)), "life.assumptions").message
    assert best_estimate(TERM[0], policy | {"Duration (months)": 12}) == 0


@pytest.mark.parametrize(
    ("word", "instalments"), [("Monthly", 12), ("Quarterly", 4), ("half-yearly", 2), ("ANNUAL", 1)]
)
def test_a_frequency_may_be_a_word(word, instalments):
    policy = TERM[1] | {"premium": 120, "premium_frequency": word}
    value = best_estimate({"type": "term", "mortality": 0}, policy, items={"steps_per_year": "monthly"})
    assert value == approx(-sum(120 / instalments * V ** (k / instalments) for k in range(instalments)))


def test_a_missing_start_date_among_others_warns():
    rows = one(TERM[0], TERM[1] | {"term_years": 10, "months_in_force": None})
    rows["policies"].append(rows["policies"][0] | {"id": "2", "start_date": "2024-01-01"})
    assert "valued as new: 1 row" in finding(valued(**rows), "life.assumptions").message


@pytest.mark.parametrize(
    ("home", "dollars", "words"),
    [(110, 110, None), (110, None, "no rows for USD"), (10, 10, "totals, not changes"), (87, 87, "a gain of 25 ")],
)
def test_stress_rows_that_cannot_replace_the_base_warn(home, dollars, words):
    base = [{"time": 1, "amount": 100}, {"time": 1, "amount": 100, "currency": "USD"}]
    own = [row | {"amount": x, "stress": "mortality"} for row, x in zip(base, (home, dollars), strict=True) if x]
    found = finding(valued(DEATHS, **one(*TERM, cash_flows=base + own)), "life.cash_flows")
    assert found.passed if words is None else (found.passed is False and words in found.message)


def test_a_foreign_bond_shocked_by_the_home_curve_warns():
    def codes(stress, **curve):
        bond = {"class": "government_bond", "value": 100, "modified_duration": 5, "currency": "JPY"}
        valuation = valued(stress, assets=[bond], curves=[{"term": 1, "rate": 0.04} | curve])
        return [each.code for each in valuation.findings if each.passed is False]

    halved = Stress("s", shift=lambda terms, spot, currency: -spot / 2, shift_is_relative=True)
    assert codes(halved, currency="GBP") == ["life.curves"]
    assert codes(halved) == codes(Stress("s", shift=parallel(0.01)), currency="GBP") == []
