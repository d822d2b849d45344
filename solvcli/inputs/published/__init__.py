"""Layouts that others publish. Each is offered a file or a sheet before names and headers are matched.

To add one, write a module with a `Recogniser` and list it in `registry.py`.

- `matches(source, context)` says cheaply whether this is the layout. The entity is not yet known. A recogniser of
  files gets a `Document` (`path`, `name`, `suffix`, `head`, `text()`, `sheet_names`, `sheet(name)`), of any extension,
  and claims all of it. A recogniser of sheets gets each `Sheet` (`title`, `top`, `rows()`, `columns`, `row_numbers`)
  of the other files; for Parquet and DataFrames its header stands apart, in `header`.
- `read(source, context)` runs once `context.entity` is known, and yields a `RawTable` for each run of rows whose
  columns have the same letters, as in
  `RawTable("curves", sheet, rows).add("term", terms, "B").add("rate", rates, "C")`.
  `rows` are the row numbers that the user sees. Values may be text or floats, and are then read and checked like any
  others. A file with no sheets can make one with `Sheet.of_rows(document.name, "", rows, row_numbers)`.
- `layout.cut.cut_table(sheet, spec, context)` gives the `RawTable` of an ordinary sheet with a header row, through
  aliases and --map. `context.map` and `context.options` hold what the user said.
- Say what was understood with `context.decide`. Add faults to `context.problems`, or raise `Refused`.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

from solvcli.inputs.context import Context
from solvcli.inputs.sheet import RawTable

S = TypeVar("S")


@dataclass(frozen=True)
class Recogniser(Generic[S]):
    name: str  # ends the sentence "Read as ..."
    tables: tuple[str, ...]  # it is offered nothing unless the command reads one of these
    matches: Callable[[S, Context], bool]
    read: Callable[[S, Context], Iterable[RawTable]]
    turn: int = 0  # one with a later turn finds the earlier tables in `context.raws`
