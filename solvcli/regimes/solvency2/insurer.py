"""The insurer's data, resolved once: which business it has, and what each balance-sheet row is."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from solvcli.figures.expr import Unit
from solvcli.figures.rows import Rows
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table
from solvcli.regimes.solvency2.curves import Fit
from solvcli.regimes.solvency2.names import name_codes
from solvcli.regimes.solvency2.words import STRESSES, UNCOUNTED
from solvcli.valuation.book import book_of
from solvcli.valuation.columns import Codes, Mask, coded, stress_key
from solvcli.valuation.holdings import Holdings
from solvcli.valuation.validation import EU_PREFIX

SUBORDINATED_LOANS = ("subordinated_loan", "shareholder_loan")
BUSINESS_TABLES = ("assets", "liabilities", "lines", "policies", "cash_flows", "stress_results")


@dataclass(frozen=True)
class Insurer:
    data: Dataset  # with fitted curves, and policies cut at their contract boundaries
    assets: Holdings
    liabilities: Holdings
    treatment: pd.Categorical  # of each asset
    segment: np.ndarray  # of each row of lines
    fits: tuple[Fit, ...]
    is_companion: bool
    supplied_modules: frozenset[str]  # the underwriting modules in which a charge above nil is supplied

    def treated(self, *treatments: str) -> Mask:
        return np.array([name in treatments for name in self.treatment.categories.tolist()], bool)[self.treatment.codes]

    def asset_rows(self, title: str, where: Mask, sheet: str) -> Rows:
        rows = self.assets.rows(title, where, sheet=sheet)
        origin = "its class, country, currency and eu_treatment"
        rows.captions.append(rows.modelled("Treatment", np.asarray(self.treatment[where], object), origin, Unit.TEXT))
        return rows

    def names(self, where: Mask) -> Codes:
        """The single name of each of these assets, numbered from nil. Any row of the table may give its group."""
        return np.asarray(pd.factorize(self._names[where])[0])

    @cached_property
    def _names(self) -> Codes:
        return name_codes(self.assets.table)

    @property
    def currency(self) -> str:
        return str(self.data.entity["reporting_currency"])

    @property
    def figures_only(self) -> bool:
        """A run of entity, supplied and own_funds alone."""
        return not any(self.data.has(table) for table in BUSINESS_TABLES)

    @property
    def has_balance_sheet(self) -> bool:
        return self.data.has("assets")

    @property
    def is_modelled(self) -> bool:
        return self.data.has("policies") or self.data.has("cash_flows")

    @property
    def has_life(self) -> bool:
        return self.is_modelled or self.has_life_results or bool(self.life_provisions.any())

    @property
    def has_life_results(self) -> bool:
        return any(self.stress_prefix + name in self.stresses_given for each in STRESSES.values() for name in each)

    @cached_property
    def products(self) -> Table:
        """Those that have policies."""
        products = self.data["products"]
        held = {segment.product.name for segment in book_of(self.data).segments} if self.data.has("policies") else ()
        return products.take(np.isin(products["product"], list(held)))

    def is_life(self, table: Table) -> Mask:
        """Which rows, of provisions or recoverables, belong to life business."""
        return table.is_in("business", "life") | (~table.given("business") & (not self.shows_nonlife))

    @property
    def shows_life(self) -> bool:
        """Whether anything but the balance sheet shows life business."""
        return self.is_modelled or self.has_life_results or "life" in self.supplied_modules

    @property
    def shows_nonlife(self) -> bool:
        return self.data.has("lines") or "nonlife" in self.supplied_modules

    @property
    def has_nonlife(self) -> bool:
        return self.data.has("lines") or bool(self.nonlife_provisions.any())

    @cached_property
    def life_provisions(self) -> Mask:
        table = self.liabilities.table
        is_technical = table.is_in("class", "technical_provision") & self.is_life(table)
        return is_technical | table.is_in("class", "linked_liability")

    @cached_property
    def nonlife_provisions(self) -> Mask:
        return self.liabilities.table.is_in("class", "technical_provision") & ~self.life_provisions

    @cached_property
    def replaced_provisions(self) -> Mask:
        """Rows that the policies or cash flows stand in for. Other products cannot stand in for units."""
        table = self.liabilities.table
        has_units = self.data.has("cash_flows") or bool(self.products.is_in("type", "unit_linked").any())
        is_valued = ~table.is_in("class", "linked_liability") | has_units
        return self.life_provisions & ~table.given("modified_duration") & is_valued & self.is_modelled

    @cached_property
    def booked_provisions(self) -> Mask:
        """Life provisions that stand as they are booked."""
        return self.life_provisions & ~self.replaced_provisions

    @cached_property
    def unit_liabilities(self) -> Mask:
        table = self.liabilities.table
        return table.is_in("class", "linked_liability") & ~table.given("modified_duration")

    @cached_property
    def life_recoverables(self) -> Mask:
        return self.assets.table.is_in("class", "reinsurance_recoverable") & self.is_life(self.assets.table)

    @property
    def cedes(self) -> bool:
        return bool((self.products["reinsured_share"] > 0).any())

    @cached_property
    def replaced_recoverables(self) -> Mask:
        return self.life_recoverables & ~self.assets.table.given("modified_duration") & self.cedes

    @cached_property
    def own_assets(self) -> Mask:
        """Those whose market risk falls on the insurer, and is measured row by row."""
        return ~self.assets.table["linked"] & ~self.treated(*UNCOUNTED, "guarantee_given") & ~self.replaced_recoverables

    @cached_property
    def own_liabilities(self) -> Mask:
        """A change in the value of subordinated debt leaves basic own funds as they are."""
        is_capital = self.liabilities.table.is_in("class", "surplus_funds", "unearned_profit", *SUBORDINATED_LOANS)
        return ~self.replaced_provisions & ~self.unit_liabilities & ~is_capital

    def sides(self) -> tuple[tuple[Holdings, Mask, str], ...]:
        return (self.assets, self.own_assets, "Assets"), (self.liabilities, self.own_liabilities, "Liabilities")

    @cached_property
    def stresses_given(self) -> set[str]:
        words = (word for table in ("stress_results", "cash_flows") for word in coded(self.data[table], "stress")[1])
        return {stress_key(word) for word in words} - {""}

    @cached_property
    def stress_prefix(self) -> str:
        """Where another regime reads the same tables, a stress such as mortality is its own and eu.mortality ours."""
        return EU_PREFIX if self.is_companion or any(name.startswith(EU_PREFIX) for name in self.stresses_given) else ""

    @cached_property
    def foreign_currencies(self) -> list[str]:
        tables = (self.assets.table, self.liabilities.table, self.data["policies"], self.data["cash_flows"])
        found = {currency for table in tables for currency in coded(table, "currency")[1]}
        endings = (name.rpartition("_") for name in self.stresses_given if name.startswith(self.stress_prefix))
        found |= {code.upper() for stem, _, code in endings if stem.endswith(("_up", "_down")) and len(code) == 3}
        return sorted(found - {"", self.currency})
