"""`solvcli reserves` under all four tests against `solvcli project` on the same book, as whole processes.

The book of term policies needs the peers extra.
"""

import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from harness import SOLVCLI, measure, target
from life import term_book

SAMPLE = Path(__file__).resolve().parents[1] / "sample_inputs" / "linked-office"


def linked_book(folder: Path, size: int) -> Path:
    """The sample office's linked and protection products on monthly steps, with one row for each policy.

    It has lapses, closed-fund expenses, clawback and reinsurance, so every test and all four changes are valued.
    """
    folder.mkdir()
    for name in ("entity", "products", "decrements", "risk_groups", "reinsurers", "default_probabilities"):
        shutil.copy(SAMPLE / f"{name}.csv", folder)
    random = np.random.default_rng(1)
    policies = pd.read_csv(SAMPLE / "policies.csv").sample(size, replace=True, random_state=1)
    policies["id"], policies["count"] = np.arange(size), 1
    policies["entry_age"] += random.integers(-3, 4, size)
    policies["months_in_force"] = random.integers(0, np.minimum(policies.term_years * 12, 150))
    for amount in ("sum_assured", "premium", "fund_value"):
        policies[amount] = (policies[amount] * random.uniform(0.5, 1.5, size)).round(2)
    policies.to_csv(folder / "policies.csv", index=False, float_format="%.10g")
    bases = pd.read_csv(SAMPLE / "bases.csv")
    bases[bases.basis == "central"].to_csv(folder / "bases.csv", index=False)
    pd.DataFrame({"term": [1], "rate": [0.03]}).to_csv(folder / "curves.csv", index=False)
    return folder


def with_bases(folder: Path) -> Path:
    """Add what the four tests need to a book of term policies."""
    products = pd.read_csv(folder / "products.csv", dtype=str)
    products.assign(risk_group="protection").to_csv(folder / "products.csv", index=False)
    group = {"risk_group": "protection", "expenses": 2e7, "closure_costs": 1e7, "remaining_overheads": 1.5e7}
    pd.DataFrame([group]).to_csv(folder / "risk_groups.csv", index=False)
    pd.DataFrame([{"basis": "central", "interest": 0.02}]).to_csv(folder / "bases.csv", index=False)
    return folder


def compare(name: str, book: Path) -> None:
    project = measure(f"project, {name}", SOLVCLI, "project", book, "--json")
    reserves = measure(f"reserves under the four tests, {name}", SOLVCLI, "reserves", book, "--json")
    target("time over that of project", reserves.seconds / project.seconds, 10)
    target("gigabytes", reserves.gigabytes, 1.5)


def main(size: int = 1_000_000) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        book = linked_book(Path(scratch, "linked"), size)
        compare(f"{size:,} mixed policies", book)
        for name in ("bases", "assets"):
            shutil.copy(SAMPLE / f"{name}.csv", book)
        measure("reserves, with two resilience scenarios too", SOLVCLI, "reserves", book, "--json", repeats=1)
        compare(f"{size:,} term policies", with_bases(term_book(Path(scratch, "term"), size)))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
