"""The life projection against lifelib's BasicTerm_ME, as whole processes with a warm cache. Needs the peers extra."""

import shutil
import tempfile
from pathlib import Path

import basic_term
import numpy as np
import pandas as pd
from harness import PYTHON, SOLVCLI, measure, target

SAMPLE = Path(__file__).resolve().parents[1] / "sample_inputs" / "life"
PEER = Path(basic_term.__file__)


def term_book(folder: Path, size: int) -> Path:
    """Policies like lifelib's, each drawn afresh, in a Guernsey life insurer with a small balance sheet."""
    tables = basic_term.our_tables(basic_term.peer(), basic_term.random_points(size))
    items = [("category", "1"), ("business", "life"), ("paid_up_share_capital", "1000000")]
    tables["entity"] = pd.concat([tables["entity"], pd.DataFrame(items, columns=["item", "value"])])
    tables["assets"] = pd.DataFrame([{"class": "corporate_bond", "value": 1e12, "rating": "A", "modified_duration": 6}])
    tables["liabilities"] = pd.DataFrame([{"class": "technical_provision", "value": 1e9}])
    folder.mkdir()
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    return folder


def mixed_book(folder: Path, size: int) -> Path:
    """The sample insurer's eight product types, with ages, durations and amounts spread about its own."""
    shutil.copytree(SAMPLE, folder)
    random = np.random.default_rng(1)
    policies = pd.read_csv(SAMPLE / "policies.csv").sample(size, replace=True, random_state=1)
    policies["id"], policies["count"] = np.arange(size), 1
    policies["entry_age"] += random.integers(-3, 4, size)
    policies["months_in_force"] = (policies.months_in_force - random.integers(0, 60, size)).abs()
    for amount in ("sum_assured", "premium", "annuity", "fund_value", "surrender_value", "declared_bonus"):
        policies[amount] = (policies[amount] * random.uniform(0.5, 1.5, size)).round(2)
    policies.to_csv(folder / "policies.csv", index=False, float_format="%.10g")
    return folder


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        basic_term.random_points(100_000).to_csv(root / "points.csv")
        own = measure("lifelib, its own 10,000 policies, no stress", PYTHON, PEER)
        peer = measure("lifelib, 100,000 policies, no stress", PYTHON, PEER, root / "points.csv", repeats=1)
        small, large = (
            measure(
                f"pcr, {size:,} term policies, every stress",
                SOLVCLI,
                "pcr",
                term_book(root / str(size), size),
                "--json",
            )
            for size in (100_000, 1_000_000)
        )
        target("time for the million over lifelib's for 100,000", large.seconds / peer.seconds, 0.75)
        target("gigabytes for the million", large.gigabytes, 1.5)
        target("time for ten times the policies", large.seconds / small.seconds, 12)
        target("goal: time for the million over lifelib's for 10,000", large.seconds / own.seconds, 1)
        measure("project, 1,000,000 term policies", SOLVCLI, "project", root / "1000000", "--json")
        mixed = mixed_book(root / "mixed", 1_000_000)
        measure("pcr, 1,000,000 policies of all eight types, every stress", SOLVCLI, "pcr", mixed, "--json")


if __name__ == "__main__":
    main()
