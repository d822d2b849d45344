"""Rows that could be counted twice, dropped or taken in the wrong unit without a word."""

import datetime as dt
import shutil
from pathlib import Path

import pytest

import solvcli
from solvcli.api.registry import regime_named
from solvcli.inputs.schema import Schema
from solvcli.inputs.tables.common import ENTITY_ITEMS
from solvcli.inputs.tables.lines import LINES
from tests.inputs.files import write_csv, write_xlsx
from tests.inputs.reading import ENTITY, reading

HEAD = ["name", "class", "value", "rating"]
CASH = [["Current", "cash", 10, "A"], ["Notice", "cash", 25, "A"]]
LOAN = ["Parent", "loan", 70, "BBB"]
TABLE = [HEAD, *CASH, LOAN]
VALUES = [10, 25, 70]
OF_LINES = Schema(ENTITY_ITEMS, (LINES,))


@pytest.mark.parametrize("above", [False, True])
@pytest.mark.parametrize("marks", ["", "name", "class", "name and class"])
def test_subtotals_without_the_word_total_also_over_a_group_of_one(read_rows, marks, above):
    rows = [HEAD]
    for group, value in ((CASH, 35), ([LOAN], 70)):
        word = group[0][1]
        subtotal = [word.title() * ("name" in marks), word * ("class" in marks), value]
        rows += [subtotal, *group] if above else [*group, subtotal]
    assert read_rows(rows).column("value") == VALUES


def test_a_summary_by_class_beneath(read_rows):
    rows = [*TABLE, ["Total", "", 105], [], ["Cash", "cash", 35], ["Loans", "loan", 70]]
    assert read_rows(rows).column("value") == VALUES


def test_figures_carried_over_a_page(read_rows):
    rows = [HEAD, *CASH, ["Carried forward", "", 35], HEAD, ["Brought forward", "", 35], LOAN]
    assert read_rows(rows).column("value") == VALUES


def test_deposits_that_happen_to_add_up_are_all_kept(read_rows):
    found = read_rows([HEAD, *(["Deposit", "cash", value, "A"] for value in (5, 7, 12))])
    assert (found.column("value"), found.warnings) == ([5, 7, 12], "")


def test_a_bare_row_that_is_a_sum_is_kept_with_a_warning(read_rows):
    found = read_rows([HEAD, *CASH, ["At banks", "cash", 35], LOAN])
    assert found.column("value") == [10, 25, 35, 70]
    assert "row 4: This row is counted, although its value is the sum of the 2 above" in found.warnings


@pytest.mark.parametrize("label", ["", "All lines"])
def test_total_of_the_lines(read_rows, label):
    found = read_rows([["line", "GWP"], ["Motor", 3], ["Health", 4], [label, 7]], "lines.csv", schema=OF_LINES)
    assert found.column("gross_written_premium", "lines") == [3, 4]


def test_of_which_is_part_of_the_row_above(read_rows):
    found = read_rows([HEAD, *CASH, ["- of which restricted", "cash", 4], LOAN])
    assert found.column("value") == VALUES
    assert "part of the row above: row 4" in found.warnings


def test_a_second_table_on_the_sheet(read_rows):
    read_rows([*TABLE, [], ["Prior year"], *TABLE]).assert_refused("E116", "row 6", "would be added")
    read_rows([*TABLE, [], ["value", "class"], [5, "payable"]]).assert_refused("E116", "row 6", "second table")
    assert "if they are last year's" in read_rows([*TABLE, ["At 31 December 2025"], ["Old", "cash", 9]]).warnings
    again = [HEAD, *CASH, ["Description", "Asset class", "Market value", "Rating"], LOAN]
    assert read_rows(again).column("value") == VALUES


@pytest.mark.parametrize(
    "header",
    [
        [["class", "Value 2025", "Value 2026"]],
        [["class", "Market value at 31/12/2025", "Market value at 31/12/2026"]],
        [["class", "MV 30 Jun 2026", "MV 31-Dec-26"]],
        [["class", "Value (prior year)", "Value (current year)"]],
        [["", "2025", "2026"], ["class", "Value", "Value"]],
    ],
)
def test_this_years_column_beside_an_earlier_one(read_rows, header):
    assert read_rows([*header, ["cash", 1, 2]]).column("value") == [2]


@pytest.mark.parametrize("other", ["Accrued interest", "Total market value", "GBP equivalent"])
def test_a_column_that_the_value_may_lack(read_rows, other):
    rows = [["class", "Market value", other], ["cash", 1, 2]]
    assert f'"{other}" is not used' in read_rows(rows).warnings
    assert not read_rows(rows, map=f"columns: {{assets: {{{other}: ignore}}}}").warnings


@pytest.mark.parametrize("top", [[["TGBP"], HEAD], [["Figures in 1,000s"], HEAD], [[*HEAD, "£000"]]])
def test_more_ways_to_say_thousands(read_rows, top):
    assert read_rows([*top, *([*row, ""] for row in TABLE[1:])]).column("value") == [10_000, 25_000, 70_000]


def test_a_unit_or_currency_that_is_not_applied_is_warned_of(tmp_path, read_rows):
    assert "not converted" in read_rows([["All amounts in USD"], *TABLE]).warnings
    assert "not converted" in read_rows([["$000"], *TABLE]).warnings
    assert not read_rows([["Bonds in USD"], *TABLE]).warnings
    for sheet in ({"Cover": [["All amounts are in £000"]]}, {"entity": [["name", "X"], ["Units", "£000"]]}):
        assert "is not applied" in reading(write_xlsx(tmp_path / "in.xlsx", {"assets": TABLE} | sheet)).warnings


def test_a_ledgers_signs(read_rows):
    found = read_rows([["line", "GWP", "ceded_premium"], ["Motor", 9, "(2)"]], "lines.csv", schema=OF_LINES)
    assert "ceded_premium is negative, and so is added" in found.warnings
    rows = [["class", "value"], ["technical_provision", -5]]
    assert "less than nothing" in read_rows(rows, "liabilities.csv").warnings
    read_rows([*rows, ["payable", -1]], "liabilities.csv").assert_refused("E106", "Every liability is negative")


@pytest.mark.parametrize("name", ["assets (1)", "assets_v2", "Assets 2025", "assets final"])
def test_another_version_of_a_file_is_not_added_to_it(read_rows, name):
    read_rows([HEAD, ["Old", "cash", 9]], f"{name}.csv")
    read_rows(TABLE).assert_refused("E107", "another version")
    assert sorted(read_rows(TABLE, map=f"sheets: {{{name}: assets}}").column("value")) == [9, *VALUES]


def test_copies_under_any_name(tmp_path, read_rows):
    assert "3 row(s) of assets are the same as an earlier row" in read_rows([*TABLE, *TABLE[1:]]).warnings
    book = write_xlsx(tmp_path / "in.xlsx", {"assets": TABLE, "Holdings": [HEAD, *CASH]})
    reading(book).assert_refused("E107", "sheet Holdings", "Every row is also in another")


def test_a_renamed_return_beside_its_inputs_is_passed_over(tmp_path):
    folder = shutil.copytree(Path(__file__).parents[2] / "sample_inputs" / "captive", tmp_path / "in")
    first = solvcli.run("pcr", folder)
    first.write(folder)
    (folder / "return.xlsx").rename(folder / "Signed.xlsx")
    assert solvcli.run("pcr", folder).figures == first.figures


def test_a_row_with_one_filled_cell(read_rows):
    assert read_rows([HEAD, CASH[0], ["", "cash"], CASH[1]]).data["assets"].row_numbers.tolist() == [2, 3, 4]
    assert 'other cells are empty: row 3 "Barclays"' in read_rows([HEAD, CASH[0], ["Barclays"], LOAN]).warnings
    read_rows([["currency", "rate"], ["EUR"]], "fx_rates.csv").assert_refused("E103", "rate is empty")


@pytest.mark.parametrize(
    ("table", "rows"),
    [
        ("spread_scale", [["maturity_years", "factor"], [10, ""]]),
        ("spread_scale", [["maturity_years", "factor"], ["", 1.5]]),
        ("spread_scale", [["maturity_years", "factor"], ["ten", ""]]),
        ("spread_scale", [["maturity_years", "factor"], ["", "x"]]),
        ("treaties", [["treaty", "premium"], ["Alder", ""]]),
        ("treaties", [["treaty", "premium"], ["Alder Life term quota share of 2011", ""]]),
        ("treaties", [["treaty", "cedant"], ["", "Alder Life"]]),
        ("treaties", [["treaty", "type"], ["", "XL"]]),
    ],
)
def test_an_only_row_with_one_filled_cell_is_a_row(read_rows, table, rows):
    schema = Schema(ENTITY_ITEMS, (regime_named("finite").schema.table(table),))
    assert len(read_rows(rows, f"{table}.csv", schema=schema).data[table]) == 1


@pytest.mark.parametrize("category", ["Captive", "Category 5", "5 - Captive"])
def test_entity_as_a_form_of_two_columns(tmp_path, category):
    form = [
        ["Company name:", "Example", "", "Year end:", "2026-12-31"],
        ["Currency:", "GBP", "", "Category:", category],
        ["Paid up share capital:", 9, "", "PCR adjustment:", 4],
    ]
    schema = Schema(regime_named("pcr").schema.items, ())
    found = reading(write_csv(tmp_path / "entity.csv", form), entity={}, schema=schema)
    expected = {"valuation_date": dt.date(2026, 12, 31), "category": 5, "paid_up_share_capital": 9, "pcr_adjustment": 4}
    assert (found.errors, found.data.entity.values) == ("", ENTITY | expected)


@pytest.mark.parametrize(
    ("header", "cells", "said"),
    [
        ("Credit quality", ["AA", "BBB"], 'Did you mean "rating"'),
        ("FX", ["EUR", "GBP"], 'Did you mean "currency"'),
        ("Institution", ["Harbour", "Granite"], 'Did you mean "counterparty"'),
        ("Include?", ["Y", "N"], "every row is counted"),
        ("Valuation date", ["2026-12-31", "2025-12-31"], "every row is counted"),
        ("Valuation date", ["2026-12-31", "2026-12-31"], ""),
        ("Portfolio", ["A", "B"], ""),
    ],
)
def test_an_unused_column_that_may_matter(read_rows, header, cells, said):
    warnings = read_rows([["class", "value", header], ["cash", 1, cells[0]], ["cash", 3, cells[1]]]).warnings
    assert said in warnings if said else not warnings


def test_unused_figures_in_the_lines(read_rows):
    found = read_rows([["line", "GWP", "IBNR", "Loss ratio"], ["Motor", 9, 2, 0.6]], "lines.csv", schema=OF_LINES)
    assert '"IBNR" is not used' in found.warnings
    assert "Loss ratio" not in found.warnings


@pytest.mark.parametrize(
    ("table", "rows", "said"),
    [
        ("fx_rates", [["currency", "rate"], ["USD", 1.25]], "If you mean 1 GBP = 1.25 USD, write 0.8"),
        ("assets", [["class", "value", "local_value", "ccy"], ["cash", 0, 500, "EUR"]], "0 is used"),
        ("assets", [["class", "value", "local_value", "ccy"], ["cash", 500, 500, "EUR"]], "equals local_value"),
        ("assets", [["class", "value", "modified_duration"], ["gilt", 5, 0]], "duration is 0"),
        ("liabilities", [["name", "class", "value"], ["Share capital", "other_liability", 5]], "looks like capital"),
        ("look_through", [["fund", "Weight %", "class"], ["F", 0.6, "cash"], ["F", 0.4, "loan"]], "add up to 1%"),
        ("Cash", [["Bank", "Balance"], ["Harbour", 5]], "Not read, although it looks like assets"),
    ],
)
def test_probable_slips_are_warned_of(read_rows, table, rows, said):
    assert said in read_rows(rows, f"{table}.csv").warnings


def test_an_entity_in_another_code_page_is_warned_of(tmp_path):
    path = write_csv(tmp_path / "entity.csv", [["item", "value"], ["name", "Страховая компания"]], encoding="cp1251")
    assert "The text is read as" in reading(path).warnings
