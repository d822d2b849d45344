"""The edits to the workbook that its formulas cannot follow."""

from collections.abc import Iterable

from solvcli.figures.calculation import Calculation
from solvcli.figures.edits import SHEET, expect_no_edits, rows_edited
from solvcli.figures.expr import Expr, InputCell
from solvcli.figures.functions import all_of, when
from solvcli.figures.rows import Rows
from solvcli.regimes.risk_transfer.measures import ROUNDING, Book
from solvcli.regimes.risk_transfer.models import Model, Source
from solvcli.regimes.risk_transfer.terms import Terms


def check_edits(calc: Calculation, as_run: Iterable[Expr]) -> None:
    expect_no_edits(calc, (when(holds, 0, 1) for holds in as_run))


def is_as_run(book: Book, terms: Terms, model: Model) -> Expr:
    """A sample follows no edit. Funds withheld take their payments in the order that they had in the run."""
    data, basis = book.calc.data, book.basis
    tests, columns = [], ["time"] if terms.uses("funds_withheld") else []
    if model.source.is_sampled:
        tests = [cell.equals(cell.value) for cell in terms.cells.values() if isinstance(cell, InputCell)]
        tests += [abs(level - level.value) < ROUNDING for level in (basis.significant_loss, basis.tail_chance)]
        columns = ["time", "share"]
    tables = [("patterns", "pattern", pattern.name) for pattern in terms.patterns.values()]
    tables += [("scenario_cash_flows", "model", model.name)] * (model.source is Source.CASH_FLOWS)
    for table, key, name in tables if columns else ():
        rows = Rows.of(data[table], f"{terms.name}. Edits to {name}", data[table].is_in(key, name), sheet=SHEET)
        tests.append(rows_edited(rows, {column: rows[column] for column in columns}) < 1)
    return all_of(*tests)
