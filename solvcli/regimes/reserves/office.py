"""The validated input, as the calculation reads it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solvcli.inputs.tables.balance_sheet import OFF_BALANCE_SHEET
from solvcli.regimes.reserves.bases import Basis
from solvcli.regimes.reserves.groups import Group
from solvcli.valuation.book import Book
from solvcli.valuation.columns import Mask
from solvcli.valuation.holdings import BalanceSheet
from solvcli.valuation.stress import Floats


class Changes(NamedTuple):
    """Which of the survey's four changes are made, in the order of section 2.1. With none, it is the old method."""

    lapses: bool = False
    clawback: bool = False
    group_expenses: bool = False
    negative_reserves: bool = False


RECOMMENDED = Changes(group_expenses=True)


def products_in_use(book: Book) -> Mask:
    return np.bincount(book.product + 1, None, len(book.products) + 1)[1:] > 0


@dataclass(frozen=True, eq=False)
class Office:
    book: Book
    groups: list[Group]
    central: Basis
    scenarios: list[Basis]
    sheet: BalanceSheet
    held: Changes  # those on which the reserves are held

    @property
    def old_method(self) -> Changes:
        return self.held._replace(group_expenses=False)

    def by_product(self, amounts: Floats | float) -> Floats:
        """The total of an amount for one policy, over each product's policies that have a step still to run."""
        book = self.book
        weights = np.nan_to_num(book.columns["count"] * (book.steps > 0) * amounts)
        return np.bincount(book.product + 1, weights, len(book.products) + 1)[1:].astype(float)

    @cached_property
    def counts(self) -> Floats:
        return self.by_product(1.0)

    @cached_property
    def unit_funds(self) -> Floats:
        """By product, before reinsurance. A policy that matures on the valuation date is still owed its units."""
        book = self.book
        funds = book.columns["count"] * book.columns["fund"] * ~book.past_term
        return np.bincount(book.product, funds, len(book.products)) * self.is_linked.astype(float)

    @cached_property
    def in_use(self) -> Mask:
        """The products that have policies."""
        return products_in_use(self.book)

    @cached_property
    def is_linked(self) -> Mask:
        return self.book.data["products"].is_in("type", "unit_linked")

    @cached_property
    def lapses(self) -> Mask:
        """The products that have policies and a lapse rate."""
        rated = ["lapse" in p.grids and np.nan_to_num(p.grids["lapse"].rates).any() for p in self.book.products]
        return np.array(rated, bool) & self.in_use

    @cached_property
    def has_clawback(self) -> Mask:
        products = self.book.data["products"]
        return self.lapses & (products["clawback_months"] > 0) & (products["initial_commission"] > 0)

    @cached_property
    def unapproved(self) -> Mask:
        """The products that are ceded to a reinsurer for which no credit may be taken."""
        reinsurers, products = self.book.data["reinsurers"], self.book.data["products"]
        names = reinsurers["reinsurer"][~reinsurers["approved"]]
        return products.is_in("reinsurer", *names) & (products["reinsured_share"] > 0)

    @cached_property
    def kept(self) -> Floats:
        """The share of each product's premiums and benefits that is not ceded."""
        return np.asarray(1 - self.book.data["products"]["reinsured_share"], float)

    @cached_property
    def uncredited(self) -> Floats:
        """The share of each product for which no credit is taken: all of it, where the reinsurer is not approved."""
        return np.where(self.unapproved, 1.0, self.kept)

    @cached_property
    def overheads(self) -> Floats:
        """The old method's yearly addition to the expense of one policy of each product."""
        shares = np.zeros(len(self.book.products))
        for group in self.groups:
            if policies := self.counts[group.products].sum():
                shares[group.products] += group.cell("expenses").value / policies
        return shares

    @cached_property
    def backing(self) -> Mask:
        """The assets that back the non-unit reserves."""
        return self.counted_assets & ~self.sheet.assets.table["linked"] & self.sheet.assets.table["backs_reserves"]

    @cached_property
    def counted_assets(self) -> Mask:
        """Reserves are net of reinsurance, so the reinsurers' share of them is no asset here."""
        assets = self.sheet.assets.table
        left_out = assets.is_in("class", "intangible", "reinsurance_recoverable", *OFF_BALANCE_SHEET)
        return ~left_out & ~assets["off_balance_sheet"]
