"""Rows that belong to something other than the table: a second table, last year's, or a breakdown of a row."""

import re

import numpy as np

from solvcli.inputs.layout.body import MOST_LOOKED_AT, Body
from solvcli.inputs.layout.headers import Headers
from solvcli.inputs.values.field import quoted

_EARLIER = re.compile(
    r"(?i)\W*((prior|previous|last)[- ](year|period|quarter)(?!\W*(claim|prem|res|prov|adj))|comparativ)"
)
_OF_WHICH = r"^\W*(of which|o/w|thereof|davon)\b"


def cut_at_second_header(body: Body, headers: Headers) -> None:
    """A later header with the same columns is a repeat. One with other columns starts a table that cannot be read."""
    sheet, ours = body.sheet, [(each.column, each.unit) if each else None for each in body.header.meanings]
    if len(sheet) > MOST_LOOKED_AT:  # a header among so many rows is refused as the values that it is not
        return
    possible = body.kept & (body.cells_in_row > 1)
    for cells in sheet.columns:
        if possible.any():
            possible &= ~cells.matching(r"^\W*[0-9][0-9., ]*\W*$")
            possible &= True if cells.numbers is None else np.isnan(cells.numbers)
    for row in np.flatnonzero(possible)[:200].tolist():
        found = [headers.meaning(cells.shown(row)) for cells in sheet.columns]
        columns = {each.column.name: each.column for each in found if each}
        if len(columns) < 2 or not any(column.kind.is_numeric for column in columns.values()):
            continue
        if [(each.column, each.unit) if each else None for each in found] == ours:
            body.leave_out([row], "a repeated header")
        elif sum(1 for _ in filter(None, found)) * 2 > body.cells_in_row[row]:
            _refuse_from(body, row, "This row is the header of a second table, with other columns.")
            return


def check_headings(body: Body, headings: list[int]) -> None:
    """Last year's rows beneath this year's would be added to them."""
    day = body.context.entity.values.get("valuation_date")
    for row in (row for row in headings if body.kept[:row].any() and body.kept[row:].any()):
        text = body.label(row)
        if _EARLIER.match(text):
            _refuse_from(body, row, f"The rows under {quoted(text)} would be added to those above.")
            return
        if day and re.search(rf"\b{day.year - 1}\b", text):
            message = f"The rows under {quoted(text)} are counted. Remove them if they are last year's."
            body.context.decide("rows", message, body.sheet.place(row), warning=True)


def leave_out_breakdowns(body: Body) -> None:
    rows = np.zeros_like(body.kept)
    for cells in body.sheet.columns if len(body.sheet) <= MOST_LOOKED_AT else ():
        if cells.mentions(b"which", b"WHICH", b"Which", b"/w", b"hereof", b"avon"):
            rows |= cells.matching(_OF_WHICH)
    body.leave_out(np.flatnonzero(rows & body.kept).tolist(), "part of the row above", warning=True)


def _refuse_from(body: Body, row: int, why: str) -> None:
    advice = "A sheet holds one table: move these rows to a sheet of their own."
    body.context.problems.add("E116", f"{why} {advice}", body.sheet.place(row))
    body.kept[row:] = False
