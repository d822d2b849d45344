"""What tables and columns exist. One schema drives reading, validation, `init` and the column reference."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Enum


class Kind(Enum):
    TEXT = "text"
    AMOUNT = "amount"  # money: a header in thousands scales it
    NUMBER = "number"
    INTEGER = "whole number"
    RATE = "rate"  # a fraction, or written with a percent sign
    RATE_OR_NAME = "rate or name"  # held as text: a table's name, or the repr of a flat rate
    DATE = "date"
    FLAG = "yes or no"
    CHOICE = "choice"
    CURRENCY = "currency"
    RATING = "rating"  # S&P, Fitch or Moody's, held as the bare symbol; unrated is empty
    AM_BEST = "AM Best rating"

    @property
    def is_numeric(self) -> bool:
        return self in (Kind.AMOUNT, Kind.NUMBER, Kind.INTEGER, Kind.RATE)


@dataclass(frozen=True)
class Column:
    """A column of a table, or an item of `entity`."""

    name: str
    kind: Kind
    help: str
    required: bool = False  # the column must be there, with no empty cell
    default: float | str | bool | None = None  # fills empty cells; a flag's is otherwise no
    aliases: tuple[str, ...] = ()
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # our word -> its usual other names
    minimum: float | None = None
    maximum: float | None = None  # a rate without a percent sign is also refused above 1, unless this allows it
    unique: bool = False
    refers_to: tuple[str, str] | None = None  # the table and column in which each value must exist
    named_numbers: Mapping[str, str] = field(default_factory=dict)  # a word -> the number that it means
    explained: Mapping[str, str] = field(default_factory=dict)  # a choice -> what it covers, where its name may mislead


@dataclass(frozen=True)
class TableSpec:
    name: str
    help: str
    columns: tuple[Column, ...]
    required: bool = False
    aliases: tuple[str, ...] = ()
    copied: bool = True  # whether the return holds a copy of it

    def column(self, name: str) -> Column:
        for column in self.columns:
            if column.name == name:
                return column
        raise KeyError(f"{self.name} has no column {name}")

    def plus(self, *columns: Column) -> "TableSpec":
        """This table with further columns. One with a name that is already there replaces it."""
        merged = {column.name: column for column in (*self.columns, *columns)}
        return replace(self, columns=tuple(merged.values()))


@dataclass(frozen=True)
class Schema:
    """What one command reads: its `entity` items and its other tables."""

    items: tuple[Column, ...]
    tables: tuple[TableSpec, ...]

    def table(self, name: str) -> TableSpec:
        return {table.name: table for table in self.tables}[name]

    def item(self, name: str) -> Column:
        return {item.name: item for item in self.items}[name]

    def merged(self, other: "Schema") -> "Schema":
        """Everything that either reads. Where both define a column or an item, this one's stands."""
        tables = {table.name: table for table in self.tables}
        for theirs in other.tables:
            ours = tables.get(theirs.name, theirs)
            names = {column.name for column in ours.columns}
            tables[theirs.name] = ours.plus(*(column for column in theirs.columns if column.name not in names))
        names = {item.name for item in self.items}
        return Schema((*self.items, *(item for item in other.items if item.name not in names)), tuple(tables.values()))


def words(*names: str) -> dict[str, tuple[str, ...]]:
    """Choices that have no other names."""
    return dict.fromkeys(names, ())
