"""Policies and products, resolved into the numbers that the projection reads."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, get_args

import numpy as np
from numpy.typing import NDArray

from solvcli.inputs.dataset import Dataset
from solvcli.inputs.tables.life import PRODUCT_TYPES
from solvcli.valuation.columns import Codes, Mask, coded, coded_as, filled, flat_rate
from solvcli.valuation.decrements import NEVER, SEXES, Grid
from solvcli.valuation.stress import Decrement, Floats

DECREMENTS: tuple[Decrement, ...] = get_args(Decrement)
FOR_LIFE = 12 * NEVER  # months
LONGEST = 1000  # years for which a policy runs when neither its term nor its mortality table ends
ILLNESS_TYPES = ("critical_illness", "income_protection")
SUM_ASSURED_TYPES = ("term", "whole_life", "endowment", "critical_illness", "with_profits")
INCOME_TYPES = ("annuity", "income_protection")

_TIMES = ("sex", "entry_age", "months", "term", "steps", "premium_end", "frequency", "vesting", "guarantee", "claim")
_AMOUNTS = ("count", "sum_assured", "premium", "annuity", "escalation", "fund", "withdrawal", "surrender_value")
POLICY = np.dtype([*((name, np.int32) for name in _TIMES), *((name, np.float64) for name in _AMOUNTS)])
"""One policy. `term`, `premium_end`, `vesting` and `guarantee` are in months from its start, as is `months`, its time
in force. `claim` is the months of a current claim, or -1; `steps` is -1 past its term. `sum_assured` includes declared
bonus. `escalation` is NaN where it follows inflation, and `surrender_value` NaN where there is none."""


class Terms(NamedTuple):
    """What the projection reads of a product."""

    pays_on_death: bool
    pays_on_illness: bool
    pays_at_term: bool
    is_annuity: bool
    is_income_protection: bool
    is_linked: bool
    expense: float
    investment_expense: float
    initial_commission: float
    renewal_commission: float
    reinsured_share: float
    bonus_rate: float
    allocation: float
    management_charge: float
    policy_fee: float
    fund_commission: float
    surrender_penalty: float


@dataclass(frozen=True, eq=False)
class Product:
    name: str
    type: str
    terms: Terms
    grids: dict[Decrement, Grid]  # only the decrements that apply to it
    mortality_factor: float
    retail: bool


@dataclass(frozen=True, eq=False)
class Segment:
    """The policies of one product in one currency, which share their look-up tables."""

    product: Product
    currency: str
    rows: Codes  # positions in policies
    steps: int  # of the longest of them


class Book:
    """Tolerates faulty input, so that `validate` can find all of it; only valid input may be projected."""

    def __init__(self, data: Dataset) -> None:
        self.data = data
        self.table = data["policies"]
        self.steps_per_year = 1 if data.entity["steps_per_year"] == 1 else 12
        self.months_per_step = 12 // self.steps_per_year
        self._grids: dict[tuple[str, bool], Grid | None] = {}
        self.products = [self._product(row) for row in range(len(data["products"]))]
        self.product = coded_as(self.table, "product", [product.name for product in self.products])
        self.sex = coded_as(self.table, "sex", SEXES)
        self.months, self.entry_age = self._months_and_ages()
        self.term = self._months("term_years", FOR_LIFE)
        self.vesting = self._months("deferred_years", 0)
        self.guarantee = self.vesting + self._months("guaranteed_years", 0)

    def grid(self, cell: str, decrement: Decrement) -> Grid | None:
        """The table or flat rate that a cell of products names, if there is one."""
        key = cell, decrement == "mortality"
        if key not in self._grids:
            tables, rate = self.data["decrements"], flat_rate(cell)
            names = coded(tables, "table")[1] if cell else []
            name = min((name for name in names if _same_name(name, cell)), key=cell.__ne__, default=None)
            pair = {name: sex for name in names if (sex := _sex_in_name(name, cell))}
            if name is not None:
                self._grids[key] = Grid.of(tables.take(tables.is_in("table", name)), key[1])
            elif sorted(pair.values()) == ["F", "M"]:
                rows = tables.take(tables.is_in("table", *pair))
                sexed = rows.frame.assign(sex=[pair[name] for name in rows["table"]])
                self._grids[key] = Grid.of(replace(rows, frame=sexed), key[1])
            else:
                self._grids[key] = Grid.flat(rate) if rate is not None and 0 <= rate <= 1 else None
        return self._grids[key]

    def _product(self, row: int) -> Product:
        table = self.data["products"]
        kind = table["type"][row]
        numbers = {name: float(table[name][row]) for name in Terms._fields if Terms.__annotations__[name] is float}
        terms = Terms(
            kind not in INCOME_TYPES and (kind != "critical_illness" or bool(table["accelerated"][row])),
            kind == "critical_illness",
            kind in ("endowment", "with_profits"),
            kind == "annuity",
            kind == "income_protection",
            kind == "unit_linked",
            **numbers | ({} if kind == "with_profits" else {"bonus_rate": 0.0}),
        )
        applies = {"morbidity": kind in ILLNESS_TYPES, "recovery": terms.is_income_protection}
        found = {name: self.grid(table[name][row], name) for name in DECREMENTS if applies.get(name, True)}
        grids = {name: grid for name, grid in found.items() if grid}
        factor, retail = float(table["mortality_factor"][row]), bool(table["retail"][row])
        return Product(table["product"][row], kind, terms, grids, factor, retail)

    def _months(self, column: str, empty: int) -> Codes:
        if not self.table.has(column):
            return np.broadcast_to(np.int32(empty), len(self.table))
        return np.rint(filled(self.table, column, empty / 12) * 12).astype(np.int32)

    def _months_and_ages(self) -> tuple[Codes, Codes]:
        """From the numbers where they are given, else from the dates. An unknown age is -1."""
        table, today = self.table, np.datetime64(self.data.entity["valuation_date"] or "NaT", "D")
        months, ages = filled(table, "months_in_force"), filled(table, "entry_age", -1)
        if table.has("start_date"):
            months = np.where(table.given("months_in_force"), months, _whole_months(table["start_date"], today))
            months = np.maximum(months, 0)
        if table.has("date_of_birth"):
            born = table["date_of_birth"]
            to_start = _whole_months(born, table["start_date"])
            lived = np.where(table.given("start_date"), to_start, _whole_months(born, today) - months)
            ages = np.where(ages >= 0, ages, np.maximum(lived // 12, -1))
        return months.astype(np.int32), ages.astype(np.int32)

    def of_products(self, values: list[Any], otherwise: Any) -> NDArray[Any]:
        """Spread one value for each product over the policies. `otherwise` serves an unknown product."""
        if len(self.products) == 1 and self._all_known:
            return np.broadcast_to(np.array(values[0]), len(self.table))
        return np.array([*values, otherwise])[self.product]

    @cached_property
    def _all_known(self) -> bool:
        return bool((self.product >= 0).all())

    def is_type(self, *types: str) -> Mask:
        assert set(types) <= set(PRODUCT_TYPES)
        wanted = [product.type in types for product in self.products]
        return self.of_products(wanted, False) if any(wanted) else np.zeros(len(self.table), bool)

    @cached_property
    def past_term(self) -> Mask:
        return self.months > self.term

    @cached_property
    def in_claim(self) -> Mask:
        return self.table["in_claim"] & self.is_type("income_protection")

    @cached_property
    def age_of_certain_death(self) -> Codes:
        never = np.full(len(SEXES), NEVER, np.int32)
        ends = [p.grids["mortality"].age_of_certain_death if "mortality" in p.grids else never for p in self.products]
        return np.array([*ends, never])[self.product, self.sex]

    @cached_property
    def natural_steps(self) -> Codes:
        """Steps until the term, or until death is certain and any guarantee has run out."""
        to_death = np.maximum(12 * (self.age_of_certain_death - self.entry_age) - self.months, 0) + self.months_per_step
        months = np.minimum(self.term - self.months, np.maximum(to_death, self.guarantee - self.months))
        return months if self.months_per_step == 1 else -(-months // self.months_per_step)

    @cached_property
    def steps(self) -> Codes:
        years = int(min(self.data.entity["projection_years"] or LONGEST, LONGEST))
        return np.where(self.past_term, -1, np.minimum(self.natural_steps, years * self.steps_per_year))

    @cached_property
    def segments(self) -> list[Segment]:
        currency, currencies = coded(self.table, "currency", self.data.entity["reporting_currency"])
        return [
            Segment(self.products[key // len(currencies)], currencies[key % len(currencies)], rows, max(longest, 0))
            for key, rows in _split(self.product * len(currencies) + currency)
            if key >= 0
            for longest in [int(self.steps[rows].max())]
        ]

    @cached_property
    def columns(self) -> dict[str, NDArray[Any]]:
        """Each field of POLICY, for all the policies."""
        table = self.table
        escalation, words = coded(table, "escalation")
        rates: Floats = np.array([flat_rate(word or "0") for word in words], float)
        sum_assured = filled(table, "sum_assured")
        if table.has("declared_bonus"):
            sum_assured = sum_assured + filled(table, "declared_bonus") * self.is_type("with_profits")
        premium_end = self._months("premium_years", FOR_LIFE)
        if table.has("deferred_years"):
            premium_end = np.where(self.vesting > 0, np.minimum(self.vesting, premium_end), premium_end)
        claim = np.where(self.in_claim, filled(table, "months_in_claim"), -1) if table.has("in_claim") else -1
        return {
            **{name: getattr(self, name) for name in ("sex", "months", "term", "steps", "vesting", "guarantee")},
            **{name: filled(table, name) for name in ("count", "premium", "annuity", "withdrawal")},
            "entry_age": np.maximum(self.entry_age, 0),
            "premium_end": premium_end,
            "frequency": table["premium_frequency"],
            "claim": np.broadcast_to(claim, len(table)),
            "sum_assured": sum_assured,
            "escalation": rates[escalation] if len(rates) != 1 else np.broadcast_to(rates[0], len(table)),
            "fund": filled(table, "fund_value"),
            "surrender_value": table["surrender_value"],
        }

    def take(self, values: NDArray[Any], rows: Codes) -> NDArray[Any]:
        """The values of a segment's rows, without a copy where it has them all."""
        return values if len(rows) == len(values) else values[rows]

    def records(self, rows: Codes) -> NDArray[np.void]:
        """These policies as an array of POLICY."""
        records = np.empty(len(rows), POLICY)
        for name, values in self.columns.items():
            records[name] = values[0] if values.strides == (0,) else values[rows]
        return records


def book_of(data: Dataset) -> Book:
    """The book of a dataset, resolved once for its validation, its valuations and its cash flows."""
    kept = vars(data)  # as cached_property would keep it, so that it lives no longer than the dataset
    if "_book" not in kept or kept["_book"].data is not data:
        kept["_book"] = Book(data)
    return kept["_book"]


def _same_name(table: str, cell: str) -> bool:
    return table.casefold() == cell.casefold() or (flat_rate(cell) is not None and flat_rate(table) == flat_rate(cell))


def _sex_in_name(table: str, cell: str) -> str:
    """Published tables come one to a sex, so "assured" also names the pair "assured_M" and "assured_F"."""
    found = re.fullmatch(re.escape(cell) + r"[ _-](m|f|males?|females?)", table, re.IGNORECASE)
    return found[1][0].upper() if found else ""


def _split(keys: Codes) -> Iterator[tuple[int, Codes]]:
    """Each distinct key with its rows."""
    if len(keys):
        order = np.argsort(keys.astype(np.int16) if keys.max() < 2**15 else keys, kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(keys[order])) + 1):
            yield int(keys[rows[0]]), rows


def _whole_months(start: Any, end: Any) -> Codes:
    """Completed months between dates, or -1 where one is missing. A month's last day completes its month."""
    first, last = start.astype("datetime64[M]"), end.astype("datetime64[M]")
    short = (end - last < start - first) & ((end + 1).astype("datetime64[M]") == last)
    return np.where(np.isnat(start) | np.isnat(end), -1, (last - first).astype(np.int64) - short)
