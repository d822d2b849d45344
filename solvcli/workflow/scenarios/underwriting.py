"""Edits of general business, which keep `lines`, the balance sheet and the plan in step."""

import numpy as np

from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table
from solvcli.workflow.scenarios import books
from solvcli.workflow.scenarios.arguments import Arguments
from solvcli.workflow.scenarios.provisions import RECOVERABLES, RESERVES
from solvcli.workflow.scenarios.tables import Mask, amount_columns, scaled, with_columns, with_tables, words_in

PLANNED_PREMIUMS = ("gross_written_premium", "commission", "ceded_premium")
FUTURE = ("forecast_", "later_premium", "max_net_exposure")  # how the columns of next year's business start
# In the plan, what is incurred and what is paid; and in `lines`, what is left to pay.
CLAIM_ACCOUNTS = (
    ("claims_incurred", "claims_paid", "gross_claim_reserves"),
    ("recoveries_incurred", "recoveries_received", "reinsurance_recoverable"),
)


def _chosen(args: Arguments) -> tuple[Table, Mask]:
    lines = args.table("lines")
    rows = args.rows_with(lines, "line", args.given["line"]) if "line" in args else np.ones(len(lines), bool)
    return lines, rows & books.in_cell(lines, args.cell(""))


def line_keys(table: Table) -> list[tuple[str, str]]:
    return list(zip(words_in(table, "cell"), table["line"], strict=True))


def rows_of_line(table: Table, key: tuple[str, str]) -> Mask:
    return np.array([own == key for own in line_keys(table)], bool)


def shares_of(amounts: books.Floats, rows: Mask) -> books.Floats:
    """Each row's part of what these rows hold together; equal parts where that is nothing."""
    sizes = np.abs(np.nan_to_num(amounts)) * rows
    return sizes / sizes.sum() if sizes.any() else rows / rows.sum()


def general_provision(data: Dataset, name: str, cell: str, amount: float) -> Dataset:
    """A rise in the provisions, or for `assets` in the recoverables, of general business."""
    kind, table = "technical_provision" if name == "liabilities" else "reinsurance_recoverable", data[name]
    rows = books.in_cell(table, cell) & (words_in(table, "business") != "life")
    owner = books.owner_of(data, cell) | ({"business": "general"} if table.has("business") else {})
    return books.provided(data, name, kind, rows, amount, owner)


def claim(args: Arguments, amount: float) -> Dataset:
    """A claim that is reserved, with no recovery."""
    lines, rows = _chosen(args)
    cells = set(words_in(lines, "cell")[args.matched(rows, "is no such line in that cell")])
    if len(cells) > 1:
        raise args.fault("needs `cell`, as several cells write this line.")
    held = lines["gross_claim_reserves"]
    raised = with_columns(lines, {"gross_claim_reserves": held + amount * shares_of(held, rows)})
    return general_provision(with_tables(args.data, raised), "liabilities", cells.pop(), amount)


def reserves(args: Arguments) -> Dataset:
    """Claim reserves prove short. Reinsurers bear the same share of the rise as of the row's reserves."""
    args.takes("by", "line", "cell")
    lines, rows = _chosen(args)
    claims, premiums = (np.nan_to_num(lines[name]) for name in RESERVES)
    rise = claims * args.matched(rows & (claims != 0), "is no such line with claim reserves") * args.percent("by")
    growth = np.divide(rise, claims + premiums, out=np.zeros(len(lines)), where=claims + premiums != 0)
    raised = with_columns(lines, {"gross_claim_reserves": lines["gross_claim_reserves"] + rise})
    data = with_tables(args.data, scaled(raised, RECOVERABLES, 1 + growth))
    for cell in dict.fromkeys(words_in(lines, "cell")[rows]):
        own = books.in_cell(lines, cell)
        data = general_provision(data, "liabilities", cell, float(rise[own].sum()))
        data = general_provision(data, "assets", cell, float((lines["reinsurance_recoverable"] * growth)[own].sum()))
    return data


def grow(args: Arguments) -> Dataset:
    """Future premiums, with their commission, reinsurance and limit; and in a plan, the claims that come with them."""
    args.takes("by", "line", "cell")
    (lines, rows), by = _chosen(args), args.percent("by")
    future = [name for name in amount_columns(lines) if name.startswith(FUTURE)]
    args.matched(rows & bool(future), "is no such line with a forecast premium")
    data = with_tables(args.data, scaled(lines, future, 1 + by * rows))
    for key in dict.fromkeys(line_keys(lines.take(rows))) if data.has("plan") else ():
        data = with_tables(data, _grown_plan(data["plan"], lines, key, by))
    return data


def _grown_plan(plan: Table, lines: Table, key: tuple[str, str], by: float) -> Table:
    """Each year, the further claims are paid as fast as the plan pays the line's own."""
    rows = rows_of_line(plan, key)
    columns = {}
    for incurred, paid, left in CLAIM_ACCOUNTS:
        planned, further = float(np.nansum(lines[left][rows_of_line(lines, key)])), 0.0
        columns[incurred], columns[paid] = plan[incurred] * (1 + by * rows), plan[paid].copy()
        for row in sorted(np.flatnonzero(rows), key=plan["year"].__getitem__):
            planned, further = planned + plan[incurred][row], further + plan[incurred][row] * by
            speed = plan[paid][row] / planned if planned else 0.0
            columns[paid][row] += further * speed
            planned, further = planned * (1 - speed), further * (1 - speed)
    return with_columns(scaled(plan, PLANNED_PREMIUMS, 1 + by * rows), columns)
