"""Balance-sheet rows and outside cash flows, revalued under a stress."""

from collections.abc import Iterator, Sequence

import numpy as np

from solvcli.inputs.table import Table
from solvcli.problems import Problems
from solvcli.valuation.bonds import bond_flows, has_cash_flows, implied_spread, price
from solvcli.valuation.columns import Codes, Mask, coded, filled, names_stress
from solvcli.valuation.curves import Curves
from solvcli.valuation.stress import Floats, Stress

PROVISIONS = ("technical_provision", "reinsurance_recoverable")


class _Payments:
    """Points in time, each in its row's currency, with their spot rates looked up once."""

    def __init__(self, table: Table, row: Codes, times: Floats, curves: Curves) -> None:
        self.table, self.row, self.times, self.curves = table, row, times, curves
        self.is_indexed = table["index_linked"][row]
        currency, names = coded(table, "currency", curves.reporting_currency)
        self._by_currency = [(name, np.flatnonzero(currency[row] == code)) for code, name in enumerate(names)]
        self.spot = np.zeros(len(times))
        for name, these in self._by_currency:
            self.spot[these] = curves.spot(times[these], name)

    def shift(self, stress: Stress) -> Floats:
        """Index-linked payments rise with inflation, which is worth the same as discounting them at a lower rate."""
        shift = -stress.inflation * self.is_indexed
        for name, these in self._by_currency:
            shift[these] += stress.shift_at(self.times[these], self.spot[these], name)
        if np.isnan(shift).any():
            problems, message = Problems(), f"Its change under {stress.name} depends on a curve. Add one to curves."
            self.table.report(
                problems, np.isin(np.arange(len(self.table)), self.row[np.isnan(shift)]), "", "E301", message
            )
            problems.refuse_if_any()
        return shift


def _fx_factors(table: Table, stress: Stress, reporting_currency: str) -> Floats | float:
    if not stress.fx:
        return 1.0
    currency, names = coded(table, "currency", reporting_currency)
    return np.array([stress.fx_factor(name, reporting_currency) for name in names])[currency]


class Repricer:
    """Assets or liabilities. A bond with cash flows is repriced, and any other row moves by its duration."""

    def __init__(self, table: Table, curves: Curves, is_assets: bool) -> None:
        self.table, self.is_assets, self.reporting_currency = table, is_assets, curves.reporting_currency
        self.values = filled(table, "value")
        self.is_bond = has_cash_flows(table) if is_assets else np.zeros(len(table), bool)
        self.duration = filled(table, "modified_duration")
        self.spread_duration = np.where(table.given("spread_duration"), table["spread_duration"], self.duration)
        self.is_provision = table.is_in("class", *PROVISIONS)
        rows = np.flatnonzero((self.duration > 0) & ~self.is_bond)
        self.by_duration = _Payments(table, rows, self.duration[rows], curves)
        if self.is_bond.any():
            self.flows = bond_flows(table.take(self.is_bond))
            self.payments = _Payments(table, np.flatnonzero(self.is_bond)[self.flows.bond], self.flows.times, curves)
            spot = np.nan_to_num(self.payments.spot)  # without a curve, the spread is the bond's whole yield
            spread = implied_spread(self.flows, self.values[self.is_bond], spot)
            self.rates = spot + spread[self.flows.bond]
            self._refuse_bonds(np.isnan(spread), "No spread gives this bond its value")
            self.prices = price(self.flows, self.rates)

    def _refuse_bonds(self, faulty: Mask, fault: str) -> None:
        problems, rows = Problems(), self.is_bond.copy()
        rows[self.is_bond] = faulty
        advice = "Check that its value and nominal are in the same units, and its maturity and coupon."
        self.table.report(problems, rows, "value", "E302", f"{fault}. {advice}")
        problems.refuse_if_any()

    def changes(self, stress: Stress) -> Floats:
        """The rise in each row's value."""
        spread = stress.asset_spread if self.is_assets else None
        factor = np.ones(len(self.table))
        if stress.shift or stress.inflation or stress.liability_spread or spread is not None:
            widening = np.zeros(len(self.table)) if spread is None else spread
            fall = self.spread_duration * widening + self.duration * stress.liability_spread * self.is_provision
            fall[self.by_duration.row] += self.by_duration.times * self.by_duration.shift(stress)
            factor = np.maximum(1 - fall, 0)
            if self.is_bond.any():
                rates = self.rates + self.payments.shift(stress) + widening[self.payments.row]
                self._refuse_bonds(
                    self.flows.by_bond((rates <= -1).astype(float)) > 0, f"Under {stress.name} its yield is below -100%"
                )
                factor[self.is_bond] = price(self.flows, rates) / self.prices
        if self.is_assets and stress.asset_factor is not None:
            factor = factor * stress.asset_factor
        return self.values * (factor * _fx_factors(self.table, stress, self.reporting_currency) - 1)


def present_values(cash_flows: Table, curves: Curves, stresses: list[Stress]) -> Iterator[Floats]:
    """Every row of cash_flows discounted, under each stress in turn."""
    payments = _Payments(cash_flows, np.arange(len(cash_flows)), cash_flows["time"], curves)
    payments.is_indexed = payments.is_indexed & names_stress(cash_flows, "")  # a stress's own rows have its inflation
    for stress in stresses:
        growth = 1 + payments.spot + payments.shift(stress) + stress.liability_spread
        yield (
            cash_flows["amount"] * growth**-payments.times * _fx_factors(cash_flows, stress, curves.reporting_currency)
        )


def repriced_on_home_curve(assets: Table, curves: Curves, stresses: Sequence[Stress]) -> list[str]:
    """The foreign currencies of assets whose interest shock is sized by the reporting currency's rates."""
    if not any(stress.shift_is_relative for stress in stresses):
        return []
    codes, currencies = coded(assets, "currency", curves.reporting_currency)
    sensitive = (filled(assets, "modified_duration") > 0) | has_cash_flows(assets)
    return [currencies[code] for code in np.unique(codes[sensitive]) if curves.takes_home_curve(currencies[code])]
