"""Things that an insurer does or suffers: a dividend, new capital, a loss, a sale, a downgrade."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from solvcli.inputs.dataset import Dataset
from solvcli.inputs.schema import Kind
from solvcli.inputs.table import Table
from solvcli.inputs.values.ratings import AM_BEST_SYMBOLS, SYMBOLS
from solvcli.workflow.scenarios import books
from solvcli.workflow.scenarios.arguments import Arguments
from solvcli.workflow.scenarios.funds import looked_through, rows_or_funds
from solvcli.workflow.scenarios.plain_edits import whole_row
from solvcli.workflow.scenarios.tables import (
    Mask,
    appended,
    with_columns,
    with_tables,
)
from solvcli.workflow.scenarios.underwriting import claim

RATINGS = (Kind.RATING, Kind.AM_BEST)
SCALES = (SYMBOLS[: SYMBOLS.index("C") + 1], (*SYMBOLS[SYMBOLS.index("Aaa") :], "C"))
AM_BEST_SCALE = AM_BEST_SYMBOLS[: AM_BEST_SYMBOLS.index("D") + 1]


def dividend(args: Arguments) -> Dataset:
    args.takes("amount", "from", "cell")
    data, amount = args.data, args.amount()
    if books.has_stated_resources(data) and "from" not in args:
        return books.with_stated_resources(data, -amount)
    assets = args.table("assets")
    if "from" in args:
        cell = "" if "cell" in args.pairs("from") else args.cell()
        sources = [
            args.matched(args.rows_where(assets, "from") & books.free_assets(data, cell), "is no such free asset")
        ]
    else:
        sources = books.liquid_assets(data, args.cell())
    if amount > (there := sum(books.worth(data, rows) for rows in sources)):
        raise args.fault(f"of {amount:,.0f} is more than the {there:,.0f} of assets that could pay it.", "E923")
    return books.paid(data, sources, amount)


def capital(args: Arguments) -> Dataset:
    args.takes("amount", "cell")
    if books.has_stated_resources(args.data):
        return books.with_stated_resources(args.data, args.amount())
    args.table("assets")
    return books.received(args.data, args.amount(), books.owner_of(args.data, args.cell()))


def loss(args: Arguments) -> Dataset:
    args.takes("amount", "line", "cell")
    data, amount = args.data, args.amount()
    if "line" in args:
        return claim(args, amount)
    if books.has_stated_resources(data):
        return books.with_stated_resources(data, -amount)
    args.table("liabilities")
    return books.with_holding(data, "liabilities", "Loss", "payable", amount, books.owner_of(data, args.cell()))


def sell(args: Arguments) -> Dataset:
    args.takes("where", "share", "amount", "buy", "into")
    data, assets = args.data, args.table("assets")
    args.pairs("where")
    for one, other in (("share", "amount"), ("buy", "into")):
        if one in args and other in args:
            raise args.fault(f"takes `{one}` or `{other}`, not both.")
    sold = args.matched(args.rows_where(assets) & books.free_assets(data), "is no such free asset")
    held = books.worth(data, sold)
    share = args.amount() / held if "amount" in args else args.percent("share", 0, 1) if "share" in args else 1.0
    if share > 1:
        raise args.fault(f"of {args.amount():,.0f} is more than the {held:,.0f} that is held.", "E923")
    proceeds = [(owner, share * books.worth(data, rows)) for owner, rows in _by_owner(assets, sold)]
    data = with_tables(data, books.resized(assets, books.QUANTITY, 1 - share * sold))
    for owner, amount in proceeds:
        data = _bought(args, data, owner, amount)
    return data


def _by_owner(assets: Table, rows: Mask) -> Iterator[tuple[dict[str, Any], Mask]]:
    names = [name for name in books.OWNERS if assets.has(name)]
    for words in dict.fromkeys(zip(*(assets[name][rows] for name in names), strict=True)) or [()]:
        owner = dict(zip(names, words, strict=True))
        yield owner, rows & books.owned_by(assets, owner)


def _bought(args: Arguments, data: Dataset, owner: dict[str, Any], amount: float) -> Dataset:
    assets = data["assets"]
    if "into" in args:
        rows = args.rows_where(assets, "into") & books.free_assets(data) & books.owned_by(assets, owner)
        whose = "".join(f" of {word}" for word in owner.values() if word)
        return books.added_to(data, "assets", args.matched(rows, f"is no asset{whose} to buy more of"), amount)
    if "buy" not in args:
        return books.received(data, amount, owner)
    if given := [name for name in (*books.PRICE, *owner) if name in args.pairs("buy")]:
        raise args.fault(f"works out the {given[0]} of what it buys. Leave it out of `buy`.")
    new = with_columns(whole_row(args, assets.spec, "buy"), {"value": [amount], **{n: [w] for n, w in owner.items()}})
    return with_tables(data, appended(assets, new))


def downgrade(args: Arguments) -> Dataset:
    """In `assets`, and inside the funds that are looked through."""
    args.takes("notches", "where")
    if not re.fullmatch(r"[1-9]\d?", args.text("notches")):
        raise args.fault("needs `notches`, a whole number from 1.")
    data, assets = args.data, args.table("assets")
    if "where" in args and data.has("look_through"):
        data, parts, _ = looked_through(args)
        return with_tables(data, _downgraded(args, data["assets"], rows_or_funds(args, parts)))
    tables = [assets, data["look_through"]] if data.has("look_through") else [assets]
    rated = [table for table in tables if _rated(table).any()] or [assets]
    return with_tables(data, *(_downgraded(args, table, args.rows_where(table)) for table in rated))


def _rated(table: Table) -> Mask:
    return np.any([table.given(column.name) for column in table.spec.columns if column.kind in RATINGS], axis=0)


def _downgraded(args: Arguments, table: Table, rows: Mask) -> Table:
    notches, columns = int(args.text("notches")), {}
    for column in table.spec.columns:
        if column.kind in RATINGS and (rows & table.given(column.name)).any():
            scales = SCALES if column.kind is Kind.RATING else (AM_BEST_SCALE,)
            lower = {
                symbol: scale[min(n + notches, len(scale) - 1)] for scale in scales for n, symbol in enumerate(scale)
            }
            columns[column.name] = np.where(rows, pd.Series(table[column.name]).replace(lower), table[column.name])
    args.matched(rows & bool(columns), "is no such asset with a rating")
    return with_columns(table, columns)
