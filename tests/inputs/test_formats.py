"""Every format gives the clean table, and a file that cannot be trusted is refused."""

import hashlib
import re
import shutil
import subprocess
import zipfile

import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from tests.helpers import libreoffice_profile
from tests.inputs.files import WORKBOOKS, Error, Percent, rewrite, write_csv, write_openpyxl, write_xls, write_xlsx
from tests.inputs.reading import HEADER, ROWS, clean, reading, with_column

SHEET = "xl/worksheets/sheet1.xml"
FRAME = pd.DataFrame([[None if value == "" else value for value in row] for row in ROWS], columns=HEADER)


@pytest.mark.parametrize("suffix", WORKBOOKS)
def test_workbooks(tmp_path, suffix):
    path = WORKBOOKS[suffix](tmp_path / f"year end.{suffix}", {"Notes": [["Draft"]], "Assets": clean()})
    found = reading(path).assert_clean()
    assert str(found.data["assets"].place(2, "value")) == f"year end.{suffix}, sheet Assets, cell D4"
    assert found.data.files[0].sha256 == hashlib.sha256(path.read_bytes()).hexdigest()
    assert "sheet Notes" in found.said


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_text_files(tmp_path, delimiter, encoding):
    for end in ("\n", "\r\n", "\r"):
        reading(write_csv(tmp_path / "assets.csv", clean(), delimiter, encoding, end)).assert_clean()


def test_sep_line_is_not_a_row(tmp_path):
    found = reading(write_csv(tmp_path / "assets.csv", clean(), ";", "utf-8-sig", before="sep=;\r\n")).assert_clean()
    assert found.data["assets"].place(0).row == 2


def test_parquet_and_data_frames(tmp_path):
    FRAME.to_parquet(tmp_path / "assets.parquet")
    reading(tmp_path).assert_clean()
    reading({"assets": FRAME}).assert_clean()
    typed = FRAME.assign(maturity_date=pd.to_datetime(FRAME.maturity_date), value=FRAME.value.astype("Int64"))
    reading({"Assets": typed.astype({"class": "category", "coupon": "float32"}).set_index("id")}).assert_clean()


def test_long_whole_ids_keep_every_digit():
    frame = pd.DataFrame({"id": [2**60 + 1, 2**60 + 2], "class": "cash", "value": 1})
    assert reading({"assets": frame}).column("id") == [str(2**60 + 1), str(2**60 + 2)]


def test_nan_in_parquet_is_not_empty(tmp_path):
    pq.write_table(pa.table({"class": ["cash"] * 2, "value": [None, float("nan")]}), tmp_path / "assets.parquet")
    reading(tmp_path).assert_refused("E106", "cell B3", "not a finite number")


def test_lock_files_and_unrelated_files_are_passed_over(tmp_path):
    write_xlsx(tmp_path / "assets.xlsx", {"Sheet1": clean()})
    (tmp_path / "~$assets.xlsx").write_bytes(b"\x05owner")
    (tmp_path / "minutes.pdf").write_bytes(b"%PDF-1.7")
    (tmp_path / "readme.txt").write_text('The "year-end pack.\n', encoding="utf-8")
    write_csv(tmp_path / "contacts.csv", [["name", "phone"], ["Office", "1"]])
    assert [file.name for file in reading(tmp_path).assert_clean().data.files] == ["assets.xlsx"]


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "xlsb"])
def test_error_cells(tmp_path, suffix):
    rows = with_column("modified_duration", [4.25, Error("#N/A"), 3, "", ""])
    found = reading(WORKBOOKS[suffix](tmp_path / f"in.{suffix}", {"assets": rows}))
    found.assert_refused("E110", "sheet assets, cell G3", 'modified_duration "#N/A" is a spreadsheet error')
    unused = [[*row, "price" if at == 0 else Error("#REF!")] for at, row in enumerate(clean())]
    reading(WORKBOOKS[suffix](tmp_path / f"in.{suffix}", {"assets": unused})).assert_clean()


def test_error_text_in_any_kind_of_column(read_rows):
    found = read_rows([["id", "class", "value", "counterparty"], ["#REF!", "#N/A", "#DIV/0!", "#N/A N/A"]])
    assert [(each.code, each.place.column) for each in found.problems.found] == [("E110", at) for at in "ABCD"]


@pytest.mark.parametrize("write", [write_openpyxl, write_xlsx])
def test_formula_without_a_stored_value(tmp_path, write):
    path = write(tmp_path / "in.xlsx", {"assets": with_column("coupon", [0.045, "=0.04+0.001", 0.0575, "", ""])})
    reading(path).assert_refused("E110", "cell H3", "formula with no stored value", "recalculate")


def converted(path, suffix):
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    profile = libreoffice_profile()
    subprocess.run(["soffice", profile, "--convert-to", suffix, "--outdir", path.parent, path], check=True)
    return path.with_suffix(f".{suffix}")


@pytest.mark.parametrize("suffix", ["ods", "xls"])
def test_formulas_as_libreoffice_saves_them(tmp_path, suffix):
    rows = with_column("coupon", ["=0.04+0.005", "=1/0", 0.0575, '=""', ""])
    source = write_openpyxl(tmp_path / "in.xlsx", {"assets": rows})
    found = reading(converted(source, suffix))
    found.assert_refused("E110", "cell H3", "#DIV/0!")
    assert found.data["assets"]["coupon"][0] == 0.045


@pytest.mark.parametrize("suffix", WORKBOOKS)
def test_cells_formatted_as_percent_are_not_divided_again(tmp_path, suffix):
    rows = with_column("coupon", [Percent(0.045), Percent(0.041), 5.75, "", ""], "Coupon (%)")
    reading(WORKBOOKS[suffix](tmp_path / f"in.{suffix}", {"assets": rows})).assert_clean()


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub(rb"<(/?)(?=[a-zA-Z])", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x="),
        lambda xml: re.sub(rb' r="\w+"', b"", xml),
        lambda xml: re.sub(rb'<c (r="\w+") ([^>]+)>', rb"<c \2 \1>", xml),
        lambda xml: xml.replace(b"><", b">\n  <"),
        lambda xml: re.sub(rb'<dimension ref="[^"]+"', b'<dimension ref="A1"', xml),
    ],
    ids=["prefixes", "no addresses", "other order", "indented", "wrong dimension"],
)
def test_errors_are_found_however_the_xml_is_written(tmp_path, change):
    rows = [["class", "value", "offset"], ["cash", 1, 0], ["cash", 2, Error("#N/A")]]
    found = reading(rewrite(write_xlsx(tmp_path / "in.xlsx", {"assets": rows}), SHEET, change))
    found.assert_refused("E110", "cell C3")


def test_strict_workbook(tmp_path):
    def strict(xml):
        return xml.replace(b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml")

    path = write_xlsx(tmp_path / "in.xlsx", {"assets": clean()})
    reading(rewrite(rewrite(path, SHEET, strict), "xl/workbook.xml", strict)).assert_clean()


@pytest.mark.parametrize("suffix", [*WORKBOOKS, "csv", "parquet"])
def test_empty_file(tmp_path, suffix):
    (tmp_path / f"assets.{suffix}").touch()
    reading(tmp_path).assert_refused("E101", f"assets.{suffix}", "is empty")


@pytest.mark.parametrize("suffix", [*WORKBOOKS, "parquet"])
def test_file_cut_short(tmp_path, suffix):
    path = tmp_path / f"assets.{suffix}"
    FRAME.to_parquet(path) if suffix == "parquet" else WORKBOOKS[suffix](path, {"assets": clean()})
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    reading(path).assert_refused("E101", "damaged or cut short")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("id,class,value,rating\nA,cash,1,A\nB,cash,2,A\nC,cash,3", "row 4\n  The file ends after 3 of this row's 4"),
        ('id,class,value\nA,cash,1\nB,cash,"2,0', "row 3\n  A quotation mark"),
        ('name,class,value\n"A,cash,1\nB,cash,2\n"C",cash,3\n', "row 2\n  A quotation mark"),
        ('name,class,value\n"A,cash,1\nB,cash,2\nC 12",cash,3\n', "row 2\n  A quotation mark"),
    ],
)
def test_text_cut_short_or_with_a_stray_quote(tmp_path, text, words):
    (tmp_path / "assets.csv").write_text(text, encoding="utf-8")
    reading(tmp_path).assert_refused("E101", words)


@pytest.mark.parametrize(
    "text",
    [
        "class,value\ncash,1,234\ncash,5\n",
        "class,value,offset\ncash,1,234,\ncash,5,\n",
        "class,value,offset\ncash,1,234,\n",
    ],
)
def test_unquoted_thousands_are_not_read_as_two_cells(tmp_path, text):
    (tmp_path / "assets.csv").write_text(text, encoding="utf-8")
    reading(tmp_path).assert_refused("E113", "row 2", "Put quotes round")


def test_untidy_but_clear_text(tmp_path):
    text = 'id, name, class, value\n="007","Big" Bank, cash, "1,000.5",\nB,"Two\nlines",cash,2,\nC,12" pipe,cash,3,\n'
    (tmp_path / "assets.csv").write_text(text, encoding="utf-8")
    found = reading(tmp_path)
    assert (found.column("id"), found.column("value")) == (["007", "B", "C"], [1000.5, 2, 3])


def test_encrypted_workbook(tmp_path):
    path = write_xls(tmp_path / "in.xlsx", {"assets": clean()})
    path.write_bytes(path.read_bytes() + "EncryptedPackage".encode("utf-16-le"))
    reading(path).assert_refused("E101", "encrypted", "remove the password")


def test_file_that_is_not_what_its_extension_says(tmp_path):
    reading(write_csv(tmp_path / "a.xlsx", clean())).assert_refused("E101", "named .xlsx but holds plain text")
    reading(write_xlsx(tmp_path / "a.csv", {"assets": clean()})).assert_refused(
        "E101", "named .csv but holds a workbook"
    )
    (tmp_path / "a.xls").write_text("<html><table></table></html>", encoding="utf-8")
    reading(tmp_path / "a.xls").assert_refused("E101", "holds a web page")
    with zipfile.ZipFile(tmp_path / "b.xlsx", "w") as archive:
        archive.writestr("word/document.xml", "<a/>")
    reading(tmp_path / "b.xlsx").assert_refused("E101", "no workbook in it")


def test_missing_path_suggests_the_nearest(tmp_path):
    write_csv(tmp_path / "assets.csv", clean())
    reading(tmp_path / "asets.csv", entity={}).assert_refused("E101", 'Did you mean "assets.csv"?')


@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_cells_formatted_as_thousands_are_not_multiplied_again(tmp_path, suffix):
    path = write_openpyxl(tmp_path / "in.xlsx", {"assets": [["class", "Value (£000)"], ["cash", 1234567], ["cash", 2]]})
    book = openpyxl.load_workbook(path)
    book["assets"]["B2"].number_format, book["assets"]["B3"].number_format = "#,##0,;(#,##0,)", "#,##0"
    book.save(path)
    assert reading(converted(path, suffix) if suffix == "ods" else path).column("value") == [1234567, 2000]


def test_text_in_a_mixed_or_other_code_page(tmp_path):
    path = tmp_path / "assets.csv"
    path.write_bytes("name,class\nSociété,cash\n".encode() + "Crédit,cash\n".encode("cp1252"))
    assert reading(path).column("name") == ["Société", "Crédit"]
    assert (
        "Save it as UTF-8"
        in reading(write_csv(path, [["name", "class"], ["Банк", "cash"]], encoding="cp1251")).warnings
    )
