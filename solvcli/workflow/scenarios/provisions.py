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
RECOVERABLES = ("reinsurance_recoverable", "recoverable_disallowed", "premium_recoverable")


def is_on_curves(data: Dataset) -> bool:
    """Whether there is a best estimate on given curves. A regime with other bases replaces what is booked itself."""
    return any(map(data.has, MODELS)) and data.has("curves") and not (data.has("bases") or data.has("market_rates"))


def _group(data: Dataset) -> str:
    """The column by which each part of the company has its own provisions."""
    tables = [data[name] for name in ("liabilities", *MODELS) if data.has(name)]
    return "cell" if data.has("cells") else "treaty" if tables and all(table.has("treaty") for table in tables) else ""


def stands_for_model(data: Dataset, table: Table) -> Mask:
    """Booked rows that follow the projection or the unit funds, and are not repriced on their own."""
    by = _group(data) if table.has(_group(data)) else ""
    modelled = {word for name in MODELS if data.has(name) for word in pd.unique(words_in(data[name], by))}
    is_life = pd.Series(words_in(table, by)).isin(modelled).to_numpy() & (words_in(table, "business") != "general")
    provisions = table.is_in("class", "technical_provision", "reinsurance_recoverable") & is_life
    units = table.is_in("class", "linked_liability") & bool(data["assets"]["linked"].any())
    return (provisions | units) & ~table.given("modified_duration")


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
