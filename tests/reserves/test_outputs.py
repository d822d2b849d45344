"""The workbook stays live, and the documents say what the inputs say."""

import openpyxl
import pytest

import solvcli
from tests.helpers import (
    SAMPLES,
    close,
    factor_cell,
    frames,
    input_cell,
    named_values,
    needs_libreoffice,
    recalculate,
)
from tests.reserves.offices import BOND, CENTRAL, GROUP, value

REPEATED = ("per_policy_method", "survey.", "groups.investments.bulk_lapse", "interest.")  # these rest on values


@needs_libreoffice
def test_edits_in_the_workbook_move_it_as_a_new_run_would(tmp_path):
    """Higher closure costs change the test that bites."""
    tables = frames(SAMPLES / "linked-office")
    tables["bases"] = tables["bases"][tables["bases"]["basis"] == "central"]
    before = solvcli.run("reserves", tables, overrides={"steps_per_year": 1})
    before.write(tmp_path)
    edits = [
        ("risk_groups", "closure_costs", "risk_group", "Pensions", 9_000_000),
        ("risk_groups", "expenses", "risk_group", "Savings", 700_000),
        ("risk_groups", "transition_months", "risk_group", "Protection", 30),
        ("reinsurers", "own_collateral", "reinsurer", "Tolka Re", 900_000),
        ("assets", "income", "id", "E1", 300_000),
    ]

    def edit(book):
        for table, column, key, name, amount in edits:
            input_cell(book, table, column, **{key: name}).value = amount
        factor_cell(book, "Margin on reserves", "fixed_expenses").value = 0.02

    for table, column, key, name, amount in edits:
        tables[table].loc[tables[table][key] == name, column] = str(amount)
    own = tmp_path / "own.yaml"
    own.write_text(
        "extends: ireland-vrwp-2010\nparameters:\n  margin.reserves: {rule: ours, values: {fixed_expenses: 2%}}\n",
        encoding="utf-8",
    )
    after = solvcli.run("reserves", tables, overrides={"steps_per_year": 1}, ruleset=own)
    computed = recalculate(tmp_path / "return.xlsx", tmp_path / "scratch", edit)
    live = [id for id in after.figures if not id.startswith(REPEATED) or id.endswith(("yield", "existing"))]
    found = named_values(computed)
    assert after["biting_test"] != before["biting_test"]
    assert {id: found[id] for id in live} == close({id: after[id] for id in live})
    checks = openpyxl.load_workbook(computed, data_only=True)["Checks"].values
    assert "warning" in [str(cell).lower() for cell in next(row for row in checks if "workbook.current" in row)]


@needs_libreoffice
@pytest.mark.parametrize(
    ("table", "column", "row", "amount", "found"),
    [
        ("risk_groups", "closure_costs", {"risk_group": "linked"}, 500, "warning"),
        ("assets", "value", {"id": "E"}, 1, "warning"),
        ("assets", "income", {"id": "E"}, 1, "passed"),
    ],
)
def test_the_workbook_says_when_an_edit_needs_a_new_run(tmp_path, table, column, row, amount, found):
    groups = [GROUP, {"risk_group": "other", "expenses": 0, "closure_costs": 10}]
    assets = [{"id": "E", "class": "listed_equity", "value": 900, "income": 30}]
    value(groups=groups, assets=assets, bases=[CENTRAL, {"basis": "Down", "equity_shock": -0.2}]).write(tmp_path)

    def edit(book):
        input_cell(book, table, column, **row).value = amount

    computed = recalculate(tmp_path / "return.xlsx", tmp_path / "scratch", edit)
    checks = openpyxl.load_workbook(computed, data_only=True)["Checks"].values
    assert found in [str(cell).lower() for cell in next(row for row in checks if "workbook.current" in row)]


def test_an_expense_that_only_the_projection_uses_is_not_shown_as_live(tmp_path):
    value(products=[BOND | {"expense": 40}]).write(tmp_path)
    book = openpyxl.load_workbook(tmp_path / "return.xlsx")
    expense, charge = (input_cell(book, "products", name, product="bond") for name in ("expense", "management_charge"))
    live = input_cell(book, "risk_groups", "expenses", risk_group="linked")
    assert expense.font.color == charge.font.color != live.font.color


def test_the_documents_give_the_disclosure_and_keep_text_as_text(tmp_path):
    groups = [GROUP | {"expenses": 4321, "justification": "<b>One</b> & only"}, {"risk_group": "bare", "expenses": 0}]
    value(groups=groups).write(tmp_path)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    disclosure, justification = page.split("Annex A")[1].split("Annex B")
    assert "4,321" in disclosure and "One" not in disclosure
    assert "&lt;b&gt;One&lt;/b&gt; &amp; only" in justification and "Not provided" in justification
    assert "margins against expenses" in justification and "<svg" in justification
