"""The units of aggregation of footnote 8: the whole portfolio, or each subset or treaty."""

from dataclasses import dataclass

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.ids import slug
from solvcli.inputs.table import Table
from solvcli.valuation.columns import Mask, coded
from solvcli.valuation.holdings import BalanceSheet

PREFIXES = {"subset": "subsets", "treaty": "treaties"}
UNALLOCATED = "Not allocated"
PROVISIONS = ("technical_provision", "linked_liability")
LIFE_TABLES = ("policies", "cash_flows", "stress_results")


@dataclass(frozen=True, eq=False)
class Portion:
    """One unit. `key` is its value in the column `by`, and `calc` gives its figures their prefix."""

    by: str | None
    key: str
    calc: Calculation

    @property
    def name(self) -> str:
        return "The portfolio" if self.by is None else self.key or UNALLOCATED

    def rows_in(self, table: Table) -> Mask:
        return np.ones(len(table), bool) if self.by is None else table.is_in(self.by, self.key)


def splitting_column(calc: Calculation) -> str | None:
    aggregation = calc.data.entity["aggregation"]
    return aggregation if aggregation in PREFIXES else None


def prefix_of(by: str, key: str) -> str:
    return f"{PREFIXES[by]}.{slug(key)}" if key else "unallocated"


def split_tables(calc: Calculation, sheet: BalanceSheet) -> list[Table]:
    return [sheet.assets.table, sheet.liabilities.table, *(calc.data[name] for name in LIFE_TABLES)]


def portions(calc: Calculation, sheet: BalanceSheet) -> list[Portion]:
    """Rows that name no treaty or subset, such as shareholders' assets, form a last unit of their own."""
    by = splitting_column(calc)
    if by is None:
        return [Portion(None, "", calc)]
    keys = {key for table in split_tables(calc, sheet) for key in coded(table, by)[1]}
    return [
        Portion(by, key, calc.within(prefix_of(by, key), key or UNALLOCATED))
        for key in sorted(keys, key=lambda key: (not key, key.casefold()))
    ]
