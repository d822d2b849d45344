"""What the Rules measure: a stand-alone insurer, or a cell or core as if it were one (paras 45, 54)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr
from solvcli.figures.ids import slug
from solvcli.figures.rows import input_cell
from solvcli.inputs.table import Table

SPECIAL_PURPOSE = 6
COLUMN_OF_CATEGORY = {1: "insurer", 2: "reinsurer", 3: "insurer", 4: "reinsurer", 5: "captive", 6: "captive"}
BUSINESS_OF_CATEGORY = {1: "life", 2: "life", 3: "general", 4: "general"}


@dataclass(frozen=True)
class Insurer:
    calc: Calculation
    category: int  # 0 where it is missing, which validation refuses
    business: str
    cell: str = ""
    row: int | None = None  # in `cells`
    is_core: bool = False

    @property
    def has_requirements(self) -> bool:
        return self.category != SPECIAL_PURPOSE

    @property
    def businesses(self) -> tuple[str, ...]:
        return ("general", "life") if self.business == "composite" else (self.business,)

    def setting(self, name: str) -> Expr:
        """An adjustment or a flag: from its row of `cells`, or for a stand-alone insurer from `entity`."""
        if self.row is None:
            return self.calc.item(name)
        return input_cell(self.calc.data["cells"], self.row, name, f"{name} of {self.cell}")

    def owns(self, table: Table, business: str = "") -> NDArray[np.bool_]:
        """Its rows of a table; for a composite's assets and liabilities, those of one side."""
        rows = np.ones(len(table), bool) if self.row is None else table.is_in("cell", self.cell)
        return rows & table.is_in("business", business) if business and self.business == "composite" else rows

    def calc_for(self, business: str) -> Calculation:
        composite = self.business == "composite"
        return self.calc.within(business, f"{business.capitalize()} business") if composite else self.calc


def insurers_in(calc: Calculation) -> list[Insurer]:
    """The one insurer, or the core and cells in the order of their table."""
    entity, cells = calc.data.entity, calc.data["cells"]
    if not len(cells):
        return [Insurer(calc, *_kind(entity["category"], entity["business"]))]
    rows = zip(cells["cell"], cells["category"], cells["business"], cells["kind"], strict=True)
    return [
        Insurer(calc.within(f"cells.{slug(name)}", name), *_kind(category, business), name, row, kind == "core")
        for row, (name, category, business, kind) in enumerate(rows)
    ]


def _kind(category: Any, business: str | None) -> tuple[int, str]:
    number = int(category) if category in COLUMN_OF_CATEGORY else 0
    return number, business or BUSINESS_OF_CATEGORY.get(number, "general")
