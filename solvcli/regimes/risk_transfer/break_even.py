"""How far the premium or the discount rate can move before the ERD test changes its answer."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from solvcli.figures.expr import Modelled
from solvcli.regimes.risk_transfer.cash_flows import present_values
from solvcli.regimes.risk_transfer.measures import FIGURES, Book, deficit, over_premium
from solvcli.regimes.risk_transfer.outcomes import Build
from solvcli.regimes.risk_transfer.terms import Terms
from solvcli.threads import on_threads
from solvcli.valuation.stress import Floats

PRICE_STEPS = (1.05, 1.2, 1.5, 2, 4, 10, 100)  # the search goes this many times up and down
RATE_STEPS = (0.02, 0.06, 0.15, 0.4, 1.0)
LOWEST_RATE, HIGHEST_RATE = -0.1, 1.0
PRECISION = 1e-10
SEARCH = "a search, with every other term and the losses held"


def add_break_even(book: Book, terms: Terms, builds: Sequence[Build], premium_is_a_term: bool) -> None:
    """A break-even that does not exist within the range searched has no figure."""
    calc, passes = book.calc, bool(book.calc["erd_test"].value)
    on_these = _erd(book, terms, builds)
    to_whole_sample = calc["erd"].value / on_these if on_these else 1

    def excess(moved: Terms) -> float:
        return float(_erd(book, moved, builds) * to_whole_sample - book.basis.erd_threshold.value)

    def search(moved: Callable[[float], Terms], start: float, up: list[float], down: list[float]) -> float | None:
        """A higher premium or rate usually lowers the ERD, so that way is tried first."""
        at_start = calc["erd"].value - book.basis.erd_threshold.value
        found = (
            _crossing(lambda x: excess(moved(x)), start, at_start, way) for way in (up, down)[:: 1 if passes else -1]
        )
        return next((root for root in found if root is not None), None)

    def add(id: str, value: float) -> None:
        label, unit, _ = FIGURES[id]
        book.add(id, Modelled(calc.titled(label), value, SEARCH, unit))

    if (price := search(terms.at_price, 1, list(PRICE_STEPS), [1 / step for step in PRICE_STEPS])) is not None:
        add("premium_headroom", price - 1)
        if premium_is_a_term:
            add("break_even_premium", terms["premium"].value * price)
    if terms.has("discount_rate"):
        start = terms.rate.value
        up = list(dict.fromkeys(min(start + step, HIGHEST_RATE) for step in RATE_STEPS))
        down = list(dict.fromkeys(max(start - step, LOWEST_RATE) for step in RATE_STEPS))
        if (rate := search(terms.at_rate, start, up, down)) is not None:
            add("break_even_rate", rate)
            add("rate_headroom", rate - start)


def _erd(book: Book, terms: Terms, builds: Sequence[Build]) -> float:
    def evaluate(build: Build) -> tuple[Floats, ...]:
        outcomes = build(terms)
        values = present_values(terms, outcomes)
        outcomes.rows.steps.clear()
        return tuple(np.broadcast_arrays(outcomes.probability.value, values.gain.value, values.premium.value))

    parts = on_threads(evaluate, builds) if len(builds) > 1 else map(evaluate, builds)
    probability, gain, premium = map(np.concatenate, zip(*parts, strict=True))
    base = np.sum(probability * premium) if book.basis.uses_expected_premium else premium
    if np.min(base) <= 0:
        return math.nan
    return float(np.sum(probability * deficit(over_premium(Modelled("", gain, ""), Modelled("", base, ""))).value))


def _crossing(f: Callable[[float], float], a: float, at_a: float, stops: list[float]) -> float | None:
    """The first change of sign along the stops."""
    for b in stops:
        if math.isnan(at_b := f(b)):
            return None
        if (at_a > 0) != (at_b > 0):
            return _root(f, a, at_a, b, at_b)
        a, at_a = b, at_b
    return None


def _root(f: Callable[[float], float], a: float, at_a: float, b: float, at_b: float) -> float:
    """False position, with the Illinois rule so that neither end sticks."""
    for _ in range(100):
        middle = (a * at_b - b * at_a) / (at_b - at_a)
        at_middle = f(middle)
        if abs(at_middle) < PRECISION / 100 or abs(middle - b) < PRECISION:
            break
        a, at_a = (a, at_a / 2) if (at_middle > 0) == (at_b > 0) else (b, at_b)
        b, at_b = middle, at_middle
    return middle
