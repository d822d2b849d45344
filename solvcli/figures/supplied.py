"""Figures computed elsewhere, which replace ours."""

from collections.abc import Iterable

from solvcli.figures.expr import Expr
from solvcli.figures.ids import slug
from solvcli.figures.rows import input_cell
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table
from solvcli.inputs.tables.common import SUPPLIED
from solvcli.problems import Problems, did_you_mean


class Supplied:
    """The rows of `supplied`, by the full id of the figure that each replaces."""

    def __init__(self, data: Dataset, problems: Problems) -> None:
        self.table: Table = data.tables.get("supplied") or Table.empty(SUPPLIED)
        self.rows: dict[str, int] = {}
        self._taken: set[str] = set()
        for row, (id, cell) in enumerate(zip(self.table["figure"], self.table["cell"], strict=True)):
            full_id = (f"cells.{slug(cell)}." if cell else "") + id.strip().lower()
            if self.rows.setdefault(full_id, row) != row:
                problems.add("E210", f"{id} is supplied twice. Keep one row.", self.table.place(row, "figure"))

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
        return [id for id in self.rows if id not in self._taken and any(id.startswith(f"{t}.") for t in self._taken)]

    def report_unknown(self, known: Iterable[str], problems: Problems) -> None:
        for id in sorted(self.rows.keys() - self._taken - set(self.superseded())):
            message = f'"{id}" is not a figure that this run can take from elsewhere.{did_you_mean(id, known)}'
            problems.add("E212", message, self.table.place(self.rows[id], "figure"))
