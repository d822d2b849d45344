"""A column of dates, with one order of day and month."""

import datetime as dt
import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvcli.inputs.cells import distinct
from solvcli.inputs.names import key
from solvcli.inputs.values.field import Field, Unreadable, is_blank, quoted

_MONTH_NAMES = (
    "january januar janvier",
    "february februar fevrier",
    "march marz mrz mars",
    "april avril",
    "may mai",
    "june juni juin",
    "july juli juillet",
    "august aout",
    "september sept septembre",
    "october oktober octobre",
    "november novembre",
    "december dezember decembre",
)
_MONTHS = {
    spelling: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for spelling in (name, name[:3])
    if spelling != "jui"
}
_TIME = re.compile(r"(?:T|,?\s+)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[AP]M)?\s*(?:Z|UTC|GMT|[+-]\d\d:?\d\d)?$", re.I)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+", re.I)
_PIECES = re.compile(r"([0-9]+)(?:st|nd|rd|th)?|([^\W\d_]+)|[-/.,\s']+|(.)", re.I | re.S)
_SERIAL = re.compile(r"[0-9]{4,7}(?:[.,][0-9]+)?")
FIRST_SERIAL, LAST_SERIAL = 3000, 2958465  # smaller numbers are years or terms rather than dates after 1908
_ORDERS = {"dmy": "day first", "mdy": "month first"}


class Written(NamedTuple):
    """What a cell means under each order of day and month."""

    dmy: dt.date | None
    mdy: dt.date | None
    form: str = ""  # "serial", "short year" or nothing


def _date(year: int, month: int, day: int) -> dt.date | None:
    try:
        return dt.date(year, month, day) if year >= 1800 else None
    except ValueError:
        return None


def written_date(text: str, first_year: int = 1970, epoch_1904: bool = False) -> Written:
    """A year of two digits falls in the century from `first_year`."""
    unreadable = Unreadable("E105", "is not a date. Write it as 2026-12-31.")
    if len(text) > 60:
        raise unreadable
    if _SERIAL.fullmatch(text):
        serial = int(re.split("[.,]", text)[0])
        if not FIRST_SERIAL <= serial <= LAST_SERIAL - 1462 * epoch_1904:
            raise unreadable
        day = (dt.date(1904, 1, 1) if epoch_1904 else dt.date(1899, 12, 30)) + dt.timedelta(serial)
        return Written(day, day, "serial")
    text = _WEEKDAY.sub("", _TIME.sub("", text))
    if re.fullmatch("[0-9]{8}", text):
        text = f"{text[:4]}-{text[4:6]}-{text[6:]}"
    pieces = _PIECES.findall(text)
    digits = [piece[0] for piece in pieces if piece[0]]
    names = [key(piece[1]) for piece in pieces if piece[1] and piece[1] != "of"]
    if any(piece[2] for piece in pieces) or len(digits) + len(names) != 3 or len(names) > 1:
        raise unreadable
    year_first = len(digits[0]) == 4
    year_text, rest = (digits[0], digits[1:]) if year_first else (digits[-1], digits[:-1])
    if len(year_text) not in (2, 4) or any(len(part) > 2 for part in rest) or (names and names[0] not in _MONTHS):
        raise unreadable
    short = len(year_text) == 2
    year = first_year + (int(year_text) - first_year) % 100 if short else int(year_text)
    first, second = (_MONTHS[names[0]], int(rest[0])) if names else map(int, rest)
    mdy = _date(year, first, second)
    dmy = mdy if names or year_first else _date(year, second, first)
    if not (dmy or mdy):
        raise Unreadable("E105", "is not a day of the calendar. Correct it.")
    return Written(dmy, mdy, "short year" if short else "")


def _first_year(field: Field) -> int:
    """Maturities lie ahead of the valuation date, births behind it, and other dates on either side."""
    valued = field.context.entity.values.get("valuation_date")
    if valued is None:
        return 1970
    name = field.column.name
    return int(valued.year) - (5 if "maturity" in name else 99 if "birth" in name else 70)


def read_dates(field: Field) -> NDArray[np.datetime64]:
    texts, codes = distinct(field.raw.cells.as_text())
    first_year, epoch_1904 = _first_year(field), field.table.sheet.epoch_1904
    nothing = Written(None, None)
    found = field.parse_each(
        texts, codes, lambda text: nothing if is_blank(text) else written_date(text, first_year, epoch_1904), nothing
    )
    proofs = {
        order: [text for text, each in zip(texts, found, strict=True) if getattr(each, order) and None in each[:2]]
        for order in _ORDERS
    }
    told = field.context.options.dates or field.context.map.dates
    proven = [order for order in _ORDERS if proofs[order]]
    order = proven[0] if len(proven) == 1 else told or max(_ORDERS, key=lambda order: len(proofs[order]))
    doubtful = np.array([bool(each.dmy and each.mdy and each.dmy != each.mdy) for each in found], bool)[codes]
    if not proven and not told:
        why = "could have the day or the month first. Pass --dates dmy or --dates mdy, or write it as 2031-04-03."
        field.fault(doubtful, "E111", why)
    elif doubtful.any() or proven:
        since = f"{quoted(proofs[order][0])} shows" if proofs[order] else "you asked"
        against = bool(told and told != order and doubtful.any())
        ending = f", although you asked for {told}." if against else "."
        field.decide("date", f"read with the {_ORDERS[order]}, as {since}{ending}", warning=against)
    days = [getattr(each, order) for each in found]
    misfits = np.array([day is None and each is not nothing for day, each in zip(days, found, strict=True)], bool)
    field.fault(misfits[codes], "E111", f"does not have the {_ORDERS[order]} like the rest. Write the column one way.")
    forms = {each.form for each in found}
    if "serial" in forms:
        field.decide("date", f"numbers are read as Excel dates, counted from {1904 if epoch_1904 else 1900}.")
    if "short year" in forms:
        field.decide("date", f"years of two digits are read as {first_year} to {first_year + 99}.")
    dates = np.array(days, "datetime64[D]").astype("datetime64[s]")[codes]
    dates[field.faulty] = np.datetime64("NaT")
    return dates
