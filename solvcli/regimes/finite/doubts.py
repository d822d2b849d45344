"""Inputs that are stressed as they stand, but may not give what was meant. Each doubt is a warning."""

from collections.abc import Iterable, Iterator

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.inputs.table import Table
from solvcli.regimes.finite.grades import AGENCIES, nominated
from solvcli.regimes.finite.market import SPREAD_CLASSES
from solvcli.regimes.finite.names import ASSET_RULE, ASSET_STRESSES, stresses_of
from solvcli.regimes.finite.units import LIFE_TABLES, PROVISIONS, splitting_column
from solvcli.valuation.bonds import bond_flows, has_cash_flows, implied_spread, modified_duration
from solvcli.valuation.columns import Mask, coded, names_stress
from solvcli.valuation.doubts import rows_named
from solvcli.valuation.holdings import BalanceSheet

DURATION_GAP = (1, 0.25)  # a duration that differs by both these years and this share is not that of the cash flows
FIXED_INCOME = (*SPREAD_CLASSES, "government_bond", "cash")


def check_inputs(calc: Calculation, sheet: BalanceSheet) -> None:
    def expect(code: str, label: str, faults: Iterable[str], rule: str) -> None:
        said = " ".join(faults)
        calc.expect(code, label, not said, said, rule=rule)

    assets = sheet.assets.table
    expect("stress.assets", "Stresses A to D reach every row that they should", _unstressed(calc, sheet), ASSET_RULE)
    if len(assets):
        expect(
            "stress.liabilities", "The liabilities are in the stress tests", _unmatched(calc, sheet), "section 4.2.1"
        )
    if has_cash_flows(assets).any():
        expect("stress.bonds", "Each bond's duration agrees with its cash flows", _not_fixed_rate(assets), ASSET_RULE)
    if assets.is_in("class", *SPREAD_CLASSES).any():
        expect("stress.ratings", "No asset is unrated for want of a nomination", _unrated(calc, assets), "footnote 21")
    if (by := splitting_column(calc)) and len(assets):
        expect("aggregation.assets", f"Assets are with the {by} that they back", _strays(calc, sheet, by), "footnote 8")


def _named(table: Table, rows: Mask, fault: str) -> Iterator[str]:
    if rows.any():
        yield f"{fault}: {rows_named(table, rows)}."


def _unstressed(calc: Calculation, sheet: BalanceSheet) -> Iterator[str]:
    """The market risk that would otherwise be silently nil."""
    assets = sheet.assets.table
    absent = [name for name in ASSET_STRESSES if not names_stress(calc.data["stress_results"], name).any()]
    if absent and not len(assets):
        yield f"There are no assets, and stress_results has no rows for {', '.join(absent)}."
    yield from _named(
        assets,
        assets.is_in("class", *SPREAD_CLASSES) & ~assets.given("modified_duration"),
        "Loans without a modified_duration do not move with yields, nor with spreads without a spread_duration",
    )
    for table in (assets, sheet.liabilities.table):
        is_derivative = table.is_in("class", "derivative")
        fault = "Derivatives move only with yields, by their duration. Add the rest in stress_results"
        yield from _named(table, is_derivative, fault)
        is_bond = table.is_in("class", *FIXED_INCOME) & (table is assets)
        fault = "D moves only the bonds and loans held, so this spread_duration is not used. Give it in stress_results"
        yield from _named(table, (table["spread_duration"] > 0) & ~is_derivative & ~is_bond, fault)


def _unmatched(calc: Calculation, sheet: BalanceSheet) -> Iterator[str]:
    """With no provision in any table, no other check can tell that the liabilities are missing."""
    data = calc.data
    if data.has("policies") or data.has("cash_flows") or sheet.liabilities.table.is_in("class", *PROVISIONS).any():
        return
    if not data.has("stress_results"):
        yield "There are no provisions, policies, cash_flows or stress_results, so only the assets are stressed."
    elif absent := [name for name in stresses_of("C") if not names_stress(data["stress_results"], name).any()]:
        yield f"There are no provisions, and stress_results has no rows for {', '.join(absent)}: C moves only assets."


def _not_fixed_rate(assets: Table) -> Iterator[str]:
    """A bond with cash flows is repriced from them, whatever duration it states."""
    bonds = assets.take(has_cash_flows(assets))
    flows = bond_flows(bonds)
    implied = modified_duration(flows, implied_spread(flows, bonds["value"]))
    years, share = DURATION_GAP
    fault = (
        "A bond is repriced as fixed-rate until its maturity, and its modified_duration is far from that. For a "
        "floating-rate, callable or index-linked bond, leave coupon empty, so that its durations are used"
    )
    yield from _named(bonds, np.abs(bonds["modified_duration"] - implied) > np.maximum(years, share * implied), fault)


def _unrated(calc: Calculation, assets: Table) -> Iterator[str]:
    def rated(columns: Iterable[str]) -> Mask:
        return np.asarray(np.any([assets.given(column) for column in ("rating", *columns)], axis=0))

    unrated = assets.is_in("class", *SPREAD_CLASSES) & ~rated(nominated(calc.data.entity["nominated_agencies"])[0])
    if unrated.any():
        calc.assume(f"Bonds and loans with no rating are in the lowest grade: {rows_named(assets, unrated)}.")
    fault = "Only agencies outside nominated_agencies rate this, so it is in the lowest grade"
    yield from _named(assets, unrated & rated(AGENCIES), fault)


def _strays(calc: Calculation, sheet: BalanceSheet, by: str) -> Iterator[str]:
    """Assets apart from their liabilities no longer offset them, so a misspelt name raises the margin."""
    assets = sheet.assets.table
    others = (sheet.liabilities.table, *(calc.data[name] for name in LIFE_TABLES))
    known = {"", *(name for table in others for name in coded(table, by)[1])}
    if strays := [name for name in coded(assets, by)[1] if name not in known]:
        yield f"Only assets name the {by} {'; '.join(strays)}, so they are stressed alone. Check the spelling."
    if not assets.given(by).any():
        yield f"No asset names its {by}, so all are stressed apart from the liabilities that they match."
