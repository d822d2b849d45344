"""Writes placed values into a copy of the workbook."""

from collections.abc import Sequence
from datetime import date

from solvcli.outputs.into.book import Book
from solvcli.outputs.into.placing import Placed
from solvcli.problems import Problems

LONGEST_TEXT = 32_767
FIRST_SERIAL = 61  # 1 March 1900: spreadsheets disagree about earlier days
OUTDATED_PARTS = {
    "_xmlsignatures/": "The workbook's digital signature does not hold for the filled copy. Sign it again.",
    "xl/pivotcache/": "Pivot tables are kept, but show the old values until you refresh them.",
}


def check_writable(book: Book, placed: Sequence[Placed], problems: Problems) -> None:
    """One problem for each entry of the mapping and kind of fault, with a count of its other cells."""
    owners: dict[str, Placed] = {}
    faults: dict[tuple[str, str], list[Placed]] = {}
    for one in placed:
        owner = owners.setdefault(one.cell, one)
        if (
            fault := _fault(one)
            if owner is one
            else f"The entry {owner.link.target} writes to this cell too. Keep one."
        ):
            faults.setdefault((one.link.target, fault), []).append(one)
    for (target, fault), (first, *others) in faults.items():
        message = f"The entry {target} cannot be written. {fault}"
        problems.add("E414", message, first.place(book), more=len(others), also=(one.place(book) for one in others[:5]))


def _fault(one: Placed) -> str:
    if one.sheet.has_formula(one.spot):
        return "The cell holds a formula, which is never overwritten. Map another cell, or add `compare_only: true`."
    if one.sheet.is_table_header(one.spot):
        return "The cell is a header of an Excel table. Start one row lower."
    if one.value is not None and any(area.holds(one.spot) and area.first != one.spot for area in one.sheet.merged):
        return "The cell is hidden inside merged cells. Map the first of them."
    if isinstance(one.value, str) and len(one.value) > LONGEST_TEXT:
        return f"The text is longer than the {LONGEST_TEXT:,} characters that a cell holds."
    return ""


def fill(book: Book, placed: Sequence[Placed]) -> tuple[bytes, list[str]]:
    """The copy, and warnings of what could not be kept."""
    for one in placed:
        value, style = one.rounded, one.sheet.style(one.spot)
        if isinstance(value, date):
            dated = book.style_for_date(style) if book.serial(value) >= FIRST_SERIAL else None
            value, style = (value.isoformat(), style) if dated is None else (book.serial(value), dated)
        one.sheet.put(one.spot, value, style)
    for sheet in dict.fromkeys(one.sheet for one in placed):
        sheet.put_in_order()
    parts = [name.lower() for name in book.package.parts]
    warnings = [text for start, text in OUTDATED_PARTS.items() if any(name.startswith(start) for name in parts)]
    if book.recalculate_on_opening():
        warnings.append(
            "The copy's formulas have no stored results, since the old ones no longer hold. "
            "Open it, enable editing and save it before you send it on."
        )
    return book.package.saved(), warnings
