"""Exempt, reasonably self-evident or neither, and the attestation."""

import pytest

from tests.risk_transfer.treaty_runs import refusals, run, scenarios, status

QUOTA_SHARE = {"type": "quota_share", "premium": 1000}
LAYER = {"type": "excess_of_loss", "premium": 100, "attachment": 100, "limit": 400}
STANDARD = {"standard_terms": "yes"}
NO_RISK = scenarios("loss", {10: 1})
EXEMPT, EVIDENT, TESTED = "exempt", "reasonably self-evident", "not reasonably self-evident"


@pytest.mark.parametrize(
    ("terms", "category", "criterion"),
    [
        (QUOTA_SHARE, TESTED, "do not say"),
        (QUOTA_SHARE | {"standard_terms": "no"}, TESTED, "not stated to be standard"),
        (QUOTA_SHARE | STANDARD, EVIDENT, "Standard terms"),
        (QUOTA_SHARE | STANDARD | {"loss_ratio_cap": 1}, TESTED, "loss ratio cap"),
        (QUOTA_SHARE | STANDARD | {"corridor_from": 0.7, "corridor_to": 0.8}, TESTED, "corridor"),
        (QUOTA_SHARE | STANDARD | {"other_limiting_terms": "Sunset clause"}, TESTED, "other terms"),
        (QUOTA_SHARE | {"substantially_all": "yes"}, EXEMPT, "substantially all"),
        (QUOTA_SHARE | {"substantially_all": "yes", "profit_commission": 0.2}, TESTED, "profit commission"),
        (LAYER | {"substantially_all": "yes"}, TESTED, "do not say"),
        (LAYER | {"inactive": "yes"}, EXEMPT, "inactive"),
        (LAYER | {"inception_date": "1991-12-31"}, EXEMPT, "before FAS 113"),
        (LAYER | {"inception_date": "1992-01-01"}, TESTED, "do not say"),
        (LAYER | STANDARD | {"reinstatements": 1, "reinstatement_rate": 1}, EVIDENT, "Standard terms"),
        (LAYER | STANDARD | {"reinstatements": 1, "reinstatement_rate": 1.5}, TESTED, "reinstatements"),
        (LAYER | STANDARD | {"reinstatements": 0, "premium": 370}, TESTED, "approaches"),
        (LAYER | STANDARD | {"type": "stop_loss", "premium": 360}, EVIDENT, "Standard terms"),
        (
            LAYER | STANDARD | {"type": "stop_loss", "premium": 340, "pattern": "late", "discount_rate": 0.05},
            TESTED,
            "approaches",
        ),
    ],
)
def test_the_category_and_what_decided_it(terms, category, criterion):
    result = run(terms, scenarios=NO_RISK)
    details = result.to_dict()["details"]["treaties"]["t"]
    assert details["category"] == category
    assert criterion in details["criterion"]
    assert result.breached == result["treaties.t.needs_test"] == (category == TESTED)
    if category != TESTED:
        assert status(result, "treaties.t.category") == "warning"


def test_only_a_treaty_that_needs_no_test_can_do_without_a_model():
    result = run([{"model": None, "inactive": "yes"}, LAYER | STANDARD | {"treaty": "u", "model": None}])
    assert status(result, "treaties.t.erd_test") == status(result, "treaties.u.erd_test") == "not run"
    assert "No treaty needs the test" in result.verdict
    for claim in ({}, {"substantially_all": "yes"}):
        assert [problem.code for problem in refusals(LAYER | claim | {"model": None})] == ["E103"]
    dear = LAYER | STANDARD | {"model": None, "reinstatements": 0, "premium": 390}
    assert [problem.code for problem in refusals(dear)] == ["E701"]


CONFIRMED = dict.fromkeys(("no_side_agreements", "ssap_62_compliant", "reinsurance_controls"), "yes")
EXPLAINED = LAYER | {"economic_intent": "Protects surplus."}


@pytest.mark.parametrize(
    ("terms", "items", "open_points"),
    [
        (EXPLAINED, CONFIRMED, []),
        (EXPLAINED | {"side_agreements": "yes"}, CONFIRMED, [1]),
        (LAYER, CONFIRMED, [2]),
        (LAYER | {"inception_date": "1993-12-31"}, CONFIRMED, []),
        (LAYER | {"inception_date": "1994-01-01"}, CONFIRMED, [2]),
        (EXPLAINED | {"premium": 500}, CONFIRMED, [2, 3]),
        (EXPLAINED, CONFIRMED | {"reinsurance_controls": "no"}, [4]),
        (EXPLAINED, CONFIRMED | {"reinsurance_controls": None}, [4]),
    ],
)
def test_the_attestation_says_which_point_is_open(terms, items, open_points):
    checks = run(terms, items, scenarios=scenarios("loss", {0: 0.9, 900: 0.1})).checks
    message = next(check["message"] for check in checks if check["code"] == "attestation")
    assert [n for n in (1, 2, 3, 4) if f"Point {n}" in message] == open_points


def test_the_exemption_for_substantially_all_the_risk_looks_at_the_terms():
    claim = {"model": None, "substantially_all": "yes"}
    assert run(claim | {"type": "quota_share"})["treaties.t.needs_test"] == 0
    assert "type is" in refusals(claim | {"loss_ratio_cap": 0.8})[0].message
    assert "does not apply" in refusals(claim | {"type": "quota_share", "attachment": 100})[0].message
