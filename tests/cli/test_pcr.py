"""The course of a calculating command: exit codes, files, and what reaches the terminal."""

import json
import os
import subprocess
import sys

import openpyxl
import pytest

import solvcli
from tests.helpers import SAMPLES, cli, figures_in, frames, named_values, write_folder

CAPTIVE = SAMPLES / "captive"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def process(*arguments, **environment):
    command = [sys.executable, "-m", "solvcli", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, env=os.environ | environment, check=False)


@pytest.mark.parametrize("sample", ["captive", "insurer", "cells", "life"])
def test_a_sample_is_believable_and_its_return_holds_its_figures(sample, tmp_path):
    done = cli("pcr", SAMPLES / sample, "-o", tmp_path)
    figures = figures_in(tmp_path)
    assert done.exit_code == 0 and done.stdout.splitlines()[-1].startswith("The capital requirements are met")
    assert set(contents(tmp_path)) == {"return.xlsx", "report.html", "result.json"}
    assert 1.2 <= figures["ratio.pcr"] <= 3
    assert named_values(tmp_path / "return.xlsx") == pytest.approx(figures, rel=1e-15)
    if sample != "life":
        assert solvcli.run("pcr", tmp_path / "return.xlsx").figures == figures


def test_two_processes_give_the_same_bytes(tmp_path):
    for seed in "12":
        assert process("pcr", SAMPLES / "cells", "-o", tmp_path / seed, PYTHONHASHSEED=seed).returncode == 0
    assert contents(tmp_path / "1") == contents(tmp_path / "2")


def test_a_breach_is_written_and_exits_with_3(tmp_path):
    done = cli("pcr", CAPTIVE, "--set", "pcr_adjustment=9,000,000", "-o", tmp_path, "--json")
    record = json.loads(done.stdout)
    assert (done.exit_code, record["format"], record["overrides"]) == (3, 1, {"pcr_adjustment": "9,000,000"})
    assert record == json.loads((tmp_path / "result.json").read_bytes())
    assert solvcli.run("pcr", tmp_path / "return.xlsx")["pcr"] == record["figures"]["pcr"]["value"]
    assert cli("pcr", CAPTIVE, "--set", "pcr_adjustment=9000000", "--exit-zero").exit_code == 0


def test_bad_input_lists_every_problem_and_leaves_the_earlier_return(tmp_path):
    cli("pcr", CAPTIVE, "-o", tmp_path / "out")
    before, tables = contents(tmp_path / "out"), frames(CAPTIVE)
    tables["assets"].loc[0, "rating"], tables["assets"].loc[1, "value"], tables["lines"].loc[2, "line"] = (
        "AA4",
        "",
        "Pets",
    )
    done = cli("pcr", write_folder(tmp_path / "in", tables), "-o", tmp_path / "out", "--json")
    assert (done.exit_code, done.stdout, contents(tmp_path / "out")) == (2, "", before)
    for place in ("assets.csv, cell F2", "assets.csv, cell D3", "lines.csv, cell A4", "3 problems"):
        assert place in done.stderr


@pytest.mark.parametrize(
    "options", [["--set", "category"], ["--set", "colour=red"], ["--ruleset", "x"], ["--format", "pdf"]]
)
def test_bad_usage(options):
    done = cli("pcr", CAPTIVE, *options)
    assert done.exit_code == 2 and "error E" in done.stderr


def test_an_input_is_never_overwritten(tmp_path):
    cli("pcr", CAPTIVE, "-o", tmp_path)
    before = contents(tmp_path)
    done = cli("pcr", tmp_path / "return.xlsx", "-o", tmp_path)
    assert (done.exit_code, contents(tmp_path)) == (2, before) and "never overwritten" in done.stderr


@pytest.mark.parametrize("name", ["<b>", "[bold]x[/] :smile:", "=SUM(A1)", "<r>x</r>", "{=1}"])
def test_users_text_stays_text(name, tmp_path):
    tables = frames(CAPTIVE)
    tables["entity"].loc[0, "value"] = name
    tables["assets"].loc[6, "name"], tables["assets"].loc[7, "name"] = "=1+1", name
    out = tmp_path / "out"
    assert cli("pcr", write_folder(tmp_path / "in", tables), "-o", out).stdout.splitlines()[0] == name
    book = openpyxl.load_workbook(out / "return.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value in (name, "=1+1")]
    assert {cell.data_type for cell in cells} == {"s"} and {"Summary", "assets", "entity"} <= {
        c.parent.title for c in cells
    }
    assert "<" not in name or name not in (out / "report.html").read_text(encoding="utf-8").replace("<b>1", "")
    explained = cli("explain", out, "market.spread").stdout
    assert "=1+1" in explained and name in explained


def test_explain_reaches_the_paragraph_and_the_input_cells(tmp_path):
    cli("pcr", CAPTIVE, "-o", tmp_path)
    told = cli("explain", tmp_path, "market.spread").stdout
    assert f"{498_300 * 0.024 + 402_150 * 0.006:,.2f}" in told
    for words in ("para 61", "Schedule 8, section 1", "2.4%", "assets.csv, row 8", "assets.value D8: 498,300"):
        assert words in told
    assert "market.spread" in cli("explain", tmp_path / "result.json").stdout
    assert "default.other" in json.loads(cli("explain", tmp_path, "pcr", "--json").stdout)["figures"]
    assert 'Did you mean "market.spread"' in cli("explain", tmp_path, "market.sprd").stderr
    assert (
        cli("explain", tmp_path / "report.html", "pcr").exit_code
        == cli("explain", tmp_path / "no", "pcr").exit_code
        == 2
    )


@pytest.mark.parametrize("code_page", ["cp1252", "cp437"])
def test_a_console_in_a_windows_code_page(code_page, tmp_path):
    done = process("pcr", CAPTIVE, "--set", "name=£ € Łódź", "-o", tmp_path, PYTHONIOENCODING=code_page)
    assert done.returncode == 0 and b"\x1b" not in done.stdout
    assert done.stdout.decode(code_page).startswith("£ €" if code_page == "cp1252" else "£")
    assert process("explain", tmp_path, "pcr", PYTHONIOENCODING=code_page).returncode == 0


def test_help_imports_no_heavy_library():
    script = "import sys, solvcli.cli.main; print(*sys.modules)"
    imported = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "typer" in imported and not {"pandas", "numpy", "numba", "jinja2", "xlsxwriter"} & set(imported)
