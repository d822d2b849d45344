"""The balance sheet, a year on."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from solvcli.inputs.dataset import Dataset
from solvcli.inputs.schema import Kind
from solvcli.inputs.table import Table
from solvcli.workflow.orsa.lines import ceded_unearned, gross_reserves, rolled_lines, without_proportion
from solvcli.workflow.scenarios import books
from solvcli.workflow.scenarios.tables import amount_columns, scaled, with_columns, with_items, with_tables, words_in
from solvcli.workflow.scenarios.underwriting import general_provision

# The plan's columns that are cash, with their signs.
CASH = {
    **dict.fromkeys(("gross_written_premium", "recoveries_received", "life_profit", "investment_income"), 1),
    **dict.fromkeys(("commission", "ceded_premium", "claims_paid", "expenses", "tax", "dividend"), -1),
    "new_capital": 1,
}
# The lines of the year's account, as labels and the signed columns of the plan that make them up.
ACCOUNT = {
    "gross_premium": ("Gross written premium", {"gross_written_premium": 1}),
    "commission": ("Commission", {"commission": -1}),
    "ceded_premium": ("Reinsurance premium", {"ceded_premium": -1}),
    "premium_reserves": ("Rise in premium reserves", {}),
    "net_claims": ("Claims incurred, net", {"claims_incurred": -1, "recoveries_incurred": 1}),
    "life_profit": ("Life profit", {"life_profit": 1}),
    "expenses": ("Expenses", {"expenses": -1}),
    "investment_income": ("Investment income", {"investment_income": 1}),
    "tax": ("Tax", {"tax": -1}),
    "dividend": ("Dividends", {"dividend": -1}),
    "new_capital": ("New capital", {"new_capital": 1}),
}
LIFE_LIABILITIES = ("technical_provision", "linked_liability")
# Entity items that measure the size of a life book. Each `prior_` item takes the year before's.
LIFE_ITEMS = (
    *("life_written_premium", "life_earned_premium", "linked_earned_premium", "linked_expenses"),
    *("guaranteed_benefits", "discretionary_benefits", "capital_at_risk", "future_profits"),
)
DATED = ("assets", "look_through", "policies")
Valuer = Callable[[Dataset], float]


@dataclass(frozen=True)
class Rolled:
    data: Dataset
    account: Mapping[str, float]  # adds up to the rise in net assets
    overdraft: float  # what the liquid assets could not pay
    doubts: Mapping[str, str]  # by code


def roll_forward(data: Dataset, provisions: Valuer | None = None) -> Rolled:
    """Over the first year that is left in the plan. The last year's premiums are also its forecast.

    `provisions` gives the net life provisions, for a regime that puts its own in the place of those booked.
    """
    plan = data["plan"]
    is_first = plan["year"] == plan["year"].min()
    year, later = plan.take(is_first), plan.take(~is_first)
    account = {id: _signed_sum(year, signs) for id, (_, signs) in ACCOUNT.items()}
    cash: dict[str, float] = defaultdict(float)
    doubts, priors = {}, [name for name in LIFE_ITEMS if data.entity.has(name) and data.entity.has(f"prior_{name}")]
    data = with_items(data, **{f"prior_{name}": data.entity[name] for name in priors})
    for cell in dict.fromkeys(year["cell"] if data.has("cells") else [""]):
        own = year.take(books.in_cell(year, cell))
        data, from_growth = _life_grown(data, cell, float(own["life_growth"].sum()), provisions)
        cash[cell] += _signed_sum(own, CASH) + from_growth
    if data.has("lines"):
        old = data["lines"]
        new = rolled_lines(old, year, later.take(later["year"] == later["year"].min()) if len(later) else year)
        account["premium_reserves"] = float(np.nansum(old["gross_premium_reserves"] - new["gross_premium_reserves"]))
        account["premium_reserves"] += float((ceded_unearned(new) - ceded_unearned(old)).sum())
        doubts = dict(without_proportion(old, new))
        data = _reserves_booked(with_tables(data, new), old, new) if data.has("assets") else with_tables(data, new)
    overdraft = 0.0
    for cell, amount in cash.items() if data.has("assets") else ():
        data, short = _invested(data, cell, amount)
        overdraft += short
    data = books.with_stated_resources(data, sum(account.values()))
    return Rolled(_a_year_on(with_tables(data, later)), account, overdraft, doubts)


def _signed_sum(plan: Table, signs: Mapping[str, int]) -> float:
    return sum((sign * float(np.nansum(plan[name])) for name, sign in signs.items()), 0.0)


def _reserves_booked(data: Dataset, old: Table, new: Table) -> Dataset:
    gross, ceded = (
        gross_reserves(new) - gross_reserves(old),
        new["reinsurance_recoverable"] - old["reinsurance_recoverable"],
    )
    for cell in dict.fromkeys(words_in(old, "cell")):
        rows = books.in_cell(old, cell)
        data = general_provision(data, "liabilities", cell, float(gross[rows].sum()))
        data = general_provision(data, "assets", cell, float(ceded[rows].sum()))
    return data


def _life_grown(data: Dataset, cell: str, growth: float, provisions: Valuer | None) -> tuple[Dataset, float]:
    """The book keeps its mix of ages and terms. Also gives the further assets that back it, which bring no profit."""
    if not growth:
        return data, 0.0
    grown = []
    for name in filter(data.has, ("policies", "cash_flows", "stress_results")):
        table = with_columns(data[name], {"count": data[name]["count"]}) if name == "policies" else data[name]
        columns = ["count"] if name == "policies" else amount_columns(table)
        grown.append(scaled(table, columns, 1 + growth * books.in_cell(table, cell)))
    for table in (data[name] for name in ("assets", "liabilities") if data.has(name)):
        is_life = books.in_cell(table, cell) & (words_in(table, "business") != "general")
        rows = table.is_in("class", *LIFE_LIABILITIES, "reinsurance_recoverable")
        rows = rows | table["linked"] if table.name == "assets" else rows
        grown.append(scaled(table, books.QUANTITY, 1 + growth * (rows & is_life)))
    items = {name: data.entity[name] * (1 + growth) for name in LIFE_ITEMS if data.entity.has(name) and not cell}
    after = with_items(with_tables(data, *grown), **items)
    if provisions is None:
        return after, books.net_assets(data) - books.net_assets(after)
    linked = growth * books.worth(data, data["assets"]["linked"]) if data.has("assets") else 0.0
    return after, provisions(after) - provisions(data) - linked


def _invested(data: Dataset, cell: str, amount: float) -> tuple[Dataset, float]:
    """The liquid assets keep their mix. What they cannot pay is borrowed."""
    liquid = np.any(books.liquid_assets(data, cell), axis=0)
    short, owner = max(-amount - books.worth(data, liquid), 0.0), books.owner_of(data, cell)
    if liquid.any():
        data = books.added_to(data, "assets", liquid, amount + short)
    elif amount > 0:
        data = books.received(data, amount, owner)
    return books.with_holding(data, "liabilities", "Overdraft", "loan", short, owner) if short else data, short


def _a_year_on(data: Dataset) -> Dataset:
    """Every date moves with the valuation date, so that terms, durations and ages stay as they were."""
    day, year = data.entity["valuation_date"], pd.DateOffset(years=1)
    later = (pd.Timestamp(day) + year).date()
    moved = []
    for table in (data[name] for name in DATED if data.has(name)):
        step = year if table.name == "policies" else later - day
        dates = [column.name for column in table.spec.columns if column.kind is Kind.DATE and table.has(column.name)]
        moved += [with_columns(table, {name: table.frame[name] + step for name in dates})] if dates else []
    return with_items(with_tables(data, *moved), valuation_date=later)
