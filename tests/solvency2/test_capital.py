"""Premium and reserve risk, tax, the MCR, own funds and the balance sheet."""

import math

import pytest

from tests.helpers import close
from tests.solvency2.builders import LIFE_ITEMS, NO_CATASTROPHE, flat, line, refusal, scr, warnings

ELSEWHERE = NO_CATASTROPHE | {"market": 0, "default": 0}


def test_premium_volume():
    more = {"forecast_net_earned_premium": 120, "later_premium": 10, "later_premium_multi_year": 100}
    run = scr(None, None, ELSEWHERE, lines=[line("fire_property", 100, **more), line("fire_property", 0, -50)])
    assert run["nonlife.premium_reserve"] == close(3 * 0.08 * 0.8 * 160)  # a negative reserve counts as nil


@pytest.mark.parametrize(
    ("segment", "second", "factor"),
    [("assistance", "oceania", 0.5), ("assistance", "", 1), ("np_marine", "oceania", 1)],
)
def test_geography(segment, second, factor):
    run = scr(None, None, ELSEWHERE, lines=[line(segment, 100, region="western_us"), line(segment, 100, region=second)])
    assert run[f"nonlife.premium_reserve.{segment}.volume"] == close(200 * (0.75 + 0.25 * factor))


GUERNSEY_LINE = {
    "gross_written_premium": 100,
    "ceded_premium": 20,
    "forecast_gross_premium": 70,
    "gross_claim_reserves": 0,
    "gross_premium_reserves": 0,
    "prior_gross_earned_premium": 100,
}


def test_a_guernsey_line_serves_where_its_segment_is_plain():
    run = scr(None, None, ELSEWHERE, lines=[GUERNSEY_LINE | {"line": "Property"}])
    assert run["nonlife.premium_reserve.fire_property"] == close(3 * 0.064 * 80)
    assert "lines.net_earned_premium" in warnings(run)
    assert "segment is missing" in refusal(None, None, ELSEWHERE, lines=[GUERNSEY_LINE | {"line": "Motor"}])


def test_catastrophe_and_lapse_are_never_nil_by_default():
    said = refusal(lines=[line("assistance", 1), line("medical_expense", 1)])
    ids = ("nonlife.catastrophe", "nonlife.lapse", "health.catastrophe", "health.nslt.lapse", "market", "default")
    assert all(f"figure {id} in the table supplied" in said for id in ids)
    assert scr(None, None, {"bscr": 10}, lines=[line("assistance", 1)])["scr"] == 10


@pytest.mark.parametrize(("ruleset", "cost"), [("eu-2015", 0.06), ("eu-2027", 0.0475)])
def test_a_general_insurer_from_end_to_end(ruleset, cost):
    run = scr(
        ruleset,
        {"foreseeable_dividends": 30, "own_shares": 20},
        NO_CATASTROPHE | {"market": 0},
        lines=[line("other_motor", reserve=1000, gross_written_premium=400)],
        assets="class,value,eu_treatment\nother_asset,2000,\nother_asset,60,deferred_tax\nintangible,99,no_value\nuncalled_capital,500,",
        liabilities="class,value,modified_duration\ntechnical_provision,1000,4\nsubordinated_loan,70,9\nsurplus_funds,5,\ncontingent,10,",
        own_funds="tier,amount,kind\n1,300,share_capital\n2,70,",
    )
    assert [run["scr"], run["mcr.linear"]] == close([240 + 30, 0.075 * 1400])
    taper = (lambda t: max(0.96**t, 0.5)) if ruleset == "eu-2027" else (lambda t: 1)
    margin = cost * sum(270 * 0.75**t * taper(t) / 1.03 ** (t + 1) for t in range(150))
    excess = 2060 - 1000 - margin - 70 - 10
    assert [run["risk_margin"], run["balance_sheet.excess"]] == close([margin, excess])
    assert run["own_funds.reconciliation_reserve"] == close(excess - 50 - 300 - 60)
    assert run["own_funds.scr"] == close(excess - 50 - 60 + 70 + 0.15 * 270)
    assert run["own_funds.mcr"] == close(excess - 50 - 60 + 0.2 * 105)


def test_a_composite_has_two_risk_margins_and_two_floors():
    tables = {
        "lines": [line("other_motor", reserve=1000)],
        "assets": "class,value\nother_asset,9000",
        "products": "product,type,mortality\nP,term,0",
        "policies": "product,sum_assured,term_years\nP,100000,1",
        "curves": flat(0),
    }
    items, supplied = LIFE_ITEMS | {"mcr_absolute_floor": None}, NO_CATASTROPHE | {"market": 0, "operational": 39}
    assert "business is missing" in refusal(
        None, items, supplied, liabilities="class,value\ntechnical_provision,1000", **tables
    )
    run = scr(
        None,
        items,
        supplied,
        liabilities="class,value,modified_duration,business\ntechnical_provision,1000,1,general",
        **tables,
    )
    assert run["bscr"] == close(math.hypot(150, 240))
    assert [run["risk_margin.life"], run["risk_margin.nonlife"]] == close([0.06 * (150 + 15), 0.06 * (240 + 24)])
    assert run["mcr"] == 6_700_000


@pytest.mark.parametrize(("profits", "relief"), [(None, 30), (400, 30 + 80), (5000, 0.2 * 900)])
def test_deferred_tax_absorbs_only_what_is_supported(profits, relief):
    run = scr(
        None,
        {"tax_rate": "20%", "future_profits": profits, "capital_add_on": 7},
        {"bscr": 1000, "adjustment.provisions": -150, "operational": 50},
        assets="class,value,eu_treatment\nother_asset,10,deferred_tax",
        liabilities="class,value,deferred_tax\nother_liability,40,yes",
    )
    assert [run["adjustment.tax"], run["scr"]] == close([-relief, 907 - relief])


def test_intangibles_are_added_outside_the_root():
    run = scr(None, None, {"market": 30}, assets="class,value\nintangible,50")
    assert [run["bscr"], run["bscr.diversification"]] == close([70, 0])
    assert "assets.intangible" in warnings(run)


@pytest.mark.parametrize(("linear", "floor", "mcr"), [(100, 0, 250), (300, 0, 300), (900, 0, 450), (900, 500, 500)])
def test_the_mcr_corridor_and_floor(linear, floor, mcr):
    assert scr(None, {"mcr_absolute_floor": floor}, {"scr": 1000, "mcr.linear": linear})["mcr"] == mcr


@pytest.mark.parametrize(
    ("items", "floor"),
    [
        ({"undertaking": "captive_reinsurer"}, 1.3e6),
        ({"undertaking": "life", "valuation_date": "2021-12-31"}, 3.7e6),
        ({"undertaking": "reinsurer", "reporting_currency": "GBP"}, 3.9e6 * 0.85),
    ],
)
def test_the_absolute_floor(items, floor):
    rates = "currency,rate\nEUR,0.85" if "reporting_currency" in items else None
    run = scr(None, items | {"mcr_absolute_floor": None}, {"scr": 1}, fx_rates=rates)
    assert run["mcr"] == close(floor)


@pytest.mark.parametrize(
    ("ruleset", "tiers", "for_scr", "for_mcr"),
    [
        ("eu-2015", (1000, 0, 100, 400), 1000 + 100 + 150, 1080),  # the 15% cap on tier 3
        ("eu-2015", (1000, 0, 450, 400), 1500, 1080),  # tier 2 fills the half first
        ("eu-2015", (800, 250, 0, 0), 800 + 200 + 50, 1050),  # the restricted excess drops to tier 2
        ("eu-2015", (400, 900, 0, 0), 400 + 100 + 500, 580),
        ("eu-2015", (-100, 50, 0, 0), -50, -50),
        ("qis5-draft", (1000, 0, 450, 100), 1000 + 350 + 100, 1080),
    ],
)
def test_tier_limits(ruleset, tiers, for_scr, for_mcr):
    run = scr(
        ruleset, None, {"scr": 1000, "mcr": 400}, own_funds={"tier": ["1", "1_restricted", "2", "3"], "amount": tiers}
    )
    assert [run["own_funds.scr"], run["own_funds.mcr"], run["ratio.scr"]] == close([for_scr, for_mcr, for_scr / 1000])
    assert run.breached == (for_scr < 1000)


def test_ancillary_funds_and_own_shares():
    run = scr(
        None, {"own_shares": 100}, {"scr": 1000, "mcr": 400}, own_funds="tier,amount,ancillary\n1,900,\n2,300,yes"
    )
    assert [run["own_funds.scr"], run["own_funds.mcr"]] == [1100, 800]
    assert "supplied.only" in warnings(run)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"supplied": {"bscr": 9, "adjustment.tax": 5}}, "Change its sign"),
        ({"supplied": {"bscr": 1, "adjustment.tax": -5}}, "would be negative"),
        ({"supplied": {"market.equty": 5}}, 'Did you mean "market.equity"'),
        ({"supplied": {"best_estimate": 5}}, "only a total"),
        ({"own_funds": "tier,amount,ancillary\n1,5,yes"}, "tier 2 or 3"),
        ({"own_funds": "tier,amount,kind\n2,5,subordinated_liabilities", "assets": "class,value\ncash,9"}, "E815"),
        ({"assets": "class,value,eu_treatment\ncash,9,type1_equity"}, "can be treated as"),
        ({"assets": "class,value\nloan,9"}, "modified_duration is missing"),
        ({"assets": "class,value,modified_duration\nloan,9,2", "curves": None}, "figure market.interest"),
        ({"assets": "class,value,cell\ncash,9,A\ncash,9,B"}, "ring-fenced"),
        ({"assets": "class,value\ncash,9", "stress_results": "stress,asset_change\nequity,1"}, "no stress"),
    ],
)
def test_refusals(given, words):
    assert words in refusal(**given)


def test_a_supplied_module_needs_no_lines_but_leaves_no_other_risk_at_nil():
    tables = {
        "assets": "class,value\nother_asset,5000",
        "liabilities": "class,value,modified_duration\ntechnical_provision,1000,0",
    }
    said = refusal(None, None, {"nonlife": 200}, **tables)
    assert "figure operational.premiums in" in said and "figure mcr.nonlife in" in said
    run = scr(None, None, {"nonlife": 200, "operational.premiums": 10, "mcr.nonlife": 80}, **tables)
    assert [run["scr"], run["mcr"]] == close([230, 80])
    assert run["own_funds.scr"] == close(4000 - 0.06 * 230 / 1.03)
    assert "figure operational in" in refusal(None, None, {"life": 5}, assets=tables["assets"])


def test_stresses_that_may_be_guernseys_are_not_taken_silently():
    tables = {"assets": "class,value\nother_asset,5", "stress_results": "stress,asset_change\nproperty,-1"}
    assert "stress.others" in warnings(scr(None, {"category": 3}, **tables))
