"""Life treaties, from cash flows and from the projection."""

from dataclasses import replace

import pandas as pd
import pytest

from solvcli.api import runner
from solvcli.inputs.options import ReadOptions
from solvcli.regimes.base import Companion
from solvcli.regimes.risk_transfer.regime import REGIME
from tests.helpers import close
from tests.risk_transfer.treaty_runs import inputs, of, refusals, run, status

WEIGHTS = pd.DataFrame({"model": "m", "scenario": ["Base", "Pandemic"], "probability": [0.9, 0.1]})
FLOWS = pd.DataFrame(
    [
        ("m", scenario, year, time, premium, claims, commission)
        for scenario, first in (("Base", 60), ("Pandemic", 300))
        for year, time, premium, claims, commission in (
            (1, 0, 100, None, 10),
            (1, 1, None, first, None),
            (2, 1, 100, None, None),
            (2, 2, None, 70, None),
        )
    ],
    columns=["model", "scenario", "year", "time", "premium", "claims", "commission"],
)
PREMIUM, PANDEMIC = 100 + 100 / 1.1, 10 + 300 / 1.1 + 70 / 1.21


def life(flows=FLOWS, weights=WEIGHTS, **terms):
    return run({"discount_rate": 0.1} | terms, scenarios=weights, scenario_cash_flows=flows)


def test_cash_flows_are_discounted_and_shared():
    figures = of(life(share=0.5))
    assert figures["erd"] == close(0.1 * (PANDEMIC / PREMIUM - 1))
    assert figures["max_profit"] == close(0.5 * (PREMIUM - 10 - 60 / 1.1 - 70 / 1.21))


def test_yearly_terms_follow_the_years_of_account_or_else_the_lifetime():
    assert of(life(loss_ratio_cap=1.5))["max_loss"] == close(10 + 150 / 1.1 + 70 / 1.21 - PREMIUM)
    lifetime = life(FLOWS.drop(columns="year"), loss_ratio_cap=1.5)
    assert of(lifetime)["max_loss"] == close(10 + 300 / 370 * (PANDEMIC - 10) - PREMIUM)
    assert any("whole lifetime" in said for said in lifetime.to_dict()["defaults"])
    refund = of(life(profit_commission=0.5, loss_carry_forward="yes"))["pv.profit_commission"]
    assert refund == close(0.9 * (15 / 1.1 + 15 / 1.21))


def test_funds_withheld_and_a_stop_loss_on_life_cash_flows():
    base = ((90 * 1.02 + 40) * 1.02 - 70) / 1.21
    assert of(life(funds_withheld=1, funds_withheld_rate=0.02))["max_profit"] == close(base)
    stop_loss = of(life(type="stop_loss", premium=20, attachment_ratio=1.2, limit=100))
    assert stop_loss["pv.losses"] == close(0.1 * 100 / 1.1)
    assert stop_loss["pv.premium"] == close(20 + 20 / 1.1)


def test_the_projection_under_weighted_scenarios():
    products = pd.DataFrame([{"product": "p", "type": "term", "mortality": 0.01, "expense": 50}])
    policy = {"product": "p", "term_years": 2, "sum_assured": 10_000, "premium": 120, "premium_frequency": 1}
    policies = pd.DataFrame([policy | {"treaty": "t"}, policy | {"treaty": "other", "sum_assured": 1e6}])
    weights = WEIGHTS.assign(mortality_factor=[1, 3])
    tables = {"scenarios": weights, "products": products, "policies": policies}
    figures = of(run({"discount_rate": 0.1, "ceding_commission": 0.1}, {"steps_per_year": 1}, **tables))
    premium, claims = 120 + 120 * 0.97 / 1.1, 300 / 1.1 + 300 * 0.97 / 1.21
    assert figures["erd"] == close(0.1 * (claims - 0.9 * premium) / premium)
    first_year = of(run({"discount_rate": 0.1, "years": 1}, {"steps_per_year": 1}, **tables))
    assert first_year["max_loss"] == close(300 / 1.1 - 120)


def test_investment_risk_is_left_out_and_said_so():
    result = life(weights=WEIGHTS.assign(investment_result=[0, -50]))
    assert result["treaties.t.max_loss"] == close(PANDEMIC - PREMIUM)
    assert status(result, "treaties.t.investment_risk") == "warning"


def test_inside_another_return_investment_risk_counts_and_nothing_fails():
    host = replace(
        REGIME,
        prepare=lambda calc: None,
        calculate=lambda calc, prepared, handed: handed["inner"].presentation,
        companions=lambda data: (Companion("risk-transfer", "inner", "Risk transfer"),),
    )
    weights = WEIGHTS.assign(probability=[0.999, 0.001], investment_result=[None, -50])
    tables = inputs(
        [{"discount_rate": 0.1}, {"treaty": "u", "model": None}], scenarios=weights, scenario_cash_flows=FLOWS
    )
    result = runner.run(host, [tables], ReadOptions())
    assert result.figures["inner.treaties.t.max_loss"].value == close(PANDEMIC - PREMIUM + 50)
    statuses = {check.code: check.status.value for check in result.checks}
    assert (statuses["inner.treaties.t.erd_test"], statuses["inner.treaties.u.erd_test"]) == ("warning", "not run")
    assert not result.breached


def test_years_of_account_after_the_cover_are_left_out():
    assert of(life(years=1))["max_loss"] == close(10 + 300 / 1.1 - 100)
    assert of(life(years=1, type="stop_loss", premium=20, attachment=50))["pv.premium"] == close(20)


def test_a_stop_loss_is_paid_for_in_a_year_without_cash_flows():
    figures = of(life(FLOWS[FLOWS["year"] == 2], type="stop_loss", premium=20, attachment=50))
    assert (figures["pv.premium"], figures["pv.losses"]) == close((20 + 20 / 1.1, 20 / 1.21))


def test_a_stop_loss_takes_its_ratios_of_subject_premium_where_that_is_given():
    figures = of(life(type="stop_loss", premium=20, attachment_ratio=1.2, subject_premium=200))
    assert figures["pv.losses"] == close(0.1 * (300 - 240) / 1.1)


def test_a_cap_in_a_year_without_premium_is_warned_of():
    single = FLOWS.assign(premium=[200, None, None, None] * 2)
    assert status(life(single, loss_ratio_cap=2), "treaties.t.ratios") == "warning"


STOP_LOSS = {"type": "stop_loss", "premium": 20, "attachment_ratio": 1.2}


@pytest.mark.parametrize(
    ("flows", "terms", "words"),
    [
        (FLOWS.drop(columns="premium"), STOP_LOSS, "subject_premium"),
        (FLOWS.drop(columns="year"), STOP_LOSS | {"years": 2}, "year by year"),
        (FLOWS, {"years": 3}, "covers only 2"),
        (FLOWS.assign(year=FLOWS["year"] + 25), {}, "before its year of account"),
    ],
)
def test_cash_flows_that_do_not_fit_the_treaty(flows, terms, words):
    problems = refusals({"discount_rate": 0.1} | terms, scenarios=WEIGHTS, scenario_cash_flows=flows)
    assert words in problems[0].message
