"""Market moves: they reprice the holdings, funds looked through, and whatever follows those."""

from dataclasses import replace

import numpy as np
import pandas as pd

from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table
from solvcli.inputs.tables.balance_sheet import CREDIT_BONDS, EQUITIES
from solvcli.inputs.tables.life import LIFE
from solvcli.valuation.curves import Curves
from solvcli.valuation.market import Repricer
from solvcli.valuation.stress import Stress, parallel
from solvcli.workflow.scenarios import books
from solvcli.workflow.scenarios.arguments import Arguments
from solvcli.workflow.scenarios.funds import looked_through, rows_or_funds
from solvcli.workflow.scenarios.provisions import follow_markets, stands_for_model
from solvcli.workflow.scenarios.tables import scaled, with_columns, with_tables

REAL_ASSETS = (*EQUITIES, "property", "other_investment")
CAPITAL = ("subordinated_loan", "shareholder_loan", "surplus_funds", "unearned_profit")  # which stays as it is


def market_fall(args: Arguments) -> Dataset:
    args.takes("by", "where")
    data, assets, liabilities = looked_through(args)
    rows = rows_or_funds(args, assets) if "where" in args else assets.is_in("class", *REAL_ASSETS)
    args.matched(rows, "is no such asset" if "where" in args else "are no equities, property or other investments")
    return _repriced(
        args, data, assets, liabilities, Stress("fall", asset_factor=1 - rows * args.percent("by", most=1))
    )


def write_down(args: Arguments) -> Dataset:
    """A fall in the assets that are named, as when a bank or a reinsurer fails."""
    args.takes("by", "where")
    args.pairs("where")
    return market_fall(args)


def spreads(args: Arguments) -> Dataset:
    args.takes("by", "where")
    data, assets, liabilities = looked_through(args)
    rows = rows_or_funds(args, assets) if "where" in args else assets.is_in("class", *CREDIT_BONDS)
    args.matched(rows & (assets.given("modified_duration") | assets.given("spread_duration")), "is no such bond")
    return _repriced(
        args,
        data,
        assets,
        liabilities,
        Stress("spreads", asset_spread=np.where(rows, args.percent("by", -0.2, 1), 0.0)),
    )


def interest_rates(args: Arguments) -> Dataset:
    args.takes("by")
    shift = args.percent("by", -0.2, 0.5)
    data, assets, liabilities = looked_through(args)
    dated = [np.nan_to_num(table["modified_duration"]) > 0 for table in (assets, liabilities)]
    curves = [data[name] for name in ("curves", "market_rates") if data.has(name)]
    args.matched(np.concatenate([*dated, [bool(curves)]]), "is no row with a duration, and no curve")
    undated = liabilities.is_in("class", "technical_provision") & ~liabilities.given("modified_duration")
    if (undated & ~stands_for_model(data, liabilities)).any():
        args.notes.append("Provisions with neither a duration nor a projection do not move with rates.")
    data = _repriced(args, data, assets, liabilities, Stress("interest_rates", shift=parallel(shift)))
    if data.has("bases"):
        args.notes.append("The valuation bases do not move with rates. Shift them in the same scenario.")
    return with_tables(data, *(with_columns(curve, {"rate": curve["rate"] + shift}) for curve in curves))


def currency(args: Arguments) -> Dataset:
    args.takes("by", "currency")
    data, assets, liabilities = looked_through(args)
    named = args.row(assets.spec, {"currency": args.text("currency")})["currency"][0] if "currency" in args else ""
    stress, own = Stress("currency", fx=args.percent("by", -0.99), fx_currency=named), data.entity["reporting_currency"]

    def factors(table: Table) -> books.Floats:
        codes, names = pd.factorize(table["currency"])
        return np.array([stress.fx_factor(name or own, own) for name in names])[codes]

    modelled = [data[name] for name in ("policies", "cash_flows") if data.has(name)]
    moving = np.concatenate([factors(table) != 1 for table in (assets, liabilities, *modelled)])
    args.matched(moving if stress.fx else ~moving, f"is nothing in {named or 'a foreign currency'}")
    filled = [with_columns(data[t.name], {"value": t["value"]}) for t in (assets, liabilities) if len(t)]
    data = _repriced(args, with_tables(data, *filled), assets, liabilities, stress)
    amounts = [scaled(data[table.name], books.BESIDE_PRICE, factors(table)) for table in (assets, liabilities)]
    if data.has("cash_flows"):
        amounts.append(scaled(data["cash_flows"], ["amount"], factors(data["cash_flows"])))
    if data.has("policies"):  # by their count, so that their expenses move too; unit funds have followed their assets
        policies, moves = data["policies"], factors(data["policies"])
        amounts.append(scaled(with_columns(policies, {"count": policies["count"] * moves}), ["fund_value"], 1 / moves))
    return with_tables(data, *amounts, scaled(data["fx_rates"], ["rate"], factors(data["fx_rates"])))


def _repriced(args: Arguments, data: Dataset, assets: Table, liabilities: Table, stress: Stress) -> Dataset:
    curves, moved = Curves(replace(data, schema=data.schema.merged(LIFE))), []
    for table in (assets, liabilities):
        prices = Repricer(table, curves, table is assets)
        rise = np.divide(prices.changes(stress), prices.values, out=np.zeros(len(table)), where=prices.values != 0)
        stays = stands_for_model(data, table) | table.is_in("class", *CAPITAL)
        if stress.asset_factor is not None and (stays & (rise != 0)).any():
            args.notes.append("A life recoverable falls as it is booked. What the projection cedes stays as it is.")
        elif stress.asset_factor is None:
            rise = rise * ~stays
        moved.append(books.resized(data[table.name], ["value"] if stress.fx else books.PRICE, 1 + rise))
        if table.is_in("class", "derivative").any() and "where" not in args:
            args.notes.append("Derivatives are not revalued, except by a duration or a currency that their rows give.")
    return follow_markets(data, with_tables(data, *moved))
