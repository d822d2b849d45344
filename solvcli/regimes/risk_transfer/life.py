"""Outcomes of a life treaty: cash flows by scenario and time, given or projected."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvcli.figures.columns import Positions
from solvcli.figures.expr import Const, Expr, Unit
from solvcli.figures.functions import given_or, share
from solvcli.figures.rows import Rows, input_column
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table
from solvcli.regimes.risk_transfer.models import Model
from solvcli.regimes.risk_transfer.outcomes import NIL, Outcomes, Year, of_year, paid, year_name
from solvcli.regimes.risk_transfer.scenarios import investment_result, scenario_rows
from solvcli.regimes.risk_transfer.tables import LIFE_FACTORS
from solvcli.regimes.risk_transfer.terms import QUOTA_SHARE, Terms
from solvcli.regimes.risk_transfer.timing import At, OfTime, last_paid
from solvcli.valuation.stress import RateChange, Stress

YEARLY_TERMS = ("corridor_to", "loss_ratio_cap", "aggregate_limit", "term_limit", "slide_to", "profit_commission")
OF_PREMIUM = ("corridor_to", "loss_ratio_cap", "slide_to", "attachment_ratio", "limit_ratio")
PROJECTED = "the policy projection under each scenario"


@dataclass(frozen=True)
class LifeFlows:
    """One entry for each cash flow."""

    scenario: Positions
    year: Positions  # of account, from 0
    column: Callable[[Rows, str, Positions], Expr]  # time, premium, claims or commission, of some of the entries
    has_years: bool
    table: Callable[[Positions], Table | None] = lambda positions: None


def has_yearly_terms(terms: Terms) -> bool:
    return terms.type != QUOTA_SHARE or terms.uses(*YEARLY_TERMS)


def years_of_account(data: Dataset, model: Model) -> int | None:
    """How many years a model's cash flows name, if they do."""
    table = data["scenario_cash_flows"]
    years = table["year"][table.is_in("model", model.name) & table.given("year")]
    return int(years.max()) if len(years) else None


def given_flows(data: Dataset, terms: Terms, model: Model) -> LifeFlows:
    table = data["scenario_cash_flows"]
    is_after_cover = terms.has("years") & (table["year"] > terms.years)
    own = np.flatnonzero(table.is_in("model", model.name) & ~is_after_cover)
    scenario = pd.Index(model.table["scenario"][model.positions]).get_indexer(table["scenario"][own])
    year = np.nan_to_num(table["year"][own], nan=1).astype(int) - 1

    given = {name for name in ("time", "premium", "claims", "commission") if table.given(name)[own].any()}

    def column(rows: Rows, name: str, positions: Positions) -> Expr:
        if name not in given:
            return NIL
        cells = input_column(rows, table, name, own[positions])
        return cells if name == "time" else given_or(cells, 0)

    has_years = has_yearly_terms(terms) and years_of_account(data, model) is not None
    return LifeFlows(scenario, year * has_years, column, has_years, lambda positions: table.take(own[positions]))


def policies_under(data: Dataset, treaty: str) -> NDArray[np.bool_]:
    """The policies that name the treaty, or all of them where none names any."""
    policies = data["policies"]
    return policies.is_in("treaty", treaty) if policies.given("treaty").any() else np.ones(len(policies), bool)


def projected_flows(data: Dataset, terms: Terms, model: Model) -> LifeFlows:
    from solvcli.valuation.run_off import dated_flows

    chosen, frames = policies_under(data, terms.name), []
    for number, row in enumerate(model.positions):
        factors: dict[Any, float] = {name.removesuffix("_factor"): model.table[name][row] for name in LIFE_FACTORS}
        changes = tuple(RateChange(name, factor) for name, factor in factors.items() if not np.isnan(factor))
        frames.append(dated_flows(data, Stress("", rates=changes), chosen).assign(scenario=number))
    flows = pd.concat(frames).rename(columns={"premiums": "premium", "benefits": "claims"})
    flows = flows[flows["year"] < terms.years] if terms.has("years") else flows

    def column(rows: Rows, name: str, positions: Positions) -> Expr:
        if name not in flows:
            return NIL
        unit = Unit.NUMBER if name == "time" else Unit.AMOUNT
        return rows.modelled(f"Projected {name}", flows[name].to_numpy()[positions], PROJECTED, unit)

    has_years = has_yearly_terms(terms)
    return LifeFlows(flows["scenario"].to_numpy(), flows["year"].to_numpy() * has_years, column, has_years)


class _Dated:
    """One kind of cash flow in one year of account: its total in each scenario, and its Timing."""

    def __init__(self, label: str, outcomes: Rows, rows: Rows, scenario: Positions, time: Expr, amount: Expr) -> None:
        self.label, self.outcomes, self.rows, self.scenario, self.time = label, outcomes, rows, scenario, time
        self.amount = rows.step(label, amount)
        self.total = self._by_scenario(label, self.amount)
        self._averages: dict[str, Expr] = {}
        self._payments: list[tuple[Expr, Expr]] | None = None

    def _by_scenario(self, label: str, step: Expr) -> Expr:
        if isinstance(step, Const):
            return NIL
        running = self.rows.running_total(f"{label}, running", step, self.scenario)
        last = np.full(self.outcomes.size, -1)
        np.maximum.at(last, self.scenario, np.arange(self.rows.size))
        return self.outcomes.step(label, self.outcomes.pick(running, last))

    def average(self, label: str, factor: OfTime) -> Expr:
        if label not in self._averages:
            name = f"{self.label} × {label}"
            weighted = self._by_scenario(name, self.rows.step(name, self.amount * factor(self.time)))
            self._averages[label] = self.outcomes.step(
                f"{self.label}, {label}", share(weighted, self.total), Unit.NUMBER
            )
        return self._averages[label]

    def payments(self) -> Sequence[tuple[Expr, Expr]]:
        if isinstance(self.amount, Const):
            return []
        if self._payments is None:
            self._payments = self._by_time()
        return self._payments

    @cached_property
    def last(self) -> Expr:
        return last_paid(self.rows, f"{self.label}: time, if any", self.time, self.amount)

    def _by_time(self) -> list[tuple[Expr, Expr]]:
        same_time = self.scenario * self.rows.size + np.unique(self.time.value, return_inverse=True)[1]
        so_far, found = self.rows.running_total(f"{self.label} at this time, running", self.amount, same_time), []
        for time in np.unique(self.time.value[self.amount.value > 0]):
            then = np.flatnonzero(self.time.value == time)
            positions = np.full(self.outcomes.size, -1)
            np.maximum.at(positions, self.scenario[then], then)
            part = share(self.outcomes.pick(so_far, positions), self.total)
            found.append((self.rows.at(self.time, int(then[0])), part))
        return found


def life_outcomes(terms: Terms, model: Model, flows: LifeFlows, with_investment: bool) -> Outcomes:
    outcomes, probability = scenario_rows(terms, model, [model.positions])
    count = max(int(flows.year.max(initial=0)) + 1, terms.years if flows.has_years else 1)
    years = [_year(terms, outcomes, flows, index, year_name(index, count)) for index in range(count)]
    investment = investment_result(outcomes, model, [model.positions]) if with_investment else NIL
    return Outcomes(outcomes, years, probability, investment)


def years_without_premium(terms: Terms, outcomes: Outcomes) -> list[int]:
    """The years, from 1, that have claims and no premium to which the treaty's loss ratios could apply."""
    found = []
    for number, year in enumerate(outcomes.years if terms.uses(*OF_PREMIUM) else (), 1):
        premium = year.premium if terms.type == QUOTA_SHARE else year.subject_premium
        if np.any((year.loss.value > 0) & (premium.value == 0)):
            found.append(number)
    return found


def _settled(terms: Terms, index: int, year_end: Expr) -> At:
    return At(terms["adjustment_time"] + index if terms.has("adjustment_time") else year_end)


def _year(terms: Terms, outcomes: Rows, flows: LifeFlows, index: int, name: str) -> Year:
    positions = np.flatnonzero(flows.year == index)
    if not len(positions):  # a stop loss is paid for all the same
        premium, start = terms["premium"] * terms.price if terms.type != QUOTA_SHARE else NIL, At(Const(index))
        instalments = paid(terms, "premium_pattern", index, name)
        return Year(outcomes, name, premium, NIL, NIL, instalments, start, _settled(terms, index, Const(index + 1)))
    title, scenario = f"{terms.name}. {of_year(name, 'Cash flows')}", flows.scenario[positions]
    rows = Rows(title, len(positions), sheet=f"{terms.name} cash flows")
    if not terms.is_trial:
        rows.table = flows.table(positions)
        rows.caption("Scenario", rows.pick(outcomes.captions[0], scenario))
    time = rows.step("Time", flows.column(rows, "time", positions), Unit.NUMBER)
    premiums, claims, allowances = (
        _Dated(of_year(name, kind.capitalize()), outcomes, rows, scenario, time, flows.column(rows, kind, positions))
        for kind in ("premium", "claims", "commission")
    )
    settled = _settled(terms, index, Const(index + 1) if flows.has_years else rows.highest(time))
    if terms.type != QUOTA_SHARE:
        premium, instalments = terms["premium"] * terms.price, paid(terms, "premium_pattern", index, name)
        subject = terms.cells.get("subject_premium", premiums.total)
        return Year(outcomes, name, premium, claims.total, subject, instalments, claims, settled)
    part = terms["share"]
    premium, allowance = premiums.total * part * terms.price, (allowances.total * part, allowances)
    return Year(outcomes, name, premium, claims.total * part, premiums.total, premiums, claims, settled, allowance)
