"""Tables that can be read, but probably do not say what was meant: copies, a ledger's signs, upturned rates."""

import numpy as np
from numpy.typing import NDArray

from solvcli.inputs.context import Context
from solvcli.inputs.table import Table
from solvcli.inputs.tables.balance_sheet import BONDS
from solvcli.problems import Place

MOST_COMPARED = 20_000  # rows; a longer table without ids is expected to have equal rows
_LISTS = ("assets", "liabilities", "lines", "basis_adjustments")
_DEDUCTED = (
    "premium_deductions",
    "ceded_premium",
    "forecast_commission",
    "forecast_ceded_premium",
    "reinsurance_recoverable",
)
_EQUITY = (
    r"(?i)\W*(?:(?:called.up |ordinary )?share (?:capital|premium)|retained (?:earnings|profit|reserve)"
    r"|shareholders\W* funds)"
)
# Each of these has been worth less than a pound for decades, and sterling rates are quoted the other way up.
_BELOW_A_POUND = ("EUR", "USD", "JPY", "CAD", "AUD", "NZD", "ZAR", "SEK", "NOK", "DKK", "HKD", "SGD", "CNY", "INR")


def check_doubts(table: Table, context: Context) -> None:
    if table.name in _LISTS and 1 < len(table) <= MOST_COMPARED:
        _check_equal_rows(table, context)
    if table.name == "liabilities":
        _check_credits(table, context)
    if table.name == "lines":
        _check_deductions(table, context)
    if table.name in ("assets", "liabilities") and table.has("value") and table.has("local_value"):
        _check_local_values(table, context)
    if table.name == "assets" and table.has("modified_duration"):
        nil = table.is_in("class", *BONDS) & (table["modified_duration"] == 0) & (table["value"] != 0)
        why = "a bond's duration is 0, so it bears no market risk. Empty the cell if the duration is not known"
        _warn(table, nil, "modified_duration", why, context)
    if table.name == "liabilities" and table.has("name") and len(table) <= MOST_COMPARED:
        equity = table.frame["name"].str.match(_EQUITY).to_numpy(bool)
        _warn(
            table, equity, "name", "this looks like capital, but is deducted as a liability. Leave capital out", context
        )
    if table.name == "fx_rates":
        _check_rates(table, context)
    if table.name == "look_through" and table.has("fund") and table.has("weight"):
        sums = table.frame.groupby("fund", observed=True)["weight"].transform("sum").to_numpy()
        why = "this fund's weights add up to 1%. If they are fractions, take the % out of their header"
        _warn(table, np.abs(sums - 0.01) < 0.0005, "weight", why, context)


def _warn(table: Table, rows: NDArray[np.bool_], column: str, why: str, context: Context) -> None:
    if count := int(rows.sum()):
        message = f"{column}: {why}." + f" The same in {count - 1:,} more." * (count > 1)
        context.decide("number", message, table.place(int(rows.argmax()), column), warning=True)


def _check_local_values(table: Table, context: Context) -> None:
    value, local = table["value"], table["local_value"]
    advice = "Empty the cell to have local_value converted"
    _warn(table, (value == 0) & (np.abs(local) >= 100), "value", f"0 is used, not local_value. {advice}", context)
    foreign = ~table.is_in("currency", "", context.reporting_currency)
    why = f"this equals local_value, but must be in the reporting currency. {advice}"
    _warn(table, foreign & (value == local) & (value != 0), "value", why, context)


def _check_rates(table: Table, context: Context) -> None:
    ours = context.reporting_currency
    upturned = table.is_in("currency", *_BELOW_A_POUND) & (table["rate"] > 1) & (ours == "GBP")
    upturned |= table.is_in("currency", "GBP") & (table["rate"] < 1) & (ours in _BELOW_A_POUND)
    if upturned.any():
        currency, rate = (table[name][upturned][0] for name in ("currency", "rate"))
        advice = f"If you mean 1 {ours} = {rate:g} {currency}, write {1 / rate:.6g}"
        _warn(table, upturned, "rate", f"read as 1 {currency} = {rate:g} {ours}. {advice}", context)


def _check_equal_rows(table: Table, context: Context) -> None:
    """Rows with an id are refused if they repeat. Those without may be two equal deposits, unless all repeat."""
    if table.has("id") and table.given("id").all() and len(table.sources) == 1:
        return
    repeated = table.frame.duplicated().to_numpy()
    if table.has("id"):
        repeated = repeated & ~table.given("id")
    for at, source in enumerate(table.sources):
        own = table.source_of_row == at
        if repeated[own].all() and len(table.frame[own].drop_duplicates()) > 1:
            message = f"Every row is also in another sheet or file of {table.name}. Remove this one if it is a copy."
            advice = "If both are meant, give their rows different names."
            context.problems.add("E107", f"{message} {advice}", Place(source.file, source.sheet))
            repeated = repeated & ~own
    if repeated.any() and (table.has("name") or table.name != "assets" or 2 * repeated.sum() >= len(table)):
        message = f"{repeated.sum():,} row(s) of {table.name} are the same as an earlier row, and are counted again."
        context.decide("rows", message, table.place(int(repeated.argmax())), warning=True)


def _check_credits(table: Table, context: Context) -> None:
    """A provision or a derivative can be negative, but a ledger's creditors all are."""
    values = table["value"]
    if not np.nansum(values) < 0:
        return
    owed = table.is_in("class", "payable", "loan", "other_liability") & (values < 0)
    if owed.any() and (values < 0).sum() > 1 and not (values > 0).any():
        message = "Every liability is negative, as a ledger shows credits. Write what is owed as a positive amount."
        table.report(context.problems, values < 0, "value", "E106", message)
    else:
        message = "The liabilities add up to less than nothing, which raises capital. What is owed must be positive."
        context.decide("number", message, table.place(int(np.nanargmin(values)), "value"), warning=True)


def _check_deductions(table: Table, context: Context) -> None:
    for name in filter(table.has, _DEDUCTED):
        if (values := table[name]).sum() < 0:
            message = f"{name} is negative, and so is added. Write a deduction as a positive amount."
            context.decide("number", message, table.place(int(values.argmin()), name), warning=True)
