"""`solvcli scr` against the Guernsey life return, on one input of 100,000 holdings and 1,000,000 policies."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from harness import SOLVCLI, measure, target
from life import mixed_book

HOLDINGS, POLICIES = 100_000, 1_000_000
ITEMS = {
    "symmetric_adjustment": "3%",
    "life_earned_premium": 9e8,
    "prior_life_earned_premium": 8e8,
    "linked_earned_premium": 2e8,
    "prior_linked_earned_premium": 2e8,
    "linked_expenses": 2e7,
    "capital_at_risk": 1e9,
    "mcr_absolute_floor": 3.5e6,
}


def insurer(folder: Path) -> Path:
    """The life sample's eight product types, and its holdings spread over 5,000 issuers."""
    mixed_book(folder, POLICIES)
    random, policies = np.random.default_rng(2), pd.read_csv(folder / "policies.csv", usecols=["fund_value"])
    assets = pd.read_csv(folder / "assets.csv").sample(HOLDINGS, replace=True, random_state=2)
    is_linked, scale = assets.linked == "yes", random.uniform(0.5, 1.5, HOLDINGS)
    scale *= policies.fund_value.sum() / (assets.value * scale)[is_linked].sum()
    assets = assets.assign(
        id=np.arange(HOLDINGS),
        value=(assets.value * scale).round(2),
        nominal=(assets.nominal * scale).round(2),
        modified_duration=(assets.modified_duration * random.uniform(0.5, 1.5, HOLDINGS)).round(2),
        counterparty=[f"Issuer {number}" for number in random.integers(0, 5000, HOLDINGS)],
        country=np.where(assets.currency == "USD", "US", "GB"),
        risk_mitigation=np.where(assets["class"] == "reinsurance_recoverable", 1000, np.nan),
    )
    assets.to_csv(folder / "assets.csv", index=False)
    items = pd.DataFrame(ITEMS.items(), columns=["item", "value"])
    pd.concat([pd.read_csv(folder / "entity.csv"), items]).to_csv(folder / "entity.csv", index=False)
    return folder


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder, size = insurer(Path(scratch) / "insurer"), f"{HOLDINGS:,} holdings and {POLICIES:,} policies"
        guernsey, eu = (measure(f"{command}, {size}", SOLVCLI, command, folder, "--json") for command in ("pcr", "scr"))
        target("time of scr over that of pcr", eu.seconds / guernsey.seconds, 2)
        target("gigabytes for scr", eu.gigabytes, 2)


if __name__ == "__main__":
    main()
