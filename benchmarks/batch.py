"""A batch of sample-sized insurers, against one `solvcli pcr` for each.

python benchmarks/batch.py [INSURERS]
"""

import random
import shutil
import sys
import tempfile
from pathlib import Path

import pandas as pd
from harness import SOLVCLI, measure, target

SAMPLES = Path(__file__).resolve().parents[1] / "sample_inputs"
KINDS = ("captive", "insurer", "cells", "captive", "insurer", "life")
ONE_BY_ONE = 'for folder in "$1"/*; do "$0" pcr "$folder" -o "$2/${folder##*/}" --exit-zero || exit; done'


def write_insurers(folder: Path, count: int) -> None:
    """The samples in turn, each with its own amounts of cash."""
    draws = random.Random(1)
    for number in range(count):
        own = shutil.copytree(SAMPLES / KINDS[number % len(KINDS)], folder / f"insurer-{number:03}")
        assets = pd.read_csv(own / "assets.csv", dtype=str, keep_default_na=False)
        cash = (assets["class"] == "cash") & (assets["value"] != "")
        assets.loc[cash, "value"] = [f"{float(value) * draws.uniform(0.5, 1.5):.2f}" for value in assets["value"][cash]]
        assets.to_csv(own / "assets.csv", index=False)


def main(count: int = 200) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        inputs, together, apart = (Path(scratch, name) for name in ("inputs", "together", "apart"))
        write_insurers(inputs, count)
        measure("one life insurer, which also fills the compiler's cache", SOLVCLI, "pcr", SAMPLES / "life", repeats=1)
        once = {"repeats": 1, "warm_up": False}
        batch = measure(f"batch of {count}", SOLVCLI, "batch", inputs, "-o", together, **once)
        separate = measure(f"{count} separate runs", "sh", "-c", ONE_BY_ONE, SOLVCLI, inputs, apart, **once)
        target("batch over separate runs", batch.seconds / separate.seconds, 0.25)
        files = [path.relative_to(apart) for path in apart.rglob("*") if path.is_file()]
        same = sum((apart / name).read_bytes() == (together / name).read_bytes() for name in files)
        print(f"  {same} of {len(files)} files are the same bytes either way")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
