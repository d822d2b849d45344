"""The Tripartite Template, S.06.02 and a fund manager's download: look-alikes of ours, and the published files."""

import datetime as dt
import shutil

import pytest

from tests.inputs.files import write_csv, write_xlsx
from tests.inputs.reading import ENTITY, reading

IN_EUROS = ENTITY | {"reporting_currency": "EUR", "valuation_date": "2025-12-31"}
TPT = [
    [
        *("1_Portfolio_identifying_data", "3_Portfolio_name", "4_Portfolio_currency_(B)", "5_Net_asset_valuation"),
        *("12_CIC_code_of_the_instrument", "14_Identification_code", "19_Nominal_amount", "21_Quotation_currency_(A)"),
        *("22_Market_valuation_(A)", "24_Market_valuation_(B)", "26_Valuation_weight", "33_Coupon_rate"),
        *("59_Credit_quality_step", "90_Modified_duration_to_maturity_date"),
    ],
    ["LU1", "Income Fund", "GBP", 1000, "GB11", "G1", 480, "GBP", 500, 500, 0.5, 1.5, 1, 6.5],
    ["LU1", "Income Fund", "GBP", 1000, "US21", "C1", 380, "USD", 400, 300, 0.3, 0.75, 9, 3.2],
    ["LU1", "Income Fund", "GBP", 1000, "XL31", "E1", "", "GBP", 200, 200, 0.2, "", "", ""],
]
POSITIONS = [
    ["Asset ID Code", "Held in unit-linked contracts", "Total Solvency II amount"],
    ["C0040", "C0090", "C0170"],
    ["ISIN/B", "2 - Neither unit-linked nor index-linked", 100],
    ["ISIN/A", "Unit-linked or index-linked", 200],
    ["ISIN/B", 1, 50],
]
INFORMATION = [
    ["C0040", "C0200", "C0280", "C0290", "C0320", "C0340", "C0360"],
    ["ISIN/A", "Bank", "EUR", "DE26", "", "Credit quality step 0", 4],
    ["ISIN/B", "Utility", "GBP", "GB21", "BBB+", "Credit quality step 3", 7.5],
]
DOWNLOAD = [
    ["Example Bond Fund"],
    ["Fund Holdings as of", "Dec 31, 2026"],
    ["Shares Outstanding", "1,000,000.00"],
    ["\xa0"],
    [
        *("Name", "Sector", "Asset Class", "Market Value", "Weight (%)", "Notional Value", "Par Value", "ISIN"),
        *("Currency", "Duration", "Maturity", "Coupon (%)", "Mod. Duration", "Real Duration", "Market Currency"),
    ],
    ["TREASURY", "Treasury", "Fixed Income", "7,000.00", "70.00", "7,000.00", "7,100.00", "US1", "GBP",
     "12.9", "Feb 01, 2046", "0.50", "12.5", "1", "USD"],
    ["TOTAL CAPITAL", "Industrial", "Fixed Income", "3,010.00", "30.10", "3,010.00", "3,000.00", "FR1", "GBP",
     "4.2", "Jun 30, 2031", "4.10", "4.0", "1", "EUR"],
    ["GBP CASH", "Cash and/or Derivatives", "Cash", "-10.00", "-0.10", "-10.00", "-10.00", "-", "GBP",
     "0.00", "-", "0.00", "0.00", "0", "GBP"],
    ["\xa0"],
    ["Holdings are subject to change, and are not advice.\nValues are indicative, unaudited, and rounded."],
]  # fmt: skip


def holding(folder, name, kind="fund"):
    write_csv(folder / "assets.csv", [["id", "name", "class", "value"], ["F", name, kind, 5]])


def test_template_as_the_contents_of_a_fund(tmp_path):
    holding(tmp_path, "income fund")
    write_csv(tmp_path / "manager.csv", TPT, ";")
    found = reading(tmp_path)
    expected = {
        "fund": ["income fund"] * 3,
        "class": ["government_bond", "corporate_bond", "unlisted_equity"],
        "weight": [0.5, 0.3, 0.2],
        "coupon": [0.015, 0.0075, ""],
        "rating": ["AA", "", ""],
        "nominal": [480, 380 * 300 / 400, ""],
        "modified_duration": [6.5, 3.2, ""],
    }
    assert {name: found.column(name, "look_through") for name in expected} == expected
    assert (found.column("value"), found.warnings) == ([5], "")
    assert str(found.data["look_through"].place(1, "rating")) == "manager.csv, cell M3"


def test_template_as_own_assets(tmp_path):
    path = write_xlsx(tmp_path / "mandate.xlsx", {"TPT": TPT})
    assert reading(path).column("value") == [500, 300, 200]
    reading(path, entity=IN_EUROS).assert_refused("E106", "values are in GBP, and the reporting currency is EUR")
    holding(tmp_path, "Bank", "cash")
    assert "added to your own assets" in reading(tmp_path).warnings
    holding(tmp_path, "Another Fund")
    reading(tmp_path).assert_refused("E108", 'No asset names the fund "LU1"')


def test_template_that_misses_its_net_asset_value(tmp_path):
    found = reading(write_csv(tmp_path / "tpt.csv", TPT[:3]))
    assert "add up to 800.00, and its net asset value is 1,000.00" in found.warnings


def test_list_of_assets_is_joined(tmp_path):
    found = reading(write_xlsx(tmp_path / "qrt.xlsx", {"S.06.02.01.01": POSITIONS, "S.06.02.01.02": INFORMATION}))
    expected = {
        "id": ["ISIN/B", "ISIN/A", "ISIN/B (2)"],
        "value": [100, 200, 50],
        "class": ["corporate_bond", "covered_bond", "corporate_bond"],
        "linked": [False, True, True],
        "rating": ["BBB+", "AAA", "BBB+"],
        "modified_duration": [7.5, 4, 7.5],
    }
    assert {name: found.column(name) for name in expected} == expected


def test_faults_in_the_list_of_assets_are_placed_in_their_own_table(tmp_path):
    write_csv(tmp_path / "one.csv", POSITIONS)
    reading(tmp_path).assert_refused("E102", "second table")
    write_csv(tmp_path / "two.csv", INFORMATION[:2])
    reading(tmp_path).assert_refused("E108", "one.csv, cell A3", '"ISIN/B" has no row')
    write_csv(tmp_path / "two.csv", [*INFORMATION[:2], [*INFORMATION[2][:3], "bond", *INFORMATION[2][4:]]])
    reading(tmp_path).assert_refused("E104", "two.csv, cell D3")


@pytest.mark.parametrize("decimal_comma", [False, True])
def test_download(tmp_path, decimal_comma):
    swap = str.maketrans(",.", ".," if decimal_comma else ",.")
    rows = [
        [cell.translate(swap) if cell[-1].isdigit() and " " not in cell else cell for cell in row] for row in DOWNLOAD
    ]
    write_csv(tmp_path / "EXB_holdings.csv", rows, encoding="utf-8-sig")
    assert reading(tmp_path).column("value") == [7000, 3010, -10]
    holding(tmp_path, "Example Bond Fund")
    found = reading(tmp_path)
    expected = {
        "class": ["government_bond", "corporate_bond", "cash"],
        "weight": [7000 / 10000, 3010 / 10000, -10 / 10000],
        "currency": ["USD", "EUR", "GBP"],
        "modified_duration": [12.5, 4, 0],
        "coupon": [0.005, 0.041, 0],
        "maturity_date": [dt.date(2046, 2, 1), dt.date(2031, 6, 30), ""],
    }
    assert {name: found.column(name, "look_through") for name in expected} == expected
    assert "no ratings" in found.warnings


def test_a_sector_in_doubt_is_left_to_the_map(read_rows):
    rows = [*DOWNLOAD[:5], [DOWNLOAD[5][0], "Agency", *DOWNLOAD[5][2:]]]
    read_rows(rows).assert_refused("E104", "cell C6", '"Fixed Income: Agency"')
    map = 'words: {assets: {class: {"Fixed Income: Agency": corporate_bond}}}'
    assert read_rows(rows, map=map).column("class") == ["corporate_bond"]


def test_published_template(shared):
    found = reading(shared / "real_files" / "01_clean.xlsx", entity=IN_EUROS)
    assert sum(found.column("value")) == 10_000_000  # its net asset value
    assert found.column("class") == ["government_bond", "listed_equity", "cash"]
    assert found.column("coupon")[0] == 0.015  # the bond is named "FR Treasury 1.5% 2030"
    assert "read as fractions" in found.warnings


def test_published_template_of_several_funds(shared, tmp_path):
    shutil.copy(shared / "real_files" / "12_multi_fund_clean.xlsx", tmp_path)
    assert sum(reading(tmp_path, entity=IN_EUROS).column("value")) == 3 * 10_000_000
    holding(tmp_path, "Demo Equity Fund DE")
    found = reading(tmp_path, entity=IN_EUROS)
    assert found.column("weight", "look_through") == [0.5, 0.3, 0.2] * 3
    assert found.column("fund", "look_through")[3:6] == ["Demo Equity Fund DE"] * 3


def test_published_list_of_assets_has_a_position_that_is_not_described(shared):
    found = reading(*sorted((shared / "real_files").glob("S.06.02*")))
    found.assert_refused("E108", "S.06.02.01.01.csv, cell D2", '"ISIN/IS8356795570" has no row')
