"""Figures computed elsewhere, which replace ours."""

from collections.abc import Collection, Iterable

from solvcli.figures.expr import Expr
from solvcli.figures.ids import slug
from solvcli.figures.rows import input_cell
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table
from solvcli.inputs.tables.common import SUPPLIED
from solvcli.problems import Problems, did_you_mean


def _is_within(id: str, heads: Iterable[str]) -> bool:
    return any(id == head or id.startswith(f"{head}.") for head in heads)


class Supplied:
    """The rows of `supplied`, by the full id of the figure that each replaces.

    A row whose column `regime` names another command is left out, unless that regime joins this run as a companion.
    """

    def __init__(self, data: Dataset, problems: Problems, regime: str = "") -> None:
        self.table: Table = data.tables.get("supplied") or Table.empty(SUPPLIED)
        self.rows: dict[str, int] = {}
        self._taken: set[str] = set()
        self._needless: set[str] = set()
        self._problems, self._regime = problems, regime
        for row, its in enumerate(self.table["regime"]):
            if its in ("", regime):
                self._add(self._id(row), row)

    def _id(self, row: int) -> str:
        cell = self.table["cell"][row]
        return (f"cells.{slug(cell)}." if cell else "") + str(self.table["figure"][row]).strip().lower()

    def _add(self, id: str, row: int) -> None:
        if self.rows.setdefault(id, row) != row:
            message = f"{self.table['figure'][row]} is supplied twice. Keep one row."
            self._problems.add("E210", message, self.table.place(row, "figure"))

    def rename(self, id: str, to: str) -> None:
        self._add(to, self.rows.pop(id))

    def share_with(self, regime: str, prefix: str, its_own: Collection[str], in_common: Collection[str]) -> None:
        """Hand a companion its rows, which need no prefix: those marked as its, and those that only it can mean.

        `its_own` and `in_common` are the first parts of ids. A row that either regime could mean must say which.
        """
        for id, row in list(self.rows.items()):
            head, is_marked = id.partition(".")[0], self.table["regime"][row] != ""
            if head in its_own and not is_marked:
                self.rename(id, prefix + id)
            elif head in in_common and not is_marked:
                message = f"Both regimes have a figure {id}. Write {regime} or {self._regime} in the column regime."
                self._problems.add("E216", message, self.table.place(row, "figure"))
        for row, its in enumerate(self.table["regime"]):
            if its == regime:
                self._add(prefix + self._id(row).removeprefix(prefix), row)

    def pass_over(self, *heads: str) -> None:
        """Drop the rows at or below these ids, which are for a part of the return that this run does not make."""
        self.rows = {id: row for id, row in self.rows.items() if not _is_within(id, heads)}

    def supersede(self, *heads: str) -> None:
        """Say that a supplied figure rests on those at or below these ids, although their ids do not show it."""
        self._needless.update(heads)

    def __contains__(self, id: str) -> bool:
        return id.lower() in self.rows

    def take(self, id: str, signed: bool, problems: Problems) -> tuple[Expr, str]:
        """A supplied figure's cell, and its stated source."""
        row = self.rows[id.lower()]
        self._taken.add(id.lower())
        cell = input_cell(self.table, row, "value", f"supplied {id}")
        if cell.value < 0 and not signed:
            problems.add("E211", f"{id} cannot be negative.", self.table.place(row, "value"))
        return cell, self.table["source"][row] or "source not stated"

    def superseded(self) -> list[str]:
        """Rows that were not needed, because a figure above them is supplied too."""
        return [id for id in self.rows if id not in self._taken and _is_within(id, self._taken | self._needless)]

    def report_unknown(self, known: Iterable[str], problems: Problems) -> None:
        for id in sorted(self.rows.keys() - self._taken - set(self.superseded())):
            message = f'"{id}" is not a figure that this run can take from elsewhere.{did_you_mean(id, known)}'
            message += " If it is for another command, name that in the column regime."
            problems.add("E212", message, self.table.place(self.rows[id], "figure"))
