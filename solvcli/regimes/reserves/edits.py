"""A check that holds in every run, and fails in the workbook after an edit that its formulas follow only in part."""

from collections.abc import Iterable

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.checks import FOLLOWS_EDITS
from solvcli.figures.expr import Const, Expr, Unit
from solvcli.figures.functions import any_of, given_or, not_, total, when
from solvcli.figures.rows import Rows
from solvcli.regimes.reserves.office import Office
from solvcli.regimes.reserves.tables import CLOSED_FUND

TOLERANCE = 1e-9
EMPTY = -999  # in place of an empty cell, so that filling one in counts as an edit
PROJECTED = {  # the columns that formulas use, and that the projection has used too
    "bases": ("interest", "expense_inflation", "tax_rate", "yield_shift"),
    "risk_groups": ("expenses", *CLOSED_FUND, "transition_months"),
    "products": ("type",),
}
REPRICED = ("class", "value", "nominal", "coupon")


def check_edits(calc: Calculation, office: Office) -> None:
    sheet = calc.titled("Edits that need a new run")
    counts = [
        _edited(Rows.of(calc.data[name], calc.titled(f"Edits to {name}"), sheet=sheet), columns)
        for name, columns in PROJECTED.items()
    ]
    if calc.data.has("assets") and (office.scenarios or "interest.maximum" in calc):
        counts.append(_edited(office.sheet.assets.rows(calc.titled("Edits to assets"), sheet=sheet), REPRICED))
    if calc.data.entity.has("expense_inflation"):
        inflation = calc.item("expense_inflation")
        counts.append(when(abs(inflation - inflation.value) > TOLERANCE, 1))
    calc.expect(FOLLOWS_EDITS, "No edit to the workbook needs a new run", total(counts) < 1)


def _edited(rows: Rows, columns: Iterable[str]) -> Expr:
    """How many of the rows differ from what the run read."""

    def differs(name: str) -> Expr:
        label, now = f"{name} at the run", rows[name]
        if np.asarray(now.value).dtype == object:
            return not_(now.equals(rows.modelled(label, now.value, "the run", Unit.TEXT)))
        now = given_or(now, EMPTY)
        return abs(now - rows.modelled(label, now.value, "the run", Unit.NUMBER)) > TOLERANCE * (1 + abs(now))

    signs = [differs(name) for name in columns if not isinstance(rows[name], Const)]
    return rows.sum(rows.step("Needs a new run", when(any_of(*signs), 1), Unit.NUMBER))
