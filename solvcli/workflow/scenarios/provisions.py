"""What must move with an edit so that the tables still agree: unit funds, reserves by line, booked life provisions."""

import numpy as np
import pandas as pd

from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table
from solvcli.valuation.results import BestEstimate
from solvcli.workflow.scenarios import books
from solvcli.workflow.scenarios.tables import Mask, has_column, scaled, with_tables, words_in

MODELS = ("policies", "cash_flows")
RESERVES = ("gross_claim_reserves", "gross_premium_reserves")
RECOVERABLES = ("reinsurance_recoverable", "recoverable_disallowed")


def is_modelled(data: Dataset) -> bool:
    return data.has("curves") and any(map(data.has, MODELS))


def _group(data: Dataset) -> str:
    """The column by which each part of the company has its own balance sheet."""
    return "cell" if data.has("cells") else "treaty" if data.has("assets") and data["assets"].has("treaty") else ""


def stands_for_model(data: Dataset, table: Table) -> Mask:
    """Booked rows that follow the projection or the unit funds, and are not repriced on their own."""
    undated = ~table.given("modified_duration")
    units = table.is_in("class", "linked_liability") & bool(data["assets"]["linked"].any())
    if not is_modelled(data):
        return undated & units
    modelled = {word for name in MODELS if data.has(name) for word in words_in(data[name], "cell")}
    is_life = pd.Series(words_in(table, "cell")).isin(modelled).to_numpy() if data.has("cells") else True
    provisions = table.is_in("class", "technical_provision", "reinsurance_recoverable")
    return undated & (units | (provisions & is_life & (words_in(table, "business") != "general")))


def follow_markets(before: Dataset, after: Dataset) -> Dataset:
    """Unit funds move as the linked assets did, and the reserves in `lines` as the booked provisions did."""
    assets, liabilities, by = before["assets"], before["liabilities"], _group(before)

    def rise(name: str, rows: Mask, onto: Table) -> books.Floats:
        column = by if onto.has(by) and before[name].has(by) else ""
        owners = words_in(before[name], column)[rows]
        was, now = (pd.Series(books.values_of(d, d[name])[rows]).groupby(owners).sum() for d in (before, after))
        return np.asarray((now / was.where(was != 0)).reindex(words_in(onto, column)).fillna(1.0), float)

    tables = []
    if assets["linked"].any():
        units = liabilities.is_in("class", "linked_liability") & ~liabilities.given("modified_duration")
        factors = np.where(units, rise("assets", assets["linked"], liabilities), 1.0)
        tables.append(
            scaled(after["liabilities"], ["value"] if liabilities.given("value").all() else books.PRICE, factors)
        )
        if before.has("policies"):
            tables.append(
                scaled(after["policies"], ["fund_value"], rise("assets", assets["linked"], after["policies"]))
            )
    if before.has("lines"):
        lines = after["lines"]
        for table, kind, columns in (
            (liabilities, "technical_provision", RESERVES),
            (assets, "reinsurance_recoverable", RECOVERABLES),
        ):
            rows = table.is_in("class", kind) & (words_in(table, "business") != "life")
            lines = scaled(lines, columns, rise(table.name, rows, lines))
        tables.append(lines)
    return with_tables(after, *tables)


def follow_best_estimate(before: Dataset, after: Dataset) -> Dataset:
    """Booked life provisions and recoverables move by as much as the best estimate, apart from the unit funds."""
    by = _group(after)
    was, now = _best_estimates(before, by), _best_estimates(after, by)
    for group, estimate in now.items():
        old = was.get(group, BestEstimate())
        has_units = bool(
            after["assets"]["linked"].any() and after["liabilities"].is_in("class", "linked_liability").any()
        )
        gross = estimate.gross - old.gross - (estimate.unit_funds - old.unit_funds) * has_units
        ceded, owner = estimate.ceded - old.ceded, {by: group} if group else {}
        owed, held = (_booked_rows(after, name, owner) for name in ("liabilities", "assets"))
        if (held & after["assets"].is_in("class", "reinsurance_recoverable")).any():
            after = books.provided(after, "assets", "reinsurance_recoverable", held, ceded, owner)
        else:
            gross -= ceded
        owner |= {"business": "life"} if after["liabilities"].has("business") else {}
        after = books.provided(after, "liabilities", "technical_provision", owed, gross, owner)
    return after


def _booked_rows(data: Dataset, name: str, owner: dict[str, str]) -> Mask:
    table = data[name]
    return stands_for_model(data, table) & books.owned_by(
        table, {k: v for k, v in owner.items() if has_column(table, k)}
    )


def _best_estimates(data: Dataset, by: str) -> dict[str, BestEstimate]:
    from solvcli.valuation.life import value

    return {name: result.best_estimate for name, result in value(data, by=by or None).groups.items()}
