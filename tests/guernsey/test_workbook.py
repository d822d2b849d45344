"""return.xlsx is alive: after an edit, LibreOffice gives every figure the value that a new run gives."""

import openpyxl
import pytest

import solvcli
from tests.guernsey.building import line, pcr, row
from tests.guernsey.test_cells import RECOURSE, company
from tests.guernsey.test_life import FLAT, LIFE, composite, results
from tests.guernsey.test_market import PARTS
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

pytestmark = needs_libreoffice

OWN_RULES = """
extends: guernsey-2015
parameters:
  general.spread_factor: {rule: a test, values: {medium: {insurer: 9%}}}
"""
EDITS = {
    "insurer": [
        ("assets", {"id": "FD01"}, "value", 9_000_000),
        ("assets", {"id": "CB02"}, "modified_duration", 2),
        ("assets", {"id": "CB03"}, "modified_duration", 7),
        ("assets", {"id": "RE03"}, "offset", 2_000_000),
        ("assets", {"id": "CA02"}, "rating", "Ba1"),
        ("assets", {"id": "PR01"}, "class", "loan"),
        ("assets", {"id": "DB01"}, "days_overdue", 91),
        ("lines", {"line": "health"}, "line", "legal_expenses"),
        ("fx_rates", {"currency": "EUR"}, "rate", 1.3),
    ],
    "cells": [
        ("assets", {"id": "W1"}, "value", 100_000),
        ("assets", {"id": "H2"}, "modified_duration", 5),
        ("lines", {"cell": "Surveyors"}, "max_future_payable", 960_000),
    ],
}


@pytest.mark.parametrize("sample", EDITS)
def test_edits_move_the_workbook_as_a_new_run(sample, tmp_path):
    solvcli.run("pcr", SAMPLES / sample).write(tmp_path)

    def edit(book):
        for table, match, column, value in EDITS[sample]:
            input_cell(book, table, column, **match).value = value
        factor_cell(book, "Spread factor, insurer", "medium").value = 0.09

    edited = recalculate(tmp_path / "return.xlsx", tmp_path, edit)
    tables = frames(SAMPLES / sample)
    for table, match, column, value in EDITS[sample]:
        ((key, wanted),) = match.items()
        tables[table].loc[tables[table][key].str.lower() == wanted.lower(), column] = str(value)
    (tmp_path / "own.yaml").write_text(OWN_RULES, encoding="utf-8")
    run = solvcli.run("pcr", tables, ruleset=tmp_path / "own.yaml")
    assert named_values(edited) == close(run.figures)
    assert run["pcr"] != close(solvcli.run("pcr", SAMPLES / sample)["pcr"])

    breached = sum(check["status"] == "failed" for check in run.checks)
    verdict = openpyxl.load_workbook(edited, data_only=True)["Summary"]["A5"].value
    assert verdict.startswith(f"Edited since the run. Requirements now breached: {breached}.")


def test_a_new_currency_is_counted(tmp_path):
    pcr([row("other_asset", 1000, currency="USD"), row("other_asset", 400, currency="GBP")]).write(tmp_path)

    def edit(book):
        input_cell(book, "assets", "currency", value=400).value = "JPY"

    assert named_values(recalculate(tmp_path / "return.xlsx", tmp_path, edit))["market.currency"] == close(350)


RARER = {
    "funds": {
        "assets": [
            row("fund", 1000, fund="Mixed", offset=40, currency="EUR"),
            row("loan", 100, counterparty="X", collateral=300, parent_rating="A", rating_am_best="B+"),
            row("loan", 900, counterparty="X", parent_rating="A", spread_duration=3),
            row("derivative", -5, exposure=-70, off_balance_sheet="yes"),
            row("corporate_bond", 50, modified_duration=9, government_guaranteed="yes"),
        ],
        "look_through": PARTS,
        "basis_adjustments": [{"description": "Own credit", "amount": -3}],
        "supplied": [{"figure": "premium", "value": 55}],
    },
    "composite": composite(composite_method="correlated", composite_correlation=0.25),
    "many cells": company(("Core", 0, 5_000, {}), *((f"O'Cell {n}", 2_000, 1_000, RECOURSE) for n in range(10))),
}


@pytest.mark.parametrize("name", RARER)
def test_rarer_formulas_recalculate(name, tmp_path):
    run = pcr(**RARER[name])
    run.write(tmp_path)
    assert named_values(recalculate(tmp_path / "return.xlsx", tmp_path)) == close(run.figures)
    assert solvcli.run("pcr", tmp_path / "return.xlsx").figures == run.figures


def test_cells_that_are_emptied_or_filled(tmp_path):
    def inputs(declined, value, change):
        return {
            "assets": [
                row("cash", value, id="C", local_value=500, currency="EUR", business="general"),
                row("uncalled_capital", 900, id="U", basis_adjustment=declined, business="general"),
            ],
            "liabilities": [row("payable", 0, business="life")],
            "items": {"business": "composite", "composite_method": "sum"},
            "lines": [line()],
            "fx_rates": [{"currency": "EUR", "rate": 0.8}],
            "stress_results": [
                {"stress": "equity", "asset_change": -5},
                {"stress": "mortality", "asset_change": change, "liability_change": 70},
            ],
        }

    def edit(book):
        input_cell(book, "assets", "basis_adjustment", id="U").value = None
        input_cell(book, "assets", "value", id="C").value = None
        input_cell(book, "stress_results", "asset_change", stress="mortality").value = 30

    pcr(**inputs("no", 1, None)).write(tmp_path)
    edited = recalculate(tmp_path / "return.xlsx", tmp_path, edit)
    found = named_values(edited)
    assert (found["resources.pcr"], found["life.stress.mortality"]) == close((400 + 900, 40))
    assert found == close(pcr(**inputs(None, None, 30)).figures)
    assert openpyxl.load_workbook(edited, data_only=True)["Summary"]["A5"].value.startswith("Edited since")


def test_edits_that_formulas_cannot_follow_are_called_out_of_date(tmp_path):
    """Each cell has one such edit, but for the core, whose edit is followed."""
    holdings = {
        "Core": (row("cash", 100), "value", 200),
        "Life": (row("listed_equity", 100), "class", "property"),
        "Flows": (row("government_bond", 100, nominal=100, coupon=0, maturity_years=5.2), "value", 50),
        "Undated": (row("government_bond", 100, modified_duration=3), "modified_duration", None),
        "Yen": (row("cash", 100, currency="GBP"), "currency", "JPY"),
        "Local": (row("cash", None, local_value=100, currency="EUR"), "currency", "GBP"),
        "Spelt": (row("cash", 100), "class", "Equities"),
        "Fund": (row("fund", 100, fund="Bonds"), "value", 100),
    }
    kinds = {"Core": {"kind": "core"}, "Life": LIFE}
    pcr(
        [held | {"cell": name} for name, (held, _, _) in holdings.items()],
        [row("payable", 0, cell="Core")],
        cells=[{"cell": name, "kind": "cell", "category": 3} | kinds.get(name, {}) for name in holdings],
        look_through=PARTS[2:],
        fx_rates=[{"currency": "EUR", "rate": 0.8}],
        curves=FLAT,
        stress_results=[results(mortality=1)[0] | {"cell": "Life"}],
    ).write(tmp_path)

    def edit(book):
        for name, (_, column, value) in holdings.items():
            input_cell(book, "assets", column, cell=name).value = value
        input_cell(book, "look_through", "weight", weight=0.75).value = 0.5

    book = openpyxl.load_workbook(recalculate(tmp_path / "return.xlsx", tmp_path, edit), data_only=True)
    assert book["Summary"]["A5"].value.startswith("Out of date")
    rows = list(book["Cell totals"].values)
    top = next(number for number, cells in enumerate(rows) if cells[0] == "Edits that need a new run")
    edited = {cells[0] for cells in rows[top + 3 : top + 4 + len(holdings)] if cells[1]}
    assert edited == {f"{name} assets" for name in holdings if name != "Core"}
