"""Aggregation, the add-on, materiality, the guarantee fund and the internal model."""

from math import hypot, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.finite.books import MARGIN, asset, check, losses, policies, refused, run, status
from tests.helpers import close

ALL = ("A", "B", "C_up", "D1", "D2", "D3", "D4", "E", "F", "G", "H", "I", "J_up", "K_up")


def test_both_readings_of_the_formula():
    results = losses(A=300, D4=400, E=100)
    ordered, once = sqrt(260_000 - 2 * 0.5 * 120_000), sqrt(260_000 - 0.5 * 120_000)
    default, other = run(stress_results=results), run({"correlation_terms": "pairs_once"}, stress_results=results)
    assert (default["capital"], default["capital.pairs_once"]) == close((ordered, once))
    assert (other["capital"], other["capital.ordered_pairs"]) == close((once, ordered))
    assert status(default, "capital.other_reading") == "warning"
    assert status(other, "capital.other_reading") == "passed"


def test_the_second_row_headed_grade_1_is_grade_3():
    assert run(stress_results=losses(D1=30, D3=40))["capital"] == close(sqrt(2500 + 2 * 0.4 * 1200))


def test_own_correlations_replace_only_their_pairs():
    own = [{"first": "J", "second": "A", "correlation": "25%"}, {"first": "B", "second": "A", "correlation": 0.2}]
    result = run({"correlations_letter": "FR/1"}, correlations=own, stress_results=losses(A=10, B=20, C_up=30, J_up=40))
    cross = 0.25 * 10 * 40 + 0.2 * 10 * 20 - 0.1 * 10 * 30 + 0.3 * 20 * 30
    assert result["capital"] == close(sqrt(3000 + 2 * cross))


@pytest.mark.parametrize(("by", "prefix"), [("treaty", "treaties"), ("subset", "subsets")])
def test_stresses_net_within_a_unit_and_units_add(by, prefix):
    products = [
        {"product": "t", "type": "term", "mortality": 0.01},
        {"product": "a", "type": "annuity", "mortality": 0.01},
    ]
    book = [
        {"product": "t", "term_years": 1, "sum_assured": 3000, by: "Death cover"},
        {"product": "a", "term_years": 2, "annuity": 1000, by: "Pensions"},
    ]
    assets = [asset("property", 100, **{by: "Pensions"}), asset("listed_equity", 10)]
    whole, split = (policies(products, book, {"aggregation": level}, assets=assets) for level in ("portfolio", by))
    # For each 1,000 paid on death, E costs 3, F saves 0.25 and G costs 1. C is on the 30 and the 990 paid in a year.
    c_death, c_pensions = (paid * (1 / 0.985 - 1) for paid in (30, 990))
    c = c_death + c_pensions
    assert whole["capital"] == close(
        sqrt(6**2 + 2**2 + 30**2 + 4**2 + c**2 + 2 * (0.1 * 120 + 0.3 * 30 * c - 0.1 * 4 * c))
    )
    death, pensions = hypot(9, 3, c_death), sqrt(0.25**2 + 30**2 + c_pensions**2 + 2 * 0.3 * 30 * c_pensions)
    assert split[f"{prefix}.death_cover.capital"] == close(death)
    assert split[f"{prefix}.pensions.capital"] == close(pensions)
    assert split["unallocated.capital"] == close(4)
    assert split["required_margin"] == close(death + pensions + 4)
    assert (split["stress.E"], split["capital.E"]) == close((6, 9))


COVERING = [asset("cash", 600, investment_charge_factor="1%"), asset("cash", 500, investment_charge_factor="2%")]
PROVISION = [{"class": "technical_provision", "value": 1000}]


def test_the_add_on_is_the_investment_charge():
    result = run(assets=[*COVERING, asset("cash", 70)], liabilities=PROVISION, stress_results=losses(E=-5))
    assert (result["capital"], result["add_on"], result["required_margin"]) == close((0, 16, 16))


def test_an_approved_add_on_comes_first_and_needs_its_letter():
    result = run({"approved_add_on": 900}, assets=COVERING)
    assert result["required_margin"] == 900
    assert status(result, "add_on.letter") == "warning"
    assert status(run({"approved_add_on": 900, "add_on_letter": "FR/2"}), "add_on.letter") == "passed"


def test_there_is_no_add_on_while_s_is_positive():
    result = run({"approved_add_on": 900}, assets=COVERING, stress_results=losses(E=1))
    assert (result["add_on"], result["required_margin"]) == (0, 1)


def test_rounding_noise_is_not_a_positive_s():
    results = [{"stress": "E", "liability_change": 0.1 + 0.2, "asset_change": 0.3}]
    assert run({"approved_add_on": 900}, stress_results=results)["required_margin"] == close(900)


def test_each_treaty_with_a_nil_s_takes_the_add_on():
    results = [*losses("One", E=50), *losses("Two", E=0)]
    assets = [row | {"treaty": name} for row, name in zip(COVERING, ("One", "Two"), strict=True)] + [asset("cash", 9)]
    assert run({"aggregation": "treaty"}, assets=assets, stress_results=results)["required_margin"] == close(50 + 10)
    assert run({"aggregation": "treaty", "approved_add_on": 7}, stress_results=results)["required_margin"] == 57
    (problem,) = refused({"aggregation": "treaty"}, stress_results=results)
    assert "S is nil for Two" in problem.message


def test_an_add_on_of_nil_warns():
    assert status(run({"approved_add_on": 0}), "add_on.adequate") == "warning"
    assert status(run(assets=[asset("cash", 1, investment_charge_factor=0)]), "add_on.adequate") == "warning"


@pytest.mark.parametrize(("other", "requirement"), [(10e6, 50e6), (45e6, 67e6)])
def test_the_fund_applies_across_the_whole_business(other, requirement):
    result = run({"other_required_margin": other, "margin_adjustment": 2e6}, stress_results=losses(E=20e6))
    assert (result["required_margin"], result["requirement"]) == (22e6, requirement)
    assert result["ratio"] == close(MARGIN / requirement)


def test_the_fund_is_converted_from_euro():
    result = run({"reporting_currency": "USD"}, fx_rates=[{"currency": "EUR", "rate": 1.2}], stress_results=losses(E=1))
    assert result["requirement"] == close(60e6)


@pytest.mark.parametrize(("margin", "breached"), [(50e6, False), (50e6 - 1, True), (-5, True)])
def test_a_shortfall_is_a_breach(margin, breached):
    assert run({"available_solvency_margin": margin}, stress_results=losses(E=1)).breached is breached


AT_THE_LIMITS = {
    "finite_premiums": 30,
    "total_premiums": 1000,
    "finite_provisions": 60,
    "total_provisions": 2000,
    "maximum_economic_risk": 5e6,
    "other_required_margin": 8e6,
}


def test_immaterial_business_has_no_fund_and_no_disclosures():
    result = run(AT_THE_LIMITS, stress_results=losses(E=1e6), disclosures=[{"topic": "credit", "text": "None."}])
    assert (result["material"], result["guarantee_fund"], result["requirement"]) == (0, 0, 9e6)
    assert result["materiality.premiums"] == close(0.03)
    assert status(result, "disclosures.operational.top") == "not run"
    assert not result.breached
    assert "immaterial" in result.verdict


def test_immaterial_business_takes_its_ordinary_margin_and_needs_no_add_on():
    assert run(AT_THE_LIMITS | {"ordinary_margin": 3e5, "reporting_currency": "GBP"})["requirement"] == 8.3e6


@pytest.mark.parametrize(
    "change",
    [
        {"finite_premiums": 30.01},
        {"finite_provisions": 60.01},
        {"maximum_economic_risk": 5e6 + 1},
        {"treat_as_material": "yes"},
        {"total_premiums": None},
    ],
)
def test_any_one_test_or_a_missing_input_makes_it_material(change):
    result = run(AT_THE_LIMITS | {"ordinary_margin": 5} | change, stress_results=losses(E=1))
    assert (result["material"], result["required_margin"], result["requirement"]) == (1, 1, 50e6)


def test_other_business_without_its_margin_warns():
    result = run(AT_THE_LIMITS | {"other_required_margin": None}, stress_results=losses(E=1))
    assert status(result, "margin.other_business") == "warning"


MODEL = {"internal_model_capital": 12e6, "internal_model_letter": "FR/3", "other_required_margin": 5e6}


def test_an_internal_model_replaces_s_and_the_fund():
    result = run(MODEL, stress_results=losses(E=20e6))
    assert (result["capital"], result["required_margin"], result["requirement"]) == (20e6, 12e6, 17e6)
    assert result["internal_model.share"] == close(0.6)
    assert status(result, "disclosures.narrative") == "not run"
    assert "model_structure" in check(result, "internal_model.report")["message"]


def test_without_its_letter_an_internal_model_is_not_used():
    result = run(MODEL | {"internal_model_letter": None}, stress_results=losses(E=20e6))
    assert (result["required_margin"], result["requirement"]) == (20e6, 50e6)
    assert status(result, "internal_model.letter") == "warning"


@pytest.mark.parametrize(("traditional", "finite", "total"), [(7e6, 5e6, 12e6), (3e6, 7e6, 12e6), (13e6, 0, 13e6)])
def test_a_model_of_the_whole_business(traditional, finite, total):
    result = run(MODEL | {"internal_model_scope": "whole", "internal_model_traditional": traditional})
    assert (result["required_margin"], result["requirement"]) == (finite, total)


def test_a_supplied_test_is_aggregated():
    result = run(stress_results=losses(E=3, F=99), supplied=[{"figure": "capital.F", "value": 4}])
    assert result["required_margin"] == close(5)


def test_a_supplied_s_needs_no_source_and_warns():
    result = run(liabilities=PROVISION, supplied=[{"figure": "capital", "value": 4}])
    assert result["required_margin"] == 4
    assert status(result, "supplied.capital") == "warning"


amounts = st.lists(st.integers(-1000, 1000), min_size=len(ALL), max_size=len(ALL))


@settings(max_examples=10)
@given(amounts, amounts, st.integers(2, 1000))
def test_diversifying_splitting_and_scaling(first, second, factor):
    def figures(level, scale=1):
        rows = [
            losses(n, **{s: a * scale for s, a in zip(ALL, each, strict=True)})
            for n, each in (("x", first), ("y", second))
        ]
        without_lapse = [row for row in (*rows[0], *rows[1]) if row["stress"] != "K_up"]  # K turns with J
        return run({"aggregation": level, "approved_add_on": 1}, stress_results=without_lapse)

    whole = figures("portfolio")
    assert whole["capital"] <= whole["capital.undiversified"] + 1e-9
    assert figures("portfolio", factor)["capital"] == close(factor * whole["capital"])
    assert figures("treaty")["capital.undiversified"] >= whole["capital.undiversified"] - 1e-9
