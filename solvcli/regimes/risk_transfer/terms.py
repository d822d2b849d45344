"""One treaty's terms, as formulas over its input cells."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from solvcli.figures.expr import Const, Expr
from solvcli.figures.rows import input_cell
from solvcli.inputs.names import name_key
from solvcli.inputs.schema import Kind
from solvcli.inputs.table import Table
from solvcli.inputs.tables.treaties import TREATIES
from solvcli.regimes.risk_transfer.timing import Pattern

EXCESS_OF_LOSS, QUOTA_SHARE, STOP_LOSS = "excess_of_loss", "quota_share", "stop_loss"
LAYERS = (EXCESS_OF_LOSS, STOP_LOSS)
SLIDE = ("slide_max_commission", "slide_min_commission", "slide_from", "slide_to")
SWING = ("swing_loading", "swing_min_premium", "swing_max_premium", "swing_basic_premium")

ONLY_FOR = {
    **dict.fromkeys(("attachment", "limit", "aggregate_deductible", *SWING), LAYERS),
    **dict.fromkeys(("reinstatements", "reinstatement_rate"), (EXCESS_OF_LOSS,)),
    **dict.fromkeys(("attachment_ratio", "limit_ratio"), (STOP_LOSS,)),
    **dict.fromkeys(("corridor_from", "corridor_to", "loss_ratio_cap", *SLIDE), (QUOTA_SHARE,)),
}
"""Terms that belong to some types only. Under another type a nil means empty, and anything else is refused."""


@dataclass(frozen=True)
class Terms:
    """`terms["limit"]` is a term's cell. One that is absent is the constant nil, which drops out of a formula."""

    table: Table
    row: int
    type: str
    years: int
    cells: Mapping[str, Expr]
    patterns: Mapping[str, Pattern]  # by the column that names it
    name: str
    price: float = 1.0  # multiplies every premium, in the search for the break-even
    is_trial: bool = False  # of that search, whose workings are never shown

    def __getitem__(self, name: str) -> Expr:
        return self.cells.get(name, Const(0))

    def has(self, name: str) -> bool:
        return name in self.cells

    def uses(self, *names: str) -> bool:
        """Whether any of these terms is given and is not nil or no."""
        return any(self[name].value for name in names)

    def text(self, name: str) -> str:
        return str(self.table[name][self.row])

    @property
    def rate(self) -> Expr:
        return self["discount_rate"]

    def discount(self, time: Expr) -> Expr:
        """The value at inception of 1 paid at a time."""
        is_now = isinstance(time, Const) and time.value == 0
        return Const(1) if is_now or not self.has("discount_rate") else (1 + self.rate) ** -time

    def at_rate(self, rate: float) -> Terms:
        return replace(self, cells={**self.cells, "discount_rate": Const(rate)}, is_trial=True)

    def at_price(self, price: float) -> Terms:
        return replace(self, price=price, is_trial=True)


def terms_of(table: Table, row: int, patterns: Table, type: str, years: int) -> Terms:
    cells = {
        column.name: input_cell(table, row, column.name)
        for column in TREATIES.columns
        if (column.kind.is_numeric or column.kind is Kind.FLAG)
        and table.given(column.name)[row]
        and type in ONLY_FOR.get(column.name, (type,))
    }
    for group in (SLIDE, SWING, *([] if type == STOP_LOSS else [("subject_premium",)])):  # a row of noughts is no term
        if not any(cells[name].value for name in group if name in cells):
            cells = {name: cell for name, cell in cells.items() if name not in group}
    keys = np.array([name_key(name) for name in patterns["pattern"]], dtype=object)
    named = {
        column: Pattern.of(patterns, positions)
        for column in ("pattern", "premium_pattern")
        if table[column][row] and len(positions := np.flatnonzero(keys == name_key(table[column][row])))
    }
    return Terms(table, row, type, years, cells, named, str(table["treaty"][row]))
