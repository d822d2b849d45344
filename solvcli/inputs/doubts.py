"""Tables that can be read, but probably do not say what was meant: copies, and the signs of a ledger."""

import numpy as np

from solvcli.inputs.context import Context
from solvcli.inputs.table import Table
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


def check_doubts(table: Table, context: Context) -> None:
    if table.name in _LISTS and 1 < len(table) <= MOST_COMPARED:
        _check_equal_rows(table, context)
    if table.name == "liabilities":
        _check_credits(table, context)
    if table.name == "lines":
        _check_deductions(table, context)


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
    if owed.any() and not (values > 0).any():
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
