"""The example in section 3.20 of the working party's report, the reference cases, and the command."""

import json

import openpyxl
import pandas as pd
import pytest

import solvcli
from tests.helpers import SAMPLES, cli, close, figures_in, frames

EXAMPLE = SAMPLES / "working-party"
YEARS = (0, 1, 2, 99, 100)
PRINTED = {
    "small": {
        "unit_reserve": (100.00, 95.00, 90.25, 0.62, 0.59),
        "charges": (4.50, 4.28, 4.06, 0.03, 0.03),
        "commission": (1.00, 0.95, 0.90, 0.01, 0.01),
        "old_expense": (82.50, 78.38, 74.46, 0.51, 0.49),
        "old_flow": (-79.00, -75.05, -71.30, -0.49, -0.47),
        "expense": (50.00, 47.50, 45.13, 0.31, 0.30),
        "flow": (-46.50, -44.18, -41.97, -0.29, -0.28),
    },
    "large": {
        "unit_reserve": (10_000.00, 9_500.00, 9_025.00, 62.32, 59.21),
        "charges": (202.50, 192.38, 182.76, 1.26, 1.20),
        "commission": (100.00, 95.00, 90.25, 0.62, 0.59),
        "old_expense": (82.50, 78.38, 74.46, 0.51, 0.49),
        "old_flow": (20.00, 19.00, 18.05, 0.12, 0.12),
        "expense": (50.00, 47.50, 45.13, 0.31, 0.30),
        "flow": (52.50, 49.88, 47.38, 0.33, 0.31),
    },
}


def printed(amounts):
    return pytest.approx(amounts, abs=0.00501)


@pytest.mark.parametrize("name", ["working-party", "two-groups"])
def test_reference_case(shared, name):
    case = shared / "cases" / "reserves" / name
    expected = json.loads((case / "expected.json").read_text(encoding="utf-8"))
    run = solvcli.run("reserves", case / "input")
    assert {id: run[id] for id in expected} == close(expected)


def test_the_printed_reserves():
    run = solvcli.run("reserves", EXAMPLE)
    reserves = [run[id] for id in ("per_policy_method", "attributable", "non_attributable", "reserve")]
    assert reserves == printed([1571.11, 924.77, 248.59, 1173.36])


@pytest.mark.parametrize("id", PRINTED)
def test_the_printed_years_of_each_policy(id):
    steps = json.loads(cli("reserves", EXAMPLE, "--json", "--policy", id).stdout)["details"]["policy"]["steps"]
    assert len(steps) == 101
    for column, amounts in PRINTED[id].items():
        assert [steps[year][column] for year in YEARS] == printed(amounts), column


def test_the_workbook_lays_out_the_printed_years_of_the_group(tmp_path):
    assert cli("reserves", EXAMPLE, "-o", tmp_path, "--per-policy", tmp_path / "each.csv").exit_code == 0
    _, _, header, *rows = openpyxl.load_workbook(tmp_path / "return.xlsx", data_only=True)[
        "Open fund, no lapses"
    ].values
    years = {label: [rows[year][column] for year in YEARS] for column, label in enumerate(header)}
    assert years["Non-attributable expenses"] == printed([65.00, 61.75, 58.66, 0.41, 0.38])
    assert years["Unused policy margins"] == printed([52.50, 49.88, 47.38, 0.33, 0.31])
    assert years["Margins less expenses"] == printed([-12.50, -11.88, -11.28, -0.08, -0.07])
    assert years["Reserve at the start"][0] == printed(248.59)
    each = pd.read_csv(tmp_path / "each.csv")
    assert each["id"].tolist() == ["small", "large"]
    assert each["reserve"].tolist() == printed([924.77, 0])
    assert each["per_policy_method"].tolist() == printed([1571.11, 0])


def test_an_unknown_policy_is_refused_and_nothing_is_written(tmp_path):
    result = cli("reserves", EXAMPLE, "--policy", "medium", "-o", tmp_path / "out")
    assert result.exit_code == 2 and "E318" in result.stderr and not (tmp_path / "out").exists()


def test_the_linked_office_runs_every_test_without_needless_warnings():
    run = solvcli.run("reserves", SAMPLES / "linked-office")
    assert not run.breached
    assert [check["code"] for check in run.checks if check["status"] == "warning"] == ["ruleset.unconfirmed"]
    tests = [run[f"tests.{fund}_{way}"] for fund in ("open", "closed") for way in ("no_lapses", "lapses")]
    assert run["reserve"] == close(max(tests))


def test_a_book_kept_for_other_commands_is_valued_with_every_product_type():
    tables = frames(SAMPLES / "life")
    tables["products"]["risk_group"] = "all"
    tables["risk_groups"] = pd.DataFrame([{"risk_group": "all", "expenses": 0}])
    tables["bases"] = pd.DataFrame([{"basis": "central", "interest": 0.03, "unit_growth": 0.03}])
    run = solvcli.run("reserves", tables)
    assert run["reserve"] == close(run["per_policy_method"]) and run["reserve"] > 0
    assert "method.scope" in [check["code"] for check in run.checks if check["status"] == "warning"]


def test_init_gives_a_workbook_with_the_same_reserves(tmp_path):
    assert cli("init", "reserves", tmp_path / "in.xlsx", "--sample", "--kind", "working-party").exit_code == 0
    assert cli("reserves", tmp_path / "in.xlsx", "-o", tmp_path / "out").exit_code == 0
    assert figures_in(tmp_path / "out")["reserve"] == printed(1173.36)
