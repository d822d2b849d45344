"""Rectangles of cells. Rows and columns count from 1."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from openpyxl.utils import column_index_from_string, get_column_letter

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384
_CORNER = r"\$?([A-Za-z]{1,3})\$?([1-9][0-9]{0,6})"
_AREA = re.compile(f"{_CORNER}(?::{_CORNER})?")

Spot = tuple[int, int]  # row, column


def address(spot: Spot) -> str:
    return f"{get_column_letter(spot[1])}{spot[0]}"


@dataclass(frozen=True)
class Area:
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def parse(cls, text: str) -> "Area | None":
        """B2 or B2:D9, with or without dollars. Nothing where the text is not within a sheet."""
        if not (found := _AREA.fullmatch(text.strip())):
            return None
        top, bottom = sorted(int(row) for row in (found[2], found[4] or found[2]))
        left, right = sorted(column_index_from_string(letters) for letters in (found[1], found[3] or found[1]))
        return cls(top, left, bottom, right) if bottom <= LAST_ROW and right <= LAST_COLUMN else None

    @property
    def first(self) -> Spot:
        return self.top, self.left

    @property
    def size(self) -> int:
        return (self.bottom - self.top + 1) * (self.right - self.left + 1)

    def spots(self) -> Iterator[Spot]:
        return (
            (row, column) for row in range(self.top, self.bottom + 1) for column in range(self.left, self.right + 1)
        )

    def holds(self, spot: Spot) -> bool:
        return self.top <= spot[0] <= self.bottom and self.left <= spot[1] <= self.right

    def __str__(self) -> str:
        return address(self.first) + (f":{address((self.bottom, self.right))}" if self.size > 1 else "")
