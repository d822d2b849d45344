"""The life valuation: the best estimate, and what each stress does to assets and liabilities.

    validate(data, problems, names)      # all the refusals, in solvcli.valuation.validation
    valuation = value(data, [Stress("rates_up", shift=parallel(0.01))], assets=assets, liabilities=liabilities)
    valuation.total.effects["rates_up"].loss

The schema must include `inputs.tables.life.LIFE`. Numba is imported only where there are policies.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from operator import add

import numpy as np

from solvcli.figures.expr import RowAmounts
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table
from solvcli.inputs.tables.balance_sheet import ASSETS, LIABILITIES
from solvcli.problems import refusal
from solvcli.valuation.book import Book, book_of
from solvcli.valuation.columns import Mask, filled, names_stress
from solvcli.valuation.curves import Curves
from solvcli.valuation.findings import (
    balance_sheet_findings,
    book_findings,
    coverage_findings,
    double_count_findings,
    replacement_findings,
)
from solvcli.valuation.groups import Groups
from solvcli.valuation.market import Repricer, present_values, repriced_on_home_curve
from solvcli.valuation.results import BestEstimate, Effect, Result, Valuation
from solvcli.valuation.stress import BASE, Floats, Shift, Stress

SOURCES = ("policies", "cash_flows", "stress_results")


def value(
    data: Dataset,
    stresses: Sequence[Stress] = (),
    *,
    assets: Table | None = None,
    liabilities: Table | None = None,
    by: str | None = None,
    add_ons: Mapping[str, Shift] | None = None,
    tolerance: float = 0.05,
) -> Valuation:
    """Value input that `validate` has passed.

    `assets` and `liabilities` are resolved holdings (`Holdings.table`), without the rows that carry no risk. `by` names
    a column, such as cell or treaty, that splits the results and within which unit funds follow linked assets.
    `add_ons` gives a product's own addition to the curve, such as an illiquidity premium. `tolerance` is the gap
    between what is computed and what is booked beyond which a finding fails.
    """
    book, curves = book_of(data), Curves(data)
    assets = Table.empty(ASSETS) if assets is None else assets
    liabilities = Table.empty(LIABILITIES) if liabilities is None else liabilities
    tables = {"policies": book.table, "cash_flows": data["cash_flows"], "stress_results": data["stress_results"]}
    groups = Groups(by, assets, liabilities, *tables.values())
    present = {name: groups.any(table) for name, table in tables.items()}

    modelled = present["policies"] | present["cash_flows"]
    asset_rows, liability_rows, fund_factors, holdings = _balance_sheet(
        book, curves, stresses, assets, liabilities, groups, modelled
    )
    outside, outside_changes = _cash_flows(tables["cash_flows"], curves, stresses, groups)

    estimates, changes = [BestEstimate()] * len(groups), np.zeros((len(groups), 3, len(stresses)))
    products, policy_values = {}, np.zeros(0)
    if len(book.table):
        from solvcli.valuation.projection.policies import project_policies

        projected = project_policies(book, curves, stresses, add_ons or {}, groups.of(book.table), fund_factors)
        estimates = [BestEstimate(*row) for row in projected.by_group.tolist()]
        products = {name: BestEstimate(*row.tolist()) for name, row in projected.by_product.items()}
        changes, policy_values = projected.changes, projected.values

    computed = np.stack([asset_rows, liability_rows, changes[:, 0], outside_changes], axis=-1)
    if not all(np.isfinite(amounts).all() for amounts in (computed, outside, policy_values)):
        raise refusal("E303", "The valuation overflows. Check the curves, inflation, escalation and bonus rates.")
    supplied = list(zip(*(_supplied(tables["stress_results"], stress, groups) for stress in stresses), strict=True))
    results = {
        name: Result(
            replace(estimates[g], cash_flows=float(outside[g])),
            {
                stress.name: Effect(*computed[g, s].tolist())
                + replace(supplied[g][s], ceded=ceded, discretionary=bonus, holdings=holdings.get((g, s), ()))
                for s, stress in enumerate(stresses)
                for ceded, bonus in [changes[g, 1:, s].tolist()]
            },
            frozenset(source for source in SOURCES if present[source][g]),
        )
        for g, name in enumerate(groups.names)
    }
    findings = (
        *book_findings(book, curves, repriced_on_home_curve(assets, curves, stresses)),
        *balance_sheet_findings(results, assets, liabilities, groups, tolerance),
        *double_count_findings(results, liabilities, by),
        *coverage_findings(tables, stresses, liabilities, groups),
        *replacement_findings(tables["cash_flows"], stresses, results, groups, curves.reporting_currency),
    )
    return Valuation(total_of(list(results.values())), results, products, policy_values, findings)


def total_of(results: Sequence[Result]) -> Result:
    """One or more groups, added."""
    return Result(
        reduce(add, (result.best_estimate for result in results)),
        {name: reduce(add, (result.effects[name] for result in results)) for name in results[0].effects},
        frozenset().union(*(result.sources for result in results)),
    )


def _balance_sheet(
    book: Book,
    curves: Curves,
    stresses: Sequence[Stress],
    assets: Table,
    liabilities: Table,
    groups: Groups,
    modelled: Mask,
) -> tuple[Floats, Floats, Floats, dict[tuple[int, int], tuple[RowAmounts]]]:
    """By group and stress: the changes in assets and liabilities, the factor on unit funds, each holding's change."""
    holdings: dict[tuple[int, int], tuple[RowAmounts]] = {}
    results = np.zeros((3, len(groups), len(stresses)))
    if not stresses:
        return results[0], results[1], results[2], holdings

    def replaced(table: Table, where: Mask, *classes: str) -> Mask:
        """Rows that policies or cash flows stand in for."""
        in_group = groups.seen_from(table, where.astype(float))[groups.of(table)] > 0
        return table.is_in("class", *classes) & in_group & ~table.given("modified_duration")

    ceding = groups.any(book.table, book.of_products([p.terms.reinsured_share > 0 for p in book.products], False))
    kept_assets = ~replaced(assets, ceding, "reinsurance_recoverable")
    kept_liabilities = ~replaced(liabilities, modelled, "technical_provision", "linked_liability")
    are_units = liabilities.is_in("class", "linked_liability") & ~liabilities.given("modified_duration")
    asset_prices, liability_prices = Repricer(assets, curves, True), Repricer(liabilities, curves, False)
    linked = groups.seen_from(assets, groups.total(assets, asset_prices.values * assets["linked"]))
    follows_assets = are_units & (linked > 0)[groups.of(liabilities)]
    own = [np.flatnonzero((groups.of(assets) == g) & kept_assets & ~assets["linked"]) for g in range(len(groups))]
    for s, stress in enumerate(stresses):
        moved = asset_prices.changes(stress)
        of_linked = groups.seen_from(assets, groups.total(assets, moved * assets["linked"]))
        rise = np.maximum(np.divide(of_linked, linked, out=np.zeros(len(groups)), where=linked > 0), -1)
        units = liability_prices.values * rise[groups.of(liabilities)]
        owed = np.where(follows_assets, units, liability_prices.changes(stress))
        results[0, :, s] = groups.total(assets, moved * kept_assets)
        results[1, :, s] = groups.total(liabilities, owed * kept_liabilities)
        results[2, :, s] = 1 + rise
        if moved.any():
            holdings |= {(g, s): (RowAmounts(assets, rows, moved[rows]),) for g, rows in enumerate(own)}
    return results[0], results[1], results[2], holdings


def _cash_flows(table: Table, curves: Curves, stresses: Sequence[Stress], groups: Groups) -> tuple[Floats, Floats]:
    """The base value by group, and its change by group and stress. A stress's own rows replace their group's base."""
    values = np.zeros((len(groups), len(stresses) + 1))
    if len(table):
        is_base, every = names_stress(table, BASE.name), [BASE, *stresses]
        for s, (stress, discounted) in enumerate(zip(every, present_values(table, curves, every), strict=True)):
            own = names_stress(table, stress.name)
            counted = np.where(groups.any(table, own)[groups.of(table)], own, is_base)
            values[:, s] = groups.total(table, discounted * counted)
    return values[:, 0], values[:, 1:] - values[:, :1]


def _supplied(table: Table, stress: Stress, groups: Groups) -> Iterator[Effect]:
    """Each group's rows of stress_results."""
    own = names_stress(table, stress.name)
    assets, liabilities = (groups.total(table, filled(table, c) * own) for c in ("asset_change", "liability_change"))
    described = [(groups.of(table)[row], table["description"][row]) for row in np.flatnonzero(own)]
    for g in range(len(groups)):
        descriptions = tuple(text for group, text in described if group == g and text)
        yield Effect(
            supplied_assets=float(assets[g]), supplied_liabilities=float(liabilities[g]), descriptions=descriptions
        )
