"""Spot rates by currency: linear between the given terms and flat outside them."""

import numpy as np

from solvcli.inputs.dataset import Dataset
from solvcli.valuation.stress import Floats


class Curves:
    """A currency without a curve takes the one that names no currency, else the reporting currency's."""

    def __init__(self, data: Dataset) -> None:
        table = data["curves"]
        self.reporting_currency: str = data.entity["reporting_currency"]
        self._points: dict[str, tuple[Floats, Floats]] = {}
        for currency in dict.fromkeys(table["currency"]):
            rows = table["currency"] == currency
            order = np.argsort(table["term"][rows], kind="stable")
            self._points[currency] = table["term"][rows][order], table["rate"][rows][order]

    def _serving(self, currency: str) -> str | None:
        return next((name for name in (currency, "", self.reporting_currency) if name in self._points), None)

    def serves(self, currency: str) -> bool:
        return self._serving(currency) is not None

    def is_borrowed(self, currency: str) -> bool:
        """Whether a foreign currency has no curve of its own."""
        return currency != self.reporting_currency and currency not in self._points

    def takes_home_curve(self, currency: str) -> bool:
        """Whether a foreign currency falls back on a curve that was given for the reporting currency alone."""
        return currency != self.reporting_currency == self._serving(currency)

    def spot(self, terms: Floats, currency: str) -> Floats:
        """Annual effective rates; NaN where no curve serves the currency."""
        name = self._serving(currency)
        return np.full(np.shape(terms), np.nan) if name is None else np.interp(terms, *self._points[name])
