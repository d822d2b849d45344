"""The workbook recalculates as a new run does, and the documents say what they must."""

import openpyxl
import pandas as pd
import pytest

import solvcli
from tests.helpers import (
    SAMPLES,
    cli,
    close,
    factor_cell,
    input_cell,
    named_values,
    needs_libreoffice,
    recalculate,
)
from tests.risk_transfer.test_life import FLOWS, WEIGHTS
from tests.risk_transfer.test_terms import ACCOUNT, SLIDE
from tests.risk_transfer.treaty_runs import inputs, model, run, scenarios

SEARCHED = ("break_even_premium", "premium_headroom", "break_even_rate", "rate_headroom")


def every_term():
    layer = {"type": "excess_of_loss", "model": "events", "premium": 100, "attachment": 100, "limit": 400}
    common = {"discount_rate": 0.04, "pattern": "halves", "premium_pattern": "twice", "ceding_commission": 0.25}
    quota_share = common | {"type": "quota_share", "model": "ratios", "premium": 1000}
    withheld = {"funds_withheld": 0.9, "funds_withheld_rate": 0.01}
    shared_profit = {"profit_commission": 0.3, "reinsurer_margin": 0.05, "loss_carry_forward": "yes"}
    swing = {"swing_loading": 1.1, "swing_min_premium": 50, "swing_max_premium": 200, "adjustment_time": 2}
    treaties = [
        quota_share | SLIDE | withheld | {"corridor_from": 0.8, "corridor_to": 0.9, "loss_ratio_cap": 1.5},
        quota_share
        | ACCOUNT
        | shared_profit
        | {"treaty": "u", "years": 2, "term_limit": 3000, "deficit_repayment": 0.2},
        layer | common | swing | {"treaty": "v", "aggregate_deductible": 20, "share": 0.8},
        layer
        | {
            "treaty": "w",
            "reinstatements": 1,
            "reinstatement_rate": 0.1,
            "aggregate_limit": 400,
            "standard_terms": "yes",
        },
        withheld | shared_profit | {"treaty": "=life", "discount_rate": 0.03, "loss_ratio_cap": 2.5},
        quota_share | ACCOUNT | {"treaty": "x", "commutation_time": None, "adjustment_time": 3.5} | shared_profit,
    ]
    ratios = scenarios("loss_ratio", {0.45: 0.5, 0.65: 0.3, 0.85: 0.15, 1.9: 0.05}).assign(model="ratios")
    events = scenarios("loss", {0: 0.7, 300: 0.2, 900: 0.1}).assign(model="events")
    table = pd.concat([ratios, events, WEIGHTS], ignore_index=True)
    return inputs(treaties, {"premium_base": "expected"}, scenarios=table, scenario_cash_flows=FLOWS)


@needs_libreoffice
def test_the_workbook_moves_as_a_new_run_does(tmp_path):
    before = solvcli.run("risk-transfer", every_term())
    before.write(tmp_path / "out")

    def edit(book):
        changes = {"t": ("discount_rate", 0.07), "u": ("premium", 1300), "v": ("attachment", 60), "w": ("premium", 350)}
        for treaty, (column, value) in changes.items():
            input_cell(book, "treaties", column, treaty=treaty).value = value
        input_cell(book, "scenarios", "loss_ratio", model="ratios", scenario="S3").value = 1.25
        input_cell(book, "scenarios", "probability", model="ratios", scenario="S1").value = 0.4
        input_cell(book, "scenarios", "probability", model="ratios", scenario="S4").value = 0.15
        input_cell(book, "patterns", "time", pattern="halves", time=3).value = 4
        input_cell(book, "scenario_cash_flows", "claims", scenario="Pandemic", time=2).value = 120
        factor_cell(book, "ERD above").value = 0.2
        for row in book["treaties"].iter_rows():
            row[0].data_type = "s"

    edited = recalculate(tmp_path / "out" / "return.xlsx", tmp_path / "scratch", edit)
    own = "extends: risk-transfer\nparameters:\n  tests.erd_threshold: {rule: Board policy, value: 20%}\n"
    (tmp_path / "own.yaml").write_text(own, encoding="utf-8")
    after = solvcli.run("risk-transfer", edited, ruleset=tmp_path / "own.yaml").figures
    live = {id: value for id, value in named_values(edited).items() if not id.endswith(SEARCHED)}
    assert live == close({id: after[id] for id in live})
    assert all(live[f"treaties.{name}.erd"] != close(before[f"treaties.{name}.erd"]) for name in (*"tuvwx", "_life"))
    assert (before["treaties.w.needs_test"], live["treaties.w.needs_test"]) == (0, 1)


@needs_libreoffice
def test_a_treaty_says_when_an_edit_needs_a_new_run(tmp_path):
    terms = {"type": "quota_share", "premium": 1000, "ceding_commission": 0.3}
    fitted = model(loss_ratio_mean=0.9, loss_ratio_cv=0.3)
    late = terms | {"treaty": "v", "pattern": "late", "discount_rate": 0.01}
    withheld = late | {"treaty": "w", "model": "exact", "funds_withheld": 1, "funds_withheld_rate": 0}
    others = {"treaty": "u", "pattern": "halves", "discount_rate": 0.01}
    tables = {"loss_models": fitted, "scenarios": scenarios("loss_ratio", {1.2: 1}).assign(model="exact")}
    run([terms, terms | others, late, withheld], {"simulations": 1000}, **tables).write(tmp_path / "out")

    def edit(book):
        input_cell(book, "treaties", "ceding_commission", treaty="t").value = 0.1
        input_cell(book, "patterns", "time", pattern="late").value = 5

    book = openpyxl.load_workbook(recalculate(tmp_path / "out" / "return.xlsx", tmp_path, edit), data_only=True)
    said = [next(row[1] for row in book[name].values if row[0] == "ERD test") for name in "tuvw"]
    assert said == ["terms changed: run again", "passes", *["terms changed: run again"] * 2]
    assert any(str(row[0]).startswith("Out of date") for row in book["Summary"].values)


def test_the_report_has_a_memorandum_for_each_treaty_and_an_unsigned_attestation(tmp_path):
    names = ("--set", "chief_executive=<b>Chief</b>", "--format", "pdf", "--format", "docx")
    assert cli("risk-transfer", SAMPLES / "erd-article", "-o", tmp_path, *names).exit_code == 0
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    for words in ("Memorandum: Treaty 1", "Memorandum: Treaty 2", "Insurance risk only", "16.7%", "SSAP 62"):
        assert words in page
    assert "<td>&lt;b&gt;Chief&lt;/b&gt;</td><td></td><td></td>" in page
    assert page.count("<svg") == 3
    assert (tmp_path / "report.pdf").stat().st_size and (tmp_path / "report.docx").stat().st_size
    explained = cli("explain", tmp_path, "treaties.treaty_1.erd").stdout
    assert "Event 2" in explained and "scenarios.csv" in explained


@pytest.mark.parametrize("count", [40, 2500])
def test_many_scenarios_and_a_missing_intent(tmp_path, count):
    losses = scenarios("loss", {float(n): 1 / count for n in range(1, count + 1)})
    result = run({"type": "quota_share", "premium": count / 2, "other_limiting_terms": "Sunset"}, scenarios=losses)
    assert result["treaties.t.var"] == close((0.9 * count + 1) / (count / 2) - 1)
    result.write(tmp_path)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "Not provided" in page and "The figures leave out: Sunset" in page
