"""The edits to the workbook that its formulas cannot follow."""

from collections.abc import Iterable

from solvcli.figures.calculation import Calculation
from solvcli.figures.edits import SHEET, expect_no_edits, rows_edited, value_edited
from solvcli.figures.expr import Expr
from solvcli.figures.rows import Rows
from solvcli.regimes.reserves.office import Office
from solvcli.regimes.reserves.tables import CLOSED_FUND

PROJECTED = {  # the columns that formulas use, and that the projection has used too
    "bases": ("interest", "expense_inflation", "tax_rate", "yield_shift"),
    "risk_groups": ("expenses", *CLOSED_FUND, "transition_months"),
    "products": ("type",),
}
REPRICED = ("class", "value", "nominal", "coupon")


def check_edits(calc: Calculation, office: Office) -> None:
    sheet = calc.titled(SHEET)
    counts = [
        _edited(Rows.of(calc.data[name], calc.titled(f"Edits to {name}"), sheet=sheet), columns)
        for name, columns in PROJECTED.items()
    ]
    if calc.data.has("assets") and (office.scenarios or "interest.maximum" in calc):
        counts.append(_edited(office.sheet.assets.rows(calc.titled("Edits to assets"), sheet=sheet), REPRICED))
    if calc.data.entity.has("expense_inflation"):
        counts.append(value_edited(calc.item("expense_inflation")))
    expect_no_edits(calc, counts)


def _edited(rows: Rows, columns: Iterable[str]) -> Expr:
    return rows_edited(rows, {name: rows[name] for name in columns})
