"""What the return states beside its figures."""

import pytest

from tests.guernsey.building import line, pcr, row, said, status

ORSA, OSCA, NEITHER = "An ORSA is due", "An OSCA is due", "Neither"


@pytest.mark.parametrize(
    ("items", "premium", "due"),
    [
        ({}, 1e6, ORSA),
        ({"domestic_only": "yes"}, 4_999_999, OSCA),
        ({"domestic_only": "yes"}, 5_000_000, ORSA),
        ({"category": 4}, 9e9, OSCA),
        ({"category": 5, "pcr_sufficient_rationale": "Limits are low."}, 1e6, NEITHER),
        ({"pcr_sufficient_rationale": "Limits are low."}, 1e6, ORSA),
        ({"category": 6}, 1e6, NEITHER),
        ({"dormant": "yes"}, 0, NEITHER),
        ({"category": 5, "assessment_notified": "orsa"}, 1, ORSA),
    ],
)
def test_own_assessment_of_general_business(items, premium, due):
    assert said(pcr(items=items, lines=[line(gross_written_premium=premium)]), "Own assessment").startswith(due)


@pytest.mark.parametrize(
    ("premium", "provisions", "due"),
    [(25e6, 250e6, ORSA), (25e6 - 1, 250e6, OSCA), (25e6, 250e6 - 1, OSCA), (None, 250e6, ORSA)],
)
def test_own_assessment_of_a_life_insurer(premium, provisions, due):
    items = {"category": 1, "life_written_premium": premium, "dormant": "yes"}
    results = [{"stress": "mortality", "liability_change": 1}]
    run = pcr([], [row("technical_provision", provisions)], items, stress_results=results)
    assert said(run, "Own assessment").startswith(due)


@pytest.mark.parametrize(
    ("resources", "stage"),
    [(210_001, "Normal"), (210_000, "Stage 1"), (200_000, "Stage 1"), (199_999, "PCR breach"), (99_999, "MCR breach")],
)
def test_stage(resources, stage):
    run = pcr([row("other_asset", resources)], items={"pcr_adjustment": 200_000})
    assert said(run, "Indicated stage of supervision") == stage
    assert status(run, "ruleset.unconfirmed") == "warning"


@pytest.mark.parametrize(
    ("facts", "outcome"),
    [
        ({}, "warning"),
        ({"consent": "Letter of 3 May"}, "passed"),
        ({"derivative_type": "exchange_traded", "derivative_purpose": "risk_reduction"}, "passed"),
        ({"derivative_type": "exchange_traded", "derivative_purpose": "risk_reduction", "leveraged": "yes"}, "warning"),
        ({"derivative_type": "exchange_traded", "derivative_purpose": "other"}, "warning"),
        ({"derivative_type": "fx_forward", "derivative_purpose": "currency_hedge", "recognised_bank": "yes"}, "passed"),
        ({"derivative_type": "fx_forward", "derivative_purpose": "currency_hedge"}, "warning"),
    ],
)
def test_derivatives_that_need_consent(facts, outcome):
    assert status(pcr([], [row("derivative", 5, **facts)]), "consent.derivatives") == outcome


def test_liens():
    outcomes = [
        pcr([row("cash", 5, **facts)])
        for facts in ({}, {"encumbrance": "insurance_obligation"}, {"encumbrance": "other"})
    ]
    assert [status(run, "consent.liens") for run in outcomes] == ["not run", "passed", "warning"]


def test_standard_confidence_level_and_asserted_conditions():
    run = pcr([row("letter_of_credit_type_1", 5)], items={"category": 4, "accounting_standard": "FRS 102"})
    assert "97.5%" in said(run, "Category")
    assert "irrevocable" in said(run, "Letter of credit type 1")
    assert status(run, "accounting_standard") == "passed"
    assert status(pcr(items={"accounting_standard": "Swiss GAAP"}), "accounting_standard") == "warning"


def test_a_date_before_the_rules_warns():
    assert status(pcr(items={"valuation_date": "2015-04-30"}), "ruleset.dates") == "warning"
    assert status(pcr(items={"valuation_date": "2015-05-01"}), "ruleset.dates") == "passed"
