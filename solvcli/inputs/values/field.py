"""One column of one sheet while it is being read, and the reporting of its faults."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from solvcli.inputs.cells import NO_STORED_VALUE
from solvcli.inputs.context import Context
from solvcli.inputs.schema import Column
from solvcli.inputs.sheet import RawColumn, RawTable
from solvcli.inputs.table import LISTED_ROWS
from solvcli.problems import Place

T = TypeVar("T")
LISTED_WORDS = 10
BLANKS = ("", "-", "--", "–", "—", "n/a", "N/A", "N/a", "n.a.", "N.A.")  # empty in any column
_NO_VALUE = {*BLANKS, "na", "n.a", "none", "null", "not applicable", "---", "−", "<na>", "nat", "(blank)"}
ERROR_CELL = (
    r"^(#(N/A|NV|REF!|BEZUG!|VALUE!|WERT!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|FIELD!|BLOCKED!|CONNECT!|BUSY!"
    r"|UNKNOWN!|ERROR!?|GETTING_DATA|NO STORED VALUE!)( .*)?|#{3,}|Err:5\d\d)$"
)
_ERROR_CELL = re.compile(ERROR_CELL, re.IGNORECASE)


def is_blank(text: str) -> bool:
    """Whether this stands for no value, where free text is not expected."""
    return text.lower() in _NO_VALUE


def quoted(text: str) -> str:
    text = "".join(char if char.isprintable() else " " for char in text[:61])
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'


def listed(texts: Sequence[str], most: int = 8) -> str:
    return ", ".join(texts[:most]) + (f" and {len(texts) - most:,} more" if len(texts) > most else "")


class Unreadable(ValueError):
    """`why` ends a sentence that starts with the column and the cell's text. It may be worked out only if shown."""

    def __init__(self, code: str, why: str | Callable[[], str]) -> None:
        self.code, self.why = code, why


def refuse_error_cell(text: str) -> None:
    if text == NO_STORED_VALUE:
        raise Unreadable("E110", "is a formula with no stored value. Open the workbook, recalculate it and save it.")
    if text[:1] in ("#", "E") and _ERROR_CELL.match(text):
        raise Unreadable("E110", "is a spreadsheet error. Mend the formula, or type the value.")


@dataclass(eq=False)
class Field:
    column: Column
    raw: RawColumn
    table: RawTable
    context: Context
    faulty: NDArray[np.bool_] = field(init=False)

    def __post_init__(self) -> None:
        self.faulty = np.zeros(len(self.table.row_numbers), bool)

    def place(self, row: int | None = None) -> Place:
        if row is None and self.table.table == "entity":
            row = 0
        sheet, numbers = self.raw.elsewhere or (self.table.sheet, self.table.row_numbers)
        return Place(sheet.file, sheet.name, None if row is None else int(numbers[row]) or None, self.raw.letter)

    def decide(self, topic: str, message: str, *, warning: bool = False) -> None:
        self.context.decide(topic, f"{self.column.name}: {message}", self.place(), warning=warning)

    def fault(self, rows: NDArray[np.bool_], code: str, why: str) -> None:
        """Report these cells as one problem, quoting the first."""
        found = np.flatnonzero(rows & ~self.faulty)
        if len(found):
            self.faulty[found] = True
            text = self.raw.cells.shown(found[0])
            what = self.column.name if text in ("", NO_STORED_VALUE) else f"{self.column.name} {quoted(text)}"
            also = [self.place(row) for row in found[1 : LISTED_ROWS + 1]]
            self.context.problems.add(code, f"{what} {why}", self.place(found[0]), more=len(found) - 1, also=also)

    def parse_each(
        self, texts: Sequence[str], codes: NDArray[np.integer], parse: Callable[[str], T], empty: T
    ) -> list[T]:
        """Parse each different text once. Faults for one reason are one problem; unknown words are one each."""
        values: list[T] = []
        groups: dict[tuple[str, object], tuple[Unreadable, list[int]]] = {}
        for index, text in enumerate(texts):
            try:
                refuse_error_cell(text)
                values.append(parse(text) if text else empty)
            except Unreadable as error:
                values.append(empty)
                reason = error.why if isinstance(error.why, str) else index if len(groups) < LISTED_WORDS else None
                groups.setdefault((error.code, reason), (error, []))[1].append(index)
        for first, indexes in groups.values():
            why = first.why if isinstance(first.why, str) else first.why()
            self.fault(np.isin(codes, indexes), first.code, why)
        return values
