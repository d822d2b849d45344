"""Classification, the risk transfer test and the mandatory conditions."""

import pytest

from tests.finite.books import check, losses, run, status
from tests.helpers import close

FINITE = {
    "treaty": "T",
    "inception_date": "2010-01-01",
    "time_value": "yes",
    "moderates_experience": "no",
    "recapture": "yes",
    "npv_loss": 25,
    "npv_profit": 100,
    "uncertain_event": "yes",
    "has_conditions": "yes",
    "has_condition_d": "yes",
}


def classified(*treaties, threshold="25%", **tables):
    return run({"risk_transfer_threshold": threshold}, treaties=list(treaties), stress_results=losses(E=1), **tables)


@pytest.mark.parametrize(
    ("change", "transfer", "finite"),
    [
        ({}, 1, 1),
        ({"npv_loss": 24.9}, 0, 0),
        ({"npv_loss": 0, "npv_profit": 0}, 0, 0),
        ({"npv_profit": -1}, 1, 1),
        ({"uncertain_event": "no"}, 0, 0),
        ({"time_value": "no"}, 1, 0),
        ({"time_value": "no", "moderates_experience": "yes"}, 1, 1),
        ({"time_value": None, "moderates_experience": None, "experience_account": "50%"}, 1, 1),
        ({"recapture": "no", "risk_fee": "yes", "deficit_account": "yes"}, 1, 0),
        ({"recapture": "no", "loss_ratio_cap": "110%"}, 1, 1),
        ({"npv_loss": None, "self_evident": "yes"}, 1, 1),
    ],
)
def test_classification_from_the_facts(change, transfer, finite):
    result = classified(FINITE | change)
    assert (result["treaties.t.risk_transfer"], result["treaties.t.finite"]) == (transfer, finite)
    assert status(result, "contracts.risk_transfer") == ("passed" if transfer else "warning")
    assert status(result, "contracts.analysis") == "passed"


@pytest.mark.parametrize(
    "feature",
    [
        "ceding_allowance",
        "commission_slide",
        "asset_management",
        "loss_carry_forward",
        "payback_schedule",
        "product_management",
    ],
)
def test_each_feature_that_limits_risk(feature):
    assert classified(FINITE | {"recapture": "no", feature: "yes"})["treaties.t.finite"] == 1


@pytest.mark.parametrize(
    ("change", "threshold", "wanted"),
    [
        ({"npv_loss": None}, 0.25, "npv_loss"),
        ({}, None, "risk_transfer_threshold"),
        ({"time_value": None}, 0.25, "time_value"),
    ],
)
def test_a_missing_fact_is_asked_for_and_never_guessed(change, threshold, wanted):
    result = classified(FINITE | change, threshold=threshold)
    assert "treaties.t.finite" not in result.figures
    assert wanted in check(result, "contracts.analysis")["message"]


def test_the_firms_own_classification_stands():
    result = classified(FINITE | {"classified_as": "traditional"})
    assert result["treaties.t.finite"] == 0
    assert status(result, "contracts.classification") == "warning"


SIDE = {"treaty": "Side", "related_to": "T", "npv_loss": -15, "npv_profit": -20}


@pytest.mark.parametrize(
    ("kind", "ratio"),
    [({}, 10 / 80), ({"retrocession": "yes"}, 0.25), ({"retrocession": "yes", "circular": "yes"}, 10 / 80)],
)
def test_related_contracts_are_tested_together(kind, ratio):
    result = classified(FINITE, SIDE | kind)
    assert result["treaties.t.loss_to_profit"] == close(ratio)
    assert result["treaties.t.risk_transfer"] == (ratio >= 0.25)


def test_a_chain_of_related_contracts_is_one_family():
    third = {"treaty": "Third", "related_to": "Side", "npv_loss": 40, "npv_profit": 0}
    assert classified(third, FINITE, SIDE)["treaties.t.npv_loss"] == 50


@pytest.mark.parametrize(
    ("day", "applying"),
    [("2006-07-14", (0, 0)), ("2006-07-15", (1, 0)), ("2006-12-31", (1, 0)), ("2007-01-01", (1, 1))],
)
def test_conditions_apply_by_date(day, applying):
    result = classified(FINITE | {"inception_date": day, "has_condition_d": "no"})
    assert (result["treaties.t.conditions"], result["treaties.t.condition_d"]) == applying
    assert result.breached is bool(applying[1])


@pytest.mark.parametrize("column", ["inception_date", "has_conditions"])
def test_conditions_that_are_not_confirmed_warn(column):
    found = check(classified(FINITE | {column: None}), "contracts.conditions")
    assert found["status"] == "warning"
    assert column in found["message"]


def test_a_loss_model_gives_erd_ten_ten_and_the_extremes():
    terms = {"type": "excess_of_loss", "model": "m", "premium": 10, "attachment": 0, "limit": 110}
    scenarios = [{"model": "m", "probability": 0.95, "loss": 0}, {"model": "m", "probability": 0.05, "loss": 500}]
    modelled = FINITE | terms | {"treaty": "Cat", "npv_loss": None, "npv_profit": None}
    result = classified(FINITE, modelled, scenarios=scenarios)
    assert result["risk_transfer.treaties.cat.erd"] == close(0.05 * 100 / 10)
    assert result["risk_transfer.treaties.cat.ten_ten"] == 0
    assert (result["treaties.cat.npv_loss"], result["treaties.cat.npv_profit"]) == close((100, 10))
    assert result["treaties.cat.finite"] == result["treaties.t.finite"] == 1
    assert not result.breached


def test_a_finite_treaty_that_nothing_measures_is_named():
    treaties = [FINITE, FINITE | {"treaty": "Forgotten"}]
    result = run({"risk_transfer_threshold": 0.1}, treaties=treaties, stress_results=losses("T", E=1))
    assert "names Forgotten," in check(result, "contracts.measured")["message"]
