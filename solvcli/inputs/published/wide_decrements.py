"""Decrement tables as actuaries print them: ages down, and durations, sexes or tables across."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solvcli.inputs.context import Context
from solvcli.inputs.identify import Identifier
from solvcli.inputs.published import Recogniser
from solvcli.inputs.sheet import RawColumn, RawTable, Sheet, letter
from solvcli.inputs.units import Unit, readings

KEYS = {
    **dict.fromkeys(("age", "attained age", "age x", "x"), "age"),
    **dict.fromkeys(("entry age", "issue age", "age at entry"), "entry_age"),
    **dict.fromkeys(("table", "table name"), "table"),
    **dict.fromkeys(("sex", "gender"), "sex"),
    "duration": "duration",
}
SEXES = {"m": "M", "male": "M", "males": "M", "f": "F", "female": "F", "females": "F"}
FILLERS = ("q", "qx", "rate", "rates", "duration", "durations", "dur", "d", "select", "ultimate", "ult")
AND_LATER = re.compile(r"(?i)(?<=\d)\s*(plus|onwards?|(and|or|&)\s+(over|more|later|above))\b")
LOOKS_LIKE_RATE = re.compile(r"|-|0|1|[01]?[.,]\d+|[\d.]+e-\d+|[\d.,]+ ?%", re.IGNORECASE)


@dataclass(frozen=True)
class _Across:
    """What one column's header says of its rates."""

    table: str
    sex: str
    duration: float
    unit: Unit

    @classmethod
    def of(cls, header: str, number_is_name: bool = False) -> "_Across":
        fraction = readings(header)[-1][1].fraction
        header = AND_LATER.sub("", header)
        header = re.sub(r"(?i)%|‰|per\s*(cent|mille|1,?000|thousand)", "", header)
        words = re.findall(r"[^\W_]+", re.sub(r"(?i)\b(duration|dur|d)(?=\d)", "", header))
        sexes = [SEXES[word.lower()] for word in words if word.lower() in SEXES]
        rest = [word for word in words if word.lower() not in (*SEXES, *FILLERS)]
        numbered = rest and rest[-1].isdecimal() and len(rest[-1]) < 3 and not number_is_name
        duration = float(rest.pop()) if numbered else np.nan
        name = re.search(r"[\W_]+".join(map(re.escape, rest)), header) if rest else None
        return cls(name[0] if name else " ".join(rest), "".join(sexes[:1]), duration, Unit(fraction=fraction))


def _across(headers: dict[int, str]) -> dict[int, _Across]:
    """A number after a name is a duration where that table's durations start at 0 or 1, but not in "ELT 15"."""
    found = {column: _Across.of(header) for column, header in headers.items()}
    select = {"", *(each.table for each in found.values() if each.duration <= 1)}
    return {c: each if each.table in select else _Across.of(headers[c], True) for c, each in found.items()}


@dataclass(frozen=True)
class _Layout:
    start: int
    keys: dict[str, int]
    across: dict[int, _Across]


def _layout(sheet: Sheet, context: Context) -> _Layout | None:
    for start, header in [(0, sheet.header)] if sheet.headed else enumerate(sheet.top[:10], 1):
        words = [" ".join(re.findall(r"[^\W_]+", text.lower())) for text in header]
        keys = {KEYS[word]: column for column, word in enumerate(words) if word in KEYS}
        across = _across({c: header[c] for c, word in enumerate(words) if word and word not in KEYS})
        down = next((keys[name] for name in ("age", "entry_age", "duration") if name in keys), None)
        if not across or down is None:
            continue
        named = Identifier(context).by_name(sheet.title, sheet.file)
        if named == "decrements":
            is_long = {"rate", "qx"} & set(words) or context.map.columns.get("decrements")
            spread = [each for each in across.values() if each.sex or each.duration >= 0]
            fits = not is_long and (len(spread) == len(across) or "table" not in keys)
        else:  # a sheet named after its table, and only if it can be nothing else
            cells = [row[column] for row in sheet.top[start:] if row[down].isdecimal() for column in across]
            plain = not any(each.table for each in across.values())
            has_unit = all(each.unit.fraction for each in across.values())
            fits = not named and plain and any(cells) and (has_unit or all(map(LOOKS_LIKE_RATE.fullmatch, cells)))
        return _Layout(start, keys, across) if fits else None
    return None


def _read(sheet: Sheet, context: Context) -> Iterator[RawTable]:
    layout = _layout(sheet, context)
    assert layout
    keys, by_entry = layout.keys, "entry_age" in layout.keys and "age" not in layout.keys
    age = keys.get("entry_age" if by_entry else "age")
    select_years = 1 + max((each.duration for each in layout.across.values() if each.duration >= 0), default=-1)
    is_select = any(each.duration >= 0 and not each.table for each in layout.across.values())
    for column, across in layout.across.items():
        if is_select and across.table:
            message = (
                f'This column is read as a table of its own, "{across.table}". If it belongs with the durations '
                "beside it, head it with its duration or Ultimate."
            )
            context.decide("table", message, sheet.place(None, column), warning=True)
        rows = np.flatnonzero(sheet.columns[column].filled() & ~sheet.columns[column].matching("^-$"))
        rows = rows[rows >= layout.start]
        table = RawTable("decrements", sheet, sheet.row_numbers[rows])
        for name, value in (("table", across.table or sheet.title), ("sex", across.sex), ("duration", across.duration)):
            if name in keys:
                table.add(name, sheet.columns[keys[name]].take(rows), letter(keys[name]))
            else:
                table.add(name, [value] * len(rows))
        ages = [""] * len(rows) if age is None else sheet.columns[age].take(rows).to_list()
        if by_entry:  # the ultimate column is then at the age when the select period ends
            years = table.columns["duration"].cells.to_list()
            ages = [_older(x, t if t != "" else select_years) for x, t in zip(ages, years, strict=True)]
        table.columns["rate"] = RawColumn(sheet.columns[column].take(rows), letter(column), unit=across.unit)
        yield table.add("age", ages, "" if age is None else letter(age))


def _older(age: str | float, years: str | float) -> str | float:
    try:
        return float(age) + float(years)
    except ValueError:
        return age


WIDE_DECREMENTS = Recogniser[Sheet](
    "decrements with their keys down the side",
    ("decrements",),
    lambda sheet, context: bool(_layout(sheet, context)),
    _read,
)
