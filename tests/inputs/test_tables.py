"""Which table a file is, the entity, stacking, references and the map."""

import datetime as dt
from dataclasses import replace

import pytest

from tests.inputs.files import write_csv, write_xlsx
from tests.inputs.reading import ENTITY, HEADER, ROWS, SCHEMA, clean, reading

LIABILITIES = [["id", "class", "value"], ["L1", "technical provisions", 5], ["L2", "loan", 1]]
ITEMS = [
    ["Company name", "Example"],
    ["Valuation Date", "31/12/2026"],
    ["Currency", "£"],
    ["Share capital (£000)", 250],
]
VALUES = {**ENTITY, "valuation_date": dt.date(2026, 12, 31), "share_capital": 250000}


@pytest.mark.parametrize("name", ["Assets.CSV", "asset.tsv", "Holdings.txt", "2026-12 Assets_final.csv", "export.csv"])
def test_names_of_a_table(read_rows, name):
    read_rows(clean(), name).assert_clean()


def test_columns_and_words_tell_tables_whose_names_say_nothing(tmp_path):
    sheets = {"Sheet1": LIABILITIES, "Sheet2": clean(), "Sheet3": ITEMS, "Sheet4": []}
    found = reading(write_xlsx(tmp_path / "Book1.xlsx", sheets), entity={}).assert_clean()
    assert found.column("value", "liabilities") == [5, 1]
    assert found.data.entity.values == VALUES


def test_a_sheet_that_could_be_either_table_is_not_guessed(read_rows):
    found = read_rows([["id", "class", "value"], ["A", "loan", 1]], "data.csv")
    assert not found.data.tables
    assert "looks like assets or liabilities" in found.warnings


@pytest.mark.parametrize("name", ["assets - Copy.csv", "Prior year.csv", "Manager B.csv", "assets.json"])
def test_what_looks_like_a_table_that_is_given_is_neither_added_nor_dropped_in_silence(tmp_path, name):
    write_csv(tmp_path / "assets.csv", clean())
    write_csv(tmp_path / name, clean())
    assert f"{name}: Not read, although" in reading(tmp_path).assert_clean(warned=True).warnings


def test_sources_are_stacked_and_remember_their_rows(tmp_path):
    write_csv(tmp_path / "assets 1.csv", [HEADER, *ROWS[:3]])
    write_xlsx(tmp_path / "assets 2.xlsx", {"Sheet1": [[], *([*row[:6]][::-1] for row in [HEADER, *ROWS[3:]])]})
    found = reading(tmp_path, tmp_path / "assets 1.csv")
    assert "added to the table's other rows" in found.assert_clean(warned=True).warnings
    assert str(found.data["assets"].place(4, "value")) == "assets 2.xlsx, sheet Sheet1, cell C4"


def test_the_same_rows_twice_are_warned_of(tmp_path):
    rows = [row[1:] for row in clean()]
    found = reading(write_csv(tmp_path / "assets.csv", rows), write_xlsx(tmp_path / "in.xlsx", {"assets": rows}))
    assert "same rows and total as assets.csv" in found.warnings


def test_a_return_gives_only_its_exactly_named_sheets_and_is_not_added_to_its_inputs(tmp_path):
    sheets = {"Asset workings": clean(), "Holdings": clean(), "assets": clean(), "Sheet1": LIABILITIES}
    path = write_xlsx(tmp_path / "return.xlsx", sheets, comments="solvcli return, format 1")
    assert list(reading(path).assert_clean().data.tables) == ["assets"]
    write_xlsx(tmp_path / "in.xlsx", {"assets": clean()})
    assert "an earlier return" in reading(tmp_path).assert_clean().said


def test_a_hidden_sheet_is_read_only_by_its_name(tmp_path):
    sheets = {"Cover": [["Draft"]], "assets": clean(), "Sheet2": LIABILITIES}
    found = reading(write_xlsx(tmp_path / "in.xlsx", sheets, hidden_sheets=["assets", "Sheet2"]))
    assert "hidden, and is read as assets" in found.assert_clean(warned=True).warnings
    assert not found.data.has("liabilities")


def test_missing_table(read_rows):
    schema = replace(SCHEMA, tables=(replace(SCHEMA.table("assets"), required=True), SCHEMA.table("liabilities")))
    read_rows(LIABILITIES, "liabilities.csv", schema=schema).assert_refused("E102", "The table assets is missing")
    read_rows([HEADER], schema=schema).assert_refused("E102", "The table assets has no rows")
    read_rows(clean(), entity={}).assert_refused("E102", "The table entity is missing")


@pytest.mark.parametrize(
    "rows",
    [
        [["item", "value"], *ITEMS],
        ITEMS,
        [
            ["About the company"],
            [],
            ["", "Item", "Note", "Value"],
            *(["", item, "a note", value] for item, value in ITEMS),
        ],
        [list(cells) for cells in zip(*ITEMS, strict=True)],
        [["Value", "Item"], *(row[::-1] for row in ITEMS)],
        [["item", "value", "unit"], *ITEMS[:3], ["Share capital", 250, "£000"]],
    ],
)
def test_layouts_of_the_entity(read_rows, rows):
    found = read_rows(rows, "Entity.csv", entity={})
    assert (found.errors, found.warnings, found.data.entity.values) == ("", "", VALUES)


def test_entity_as_a_mapping_and_overrides():
    found = reading({"entity": VALUES | {"category": 3, "inflation": "bad"}}, entity={"Inflation": "3%"})
    assert (found.errors, found.data.entity.values) == ("", VALUES | {"category": "3", "inflation": 0.03})


def test_faults_of_the_entity(read_rows):
    def entity(*rows, **overrides):
        return read_rows([["item", "value"], *rows], "entity.csv", entity=overrides)

    entity(*ITEMS[1:]).assert_refused("E103", "entity.csv", "item name is missing", "--set name=VALUE")
    entity(*ITEMS, ["name", "Other"]).assert_refused("E107", "cell B6", "differently from entity.csv, cell B2")
    entity(*ITEMS, inflaton="3%").assert_refused("E114", 'Did you mean "inflation"?')
    entity(*ITEMS, inflation="3").assert_refused("E106", "--set inflation", "no percent sign")
    found = entity(*ITEMS, ["inflation", "high"], ["categry", "3"], ["auditor", "x"])
    found.data.entity.require(found.problems, "inflation", "here")
    found.assert_refused("E105", "cell B6")
    assert found.warnings == 'entity.csv, cell B7: The entity item "categry" is not used. Did you mean "category"?'
    assert 'does not use: "auditor"' in found.said


def test_an_unquoted_comma_in_the_entity_is_refused(tmp_path):
    (tmp_path / "entity.csv").write_text("item,value\nshare_capital,250,000\n", encoding="utf-8")
    reading(tmp_path).assert_refused("E113", "row 2", "Put quotes round")


def test_duplicate_ids(read_rows):
    def assets(*ids):
        return read_rows([["id", "cell", "class"], *([id, cell, "cash"] for id, cell in ids)])

    assets(("A", ""), ("B", ""), ("A", "")).assert_refused(
        "E107", "cell A4", '"A" is already used at assets.csv, cell A2'
    )
    assets(("A", ""), ("A", "")).assert_refused("E107")
    assert not assets(("", ""), ("", ""), ("A", "One"), ("A", "Two"), ("1", ""), ("01", "")).errors
    assert read_rows([["ISIN", "class"], ["GB1", "cash"], ["GB1", "cash"]]).column("id") == ["GB1", "GB1 (2)"]


def test_references_survive_case_and_spacing(read_rows):
    read_rows([["product"], ["Level Term"], ["A+"], ["A-"]], "products.csv")
    found = read_rows([["product"], ["level  term"], ["LEVEL_TERM"], ["a-"]], "policies.csv")
    assert found.column("product", "policies") == ["Level Term", "Level Term", "A-"]
    found = read_rows([["product"], ["Level Trem"]], "policies.csv")
    found.assert_refused(
        "E108", "policies.csv, cell A2", 'not a product in the table products. Did you mean "Level Term"?'
    )


def test_reference_to_a_table_that_is_not_given(read_rows):
    read_rows([["product"], ["a"], ["b"]], "policies.csv").assert_refused("E108", "table products, which is missing")


def test_a_counterparty_has_one_spelling(read_rows):
    found = read_rows([["class", "counterparty"], ["cash", "Big Bank plc"], ["cash", "BIG BANK PLC"], ["cash", "NA"]])
    assert found.column("counterparty") == ["Big Bank plc", "Big Bank plc", "NA"]


def test_every_problem_is_found_in_one_run(tmp_path):
    write_csv(tmp_path / "assets.csv", [["id", "class", "value", "rating"], ["A", "x", "y", "z"], ["A", "", 1, ""]])
    (tmp_path / "liabilities.xlsx").touch()
    assert sorted(each.code for each in reading(tmp_path).problems.found) == [
        "E101",
        "E103",
        "E104",
        "E104",
        "E105",
        "E107",
    ]


MAP = """
sheets:
  Ledger: assets
  assets.csv: ignore
  Claims: lines
columns:
  assets:
    Bucket: class
    Bewertung: value (000)
    Value: ignore
    Ofset: ignore
words:
  assets:
    class: {FI-G: government_bond, NO: cash}
fill:
  Ledger: {currency: EUR}
"""


def test_map_teaches_sheets_columns_and_words(read_rows):
    read_rows(clean())
    found = read_rows(
        [["Bucket", "Bewertung", "Value", "Ofset"], ["fi-g", 1.5, 9, 9], ["NO", 2, 9, 9]], "Ledger.csv", map=MAP
    )
    assert found.column("class") == ["government_bond", "cash"]
    assert (found.column("value"), found.column("currency"), found.warnings) == ([1500, 2000], ["EUR"] * 2, "")


@pytest.mark.parametrize(
    ("map", "words"),
    [
        ("colums: {}", 'Did you mean "columns"?'),
        ("columns: [a, b]", "their name: our name"),
        ("columns:\n\tassets: x", "not valid YAML"),
        ("columns: {asets: {MV2: value}}", 'Did you mean "assets"?'),
        ("columns: {assets: {MV2: valeu}}", 'Did you mean "value"?'),
        ("columns: {assets: {MV2: value, mv2: offset}}", "given twice"),
        ("words: {assets: {class: {cash: money}}}", 'is mapped to "money"'),
        ("decimal: dot", "point or comma"),
    ],
)
def test_faults_of_the_map(read_rows, map, words):
    read_rows([["class", "MV2"], ["cash", 1]], map=map).assert_refused("E114", words)


def test_another_commands_table_is_not_taken_for_one_of_ours(read_rows):
    found = read_rows([["term", "currency", "rate"], [1, "EUR", 0.02]], "curves.csv")
    assert (found.data.tables, found.warnings) == ({}, "")


def test_a_table_in_a_folder_or_an_archive_is_not_dropped_in_silence(tmp_path):
    (tmp_path / "look_through").mkdir()
    (tmp_path / "policies.csv.gz").write_bytes(b"\x1f\x8b")
    warnings = reading(tmp_path).warnings
    assert "look_through: Folders within a folder" in warnings
    assert "policies.csv.gz: Not read, although it is named like policies" in warnings


def test_parts_of_a_fund_that_nothing_holds_are_warned_of(read_rows):
    read_rows([["class", "value", "fund"], ["fund", 1, "Balanced"]])
    rows = [["fund", "weight", "class"], ["balanced.", 0.5, "cash"], ["Balnced", 0.5, "equity"]]
    assert 'cell A3: No asset holds "Balnced"' in read_rows(rows, "look_through.csv").warnings


def test_a_name_takes_its_commonest_spelling(read_rows):
    rows = [["product", "lapse"], ["a", "Table One."], ["b", "table_one"], ["c", "table_one"], ["***"]]
    assert read_rows(rows, "products.csv").column("lapse", "products") == ["table_one"] * 3


def test_an_entity_with_two_years_side_by_side_is_refused(read_rows):
    found = read_rows([["item", 2025, 2026], ["share capital", 250, 300]], "entity.csv")
    found.assert_refused("E107", "cell C2", "differently from entity.csv, cell B2")
    found = read_rows([["item", "prior year", "value"], ["share capital", 250, 300]], "entity.csv")
    assert found.data.entity["share_capital"] == 300
