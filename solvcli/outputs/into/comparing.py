"""Reconciles the workbook's stored values with ours."""

import math
from dataclasses import dataclass
from datetime import date

from solvcli.outputs.into.book import Book
from solvcli.outputs.into.placing import Placed
from solvcli.outputs.into.sheet import Stored, Unreadable

FLOATING_ERROR = 1e-14  # relative: Excel keeps 15 digits
FLAG_WORDS = {True: ("yes", "y", "true"), False: ("no", "n", "false")}


@dataclass(frozen=True)
class Compared:
    """Numbers are in the cell's own units, and `difference` is theirs less ours."""

    cell: str
    source: str
    ours: float | str | bool | None
    theirs: float | str | bool | None
    difference: float | None
    tolerance: float | None
    agrees: bool
    note: str = ""


def compare(book: Book, placed: Placed) -> Compared:
    ours, theirs = placed.value, placed.sheet.value(placed.spot)
    difference, tolerance, note = None, placed.tolerance if isinstance(ours, float) else None, ""
    if isinstance(theirs, float) and not math.isfinite(theirs):
        theirs = Unreadable("a damaged value")
    if isinstance(theirs, Unreadable):
        agrees, note = False, f"The cell holds {theirs.why}."
        theirs = None
    elif isinstance(ours, float) and (theirs is None or isinstance(theirs, float)):
        difference = (theirs or 0.0) - ours
        agrees = abs(difference) <= placed.tolerance + FLOATING_ERROR * abs(ours)
        note = "The cell is empty." if theirs is None else "" if agrees else _likely_cause(placed, ours, theirs)
    elif isinstance(ours, float):
        agrees, note = False, "The cell does not hold a number."
    elif isinstance(ours, date):
        if isinstance(theirs, float):
            theirs = _as_day(ours, theirs - book.serial(ours)) or theirs
        agrees = str(theirs).strip().partition("T")[0] == ours.isoformat()
    else:
        agrees = _is_same(ours, theirs)
    shown = ours.isoformat() if isinstance(ours, date) else ours
    return Compared(placed.cell, placed.link.source, shown, theirs, difference, tolerance, agrees, note)


def _as_day(ours: date, days_later: float) -> str:
    ordinal = ours.toordinal() + math.floor(days_later)
    return date.fromordinal(ordinal).isoformat() if 1 <= ordinal <= date.max.toordinal() else ""


def _is_same(ours: str | bool | None, theirs: Stored) -> bool:
    if isinstance(ours, bool):
        return not ours if theirs is None else str(theirs).strip().lower() in FLAG_WORDS[ours]
    if isinstance(theirs, float):
        return theirs == 0 if ours is None else ours.strip() == f"{theirs:.15g}"
    return str(ours or "").casefold().split() == ("" if theirs is None else str(theirs)).casefold().split()


def _likely_cause(placed: Placed, ours: float, theirs: float) -> str:
    if abs(theirs + ours) <= placed.tolerance:
        return "Only the sign differs. See `negate`."
    for factor in (100, 1e3, 1e6):
        if math.isclose(theirs, ours * factor, rel_tol=1e-3) or math.isclose(theirs * factor, ours, rel_tol=1e-3):
            return f"They differ by a factor of {factor:,.0f}. See `scale`."
    return ""
