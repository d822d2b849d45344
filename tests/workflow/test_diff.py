import json
import math
import shutil
import tempfile
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import given, settings

import solvcli
from tests.helpers import SAMPLES, cli, close, figures_in, frames, write_folder
from tests.workflow.insurers import changed, insurers, printed, refused, simple, table, values

OWN = "extends: guernsey-2015\nparameters:\n  general.currency_factor: {rule: ours, values: {insurer: 40%}}\n"


def run_of(folder, tables, ruleset=None):
    run = solvcli.run("pcr", write_folder(folder / "inputs", tables), ruleset=ruleset)
    run.write(folder / "run")
    return folder / "run"


def assert_adds_up(change, before, after):
    for role, id in (("requirement", "pcr"), ("ratio", "ratio.pcr")):
        fall = change["waterfalls"][role]
        assert (fall["start"], fall["end"]) == (before[id], after[id])
        total = math.fsum([fall["start"], *(step["amount"] for step in fall["steps"])])
        assert total == pytest.approx(after[id], abs=1e-13 * max(abs(before[id]), abs(after[id])))
        assert "Other" not in [step["name"] for step in fall["steps"]]


@settings(max_examples=8, deadline=None)
@given(insurers(), insurers())
def test_each_change_is_the_difference_of_two_runs_and_the_waterfalls_add_up(one, other):
    before, after = solvcli.run("pcr", one), solvcli.run("pcr", other)
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, name) for name in ("a.json", "b.json")]
        for path, run in zip(paths, (before, after), strict=True):
            path.write_text(json.dumps(run.to_dict()), encoding="utf-8")
        change = printed("diff", *paths)
    ids = before.figures | after.figures
    assert values(change) == {f"change.{id}": after.figures.get(id, 0) - before.figures.get(id, 0) for id in ids}
    assert_adds_up(change, before, after)


def later():
    tables = changed(changed(simple(), "assets", "B1", value=1_500_000), "assets", "R1", rating="BBB")
    new = table("id class value", ("P1", "property", 700_000))
    return tables | {"assets": pd.concat([new, tables["assets"].query("id != 'E1'")[::-1]])}


def test_rows_are_compared_whatever_their_order_and_after_the_inputs_have_gone(tmp_path):
    a = run_of(tmp_path / "a", simple())
    b = run_of(tmp_path / "b", changed(later(), "lines", "motor", forecast_gross_premium=6_000_000))
    shutil.rmtree(tmp_path / "a" / "inputs")
    tables = {each["table"]: each for each in printed("diff", a, b)["tables"]}
    assert [tables["assets"][key] for key in ("added", "removed", "changed", "unchanged")] == [1, 1, 2, 2]
    assert [(row["kind"], row["name"], row["cells"].get("value")) for row in tables["assets"]["rows"]] == [
        ("added", "P1", [None, 700_000]),
        ("removed", "E1", [2_000_000, None]),
        ("changed", "B1", [1_000_000, 1_500_000]),
        ("changed", "R1", None),
    ]
    assert tables["assets"]["rows"][3]["cells"] == {"rating": ["AA-", "BBB"]}
    assert [row["cells"] for row in tables["lines"]["rows"]] == [{"forecast_gross_premium": [5_000_000, 6_000_000]}]
    assert tables["liabilities"]["rows"] == []


@pytest.mark.parametrize("tidied", [False, True])
def test_the_ruleset_is_set_apart_from_the_data(tmp_path, tidied):
    """Dollar bonds rise from 1,000,000 to 1,500,000, and their factor from 25% to 40%."""
    (tmp_path / "own.yaml").write_text(OWN, encoding="utf-8")
    a, b = run_of(tmp_path / "a", simple()), run_of(tmp_path / "b", later(), tmp_path / "own.yaml")
    between = solvcli.run("pcr", simple(), ruleset=tmp_path / "own.yaml")
    if tidied:
        (tmp_path / "own.yaml").write_text(OWN.replace("40%", "90%"), encoding="utf-8")
        write_folder(tmp_path / "a" / "inputs", later())
    change = printed("diff", a, b)
    currency = change["figures"]["change.market.currency"]
    assert (currency["ruleset"], currency["data"]) == close((0.15 * 1_000_000, 0.4 * 500_000))
    first = change["waterfalls"]["requirement"]["steps"][0]
    assert first == {"name": "Change of ruleset", "amount": close(between["pcr"] - figures_in(a)["pcr"])}
    assert_adds_up(change, figures_in(a), figures_in(b))
    assert [(each["before"], each["after"]) for each in change["settings"] if "Currency" in each["name"]] == [
        ("25%", "40%")
    ]


def test_a_change_of_ruleset_alone_is_shown_by_risk(tmp_path):
    (tmp_path / "own.yaml").write_text(OWN, encoding="utf-8")
    a, b = run_of(tmp_path / "a", simple()), run_of(tmp_path / "b", simple(), tmp_path / "own.yaml")
    change = printed("diff", a, b)
    assert [step["name"] for step in change["waterfalls"]["requirement"]["steps"]] == ["Market risk", "Diversification"]
    assert all((each["ruleset"], each["data"]) == (each["value"], 0) for each in change["figures"].values())


def test_it_says_what_cannot_be_computed_from_results_alone(tmp_path):
    (tmp_path / "own.yaml").write_text(OWN, encoding="utf-8")
    a, b = run_of(tmp_path / "a", simple()), run_of(tmp_path / "b", later(), tmp_path / "own.yaml")
    for run in (a, b):
        shutil.rmtree(run.parent / "inputs")
        (run / "return.xlsx").unlink()
    change = printed("diff", a, b)
    assert change["tables"] is None and change["figures"]["change.pcr"]["ruleset"] is None
    assert "rows cannot be compared" in change["warnings"][0] and "cannot be set apart" in change["warnings"][2]
    assert_adds_up(change, figures_in(a), figures_in(b))


def test_policies_come_from_their_own_file_when_the_other_inputs_have_changed(tmp_path):
    tables = frames(SAMPLES / "life")
    a = run_of(tmp_path, tables).rename(tmp_path / "first")
    b = run_of(tmp_path, changed(tables, "assets", "A12", value="1000"))
    counts = {each["table"]: (each["changed"], each["unchanged"]) for each in printed("diff", a, b)["tables"]}
    assert counts["assets"] == (1, len(tables["assets"]) - 1) and counts["policies"] == (0, len(tables["policies"]))


def test_the_paper_is_written_with_users_text_as_text(tmp_path):
    name = "=1+1 <b>&</b> [red]Ltd"
    a, b = (
        run_of(tmp_path / "a", simple(name=name)),
        run_of(tmp_path / "b", later() | {"entity": simple(name=name)["entity"]}),
    )
    result = cli("diff", a, b, "-o", tmp_path / "out")
    assert result.exit_code == 0 and name in result.stdout
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["change.html", "change.json", "change.xlsx"]
    assert "&lt;b&gt;&amp;" in (tmp_path / "out" / "change.html").read_text(encoding="utf-8")


def test_unlike_runs_are_refused(tmp_path):
    a = run_of(tmp_path / "a", simple())
    solvcli.run("risk-transfer", SAMPLES / "erd-article").write(tmp_path / "erd")
    assert "E910" in (said := refused("diff", a, tmp_path / "erd")) and "risk-transfer" in said and "pcr" in said
    dollars = run_of(tmp_path / "b", simple(reporting_currency="USD", capital_floor=150_000))
    assert "This run is in USD" in refused("diff", a, dollars)
    assert "No result can be read" in refused("diff", a, tmp_path)
    (tmp_path / "cut.json").write_text('{"format": 1, "figures": {"pcr": 3}}', encoding="utf-8")
    assert "not a whole result.json" in refused("diff", a, tmp_path / "cut.json")
