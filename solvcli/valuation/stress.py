"""A stress is data: a change to curves, prices, rates or expenses. Whatever it does not name stays as it is."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Decrement = Literal["mortality", "morbidity", "recovery", "lapse"]
Shift = Callable[[Floats, Floats, str], Floats | float]
"""From terms in years, the spot rates at those terms and the currency, to what is added to those rates."""


@dataclass(frozen=True)
class RateChange:
    """A change to yearly decrement rates: multiplied, added to, floored, and finally held between 0 and 1."""

    decrement: Decrement
    factor: float = 1.0
    add: float = 0.0
    floor: float = 0.0
    max_fall: float = 1.0  # the most that it may take off a rate
    compounding: float = 1.0  # a further factor, to the power k in projection year k = 1, 2, ...
    years: Literal["all", "first", "later"] = "all"  # of the projection
    sex: Literal["", "M", "F"] = ""  # empty is both; a policy without a sex takes the higher of the two rates
    types: tuple[str, ...] = ()  # product types; empty is all

    def applied(self, rates: Floats, year: NDArray[np.int64]) -> Floats:
        """The changed rates in each projection year, counted from 0. The two arrays broadcast."""
        changed = rates * self.factor * self.compounding ** (year + 1.0) + self.add
        changed = np.maximum(np.maximum(changed, self.floor), rates - self.max_fall)
        return changed if self.years == "all" else np.where((year == 0) == (self.years == "first"), changed, rates)


@dataclass(frozen=True, eq=False)
class Stress:
    """`name` is what users write in the `stress` column of cash_flows and stress_results."""

    name: str

    # Markets. Arrays have one entry for each row of the assets that are valued.
    shift: Shift | None = None
    shift_is_relative: bool = False  # sized by the curve, so a finding names the foreign assets that borrow one
    inflation: float = 0.0  # added to inflation; index-linked rows are revalued at `shift` less this
    asset_spread: Floats | None = None  # widening of each asset's spread
    asset_factor: Floats | None = None  # multiplies each asset's value, after any repricing
    liability_spread: float = 0.0  # added to the curve that discounts provisions
    add_on_factor: float = 1.0  # multiplies the products' own additions to the curve
    fx: float = 0.0  # rise in the value of foreign currency
    fx_currency: str = ""  # the one currency that moves; empty is all foreign ones

    # Underwriting.
    rates: tuple[RateChange, ...] = ()  # applied in order
    expense_factor: float = 1.0
    investment_expense_factor: float = 1.0
    expense_inflation: float = 0.0  # added to the inflation of expenses alone
    annuity_factor: float = 1.0  # revision of annuities and disability income
    mass_lapse: float = 0.0  # share that surrenders at once, among the policies where that costs money
    mass_lapse_non_retail: float | None = None  # the same for products that are not retail, where it differs
    accident: Mapping[str, float] = field(default_factory=dict)  # "death" or a benefit column -> share of lives

    for_comparison: bool = False  # shown beside another stress, so other models need not cover it
    only_adverse: bool = False  # count only the policies whose liability rises; otherwise gains offset losses
    products: frozenset[str] | None = None  # the products that the underwriting changes touch; None is all

    @property
    def is_underwriting(self) -> bool:
        """Whether it changes cash flows in a way that discounting them again cannot show."""
        factors = (self.expense_factor, self.investment_expense_factor, self.annuity_factor)
        events = (self.mass_lapse, self.mass_lapse_non_retail, self.accident)
        return bool(self.rates or self.expense_inflation or any(events)) or factors != (1, 1, 1)

    def touches(self, product: str) -> bool:
        return self.products is None or product in self.products

    def shift_at(self, terms: Floats, spot: Floats, currency: str) -> Floats:
        return np.zeros(terms.shape) + (self.shift(terms, spot, currency) if self.shift else 0.0)

    def fx_factor(self, currency: str, reporting_currency: str) -> float:
        moves = currency != reporting_currency and self.fx_currency in ("", currency)
        return 1 + self.fx if moves else 1.0


BASE = Stress("")


def parallel(amount: float) -> Shift:
    """The same shift at every term, in every currency."""
    return lambda terms, spot, currency: amount
