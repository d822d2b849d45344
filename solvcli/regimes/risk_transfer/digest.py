"""A sample in few enough points to evaluate many times, for the search for the break-even."""

from typing import Any

import numpy as np

from solvcli.valuation.stress import Floats

DROPPED_BITS = 42  # of a float's 52, which leaves bins a thousandth wide
BINS_BELOW_LARGEST = 30 * 2 ** (52 - DROPPED_BITS)  # losses under a billionth of a batch's largest share a bin
MOST_LOSSES = 750_000


class Digest:
    """A one-year treaty's result depends on one loss, so narrow bins at their means stand for all the runs.

    A longer treaty keeps its first runs as they are.
    """

    def __init__(self, years: int) -> None:
        self.is_binned, self.kept = years == 1, list[Floats]()
        self.counts, self.sums = np.zeros((2, 2 ** (63 - DROPPED_BITS)))

    def condense(self, losses: Floats) -> Any:
        """The part of the work that any thread can do."""
        if not self.is_binned:
            return losses
        bins = losses[0].view(np.int64) >> DROPPED_BITS  # a positive float's bits rise with it
        lowest = max(int(bins.max()) - BINS_BELOW_LARGEST, 0)
        bins -= lowest
        np.maximum(bins, 0, out=bins)
        return lowest, np.bincount(bins), np.bincount(bins, losses[0])

    def add(self, condensed: Any) -> None:
        if self.is_binned:
            lowest, counts, sums = condensed
            self.counts[lowest : lowest + len(counts)] += counts
            self.sums[lowest : lowest + len(counts)] += sums
        elif not self.kept or len(self.kept) * self.kept[0].size < MOST_LOSSES:
            self.kept.append(condensed)

    def outcomes(self) -> list[tuple[Floats, Floats | float]]:
        """In batches: losses by year and point, and the points' probabilities."""
        if not self.is_binned:
            runs = sum(losses.shape[1] for losses in self.kept)
            return [(losses, 1 / runs) for losses in self.kept]
        used = np.flatnonzero(self.counts)
        return [((self.sums[used] / self.counts[used])[np.newaxis], self.counts[used] / self.counts[used].sum())]
