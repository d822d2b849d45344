"""Outcomes from a table of scenarios."""

from functools import reduce
from operator import mul

import numpy as np

from solvcli.figures.columns import Positions
from solvcli.figures.expr import Expr, Unit
from solvcli.figures.functions import given_or
from solvcli.figures.rows import Rows, input_column
from solvcli.regimes.risk_transfer.cover import of_each_claim
from solvcli.regimes.risk_transfer.models import Model, Source
from solvcli.regimes.risk_transfer.outcomes import NIL, Outcomes, of_year, year_name, years_of
from solvcli.regimes.risk_transfer.terms import Terms

MOST_COMBINATIONS = 100_000


def scenario_outcomes(terms: Terms, model: Model, with_investment: bool) -> Outcomes:
    """Where the model does not spell out the years of a longer treaty, they are independent: every combination."""
    table, leading = model.table, model.leading
    if model.years is None:
        drawn = by_year = list(leading[np.indices((len(leading),) * terms.years).reshape(terms.years, -1)])
    else:
        grid = np.zeros((model.years, len(leading)), dtype=int)
        grid[table["year"][model.positions].astype(int) - 1, model.scenario_numbers] = model.positions
        drawn, by_year = [leading], list(grid[: terms.years])
    rows, probability = scenario_rows(terms, model, drawn)

    are_ratios, losses = model.source is Source.RATIOS, []
    for index, positions in enumerate(by_year):
        label = of_year(year_name(index, terms.years), "Loss ratio" if are_ratios else "Loss")
        cells = input_column(rows, table, "loss_ratio" if are_ratios else "loss", positions)
        losses.append(of_each_claim(terms, rows.step(label, cells, Unit.RATIO if are_ratios else Unit.AMOUNT)))
    investment = investment_result(rows, model, by_year) if with_investment else NIL
    return Outcomes(rows, years_of(terms, rows, losses, are_ratios), probability, investment)


def scenario_rows(terms: Terms, model: Model, drawn: list[Positions]) -> tuple[Rows, Expr]:
    """Workings with a row for each combination of the scenarios at these positions, and its probability."""
    table, title = model.table, f"{terms.name} by scenario"
    rows = Rows(title, len(drawn[0]), table=None if terms.is_trial else table.take(drawn[0]))
    if not terms.is_trial:
        given = zip(table["scenario"], table.row_numbers, strict=True)
        names = np.array([name or f"Row {number}" for name, number in given], dtype=object)
        rows.caption(
            "Scenario", list(map(", then ".join, zip(*(names[positions] for positions in drawn), strict=True)))
        )
    chances = (input_column(rows, table, "probability", positions) for positions in drawn)
    return rows, rows.step("Probability", reduce(mul, chances), Unit.RATIO)


def investment_result(rows: Rows, model: Model, by_year: list[Positions]) -> Expr:
    if not varies_investment(model):
        return NIL
    return sum((given_or(input_column(rows, model.table, "investment_result", at), 0) for at in by_year), NIL)


def varies_investment(model: Model) -> bool:
    return not model.source.is_sampled and bool(np.nan_to_num(model.table["investment_result"][model.positions]).any())
