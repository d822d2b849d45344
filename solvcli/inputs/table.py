"""A typed table whose every row knows where it came from."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvcli.inputs.schema import Column, Kind, TableSpec
from solvcli.problems import Place, Problems

LISTED_ROWS = 5
FEW_WORDS = 100


@dataclass(frozen=True)
class Source:
    """One sheet or file that gave rows to a table."""

    file: str
    sheet: str = ""
    letters: Mapping[str, str] = field(default_factory=dict)  # our column name -> its letter there
    # By column, the row numbers of cells that the reader has refused already and left empty.
    faulty: Mapping[str, NDArray[np.integer]] = field(default_factory=dict, compare=False, repr=False)
    shared_ids: bool = False  # its ids name securities, which may be held more than once
    unused: tuple[str, ...] = ()  # headers that were not understood


def empty_value(column: Column) -> Any:
    """What stands in an empty cell of this column."""
    if column.default is not None:
        return float(column.default) if column.kind.is_numeric else column.default
    if column.kind.is_numeric:
        return np.nan
    return {Kind.FLAG: False, Kind.DATE: np.datetime64("NaT", "D")}.get(column.kind, "")


@dataclass(frozen=True, eq=False)
class Table:
    """`frame` holds only the columns that the user gave, under our names, with defaults in their empty cells.

    Numbers are float64 with NaN for empty, flags bool, dates datetime64, and the rest text or categories with ""
    for empty. Rows are addressed by position.
    """

    spec: TableSpec
    frame: pd.DataFrame
    sources: tuple[Source, ...]
    source_of_row: NDArray[np.integer]
    row_numbers: NDArray[np.integer]

    @classmethod
    def empty(cls, spec: TableSpec) -> "Table":
        return cls(spec, pd.DataFrame(), (), np.zeros(0, np.int32), np.zeros(0, np.int32))

    @property
    def name(self) -> str:
        return self.spec.name

    def __len__(self) -> int:
        return len(self.row_numbers)

    def has(self, column: str) -> bool:
        return column in self.frame.columns

    def __getitem__(self, name: str) -> NDArray[Any]:
        """A column as a read-only array, text as objects. A column that was not given is empty, or its default."""
        column = self.spec.column(name)
        if not self.has(name):
            fill = empty_value(column)
            return np.broadcast_to(np.array(fill, dtype=object if isinstance(fill, str) else None), len(self))
        if column.kind is Kind.DATE:
            return self.frame[name].to_numpy().astype("datetime64[D]")
        plain = column.kind.is_numeric or column.kind is Kind.FLAG
        return self.frame[name].to_numpy(dtype=None if plain else object)

    def given(self, name: str) -> NDArray[np.bool_]:
        """Which rows have a value in this column, a default included."""
        column = self.spec.column(name)
        if not self.has(name):
            return np.full(len(self), column.default is not None)
        if column.kind.is_numeric or column.kind in (Kind.DATE, Kind.FLAG):
            return self.frame[name].notna().to_numpy()
        return (self.frame[name] != "").to_numpy(dtype=bool)

    def is_in(self, name: str, *words: str) -> NDArray[np.bool_]:
        if not self.has(name):
            return np.full(len(self), empty_value(self.spec.column(name)) in words)
        values = self.frame[name].array
        if isinstance(values, pd.Categorical) and len(values.categories) <= FEW_WORDS:  # far quicker than isin
            return np.array([*(word in words for word in values.categories.tolist()), False])[values.codes]
        return np.asarray(values.isin(words), bool)

    def take(self, rows: NDArray[Any]) -> "Table":
        """The rows at these positions, or where this mask holds."""
        frame = self.frame.iloc[rows].reset_index(drop=True) if len(self.frame.columns) else self.frame
        return replace(self, frame=frame, source_of_row=self.source_of_row[rows], row_numbers=self.row_numbers[rows])

    def place(self, row: int, column: str = "") -> Place:
        source = self.sources[self.source_of_row[row]]
        return Place(source.file, source.sheet, int(self.row_numbers[row]), source.letters.get(column, ""))

    def report(
        self, problems: Problems, rows: NDArray[np.bool_], column: str, code: str, message: str | Callable[[int], str]
    ) -> None:
        """Report a fault of all these rows as one problem for each sheet. A callable message takes a row's position."""
        faulty = np.flatnonzero(rows)
        for source in np.unique(self.source_of_row[faulty]):
            found = faulty[self.source_of_row[faulty] == source]
            found = found[~np.isin(self.row_numbers[found], self.sources[source].faulty.get(column, ()))]
            if not len(found):
                continue
            first, *others = found[: LISTED_ROWS + 1].tolist()
            problems.add(
                code,
                message if isinstance(message, str) else message(first),
                self.place(first, column),
                more=len(found) - 1,
                also=(self.place(row, column) for row in others),
            )

    def require(self, problems: Problems, column: str, why: str, rows: NDArray[np.bool_] | bool = True) -> None:
        """Report empty cells in a column that the answer depends on. `why` ends the sentence "It is needed ..."."""
        headed = self.has(column) or any(column in source.letters for source in self.sources)
        state = "is empty" if headed else "is missing"
        message = f"{column} {state}. It is needed {why}."
        if not headed and (unused := [f'"{text}"' for source in self.sources for text in source.unused][:8]):
            message += f" If it is among {', '.join(unused)}, rename that column or name it in a --map file."
        self.report(problems, ~self.given(column) & rows, column, "E103", message)
