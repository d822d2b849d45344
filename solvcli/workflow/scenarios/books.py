"""Movements of money that keep the balance sheet whole."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table
from solvcli.inputs.tables.balance_sheet import CREDIT_BONDS, OFF_BALANCE_SHEET
from solvcli.workflow.scenarios.tables import (
    Mask,
    has_column,
    scaled,
    with_cells,
    with_columns,
    with_items,
    with_new_row,
    with_tables,
    words_in,
)

Floats = NDArray[np.float64]
PRICE = ("value", "local_value")
BESIDE_PRICE = ("nominal", "exposure", "income", "vega")  # amounts that go with the size of a holding
QUANTITY = (*PRICE, *BESIDE_PRICE)
SECURITY = ("collateral", "guarantee")  # goes with what is sold, but does not come with what is bought
OWNERS = ("cell", "treaty", "business")  # columns that say whose a row is
LIQUID = (("cash",), ("government_bond",), CREDIT_BONDS, ("listed_equity", "fund"))  # in the order of selling
NOTHING = 1e-13  # of a holding
STATED_ITEM, STATED_TABLE = "available_solvency_margin", "own_funds"


def values_of(data: Dataset, table: Table) -> Floats:
    """In the reporting currency."""
    if not table.has("local_value"):
        return np.nan_to_num(table["value"])
    rates = dict(zip(data["fx_rates"]["currency"], data["fx_rates"]["rate"], strict=True))
    converted = table["local_value"] * pd.Series(table["currency"]).map(rates).fillna(1.0).to_numpy(float)
    return np.nan_to_num(np.where(table.given("value"), table["value"], converted))


def on_balance_sheet(table: Table) -> Mask:
    return ~(table.is_in("class", *OFF_BALANCE_SHEET, "contingent") | table["off_balance_sheet"])


def booked(data: Dataset, name: str) -> float:
    return float(values_of(data, data[name])[on_balance_sheet(data[name])].sum()) if data.has(name) else 0.0


def net_assets(data: Dataset) -> float:
    return booked(data, "assets") - booked(data, "liabilities")


def own_cell(data: Dataset) -> str:
    """The core of a cell company, whose money is the shareholders'. Any other insurer has no cell."""
    return next(iter(data["cells"]["cell"][data["cells"].is_in("kind", "core")]), "") if data.has("cells") else ""


def in_cell(table: Table, cell: str) -> Mask:
    return table.is_in("cell", cell) if cell and has_column(table, "cell") else np.ones(len(table), bool)


def free_assets(data: Dataset, cell: str = "") -> Mask:
    """Those that the insurer could sell: not behind unit funds, and under no lien."""
    assets = data["assets"]
    is_free = np.isin(words_in(assets, "encumbrance"), ("", "none")) & ~assets["linked"] & on_balance_sheet(assets)
    return is_free & in_cell(assets, cell) & (values_of(data, assets) > 0)


def liquid_assets(data: Dataset, cell: str = "") -> list[Mask]:
    free = free_assets(data, cell)
    return [free & data["assets"].is_in("class", *classes) for classes in LIQUID]


def worth(data: Dataset, rows: Mask) -> float:
    return float(values_of(data, data["assets"])[rows].sum())


def resized(table: Table, columns: Sequence[str], factors: Floats) -> Table:
    """A row that is left with nothing stays, without cash flows, as no yield can be found for those."""
    is_gone = np.abs(factors) < NOTHING
    table = scaled(table, columns, np.where(is_gone, 0.0, factors))
    if columns == QUANTITY:
        table = scaled(table, SECURITY, np.clip(factors, 0, 1))
    if "value" in columns and table.has("nominal") and (is_gone := is_gone & table.given("nominal")).any():
        return with_cells(table, is_gone, {"nominal": np.nan, "modified_duration": 0.0})
    return table


def added_to(data: Dataset, name: str, rows: Mask, amount: float, columns: tuple[str, ...] = QUANTITY) -> Dataset:
    """The amount, shared among the rows in proportion to their size."""
    table = data[name]
    values = values_of(data, table)
    sizes = np.abs(values) * rows
    if not sizes.any():
        return with_tables(data, with_columns(table, {"value": np.where(rows, amount / rows.sum(), table["value"])}))
    return with_tables(data, resized(table, columns, 1 + np.sign(values) * rows * (amount / sizes.sum())))


def paid(data: Dataset, sources: list[Mask], amount: float) -> Dataset:
    """Out of each group of assets in turn. They must be worth at least the amount."""
    for rows in sources:
        if part := min(amount, worth(data, rows)):
            data, amount = added_to(data, "assets", rows, -part), amount - part
    return data


def owner_of(data: Dataset, cell: str) -> dict[str, Any]:
    """The columns that say whose a new row is: as in the largest asset."""
    assets = data["assets"]
    sizes = np.where(in_cell(assets, cell), np.abs(values_of(data, assets)), -1)
    largest = {name: assets[name][sizes.argmax()] for name in OWNERS if assets.has(name)} if len(assets) else {}
    return largest | ({"cell": cell} if cell else {})


def with_holding(data: Dataset, name: str, title: str, kind: str, value: float, owner: Mapping[str, Any]) -> Dataset:
    """A new row of `assets` or `liabilities`."""
    own = {column: word for column, word in owner.items() if has_column(data[name], column)}
    return with_tables(data, with_new_row(data[name], title, {**own, "name": title, "class": kind, "value": value}))


def received(data: Dataset, amount: float, owner: Mapping[str, Any]) -> Dataset:
    """Into the owner's cash, or where there is none into a new account, which is unrated."""
    cash = free_assets(data) & data["assets"].is_in("class", "cash") & owned_by(data["assets"], owner)
    if cash.any():
        return added_to(data, "assets", cash, amount)
    return with_holding(data, "assets", "New cash", "cash", amount, owner)


def owned_by(table: Table, owner: Mapping[str, Any]) -> Mask:
    return np.all([np.ones(len(table), bool), *(table[name] == word for name, word in owner.items())], axis=0)


def provided(data: Dataset, name: str, kind: str, rows: Mask, amount: float, owner: Mapping[str, Any]) -> Dataset:
    """A rise in the provisions or the recoverables among these rows, or in a new one."""
    rows = rows & data[name].is_in("class", kind)
    if not amount:
        return data
    if rows.any():
        return added_to(data, name, rows, amount, PRICE)
    return with_holding(data, name, f"New {kind.replace('_', ' ')}", kind, amount, owner)


def has_stated_resources(data: Dataset) -> bool:
    """Whether capital resources are an input, and do not follow from the balance sheet."""
    return data.entity.has(STATED_ITEM) or (data.has(STATED_TABLE) and not data.has("assets"))


def with_stated_resources(data: Dataset, rise: float) -> Dataset:
    """Moves the item, or the largest row of unrestricted tier 1."""
    if not rise or not has_stated_resources(data):
        return data
    if data.entity.has(STATED_ITEM):
        return with_items(data, **{STATED_ITEM: data.entity[STATED_ITEM] + rise})
    funds = data[STATED_TABLE]
    if not (first := funds.is_in("tier", "1")).any():
        return with_tables(data, with_new_row(funds, "Retained", {"name": "Retained", "tier": "1", "amount": rise}))
    is_largest = np.arange(len(funds)) == np.where(first, funds["amount"], -np.inf).argmax()
    return with_tables(data, with_columns(funds, {"amount": funds["amount"] + rise * is_largest}))
