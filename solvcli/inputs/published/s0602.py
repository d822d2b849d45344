"""Solvency II's list of assets, S.06.02: positions held, joined on C0040 to the information on each asset."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solvcli.inputs.context import Context
from solvcli.inputs.published import Recogniser
from solvcli.inputs.published.cic import asset_classes, grade
from solvcli.inputs.published.coded import coded_header, coded_table, subset, texts, with_working_columns
from solvcli.inputs.sheet import RawTable, Sheet
from solvcli.inputs.table import LISTED_ROWS
from solvcli.inputs.values.field import Unreadable, quoted
from solvcli.inputs.values.ratings import rating
from solvcli.problems import Place, Problem, Refused, refusal

_POSITIONS = {"C0040": "id", "C0090": "linked", "C0170": "value"}
_INFORMATION = {
    "C0040": "id",
    "C0190": "name",
    "C0200": "counterparty",
    "C0240": "counterparty_group",
    "C0270": "country",
    "C0280": "currency",
    "C0290": "class",
    "C0310": "participation",
    "C0320": "rating",
    "C0330": "agency",
    "C0340": "step",
    "C0360": "modified_duration",
    "C0390": "maturity_date",
}
_CODE = re.compile(r"\bC0[0-9]{3}\b")
_INFORMATION_TABLE = "S.06.02 information"  # held in `context.raws` until the positions are read


def _code(header: str) -> str | None:
    return found[0] if "C0" in header and (found := _CODE.search(header)) else None


def _table(sheet: Sheet, codes: dict[str, str], needed: str, context: Context) -> RawTable:
    header = coded_header(sheet, _code, "C0040", needed)
    assert header
    spec = with_working_columns(context.schema.table("assets"), texts=("participation", "agency", "step"))
    return coded_table(sheet, header, _code, spec, codes, context)


def _is_information(sheet: Sheet, context: Context) -> bool:
    return coded_header(sheet, _code, "C0040", "C0290") is not None


def _is_positions(sheet: Sheet, context: Context) -> bool:
    return coded_header(sheet, _code, "C0040", "C0170") is not None


def _read_information(sheet: Sheet, context: Context) -> Iterator[RawTable]:
    context.decide("sheet", "It gives no values: only assets in the table of positions are counted.", sheet.place())
    yield replace(_table(sheet, _INFORMATION, "C0290", context), table=_INFORMATION_TABLE)


def _read_positions(sheet: Sheet, context: Context) -> Iterator[RawTable]:
    if _is_information(sheet, context):  # the two tables side by side
        yield _translated(_table(sheet, _POSITIONS | _INFORMATION, "C0170", context), context)
        return
    positions = _table(sheet, _POSITIONS, "C0170", context)
    if not context.raws.get(_INFORMATION_TABLE):
        message = "These are the positions of S.06.02. Give its second table too, the information on assets."
        raise refusal("E102", message, sheet.place())
    ids = texts(positions, "id")
    unmatched = np.ones(len(ids), bool)
    for information in context.raws[_INFORMATION_TABLE]:
        row_of = _rows_by_id(information, context)
        rows = np.flatnonzero(unmatched & np.array([id in row_of for id in ids], bool))
        unmatched[rows] = False
        held = subset(positions, rows)
        described = subset(information, np.array([row_of[ids[row]] for row in rows], np.intp))
        for name, column in described.columns.items():
            held.columns.setdefault(name, replace(column, elsewhere=(information.sheet, described.row_numbers)))
        yield _translated(held, context)
    if unmatched.any():
        rows = np.flatnonzero(unmatched)
        first, *others = (_place(positions, row) for row in rows[: LISTED_ROWS + 1])
        where = context.raws[_INFORMATION_TABLE][0].place
        message = f"C0040 {quoted(ids[rows[0]])} has no row in the information on assets ({where}). Add it there."
        raise Refused(Problem("E108", message, first, len(rows) - 1, tuple(others)))


def _place(table: RawTable, row: int) -> Place:
    return replace(table.place, row=int(table.row_numbers[row]), column=table.columns["id"].letter)


def _rows_by_id(information: RawTable, context: Context) -> dict[str, int]:
    row_of: dict[str, int] = {}
    for row, id in enumerate(texts(information, "id")):
        if row_of.setdefault(id, row) != row:
            message = f"C0040 {quoted(id)} is described twice. Keep one row for each asset."
            context.problems.add("E107", message, _place(information, row))
            break
    return row_of


def _translated(table: RawTable, context: Context) -> RawTable:
    def put(name: str, values: list[str], source: str = "") -> None:
        if (source or name) in table.columns:
            table.columns[name] = table.columns[source or name].holding(values)

    table.shared_ids = True
    classes = asset_classes(table.columns["class"].cells, table, context)
    put("class", classes)
    put("linked", [_linked(text) for text in texts(table, "linked")])
    rated = zip(texts(table, "rating"), texts(table, "agency"), texts(table, "step"), strict=True)
    put("rating", [_rating(*each) for each in rated], "rating" if "rating" in table.columns else "step")
    if any(re.match(r"(?i)[2-9]|(is a )?participation", text) for text in texts(table, "participation")):
        message = "Participations (C0310) are classed by their CIC. List those that are strategic as strategic_equity."
        context.decide("word", message, table.place, warning=True)
    message = (
        "S.06.02 lists investments only. Give receivables, reinsurance and derivatives in another table of assets."
    )
    context.decide("sheet", message, table.place)
    return table


def _linked(text: str) -> str:
    if re.match(r"(?i)2\b|neither", text):
        return "no"
    return "yes" if re.match(r"(?i)1\b|unit.linked", text) else text


def _rating(external: str, agency: str, step: str) -> str:
    """The external rating if it is on a scale that we read, and otherwise the credit quality step."""
    try:
        if not re.search(r"(?i)a\.? ?m\.? ?best", agency) and rating(external or "NR"):
            return external
    except Unreadable:
        return grade(step) if step else external
    return grade(step)


POSITIONS = Recogniser("the positions of S.06.02", ("assets",), _is_positions, _read_positions, turn=1)
INFORMATION = Recogniser("the information on assets of S.06.02", ("assets",), _is_information, _read_information)
