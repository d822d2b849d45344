"""The five disclosures, and the rest of the return."""

import pytest

from tests.finite.books import asset, check, losses, policies, run, status
from tests.helpers import close

RISKS = [{"risk": f"Risk {n}", "loss": 1000 * n, "likelihood": "1%"} for n in range(1, 6)]
TOP = "disclosures.operational.top"
BANKS = [
    asset("cash", 3e6, counterparty="North", counterparty_group="Big", rating="AA"),
    asset("cash", 4e6, counterparty="South", counterparty_group="Big", rating="A", offset=1e6),
    asset("receivable", 6e6, counterparty="Cedant", collateral=1e6),
    asset("cash", 9e6, counterparty="Fund bank", linked="yes"),
    asset("property", 1e6),
]


def disclosed(items=None, **tables):
    return run(items, **{"stress_results": losses(E=1), "operational_risks": RISKS} | tables)


def material(result, topic):
    return {risk["name"]: risk["amount"] for risk in result.to_dict()["details"]["material_risks"][topic]}


def test_credit_by_group_and_grade_net_of_security():
    result = disclosed(assets=BANKS)
    assert [result[f"credit.grade_{n}"] for n in range(1, 7)] == [0, 3e6, 3e6, 0, 0, 5e6]
    assert (result["credit.exposure"], result["credit.largest"]) == (11e6, 6e6)
    assert material(result, "credit") == {"Big": 6e6}  # the cedant stands at 5% exactly


@pytest.mark.parametrize(("subject", "outcome"), [("big", "passed"), (None, "passed"), ("Cedant", "failed")])
def test_a_material_risk_needs_its_strategy(subject, outcome):
    result = disclosed(assets=BANKS, disclosures=[{"topic": "credit", "subject": subject, "strategy": "Limits."}])
    assert status(result, "disclosures.credit.strategy") == outcome


def test_without_any_narrative_the_checks_only_warn():
    result = run(assets=BANKS)
    assert status(result, "disclosures.credit.strategy") == status(result, "disclosures.operational.top") == "warning"
    assert "not yet complete" in result.verdict


def test_liquidity_looks_24_months_ahead_at_its_worst_point():
    flows = [{"time": time, "amount": amount} for time, amount in ((0.5, 9e6), (1, -4e6), (2, 1e6), (2.05, 99e6))]
    result = disclosed(
        curves=[{"term": 1, "rate": 0.03}],
        cash_flows=flows,
        assets=[
            asset("cash", 1e6),
            asset("cash", 5e6, liquid="no"),
            asset("listed_equity", 2e6, liquid="yes"),
            asset("property", 7e6),
        ],
        liabilities=[{"class": "payable", "value": 5e5}],
    )
    assert (result["liquidity.net_outgo"], result["liquidity.peak"]) == close((6e6, 9e6))
    assert material(result, "liquidity") == close({"Shortfall": 9e6 + 5e5 - 3e6})


@pytest.mark.parametrize("steps", [1, 12])
def test_liquidity_counts_a_maturity_at_month_24_and_none_later(steps):
    book = [{"product": "e", "term_years": term, "sum_assured": 1000, "premium": 120} for term in (2, 3)]
    result = policies([{"product": "e", "type": "endowment"}], book, {"steps_per_year": steps}, rate=0.05)
    assert result["liquidity.net_outgo"] == close(1000 - 4 * 120)


def test_a_linked_maturity_is_met_from_its_fund():
    book = [{"product": "u", "term_years": 1, "fund_value": 1000}]
    linked = [asset("cash", 1000, linked="yes"), asset("property", 1)]
    result = policies([{"product": "u", "type": "unit_linked"}], book, assets=linked)
    assert (result["liquidity.net_outgo"], result["liquidity.liquid_assets"]) == close((0, 0))


def test_concentration_in_all_four_ways():
    result = disclosed(
        assets=[
            asset("property", 3e6, country="Spain"),
            asset("property", 3e6, country="Italy"),
            asset("reinsurance_recoverable", 7e6, counterparty="Retro", collateral=1e6, country="Spain"),
        ],
        liabilities=[{"class": "technical_provision", "value": 8e6, "business_class": "Annuities"}],
    )
    assert material(result, "concentration") == {
        "Property (assets by class)": 6e6,
        "Reinsurance recoverable (assets by class)": 7e6,
        "Annuities (provisions by class of business)": 8e6,
        "Spain (assets by country)": 10e6,
        "Retro (retrocession recoveries)": 6e6,
    }
    assert status(result, "disclosures.concentration.data") == "passed"


FACTS = {"attachment": 1, "nature": "Flu", "max_loss": 6e6, "premium": 2, "specific_reserves": 0, "general_reserves": 0}


@pytest.mark.parametrize("fact", FACTS)
def test_a_treaty_risk_needs_each_fact(fact):
    row = {"treaty": "T", "risk": "pandemic", "strategy": "Retrocession."} | FACTS
    assert not disclosed(treaty_risks=[row]).breached
    found = check(disclosed(treaty_risks=[row | {fact: None}]), "disclosures.treaty.facts")
    assert found["status"] == "failed"
    assert fact in found["message"]


@pytest.mark.parametrize("risks", [RISKS[:4], [*RISKS[:4], RISKS[4] | {"likelihood": None}]])
def test_fewer_than_five_operational_risks_fail(risks):
    assert status(disclosed(operational_risks=risks), "disclosures.operational.top") == "failed"


def test_a_material_operational_risk_needs_a_strategy():
    large = {"risk": "Fraud", "loss": 5e6 + 1, "likelihood": 0.001}
    assert "Fraud" in check(disclosed(operational_risks=[*RISKS, large]), "disclosures.operational.strategy")["message"]
    assert not disclosed(operational_risks=[*RISKS, large | {"strategy": "Two signatures."}]).breached


@pytest.mark.parametrize(
    ("end", "due"), [("2014-12-31", "2015-06-30"), ("2014-06-30", "2014-12-31"), ("2014-08-30", "2015-02-28")]
)
def test_the_return_is_due_six_months_on(end, due):
    assert disclosed({"valuation_date": end}).to_dict()["details"]["due_date"] == due


@pytest.mark.parametrize(("state", "outcome"), [("enclosed", "passed"), ("no_policy", "failed"), (None, "warning")])
def test_the_classification_policy(state, outcome):
    items = {"classification_policy": state, "classification_policy_approved": "2008-09-01"}
    assert status(disclosed(items), "classification_policy") == outcome


def test_missing_narrative_shows_and_given_narrative_stays_text(tmp_path):
    words = "<b>Ours</b> & {{ theirs }}"
    disclosed(assets=BANKS, disclosures=[{"topic": "credit", "text": words}]).write(tmp_path)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;Ours&lt;/b&gt; &amp; {{ theirs }}" in page
    assert "under the topic credit" not in page
    for topic in ("liquidity", "treaty", "concentration", "material_issues"):
        assert f"under the topic {topic}" in page


def test_an_internal_models_report_has_two_directors_to_sign(tmp_path):
    run({"internal_model_capital": 1, "internal_model_letter": "FR/3"}).write(tmp_path)
    assert (tmp_path / "report.html").read_text(encoding="utf-8").count("<td>Director</td>") == 2


def test_the_largest_operational_risk_cannot_go_without_its_likelihood():
    assert status(disclosed(operational_risks=[*RISKS, {"risk": "Small", "loss": 1}]), TOP) == "passed"
    assert status(disclosed(operational_risks=[*RISKS, {"risk": "Large", "loss": 9000}]), TOP) == "failed"


def test_every_strategy_that_is_written_is_shown(tmp_path):
    rows = [
        {"topic": "credit", "subject": "Cedant", "strategy": "For a small exposure."},
        {"topic": "credit", "subject": "Nobody", "strategy": "For a name that is not held."},
        {"topic": "treaty", "subject": "T", "strategy": "For the treaty as a whole."},
        {"topic": "material_issues", "strategy": "For an issue."},
    ]
    risks = [RISKS[0] | {"strategy": "For a small risk."}, *RISKS[1:]]
    treaty = [{"treaty": "T", "risk": "pandemic"} | FACTS | {"max_loss": 9e7}]
    result = disclosed(assets=BANKS, disclosures=rows, operational_risks=risks, treaty_risks=treaty)
    result.write(tmp_path)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert [page.count(row["strategy"]) for row in (*rows, risks[0])] == [1] * 5
    assert status(result, "disclosures.treaty.strategy") == "passed"
