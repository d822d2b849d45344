import shutil
import subprocess
from dataclasses import replace
from datetime import datetime
from io import BytesIO
from zipfile import ZipFile

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from solvcli.inputs.schema import Column, Kind, TableSpec
from solvcli.inputs.table import Source, Table
from solvcli.outputs.into.outcome import comparison, filled_copy
from solvcli.problems import Refused
from tests.helpers import libreoffice_profile
from tests.outputs.made_up import made_up_result

FORM, MACROS = "xl/worksheets/sheet1.xml", b"These bytes stand in for a VBA project."
CELLS = """
scale: thousands
cells:
  Form!B1: {entity: name}
  Form!B2: {entity: valuation_date}
  Market: market
  Form!B4: {figure: storm, scale: units}
  Form!B5: {figure: diversification, negate: true, round: 0}
  Form!B7: {figure: ratio, scale: percent}
  Form!B8: [market, storm]
  It's data!A2:A5: {table: assets, column: id}
  It's data!B2: {table: assets, column: value}
"""


def result_with_assets(text="=1+1"):
    result = made_up_result(text)
    spec = TableSpec(
        "assets", "", (Column("id", Kind.TEXT, ""), Column("value", Kind.AMOUNT, ""), Column("term", Kind.NUMBER, ""))
    )
    frame = pd.DataFrame({"id": ["007", text, "C"], "value": [2500.0, -1500.0, np.nan]})
    table = Table(spec, frame, (Source("in.xlsx"),), np.zeros(3, int), np.arange(3))
    schema = replace(result.data.schema, tables=(spec,))
    return replace(result, data=replace(result.data, schema=schema, tables={"assets": table}))


def write_form(path, **options):
    book = xlsxwriter.Workbook(path, options)
    book.add_vba_project(BytesIO(MACROS), is_stream=True)
    form, data = book.add_worksheet("Form"), book.add_worksheet("It's data")
    form.write("B3", 1, book.add_format({"bold": True, "bg_color": "#FFFF00", "num_format": "#,##0"}))
    form.write_formula("B6", "=B3*1000+B4", None, 999)
    form.write_array_formula("D1:D3", "{=B3:B5*2}", None, 999)
    form.merge_range("F1:G2", "", book.add_format())
    form.write_comment("A1", "A comment")
    form.insert_textbox("H5", "A shape, which openpyxl would lose")
    chart = book.add_chart({"type": "column"})
    chart.add_series({"values": "=Form!$B$3:$B$5"})
    form.insert_chart("H15", chart)
    data.add_table("A1:B5", {"columns": [{"header": "Id"}, {"header": "Value"}]})
    data.write("A5", "last year's")
    data.set_column("B:B", 12, book.add_format({"italic": True}))
    data.write_formula("E1", "=SUM(B2:B5)", None, 999)
    book.define_name("Market", "=Form!$B$3")
    book.define_name("Merged", "=Form!$F$1:$G$2")
    book.define_name("Rate", "=0.05")
    book.define_name("Form!Local", "=Form!$K$1")
    book.define_name("'It''s data'!Local", "='It''s data'!$K$2")
    book.close()
    return path


@pytest.fixture
def form(tmp_path):
    return write_form(tmp_path / "form.xlsm")


def mapping(beside, text):
    path = beside.with_name("map.yaml")
    path.write_text(text, encoding="utf-8")
    return path


def filled(form, text=CELLS, result=None):
    outcome = filled_copy(result or result_with_assets(), form, mapping(form, text))
    [(name, content)] = outcome.files.items()
    form.with_name(name).write_bytes(content)
    return form.with_name(name)


def parts(path):
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def edit(path, part, old, new):
    content = parts(path)
    assert old in content[part]
    content[part] = content[part].replace(old, new)
    with ZipFile(path, "w") as archive:
        for name, data in content.items():
            archive.writestr(name, data)


def differences(book, text=CELLS):
    return {one.cell: one for one in comparison(result_with_assets(), book, mapping(book, text)).differences}


def test_values_reach_their_cells_in_their_units(form):
    before = form.read_bytes()
    book = openpyxl.load_workbook(filled(form))
    sheet, data = book["Form"], book["It's data"]
    assert (sheet["B1"].value, sheet["B1"].data_type) == ("=1+1", "s")
    assert sheet["B2"].value == datetime(2031, 12, 31)
    assert [sheet[f"B{n}"].value for n in (3, 4, 5, 7, 8)] == pytest.approx([1234.5674, 800_000, 435, 87.5, 2034.5674])
    assert [cell.value for cell in data["A"][1:]] == ["007", "=1+1", "C", None]
    assert [cell.value for cell in data["B"][1:]] == [2.5, -1.5, None, None]
    assert form.read_bytes() == before


def test_formulas_styles_macros_and_drawings_survive(form):
    copy = filled(form)
    old, new = parts(form), parts(copy)
    assert list(old) == list(new) and new["xl/vbaProject.bin"] == MACROS
    edited = {FORM, "xl/worksheets/sheet2.xml", "xl/workbook.xml", "xl/styles.xml"}  # styles gain a date format
    assert {name for name in old if old[name] != new[name]} == edited
    book = openpyxl.load_workbook(copy)
    cell = book["Form"]["B3"]
    assert (cell.font.b, cell.fill.fgColor.rgb, cell.number_format) == (True, "FFFFFF00", "#,##0")
    assert book["It's data"]["B2"].font.i
    assert book["Form"]["B6"].value == "=B3*1000+B4" and book["Form"]["D1"].value.text == "=B3:B5*2"
    assert filled(form).read_bytes() == copy.read_bytes()


def test_no_old_result_passes_for_a_new_one(form):
    edit(form, "xl/workbook.xml", b'<calcPr calcId="124519" fullCalcOnLoad="1"/>', b"")
    copy = filled(form)
    book = openpyxl.load_workbook(copy, data_only=True)
    assert [book["Form"][cell].value for cell in ("B6", "D1", "D2")] == [None] * 3
    assert b'</definedNames><calcPr fullCalcOnLoad="1"/>' in parts(copy)["xl/workbook.xml"]
    assert "no stored result" in differences(copy, "cells: {Form!B6: requirement}")["Form!B6"].note


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is absent")
def test_libreoffice_recalculates_the_copy_and_it_then_agrees(form, tmp_path):
    profile = libreoffice_profile()
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", tmp_path, filled(form)]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    saved = tmp_path / "form-filled.xlsx"
    book = openpyxl.load_workbook(saved, data_only=True)
    assert book["Form"]["B6"].value == pytest.approx(1_234_567.4 + 800_000)
    assert (book["Form"]["D3"].value, book["It's data"]["E1"].value) == (2 * 435, 2.5 - 1.5)
    assert not differences(saved, CELLS + "  Form!B6: {figure: [market, storm], scale: units, compare_only: true}")


def test_compare_finds_the_cell_that_was_changed(form):
    copy = filled(form)
    assert not differences(copy)
    edit(copy, FORM, b"<v>800000</v>", b"<v>800000.6</v>")
    [found] = differences(copy).values()
    assert (found.cell, found.source, found.difference) == ("Form!B4", "storm", pytest.approx(0.6))
    assert not differences(copy, "cells: {Form!B4: {figure: storm, tolerance: 1}}")


@pytest.mark.parametrize(
    ("old", "new", "cell", "note"),
    [
        (b't="n"><v>800000</v>', b't="e"><v>#REF!</v>', "B4", "the error #REF!"),
        (b't="n"><v>800000</v>', b't="str"><v>800000</v>', "B4", "not hold a number"),
        (b"<v>800000</v>", b"", "B4", "empty"),
        (b"<v>800000</v>", b"<v>800</v>", "B4", "factor of 1,000"),
        (b"<v>435</v>", b"<v>-435</v>", "B5", "sign"),
        (b"<v>435</v>", b"<v>434</v>", "B5", ""),
        (b"<v>87.5</v>", b"<v>87.51</v>", "B7", ""),
        (b"<v>48213</v>", b"<v>47848</v>", "B2", ""),
        (b"=1+1", b"Another", "B1", ""),
    ],
)
def test_each_kind_of_difference_is_found(form, old, new, cell, note):
    copy = filled(form)
    edit(copy, FORM, old, new)
    found = differences(copy)
    assert list(found) == [f"Form!{cell}"] and note in found[f"Form!{cell}"].note


def test_rows_left_from_last_year_are_noticed(form):
    assert differences(form)["It's data!A5"].theirs == "last year's"
    outcome = filled_copy(
        result_with_assets(), form, mapping(form, "cells:\n  It's data!A2: {table: assets, column: id}")
    )
    assert "It's data!A5, just below" in outcome.warnings[0]


def test_rows_beyond_an_excel_table_are_noticed(form):
    cells = mapping(form, "cells:\n  It's data!B4: {table: assets, column: value}")
    assert "past the end of its Excel table" in filled_copy(result_with_assets(), form, cells).warnings[0]


def test_names_merged_cells_rows_across_and_tables_of_the_return(form):
    text = """
    sheet: form
    cells:
      merged: ratio
      Local: storm
      "'It''s data'!Local": requirement
      Y9:AB9: {table: assets, column: value, scale: thousands, round: 0}
      C20: {table: holdings, column: share}
      C22: {figure: absent, optional: true}
    """
    book = openpyxl.load_workbook(filled(form, text), read_only=True)
    cells = [book["Form"][cell].value for cell in ("F1", "K1", "Y9", "Z9", "C20", "C21", "C22")]
    assert cells == [0.875, 800_000, 3, -2, 0.25, None, 0]
    assert book["It's data"]["K2"].value == 1_600_000
    book.close()


def test_dates_follow_the_1904_system(tmp_path):
    copy = filled(write_form(tmp_path / "mac.xlsm", date_1904=True))
    assert openpyxl.load_workbook(copy)["Form"]["B2"].value == datetime(2031, 12, 31)


def test_a_strict_workbook_whose_cells_have_no_addresses(form):
    edit(form, FORM, b'<c r="B3"', b"<c/><c")
    edit(form, FORM, b"schemas.openxmlformats.org/spreadsheetml/2006/main", b"purl.oclc.org/ooxml/spreadsheetml/main")
    assert differences(form)["Form!B3"].theirs == 1
    copy = filled(form)
    assert not differences(copy) and b"spreadsheetml/2006/main" not in parts(copy)[FORM]


def test_what_cannot_be_kept_is_said(form):
    with ZipFile(form, "a") as archive:
        archive.writestr("_xmlsignatures/sig1.xml", "<a/>")
        archive.writestr("xl/pivotCache/pivotCacheDefinition1.xml", "<a/>")
    warnings = " ".join(filled_copy(result_with_assets(), form, mapping(form, CELLS)).warnings)
    assert all(word in warnings for word in ("digital signature", "Pivot", "no stored results", "this tool: storm"))


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("Form!B6: market", "holds a formula"),
        ("Form!D2: market", "holds a formula"),
        ("Form!B4: {table: assets, column: id}", "cell B6"),
        ("Form!G2: market", "merged"),
        ("It's data!A1: market", "header of an Excel table"),
        ("Form!B3: market\n  Market: storm", "writes to this cell too"),
        ("Form!B3: market\n  Form!B3: storm", "given twice"),
        ("Frm!B3: market", 'Did you mean "Form"'),
        ("B3: market", "Say which sheet"),
        ("Form!B0: market", "neither a cell nor a defined name"),
        ("Form!XFE1: market", "neither a cell nor a defined name"),
        ("Markets: market", 'Did you mean "Market"'),
        ("Local: market", "SHEET!Local"),
        ("Rate: market", "not one cell"),
        ("Form!B3: markt", 'Did you mean "market"'),
        ("Form!B3: name", "{entity: name}"),
        ("Form!B3: [market, ratio]", "cannot be added"),
        ("Form!B3:", "Name what goes here"),
        ("Form!B3:B4: market", "One value"),
        ("Form!A3:A4: {table: assets, column: id}", "has 3 rows"),
        ("Form!A3:C9: {table: assets, column: id}", "one cell wide"),
        ("Form!A1048575: {table: assets, column: id}", "past the end"),
        ("Form!A3: {table: assets, column: term}", "do not give assets.term"),
        ("Form!A3: {table: asets, column: id}", 'Did you mean "assets"'),
        ("Form!B3: {figure: market, scael: units}", 'Did you mean "scale"'),
        ("Form!B3: {figure: market, scale: 1000}", "not one of"),
        ("Form!B3: {figure: market, tolerance: -1}", "not negative"),
        ("Form!B3: {figure: ratio, scale: thousands}", "cannot be thousands"),
        ("Form!B3: {entity: name, negate: true}", "not a number"),
        ("Form!B3: {figure: market, compare_only: true}", "nothing to fill"),
    ],
)
def test_a_faulty_entry_is_refused(form, entry, words):
    with pytest.raises(Refused) as refused:
        filled(form, f"cells:\n  {entry}")
    assert words in str(refused.value)


def test_every_fault_is_listed_in_one_run(form):
    with pytest.raises(Refused) as refused:
        filled(form, "cells: {Nowhere!A1: nothing, Form!B6: market, Form!A1: {colour: red}}")
    assert sorted(problem.code for problem in refused.value.problems) == ["E411", "E412", "E413", "E414"]


@pytest.mark.parametrize("damage", ["empty", "cut short", "bad XML", "no workbook"])
def test_a_file_that_is_no_workbook_is_refused(form, damage):
    if damage == "bad XML":
        edit(form, FORM, b"</sheetData>", b"")
    elif damage == "no workbook":
        ZipFile(form, "w").close()
    else:
        form.write_bytes(form.read_bytes()[: 900 * (damage == "cut short")])
    with pytest.raises(Refused, match="Save it from Excel"):
        filled(form)


@given(st.text(min_size=1, max_size=20) | st.sampled_from(["_x0041_", " a\r\nb ", "<r>&amp;</r>", "\x00"]))
def test_any_text_is_read_back_as_it_was_written(tmp_path_factory, text):
    form, result = write_form(tmp_path_factory.mktemp("text") / "form.xlsm"), result_with_assets(text)
    copy = filled(form, "cells: {Form!A9: {entity: name}}", result)
    [cell] = comparison(result, copy, form.with_name("map.yaml")).record["comparison"]["cells"]
    assert cell["theirs"] == text
