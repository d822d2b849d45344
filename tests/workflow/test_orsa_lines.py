"""What follows the plan, where the plan does not give it."""

import pandas as pd

from solvcli.api.registry import regime_named
from solvcli.inputs.options import ReadOptions
from solvcli.workflow.orsa.roll import roll_forward
from solvcli.workflow.orsa.study import opening_result
from solvcli.workflow.scenarios.apply import Engine
from tests.helpers import SAMPLES, close, entity, frames, write_folder
from tests.workflow.insurers import changed, printed, refused, simple, table, values
from tests.workflow.test_orsa import arguments, plan

PLAN = "year line gross_written_premium ceded_premium claims_incurred claims_paid"
LINES = (
    "line segment gross_written_premium ceded_premium forecast_gross_premium forecast_ceded_premium net_earned_premium"
    " forecast_net_earned_premium gross_claim_reserves gross_premium_reserves reinsurance_recoverable"
    " premium_recoverable"
)


def rolled(folder, tables):
    engine = Engine(regime_named("scr"))
    return roll_forward(opening_result(engine, [write_folder(folder, tables)], ReadOptions()).data)


def eu(lines, *years):
    about = entity(reporting_currency="EUR", undertaking="nonlife", symmetric_adjustment="0%")
    tables = frames(SAMPLES / "solvency2-general")
    rest = {name: tables[name] for name in ("curves", "curve_parameters", "fx_rates")}
    given = ("default.type1", "operational", "nonlife.catastrophe", "nonlife.lapse")
    rest["supplied"] = table("figure value", *((figure, 0) for figure in given))
    return simple() | rest | {"entity": about, "lines": table(LINES, *lines), "plan": table(PLAN, *years)}


def test_dropping_reinsurance_raises_the_net_earned_premium_and_ends_the_ceded_premium_reserve(tmp_path):
    """Net premium doubles, from 2,000,000. The reinsurers' 600,000 of the premium reserve is used up."""
    line = ("motor", "other_motor", 4e6, 2e6, 4e6, 2e6, 1.9e6, 1.95e6, 4e6, 2e6, 1e6, 6e5)
    year = rolled(tmp_path, eu([line], (1, "motor", 4e6, 0, 3e6, 3e6)))
    names = ("net_earned_premium", "forecast_net_earned_premium", "reinsurance_recoverable", "premium_recoverable")
    assert [year.data["lines"][name][0] for name in names] == close([3.8e6, 3.9e6, 4e5, 0])
    assert sum(year.account.values()) == close(1e6 - 6e5) and year.data["assets"]["value"][4] == close(4e5)


def test_a_new_line_earns_what_it_writes_and_says_that_it_has_no_premium_reserve(tmp_path):
    old = ("motor", "other_motor", 4e6, 0, 4e6, 0, 4e6, 4e6, 4e6, 2e6, 1e6, 0)
    new = ("property", "fire_property", *[0] * 10)
    year = rolled(tmp_path, eu([old, new], (1, "motor", 4e6, 0, 0, 0), (1, "property", 3e6, 1e6, 0, 0)))
    assert [year.data["lines"][name][1] for name in ("net_earned_premium", "forecast_net_earned_premium")] == [2e6, 2e6]
    assert list(year.doubts) == ["plan.property.gross_premium_reserves"]


def test_rows_of_one_line_keep_their_own_reinsurance(tmp_path):
    ceded = ("motor", "motor_liability", 2e6, 1e6, 2e6, 1e6, 1e6, 1e6, 2e6, 1e6, 1e6, 0)
    kept = ("motor", "other_motor", 2e6, 0, 2e6, 0, 2e6, 2e6, 2e6, 1e6, 0, 0)
    lines = rolled(tmp_path, eu([ceded, kept], (1, "motor", 4e6, 1e6, 0, 0))).data["lines"]
    assert (lines["ceded_premium"].tolist(), lines["net_earned_premium"].tolist()) == ([1e6, 0], [1e6, 2e6])


def test_the_items_that_measure_a_life_book_grow_with_it(tmp_path):
    tables = frames(SAMPLES / "solvency2-life") | {"plan": table("year life_profit life_growth", (1, 0, "50%"))}
    items = table("item value", ("life_earned_premium", 2e8), ("prior_life_earned_premium", 1e8))
    tables["entity"] = pd.concat([tables["entity"], items]).drop_duplicates("item", keep="last")
    after = rolled(tmp_path, tables).data.entity
    assert (after["life_earned_premium"], after["prior_life_earned_premium"]) == (3e8, 2e8)


def test_a_limit_that_cannot_follow_the_plan_is_reported(tmp_path):
    tables = changed(simple(), "lines", "property", forecast_gross_premium=0, max_net_exposure=0) | {"plan": plan()}
    years = printed(*arguments(tmp_path, tables, year=3))["base"]["years"]
    assert "max_net_exposure stays at 0" in years["2027"]["warnings"]["plan.property.max_net_exposure"]


def test_a_scenario_keeps_the_shortfall_of_cash_of_its_own_year(tmp_path):
    found = printed(*arguments(tmp_path, simple() | {"plan": plan(dividend=7_000_000)}, year=2), exit_code=3)
    assert "liquidity" in found["scenarios"][0]["years"]["2028"]["breaches"]


def test_the_return_hands_over_which_assessment_is_due(tmp_path):
    cases = {
        "orsa": {},
        "osca": {"category": 5},
        "neither": {"category": 5, "pcr_sufficient_rationale": "Small."},
    }
    for due, items in cases.items():
        assert printed("pcr", write_folder(tmp_path / due, simple(**items)))["details"]["own_assessment"]["due"] == due
    notified = simple(category=5, assessment_notified="orsa")
    assert "The table plan is missing" in refused(*arguments(tmp_path, notified))


def test_a_linked_office_does_not_pay_for_the_growth_of_its_unit_funds(tmp_path):
    """Its reserves are worked out and not booked. Only the resilience reserve may move with the new assets."""
    tables = frames(SAMPLES / "linked-office") | {"plan": table("year life_profit life_growth", (1, 1e6, "10%"))}
    found = values(printed(*arguments(tmp_path, tables, year=1), "--regime", "reserves", "--exit-zero"))
    rise = {id: found[f"base.2010.{id}"] - found[f"base.2009.{id}"] for id in ("available_assets", "unit_funds")}
    assert rise["unit_funds"] == close(found["base.2009.unit_funds"] / 10)
    assert abs(rise["available_assets"] - 1e6) < found["base.2009.resilience"] / 10


def test_years_with_the_same_expenses_and_dividend_all_count(tmp_path):
    record = printed(*arguments(tmp_path, simple() | {"plan": plan()}, year=3))
    found = values(record)
    assert not [warning for warning in record["warnings"] if warning.startswith("input.")]
    assert [found[f"base.{year}.plan.dividend"] for year in (2027, 2028, 2029)] == [-100_000] * 3
