"""Edits that reach inside funds or beside the price, and solving where the ratio is not monotone."""

import pytest

import solvcli
from solvcli.api.registry import regime_named
from solvcli.api.runner import load
from solvcli.inputs.options import ReadOptions
from solvcli.problems import Problems
from solvcli.workflow.scenarios.apply import Engine
from solvcli.workflow.scenarios.file import Edit
from tests.helpers import SAMPLES, close, write_folder
from tests.workflow.insurers import changed, printed, refused, simple, table, values
from tests.workflow.test_whatif import plus, under


def with_fund(rating="A"):
    """A fund of 1,000,000: 60% in a deposit and 40% in shares."""
    parts = table("fund weight class rating", ("Mixed", "60%", "cash", rating), ("Mixed", "40%", "listed_equity", None))
    return plus(simple(), "assets", table("id class value fund", ("F1", "fund", 1e6, "Mixed"))) | {
        "look_through": parts
    }


@pytest.mark.parametrize(
    ("where", "lost"),
    [("{class: [listed_equity, fund]}", 300_000), ("{id: F1}", 100_000), ("{fund: Mixed, class: equity}", 40_000)],
)
def test_to_name_a_fund_is_to_name_its_parts(tmp_path, where, lost):
    base, after = under(tmp_path, with_fund(), f"market_fall: {{by: 10%, where: {where}}}")
    assert base["resources.pcr"] - after["resources.pcr"] == close(lost)


@pytest.mark.parametrize(("where", "own"), [("{id: F1}", "A"), ("{class: cash, linked: no}", "BBB")])
def test_a_downgrade_reaches_inside_a_fund_whatever_names_it(tmp_path, where, own):
    _, after = under(tmp_path, with_fund(), f"downgrade: {{notches: 3, where: {where}}}")
    assert after["pcr"] == close(
        solvcli.run("pcr", changed(with_fund("BBB"), "assets", "C1", rating=own)).figures["pcr"]
    )


def test_collateral_goes_with_what_is_sold(tmp_path):
    def lent(value, cash):
        loan = table("id class value collateral", ("L1", "loan", value, value / 2))
        return plus(changed(simple(), "assets", "C1", value=cash), "assets", loan)

    _, after = under(tmp_path, lent(2e6, 3e6), "sell: {where: {id: L1}, share: 50%}")
    assert after == close(solvcli.run("pcr", lent(1e6, 4e6)).figures)


def test_income_goes_with_what_is_sold():
    regime = regime_named("reserves")
    before = load(regime, [SAMPLES / "linked-office"], ReadOptions(), Problems())
    after = Engine(regime).edit(before, Edit("sell", {"where": {"class": "listed_equity"}, "share": "50%"}), [])
    rows = before["assets"].is_in("class", "listed_equity") & before["assets"].given("income")
    assert rows.any() and after["assets"]["income"][rows] == close(before["assets"]["income"][rows] / 2)


def test_every_smaller_dividend_keeps_the_target_too(tmp_path):
    """Paying out the cash lowers the ratio, and going on to sell the shares lifts it above the target again."""
    held = table(
        "class value rating modified_duration encumbrance",
        ("cash", 4e6, "AAA", None, "none"),
        ("listed_equity", 20e6, None, None, "none"),
        ("government_bond", 60e6, "AAA", 0.2, "insurance_obligation"),
    )
    tables = simple() | {"assets": held}
    base = solvcli.run("pcr", tables).figures
    target = round(100 * (base["resources.pcr"] - 2e6) / base["pcr"])
    assert solvcli.run("pcr", tables | {"assets": held[2:]}).figures["ratio.pcr"] > target / 100
    (tmp_path / "s.yaml").write_text("scenarios: [{name: Con, edits: [loss: 1]}]", encoding="utf-8")
    options = ("--target", f"{target}%", "--scenarios", tmp_path / "s.yaml", "--write-inputs", "-o", tmp_path / "out")
    dividend = values(printed("whatif", write_folder(tmp_path / "in", tables), *options))["solve.dividend"]
    paid = tables | {"assets": held.assign(value=[4e6 - dividend, 20e6, 60e6])}
    assert dividend < 4e6 and solvcli.run("pcr", paid).figures["ratio.pcr"] == close(target / 100)
    assert (tmp_path / "out" / "inputs" / "scenarios" / "con_.xlsx").exists()


def test_no_dividend_is_free_of_a_breach_that_is_there_already(tmp_path):
    (tmp_path / "s.yaml").write_text("scenarios: [{name: A, edits: [loss: 1]}]", encoding="utf-8")
    inputs = write_folder(tmp_path / "in", simple(paid_up_share_capital=1))
    found = values(printed("whatif", inputs, "--scenarios", tmp_path / "s.yaml", exit_code=3))
    assert found["solve.dividend"] > 0 == found["solve.dividend_without_breach"]


@pytest.mark.parametrize("command", ["whatif", "orsa"])
def test_into_is_refused_and_not_passed_over(tmp_path, command):
    own = ("--into", SAMPLES / "into" / "board-pack.xlsx", "--cells", SAMPLES / "into" / "cells.yaml")
    assert "need a single return" in refused(command, SAMPLES / "captive", *own, "-o", tmp_path)
