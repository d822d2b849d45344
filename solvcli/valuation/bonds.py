"""Bonds as cash flows: their price, the spread that gives a price, and their duration. All bonds at once."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvcli.inputs.table import Table
from solvcli.inputs.tables.balance_sheet import BONDS

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class BondFlows:
    """Every payment of every bond, flat. `bond` numbers the bond that each belongs to."""

    count: int
    bond: NDArray[np.intp]
    times: Floats
    amounts: Floats

    def by_bond(self, values: Floats) -> Floats:
        return np.bincount(self.bond, values, self.count).astype(float)


def has_cash_flows(assets: Table) -> NDArray[np.bool_]:
    """Which rows of resolved holdings are bonds or loans with a nominal, a coupon and a maturity."""
    pays = assets.is_in("class", *BONDS, "loan", "mortgage_loan")
    described = assets.given("nominal") & assets.given("coupon") & (assets["maturity_years"] > 0)
    return pays & described & (assets["nominal"] * assets["value"] > 0)


def bond_flows(bonds: Table) -> BondFlows:
    """Payments fall back from the maturity in whole coupon periods."""
    maturity, frequency, nominal = bonds["maturity_years"], bonds["coupon_frequency"], bonds["nominal"]
    payments = np.maximum(np.ceil(maturity * frequency - 1e-9), 1).astype(np.intp)
    bond = np.repeat(np.arange(len(bonds)), payments)
    periods_back = np.arange(len(bond)) - np.repeat(np.cumsum(payments) - payments, payments)
    amounts = (nominal * bonds["coupon"] / frequency)[bond] + np.where(periods_back == 0, nominal[bond], 0)
    return BondFlows(len(bonds), bond, maturity[bond] - periods_back / frequency[bond], amounts)


def price(flows: BondFlows, rates: Floats) -> Floats:
    """Each bond's value, given an annual effective rate for each payment."""
    return flows.by_bond(flows.amounts * (1 + rates) ** -flows.times)


def implied_spread(flows: BondFlows, values: Floats, spot: Floats | float = 0.0) -> Floats:
    """The one addition to each payment's spot rate that gives each bond its value; NaN where there is none.

    Newton's method on the logarithm of the price, which is convex in the spread.
    """
    spread = np.zeros(flows.count)
    lowest = np.full(flows.count, np.inf)
    np.minimum.at(lowest, flows.bond, np.broadcast_to(1 + spot, flows.bond.shape))
    with np.errstate(all="ignore"):
        for _ in range(100):
            growth = 1 + spot + spread[flows.bond]
            present = flows.amounts * growth**-flows.times
            worth = flows.by_bond(present)
            gap = np.log(worth / values)
            if not (np.abs(gap) > 1e-14).any():
                break
            step = gap * worth / flows.by_bond(present * flows.times / growth)
            spread = np.maximum(spread + step, (spread - lowest) / 2)  # never past a rate of -100%
    return np.where(np.abs(gap) < 1e-10, spread, np.nan)


def modified_duration(flows: BondFlows, yields: Floats) -> Floats:
    """At each bond's own annual effective yield to maturity."""
    present = flows.amounts * (1 + yields[flows.bond]) ** -flows.times
    return flows.by_bond(present * flows.times) / flows.by_bond(present) / (1 + yields)
