"""A check that holds in every run, and fails in the workbook after an edit that its formulas cannot follow."""

from collections.abc import Iterable

from solvcli.figures.calculation import Calculation
from solvcli.figures.checks import FOLLOWS_EDITS
from solvcli.figures.expr import Expr, InputCell, Unit
from solvcli.figures.functions import all_of, total, when
from solvcli.figures.rows import Rows
from solvcli.regimes.risk_transfer.measures import ROUNDING, Book
from solvcli.regimes.risk_transfer.models import Model, Source
from solvcli.regimes.risk_transfer.terms import Terms

SHEET = "Edits that need a new run"


def check_edits(calc: Calculation, as_run: Iterable[Expr]) -> None:
    edited = total(when(holds, 0, 1) for holds in as_run)
    calc.expect(FOLLOWS_EDITS, "No edit to the workbook needs a new run", edited < 1)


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
        tests.append(_is_unedited(rows, columns))
    return all_of(*tests)


def _is_unedited(rows: Rows, columns: list[str]) -> Expr:
    at_run = {name: rows.modelled(f"{name} at the run", rows[name].value, "the run", Unit.NUMBER) for name in columns}
    is_same = all_of(*(rows[name].equals(value) for name, value in at_run.items()))
    return rows.sum(rows.step("Needs a new run", when(is_same, 0, 1), Unit.NUMBER)) < 1
