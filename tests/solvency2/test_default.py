"""Counterparty default risk."""

import math

import pytest

from tests.helpers import close
from tests.solvency2.builders import refusal, root, scr, warnings


def alone(lgd, p):
    """With one name, the variance is that of a single default."""
    return lgd * math.sqrt(p * (1 - p))


@pytest.mark.parametrize(
    ("terms", "charge"),
    [
        ({"rating": "BBB"}, 3 * alone(1000, 0.0024)),
        ({"rating": "BB"}, 5 * alone(1000, 0.012)),  # 10.9% of the loss
        ({"rating": "B"}, 1000),  # 20.06%
        ({}, 1000),
        ({"regulated": "yes"}, 5 * alone(1000, 0.005)),
        ({"solvency_ratio": "162.5%"}, 3 * alone(1000, 0.00075)),
        ({"solvency_ratio": "300%"}, 3 * alone(1000, 0.0001)),
        ({"rating": "A", "offset": 400}, 3 * alone(600, 0.0005)),
        ({"rating": "A", "linked": "yes"}, 0),
    ],
)
def test_each_branch_of_type_1(terms, charge):
    assert scr(assets=[{"class": "cash", "value": 1000, **terms}])["default.type1"] == close(charge)


def test_a_name_takes_its_weighted_probability():
    run = scr(assets="class,value,rating,counterparty,counterparty_group\ncash,300,AA,One,G\ncash,100,BBB,Two,G")
    assert run["default.type1"] == close(3 * alone(400, 0.75 * 0.0001 + 0.25 * 0.0024))
    assert "default.names" in warnings(scr(assets="class,value\ncash,1"))


@pytest.mark.parametrize(
    ("ruleset", "terms", "lgd"),
    [
        ("eu-2015", {}, 0.5 * (1000 + 200) - 0.5 * 100),
        ("eu-2015", {"collateral_in_full": "yes"}, 600 - 100),
        ("eu-2015", {"collateral": 5000}, 0),
        ("eu-2015", {"eu_treatment": "pledged_reinsurance"}, 0.9 * 1200 - 18),
        ("eu-2027", {"eu_treatment": "pledged_reinsurance"}, 0.9 * 1200 - 90),
        ("qis5-draft", {}, 0.5 * 1400 - 100),
        ("qis5-draft", {"eu_treatment": "pledged_reinsurance"}, 0.9 * 1400 - 100),
        ("qis5-draft", {"class": "derivative"}, 0.9 * 1400 - 100),
        ("eu-2015", {"class": "derivative"}, 0.9 * 1400 - 90),
        ("eu-2015", {"class": "derivative", "eu_treatment": "margined_derivative"}, 0.9 * 1200 - 45),
        ("eu-2015", {"class": "derivative", "eu_treatment": "cleared_derivative"}, 0.18 * 1200 - 9),
        ("eu-2015", {"class": "derivative", "eu_treatment": "partly_cleared_derivative"}, 0.16 * 1200 - 8),
    ],
)
def test_loss_given_default(ruleset, terms, lgd):
    row = {"class": "reinsurance_recoverable", "value": 1000, "risk_mitigation": 400, "collateral": 100, "rating": "A"}
    assert scr(ruleset, None, {"market": 0}, assets=[row | terms])["default.type1.lgd"] == close(lgd)


def test_the_mitigating_effect_is_never_taken_as_nil():
    assert "risk_mitigation is missing" in refusal(assets="class,value\nreinsurance_recoverable,5")


def test_type_2_and_the_total():
    assets = """
    class,value,days_overdue,eu_treatment,collateral,guarantee,rating,modified_duration
    receivable,100,90,,,,,
    receivable,200,91,,,,,
    receivable,400,200,other_receivable,,,,
    mortgage_loan,1000,,qualifying_mortgage,1000,50,,5
    mortgage_loan,1000,,qualifying_mortgage,2000,,,5
    loan,60,,defaulted_loan,,,,2
    cash,50,,,,,B,
    """
    type2 = 180 + 0.15 * (100 + 400 + 150)
    now, later = scr(assets=assets), scr("eu-2027", assets=assets)
    assert [now["default"], now["market.spread"]] == close([root(50, type2, 0.75), 60 * 0.06])
    assert [later["default.type2"], later["market.spread"]] == close([type2 + 0.15 * (50 + 60), 0])
    assert scr("qis5-draft", assets=assets)["market.spread"] == close(2000 * 0.15 / 2 + 60 * 0.06)  # Art. 176(5)


@pytest.mark.parametrize("ruleset", ["eu-2015", "qis5-draft"])
@pytest.mark.parametrize(("names", "type1", "type2"), [(15, 1600, 0), (16, 0, 240)])
def test_deposits_with_cedants_turn_type_2_above_fifteen_names(ruleset, names, type1, type2):
    rows = [
        {"class": "receivable", "eu_treatment": "cedant_deposit", "value": 100, "counterparty": f"C{n % names}"}
        for n in range(16)
    ]
    run = scr(ruleset, assets=rows)
    assert [run.figures.get("default.type1.lgd", 0), run["default.type2"]] == close([type1, type2])
