"""A treaty's terms and assumptions, as the memorandum states them."""

from collections.abc import Sequence

import numpy as np

from solvcli.figures.columns import unit_of
from solvcli.figures.expr import Expr, Unit
from solvcli.figures.layout import Cell, Grid, Statement, Statements
from solvcli.figures.spelling import shown
from solvcli.inputs.schema import Kind
from solvcli.inputs.table import Table
from solvcli.inputs.tables.treaties import TREATIES
from solvcli.regimes.risk_transfer.assessment import Assessment
from solvcli.regimes.risk_transfer.measures import METHOD, Basis
from solvcli.regimes.risk_transfer.models import Model
from solvcli.regimes.risk_transfer.outcomes import ANALYSIS
from solvcli.regimes.risk_transfer.scenarios import varies_investment
from solvcli.regimes.risk_transfer.terms import Terms

SHOWN_ELSEWHERE = ("treaty", "model", "economic_intent")
PATTERN_NAMES = {"pattern": "Losses are paid", "premium_pattern": "The premium is paid"}
MOST_PAYMENTS_LISTED = 12


def _as_written(table: Table, row: int, name: str) -> str:
    column, value = table.spec.column(name), table[name][row]
    if column.kind is Kind.FLAG:
        return "yes" if value else "no"
    if column.kind.is_numeric:
        return shown(float(value), unit_of(column), exact=True).removesuffix(".00")
    return str(value).replace("_", " ") if column.kind is Kind.CHOICE else str(value)


def _title(column: str) -> str:
    return column.replace("_", " ").capitalize()


def terms_grid(terms: Terms) -> Grid:
    """The terms as they were given."""
    table, row = terms.table, terms.row
    given = [
        column
        for column in TREATIES.columns
        if column.name not in SHOWN_ELSEWHERE
        and (
            terms.uses(column.name)
            if column.kind is Kind.FLAG
            else terms.has(column.name) or not column.kind.is_numeric
        )
        and table.given(column.name)[row]
    ]
    pairs: list[list[Cell]] = [[_title(column.name), _as_written(table, row, column.name)] for column in given]
    return Grid("Terms", ("Term", "As read for this run"), pairs)


def assumptions(assessment: Assessment, basis: Basis) -> Statements:
    terms, model, tested = assessment.terms, assessment.model, assessment.tested
    assert model and tested
    said = [
        Statement("Losses", f"{model.name}: {model.source.value}{_parameters(model)}. From {tested.origin}.", ANALYSIS)
    ]
    if basis.in_other_return and varies_investment(model):
        said.append(Statement("Risks varied", "Insurance risk and investment risk.", "Irish paper, 5.2.1"))
    else:
        said.append(Statement("Risks varied", "Insurance risk only: not credit, interest or currency risk.", ANALYSIS))
    for column, subject in () if model.source.is_life else PATTERN_NAMES.items():
        payments = _payments(terms.patterns[column].cells) if column in terms.patterns else "At the start"
        said.append(
            Statement(subject, f"{payments} of {'each year of' if terms.years > 1 else 'the'} cover.", ANALYSIS)
        )
    flows = "Every flow between the two parties, at one discount rate. No brokerage and no expenses of the reinsurer."
    base = "the expected gross premium" if basis.uses_expected_premium else "that outcome's own gross premium"
    tail = f"At {shown(1 - basis.tail_chance.value, Unit.RATIO, exact=True)}. A negative figure is a gain."
    said += [
        Statement("Cash flows", flows, ANALYSIS),
        Statement("A loss is measured against", f"The present value of {base}.", METHOD),
        Statement("VaR and TVaR", tail, METHOD),
    ]
    if model.source.is_sampled:
        extremes = "The largest among the runs. The terms may allow larger ones."
        said.append(Statement("Largest loss and profit", extremes, METHOD))
    return Statements("Assumptions", said)


def _parameters(model: Model) -> str:
    if not model.source.is_sampled:
        return ""
    table, row = model.table, int(model.positions[0])
    names = [column.name for column in table.spec.columns if column.name != "model" and table.given(column.name)[row]]
    return f" ({', '.join(f'{_title(name).lower()} {_as_written(table, row, name)}' for name in names)})"


def _payments(cells: Sequence[tuple[Expr, Expr]]) -> str:
    times, shares = np.array([(time.value, share.value) for time, share in cells]).T
    if len(times) > MOST_PAYMENTS_LISTED:
        return f"In {len(times)} parts, on average {np.sum(times * shares):.2f} years from the start"
    parts = (
        f"{shown(float(share), Unit.RATIO, exact=True)} at {time:g}" for time, share in zip(times, shares, strict=True)
    )
    return f"{', '.join(parts)} years from the start"
