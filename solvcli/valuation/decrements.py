"""Decrement tables as full grids by sex, attained age and duration."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import NDArray

from solvcli.inputs.table import Table
from solvcli.valuation.columns import coded_as
from solvcli.valuation.stress import Floats, RateChange

SEXES = ("M", "F", "")
NEVER = 100_000  # years


@dataclass(frozen=True, eq=False)
class Grid:
    """`rates[sex, age, duration]`. The last age and duration serve all later ones.

    NaN is a gap in the table, and infinity is the certain death that follows a mortality table's last age.
    """

    rates: Floats
    uses_sex: bool = False
    uses_age: bool = False
    first_duration: int = 0  # the lowest that the table names

    @classmethod
    def flat(cls, rate: float) -> "Grid":
        return cls(np.full((len(SEXES), 1, 1), rate))

    @classmethod
    def of(cls, rows: Table, is_mortality: bool) -> "Grid":
        """From the rows of one table. A row that names a key outranks one that leaves it empty."""
        sex, age, duration, rate = coded_as(rows, "sex", SEXES), rows["age"], rows["duration"], rows["rate"]
        has_sex, has_age, has_duration = sex != SEXES.index(""), ~np.isnan(age), ~np.isnan(duration)
        ages = int(age[has_age].max()) + 2 if has_age.any() else 1
        durations = int(duration[has_duration].max()) + 2 if has_duration.any() else 1
        grid = np.full((len(SEXES), ages, durations), np.nan)
        for by_sex, by_duration, by_age in product((False, True), repeat=3):
            these = (has_sex == by_sex) & (has_age == by_age) & (has_duration == by_duration)
            keys = ((sex, by_sex), (age, by_age), (duration, by_duration))
            for row in np.flatnonzero(these):
                grid[tuple(int(key[row]) if named else slice(None) for key, named in keys)] = rate[row]
        for each, rates in enumerate(grid):
            own = (sex == each) | ~has_sex
            for later in sorted(set(range(1, durations)) - set(duration[own])):
                rates[:, later] = np.where(np.isnan(rates[:, later]), rates[:, later - 1], rates[:, later])
            if own.any() and has_age[own].all():
                last = int(age[own].max())
                rates[last + 1 :] = np.inf if is_mortality else rates[last]
        while grid.shape[2] > 1 and np.array_equal(grid[..., -1], grid[..., -2], equal_nan=True):
            grid = grid[..., :-1]
        first = int(duration[has_duration].min()) if has_duration.any() else 0
        return cls(grid, bool(np.isnan(grid[SEXES.index("")]).all()), bool(has_age.any()), first)

    @property
    def durations(self) -> int:
        return self.rates.shape[2]

    @cached_property
    def age_of_certain_death(self) -> NDArray[np.int32]:
        """For each sex; NEVER where the table has no end."""
        certain = np.isinf(self.rates[:, :, 0])
        return np.where(certain.any(axis=1), certain.argmax(axis=1), NEVER).astype(np.int32)

    @cached_property
    def years_to_gap(self) -> NDArray[np.int32]:
        """From each cell, the years until a life that ages through the grid meets a gap."""
        gap = np.isnan(self.rates)
        older, later = (np.minimum(np.arange(size) + 1, size - 1) for size in gap.shape[1:])
        years = np.where(gap, 0, NEVER).astype(np.int32)
        while True:
            further = np.minimum(years, years[:, older][:, :, later] + 1)
            if np.array_equal(further, years):
                return years
            years = further

    @cached_property
    def distinct(self) -> tuple[NDArray[np.int32], NDArray[np.int64], Floats]:
        """Each cell's position in a list of the distinct pairs of sex and rate; then that list."""
        index, sexes, rates = np.empty(self.rates.shape, np.int32), list[int](), list[float]()
        for sex, own in enumerate(self.rates):
            values, inverse = np.unique(own, return_inverse=True)
            index[sex] = inverse.reshape(own.shape) + len(rates)
            sexes += [sex] * len(values)
            rates += values.tolist()
        return index, np.array(sexes), np.array(rates)

    def step_rates(self, factor: float, changes: Sequence[RateChange], years: int, steps_per_year: int) -> Floats:
        """The probability in one step, by projection year and distinct rate, after these changes."""
        _, sexes, tabulated = self.distinct
        certain = np.isinf(tabulated)
        year = np.arange(years)[:, np.newaxis]
        male = female = np.where(certain, 0, tabulated) * factor + 0 * year
        for change in changes:
            male = male if change.sex == "F" else change.applied(male, year)
            female = female if change.sex == "M" else change.applied(female, year)
        yearly = np.choose(sexes, (male, female, np.maximum(male, female)))
        yearly = np.where(certain, 1, np.clip(yearly, 0, 1))
        return yearly if steps_per_year == 1 else 1 - (1 - yearly) ** (1 / steps_per_year)
