"""Large files give the same tables as small ones, and no file exhausts memory."""

import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest
import xlsxwriter

from solvcli.inputs.files import limits
from tests.inputs.files import Error, rewrite, write_csv, write_ods, write_xls, write_xlsx
from tests.inputs.reading import clean, reading

COUNT = 60_000
CAPPED = """
import resource, sys
from tests.inputs.reading import reading
resource.setrlimit(resource.RLIMIT_DATA, (2 * 10**9,) * 2)
print(reading(sys.argv[1]).errors)
"""
needs_a_cap = pytest.mark.skipif(sys.platform != "linux", reason="memory is capped with setrlimit")


def under_a_cap(path):
    command = [sys.executable, "-c", CAPPED, path]
    return subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True, check=True).stdout


def many(count=COUNT):
    return [["id", "name", "class", "value"], *([f"A{n}", f"Bank, no. {n % 7}", "cash", n / 7] for n in range(count))]


@pytest.mark.parametrize("odd_row", [None, [], ["Deposits"], ["X", "Two\nlines", "cash", 0]])
def test_large_text_with_title_total_and_notes(tmp_path, odd_row):
    rows = many()
    total = sum(row[3] for row in rows[1:])
    rows[30_001:30_001] = [] if odd_row is None else [odd_row]
    write_csv(tmp_path / "assets.csv", [["Holdings"], [], *rows, ["Total", "", "", total], [], ["Source: custodian"]])
    found = reading(tmp_path)
    assert [value for value in found.column("value") if value] == [n / 7 for n in range(1, COUNT)]
    assert found.data["assets"].place(-1).row == len(rows) + 2
    assert not found.warnings


def test_thousands_of_alike_faults_are_one_problem_and_are_not_called_empty(read_rows):
    found = read_rows([["class", "value"], *(["cash", f"about {n}"] for n in range(5000))])
    found.data["assets"].take(np.arange(100, 5000)).require(found.problems, "value", "here")
    found.assert_refused("E105", "cell B2", "The same in 4,999 more: B3, B4, B5, B6, B7, ...")


def test_thousands_of_unknown_words_are_a_few_problems(read_rows):
    found = read_rows([["class", "value"], *([f"kind {n}", 1] for n in range(3000))])
    assert len(found.problems.found) == 11
    assert sum(1 + problem.more for problem in found.problems.found) == 3000


def test_error_cell_deep_in_a_large_workbook(tmp_path):
    rows = many(25_000)
    rows[24_000][3] = Error("#REF!")
    reading(write_xlsx(tmp_path / "in.xlsx", {"assets": rows})).assert_refused("E110", "cell D24001")


def with_stray_cell(path, sheet_name, cell):
    with xlsxwriter.Workbook(path) as book:
        sheets = {name: book.add_worksheet(name) for name in ("assets", "Notes")}
        for number, row in enumerate([["class", "value"], ["cash", 1]]):
            sheets["assets"].write_row(number, 0, row)
        sheets["Notes"].write("A1", "Draft")
        sheets[sheet_name].write(cell, "x")
    return path


@needs_a_cap
def test_stray_far_cell_is_refused_with_its_address(tmp_path):
    said = under_a_cap(with_stray_cell(tmp_path / "in.xlsx", "assets", "XFD1048576"))
    assert "E112  in.xlsx, sheet assets, cell XFD1048576" in said


def test_stray_cell_that_does_no_harm(tmp_path):
    assert reading(with_stray_cell(tmp_path / "a.xlsx", "Notes", "XFD1048576")).column("value") == [1]
    assert reading(with_stray_cell(tmp_path / "b.xlsx", "assets", "XFD3")).column("value") == [1]
    assert reading(with_stray_cell(tmp_path / "c.xlsx", "assets", "A50000")).column("value") == [1]


def test_stray_far_cells_in_other_formats(tmp_path):
    far = '<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="9000"'
    far += ' office:value-type="float" office:value="1"/></table:table-row></table:table>'
    path = write_ods(tmp_path / "in.ods", {"assets": clean()})
    rewrite(path, "content.xml", lambda xml: xml.replace(b"</table:table>", far.encode()))
    reading(path).assert_refused("E112", "far from the rest")
    corner = [["x"], *[[]] * 65_000, [""] * 255 + ["x"]]
    reading(write_xls(tmp_path / "in.xls", {"a": corner, "b": corner})).assert_refused("E112", "cell IV65002")


@needs_a_cap
@pytest.mark.parametrize("declared", [3 * 2**30, 1000])
def test_small_archive_that_unpacks_to_far_more(tmp_path, declared):
    """The size that it declares is refused if large, and is held to if small."""
    path = tmp_path / "in.xlsx"
    with zipfile.ZipFile(write_xlsx(tmp_path / "a.xlsx", {"assets": clean()})) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content + b" " * 40_000_000 * name.endswith("sharedStrings.xml"))
        archive.getinfo("xl/sharedStrings.xml").file_size = declared
    assert ("E112  in.xlsx\n  The workbook unpacks to 3,072 MB" if declared > 1000 else "E101") in under_a_cap(path)


def test_too_many_rows_or_columns(read_rows, monkeypatch):
    read_rows([list(range(2001))]).assert_refused("E112", "more than 2,000 columns")
    monkeypatch.setattr(limits, "ROWS", 5)
    read_rows(clean()).assert_refused("E112", "more than 5 rows", "Split it")
