import json
import shutil
from pathlib import Path

import pytest

from tests.helpers import cli, write_folder
from tests.workflow.insurers import changed, contents, printed, simple


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Made with relative paths, a map and an override."""
    monkeypatch.chdir(tmp_path)
    tables = simple()
    write_folder(Path("inputs"), tables | {"assets": tables["assets"].rename(columns={"value": "Worth"})})
    Path("map.yaml").write_text("columns:\n  assets:\n    Worth: value\n", encoding="utf-8")
    assert cli("pcr", "inputs", "-o", "run", "--map", "map.yaml", "--set", "category=5").exit_code == 0
    return tmp_path / "run"


def faults(*arguments):
    findings = printed("verify", *arguments, exit_code=3)["findings"]
    return [(each["kind"], each["name"], each["state"]) for each in findings if each["state"] != "same"]


def edit_result(run, edit):
    record = json.loads((run / "result.json").read_text(encoding="utf-8"))
    edit(record)
    (run / "result.json").write_text(json.dumps(record), encoding="utf-8")


def test_an_untouched_run_is_verified_from_any_folder_and_nothing_is_changed(run, monkeypatch):
    before = contents(run.parent)
    monkeypatch.chdir(run.parent.parent)
    assert printed("verify", run)["verified"]
    assert contents(run.parent) == before


def test_an_altered_input_is_named_with_the_figures_that_it_moves(run):
    changed(simple(), "lines", "property", gross_claim_reserves=1_000_001)["lines"].to_csv(
        "inputs/lines.csv", index=False
    )
    found = faults(run)
    assert [name for kind, name, _ in found if kind == "input"] == ["lines.csv"]
    assert ("figure", "reserve.property", "altered") in found and ("figure", "reserve.motor", "altered") not in found
    assert "input altered (lines.csv)" in " ".join(cli("verify", run).stdout.split())


def test_a_figure_altered_by_a_penny_is_named(run):
    edit_result(run, lambda record: record["figures"]["pcr"].update(value=record["figures"]["pcr"]["value"] - 0.01))
    assert faults(run) == [("figure", "pcr", "altered")]


def test_an_altered_check_and_verdict_are_named(run):
    edit_result(run, lambda record: (record["checks"][0].update(status="failed"), record.update(verdict="Fine.")))
    assert faults(run) == [("check", "pcr.covered", "altered"), ("result", "verdict", "altered")]


def test_altered_and_missing_outputs_are_named(run):
    (run / "report.html").write_bytes((run / "report.html").read_bytes() + b" ")
    (run / "return.xlsx").unlink()
    assert faults(run) == [("output", "return.xlsx", "missing"), ("output", "report.html", "altered")]


def test_an_altered_map_is_named(run):
    Path("map.yaml").write_text("columns:\n  assets:\n    Worth: exposure\n", encoding="utf-8")
    assert faults(run) == [("map", "map.yaml", "altered"), ("figure", "all", "not checked")]


def test_inputs_that_have_moved_are_missing_until_they_are_named(run):
    shutil.move("inputs", "archive")
    assert {(kind, state) for kind, _, state in faults(run)} == {("input", "missing")}
    edit_result(run, lambda record: record["figures"]["mcr"].update(value=1.0))
    assert faults(run)[-1] == ("figure", "mcr", "altered")  # recomputed from the tables in return.xlsx
    assert faults(run, "archive") == [("figure", "mcr", "altered")]


def test_a_further_table_among_the_named_inputs_is_named(run):
    Path("inputs/basis_adjustments.csv").write_text("description,amount\nMore,100\n", encoding="utf-8")
    assert faults(run, "inputs") == [("input", "basis_adjustments.csv", "not recorded")]


def test_an_altered_ruleset_is_named(tmp_path):
    own = tmp_path / "own.yaml"
    text = "extends: guernsey-2015\nparameters:\n  general.currency_factor: {rule: ours, values: {insurer: 40%}}\n"
    own.write_text(text, encoding="utf-8")
    cli("pcr", write_folder(tmp_path / "inputs", simple()), "-o", tmp_path / "run", "--ruleset", own)
    own.write_text(text.replace("40%", "41%"), encoding="utf-8")
    assert {("ruleset", "own", "altered"), ("figure", "market.currency", "altered")} <= set(faults(tmp_path / "run"))
