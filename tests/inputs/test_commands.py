"""`solvcli init` and `solvcli check`."""

import json

import openpyxl
import pytest
import yaml
from typer.testing import CliRunner

from solvcli.api.public import run
from solvcli.api.registry import PACKAGES, regime_named
from solvcli.cli.main import app
from solvcli.inputs.tables import ALL_TABLES
from solvcli.shipped import shipped
from tests.inputs.files import write_csv
from tests.inputs.reading import reading

CAPTIVE = {
    "entity": {"name": "Small Ltd", "valuation_date": "31 Dec 2026", "reporting_currency": "GBP", "category": 5},
    "assets": [{"name": "Deposit", "class": "cash", "value": 900000, "rating": "A", "counterparty": "Bank"}],
    "liabilities": [{"class": "payable", "value": 1000}],
}


def solvcli(*words):
    return CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)


@pytest.mark.parametrize("name", PACKAGES)
def test_each_sample_workbook_holds_its_sample_and_is_recognised(tmp_path, name):
    regime = regime_named(name)
    assert {table.name for table in regime.schema.tables} <= set(ALL_TABLES), "list it in inputs/tables/__init__.py"
    for kind, folder in regime.samples.items():
        assert solvcli("init", name, path := tmp_path / f"{kind}.xlsx", "--sample", "--kind", kind).exit_code == 0
        ours, theirs = (
            reading(each, schema=regime.schema, entity={}) for each in (path, shipped("sample_inputs") / folder)
        )
        assert (ours.errors, ours.warnings) == ("", "")
        assert ours.data.entity.values == theirs.data.entity.values
        for spec in regime.schema.tables:
            for column in spec.columns:
                assert ours.column(column.name, spec.name) == theirs.column(column.name, spec.name)
    checked = json.loads(solvcli("check", path, "--json").stdout)
    assert checked["valid"]
    assert checked["regime"] == name or name == "project"  # its sample is also a Guernsey insurer's


def test_init_gives_the_same_bytes_and_never_overwrites(tmp_path):
    for folder in "ab":
        solvcli("init", "pcr", tmp_path / folder / "in.xlsx")
    written = (tmp_path / "a" / "in.xlsx").read_bytes()
    assert written == (tmp_path / "b" / "in.xlsx").read_bytes()
    again = solvcli("init", "pcr", tmp_path / "a" / "in.xlsx", "--sample")
    assert (again.exit_code, (tmp_path / "a" / "in.xlsx").read_bytes()) == (2, written)
    assert "never overwritten" in again.stderr


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        (["pcr", "in.csv"], "end in .xlsx"),
        (["prc", "in.xlsx"], '"pcr"'),
        (["pcr", "in.xlsx", "--kind", "cell"], '"cells"'),
    ],
)
def test_init_refuses(tmp_path, monkeypatch, words, advice):
    monkeypatch.chdir(tmp_path)
    result = solvcli("init", *words)
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert advice in result.stderr


def test_blank_workbook_has_help_and_drop_downs_and_can_be_filled_in(tmp_path):
    solvcli("init", "pcr", path := tmp_path / "in.xlsx", "--kind", "captive")
    assert "The entity item name is empty. Fill it in" in solvcli("check", path).stderr
    book = openpyxl.load_workbook(path)
    assert [cell.value for cell in book["assets"][1]][:4] == ["id", "name", "class", "value"]
    rules = {str(rule.sqref): rule for rule in book["assets"].data_validations.dataValidation}
    sheet, cells = rules["C2:C1048576"].formula1.split("!")
    assert "government_bond" in [cell.value for (cell,) in book[sheet][cells]]
    assert "accrued interest" in rules["D2:D1048576"].prompt
    for item, value, _ in book["entity"].iter_rows(min_row=2):
        value.value = CAPTIVE["entity"].get(item.value)
    for table in ("assets", "liabilities"):
        book[table].append([CAPTIVE[table][0].get(cell.value) for cell in book[table][1]])
    book.save(path)
    assert run("pcr", path).figures == run("pcr", CAPTIVE).figures
    assert "The input is valid for `solvcli pcr`." in solvcli("check", path).stdout


@pytest.fixture
def untidy(tmp_path):
    folder = tmp_path / "input"
    folder.mkdir()
    write_csv(folder / "entity.csv", CAPTIVE["entity"].items())
    write_csv(folder / "liabilities.csv", [["class", "value"], ["Creditors", 1000]])
    rows = [["Asset Class", "Value (£000)", "Bank: name", "Ofset"], ["Liquidity", 900, "Bank", 1], ["Total", 900]]
    write_csv(folder / "assets.csv", rows)
    return folder


def test_check_shows_what_was_understood_and_every_problem(untidy):
    result = solvcli("check", untidy)
    assert result.exit_code == 2
    shown = " ".join(result.stdout.split())
    for words in (
        '"Asset Class" as class',
        "read in thousands",
        'row 3 "Total"',
        "1 row, value 900,000.00",
        '"Creditors" as payable',
        'Did you mean "offset"?',
    ):
        assert words in shown
    assert 'error E104  assets.csv, cell A2\n  class "Liquidity"' in result.stderr
    record = json.loads(solvcli("check", untidy, "--json").stdout)
    assert (record["regime"], record["valid"], record["problems"][0]["place"]["row"]) == ("pcr", False, 2)
    assert record["tables"]["assets"]["sources"][0]["columns"] == {"class": "A", "value": "B"}


def test_check_runs_the_regimes_own_validation(untidy):
    write_csv(untidy / "liabilities.csv", [["class", "value"], ["technical_provision", 1000]])
    write_csv(untidy / "assets.csv", [["class", "value"], ["property", 5000]])
    result = solvcli("check", untidy)
    assert result.exit_code == 2
    assert "lines" in result.stderr


def test_drafted_map_changes_nothing_until_it_is_completed(untidy, tmp_path):
    first = solvcli("check", untidy, "--write-map", draft := tmp_path / "map.yaml")
    text = draft.read_text(encoding="utf-8")
    assert yaml.safe_load(text) == {
        "columns": {"assets": {"Bank: name": None, "Ofset": None}},
        "words": {"assets": {"class": {"Liquidity": None}}},
    }
    assert solvcli("check", untidy, "--map", draft).stdout == first.stdout
    assert "never overwritten" in solvcli("check", untidy, "--write-map", draft).stderr
    for theirs, ours in (('"Bank: name":', "counterparty"), ("Ofset:", "ignore"), ("Liquidity:", "cash")):
        text = text.replace(theirs, f"{theirs} {ours}")
    draft.write_text(text, encoding="utf-8")
    result = solvcli("check", untidy, "--map", draft, "--write-map", tmp_path / "again.yaml")
    assert (result.exit_code, "Warnings" in result.stdout) == (0, False)
    assert yaml.safe_load((tmp_path / "again.yaml").read_text(encoding="utf-8")) == yaml.safe_load(text)
    assert run("pcr", untidy, mapping=draft).to_dict()["figures"]
