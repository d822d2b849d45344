"""A curve with constant forward rates between quotes up to a first smoothing point, and extrapolated from there."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from solvcli.valuation.smith_wilson import Instruments
from solvcli.valuation.stress import Floats


@dataclass(frozen=True)
class SmoothedCurve:
    """`growth` is minus the logarithm of the discount factor at each of the `knots`, which start at nil."""

    knots: Floats
    growth: Floats

    @classmethod
    def of_spots(cls, terms: Floats, spots: Floats) -> Self:
        return cls(np.append(0.0, terms), np.append(0.0, terms * np.log1p(spots)))

    @classmethod
    def bootstrapped(cls, instruments: Instruments) -> Self:
        """From instruments in rising order of term. A quote that no forward rate can meet gives NaN."""
        knots, growth = np.zeros(1), np.zeros(1)
        for flows in instruments.flows:
            knots = np.append(knots, instruments.times[np.flatnonzero(flows)[-1]])
            low, high = growth[-1] + np.array([-1.0, 1.0]) * (knots[-1] - knots[-2])
            for _ in range(64):
                middle = (low + high) / 2
                price = flows @ np.exp(-np.interp(instruments.times, knots, np.append(growth, middle)))
                low, high = (middle, high) if price > 1 else (low, middle)
            growth = np.append(growth, middle if abs(price - 1) < 1e-9 else np.nan)
        return cls(knots, growth)

    def spot(self, terms: Floats, ultimate: float, speed: float, last_forward: float | None = None) -> Floats:
        """Annual effective rates, as are `ultimate` and `last_forward`. The last knot is the first smoothing point."""
        start = np.diff(self.growth)[-1] / np.diff(self.knots)[-1] if last_forward is None else np.log1p(last_forward)
        beyond, end = np.maximum(terms - self.knots[-1], 0), np.log1p(ultimate)
        further = end * beyond - (start - end) * np.expm1(-speed * beyond) / speed
        return np.expm1((np.interp(terms, self.knots, self.growth) + further) / terms)
