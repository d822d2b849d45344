"""lifelib's BasicTerm_ME model as the peer: its assumptions and policies in our tables, and a run of it.

    python benchmarks/basic_term.py [POLICIES.csv]

values lifelib's own 10,000 model points, or those of the file, with lifelib.
"""

import sys
from pathlib import Path

import lifelib
import modelx
import numpy as np
import pandas as pd

MODEL = Path(lifelib.__file__).parent / "libraries" / "basiclife" / "BasicTerm_ME"


def peer():
    return modelx.read_model(MODEL).Projection


def random_points(size: int, seed: int = 1) -> pd.DataFrame:
    """In-force model points over the ranges of lifelib's own, each drawn afresh."""
    random = np.random.default_rng(seed)
    term = random.choice([10, 15, 20], size)
    points = {
        "age_at_entry": random.integers(20, 60, size),
        "sex": random.choice(["M", "F"], size),
        "policy_term": term,
        "policy_count": random.integers(1, 101, size),
        "sum_assured": random.integers(10, 1001, size) * 1000,
        "duration_mth": random.integers(1, 12 * term),
    }
    return pd.DataFrame(points, index=pd.RangeIndex(1, size + 1, name="policy_id"))


def our_tables(projection, points: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Its discount rate steps once a year, so the curve has a term for every month."""
    rates = projection.premium_table.reindex(pd.MultiIndex.from_frame(points[["age_at_entry", "policy_term"]]))
    policies = {
        "id": points.index,
        "product": "term",
        "sex": points.sex,
        "entry_age": points.age_at_entry,
        "months_in_force": points.duration_mth,
        "term_years": points.policy_term,
        "count": points.policy_count,
        "sum_assured": points.sum_assured,
        "premium": np.around(12 * np.around(points.sum_assured * rates.to_numpy(), 2), 2),
    }
    mortality = (
        projection.mort_table.rename_axis("age").reset_index().melt("age", var_name="duration", value_name="rate")
    )
    lapses = pd.DataFrame({"table": "lapses", "duration": range(5), "rate": [0.1, 0.08, 0.06, 0.04, 0.02]})
    product = {"product": "term", "type": "term", "mortality": "lives", "lapse": "lapses"}
    items = {"name": "BasicTerm", "valuation_date": "2026-12-31", "reporting_currency": "GBP", "claim_timing": "start"}
    months = np.arange(12 * 21)
    return {
        "entity": pd.DataFrame([*items.items(), ("expense_inflation", "1%")], columns=["item", "value"]),
        "policies": pd.DataFrame(policies),
        "products": pd.DataFrame([product | {"expense": 60, "initial_commission": 1}]),
        "decrements": pd.concat([mortality.astype({"duration": int}).assign(table="lives"), lapses]),
        "curves": pd.DataFrame({"term": months / 12, "rate": projection.disc_rate_ann[months // 12].to_numpy()}),
    }


if __name__ == "__main__":
    projection = peer()
    if sys.argv[1:]:
        projection.model_point_table = pd.read_csv(sys.argv[1], index_col="policy_id")
    print(projection.result_pv()["PV Net Cashflow"].sum())
