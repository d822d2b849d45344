"""What many tests need: the command line, small inputs, and LibreOffice."""

import atexit
import functools
import json
import shutil
import subprocess
import tempfile
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from typer.testing import CliRunner

ROOT = Path(__file__).resolve().parents[1]
SAMPLES = ROOT / "sample_inputs"
SOFFICE = shutil.which("soffice") or shutil.which("libreoffice")

needs_libreoffice = pytest.mark.skipif(SOFFICE is None, reason="LibreOffice is not installed")


def cli(*arguments):
    """Run solvcli in this process. The result has exit_code, stdout and stderr."""
    from solvcli.cli.main import app

    return CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)


def entity(**items):
    given = {"name": "Example Limited", "valuation_date": "2026-12-31", "reporting_currency": "GBP"} | items
    return pd.DataFrame(
        [(item, value) for item, value in given.items() if value is not None], columns=["item", "value"]
    )


def frames(folder):
    """A folder of CSV files as DataFrames of text, by table."""
    return {path.stem: pd.read_csv(path, dtype=str, keep_default_na=False) for path in sorted(folder.glob("*.csv"))}


def write_folder(folder, tables):
    folder.mkdir(parents=True, exist_ok=True)
    for name, frame in tables.items():
        frame.to_csv(folder / f"{name}.csv", index=False)
    return folder


def close(expected):
    """The tolerance of the reference cases."""
    return pytest.approx(expected, rel=1e-8, abs=1e-6)


def figures_in(folder):
    record = json.loads((folder / "result.json").read_text(encoding="utf-8"))
    return {id: figure["value"] for id, figure in record["figures"].items()}


def named_values(path):
    """The stored value of every `fig.` name, by figure id."""
    book = openpyxl.load_workbook(path, data_only=True)
    places = {name: next(each.destinations) for name, each in book.defined_names.items() if name.startswith("fig.")}
    return {name[4:]: book[sheet][cell.replace("$", "")].value for name, (sheet, cell) in places.items()}


@functools.cache
def libreoffice_profile():
    """The option that gives this process a profile of its own. Making one takes longer than most conversions."""
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return f"-env:UserInstallation={Path(folder).as_uri()}"


def recalculate(path, scratch, edit=None):
    """Strip the stored values, apply `edit(openpyxl_workbook)`, and let LibreOffice compute. Returns the new file."""
    scratch.mkdir(parents=True, exist_ok=True)
    book = openpyxl.load_workbook(path)
    if edit:
        edit(book)
    book.save(scratch / "stripped.xlsx")
    convert = ["--headless", "--convert-to", "xlsx", "--outdir", scratch / "computed", scratch / "stripped.xlsx"]
    subprocess.run([SOFFICE, libreoffice_profile(), *convert], check=True, capture_output=True, timeout=300)
    return scratch / "computed" / "stripped.xlsx"


def input_cell(book, table, column, **match):
    """The cell of an input sheet in the first row that matches, as in input_cell(book, "assets", "value", id="A1")."""
    header, *rows = book[table].iter_rows()
    at = {cell.value: number for number, cell in enumerate(header)}
    return next(row[at[column]] for row in rows if all(row[at[key]].value == value for key, value in match.items()))


def factor_cell(book, label, key=None):
    """The cell on the Factors sheet under the heading that starts with `label`, beside `key`."""
    rows = list(book["Factors"].iter_rows())
    top = next(number for number, row in enumerate(rows) if str(row[0].value).startswith(label))
    return next(row[1] for row in rows[top + 1 :] if row[0].value == key)
