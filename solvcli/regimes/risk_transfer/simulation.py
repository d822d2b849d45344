"""A sample, evaluated batch by batch on all cores. Only totals and the worst runs are kept."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from solvcli.figures.expr import Const, Expr, Modelled, Unit
from solvcli.figures.rows import Rows
from solvcli.progress import working
from solvcli.regimes.risk_transfer.cash_flows import present_values
from solvcli.regimes.risk_transfer.digest import Digest
from solvcli.regimes.risk_transfer.flows import Item
from solvcli.regimes.risk_transfer.measures import (
    FIGURES,
    ROUNDING,
    Basis,
    Book,
    Distribution,
    band_limits,
    contributions,
    relative_loss,
)
from solvcli.regimes.risk_transfer.outcomes import Build, Outcomes, years_of
from solvcli.regimes.risk_transfer.sampling import Sample
from solvcli.regimes.risk_transfer.terms import Terms
from solvcli.threads import on_threads
from solvcli.valuation.stress import Floats


@dataclass(frozen=True)
class _Batch:
    sums: dict[str, float]  # by figure id, and the sum of squared deficits
    above: list[int]
    gains: tuple[float, float]
    premiums: tuple[float, float]
    worst: Floats  # the relative losses above the cut
    on_cut: int


def sampled_outcomes(losses: Floats, probability: Floats | float, are_ratios: bool, terms: Terms) -> Outcomes:
    rows = Rows("Runs", losses.shape[1])
    years = years_of(terms, rows, [rows.modelled("Loss", year, "") for year in losses], are_ratios)
    return Outcomes(rows, years, Modelled("Probability", probability, ""))


def _distinct(values: Floats) -> Floats:
    """One value stands for a column that is the same in every row."""
    return values[:1] if values.strides == (0,) else values


def _sum(quantity: Expr, size: int) -> float:
    values = _distinct(np.atleast_1d(quantity.value))
    return float(np.count_nonzero(values) if values.dtype == bool else values.sum()) * (size // len(values))


def _evaluate(terms: Terms, basis: Basis, losses: Floats, are_ratios: bool, base: float | None, cut: float) -> _Batch:
    outcomes = sampled_outcomes(losses, 1.0, are_ratios, terms)
    rows, values = outcomes.rows, present_values(terms, outcomes)
    relative = relative_loss(rows, values.gain, values.premium if base is None else Const(base))
    quantities = {item.id: value for item, value in values.items.items()} | contributions(values.gain, relative, basis)
    quantities["squares"] = quantities["erd"] * quantities["erd"]
    loss, gain, premium = relative.value, values.gain.value, _distinct(values.premium.value)
    batch = _Batch(
        {id: _sum(quantity, rows.size) for id, quantity in quantities.items()},
        [int(np.count_nonzero(loss > limit)) for limit in band_limits()],
        (gain.min(), gain.max()),
        (premium.min(), premium.max()),
        loss.take(np.flatnonzero(loss > cut)),
        int(np.count_nonzero(loss == cut)),
    )
    rows.steps.clear()  # steps and rows refer to each other, which would keep the arrays until the next collection
    return batch


def simulate(book: Book, terms: Terms, sample: Sample, are_ratios: bool) -> tuple[Distribution, list[Build]]:
    """Also gives a small stand-in for the sample, on which other terms can be tried."""
    basis, runs = book.basis, sample.runs
    tail = max(math.ceil((basis.tail_chance.value - ROUNDING) * runs), 1)

    np.empty(2**21)  # once a block this large is freed, glibc keeps the batches' memory and does not fault it in anew

    def sweep(base: float | None, cut: float) -> tuple[list[_Batch], Digest]:
        digest, batches = Digest(terms.years), []

        def work(task: tuple[int, int]) -> tuple[int, _Batch, object]:
            losses = sample.batch(*task)
            return task[1], _evaluate(terms, basis, losses, are_ratios, base, cut), digest.condense(losses)

        with working(f"Simulating {terms.name}", runs) as advance:
            for size, batch, condensed in on_threads(work, sample.batches):
                batches.append(batch)
                digest.add(condensed)
                advance(size)
        return batches, digest

    def cut_from_first_batch(base: float | None) -> float:
        """A relative loss that the VaR all but certainly reaches."""
        first = _evaluate(terms, basis, sample.batch(*sample.batches[0]), are_ratios, base, -math.inf).worst
        expected = len(first) * tail / runs
        rank = int(expected + 5 * math.sqrt(expected)) + 5
        return float(np.partition(first, -rank)[-rank]) if rank < len(first) else -math.inf

    base, cut = None, cut_from_first_batch(None)
    batches, digest = sweep(base, cut)
    lowest_premium, highest_premium = min(b.premiums[0] for b in batches), max(b.premiums[1] for b in batches)
    if basis.uses_expected_premium and lowest_premium < highest_premium:
        base = math.fsum(batch.sums[Item.PREMIUM.id] for batch in batches) / runs
        batches, _ = sweep(base, cut := cut_from_first_batch(base))
    if sum(len(batch.worst) + batch.on_cut for batch in batches) < tail:  # as when a year loss table is sorted
        batches, _ = sweep(base, cut := -math.inf)

    def modelled(label: str, value: float, unit: Unit) -> Modelled:
        return Modelled(book.calc.titled(label), value, sample.origin, unit)

    means = {id: math.fsum(batch.sums[id] for batch in batches) / runs for id in batches[0].sums}
    squares, chance = means.pop("squares"), means["ten_ten_probability"]
    worst = np.concatenate([batch.worst for batch in batches])
    var = float(np.partition(worst, -tail)[-tail]) if tail <= len(worst) else cut
    freedom = max(sample.independent_runs - 1, 1)
    means["erd.standard_error"] = math.sqrt(max(squares - means["erd"] ** 2, 0) / freedom)
    means["ten_ten_probability.standard_error"] = math.sqrt(chance * (1 - chance) / freedom)
    for id, value in (means | {"var": var}).items():
        book.add(id, modelled(FIGURES[id][0], value, FIGURES[id][1]))

    above = np.sum([batch.above for batch in batches], axis=0) / runs
    distribution = Distribution(
        modelled("Lowest gain", min(batch.gains[0] for batch in batches), Unit.AMOUNT),
        modelled("Highest gain", max(batch.gains[1] for batch in batches), Unit.AMOUNT),
        modelled("Average loss beyond the VaR", np.maximum(worst - var, 0).sum() / runs, Unit.RATIO),
        [Const(chance) for chance in above],
        lowest_premium,
        lowest_premium < highest_premium,
    )
    return distribution, [partial(sampled_outcomes, *points, are_ratios) for points in digest.outcomes()]
