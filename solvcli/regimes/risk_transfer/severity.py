"""Claim sizes, drawn only where they can reach a layer.

Claims above a threshold are a thinned Poisson process. So we draw candidates from an exponential curve that lies over
the density beyond the threshold, at that curve's own frequency, and turn each into a nil claim with the chance that
the density falls short. This is exact, and needs neither a distribution function nor its inverse.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from solvcli.valuation.stress import Floats

WORTH_THINNING = 0.6  # a candidate costs more than a plain claim


@dataclass(frozen=True)
class Candidates:
    """`share` times the frequency of claims, drawn so, hold every claim above the threshold."""

    share: float
    draw: Callable[[Generator, int], Floats]


def lognormal_factors(random: Generator, cv: float, shape: int | tuple[int, int]) -> Floats:
    """With a mean of 1."""
    variance = math.log1p(cv * cv)
    return _exp(random.standard_normal(shape), math.sqrt(variance), -variance / 2)


def _exp(values: Floats, times: float, plus: float) -> Floats:
    values *= times
    values += plus
    return np.exp(values, out=values)


def lognormal(mean: float, cv: float, threshold: float) -> Candidates:
    sigma = math.sqrt(math.log1p(cv * cv))
    mu = math.log(mean) - sigma**2 / 2
    every = Candidates(1, lambda random, count: _exp(random.standard_normal(count), sigma, mu))
    if threshold <= math.exp(mu):
        return every
    start = (math.log(threshold) - mu) / sigma
    slope = (start + math.sqrt(start**2 + 4)) / 2  # the tangent with the least area under it
    area = math.exp(slope**2 / 2 - slope * start) / (slope * math.sqrt(2 * math.pi))

    def draw(random: Generator, count: int) -> Floats:
        from_tangent = random.standard_exponential(count)
        from_tangent /= slope
        from_tangent += start - slope
        is_real = 2 * random.standard_exponential(count) > from_tangent * from_tangent
        return _exp(from_tangent, sigma, mu + sigma * slope) * is_real

    return Candidates(area, draw) if area < WORTH_THINNING else every


def gamma(mean: float, cv: float, threshold: float) -> Candidates:
    shape, scale = 1 / cv**2, mean * cv**2
    start = threshold / scale
    every = Candidates(1, lambda random, count: random.gamma(shape, scale, count))
    if start <= max(shape - 1, 0):
        return every
    slope = 1 - max(shape - 1, 0) / start
    area = math.exp((shape - 1) * math.log(start) - start - math.lgamma(shape)) / slope

    def draw(random: Generator, count: int) -> Floats:
        excess = random.standard_exponential(count) / slope
        shortfall = (1 - slope) * excess - (shape - 1) * np.log1p(excess / start)
        return (start + excess) * scale * (random.standard_exponential(count) > shortfall)

    return Candidates(area, draw) if area < WORTH_THINNING else every


def _power_tail(alpha: float, scale: float, shift: float, threshold: float) -> Candidates:
    """Where a claim plus `shift` exceeds x with probability (scale / x) ** alpha, its tail is of the same kind."""
    start = max(threshold + shift, scale)

    def draw(random: Generator, count: int) -> Floats:
        return start * np.expm1(random.standard_exponential(count) / alpha) + (start - shift)

    return Candidates((scale / start) ** alpha, draw)


def pareto(mean: float, cv: float, threshold: float) -> Candidates:
    alpha = 2 * cv**2 / (cv**2 - 1)
    return _power_tail(alpha, mean * (alpha - 1), mean * (alpha - 1), threshold)


def single_pareto(mean: float, cv: float, threshold: float) -> Candidates:
    alpha = 1 + math.sqrt(1 + 1 / cv**2)
    return _power_tail(alpha, mean * (alpha - 1) / alpha, 0, threshold)


def candidates(severity: str, mean: float, cv: float, threshold: float) -> Candidates:
    if cv == 0:
        return Candidates(1, lambda random, count: np.full(count, mean))
    return {kind.__name__: kind for kind in (lognormal, gamma, pareto, single_pareto)}[severity](mean, cv, threshold)
