"""Bad input is refused with its place, all at once, and nothing is written."""

import pytest

from tests.helpers import cli, write_folder
from tests.reserves.offices import BOND, CENTRAL, GROUP, POLICY, TERM, office, refused

SPENDING = GROUP | {"expenses": 10}
RE = {"reinsurer": "Re", "approved": "yes", "rating": "A"}
CHILD_AND_PARENT = [GROUP | {"parent": "top", "outsourcer_fee": 5}, {"risk_group": "top", "expenses": 0}]

FAULTS = {
    "a product in no group": ({"products": [BOND, TERM | {"risk_group": None}]}, "E103", "products", 3),
    "an unknown group": ({"products": [BOND | {"risk_group": "lnked"}]}, "E108", "products", 2),
    "an unknown parent": ({"groups": [GROUP | {"parent": "top"}]}, "E108", "risk_groups", 2),
    "its own parent": ({"groups": [SPENDING | {"parent": "linked"}]}, "E601", "risk_groups", 2),
    "a cycle": (
        {"groups": [GROUP | {"parent": "a"}, *(SPENDING | {"risk_group": a, "parent": b} for a, b in ("ab", "ba"))]},
        "E601",
        "risk_groups",
        3,
    ),
    "no sum at risk": ({"groups": [SPENDING | {"driver": "sum_at_risk"}]}, "E606", "risk_groups", 2),
    "no policies": ({"groups": [GROUP, SPENDING | {"risk_group": "empty"}]}, "E606", "risk_groups", 3),
    "no units": (
        {"groups": [SPENDING | {"driver": "unit_reserve"}], "policies": [POLICY | {"fund_value": 0}]},
        "E606",
        "risk_groups",
        2,
    ),
    "no reserve": (
        {"groups": [SPENDING | {"driver": "reserve"}], "policies": [POLICY | {"fund_value": 0}]},
        "E606",
        "risk_groups",
        2,
    ),
    "an unknown product": ({"policies": [POLICY | {"product": "x"}], "groups": [SPENDING]}, "E108", "policies", 2),
    "an unknown type": ({"products": [BOND | {"type": "x"}], "groups": [SPENDING]}, "E104", "products", 2),
    "a basis twice": ({"bases": [CENTRAL, CENTRAL]}, "E602", "bases", 3),
    "no central basis": ({"bases": [CENTRAL | {"basis": "base"}]}, "E603", "bases", 2),
    "a central shock": ({"bases": [CENTRAL | {"fund_shock": -0.2}]}, "E604", "bases", 2),
    "one product's market": (
        {"bases": [CENTRAL, {"basis": "s", "product": "bond", "yield_shift": 0.01}]},
        "E604",
        "bases",
        3,
    ),
    "no interest": ({"bases": [CENTRAL | {"interest": None}]}, "E607", "bases", 2),
    "no growth": ({"bases": [CENTRAL | {"unit_growth": None}]}, "E607", "bases", 2),
    "no rate for the group": (
        {
            "products": [BOND, TERM],
            "bases": [CENTRAL | {"product": "bond"}, CENTRAL | {"product": "term", "interest": 0.01}],
            "policies": [POLICY, {"product": "term", "sum_assured": 1, "term_years": 1}],
        },
        "E607",
        "bases",
        2,
    ),
    "a fee twice": (
        {"groups": [group | {"outsourcer_fee": 5} for group in CHILD_AND_PARENT]},
        "E608",
        "risk_groups",
        2,
    ),
    "a supplied reserve": ({"supplied": [{"figure": "reserve", "value": 1}]}, "E609", "supplied", 2),
    "a rating twice": (
        {"default_probabilities": [{"rating": rating, "probability": 0.1} for rating in ("AA-", "Aa3")]},
        "E610",
        "default_probabilities",
        3,
    ),
    "too much own collateral": ({"reinsurers": [RE | {"own_collateral": 5}]}, "E611", "reinsurers", 2),
    "no probability": (
        {"reinsurers": [RE], "default_probabilities": [{"rating": "AA", "probability": 0.1}]},
        "E612",
        "reinsurers",
        2,
    ),
    "no reinsurer": ({"products": [BOND | {"reinsured_share": 0.5}], "reinsurers": [RE]}, "E103", "products", 2),
    "no credit risk": ({"products": [BOND | {"clawback_months": 24}]}, "E103", "products", 2),
}


@pytest.mark.parametrize(("parts", "code", "table", "row"), FAULTS.values(), ids=FAULTS)
def test_one_fault_gives_one_problem_at_its_place(parts, code, table, row):
    (problem,) = refused(**parts)
    assert (problem.code, problem.place.row) == (code, row) and table in str(problem.place)


def test_all_faults_are_listed_in_one_run_and_nothing_is_written(tmp_path):
    groups = [SPENDING | {"driver": "sum_at_risk"}, *(GROUP | {"risk_group": a, "parent": b} for a, b in ("ab", "ba"))]
    folder = write_folder(tmp_path / "in", office(products=[BOND, TERM | {"risk_group": None}], groups=groups))
    result = cli("reserves", folder, "-o", tmp_path / "out", "--per-policy", tmp_path / "each.csv")
    assert result.exit_code == 2
    for words in ("products.csv, cell C3", "a > b > a", "its driver, sum_at_risk, is nil"):
        assert words in " ".join(result.stderr.split())
    assert [path.name for path in tmp_path.iterdir()] == ["in"]


@pytest.mark.parametrize("table", ["policies", "products", "bases", "risk_groups"])
def test_a_table_without_rows(tmp_path, table):
    tables = office()
    result = cli("reserves", write_folder(tmp_path, tables | {table: tables[table].iloc[:0]}))
    assert result.exit_code == 2 and table in result.stderr
