"""The valuation bases: which cell of `bases` gives each rate, for each scenario and product."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr
from solvcli.figures.ids import report_clashes, slug
from solvcli.figures.rows import input_cell
from solvcli.problems import Place
from solvcli.regimes.reserves.groups import Group

CENTRAL = "central"
MARKET_MOVES = ("equity_shock", "property_shock", "yield_shift")
WHEN_ABSENT: dict[str, float | str] = {
    "interest": np.nan,
    "unit_growth": np.nan,
    "growth_basis": "gross",
    "tax_rate": 0,
    "lapse_factor": 1,
    "fund_shock": np.nan,
    **dict.fromkeys(MARKET_MOVES, 0),
}


@dataclass(frozen=True, eq=False)
class Basis:
    """The central basis, or one resilience scenario."""

    calc: Calculation
    name: str
    rows: dict[str, int]  # by product; "" is the row for all of them
    central: Basis | None = None

    @property
    def id(self) -> str:
        return slug(self.name)

    def rate(self, column: str, product: str = "") -> Expr:
        """From the product's row, else the row for all products, else the central basis."""
        table = self.calc.data["bases"]
        for row in (self.rows.get(product), self.rows.get("")):
            if row is not None and table.given(column)[row]:
                return input_cell(table, row, column, column.replace("_", " "))
        if self.central and column != "fund_shock":
            return self.central.rate(column, product) + (self.rate("yield_shift") if column == "interest" else 0)
        if column == "expense_inflation":
            return self.calc.item(column) if self.calc.data.entity.has(column) else Const(0)
        return Const(WHEN_ABSENT[column])

    def group_rate(self, column: str, group: Group) -> Expr:
        """The rate that all the group's products share, else that of the row for all products."""
        names = self.calc.data["products"]["product"][group.products]
        rates = [self.rate(column, name) for name in names]
        return rates[0] if len({rate.value for rate in rates}) == 1 else self.rate(column)

    def place(self, column: str, product: str = "") -> Place:
        table = self.calc.data["bases"]
        return table.place(self.rows.get(product, self.rows.get("", min(self.rows.values(), default=0))), column)


def read_bases(calc: Calculation) -> tuple[Basis, list[Basis]]:
    """The central basis and the resilience scenarios. Faults are added to the problems."""
    table, problems = calc.data["bases"], calc.problems
    rows: dict[str, dict[str, int]] = {CENTRAL: {}}
    is_central = np.array([name.lower() == CENTRAL for name in table["basis"]], bool)
    for row, (name, product) in enumerate(zip(table["basis"], table["product"], strict=True)):
        if name and rows.setdefault(CENTRAL if is_central[row] else name, {}).setdefault(product, row) != row:
            message = f"An earlier row gives the basis {name} for {product or 'all products'}. Keep one of them."
            problems.add("E602", message, table.place(row, "basis"))
    if len(table) and not rows[CENTRAL]:
        message = "No basis is called central. Give that name to the basis on which the reserves are held."
        problems.add("E603", message, table.place(0, "basis"))
    report_clashes(table, "basis", problems)
    for column in ("fund_shock", *MARKET_MOVES):
        moves = table.given(column) & (table[column] != 0)
        message = f"The central basis has no {column}. Put it in a row for a resilience scenario."
        table.report(problems, moves & is_central, column, "E604", message)
    for column in MARKET_MOVES:
        _report_product_moves(calc, column, rows)
    central = Basis(calc, CENTRAL, rows.pop(CENTRAL))
    return central, [Basis(calc, name, own, central) for name, own in rows.items()]


def _report_product_moves(calc: Calculation, column: str, rows: dict[str, dict[str, int]]) -> None:
    """Markets move alike for every product, so a product's row may only repeat its scenario's move."""
    table = calc.data["bases"]
    moves = table[column]
    for own in rows.values():
        common = np.nan_to_num(moves[own[""]]) if "" in own else 0
        for row in own.values():
            if table.given(column)[row] and moves[row] != common:
                message = f"{column} moves the assets of all products. Give it in the scenario's row without a product."
                calc.problems.add("E604", message, table.place(row, column))
