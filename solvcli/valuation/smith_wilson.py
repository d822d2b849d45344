"""The Smith-Wilson curve: it prices the given instruments exactly, and its forward rates tend to an ultimate one."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from solvcli.valuation.stress import Floats

ALPHA_DECIMALS = 6
HIGHEST_ALPHA = 5.0


@dataclass(frozen=True)
class Instruments:
    """Each row of `flows` holds one instrument's payments at `times`, and is worth 1."""

    times: Floats
    flows: Floats

    @classmethod
    def quoted(cls, terms: Floats, rates: Floats, frequencies: Floats) -> Self:
        """Par swaps with so many coupons a year, or annual effective zero rates where that is nil."""
        payments = []
        for term, rate, frequency in zip(terms, rates, frequencies, strict=True):
            if frequency:
                dates = term - np.arange(np.ceil(term * frequency - 1e-9))[::-1] / frequency
                amounts = rate * np.diff(dates, prepend=0) + (dates == term)
            else:
                dates, amounts = np.array([term]), np.array([(1 + rate) ** term])
            payments.append((dates.round(9), amounts))
        times = np.unique(np.concatenate([dates for dates, _ in payments]))
        flows = np.zeros((len(payments), len(times)))
        for row, (dates, amounts) in enumerate(payments):
            flows[row, np.searchsorted(times, dates)] = amounts
        return cls(times, flows)


class SmithWilson:
    def __init__(self, instruments: Instruments, ultimate_forward_rate: float, alpha: float) -> None:
        self.alpha, self._times = alpha, instruments.times
        self._omega = float(np.log1p(ultimate_forward_rate))
        discounted = instruments.flows * np.exp(-self._omega * self._times)
        system = discounted @ self._heart(self._times) @ discounted.T
        self._weights = discounted.T @ np.linalg.solve(system, 1 - discounted.sum(axis=1))

    def _heart(self, terms: Floats) -> Floats:
        """The Wilson function without its discounting."""
        low, high = (self.alpha * pick.outer(terms, self._times) for pick in (np.minimum, np.maximum))
        return low - (np.exp(low - high) - np.exp(-low - high)) / 2

    def discount(self, terms: Floats) -> Floats:
        return np.exp(-self._omega * terms) * (1 + self._heart(terms) @ self._weights)

    def spot(self, terms: Floats) -> Floats:
        """Annual effective rates; NaN where the discount factor is not positive."""
        factors = self.discount(terms)
        return np.where(factors > 0, factors, np.nan) ** (-1 / terms) - 1

    def gap(self, term: float) -> float:
        """How far the forward intensity is from the ultimate one, at a term beyond the last payment."""
        near, far = (np.exp(self.alpha * (sign * self._times - term)) for sign in (1, -1))
        slope = self.alpha * (near - far) / 2 @ self._weights
        return float(abs(slope / (1 + self._heart(np.array([term]))[0] @ self._weights)))


def converging_alpha(
    instruments: Instruments, ultimate_forward_rate: float, point: float, least: float, tolerance: float
) -> float | None:
    """The smallest alpha, from `least` up, that brings the forward rate within the tolerance at that point."""
    scale = 10**ALPHA_DECIMALS
    alpha = round(least * scale)

    def converges(millionths: int) -> bool:
        return SmithWilson(instruments, ultimate_forward_rate, millionths / scale).gap(point) <= tolerance

    if converges(alpha):
        return alpha / scale
    for digit in range(ALPHA_DECIMALS - 1, -1, -1):  # one decimal at a time, staying just short of convergence
        while not converges(alpha + 10**digit):
            alpha += 10**digit
            if alpha > HIGHEST_ALPHA * scale:
                return None
    return (alpha + 1) / scale
