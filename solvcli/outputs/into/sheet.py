"""Reads and sets single cells in a sheet's XML, and leaves the rest of it alone."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from solvcli.outputs.into.areas import Area, Spot, address
from solvcli.outputs.into.package import Package, new_element

ARRAY_KINDS = ("array", "dataTable")
XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
# Excel writes a character that XML cannot hold as _x0007_, and so must escape text that only looks like that.
NEEDS_ESCAPE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")


@dataclass(frozen=True)
class Unreadable:
    why: str


Stored = float | str | bool | Unreadable | None


def text_in(item: Any) -> str:
    """Plain or rich text, without phonetic guides."""
    text = "".join(part.text or "" for part in (*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t")))
    return _unescaped(text)


def _unescaped(text: str) -> str:
    return re.sub("_x([0-9A-Fa-f]{4})_", lambda found: chr(int(found[1], 16)), text)


class Sheet:
    def __init__(self, name: str, package: Package, part: str, strings: Sequence[str]) -> None:
        self.name, self._package, self._part, self._strings = name, package, part, strings
        self._root = package.xml(part)
        self._data = self._root.find("{*}sheetData")
        self._rows: dict[int, Any] = {}
        self._cells: dict[Spot, Any] = {}
        self._grown: set[int] = set()
        if self._data is None:
            raise package.unusable()
        number = 0
        for row in self._data.iterfind("{*}row"):  # a row or a cell that gives no address follows the one before
            number, column = self._whole(row.get("r"), number + 1), 0
            row.set("r", str(number))
            self._rows[number] = row
            for cell in row.iterfind("{*}c"):
                column = area.left if (area := Area.parse(cell.get("r", ""))) else column + 1
                cell.set("r", address((number, column)))
                self._cells[number, column] = cell

    def _whole(self, text: str | None, otherwise: int = 0) -> int:
        if text is not None and not text.isdecimal():
            raise self._package.unusable()
        return otherwise if text is None else int(text)

    def _areas(self, path: str) -> list[Area]:
        return [area for one in self._root.iterfind(path) if (area := Area.parse(one.get("ref", "")))]

    @cached_property
    def merged(self) -> list[Area]:
        return self._areas("{*}mergeCells/{*}mergeCell")

    @cached_property
    def _arrays(self) -> dict[int, list[Area]]:
        """By column, the array formulas and data tables, of which only the first cell holds the formula."""
        areas = [area for kind in ARRAY_KINDS for area in self._areas(f"{{*}}sheetData//{{*}}f[@t='{kind}']")]
        by_column: dict[int, list[Area]] = {}
        for area in areas:
            for column in range(area.left, area.right + 1) if area.size > 1 else ():
                by_column.setdefault(column, []).append(area)
        return by_column

    @cached_property
    def tables(self) -> list[Area]:
        parts = self._package.of_kind(self._part, "table")
        return [area for part in parts if (area := Area.parse(self._package.xml(part).get("ref", "")))]

    @cached_property
    def _table_headers(self) -> list[Area]:
        tables = [self._package.xml(part) for part in self._package.of_kind(self._part, "table")]
        areas = [Area.parse(table.get("ref", "")) for table in tables if table.get("headerRowCount") != "0"]
        return [Area(area.top, area.left, area.top, area.right) for area in areas if area]

    def has_formula(self, spot: Spot) -> bool:
        own = spot in self._cells and self._cells[spot].find("{*}f") is not None
        return own or any(area.holds(spot) for area in self._arrays.get(spot[1], ()))

    def is_table_header(self, spot: Spot) -> bool:
        return any(area.holds(spot) for area in self._table_headers)

    def value(self, spot: Spot) -> Stored:
        if (cell := self._cells.get(spot)) is None:
            return None
        kind, stored = cell.get("t", "n"), cell.findtext("{*}v")
        if (inline := cell.find("{*}is")) is not None:
            return text_in(inline) or None
        if stored is None or (not stored and kind != "str"):
            unsaved = Unreadable("a formula with no stored result: open the workbook, and save it")
            return unsaved if self.has_formula(spot) else None
        if kind == "e":
            return Unreadable(f"the error {stored}")
        if kind in ("str", "d"):
            return _unescaped(stored) or None
        try:
            return (
                (self._strings[int(stored)] or None) if kind == "s" else stored == "1" if kind == "b" else float(stored)
            )
        except (ValueError, IndexError):
            return Unreadable("a damaged value")

    def style(self, spot: Spot) -> int:
        """A cell that is not there yet takes the style of its row, or else of its column."""
        row = self._rows.get(spot[0])
        if spot in self._cells:
            return self._whole(self._cells[spot].get("s"))
        if row is not None and row.get("customFormat") in ("1", "true"):
            return self._whole(row.get("s"))
        return next((style for first, last, style in self._column_styles if first <= spot[1] <= last), 0)

    @cached_property
    def _column_styles(self) -> list[tuple[int, ...]]:
        columns = self._root.iterfind("{*}cols/{*}col")
        return [tuple(self._whole(column.get(key)) for key in ("min", "max", "style")) for column in columns]

    def put(self, spot: Spot, value: float | str | bool | None, style: int) -> None:
        if value is None and spot not in self._cells:
            return
        cell = self._cells[spot] if spot in self._cells else self._new_cell(spot)
        cell.clear()
        cell.attrib.update({"r": address(spot), "s": str(style)})
        if isinstance(value, str):
            cell.set("t", "inlineStr")
            cell.append(new_element(cell, "is"))
            cell[0].append(new_element(cell, "t", **{XML_SPACE: "preserve"}))
            cell[0][0].text = NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", value)
        elif value is not None:
            cell.set("t", "b" if isinstance(value, bool) else "n")
            cell.append(new_element(cell, "v"))
            cell[0].text = str(int(value)) if isinstance(value, bool) else repr(value).removesuffix(".0")
        self._package.mark_edited(self._part)

    def _new_cell(self, spot: Spot) -> Any:
        if spot[0] not in self._rows:
            self._rows[spot[0]] = new_element(self._data, "row", r=str(spot[0]))
            self._data.append(self._rows[spot[0]])
        self._cells[spot] = new_element(self._data, "c")
        self._rows[spot[0]].append(self._cells[spot])
        self._grown.add(spot[0])
        return self._cells[spot]

    def put_in_order(self) -> None:
        """Excel takes rows or cells out of order for damage, and some readers trust the stated extent."""
        if not self._grown:
            return
        for number in self._grown:
            row = self._rows[number]
            row.attrib.pop("spans", None)
            row[:] = sorted(row, key=lambda cell: ("r" not in cell.attrib, len(cell.get("r", "")), cell.get("r", "")))
        self._data[:] = [self._rows[number] for number in sorted(self._rows)]
        rows, columns = zip(*self._cells, strict=True)
        for extent in self._root.iterfind("{*}dimension"):
            extent.set("ref", str(Area(min(rows), min(columns), max(rows), max(columns))))

    def forget_results(self) -> int:
        computed = [cell for spot, cell in self._cells.items() if self.has_formula(spot)]
        for cell in computed:
            for stored in (*cell.findall("{*}v"), *cell.findall("{*}is")):
                cell.remove(stored)
            for key in ("t", "vm"):
                cell.attrib.pop(key, None)
            self._package.mark_edited(self._part)
        return len(computed)
