"""Everything that was read for one run."""

from collections.abc import Mapping, Set
from dataclasses import dataclass, field
from typing import Any

from solvcli.inputs.options import ReadOptions
from solvcli.inputs.schema import Kind, Schema
from solvcli.inputs.table import Table
from solvcli.problems import NOWHERE, Place, Problems


@dataclass(frozen=True)
class Entity:
    """The `entity` table. Values are float, bool, str or datetime.date, by the kind of their item."""

    schema: Schema
    values: Mapping[str, Any]  # only those that were given
    places: Mapping[str, Place]
    overrides: Mapping[str, str] = field(default_factory=dict)  # from --set, as typed
    faulty: Set[str] = frozenset()  # items that the reader has refused already
    consulted: set[str] = field(default_factory=set, compare=False)  # so that a return lists the defaults it applied

    def has(self, item: str) -> bool:
        return item in self.values

    def __getitem__(self, item: str) -> Any:
        """The value given, else the item's default, else no for a flag, else None."""
        spec = self.schema.item(item)
        self.consulted.add(item)
        default = False if spec.kind is Kind.FLAG and spec.default is None else spec.default
        return self.values.get(item, default)

    def place(self, item: str) -> Place:
        """The item's cell; for an absent item, the table."""
        if item in self.places:
            return self.places[item]
        table = next(iter(self.places.values()), NOWHERE)
        return Place(table.file, table.sheet)

    def require(self, problems: Problems, item: str, why: str) -> None:
        if self[item] is None and item not in self.faulty:
            problems.add("E103", f"The entity item {item} is missing. It is needed {why}.", self.place(item))


@dataclass(frozen=True)
class InputFile:
    name: str  # as places name it
    path: str  # as the user gave it, with forward slashes; empty for a DataFrame
    sha256: str


@dataclass(frozen=True)
class Decision:
    """One thing that the reader settled: how it took a sheet, header, unit or word, or why it left a row out."""

    topic: str
    message: str
    place: Place = NOWHERE
    warning: bool = False  # the answer may be wrong unless the user looks


@dataclass(frozen=True)
class Unrecognised:
    """Something of the user's that a --map file could explain."""

    kind: str  # sheet, column or word
    text: str
    table: str = ""
    column: str = ""
    guess: str = ""


@dataclass(frozen=True)
class Dataset:
    schema: Schema
    entity: Entity
    tables: Mapping[str, Table]  # only those that were given
    files: tuple[InputFile, ...] = ()
    decisions: tuple[Decision, ...] = ()
    unrecognised: tuple[Unrecognised, ...] = ()
    options: ReadOptions = ReadOptions()  # with which it was read
    returns: frozenset[str] = frozenset()  # the names of the files that are returns of ours

    def has(self, table: str) -> bool:
        """Whether the table was given with at least one row."""
        return table in self.tables and len(self.tables[table]) > 0

    def __getitem__(self, table: str) -> Table:
        """A table of the schema; one that was not given has no rows."""
        return self.tables[table] if table in self.tables else Table.empty(self.schema.table(table))
