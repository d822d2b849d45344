"""Each stress and each reading, against arithmetic done here."""

import json

import pytest

import solvcli
from tests.finite.books import UNDERWRITING, asset, check, losses, policies, run, status
from tests.helpers import close


def test_the_reference_cases(shared):
    cases = sorted((shared / "cases" / "finite").iterdir())
    assert cases
    for case in cases:
        result, expected = (
            solvcli.run("finite", case / "input"),
            json.loads((case / "expected.json").read_text("utf-8")),
        )
        assert {id: result[id] for id in expected} == close(expected)
        assert not result.breached


def test_equities_and_property():
    kinds = ("listed_equity", "unlisted_equity", "strategic_equity", "other_investment", "fund")
    result = run(assets=[*(asset(kind, 100) for kind in kinds), asset("property", 200), asset("cash", 50)])
    assert result["stress.A"] == close(500 * 0.40)
    assert result["stress.B"] == close(200 * 0.30)
    assert result["net_assets"] == 750


def test_yields_move_both_sides_and_the_worse_way_counts():
    result = run(
        assets=[asset("government_bond", 1000, modified_duration=4)],
        liabilities=[{"class": "technical_provision", "value": 800, "modified_duration": 10}],
        stress_results=losses(E=0),
    )
    assert result["stress.C_up"] == close((1000 * 4 - 800 * 10) * 0.015)
    assert result["stress.C_down.assets"] == close(60)
    assert result["stress.C_down.liabilities"] == close(120)
    assert result["capital.C"] == close(60)
    assert result["capital.D"] == 0


def test_yields_have_no_floor_at_zero():
    result = run(curves=[{"term": 1, "rate": 0.005}], cash_flows=[{"time": 10, "amount": 1000}])
    assert result["stress.C_down"] == close(1000 * (0.99**-10 - 1.005**-10))
    assert result["net_assets"] == close(-1000 * 1.005**-10)


def test_a_bond_with_cash_flows_is_repriced():
    bond = asset("corporate_bond", 1000 / 1.04**5, nominal=1000, coupon=0, maturity_years=5, rating="A")
    result = run(assets=[bond])
    assert result["stress.C_up"] == close(1000 * (1.04**-5 - 1.055**-5))
    assert result["stress.D3"] == close(1000 * (1.04**-5 - 1.0575**-5))


@pytest.mark.parametrize(
    ("rating", "test", "rise"),
    [
        ("AAA", "D1", 0.006),
        ("Aa3", "D2", 0.016),
        ("A-", "D3", 0.0175),
        ("BBB-", "D4", 0.021),
        ("Ba1", "D4", 0.05),
        ("B+", "D4", 0.10),
        ("NR", "D4", 0.10),
    ],
)
def test_each_grade_has_its_own_rise(rating, test, rise):
    kinds = ("corporate_bond", "municipal", "covered_bond", "securitised", "resecuritised", "loan", "mortgage_loan")
    result = run(
        assets=[asset(k, 100, rating=rating, modified_duration=3) for k in (*kinds, "government_bond", "cash")]
    )
    assert result[f"stress.{test}"] == close(700 * 3 * rise)
    assert result["capital.D"] == close(700 * 3 * rise)


def test_an_asset_never_falls_below_nil():
    assert run(assets=[asset("loan", 100, modified_duration=1, spread_duration=12)])["stress.D4"] == close(100)


@pytest.mark.parametrize(
    ("agencies", "rise"),
    [(None, 0.021), ("S&P", 0.006), ("Standard & Poor's and Moody's", 0.016), ("A.M. Best", 0.021), ("Fitch", 0.10)],
)
def test_the_worst_nominated_rating_counts(agencies, rise):
    bond = asset("corporate_bond", 100, modified_duration=1, rating_sp="AAA", rating_moodys="Aa1", rating_am_best="B+")
    assert run({"nominated_agencies": agencies}, assets=[bond])["capital.D"] == close(100 * rise)


def test_the_firms_scale_by_maturity():
    result = run(
        {"spread_scale_method": "QIS4"},
        spread_scale=[{"maturity_years": 10, "factor": 1}, {"maturity_years": 2, "factor": 1.4}],
        assets=[
            asset("corporate_bond", 100, rating="AAA", modified_duration=5, maturity_years=6),
            asset("corporate_bond", 100, rating="AA", modified_duration=1),
        ],
    )
    assert result["stress.D1"] == close(100 * 5 * 0.006 * 1.2)
    assert result["stress.D2"] == close(100 * 1 * 0.016 * 1.4)


def cover(*rates):
    """The claims on a sum assured of 1,000 over these years, undiscounted."""
    alive = 1.0
    for rate in rates:
        alive *= 1 - rate
    return 1000 * (1 - alive)


TERM = [{"product": "t", "type": "term", "mortality": 0.001}]
TWO_YEARS = [{"product": "t", "term_years": 2, "sum_assured": 1000}]


def test_the_four_mortality_stresses():
    result, base = policies(TERM, TWO_YEARS), cover(0.001, 0.001)
    assert result["stress.E"] == close(cover(0.0013, 0.001) - base)
    assert result["stress.F"] == close(cover(0.001 * 0.975, 0.001 * 0.975**2) - base)
    assert result["stress.G"] == close(cover(0.0011, 0.0011) - base)
    assert result["stress.H"] == close(cover(0.002, 0.001) - base)
    assert result["capital.F"] == 0


@pytest.mark.parametrize("reading", ["floor", "additive"])
def test_both_readings_of_h_are_shown_whichever_is_chosen(reading):
    result, base = policies(TERM, TWO_YEARS, {"stress_h": reading}, stress_results=losses(H=5)), cover(0.001, 0.001)
    both = {"floor": cover(0.002, 0.001) - base + 5, "additive": cover(0.003, 0.001) - base + 5}
    others = (cover(0.0013, 0.001) - base) ** 2 + (cover(0.0011, 0.0011) - base) ** 2
    others += (1 / 0.985 + 0.999 / 0.985**2 - base) ** 2  # C
    for name, loss in both.items():
        assert result[f"stress.H.{name}"] == close(loss)
        assert result[f"capital.h_{name}"] == close((others + loss**2) ** 0.5)
    assert result["capital.H"] == close(both[reading])
    assert result["capital"] == close((others + both[reading] ** 2) ** 0.5)


def test_h_leaves_a_rate_above_its_level_alone():
    assert policies([TERM[0] | {"mortality": 0.01}], TWO_YEARS)["stress.H"] == close(0)


@pytest.mark.parametrize(("sex", "rise"), [("M", 0.6), ("F", 0.3)])
def test_morbidity_by_sex_for_one_year(sex, rise):
    illness = [{"product": "t", "type": "critical_illness", "morbidity": 0.01}]
    result = policies(illness, [TWO_YEARS[0] | {"sex": sex}])
    assert result["stress.I"] == close(cover(0.01 * (1 + rise), 0.01) - cover(0.01, 0.01))

    disability = [{"product": "t", "type": "income_protection", "morbidity": 0.01}]
    result = policies(disability, [{"product": "t", "term_years": 2, "annuity": 1000, "sex": sex}])
    assert result["stress.I"] == close(1000 * 0.01 * rise)


def test_lapses_for_a_year_and_for_ever():
    def premiums(first, second):
        return 100 * (1 + (1 - first) + (1 - first) * (1 - second))

    product = [{"product": "t", "type": "term", "mortality": 0, "lapse": 0.1}]
    result = policies(product, [{"product": "t", "term_years": 3, "sum_assured": 0, "premium": 100}])
    base = premiums(0.1, 0.1)
    assert result["stress.J_up"] == close(base - premiums(0.18, 0.1))
    assert result["stress.J_down"] == close(base - premiums(0.05, 0.1))
    assert result["stress.K_up"] == close(base - premiums(0.14, 0.14))
    assert result["stress.K_down"] == close(base - premiums(0.075, 0.075))


@pytest.mark.parametrize(("up", "down", "k"), [(5, 3, 10), (3, 5, 70), (-2, -9, 10), (4, 4, 70)])
def test_k_follows_the_worse_direction_of_j(up, down, k):
    result = run(stress_results=losses(J_up=up, J_down=down, K_up=10, K_down=70))
    assert result["capital.K"] == k
    assert result["capital.J"] == max(up, down, 0)


def test_unit_funds_follow_the_linked_assets():
    result = run(
        assets=[asset("listed_equity", 600, linked="yes"), asset("listed_equity", 50, linked="no")],
        liabilities=[{"class": "linked_liability", "value": 600}],
        stress_results=losses(E=0),
    )
    assert (result["stress.A.assets"], result["stress.A.liabilities"]) == close((-260, -240))


def test_a_stress_that_nothing_covers_is_named():
    result = run(stress_results=losses(E=1, A=1))
    assert "F, G, H, I" in check(result, "life.coverage")["message"]
    assert "other" not in check(result, "life.coverage")["message"]
    assert "B, C_up" in check(result, "stress.assets")["message"]

    covered = run(assets=[asset("property", 1)], stress_results=losses(**dict.fromkeys(UNDERWRITING, 0)))
    assert status(covered, "life.coverage") == status(covered, "stress.assets") == "passed"


@pytest.mark.parametrize("kind", ["loan", "derivative"])
def test_an_asset_that_no_stress_reaches_is_named(kind):
    assert status(run(assets=[asset("property", 1), asset(kind, 100)]), "stress.assets") == "warning"
