"""Inputs that give a figure, but not without a warning."""

import pytest

from tests.finite.books import asset, check, losses, refused, run, status
from tests.helpers import close

FLAT = [{"term": 1, "rate": 0}]
BOND = asset("corporate_bond", 1000, modified_duration=4.6, rating_sp="AAA")
FIXED = BOND | {"nominal": 1000, "coupon": 0.03, "maturity_years": 5}
BY_TREATY = {"aggregation": "treaty"}
SMALL = {"finite_premiums": 1, "total_premiums": 100, "finite_provisions": 1, "total_provisions": 100}
SMALL |= {"maximum_economic_risk": 10}


def provision(value, **more):
    return asset("technical_provision", value, **more)


def flows(*liabilities):
    return {"cash_flows": [{"time": 10, "amount": 1000}], "curves": FLAT, "liabilities": list(liabilities)}


def classified(kind):
    return {"treaties": [{"treaty": "T", "classified_as": kind}], "stress_results": losses("T", E=1)}


def backed_by(**treaty):
    return {"assets": [BOND | treaty], "stress_results": losses("Alder", E=1)}


def banks(group):
    rows = [BOND | {"counterparty": "North", "counterparty_group": each} for each in ("Big", group)]
    return {"assets": rows}


CASES = [  # the check, the entity items, tables that pass it, and tables that do not
    ("stress.liabilities", {}, {"assets": [BOND], **flows()}, {"assets": [BOND]}),
    ("stress.liabilities", {}, {"assets": [BOND], "stress_results": losses(C_up=0, C_down=0)}, backed_by()),
    ("stress.bonds", {}, {"assets": [FIXED]}, {"assets": [FIXED | {"modified_duration": 0.25}]}),
    ("stress.assets", {}, {"assets": [BOND]}, {"assets": [BOND], "liabilities": [asset("derivative", 5)]}),
    (
        "stress.assets",
        {},
        {"assets": [BOND | {"spread_duration": 3}]},
        {"assets": [BOND], "liabilities": [asset("loan", 5, spread_duration=3)]},
    ),
    ("stress.ratings", {"nominated_agencies": "Fitch"}, {"assets": [BOND | {"rating_fitch": "A"}]}, {"assets": [BOND]}),
    ("aggregation.assets", BY_TREATY, backed_by(treaty="Alder"), backed_by(treaty="Aldre")),
    ("aggregation.assets", BY_TREATY, backed_by(treaty="Alder"), backed_by()),
    (
        "life.counted_once",
        {},
        flows(provision(1000), provision(400, modified_duration=3)),
        flows(provision(1000, modified_duration=10)),
    ),
    (
        "capital.k_direction",
        {},
        {"stress_results": losses(J_up=2, K_up=5, K_down=4)},
        {"stress_results": losses(J_up=2, K_up=5, K_down=6)},
    ),
    ("contracts.only_finite", {}, classified("finite"), classified("traditional")),
    ("materiality.inputs", SMALL, {"stress_results": losses(E=10, A=99)}, {"stress_results": losses(E=11)}),
    (
        "materiality.inputs",
        SMALL,
        {"stress_results": losses(E=1), "liabilities": [provision(3)]},
        {"stress_results": losses(E=1), "liabilities": [provision(4)]},
    ),
    ("disclosures.credit.names", {}, banks("Big"), banks("")),
]


@pytest.mark.parametrize(("code", "items", "sound", "doubtful"), CASES)
def test_a_doubt_warns(code, items, sound, doubtful):
    assert status(run(items, **sound), code) == "passed"
    assert status(run(items, **doubtful), code) == "warning"


def test_a_floating_rate_note_without_a_coupon_moves_by_its_durations():
    note = FIXED | {"coupon": None, "modified_duration": 0.25, "spread_duration": 4.6}
    result = run(assets=[note])
    assert (result["stress.C_up"], result["stress.D1"]) == close((1000 * 0.25 * 0.015, 1000 * 4.6 * 0.006))


def test_immaterial_business_with_its_ordinary_margin_needs_no_stress_results():
    items, liabilities = SMALL | {"ordinary_margin": 7}, [provision(1)]
    assert run(items, liabilities=liabilities)["requirement"] == 7
    assert [problem.code for problem in refused(items | {"finite_premiums": 4}, liabilities=liabilities)] == ["E305"]


def test_one_treatys_supplied_capital_does_not_excuse_another():
    supplied = [{"figure": "treaties.a.capital", "value": 5, "source": "Our model"}]
    tables = {"liabilities": [provision(1, treaty="A"), provision(1, treaty="B")], "supplied": supplied}
    assert [problem.code for problem in refused(BY_TREATY, **tables)] == ["E305"]
    result = run(BY_TREATY, stress_results=losses("B", E=2), **tables)
    assert result["capital"] == 7
    assert "treaties.a.capital" in check(result, "supplied.treaties.a.capital")["message"]
