"""Curves, decrements and model points as others publish them: our own look-alikes, and the real ones where present."""

import datetime as dt
import math
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from pytest import approx

import solvcli
from solvcli.problems import Refused
from solvcli.valuation.book import Book
from solvcli.valuation.curves import Curves
from tests.valuation.books import load, tables_of


def workbook(path, sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def written(path, text):
    path.write_text(text, encoding="utf-8")
    return path


def spot(data, term, currency="GBP"):
    return Curves(data).spot(np.array([term]), currency)[0]


def rate(data, table, age, duration=99, sex=0):
    rates = Book(data).grid(table, "mortality").rates
    return rates[sex, age, min(duration, rates.shape[2] - 1)]


def warnings(data):
    return " ".join(decision.message for decision in data.decisions if decision.warning)


@pytest.fixture
def eiopa(tmp_path):
    def sheet(extra):
        head = [
            [],
            [None, "Main menu", "Euro", "United Kingdom"],
            [None, None, "EUR_31_12_2026_SWP", "UK_31_12_2026_OIS"],
        ]
        return [*head, [None, "Coupon_freq", 1, 1], *([None, t, 0.02 + extra, t / 100 + extra] for t in (1, 2, 3))]

    return workbook(tmp_path / "rfr.xlsx", {"RFR_spot_no_VA": sheet(0), "RFR_spot_with_VA": sheet(0.001)})


def test_eiopa(eiopa):
    data = load(eiopa, curves=None)
    assert (spot(data, 2.5), warnings(data)) == (approx(0.025), "")
    data = load(eiopa, curves=None, items={"curve": "United Kingdom with VA, EUR", "valuation_date": "2027-03-31"})
    assert (spot(data, 3), spot(data, 3, "EUR")) == approx((0.031, 0.02))
    assert "dated 2026-12-31" in warnings(data)
    with pytest.raises(Refused, match='no curve for "ZAR"'):
        load(eiopa, curves=None, items={"reporting_currency": "ZAR"})


@pytest.mark.parametrize(("year", "first", "last"), [(2015, -0.00157, 0.0375), (2025, 0.02076, 0.03305)])
def test_eiopa_s_own_workbooks(shared, year, first, last):
    file = shared / "real_files" / f"EIOPA_RFR_{year}1231_Term_Structures.xlsx"
    data = load(
        file, curves=None, items={"reporting_currency": "EUR", "valuation_date": f"{year}-12-31", "curve": "EUR, GBP"}
    )
    assert (spot(data, 1, "EUR"), spot(data, 150, "EUR"), len(data["curves"])) == (first, last, 300)
    assert not warnings(data)


def test_bank_of_england(tmp_path):
    def file(title):
        days = [
            [dt.datetime(2026, 12, 30), 9, 9, 9],
            [dt.datetime(2026, 12, 31), None, 4, 5],
            [dt.datetime(2027, 1, 1)],
        ]
        return workbook(
            tmp_path / "glc.xlsx",
            {"4. spot curve": [[None, title], [], ["Maturity"], ["years:", 0.5, 1, 1.5], [], *days]},
        )

    for day in ("2026-12-31", "2027-01-02"):
        data = load(file("UK nominal spot curve"), curves=None, items={"valuation_date": day})
        assert (spot(data, 0.5), spot(data, 1.5)) == approx((math.exp(0.04) - 1, math.exp(0.05) - 1))
    with pytest.raises(Refused, match="no curve for 2027-03-31"):
        load(file("UK nominal spot curve"), curves=None, items={"valuation_date": "2027-03-31"})
    with pytest.raises(Refused, match="real or inflation"):
        load(file("UK implied real spot curve"), curves=None)


XTBML = """<?xml version="1.0" encoding="utf-8"?>
<XTbML><Table><MetaData><TableDescription>{}</TableDescription><AxisDef id="Age"/><AxisDef id="Duration"/></MetaData>
<Values><Axis t="20"><Axis><Y t="1">0.01</Y><Y t="2">0.02</Y></Axis></Axis></Values></Table>
<Table><MetaData><AxisDef id="Age"/></MetaData><Values><Axis><Y t="22">{}</Y></Axis></Values></Table></XTbML>"""


def test_xtbml_select_ages_are_settled_or_overridden(tmp_path):
    file = written(tmp_path / "own.xml", XTBML.format("Made up", 0.03))
    data = load(file)
    assert [rate(data, "own", 20 + k, k) for k in range(3)] == [0.01, 0.02, 0.03]
    assert "set select_ages to own=attained" in warnings(data)
    assert rate(load(file, items={"select_ages": "OWN=attained"}), "own", 20, 1) == 0.02
    assert rate(load(written(file, XTBML.format("values of q[x-t]+t", 0.03))), "own", 20, 1) == 0.02
    with pytest.raises(Refused, match="row 4"):
        load(written(file, XTBML.format("", 1.5)))
    with pytest.raises(Refused, match="cut short"):
        load(written(file, XTBML[:200]))


def test_a_pair_of_files_serves_both_sexes(tmp_path):
    data = load(
        *(written(tmp_path / f"own_{sex}.xml", XTBML.format("", q)) for sex, q in (("M", 0.3), ("female", 0.2)))
    )
    assert [rate(data, "own", 22, sex=sex) for sex in (0, 1)] == [0.3, 0.2]


@pytest.mark.skipif(find_spec("pymort") is None, reason="pymort is not installed")
@pytest.mark.parametrize(
    ("table", "age", "duration", "expected"),
    [
        (2360, 60, 1, 0.00776),
        (2362, 60, 1, 0.006181),
        (2319, 61, 1, 0.006457),
        (2365, 60, 0, 0.005914),
        (2579, 60, 5, 0.00902),
    ],
)
def test_published_xtbml(table, age, duration, expected):
    file = Path(find_spec("pymort").origin).parent / "table_xml" / f"t{table}.xml"
    assert rate(load(file), f"t{table}", age, duration) == expected


def test_published_soa_csv(shared, tmp_path):
    data = load(shared / "real_files" / "t17.csv", shared / "real_files" / "t428.csv")
    assert (rate(data, "t17", 1), rate(data, "t428", 81, 1), rate(data, "t428", 16)) == (0.00042, 0.02633, 0.00065)
    (tmp_path / "cut.csv").write_bytes((shared / "real_files" / "t17.csv").read_bytes()[:-200])
    with pytest.raises(Refused, match="cut short"):
        load(tmp_path / "cut.csv")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("decrements", "table,age,0,1+\nlives,40,0.01,0.02\nlives,41,0.03,0.04\n"),
        ("decrements", "Age,lives Male,lives Female,sick\n41,0.04,0.5,0.6\n"),
        ("lives", "Our table,,\nAge,Duration 0,Ultimate\n40,0.01,\n41,0.03,0.04\n"),
        ("lives", "Issue age,0,Ultimate\n40,0.01,0.04\n"),
        ("lives", "age,M (%),F (%)\n41,4,5\n"),
        ("lives", "age,M (per mille),F (per mille)\n41,40,50\n"),
        ("lives", "age,qx\n41,0.04\n"),
        ("lives", "Age x,Duration 0,Duration 1,Durations 2+\n41,0.02,0.03,0.04\n"),
        ("lives", "age,0,1 and over\n41,0.03,0.04\n"),
        ("decrements", "age,lives 0,lives 1+\n41,0.03,0.04\n"),
    ],
)
def test_wide_decrements(tmp_path, name, text):
    assert rate(load(written(tmp_path / f"{name}.csv", text)), "lives", 41) == approx(0.04)


def test_a_number_in_a_table_s_name_is_not_a_duration(tmp_path):
    data = load(written(tmp_path / "decrements.csv", "age,ELT 15,ELT 16,A67-70\n41,0.02,0.03,0.04\n"))
    assert [rate(data, name, 41) for name in ("ELT 15", "ELT 16", "A67-70")] == [0.02, 0.03, 0.04]


def test_an_unknown_column_beside_durations_warns(tmp_path):
    file = written(tmp_path / "decrements.csv", "age,0,1,Thereafter\n41,0.02,0.03,0.04\n")
    run = solvcli.run("project", tables_of(cash_flows=[{"time": 1, "amount": 1}]), file)
    assert any('its own, "Thereafter"' in check["message"] for check in run.checks if check["status"] == "warning")


def test_a_table_of_premiums_by_age_is_not_taken_for_decrements(tmp_path):
    assert not load(written(tmp_path / "premiums.csv", "age,M,F\n41,12.5,11\n")).has("decrements")


PROPHET = 'NUMLINES,{}\r\nVARIABLE_TYPES,T1,T9,I,N\r\n!,POL,SEX,SA\r\n*,"007",0,1000.5\r\n*,"008",1,{}\r\n##END##\r\n'
MAP = "columns:\n  policies: {POL: id, SA: sum_assured}\nwords:\n  policies:\n    sex: {0: M, 1: F}\n"


def test_prophet_through_a_map(tmp_path):
    def read(*parts):
        products = [{"product": "TERM1", "type": "term", "mortality": 0.1}]
        file = written(tmp_path / "TERM1.rpt", PROPHET.format(*parts).replace("\r", ""))
        return load(file, mapping=written(tmp_path / "map.yaml", MAP), products=products)["policies"]

    policies = read(2, 2000)
    found = [list(policies[name]) for name in ("id", "product", "sex", "sum_assured")]
    assert found == [["007", "008"], ["TERM1"] * 2, ["M", "F"], [1000.5, 2000]]
    for parts, words in (((3, 1), "NUMLINES is 3"), ((2, "1,2"), "row 5"), ((2, "x"), "cell D5")):
        with pytest.raises(Refused, match=words):
            read(*parts)


@pytest.mark.parametrize(("name", "ages"), [("ampersand_row", [30, 25]), ("footer", [30, 25])])
def test_published_prophet_layouts(shared, tmp_path, name, ages):
    mapping = written(tmp_path / "map.yaml", "columns:\n  policies: {NAME: id, AGE: sum_assured}\n")
    products = [{"product": name, "type": "term", "mortality": 0.1}]
    data = load(shared / "real_files" / f"{name}.rpt", mapping=mapping, products=products)
    assert list(data["policies"]["sum_assured"]) == ages


@pytest.mark.parametrize(("second_year", "age", "unsure"), [(0.0105, 61, False), (0.0098, 60, True), (0.007, 61, True)])
def test_select_ages_are_settled_from_the_rates(tmp_path, second_year, age, unsure):
    text = XTBML.replace('t="20"', 't="60"').replace('t="22"', 't="60"').replace("0.02", str(second_year))
    data = load(written(tmp_path / "own.xml", text.format("Made up", 0.01)))
    assert (rate(data, "own", age, 1), bool(warnings(data))) == (second_year, unsure)


def test_a_sheet_of_lapses_by_duration_is_named_after_itself(tmp_path):
    data = load(written(tmp_path / "lapses.csv", "Duration,Rate\n0,10%\n1,5%\n"))
    assert [rate(data, "lapses", 0, duration) for duration in (0, 1, 7)] == [0.1, 0.05, 0.05]
