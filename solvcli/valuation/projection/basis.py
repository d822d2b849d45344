"""Rates, inflation and discounting as look-up tables, so that no power is taken inside the projection."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvcli.valuation.book import DECREMENTS, Book, Segment
from solvcli.valuation.decrements import Grid
from solvcli.valuation.projection.lanes import WIDTH
from solvcli.valuation.stress import BASE, Floats, RateChange, Stress

CLAIM_DELAY = {"start": 0.0, "mid": 0.5, "end": 1.0}  # in steps
UNIT, INFLATION, ANNUITY_FACTOR, INVESTMENT_EXPENSE_FACTOR = range(4)  # the rows of Basis.levels
NIL = Grid.flat(0.0)


class Rates(NamedTuple):
    """The probability in one step is `values[min(year, last_year) * rows + cells[sex, age, duration]]`."""

    cells: NDArray[np.int32]
    values: Floats
    rows: int
    last_year: int


class Basis(NamedTuple):
    """Each table of floats has one dimension for a single stress, and a second of WIDTH for several."""

    months_per_step: int
    claim_delay: float
    charges_leave_fund: bool  # false where `growth` is already net of charges
    discount: Floats  # by step, to its start
    claim_discount: Floats  # by step, to when its claims are paid
    growth: Floats  # of unit funds over each step
    expense_index: Floats  # by step: multiplies the product's expense
    levels: Floats  # 1, 1 + inflation, and the factors on annuities and on investment expenses
    mortality: Rates
    morbidity: Rates
    recovery: Rates
    lapse: Rates


@dataclass(frozen=True)
class Lane:
    """All that one stress means for one segment. Stresses that mean the same compare equal, and are projected once."""

    spot: bytes  # at every half step
    inflation: float
    expense_inflation: float
    expense_factor: float
    investment_expense_factor: float
    annuity_factor: float
    rates: tuple[RateChange, ...]

    @classmethod
    def of(cls, stress: Stress, segment: Segment, spot: Floats, inflation: float) -> "Lane":
        product = segment.product
        own = stress if stress.touches(product.name) else BASE
        has_income = product.terms.is_annuity or product.terms.is_income_protection
        return cls(
            spot.tobytes(),
            inflation + stress.inflation,
            inflation + stress.inflation + own.expense_inflation,
            own.expense_factor,
            own.investment_expense_factor if product.terms.investment_expense else 1.0,
            own.annuity_factor if has_income else 1.0,
            tuple(
                change
                for change in own.rates
                if (change.decrement in product.grids or change.decrement == "mortality")
                and (not change.types or product.type in change.types)
            ),
        )


def half_steps(book: Book, segment: Segment) -> Floats:
    """The times in years at which a segment needs spot rates."""
    return np.arange(2 * segment.steps + 3) / (2 * book.steps_per_year)


def single_basis(
    book: Book, segment: Segment, spot: Callable[[Floats], Floats], inflation: float, stress: Stress = BASE
) -> Basis:
    """A basis for `step.project` on floats. `spot` gives the rates at given terms, with any shift already in them.

    Unit funds grow at the forward rates. For another rate, replace `growth` with a constant array of the same length.
    """
    terms = half_steps(book, segment)
    return _basis(book, segment, [Lane.of(stress, segment, spot(terms) + np.zeros(len(terms)), inflation)], 0)


def lanes_basis(book: Book, segment: Segment, lanes: Sequence[Lane]) -> Basis:
    """A basis for up to WIDTH stresses at once. Spare lanes repeat the first."""
    return _basis(book, segment, lanes, np.array([*range(len(lanes)), *[0] * (WIDTH - len(lanes))]))


def aligned(table: Floats) -> Floats:
    """A contiguous copy that starts on a cache line, so that no load of a vector straddles two."""
    room = np.empty(table.size + 8)
    start = -room.ctypes.data % 64 // 8
    copy = room[start : start + table.size].reshape(table.shape)
    copy[...] = table
    return copy


def _basis(book: Book, segment: Segment, lanes: Sequence[Lane], layout: NDArray[np.int64] | int) -> Basis:
    def table(columns: Sequence[Floats]) -> Floats:
        return aligned(np.array(columns).T[:, layout])

    terms, delay = half_steps(book, segment), CLAIM_DELAY[book.data.entity["claim_timing"]]
    discount = [np.exp(-terms * np.log1p(np.frombuffer(lane.spot))) for lane in lanes]
    product, rates = segment.product, []
    for decrement in DECREMENTS:
        grid = product.grids.get(decrement, NIL)
        factor = product.mortality_factor if decrement == "mortality" else 1.0
        changes = [tuple(change for change in lane.rates if change.decrement == decrement) for lane in lanes]
        compounds = any(change.compounding != 1 for own in changes for change in own)
        years = segment.steps // book.steps_per_year + 1 if compounds else 2
        values = {own: grid.step_rates(factor, own, years, book.steps_per_year).ravel() for own in set(changes)}
        index, _, distinct = grid.distinct
        rates.append(Rates(index, table([values[own] for own in changes]), len(distinct), years - 1))
    return Basis(
        book.months_per_step,
        delay,
        True,
        table([factors[::2] for factors in discount]),
        table([factors[int(2 * delay) :: 2] for factors in discount]),
        table([factors[:-2:2] / np.maximum(factors[2::2], np.finfo(float).tiny) for factors in discount]),
        table([lane.expense_factor * (1 + lane.expense_inflation) ** terms[::2] for lane in lanes]),
        table([np.array([1, 1 + x.inflation, x.annuity_factor, x.investment_expense_factor]) for x in lanes]),
        *rates,
    )


def claims_room(basis: Basis) -> Floats:
    """Working space for `step.project`: the disabled lives, by steps in claim. Each thread needs its own."""
    cohorts = (basis.recovery.cells.shape[2] - 1) * 12 // basis.months_per_step + 1
    return aligned(np.zeros((cohorts, *basis.discount.shape[1:])))
