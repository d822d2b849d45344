"""Every sample of every regime: from `init --sample` to a workbook that is alive and within Excel's limits."""

import re

import openpyxl
import pytest
from openpyxl.formula import Tokenizer

import solvcli
from solvcli.api.registry import PACKAGES, regime_named
from solvcli.outputs.workbook import writer
from tests.helpers import SAMPLES, cli, close, figures_in, frames, named_values, needs_libreoffice, recalculate

KINDS = [(regime, kind) for regime in PACKAGES for kind in regime_named(regime).samples]
# All of these are in Excel 2007 and later, and so need no prefix in the file.
FUNCTIONS = {
    "ABS",
    "AND",
    "CHOOSE",
    "COUNTIF",
    "EXACT",
    "EXP",
    "FORECAST",
    "IF",
    "IFERROR",
    "INDEX",
    "ISNA",
    "ISNUMBER",
    "LARGE",
    "LN",
    "LOOKUP",
    "MATCH",
    "MAX",
    "MIN",
    "MMULT",
    "NORMSINV",
    "NOT",
    "OR",
    "ROUND",
    "ROUNDUP",
    "ROWS",
    "SMALL",
    "SQRT",
    "SUM",
    "SUMIF",
    "SUMIFS",
    "SUMPRODUCT",
    "VLOOKUP",
}


def cells_of(book):
    return [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value is not None]


def assert_within_excel_s_limits(book):
    """From Microsoft's "Excel specifications and limits" and "Names in formulas"."""
    for name in book.sheetnames:
        assert len(name) <= 31 and not re.search(r"[\[\]:*?/\\]|^'|'$", name) and name != "History"
    for names in (book.sheetnames, list(book.defined_names)):
        assert len({name.lower() for name in names}) == len(names)
    assert all(re.fullmatch(r"fig\.[\w.]{1,251}", name) for name in book.defined_names)
    for cell in cells_of(book):
        assert len(str(cell.value)) <= (8192 if cell.data_type == "f" else 32767)
    for formula in {re.sub(r"\d+", "1", cell.value) for cell in cells_of(book) if cell.data_type == "f"}:
        operands = []  # counted for each open function
        for token in Tokenizer(formula).items:
            if token.type == "FUNC" and token.subtype == "OPEN":
                assert token.value[:-1].rpartition(":")[2] in FUNCTIONS and len(operands) < 64
                operands.append(1)
            elif token.type == "FUNC":
                assert operands.pop() <= 255
            elif token.type == "SEP":
                operands[-1] += 1
            elif token.subtype == "TEXT":
                assert len(token.value) <= 255 + 2


@needs_libreoffice
@pytest.mark.parametrize(("regime", "kind"), KINDS)
def test_sample(regime, kind, tmp_path):
    assert cli("init", regime, tmp_path / "in.xlsx", "--sample", "--kind", kind).exit_code == 0
    assert cli(regime, tmp_path / "in.xlsx", "-o", tmp_path / "out", "--exit-zero").exit_code == 0
    written = tmp_path / "out" / "return.xlsx"
    assert_within_excel_s_limits(openpyxl.load_workbook(written))

    computed = recalculate(written, tmp_path)
    assert named_values(computed) == close(figures_in(tmp_path / "out"))
    ours, theirs = (openpyxl.load_workbook(path, data_only=True) for path in (written, computed))
    for cell in cells_of(ours):
        stored = close(cell.value) if isinstance(cell.value, float | int) else cell.value
        assert theirs[cell.parent.title][cell.coordinate].value == stored, f"{cell.parent.title}!{cell.coordinate}"


def test_a_large_return_is_streamed_with_the_same_cells(tmp_path, monkeypatch):
    tables = frames(SAMPLES / "insurer")
    tables["assets"].loc[0, "name"] = "a tab\x0bfrom Word & <r>"
    run = solvcli.run("pcr", tables)
    run.write(tmp_path / "whole")
    monkeypatch.setattr(writer, "STREAM_ABOVE", 0)
    run.write(tmp_path / "streamed")
    whole, streamed = (
        {(cell.parent.title, cell.coordinate): cell.value for cell in cells_of(openpyxl.load_workbook(path))}
        for path in (tmp_path / "whole" / "return.xlsx", tmp_path / "streamed" / "return.xlsx")
    )
    assert streamed == whole
    assert solvcli.run("pcr", tmp_path / "streamed" / "return.xlsx").figures == run.figures
