"""A sheet as it stands in a file, and a table cut from it whose cells are still to be read."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvcli.inputs.cells import Cells, number_text
from solvcli.inputs.units import Unit
from solvcli.problems import Place

TOP_ROWS = 60  # a header is looked for in this many rows

Merged = tuple[tuple[int, int], tuple[int, int]]  # first and last (row number, column position)


def letter(position: int) -> str:
    """Excel's name for the column at this position, where A is 0."""
    return (letter(position // 26 - 1) if position >= 26 else "") + chr(ord("A") + position % 26)


def position(letters: str) -> int:
    return sum((ord(char) - ord("A") + 1) * 26**power for power, char in enumerate(reversed(letters))) - 1


@dataclass(frozen=True, eq=False)
class Sheet:
    """`columns[0]` is column A. Rows are addressed by position, and `row_numbers` are those that the user sees."""

    file: str
    name: str  # empty for a file that is one table
    columns: Sequence[Cells]
    row_numbers: NDArray[np.integer]
    title: str = ""  # the sheet's name, or the file's without its extension
    delimiter: str = ""
    encoding: str = ""
    widths: NDArray[np.integer] | None = None  # how many fields each row of a text file had
    ends_mid_line: bool = False
    headed: bool = False  # `header` stands apart from the cells, as in Parquet
    header: Sequence[str] = ()
    epoch_1904: bool = False
    hidden: bool = False
    hidden_rows: Sequence[int] = ()
    merged: Sequence[Merged] = ()
    scaled_rows: Callable[[int], Sequence[int]] | None = None  # a column's rows shown as per cent or in thousands

    @classmethod
    def of_rows(
        cls, file: str, name: str, rows: Sequence[Sequence[Any]], row_numbers: Iterable[int] | None = None, **more: Any
    ) -> "Sheet":
        numbers = np.arange(1, len(rows) + 1) if row_numbers is None else np.fromiter(row_numbers, np.int32)
        columns = [Cells.of(values) for values in zip_longest(*rows, fillvalue="")]
        return cls(file, name, columns, numbers.astype(np.int32), **more)

    def __len__(self) -> int:
        return len(self.row_numbers)

    def rows(self, start: int = 0, stop: int | None = None) -> list[tuple[str | float, ...]]:
        """Rows by position, all of one width. A cell is a float or trimmed text, "" if empty."""
        return list(zip(*(column.take(slice(start, stop)).to_list() for column in self.columns), strict=True))

    @cached_property
    def top(self) -> list[list[str]]:
        """The first rows, as text."""
        return [[v if isinstance(v, str) else number_text(v) for v in row] for row in self.rows(0, TOP_ROWS)]

    @property
    def is_empty(self) -> bool:
        return not any(map(any, self.top)) and not any(cells.filled().any() for cells in self.columns)

    def place(self, row: int | None = None, column: int | None = None) -> Place:
        number = None if row is None else int(self.row_numbers[row])
        return Place(self.file, self.name, number, "" if column is None else letter(column))


@dataclass(frozen=True, eq=False)
class RawColumn:
    cells: Cells
    letter: str = ""
    header: str = ""
    unit: Unit = Unit()
    elsewhere: tuple[Sheet, NDArray[np.integer]] | None = None  # the sheet and rows of a column joined from another

    def holding(self, values: Sequence[Any] | NDArray[Any]) -> "RawColumn":
        """This column's place, with other cells."""
        return replace(self, cells=Cells.of(values))


@dataclass(eq=False)
class RawTable:
    """Rows for one of the schema's tables. `columns` are under our names; any that the schema lacks are dropped."""

    table: str
    sheet: Sheet
    row_numbers: NDArray[np.integer]
    columns: dict[str, RawColumn] = field(default_factory=dict)
    header_row: int | None = None
    shared_ids: bool = False  # its ids name securities, which may be held more than once
    unused: tuple[str, ...] = ()  # headers that were not understood

    def add(self, name: str, values: Sequence[Any] | NDArray[Any] | Cells, letter: str = "") -> "RawTable":
        """Add a column of text, floats or dates, which will be read and checked like any other."""
        self.columns[name] = RawColumn(values if isinstance(values, Cells) else Cells.of(values), letter)
        return self

    @property
    def place(self) -> Place:
        return Place(self.sheet.file, self.sheet.name)
