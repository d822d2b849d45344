"""Titles, headers, notes and totals, alone and together."""

import pytest

from tests.inputs.files import WORKBOOKS, Percent, write_csv, write_xlsx
from tests.inputs.reading import HEADER, ROWS, TOTAL, clean, reading, with_column

GILTS = 1234500 + 2000000


def total(label, value, column=0, **cells):
    row = [""] * len(HEADER)
    row[column], row[3] = label, value
    for name, text in cells.items():
        row[HEADER.index(name.rstrip("_"))] = text
    return row


LAYOUTS = {
    "titles": [["Example Limited"], ["Assets", "at 31 December 2026"], ["Currency", "GBP"], [], *clean()],
    "title on the header": [["Fund"], *clean()],
    "column C": [["", "", *row] for row in clean()],
    "empty rows": [[], HEADER, [], *ROWS[:2], [""] * 9, [" ", "\xa0"], *ROWS[2:], [], []],
    "repeated header": [HEADER, *ROWS[:2], [], HEADER, *ROWS[2:]],
    "notes": [*clean(), ["Source: custodian"], [], ["Notes:"], ["1", "Values include accrued interest."]],
    "sign-off": [*clean(), [], ["Prepared by", "Finance"], ["Reviewer", "Board"]],
    "headings": [HEADER, ["Bonds"], *ROWS[:3], ["", "Everything else"], ROWS[3], ["", "", "Cash"], ROWS[4]],
    "other order": [row[::-1] for row in clean()],
    "index column": [["" if at == 0 else at, *row] for at, row in enumerate(clean())],
    "total": [*clean(), total("Total", TOTAL)],
    "total in the class column": [*clean(), total("GRAND TOTAL:", TOTAL, 2, currency="GBP", modified_duration=7.1)],
    "total without a label": [*clean(), total("", TOTAL)],
    "total with a number": [*clean(), total("Total", TOTAL, 1, id="6")],
    "total on top": [HEADER, total("Total assets", TOTAL, 1), *ROWS],
    "total in an unused column": [["", *row] for row in clean()] + [["Total", *total("", TOTAL)]],
    "subtotals": [
        *[HEADER, *ROWS[:2], total("government_bond Total", GILTS, 2), ROWS[2], total("Sub-total", 750250)],
        *[total("Total bonds", GILTS + 750250, 1), *ROWS[3:], total("Subtotal", 298995), total("Total", TOTAL)],
    ],
    "subtotal with a class": [HEADER, *ROWS[:2], total("Total gilts", GILTS, 1, class_="Gilts"), *ROWS[2:]],
    "summary beneath": [*clean(), [], total("Total gilts", GILTS), total("Total equities", 300000)],
    "usual names": [
        ["Ref", "Description", "Asset Class", "Market Value", "CCY", "Credit rating", "Mod. Duration", "Cpn", "MAT"],
        *ROWS,
    ],
    "case, spacing and order": [
        [
            " ID",
            "NAME ",
            "Class",
            "Value, market",
            "Currency",
            "RATING",
            "Duration\n(modified)",
            "Coupon",
            "MaturityDate",
        ],
        *ROWS,
    ],
    "two rows": [
        ["", "", "Asset", "Market", "", "Credit", "Modified", "", "Maturity"],
        ["Id", "Name", "class", "value", "Currency", "rating", "duration", "Coupon", "date"],
        *ROWS,
    ],
    "row of units": [
        HEADER,
        ["", "", "", "£000", "", "", "years", "", "(dd/mm/yyyy)"],
        *with_column("value", [1234.5, 2000, 750.25, 300, -1.005])[1:],
    ],
    "rules": [HEADER, ["", "", "", "-", "", "", "-", "", ""], *ROWS, ["-----"] * 9],
    "a year among the headers": [["Fund"], [*HEADER, "2025"], *([*row, 1] for row in ROWS)],
    "another type": [[*HEADER, "Type"], *([*row, "held to maturity"] for row in ROWS)],
    "groups above": [["Holding", "", "", "Valuation", "", "Risk", "", "", ""], *clean()],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout_gives_the_clean_table(tmp_path, layout):
    reading(write_csv(tmp_path / "assets.csv", LAYOUTS[layout])).assert_clean()
    reading(write_xlsx(tmp_path / "in.xlsx", {"assets": LAYOUTS[layout]})).assert_clean()


@pytest.mark.parametrize("suffix", WORKBOOKS)
def test_forms_in_combination(tmp_path, suffix):
    rows = with_column("value", [1234.5, "2,000.0", 750.25, 300, "(1.005)"], "Market Value (£'000)")
    rows[1][2:], rows[3][5] = ["Gilts", 1234.5, "£", "AA- *+", 4.25, Percent(0.045), "3 Apr 31"], "(P)Baa2"
    rows = [*rows[:3], total("Subtotal", 3234.5), [], *rows[3:], total("Total", 4284), ["* unaudited"]]
    sheet = [["Example Limited"], [], *(["", "", *row] for row in rows)]
    found = reading(WORKBOOKS[suffix](tmp_path / f"in.{suffix}", {"ASSETS ": sheet})).assert_clean()
    assert found.data["assets"].place(4, "value").row == 10
    assert found.data["assets"].place(4, "value").column == "F"
    assert 'totals, which agree with their rows: rows 6 "Subtotal", 11 "Total"' in found.said
    assert f"assets: 5 rows, value {TOTAL:,.2f}." in found.said


@pytest.mark.parametrize("suffix", WORKBOOKS)
def test_merged_header_and_merged_cells(tmp_path, suffix):
    rows = [
        ["Class", "Value", "Rating", "", ""],
        ["", "", "S&P", "Moody's", "Outlook"],
        ["Gilts", 1, "AA", "Aa3", "stable"],
        ["", 2, "A", "A1", "stable"],
    ]
    merged = [(0, 0, 1, 0), (0, 1, 1, 1), (0, 2, 0, 4), (2, 0, 3, 0)]
    found = reading(WORKBOOKS[suffix](tmp_path / f"in.{suffix}", {"assets": rows}, merged=merged))
    assert found.column("class") == ["government_bond"] * 2
    assert (found.column("rating_sp"), found.column("rating_moodys")) == (["AA", "A"], ["Aa3", "A1"])


@pytest.mark.parametrize("suffix", WORKBOOKS)
def test_hidden_rows_are_counted_and_said_so(tmp_path, suffix):
    found = reading(WORKBOOKS[suffix](tmp_path / f"in.{suffix}", {"assets": clean()}, hidden=[2, 3]))
    assert "Hidden or filtered rows are counted: 3, 4." in found.assert_clean(warned=True).warnings


def test_total_that_disagrees_is_left_out_with_a_warning(read_rows):
    found = read_rows([*clean(), total("Total", TOTAL + 5000)]).assert_clean(warned=True)
    assert f'row 7: "Total" gives value as {TOTAL + 5000:,.2f}, but its rows add up to {TOTAL:,.2f}' in found.warnings


@pytest.mark.parametrize("name", ["Total SE", "TotalEnergies", "Total Produce", "Total Return Fund", "Total"])
def test_a_company_called_total_is_a_holding(read_rows, name):
    rows = [["name", "class", "value"], ["BP", "equity", 100], [name, "equity", 100 + (name == "Total")]]
    assert read_rows(rows).column("name") == ["BP", name]


def test_a_product_called_total_is_not_a_total(read_rows):
    rows = [["product", "expense"], ["Term", 10], ["Total Care", 10], ["Annuity", 5], ["Total", 25]]
    assert read_rows(rows, "products.csv").column("product", "products") == ["Term", "Total Care", "Annuity"]


def test_a_row_that_lacks_cells_is_not_taken_for_a_note_or_a_total(read_rows):
    read_rows([*clean(), ["006"]]).assert_refused("E103", "cell C7", "class is empty")
    read_rows([*clean(), total("", 77)]).assert_refused("E103", "cell C7")
    read_rows([*clean(), [], total("Total SE", 77, 1)]).assert_refused("E103", "cell C8")
    rows = [["product", "expense"], ["Term", 10], ["Whole life"], [], ["Annuity"], ["Note: in pounds"]]
    assert len(read_rows(clean()) and read_rows(rows, "products.csv").column("product", "products")) == 3


@pytest.mark.parametrize("title", ["£000", "All amounts in thousands", "Assets (£'000s)", "GBP 000"])
def test_thousands_in_a_title(read_rows, title):
    found = read_rows([[title], *with_column("value", [1234.5, 2000, 750.25, 300, -1.005])])
    assert "multiplied by 1,000" in found.assert_clean(warned=True).warnings


@pytest.mark.parametrize("title", ["Holdings above £1,000", "Limit £5m", "Fund 2000", "Rounded to the nearest £1,000"])
def test_other_figures_in_a_title_scale_nothing(read_rows, title):
    read_rows([[title], *clean()]).assert_clean()


def test_amounts_in_different_units_are_warned_of(read_rows):
    found = read_rows([["class", "Value (£m)", "Offset"], ["cash", 1.5, 3]])
    assert (found.column("value"), found.column("offset")) == ([1500000], [3])
    assert "offset read in single units" in found.warnings


@pytest.mark.parametrize(
    ("header", "meant"),
    [
        ("Ofset", "offset"),
        ("Offset amount", "offset"),
        ("Duration", "modified_duration"),
        ("Spread duration (days)", "spread_duration"),
    ],
)
def test_column_that_looks_like_an_optional_one(read_rows, header, meant):
    found = read_rows([["class", "value", header], ["cash", 5, 1]])
    assert f'cell C1: The column "{header}" is not used. Did you mean "{meant}"?' in found.warnings
    assert not found.data["assets"].has(meant)


def test_two_columns_with_one_meaning(read_rows):
    found = read_rows([["class", "Value", "Market Value"], ["cash", 1, 2]])
    found.assert_refused("E109", "cell C1", '"Market Value" and "Value" in column B both mean value')
    assert read_rows([["class", "Value (USD)", "Value (GBP)"], ["cash", 1, 2]]).column("value") == [2]
    assert read_rows([["class", "Description", "Name"], ["cash", "a", "b"]]).column("name") == ["b"]


def test_missing_column_or_header(read_rows):
    read_rows([["id", "Clas", "value"], ["A", "cash", 1]]).assert_refused("E102", "has no column class", '"Clas"')
    read_rows([["A", "cash", 1], ["B", "cash", 2]]).assert_refused("E102", "header of assets, which needs class")


def test_a_unit_in_a_note_is_not_passed_over_in_silence(read_rows):
    assert "is not applied" in read_rows([*clean(), [], ["All amounts in £000"]]).assert_clean(warned=True).warnings


def test_a_row_called_total_that_is_counted_is_warned_of(read_rows):
    rows = [["name", "class", "value"], ["a", "loan", 1], ["b", "loan", 2], ["Total lending", "loan", 9]]
    assert 'row 4: The row marked "Total lending" is counted' in read_rows(rows).warnings


@pytest.mark.parametrize("row", [["", "cash", 3], ["Total Example Limited", "", 3], ["Total deposits held", "cash", 3]])
def test_a_doubtful_row_that_is_the_sum_of_those_above_is_left_out_with_a_warning(read_rows, row):
    found = read_rows([["name", "class", "value"], ["a", "cash", 1], ["b", "cash", 2], row, ["c", "loan", 5]])
    assert found.column("value") == [1, 2, 5]
    assert "sum of the rows above it: row 4" in found.warnings


def test_a_title_in_thousands_scales_a_header_that_names_only_the_currency(read_rows):
    found = read_rows([["£'000"], ["class", "Value GBP", "Maturity (yrs)"], ["cash", 1, 4]])
    assert (found.column("value"), found.column("maturity_years")) == ([1000], [4])
