"""Life risk, provisions and loss absorption. Projections are yearly, so that they can be done by hand."""

import math

import pytest

from tests.helpers import close
from tests.solvency2.builders import LIFE_ITEMS, flat, refusal, root, scr, warnings

STRESSES = (
    "mortality",
    "longevity",
    "disability",
    "expense",
    "revision",
    "lapse_up",
    "lapse_down",
    "lapse_mass",
    "catastrophe",
)
NO_MCR = {"capital_at_risk": 0, "guaranteed_benefits": 0}
LINKED_ITEMS = dict.fromkeys(("linked_earned_premium", "prior_linked_earned_premium", "linked_expenses"), 0)


def life(product, policy, ruleset=None, items=None, rate=0.0, supplied=None, **tables):
    supplied = ({} if "assets" in tables else {"market": 0, "default": 0}) | (supplied or {})
    tables |= {
        "products": [{"product": "P", **product}],
        "policies": [{"product": "P", **policy}],
        "curves": flat(rate),
    }
    if ruleset == "qis5-draft":
        tables["products"][0].setdefault("illiquidity", "none")
    return scr(ruleset, LIFE_ITEMS | LINKED_ITEMS | {"capital_at_risk": 0} | (items or {}), supplied, **tables)


TERM = {"type": "term", "mortality": 0.01}
COVER = {"sum_assured": 1000, "term_years": 1}
ANNUITY, INCOME = {"type": "annuity", "mortality": 0.1}, {"annuity": 100, "term_years": 2}


def test_mortality_catastrophe_and_expenses():
    run = life(TERM | {"expense": 20}, COVER)
    assert [run[f"life.{risk}"] for risk in ("mortality", "catastrophe", "expense", "longevity")] == close(
        [1.5, 1.5, 2, 0]
    )
    assert run["life"] == close(math.sqrt(1.5**2 * 2 + 4 + 2 * 0.25 * (2.25 + 3 + 3)))
    longer = life(TERM | {"expense": 20}, COVER | {"term_years": 2}, items={"expense_inflation": 0.02})
    assert longer["life.expense"] == close(22 * (1 + 0.99 * 1.03) - 20 * (1 + 0.99 * 1.02))


@pytest.mark.parametrize(("ruleset", "fall"), [("eu-2015", 0.2), ("qis5-draft", 0.25)])
def test_longevity_and_revision(ruleset, fall):
    run = life(ANNUITY, INCOME, ruleset)
    assert [run["life.longevity"], run["life.mortality"], run["life.revision"]] == close([10 * fall, 0, 0])
    assert life(ANNUITY | {"revisable": "yes"}, INCOME, ruleset)["life.revision"] == close(0.03 * 190)


@pytest.mark.parametrize(("ruleset", "first"), [("eu-2015", 1.35), ("qis5-draft", 1.5)])
def test_disability(ruleset, first):
    run = life({"type": "critical_illness", "mortality": 0, "morbidity": 0.1}, COVER | {"term_years": 2}, ruleset)
    assert run["life.disability"] == close(1000 * (0.1 * first + (1 - 0.1 * first) * 0.125) - 190)
    assert "life.health" in warnings(run)


def test_recovery_falls():
    product = {"type": "income_protection", "mortality": 0, "morbidity": 0, "recovery": 0.5}
    assert life(product, INCOME | {"in_claim": "yes"})["life.disability"] == close(10)


@pytest.mark.parametrize(
    ("ruleset", "flags", "mass"),
    [
        ("eu-2015", {"retail": "no"}, 0.4),
        ("eu-2015", {"group_pension": "yes"}, 0.7),
        ("qis5-draft", {}, 0.3),
        ("qis5-draft", {"retail": "no"}, 0.7),
    ],
)
def test_lapse(ruleset, flags, mass):
    run = life(
        {"type": "term", "mortality": 0, "lapse": 0.2, **flags},
        {"sum_assured": 0, "premium": 100, "term_years": 2},
        ruleset,
    )
    assert [run["stress.lapse_up"], run["stress.lapse_down"], run["life.lapse"]] == close([10, 0, mass * 180])


def test_lapses_fall_by_at_most_twenty_points():
    run = life({"type": "term", "mortality": 0, "lapse": 0.6, "expense": 100}, {"sum_assured": 0, "term_years": 2})
    assert run["life.lapse"] == close(20)


def test_a_contract_boundary_ends_the_cover():
    policy = COVER | {"premium": 30, "term_years": 10, "months_in_force": 24, "boundary_years": 2}
    assert life(TERM, policy)["best_estimate"] == close(-20 * 1.99)
    with pytest.raises(Exception, match="E806"):
        life({"type": "endowment", "mortality": 0}, policy)


def test_unit_funds_fall_with_their_assets_and_only_the_charges_are_lost():
    product = {"type": "unit_linked", "mortality": 0, "management_charge": 0.01}
    assets = "class,value,country,linked\nlisted_equity,1000,DE,yes"
    run = life(product, {"fund_value": 1000, "term_years": 1}, items={"linked_expenses": 8}, assets=assets)
    assert [run["best_estimate"], run["market.equity"], run["market.concentration"]] == close([990, 3.9, 0])
    assert [run["operational"], run["mcr.life"]] == close([2, 0.007 * 990 + 0.0007 * 10])


@pytest.mark.parametrize(("ruleset", "cost", "taper"), [("eu-2015", 0.06, 1), ("eu-2027", 0.0475, 0.96)])
def test_risk_margin(ruleset, cost, taper):
    run = life(
        {"type": "term", "mortality": 0, "lapse": 0.2},
        {"sum_assured": 0, "premium": 100, "term_years": 2},
        ruleset,
        rate=0.03,
        supplied={"life.catastrophe": 0},
    )
    first = 0.4 * (100 + 80 / 1.03)  # mass lapse, which runs off with the policies in force
    assert run["risk_margin"] == close(cost * (first / 1.03 + taper * 0.8 * first / 1.03**2))


@pytest.mark.parametrize(("curve", "share"), [("full", 1), ("half", 0.5), ("", 0.5), ("none", 0)])
@pytest.mark.parametrize(("year", "premium"), [(15, 0.0053), (17, 0.0053 * 0.6), (20, 0)])
def test_illiquidity_curves(curve, share, year, premium):
    policy = {"annuity": 100, "deferred_years": year, "term_years": year + 1}
    run = life({"type": "annuity", "mortality": 0, "illiquidity": curve}, policy, "qis5-draft", rate=0.03)
    assert run["best_estimate"] == close(100 / (1.03 + share * premium) ** year)


def test_the_transitional_rate_is_shown_beside_the_full_curve():
    run = life(ANNUITY | {"transitional_rate": 0.05}, INCOME, "qis5-draft", rate=0.03)
    assert run["best_estimate"] == run["best_estimate.transitional"] == close(100 + 90 / 1.05)
    assert run["best_estimate.full_curve"] == close(100 + 90 / 1.0353)
    segments = {id: value for id, value in run.figures.items() if ".segments." in id}
    assert len(segments) == 16
    assert segments["best_estimate.segments.other.survival"] == sum(segments.values()) == run["best_estimate"]


def test_qis5_charges_growth_in_premiums_and_provisions():
    items = {"life_earned_premium": 50, "prior_life_earned_premium": 40, "prior_life_provisions": 100}
    run = life(ANNUITY, INCOME, "qis5-draft", items)
    assert [run["operational.premiums"], run["operational.provisions"]] == close([0.04 * 56, 0.0045 * (190 + 80)])
    assert run["operational"] == close(0.3 * run["bscr"])


def modelled(rows, items=None, supplied=None):
    """An office whose provisions and stresses come from its own model."""
    results = [{"stress": name, "liability_change": 0} for name in STRESSES] + rows
    tables = {
        "assets": "class,value,counterparty\nother_asset,5000,",
        "liabilities": "class,value,modified_duration\ntechnical_provision,1000,0",
    }
    return scr(None, LIFE_ITEMS | NO_MCR | (items or {}), supplied, stress_results=results, **tables)


@pytest.mark.parametrize(("benefits", "adjustment"), [(500, -40), (25, -25)])
def test_discretionary_benefits_absorb_up_to_their_value(benefits, adjustment):
    rows = [
        {"stress": "lapse_up", "liability_change": 100, "discretionary_change": -70},
        {"stress": "lapse_mass", "liability_change": 90, "discretionary_change": -40},
    ]
    run = modelled(rows, {"discretionary_benefits": benefits, "guaranteed_benefits": 400})
    assert [run["life.lapse"], run["life.lapse.net"]] == [90, 50]  # the worse net scenario counts
    assert run["adjustment.provisions"] == close(adjustment)
    assert run["mcr.life"] == close(0.037 * 400 - 0.052 * benefits + 0.021 * (600 - benefits))


def test_the_net_charge_picks_the_interest_direction():
    rows = [
        {"stress": "interest_up", "liability_change": 100, "discretionary_change": -90},
        {"stress": "interest_down", "liability_change": 30},
        {"stress": "property", "asset_change": -40},
    ]
    assert modelled(rows, {"discretionary_benefits": 500})["market"] == close(root(30, 40, 0.5))


def test_the_gross_charge_holds_future_bonus_constant():
    run = life(
        {"type": "with_profits", "mortality": 0, "lapse": 0, "bonus_rate": 0.1}, COVER | {"surrender_value": 1200}
    )
    assert run["best_estimate.discretionary"] == close(100)
    assert [run["life.lapse"], run["life.lapse.net"], run["adjustment.provisions"]] == close([80, 40, -40])


def test_an_unmeasured_life_risk_is_refused_by_name():
    tables = {"assets": "class,value\ncash,5", "liabilities": "class,value\ntechnical_provision,1"}
    said = refusal(
        None, LIFE_ITEMS, {"life.expense": 3}, stress_results="stress,liability_change\nmortality,1", **tables
    )
    assert all(f"figure {id} in" in said for id in ("life.longevity", "life.lapse", "market.interest", "risk_margin"))
    assert "life.mortality" not in said and "life.expense" not in said
    flows = refusal(None, LIFE_ITEMS, cash_flows="time,amount\n1,5", curves=flat(0.03))
    assert all(f"figure {id} in" in flows for id in ("life.mortality", "market", "default"))
    with pytest.raises(Exception, match="figure health.slt in"):
        life(ANNUITY | {"eu_module": "health"}, INCOME)
    with pytest.raises(Exception, match="figure default.type1 in"):
        life(ANNUITY | {"reinsured_share": 0.5}, INCOME, assets="class,value\ncash,5")
