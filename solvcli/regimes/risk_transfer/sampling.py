"""Batches of simulated runs, or of the years of a year loss table.

Each batch has its own random stream, which follows from the seed, the model's name and the batch's number alone.
So neither the number of threads nor any other treaty can change a figure.
"""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from solvcli.figures.expr import Modelled
from solvcli.inputs.dataset import Dataset
from solvcli.regimes.risk_transfer.cover import of_each_claim
from solvcli.regimes.risk_transfer.models import Model, Source
from solvcli.regimes.risk_transfer.severity import Candidates, candidates, lognormal_factors
from solvcli.regimes.risk_transfer.terms import EXCESS_OF_LOSS, Terms
from solvcli.valuation.stress import Floats

BATCH_RUNS = 2**16  # changing either changes every simulated figure
BATCH_DRAWS = 2**19
MOST_CLAIMS = 2e10


@dataclass(frozen=True)
class Sample:
    runs: int  # each is one whole term of the treaty
    independent_runs: float
    batch_size: int
    batch: Callable[[int, int], Floats]  # from its number and size to losses, by year of cover and run
    origin: str

    @property
    def batches(self) -> list[tuple[int, int]]:
        starts = range(0, self.runs, self.batch_size)
        return [(number, min(self.batch_size, self.runs - start)) for number, start in enumerate(starts)]


def sample_of(data: Dataset, terms: Terms, model: Model) -> Sample:
    if model.source is Source.YEAR_TABLE:
        return _year_table(data, terms, model)
    runs, seed = int(data.entity["simulations"]), int(data.entity["seed"])
    name = int.from_bytes(hashlib.sha256(model.name.lower().encode()).digest()[:16])
    draw = _compound if model.source is Source.COMPOUND else _loss_ratios

    def batch(number: int, size: int) -> Floats:
        stream = np.random.SeedSequence(seed, spawn_key=(name, number))
        return draw(Generator(np.random.SFC64(stream)), terms, model, size)

    size = int(np.clip(BATCH_DRAWS / max(draws_per_run(terms, model), terms.years), 1, BATCH_RUNS))
    return Sample(runs, runs, size, batch, f"{runs:,} simulated runs from seed {seed}")


def draws_per_run(terms: Terms, model: Model) -> float:
    if model.source is not Source.COMPOUND:
        return terms.years
    widest = np.exp(4 * np.sqrt(np.log1p(model.number("severity_uncertainty") ** 2)))
    return terms.years * model.number("frequency_mean") * _candidates(terms, model, widest).share


def _loss_ratios(random: Generator, terms: Terms, model: Model, size: int) -> Floats:
    ratios = lognormal_factors(random, model.number("loss_ratio_cv"), (terms.years, size))
    if cv := model.number("loss_ratio_uncertainty"):
        ratios *= lognormal_factors(random, cv, size)
    return ratios * model.number("loss_ratio_mean")


def _candidates(terms: Terms, model: Model, largest_scale: float) -> Candidates:
    threshold = terms["attachment"].value / largest_scale if terms.type == EXCESS_OF_LOSS else 0
    return candidates(model.word("severity"), model.number("severity_mean"), model.number("severity_cv"), threshold)


def _compound(random: Generator, terms: Terms, model: Model, size: int) -> Floats:
    """Uncertain parameters are drawn once for a run, and hold through all its years."""
    cells, mean = terms.years * size, model.number("frequency_mean")
    scales = lognormal_factors(random, cv, size) if (cv := model.number("severity_uncertainty")) else None
    reaching = _candidates(terms, model, 1 if scales is None else scales.max())

    mixing: Floats | float = 1.0
    if model.word("frequency") == "negative_binomial":  # a Poisson whose mean has a gamma distribution
        variance = (model.number("frequency_variance") - mean) / mean**2
        mixing = random.gamma(1 / variance, variance, (terms.years, size))
    if variance := model.number("frequency_uncertainty") ** 2:
        mixing = mixing * random.gamma(1 / variance, variance, size)
    if isinstance(mixing, float):  # given their total, the claims of a Poisson process fall evenly among the years
        cell_of_claim = random.integers(0, cells, random.poisson(mean * reaching.share * cells))
    else:
        counts = random.poisson(mixing * mean * reaching.share, (terms.years, size))
        cell_of_claim = np.repeat(np.arange(cells), counts.ravel())

    claims = reaching.draw(random, len(cell_of_claim))
    if scales is not None:
        claims *= scales[cell_of_claim % size]
    return _added(terms, cell_of_claim, claims, cells).reshape(terms.years, size)


def _added(terms: Terms, cell_of_claim: np.ndarray, claims: Floats, cells: int) -> Floats:
    counted = of_each_claim(terms, Modelled("Claim", claims, "")).value
    return np.bincount(cell_of_claim, counted, cells).astype(float, copy=False)


def _year_table(data: Dataset, terms: Terms, model: Model) -> Sample:
    """A longer treaty starts in each year in turn, and runs on through those after it, the first following the last."""
    table, count = data["year_losses"], int(model.number("table_years"))
    own = table.is_in("model", model.name)
    yearly = _added(terms, (table["year"][own] % count).astype(np.int64), table["loss"][own], count)
    size = max(BATCH_RUNS // terms.years, 1)

    def batch(number: int, runs: int) -> Floats:
        return yearly[(number * size + np.arange(runs) + np.arange(terms.years)[:, np.newaxis]) % count]

    return Sample(count, max(count / terms.years, 1), size, batch, f"the {count:,} years of the year loss table")
