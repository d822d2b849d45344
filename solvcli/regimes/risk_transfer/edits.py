"""Notices an edit of the workbook that its formulas cannot follow."""

from solvcli.figures.expr import Expr, InputCell, Unit
from solvcli.figures.functions import all_of, when
from solvcli.regimes.risk_transfer.measures import Basis
from solvcli.regimes.risk_transfer.terms import Terms
from solvcli.regimes.risk_transfer.timing import Pattern


def is_as_run(terms: Terms, basis: Basis, is_sampled: bool) -> Expr:
    """A sample follows no edit. Funds withheld take their payments in the order that they had in the run."""
    cells, columns = [], ["time"] if terms.uses("funds_withheld") else []
    if is_sampled:
        cells = [basis.significant_loss, *(cell for cell in terms.cells.values() if isinstance(cell, InputCell))]
        columns = ["time", "share"]
    patterns = (_is_unedited(terms, pattern, columns) for pattern in terms.patterns.values() if columns)
    return all_of(*(cell.equals(cell.value) for cell in cells), *patterns)


def _is_unedited(terms: Terms, pattern: Pattern, columns: list[str]) -> Expr:
    rows = pattern.workings(f"{terms.name}. Edits of the pattern {pattern.name}")
    as_run = {
        name: rows.modelled(f"{name.capitalize()} in this run", pattern.own[name], "the inputs", Unit.NUMBER)
        for name in columns
    }
    is_same = all_of(*(rows[name].equals(value) for name, value in as_run.items()))
    return rows.sum(rows.step("Edited", when(is_same, 0, 1), Unit.NUMBER)) < 1
