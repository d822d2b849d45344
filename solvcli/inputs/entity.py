"""The `entity` table and --set."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from solvcli.inputs.cells import Cells
from solvcli.inputs.context import Context
from solvcli.inputs.dataset import Entity, Unrecognised
from solvcli.inputs.layout.headers import Headers, Meaning
from solvcli.inputs.names import key
from solvcli.inputs.schema import Column, Kind, TableSpec
from solvcli.inputs.sheet import RawColumn, RawTable, Sheet, letter, position
from solvcli.inputs.units import power_in_title, says_unit_of_all, unit_alone
from solvcli.inputs.values.column import read_column
from solvcli.inputs.values.field import Field, listed, quoted
from solvcli.inputs.values.words import is_rate
from solvcli.problems import NOWHERE, Place, did_you_mean

ITEM_HEADERS = {"item", "items", "key", "field", "parameter", "setting", "label"}
VALUE_HEADERS = {"value", "values", "answer", "entry", "input"}
MOST_ROWS = 2000
_FIRST = ("reporting_currency", "valuation_date")  # other items are read in their light


class Entry(NamedTuple):
    label: str
    cells: Cells
    sheet: Sheet
    row_number: int = 0
    letter: str = ""
    power: int = 0  # from a title or header such as "£000"

    @property
    def place(self) -> Place:
        return Place(self.sheet.file, self.sheet.name, self.row_number or None, self.letter)


def item_headers(context: Context) -> Headers:
    return Headers(TableSpec("entity", "", context.schema.items), context.map)


def entries(sheet: Sheet, headers: Headers) -> Iterator[Entry]:
    """Items down a column with their values beside them, or along a row with their values beneath."""
    rows = [list(sheet.header), *sheet.top] if sheet.headed else sheet.top
    offset = int(sheet.headed)

    def entry(label: str, row: int, column: int, power: int = 0) -> Entry:
        cells = sheet.columns[column].take(slice(row, row + 1))
        return Entry(label, cells, sheet, int(sheet.row_numbers[row]), letter(column), power)

    known = np.array([[bool(headers.meaning(text)) for text in row] for row in rows], bool)
    if not known.size:
        return
    if known.sum(axis=1).max() > max(1, known.sum(axis=0).max()):
        across = int(known.sum(axis=1).argmax())
        below = [row for row in range(across + 1, len(rows)) if any(rows[row])]
        for row in below[:1] + [row for row in below[1:] if sum(map(bool, rows[row])) > 1]:
            yield from (entry(label, row - offset, at) for at, label in enumerate(rows[across]) if label)
        return
    labels, start = int(known.sum(axis=0).argmax()), 0
    values = next((at for at in range(labels + 1, len(sheet.columns)) if any(row[at] for row in rows)), None)
    power, named = 0, False
    for number, texts in enumerate(rows):
        names = [key(text.partition("(")[0]) for text in texts]
        if ITEM_HEADERS.intersection(names) and (VALUE_HEADERS.intersection(names) or names[labels] in ITEM_HEADERS):
            labels = next(at for at, name in enumerate(names) if name in ITEM_HEADERS)
            values = next((at for at, name in enumerate(names) if name in VALUE_HEADERS), values)
            start, named = number + 1, bool(VALUE_HEADERS.intersection(names))
            break
    if values is None:
        return
    start = start or max(offset, int(known[:, labels].argmax()))
    for text in (text for row in rows[:start] for text in row if text):
        power = power or power_in_title(text)
    for row in range(start - offset, min(len(sheet), MOST_ROWS)):
        label = sheet.columns[labels].shown(row)
        # A form may have further items to the right, each with its value beside it.
        further = [at for at in range(values + 1, len(sheet.columns) - 1) if _is_item(sheet, row, at, headers, named)]
        for at in further:
            cells = (each for each in range(at + 1, len(sheet.columns)) if sheet.columns[each].shown(row))
            if (beside_it := next(cells, None)) and beside_it not in further:
                yield entry(sheet.columns[at].shown(row), row, beside_it, power)
        if label and key(label) not in ITEM_HEADERS:
            beside = (unit_alone(cells.shown(row)) for cells in sheet.columns[values + 1 : values + 2])
            unit = next(beside, None)
            if unit and (unit.power or unit.fraction):
                label = f"{label} ({sheet.columns[values + 1].shown(row)})"
            yield entry(label, row, values, power)
            # With no header to say which is the value, another figure, such as last year's, contradicts it.
            end = min(further, default=len(sheet.columns))
            rivals = (at for at in range(values + 1, end) if is_rate(sheet.columns[at].shown(row)))
            yield from (entry(label, row, at, power) for at in (() if named else rivals))


def _is_item(sheet: Sheet, row: int, at: int, headers: Headers, strictly: bool) -> bool:
    """Beside a headed list, "Currency" may only say what kind of value an item has."""
    meaning = headers.meaning(sheet.columns[at].shown(row))
    return meaning is not None and (meaning.by != "alias" or not strictly)


def read_entity(sheets: Sequence[Sheet], context: Context, *, unreadable: bool = False) -> Entity:
    """`unreadable` says that a file which may hold the table has been refused already."""
    headers, problems = item_headers(context), context.problems
    given = _given(sheets, headers, context)
    overrides = _overrides(headers, context)
    values: dict[str, Any] = {}
    places: dict[str, Place] = {}
    faulty: set[str] = set()
    entity = context.entity = Entity(context.schema, values, places, dict(context.options.overrides), faulty)
    for item in sorted(context.schema.items, key=lambda item: item.name not in _FIRST):
        for entry, meaning in overrides.get(item.name) or given.get(item.name, []):
            value, is_faulty = _value(item, entry, meaning, context)
            if is_faulty:
                faulty.add(item.name)
            elif value is not None and values.get(item.name, value) != value:
                message = f"{item.name} is given again, differently from {places[item.name]}. Keep one."
                problems.add("E107", message, entry.place)
            if item.name not in values:
                places[item.name] = entry.place
                values.update({} if value is None else {item.name: value})
    missing = [item.name for item in context.schema.items if item.required and entity[item.name] is None]
    missing = [name for name in missing if name not in faulty]
    if missing and not sheets and not unreadable:
        advice = "Add a sheet or file named entity, with the columns item and value"
        problems.add("E102", f"The table entity is missing. {advice}, that gives {listed(missing)}.")
    for name in missing if sheets else ():
        place = places.get(name, sheets[0].place())
        state = "empty. Fill it in" if name in places else "missing. Add a row for it"
        problems.add("E103", f"The entity item {name} is {state}, or pass --set {name}=VALUE.", place)
    faulty.update(missing if sheets else (item.name for item in context.schema.items if missing))
    return entity


Given = dict[str, list[tuple[Entry, Meaning]]]


def _given(sheets: Sequence[Sheet], headers: Headers, context: Context) -> Given:
    given: Given = {}
    unknown: list[Entry] = []
    for entry in (entry for sheet in sheets for entry in entries(sheet, headers)):
        if meaning := headers.meaning(entry.label):
            _check_width(entry, context)
            given.setdefault(meaning.column.name, []).append((entry, meaning))
            if meaning.by != "name":
                context.decide("header", f"{quoted(entry.label)} is read as {meaning.column.name}.", entry.place)
        elif entry.cells.filled().any() and not headers.is_ignored(entry.label):
            unknown.append(entry)
    passed = []
    for entry in unknown:
        near = headers.resembles(entry.label)
        context.unrecognised.append(Unrecognised("column", entry.label, "entity", guess=near or ""))
        if _states_unit(entry):
            message = f"{quoted(entry.label)} is not applied. Put the unit in each table's headers, or above them."
            context.decide("unit", message, entry.place, warning=True)
        elif near and not any(other.cells.filled().any() for other, _ in given.get(near, ())):
            message = f'The entity item {quoted(entry.label)} is not used. Did you mean "{near}"?'
            context.decide("header", message, entry.place, warning=True)
        else:
            passed.append(entry)
    if passed:
        names = listed([quoted(entry.label) for entry in passed])
        context.decide("header", f"Entity items that this command does not use: {names}.", passed[0].sheet.place())
    return given


def _states_unit(entry: Entry) -> bool:
    text = entry.cells.shown(0)
    unit = unit_alone(text)
    is_factor = key(entry.label) in ("unit", "units", "scale", "multiplier") and key(text) in ("1000", "1000000")
    return is_factor or bool(unit and unit.power) or says_unit_of_all(text)


def _check_width(entry: Entry, context: Context) -> None:
    """In a text file, 250,000 without quotes is two cells, of which the first would pass for the value."""
    sheet, after = entry.sheet, position(entry.letter) + 1
    if sheet.widths is None or after >= len(sheet.columns) or not sheet.columns[after].shown(entry.row_number - 1):
        return
    width, rest = sheet.widths[entry.row_number - 1], sheet.columns[after].shown(entry.row_number - 1)
    first = next(each for each in sheet.widths if each > 1)
    if width > first and sheet.delimiter == "," and (rest[0].isdigit() or ITEM_HEADERS & set(map(key, sheet.top[0]))):
        message = f'This row has more fields than the others. Put quotes round a value that holds "{sheet.delimiter}".'
        context.problems.add("E113", message, sheet.place(entry.row_number - 1))


def _overrides(headers: Headers, context: Context) -> Given:
    overrides: Given = {}
    for label, text in context.options.overrides.items():
        if meaning := headers.meaning(label):
            sheet = Sheet(f"--set {label}", "", (), np.zeros(0, np.int32))
            overrides[meaning.column.name] = [(Entry(label, Cells.of([text]), sheet), meaning)]
        else:
            names = [item.name for item in context.schema.items]
            advice = did_you_mean(label, names) or f" The items are {listed(names, 60)}."
            context.problems.add("E114", f"--set {label}: this command has no such entity item.{advice}", NOWHERE)
    return overrides


def _value(item: Column, entry: Entry, meaning: Meaning, context: Context) -> tuple[Any, bool]:
    unit = meaning.unit
    if entry.power and item.kind is Kind.AMOUNT and not unit.power:
        unit = replace(unit, power=entry.power)
    raw = RawColumn(entry.cells, entry.letter, entry.label if unit == meaning.unit else "", unit)
    table = RawTable("entity", entry.sheet, np.array([entry.row_number]))
    field = Field(replace(item, required=False), raw, table, context)
    values, empty = read_column(field)
    if empty[0]:
        return None, bool(field.faulty[0])
    if item.kind is Kind.DATE:
        return values[0].astype("datetime64[D]").item(), False
    return values[0].item() if isinstance(values, np.ndarray) else str(values[0]), False
