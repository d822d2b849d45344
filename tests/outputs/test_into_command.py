import json
import shutil

import openpyxl
import pytest
from typer.testing import CliRunner

from solvcli.cli.main import app
from solvcli.shipped import shipped

SAMPLES = shipped("sample_inputs")
BOOK, CELLS = SAMPLES / "into" / "board-pack.xlsx", SAMPLES / "into" / "cells.yaml"


def pcr(*options):
    return CliRunner().invoke(app, ["pcr", str(SAMPLES / "captive"), *map(str, options)], catch_exceptions=False)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("out")
    done = pcr("-o", folder, "--into", BOOK, "--cells", CELLS)
    assert done.exit_code == 0 and "board-pack-filled.xlsx" in done.stdout
    return folder


def test_the_example_is_filled_and_its_lines_add_up_to_the_pcr(out):
    record = json.loads((out / "result.json").read_bytes())
    sheet = openpyxl.load_workbook(out / "board-pack-filled.xlsx")["Solvency"]
    assert sum(sheet[f"B{n}"].value for n in range(9, 14)) * 1000 == pytest.approx(record["figures"]["pcr"]["value"])
    assert record["filled"]["file"] in record["outputs"]


def test_compare_exits_with_3_on_a_changed_cell(out, tmp_path):
    cells = tmp_path / "cells.yaml"
    lines = CELLS.read_text(encoding="utf-8").splitlines()
    cells.write_text("\n".join(line for line in lines if "compare_only" not in line), encoding="utf-8")
    assert pcr("--into", out / "board-pack-filled.xlsx", "--cells", cells, "--compare").exit_code == 0

    book = openpyxl.load_workbook(out / "board-pack-filled.xlsx")
    book["Solvency"]["B10"].value += 2
    book.save(tmp_path / "edited.xlsx")
    options = ("--into", tmp_path / "edited.xlsx", "--cells", cells, "--compare")
    done = pcr(*options, "--json")
    [found] = [cell for cell in json.loads(done.stdout)["comparison"]["cells"] if not cell["agrees"]]
    assert (done.exit_code, found["cell"], found["difference"]) == (3, "Solvency!B10", pytest.approx(2))
    done = pcr(*options, "--exit-zero", "-o", tmp_path / "out")
    assert done.exit_code == 0 and "Solvency!B10" in done.stdout
    assert "differs from this run in 1 of" in (tmp_path / "out" / "comparison.html").read_text(encoding="utf-8")


def test_a_missing_cell_is_exit_2_and_nothing_is_written(tmp_path):
    (tmp_path / "cells.yaml").write_text("cells: {Capital!B2: pcr}", encoding="utf-8")
    done = pcr("-o", tmp_path / "out", "--into", BOOK, "--cells", tmp_path / "cells.yaml")
    assert done.exit_code == 2 and 'no sheet "Capital"' in done.stderr and not (tmp_path / "out").exists()


def test_the_workbook_is_never_overwritten_by_the_return(tmp_path):
    own = shutil.copy(BOOK, tmp_path / "return.xlsx")
    done = pcr("-o", tmp_path, "--into", own, "--cells", CELLS)
    assert done.exit_code == 2 and own.read_bytes() == BOOK.read_bytes()


@pytest.mark.parametrize("options", [["--compare"], ["--cells", CELLS], ["--into", BOOK, "--cells", CELLS]])
def test_options_that_need_each_other(options):
    done = pcr(*options)
    assert done.exit_code == 2 and "E409" in done.stderr
