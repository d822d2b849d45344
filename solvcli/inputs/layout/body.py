"""The rows beneath a header, and the leaving out of those that are not data: repeated headers, headings and notes."""

import re
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from solvcli.inputs.context import Context
from solvcli.inputs.layout.header_rows import Header
from solvcli.inputs.names import key
from solvcli.inputs.schema import Column, Kind, TableSpec
from solvcli.inputs.sheet import RawColumn, RawTable, Sheet, position
from solvcli.inputs.units import power_in_title
from solvcli.inputs.values.field import is_blank, listed, quoted
from solvcli.inputs.values.words import is_rate, known_word, parser

MOST_LOOKED_AT = 5_000  # rows of one kind that are judged one by one; more than that are data with faults
_NOTE = re.compile(
    r"(?i)(notes?|sources?|nb|prepared|checked|reviewed|generated|exported|page|end of)\b|[*#†(\[]|\W+$|.*[:.]$"
)
_NEARLY_A_NUMBER = re.compile(r"#\S.*|[^0-9]{0,8}[0-9][0-9,. ]*[^0-9]{0,8}")
_NOTHING = re.compile(r"(?i)(no|none|nil|nothing|not|intentionally|there (is|are))\b")
_REFERENCE = re.compile(r"\S*[0-9]\S*")
Mask = NDArray[np.bool_]


class Body:
    """Rows are addressed by their position in the sheet, and `kept` marks those that are data."""

    def __init__(
        self, sheet: Sheet, spec: TableSpec, header: Header, columns: dict[str, RawColumn], context: Context
    ) -> None:
        self.sheet, self.spec, self.header, self.columns, self.context = sheet, spec, header, columns, context
        by_position = [cells.filled() for cells in sheet.columns]
        self.filled = {name: by_position[position(column.letter)] for name, column in columns.items()}
        self.cells_in_row, self.used_in_row = _counted(by_position), _counted(self.filled.values())
        self.kept = self.cells_in_row > 0
        self.kept[: header.rows.stop] = False
        self._parsers = {name: parser(spec.column(name)) for name in columns if spec.column(name).kind is Kind.CHOICE}

    def table(self, rows: Mask | None = None) -> RawTable:
        positions = np.flatnonzero(self.kept if rows is None else rows)
        whole_run = len(positions) and positions[-1] - positions[0] + 1 == len(positions)
        taken = slice(int(positions[0]), int(positions[-1]) + 1) if whole_run else positions
        columns = {name: replace(column, cells=column.cells.take(taken)) for name, column in self.columns.items()}
        return RawTable(self.spec.name, self.sheet, self.sheet.row_numbers[taken], columns)

    def texts(self, row: int) -> dict[str, str]:
        return {name: column.cells.shown(row) for name, column in self.columns.items() if self.filled[name][row]}

    def word(self, name: str, text: str) -> str:
        """Our word for a cell of a column of choices, or nothing."""
        taught = self.context.map.words_for(self.spec.name, name)
        return known_word(text, self._parsers[name], taught) if name in self._parsers else ""

    def leave_out(self, rows: list[int], why: str, *, warning: bool = False) -> None:
        if rows:
            self.kept[rows] = False
            shown = [f"{self.sheet.row_numbers[row]} {quoted(self.label(row))}" for row in rows[:4]]
            more = f" and {len(rows) - 4:,} more" if len(rows) > 4 else ""
            message = f"Left out as {why}: row{'s' * (len(rows) > 1)} {listed(shown)}{more}."
            self.context.decide("rows", message, self.sheet.place(), warning=warning)

    def label(self, row: int) -> str:
        return next((text for cells in self.sheet.columns if (text := cells.shown(row))), "")

    def leave_out_repeated_headers(self) -> None:
        repeats: set[int] = set()
        headers = [self.sheet.top[row] for row in self.header.rows] or [list(self.sheet.header)]
        for texts in headers:
            at = next((at for at, text in enumerate(texts) if text and self.header.meanings[at]), None)
            if at is None:
                continue
            cells = self.sheet.columns[at].take(slice(self.header.rows.stop, None))
            if not cells.mentions(texts[at].encode()):
                continue
            for row in self.header.rows.stop + np.flatnonzero(cells.equal_to(texts[at]))[:MOST_LOOKED_AT]:
                if all(key(c.shown(row)) == key(text) for c, text in zip(self.sheet.columns, texts, strict=True)):
                    repeats.add(int(row))
        self.leave_out(sorted(repeats), "a repeated header")

    def leave_out_notes(self) -> list[int]:
        """Rows with no figure and no word of ours: alone on their line, or in a block beneath the table."""
        aside = np.flatnonzero(self.kept & (self.used_in_row == 0)).tolist()
        figures = any(is_rate(cells.shown(row)) for row in aside[:100] for cells in self.sheet.columns)
        self.leave_out(aside, "having nothing in the columns that are used", warning=figures)
        rows = np.flatnonzero(self.kept)
        notes = set(self._footer(rows))
        if len(self.columns) > 1:
            lone = np.flatnonzero(self.kept & (self.cells_in_row == 1))[:MOST_LOOKED_AT]
            notes.update(row for row in lone.tolist() if self._is_heading(row))
        possible = [row for row in sorted(notes) if self._may_be_data(row)]
        if len(notes) == len(rows):  # with no rows to head or explain, they are the rows
            notes.difference_update(possible)
        elif possible and int(rows[0]) not in notes:
            # Headings start above the first row, so these may be rows whose other cells were forgotten.
            doubtful = [row for row in possible if self.cells_in_row[row - 1] and self._names_a_row(row)]
            self.leave_out(doubtful, "a heading, since its other cells are empty", warning=True)
        self.leave_out([row for row in sorted(notes) if self.kept[row]], "headings or notes")
        for row in (row for row in (*sorted(notes), *aside[:100]) if power_in_title(self.label(row))):
            message = f"{quoted(self.label(row))} is not applied. If amounts are in that unit, put it in their headers."
            self.context.decide("unit", message, self.sheet.place(row), warning=True)
            break
        return sorted({*notes, *aside[:100]})

    def _may_be_data(self, row: int) -> bool:
        text = self.label(row)
        return not (_NOTE.match(text) or _NOTHING.match(text) or is_blank(text) or power_in_title(text))

    def _names_a_row(self, row: int) -> bool:
        names = self.texts(row) if self.cells_in_row[row] == 1 else ()
        return any(name == "name" or self.spec.column(name).required for name in names)

    def leave_out_rules(self) -> None:
        """Rows of nothing but dashes, as under a header or over a total."""
        possible, ruled = self.kept.copy(), []
        for name, column in self.columns.items():
            if column.cells.mentions(b"-", b"==", b"__"):
                ruled.append(column.cells)
            else:
                possible &= ~self.filled[name]
        rows = np.flatnonzero(possible & (self.used_in_row > 0))
        for cells in ruled:
            part = cells.take(rows)
            rows = rows[part.matching("^[-=_]+$") | ~part.filled()]
        self.kept[rows] = False

    def _footer(self, rows: NDArray[np.intp]) -> list[int]:
        footer: list[int] = []
        for count in range(1, min(len(rows), 200)):
            row = int(rows[-count])
            texts = self.texts(row)
            if any(self._is_datum(self.spec.column(name), text) for name, text in texts.items()):
                break
            after_gap = not self.cells_in_row[row - 1]
            prose = bool(_NOTE.match(self.label(row)))
            if not prose and (self._could_stand(texts) or len(texts) > 2):
                break
            if after_gap or prose:
                footer = rows[-count:].tolist()
        return footer

    def _is_datum(self, column: Column, text: str) -> bool:
        if column.kind.is_numeric:
            return is_rate(text) or bool(_NEARLY_A_NUMBER.fullmatch(text))
        if column.required and column.kind in (Kind.CURRENCY, Kind.RATING):
            return bool(known_word(text, parser(column), {}))
        return bool(self.word(column.name, text))

    def _could_stand(self, texts: dict[str, str]) -> bool:
        """Whether these cells are a whole row of a table that needs no more, as a cell's name may be."""
        needed = [column for column in self.spec.columns if column.required and column.default is None]
        fits = all(c.name in texts and (c.kind is Kind.TEXT or self._is_datum(c, texts[c.name])) for c in needed)
        return bool(needed) and fits and all(len(texts[column.name].split()) < 5 for column in needed)

    def _is_heading(self, row: int) -> bool:
        ((name, text),) = self.texts(row).items()
        column = self.spec.column(name)
        if self.word(name, text):  # a heading over its rows, or a holding with its value left out
            below = self.texts(row + 1) if row + 1 < len(self.kept) else {}
            above = self.texts(row - 1) if self.kept[row - 1] else {}
            under, over = (self.word(name, each.get(name, "")) == self.word(name, text) for each in (below, above))
            return len(below) > 1 and under and not over
        if _NOTE.match(text) and not self._is_datum(column, text):
            return True
        return not (self._is_datum(column, text) or self._could_stand({name: text}) or _REFERENCE.fullmatch(text))


def _counted(masks: Iterable[Mask]) -> NDArray[np.int16]:
    first, *others = masks
    count = first.astype(np.int16)
    for mask in others:
        count += mask
    return count
