"""Scenarios, evaluated exactly. Every figure is a live formula."""

from typing import Any

import numpy as np

from solvcli.figures.columns import Step, Whole
from solvcli.figures.expr import Expr, Modelled, Op, Unit
from solvcli.figures.functions import at_least_nil, when
from solvcli.regimes.risk_transfer.cash_flows import Values
from solvcli.regimes.risk_transfer.flows import Item
from solvcli.regimes.risk_transfer.measures import (
    FIGURES,
    ROUNDING,
    Book,
    Distribution,
    band_limits,
    contributions,
    relative_loss,
)
from solvcli.regimes.risk_transfer.outcomes import Outcomes

MOST_RANKED_LIVE = 2000  # ranking compares every row with every other, which a spreadsheet does slowly


def _chance_above(probabilities: Any, values: Any, limit: Any) -> Any:
    order = np.argsort(values, kind="stable")
    from_each = np.append(probabilities[order][::-1].cumsum()[::-1], 0)
    return from_each[np.searchsorted(values[order], limit, side="right")]


CHANCE_ABOVE = Op("chance above", _chance_above, "SUMPRODUCT({0},--({1}>{2}))", "sum of {0} where {1} is above {2}")


def evaluate(book: Book, outcomes: Outcomes, values: Values) -> tuple[Distribution, Expr]:
    """Also gives each scenario's relative loss."""
    rows, probability, basis = outcomes.rows, outcomes.probability, book.basis

    def average(label: str, quantity: Expr, unit: Unit) -> Expr:
        return rows.sum(rows.step(f"Weighted: {label}", probability * quantity, unit))

    def figure(id: str, quantity: Expr) -> None:
        book.add(id, average(FIGURES[id][0], quantity, FIGURES[id][1]))

    for item, value in values.items.items():
        figure(item.id, value)
    loss = relative_loss(
        rows, values.gain, book.calc[Item.PREMIUM.id] if basis.uses_expected_premium else values.premium
    )
    for id, quantity in contributions(values.gain, loss, basis).items():
        figure(id, quantity)

    assert isinstance(probability, Step) and isinstance(loss, Step)
    chances, losses = Whole(probability), Whole(loss)
    as_bad = rows.step("Probability of this or worse", CHANCE_ABOVE(chances, losses, loss - ROUNDING), Unit.RATIO)
    within = when(as_bad >= basis.tail_chance - ROUNDING, loss, rows.lowest(loss))
    var = rows.highest(rows.step("Loss, if as likely as the tail", within, Unit.RATIO))
    if rows.size > MOST_RANKED_LIVE:
        var = Modelled("Value at risk", var.value, f"ranking the {rows.size:,} scenarios", Unit.RATIO)
    beyond = average("Loss beyond the VaR", at_least_nil(loss - book.add("var", var)), Unit.RATIO)

    possible = rows.step("Gain, if possible", when(probability > 0, values.gain, 0))
    distribution = Distribution(
        rows.lowest(possible),
        rows.highest(possible),
        beyond,
        [CHANCE_ABOVE(chances, losses, limit) for limit in band_limits()],
        values.lowest_premium,
        bool(np.ptp(values.premium.value)),
    )
    return distribution, loss
