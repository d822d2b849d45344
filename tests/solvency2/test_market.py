"""Each market sub-module, from holdings."""

import math

import numpy as np
import pytest

from solvcli.figures.columns import Step
from solvcli.figures.expr import walk
from tests.helpers import close
from tests.solvency2.builders import flat, refusal, root, scr, warnings
from tests.solvency2.published_tables import BANDED, BANDED_2027, YEARLY, YEARLY_2027

RATINGS = {0: "AAA", 1: "AA-", 2: "A1", 3: "BBB", 4: "Ba3", 5: "B", 6: "CCC", "unrated": ""}
HOLDINGS = {
    "spread.bond": {"class": "corporate_bond"},
    "spread.covered_bond": {"class": "covered_bond"},
    "spread.sovereign": {"class": "government_bond", "country": "US", "currency": "USD"},
    "spread.infrastructure_debt": {"class": "loan", "eu_treatment": "infrastructure_debt"},
    "spread.infrastructure_corporate_debt": {"class": "loan", "eu_treatment": "infrastructure_corporate_debt"},
    "securitisation.sts_senior": {"class": "securitised", "eu_treatment": "sts_senior"},
    "securitisation.sts_non_senior": {"class": "securitised", "eu_treatment": "sts_non_senior"},
    "securitisation.non_sts_senior": {"class": "securitised", "eu_treatment": "non_sts_senior"},
    "securitisation.non_sts": {"class": "securitised"},
    "securitisation.resecuritisation": {"class": "resecuritised"},
}
EDGES = (0, 0.5, 1, 4.999, 5, 5.001, 9.999, 10, 10.001, 14.999, 15, 15.001, 19.999, 20, 20.001, 200)


def stresses(ruleset, table, steps):
    """The stress of each row, by step and then by duration, as the workings show it."""

    assets = [
        {**HOLDINGS[table], "value": 1, "rating": RATINGS[s], "modified_duration": d} for s in steps for d in EDGES
    ]
    run = scr(ruleset, assets=assets)
    (found,) = (
        s.value for s in walk([run._result.figures["market.spread"]]) if isinstance(s, Step) and s.label == "Stress"
    )
    assert run["market.spread"] == close(found.sum())
    return found.tolist()


@pytest.mark.parametrize(
    ("ruleset", "table"), [*(("eu-2015", t) for t in BANDED), *(("eu-2027", t) for t in BANDED_2027)]
)
def test_each_edge_of_each_spread_band(ruleset, table):
    rows = BANDED["spread.bond"] | (BANDED_2027 if ruleset == "eu-2027" else BANDED)[table]

    def expected(step, duration):
        duration = max(duration, 1)
        band = sum(duration > end for end in (5, 10, 15, 20))
        a, b = rows[step][band]
        return min(1, a + b * (duration - 5 * band))

    assert stresses(ruleset, table, RATINGS) == close([expected(step, d) for step in RATINGS for d in EDGES])


@pytest.mark.parametrize(
    ("ruleset", "table"), [*(("eu-2015", t) for t in YEARLY), *(("eu-2027", t) for t in YEARLY_2027)]
)
def test_securitisations_by_year_of_duration(ruleset, table):
    yearly = (YEARLY_2027 if ruleset == "eu-2027" else YEARLY)[table]
    assert stresses(ruleset, table, RATINGS) == close([min(1, b * max(d, 1)) for b in yearly for d in EDGES])


def bond(value=1000, duration=4, **more):
    return {"class": "corporate_bond", "value": value, "modified_duration": duration, **more}


def government(**more):
    return bond(**{"class": "government_bond", "rating": "A"} | more)


@pytest.mark.parametrize(
    ("holding", "stress"),
    [
        (bond(rating_sp="AAA", rating_moodys="A2", rating_fitch="BB"), 0.014 * 4),  # second best of three
        (bond(rating_sp="AAA", rating_fitch="BBB"), 0.025 * 4),  # the worse of two
        (bond(rating_am_best="B+"), 0.025 * 4),
        (bond(rating="A", spread_duration=2), 0.014 * 2),
        (bond(**{"class": "securitised"}, rating_sp="AAA"), 1),  # one agency is not enough
        (bond(**{"class": "securitised"}, rating_sp="AAA", rating_fitch="AA"), 0.134 * 4),
        (bond(solvency_ratio="122%"), 0.025 * 4),
        (bond(solvency_ratio="250%"), 0.011 * 4),
        (bond(solvency_ratio="85%"), (0.045 + 0.075) / 2 * 4),
        (bond(solvency_ratio="0%"), 0.075 * 4),
        (bond(solvency_ratio="85%", rating="A"), 0.014 * 4),
        (bond(regulated="yes"), (0.045 - 0.02 * 5 / 27) * 4),
        (bond(collateral=1000), 0.06),  # Art. 176(5)(a)
        (bond(collateral=950), (0.12 + 0.05) / 2),  # (b)
        (bond(collateral=800), 0.12),  # (c)
        (bond(collateral=1000, rating="A"), 0.056),
        (government(country="Italy"), 0),
        (government(country="PL", currency="PLN"), 0),
        (government(country="PL"), 0.014 * 4),  # not in its own currency
        (government(country="JP", currency="JPY"), 0.011 * 4),
        (government(country="XA", currency="USD"), 0),
        (bond(rating="A", government_guaranteed="yes", country="DE"), 0),
        (bond(rating="A", government_guaranteed="yes", country="JP", currency="JPY"), 0.014 * 4),
        (bond(**{"class": "cash"}, rating="A", duration=0.5), 0.014),
        (bond(**{"class": "mortgage_loan"}), 0.12),
    ],
)
def test_spread_stress(holding, stress):
    assert scr(assets=[holding])["market.spread"] == close(1000 * stress)


def test_a_missing_country_is_inferred_with_a_warning_and_an_unknown_one_refused():
    run = scr(assets=[government(), government(currency="JPY")])
    assert run["market.spread"] == close(44)
    assert "assets.country" in warnings(run)
    assert 'Did you mean "germany"' in refusal(assets=[government(country="Germny")])


def test_credit_derivatives_take_the_worse_direction():
    def swap(exposure):
        terms = {"underlying": "credit", "underlying_rating": "BBB", "credit_spread": 0.02, "risk_mitigation": 0}
        return scr(assets=[{"class": "derivative", "value": 0, "exposure": exposure, "spread_duration": 5, **terms}])

    assert swap(1000)["market.spread"] == close(1000 * 5 * 0.045)
    assert swap(-1000)["market.spread"] == close(1000 * 5 * 0.02 * 0.75)


@pytest.mark.parametrize(
    ("ruleset", "rate", "term", "up", "down"),
    [
        ("eu-2015", 0.03, 5, 0.03 * 0.55, -0.03 * 0.46),
        ("eu-2015", 0.03, 0.5, 0.03 * 0.70, -0.03 * 0.75),
        ("eu-2015", 0.05, 55, 0.05 * 0.23, -0.05 * 0.245),
        ("eu-2015", 0.01, 10, 0.01, -0.0031),
        ("eu-2015", -0.005, 10, 0.01, 0),
        ("qis5-draft", 0.02, 10, 0.02 * 0.42, -0.01),
        ("qis5-draft", 0.006, 10, 0.006 * 0.42, -0.006),
        ("eu-2027", 0.03, 5, 0.03 * 0.45 + 0.0158, -0.03 * 0.40 - 0.0071),
        ("eu-2027", -0.01, 5, -0.01 * 0.45 + 0.0158, -0.0025),
        ("eu-2027", -0.01, 13.5, -0.01 * 0.295 + 0.01035, 0.01 - (0.0125 + 0.00893) / 2),
        ("eu-2027", -0.02, 5, -0.02 * 0.45 + 0.0158, 0),
        ("eu-2027", 0.03, 55, 0.03 * (0.21 - 0.01 / 8) + 0.0073 / 2, -0.03 * (0.65 - 0.45 / 8) - 0.0018 / 2),
    ],
)
def test_interest_shocks(ruleset, rate, term, up, down):
    run = scr(ruleset, assets=[government(country="DE", duration=term)], curves=flat(rate))
    assert [run["stress.interest_up"], run["stress.interest_down"]] == close([1000 * term * up, 1000 * term * down])
    assert ("interest.long_end" in warnings(run)) == (ruleset == "eu-2027" and term > 20)


def test_the_2027_shock_is_extrapolated_beyond_the_first_smoothing_point():
    parameters = {"ultimate_forward_rate": [0.033]}
    run = scr("eu-2027", assets=[government(country="DE", duration=30)], curve_parameters=parameters)

    def at_30(at_15, at_20, ultimate):
        last, end = (20 * math.log1p(at_20) - 15 * math.log1p(at_15)) / 5, math.log1p(ultimate)
        forward = end + (last - end) * (1 - math.exp(-1.1)) / 1.1
        return math.exp((20 * math.log1p(at_20) + 10 * forward) / 30) - 1

    shift = at_30(0.03 * 1.28 + 0.0098, 0.03 * 1.25 + 0.0088, 0.0345) - at_30(0.03, 0.03, 0.033)
    assert run["market.interest_up"] == close(1000 * 30 * shift)


def test_a_bond_with_cash_flows_is_repriced():
    terms = {"nominal": 1000, "coupon": 0.03, "maturity_years": 2, "modified_duration": None}
    run = scr(assets=[government(country="DE") | terms])
    assert run["market.interest_up"] == close(1000 - 30 / 1.051 - 1030 / 1.051**2)


def test_currencies_do_not_offset_and_the_direction_picks_the_matrix():
    assets = [government(country="DE", duration=5), {"class": "property", "value": 400}]
    debt = [{"class": "loan", "value": 3000, "modified_duration": 5, "currency": "USD"}]
    run = scr(
        supplied={"market.concentration": 0, "market.currency": 0},
        assets=assets,
        liabilities=debt,
        curves=flat(0.03, "EUR", "USD"),
    )
    assert [run["market.interest_up"], run["market.interest_down"]] == close([5000 * 0.0165, 15000 * 0.0138])
    assert run["market"] == close(root(207, 100, 0.5))
    assert scr(supplied={"market.concentration": 0}, assets=assets)["market"] == close(root(82.5, 100))


@pytest.mark.parametrize(("ruleset", "correlation"), [("eu-2015", 0.5), ("eu-2027", 0.25)])
def test_a_supplied_interest_charge_needs_its_direction(ruleset, correlation):
    supplied = {"market.interest": 30, "market.spread": 40}
    assert scr(ruleset, {"interest_direction": "up"}, supplied)["market"] == close(50)
    unsure = scr(ruleset, None, supplied)
    assert unsure["market"] == close(root(30, 40, correlation))
    assert "interest.direction" in warnings(unsure)


EQUITIES = """
class,value,country,eu_treatment,long_term_equity
listed_equity,1000,US,,
listed_equity,100,FR,,yes
listed_equity,200,BR,,
unlisted_equity,300,,,
strategic_equity,400,,,
fund,50,,,
unlisted_equity,500,,infrastructure_equity,
unlisted_equity,600,,infrastructure_corporate_equity,
"""


def test_equity_types():
    run = scr(None, {"symmetric_adjustment": "-4%"}, assets=EQUITIES)
    others = 550 * 0.45 + 400 * 0.22 + 500 * (0.30 - 0.77 * 0.04) + 600 * (0.36 - 0.92 * 0.04)
    assert run["market.equity"] == close(root(350 + 22, others, 0.75))
    assert scr("qis5-draft", assets=EQUITIES)["market.equity"] == close(root(300 + 22, 1650 * 0.4 + 88, 0.75))


def test_the_symmetric_adjustment_is_needed_and_bounded():
    assert "symmetric_adjustment is missing" in refusal(None, {"symmetric_adjustment": None}, assets=EQUITIES)
    assert "within 10%" in refusal(None, {"symmetric_adjustment": "12%"}, assets=EQUITIES)
    assert scr("eu-2027", {"symmetric_adjustment": "12%"}, assets=EQUITIES)["market.equity.type1"] == close(532)


def test_funds_are_looked_through():
    parts = "fund,weight,class,country\nF,60%,listed_equity,DE\nF,30%,property,"
    run = scr(assets="class,value,fund\nfund,1000,F", look_through=parts)
    assert [run["market.equity"], run["market.property"]] == close([root(234, 49, 0.75), 75])
    assert run["balance_sheet.r0180"] == close(1000)


def test_currency_risk_is_summed_and_derivatives_hedge():
    assets = """
    class,value,currency,underlying,exposure,risk_mitigation,country,modified_duration
    cash,1000,USD,,,,,
    derivative,5,USD,currency,-600,150,,
    listed_equity,1000,,,,,DE,
    derivative,0,,equity,-400,156,,
    derivative,0,,interest,1000,0,,5
    """
    run = scr(assets=assets, liabilities="class,value,currency\npayable,200,GBP\npayable,100,USD")
    assert run["market.currency"] == close(0.25 * 300 + 0.25 * 200)
    assert [run["market.equity"], run["market.interest"]] == close([600 * 0.39, 5000 * 0.0165])
    assert "underlying is missing" in refusal(assets="class,value,risk_mitigation\nderivative,5,0")


CONCENTRATED = """
class,value,rating,modified_duration,counterparty,counterparty_group,country,currency,linked
government_bond,5000,AA,1,Ireland,,IE,,
corporate_bond,600,AA,1,Bank,Group,,,
corporate_bond,200,BBB,1,bank,,,,
corporate_bond,200,A,1,Lender,Group,,,
covered_bond,1700,AAA,1,Bank,Group,,,
listed_equity,300,,,Maker,,DE,,
government_bond,800,A,1,Japan,,JP,JPY,
property,1200,,,,,,,
cash,9000,A,,Bank,,,,
corporate_bond,7000,B,1,Bank,,,,yes
"""


def test_concentration():
    # The base is 10,000. The group's step is (600 + 600 + 400) / 1000, rounded up to 2.
    group, covered, shares, japan, building = 700 * 0.21, 200 * 0.12, 150 * 0.73, 500 * 0.12, 200 * 0.12
    run = scr(assets=CONCENTRATED)
    assert run["market.concentration"] == close(math.hypot(group, covered, shares, japan, building))
    names = np.array([group, covered, shares])  # in QIS5 Japan is exempt, and names correlate
    together = names @ (0.25 + 0.75 * np.eye(3)) @ names
    assert scr("qis5-draft", assets=CONCENTRATED)["market.concentration"] == close(math.sqrt(together + building**2))


@pytest.mark.parametrize(
    ("ratio", "charge"), [("200%", 970 * 0.12), ("175%", 970 * 0.21), ("122%", 985 * 0.27), ("100%", 985 * 0.73)]
)
def test_concentration_on_an_unrated_insurer(ratio, charge):
    assert scr(assets=[bond(solvency_ratio=ratio)])["market.concentration"] == close(charge)


def test_qis5_volatility_joins_four_interest_and_two_equity_scenarios():
    assets = [government(country="DE", duration=5), {"class": "listed_equity", "value": 1000, "country": "DE"}]
    assets += [{"class": "other_asset", "value": 0, "vega": 2, "underlying": "equity"}]
    liabilities = "class,value,vega,underlying\nother_liability,0,3,interest"
    results = "stress,liability_change\ninterest_volatility_down,1"
    run = scr("qis5-draft", assets=assets, liabilities=liabilities, stress_results=results)
    assert run["market.interest_up"] == close(82.5 + 3 * 12)
    assert run["market.interest_down"] == 0  # a gain of 69, less 36
    assert run["stress.interest_volatility_down"] == close(-9 + 1)
    assert run["market.equity"] == close(300 + 2 * 3)
