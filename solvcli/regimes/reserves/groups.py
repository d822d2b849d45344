"""The homogeneous risk groups and their hierarchy, sections 3.19.1 and 3.19.7."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from solvcli.figures.expr import Expr
from solvcli.figures.ids import slug
from solvcli.figures.rows import input_cell
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table
from solvcli.problems import Problems
from solvcli.regimes.reserves.tables import CLOSED_FUND
from solvcli.valuation.columns import Mask


@dataclass(eq=False)
class Group:
    """Products are known by their rows in `products`. Those without policies are left out."""

    table: Table
    row: int
    name: str
    own_products: list[int]
    products: list[int] = field(default_factory=list)  # its own, and those of every group beneath it
    children: list[Group] = field(default_factory=list)
    ancestors: list[Group] = field(default_factory=list)  # from its parent up

    @property
    def id(self) -> str:
        return f"groups.{slug(self.name)}"

    @property
    def driver(self) -> str:
        return str(self.table["driver"][self.row])

    @property
    def has_closed_fund(self) -> bool:
        return any(self.has(column) for column in CLOSED_FUND)

    @property
    def has_running_expenses(self) -> bool:
        return any(self.table[column][self.row] > 0 for column in ("expenses", "remaining_overheads"))

    def has(self, column: str) -> bool:
        return bool(self.table.given(column)[self.row])

    def cell(self, column: str) -> Expr:
        return input_cell(self.table, self.row, column, column.replace("_", " "))


def risk_groups(data: Dataset, in_use: Mask, problems: Problems) -> list[Group]:
    """In the user's order. A cycle of parents is reported, and its groups are then left without parents."""
    table, membership = data["risk_groups"], data["products"]["risk_group"]
    groups = [
        Group(table, row, name, np.flatnonzero((membership == name) & in_use).tolist())
        for row, name in enumerate(table["risk_group"])
    ]
    named = {group.name: group for group in groups if group.name}
    parents = {group: named.get(table["parent"][group.row]) for group in groups}
    for group in groups:
        chain = [group]
        while (parent := parents[chain[-1]]) is not None and parent not in chain:
            chain.append(parent)
        if parent is None:
            group.ancestors = chain[1:]
        elif parent is group and group.row == min(member.row for member in chain):
            circle = " > ".join(member.name for member in (*chain, group))
            message = f"The parents form a cycle: {circle}. Leave parent empty for the group at the top."
            problems.add("E601", message, table.place(group.row, "parent"))
    for group in groups:
        if group.ancestors:
            group.ancestors[0].children.append(group)
        for holder in (group, *group.ancestors):
            holder.products += group.own_products
    return groups


def lowest_first(groups: list[Group]) -> list[Group]:
    """Each group before its parent."""
    return sorted(groups, key=lambda group: -len(group.ancestors))
