"""The sample, and the workbook as LibreOffice recalculates it."""

import openpyxl
import pandas as pd
import pytest

import solvcli
from tests.finite.books import asset, losses, tables_of
from tests.helpers import (
    SAMPLES,
    cli,
    close,
    factor_cell,
    figures_in,
    frames,
    input_cell,
    named_values,
    needs_libreoffice,
    recalculate,
)


def status_in(path, code):
    sheet = openpyxl.load_workbook(path, data_only=True)["Checks"]
    row = next(row for row in sheet.iter_rows(values_only=True) if code in row)
    return next(cell.lower() for cell in row if str(cell).lower() in ("passed", "warning", "failed"))


def test_the_sample_is_complete_and_init_gives_the_same_figures(tmp_path):
    assert cli("finite", SAMPLES / "finite", "-o", tmp_path / "a").exit_code == 0
    assert "Not provided" not in (tmp_path / "a" / "report.html").read_text(encoding="utf-8")
    assert cli("init", "finite", tmp_path / "in.xlsx", "--sample").exit_code == 0
    again = solvcli.run("finite", tmp_path / "in.xlsx")
    assert again.figures == close(figures_in(tmp_path / "a"))
    assert {check["code"] for check in again.checks if check["status"] == "warning"} <= {"capital.other_reading"}


@needs_libreoffice
@pytest.mark.parametrize("level", ["portfolio", "treaty"])
def test_edits_to_the_sample_move_every_figure_as_a_new_run_does(level, tmp_path):
    tables = frames(SAMPLES / "finite")
    tables["correlations"] = pd.DataFrame([{"first": "G", "second": "H", "correlation": "0.25"}])
    items = {"aggregation": level, "correlations_letter": "FR/1"}
    before = solvcli.run("finite", tables, overrides=items)
    before.write(tmp_path)
    edits = [
        ("stress_results", "liability_change", {"stress": "H"}, 25e6),
        ("correlations", "correlation", {"first": "G"}, 0.6),
        ("assets", "value", {"id": "E1"}, 60e6),
        ("assets", "modified_duration", {"id": "G1"}, 14),
        ("assets", "rating_moodys", {"id": "C4"}, "Ba1"),
        ("treaties", "npv_loss", {"treaty": "Cedar Illness"}, 1e6),
        ("operational_risks", "loss", {"risk": "Departure of key staff"}, 20e6),
    ]

    def edit(book):
        for table, column, match, value in edits:
            input_cell(book, table, column, **match).value = value
        factor_cell(book, "Correlation", "B, A").value = 0.3
        factor_cell(book, "B: fall in property").value = 0.35

    for table, column, match, value in edits:
        ((key, wanted),) = match.items()
        tables[table].loc[tables[table][key] == wanted, column] = str(value)
    (ruleset := tmp_path / "ours.yaml").write_text(
        "extends: ireland-finite-2008\nparameters:\n"
        "  capital.correlations: {rule: ours, values: {B: {A: 30%}}}\n"
        "  stresses.property_fall: {rule: ours, value: 35%}\n",
        encoding="utf-8",
    )
    after = solvcli.run("finite", tables, overrides=items, ruleset=ruleset)
    computed = recalculate(tmp_path / "return.xlsx", tmp_path / "office", edit)
    assert after["required_margin"] > 1.1 * before["required_margin"]
    assert named_values(computed) == close(after.figures)
    assert status_in(computed, "workbook.current") == "passed"
    assert status_in(computed, "disclosures.operational.strategy") == "failed"


@needs_libreoffice
def test_the_workbook_turns_to_the_add_on_and_notices_a_stale_model_result(tmp_path):
    assets = [
        asset("cash", 600, id="K", investment_charge_factor=0.02),
        asset("government_bond", 100, id="G", nominal=100, coupon=0.03, maturity_years=5, linked="yes"),
    ]
    liabilities = [{"class": "linked_liability", "value": 100}]
    tables = tables_of(assets=assets, liabilities=liabilities, stress_results=losses(E=500))
    solvcli.run("finite", tables).write(tmp_path)
    assert solvcli.run("finite", tmp_path / "return.xlsx").figures == close(figures_in(tmp_path))

    def edit(book):
        input_cell(book, "stress_results", "liability_change", stress="E").value = -1
        input_cell(book, "assets", "value", id="G").value = 200

    computed = recalculate(tmp_path / "return.xlsx", tmp_path / "office", edit)
    assert named_values(computed)["required_margin"] == close(12)
    assert status_in(computed, "workbook.current") == "warning"


def test_many_treaties_add_up_in_workings():
    results = [row for n in range(1, 16) for row in losses(f"Treaty {n}", E=3 * n, G=4 * n)]
    result = solvcli.run("finite", tables_of({"aggregation": "treaty"}, stress_results=results))
    assert result["required_margin"] == close(5 * sum(range(1, 16)))


def test_a_return_is_not_run_without_its_policies(tmp_path):
    first = solvcli.run("finite", SAMPLES / "finite")
    first.write(tmp_path)
    with pytest.raises(solvcli.Refused, match="holds no policies"):
        solvcli.run("finite", tmp_path / "return.xlsx")
    again = solvcli.run("finite", tmp_path / "return.xlsx", SAMPLES / "finite" / "policies.csv")
    assert again["requirement"] == close(first["requirement"])


@needs_libreoffice
def test_each_edit_that_formulas_cannot_follow_is_noticed(tmp_path):
    bond = {"nominal": 100, "coupon": 0.03, "maturity_years": 5}
    tables = tables_of(
        assets=[asset("government_bond", 100, id=id, counterparty="State", **bond) for id in "FGHI"]
        + [asset("fund", 9, id="J", fund="Mix")],
        look_through=[{"fund": "Mix", "class": "property", "weight": 1}],
        liabilities=[{"id": "L", "class": "loan", "value": 9, "modified_duration": 2}, asset("loan", 9, id="M")],
        treaties=[{"treaty": "T", "npv_loss": 5, "npv_profit": 1}, {"treaty": "U", "npv_profit": 1}],
    )
    solvcli.run("finite", tables).write(tmp_path)

    def edit(book):
        input_cell(book, "assets", "class", id="F").value = "listed_equity"
        input_cell(book, "assets", "value", id="G").value = 110  # with the next, the total is unchanged
        input_cell(book, "assets", "value", id="H").value = 90
        input_cell(book, "assets", "counterparty", id="I").value = "Province"
        input_cell(book, "liabilities", "modified_duration", id="M").value = 8
        input_cell(book, "treaties", "npv_loss", treaty="U").value = 5
        input_cell(book, "look_through", "weight", fund="Mix").value = 0.7

    book = openpyxl.load_workbook(recalculate(tmp_path / "return.xlsx", tmp_path / "office", edit), data_only=True)
    flagged, column = [], None
    for row in book["Edits that need a new run"].iter_rows(values_only=True):
        if "Needs a new run" in row:
            column = row.index("Needs a new run")
        elif column is not None and row[column] in (0, 1):
            flagged.append(row[column])
    assert (len(flagged), sum(flagged)) == (14, 8)  # F both as a row and as a repriced bond, and each of the others
    assert book["Summary"]["A5"].value.startswith("Out of date")
