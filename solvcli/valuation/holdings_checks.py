"""Warnings about a balance sheet that can be computed on, but may not be what was meant."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from solvcli.figures.calculation import Calculation
from solvcli.inputs.table import Table
from solvcli.valuation.columns import name_keys
from solvcli.valuation.holdings import BalanceSheet

USUAL_YIELDS = (-0.05, 0.30)
LONGEST_USUAL_DURATION = 60
NAMED_ROWS = 3


def expect_none(
    calc: Calculation,
    code: str,
    label: str,
    fault: str,
    rows: Sequence[tuple[Table, NDArray[np.bool_]]],
    rule: str = "",
) -> None:
    """A check that warns of any of these rows, naming the first few."""
    count = sum(int(mask.sum()) for _, mask in rows)
    places = [str(table.place(row)) for table, mask in rows for row in np.flatnonzero(mask)[:NAMED_ROWS]][:NAMED_ROWS]
    more = f"; and {count - len(places):,} more" if count > len(places) else ""
    calc.expect(code, label, not count, f"{fault}: {'; '.join(places)}{more}.", rule=rule)


def check_holdings(calc: Calculation, sheet: BalanceSheet) -> None:
    assets, liabilities, parts = sheet.assets.table, sheet.liabilities.table, calc.data.tables.get("look_through")
    may_be_negative = liabilities.is_in("class", "derivative")
    if any(calc.data.has(name) for name in ("policies", "cash_flows", "stress_results")):
        may_be_negative = may_be_negative | liabilities.is_in("class", "technical_provision")
    negative = [(liabilities, (liabilities["value"] < 0) & ~may_be_negative)]
    fault = "A liability is negative, and so adds to capital. Liabilities are entered as positive amounts"
    expect_none(calc, "holdings.signs", "Liabilities are positive", fault, negative)

    long = [(table, table["modified_duration"] > LONGEST_USUAL_DURATION) for table in (assets, liabilities)]
    fault = f"A duration is over {LONGEST_USUAL_DURATION}. Durations are in years"
    expect_none(calc, "holdings.durations", "Durations are plausible", fault, long)

    if np.isfinite(yields := sheet.assets.implied_yield).any():
        odd = ((yields < USUAL_YIELDS[0]) | (yields > USUAL_YIELDS[1])) & (assets["maturity_years"] > 1)
        fault = "Value, nominal and coupon imply an unusual yield. All amounts are in the reporting currency"
        expect_none(calc, "holdings.yields", "Bonds' yields are plausible", fault, [(assets, odd)])

    lineage, given = sheet.assets.lineage, calc.data["assets"]
    whole = given.is_in("class", "fund")[lineage.root] & (lineage.part < 0) | lineage.is_remainder
    if whole.any():
        calc.assume(
            f"{assets['value'][whole].sum():,.0f} held in funds is not looked through, and is other_investment."
        )
    if parts is not None and len(parts):
        funds = name_keys(parts, "fund")
        reached = np.concatenate([[], *(level[level >= 0] for level in lineage.levels)]).astype(int)
        unused = ~np.isin(funds, np.unique(funds[reached]))
        fault = "No asset holds this fund. Name it in the holding's fund column"
        expect_none(calc, "holdings.funds", "Every fund in look_through is held", fault, [(parts, unused)])
