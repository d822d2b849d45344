"""The model-computed reference cases, from CSV and from one workbook."""

import json

import pandas as pd
import pytest

import solvcli
from tests.helpers import close

GENERAL = [
    "general-insurer",
    "general-reinsurer",
    "general-captive",
    "general-at-floor",
    "cells-covered",
    "cells-short",
]
LIFE = ["life-insurer", "life-reinsurer", "life-captive"]


@pytest.mark.parametrize("as_workbook", [False, True], ids=["csv", "xlsx"])
@pytest.mark.parametrize("name", GENERAL + LIFE)
def test_case(shared, tmp_path, name, as_workbook):
    case = shared / "cases" / "pcr" / name
    source = case / "input"
    if as_workbook:
        with pd.ExcelWriter(source := tmp_path / "in.xlsx", engine="openpyxl") as book:
            for table in (case / "input").glob("*.csv"):
                frame = pd.read_csv(table, keep_default_na=False, na_values=[""])
                frame.to_excel(book, sheet_name=table.stem, index=False)
    expected = json.loads((case / "expected.json").read_text(encoding="utf-8"))
    run = solvcli.run("pcr", source)
    assert {id: run[id] for id in expected} == close(expected)
    assert run.breached == (min(expected["ratio.pcr"], expected["ratio.mcr"]) < 1)
