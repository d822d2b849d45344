"""Reading: a large workbook against pandas, growth with size, a large return, and workbooks past the limits."""

import shutil
import subprocess
import tempfile
import time
import zipfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import xlsxwriter
from harness import PYTHON, SOLVCLI, measure, target

SAMPLE = Path(__file__).resolve().parents[1] / "sample_inputs" / "captive"
SHEET = "xl/worksheets/sheet1.xml"


def holdings(count: int) -> pd.DataFrame:
    chance = np.random.default_rng(1)
    kind = chance.choice(
        ["government_bond", "corporate_bond", "listed_equity", "cash"], count, p=[0.25, 0.5, 0.2, 0.05]
    )
    issuer, is_bond = chance.integers(0, 2000, count), np.char.endswith(kind, "bond")
    ratings = np.array(["AAA", "AA", "A+", "A-", "BBB", "Baa3", "BB"])
    return pd.DataFrame(
        {
            "id": [f"H{number:07}" for number in chance.permutation(count)],
            "name": [f"Security {number}" for number in range(count)],
            "class": kind,
            "value": chance.uniform(1e3, 1e6, count).round(2),
            "currency": chance.choice(["GBP", "EUR", "USD"], count),
            "rating": np.where(kind == "listed_equity", "", ratings[issuer % len(ratings)]),
            "modified_duration": np.where(is_bond, chance.uniform(0.1, 20, count).round(2), np.nan),
            "counterparty": [f"Issuer {number}" for number in issuer],
        }
    )


def as_folder(folder: Path, count: int) -> Path:
    shutil.copytree(SAMPLE, folder)
    holdings(count).to_csv(folder / "assets.csv", index=False)
    return folder


def as_workbook(folder: Path) -> Path:
    path = folder.with_suffix(".xlsx")
    with pd.ExcelWriter(path, engine="xlsxwriter") as book:
        for file in sorted(folder.glob("*.csv")):
            pd.read_csv(file).to_excel(book, sheet_name=file.stem, index=False)
    return path


def with_stray_cell(path: Path) -> Path:
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("assets")
        sheet.write_row(0, 0, ["class", "value"])
        sheet.write("XFD1048576", "x")
    return path


def unpacking_to_gigabytes(source: Path, path: Path) -> Path:
    with zipfile.ZipFile(source) as parts, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in parts.namelist():
            with archive.open(name, "w", force_zip64=True) as part:
                part.write(parts.read(name))
                for _ in range(2048 * (name == SHEET)):
                    part.write(b" " * 2**20)
    return path


def refused_under_a_cap(label: str, path: Path) -> None:
    start = time.perf_counter()
    command = ["sh", "-c", 'ulimit -v 2000000 && exec "$@"', "sh", SOLVCLI, "pcr", str(path)]
    run = subprocess.run(command, capture_output=True, text=True)
    if run.returncode != 2 or "E112" not in run.stderr:
        raise SystemExit(f"{label} was not refused for its size:\n{run.stderr}")
    target(f"seconds to refuse {label}, in 2 GB", time.perf_counter() - start, 10)


def main(scratch: Path) -> None:
    # A child's peak memory starts at its parent's, so the files are made in another process.
    with ProcessPoolExecutor(1) as maker:
        small = maker.submit(as_folder, scratch / "small", 100_000).result()
        large = maker.submit(as_folder, scratch / "large", 1_000_000).result()
        workbook = maker.submit(as_workbook, small).result()
    opening = f"import pandas; pandas.read_excel({str(workbook)!r}, sheet_name=None)"
    peer = measure("pandas.read_excel, 100,000 holdings", PYTHON, "-c", opening, repeats=1, warm_up=False)
    ours = measure("pcr --json, workbook of 100,000 holdings", SOLVCLI, "pcr", workbook, "--json")
    target("time against pandas.read_excel", ours.seconds / peer.seconds, 0.5)

    few = measure("pcr --json, CSV of 100,000 holdings", SOLVCLI, "pcr", small, "--json")
    many = measure("pcr --json, CSV of 1,000,000 holdings", SOLVCLI, "pcr", large, "--json", repeats=1, warm_up=False)
    target("time for ten times the holdings", many.seconds / few.seconds, 12)
    target("memory for ten times the holdings", many.gigabytes / few.gigabytes, 12)

    written = measure(
        "pcr -o, 100,000 holdings", SOLVCLI, "pcr", small, "-o", scratch / "out", repeats=1, warm_up=False
    )
    target("gigabytes to write the return", written.gigabytes, 1.5)

    stray = with_stray_cell(scratch / "stray.xlsx")
    refused_under_a_cap("a stray cell at XFD1048576", stray)
    refused_under_a_cap("a workbook that unpacks to 2 GB", unpacking_to_gigabytes(stray, scratch / "packed.xlsx"))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
