"""The required solvency margin, the guarantee fund, and the assets available to meet them."""

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Figure, Operand, Unit
from solvcli.figures.functions import (
    any_of,
    at_least_nil,
    given_or,
    higher_of,
    not_,
    total,
    when,
)
from solvcli.figures.rows import Rows
from solvcli.regimes.reserves.business import Business
from solvcli.regimes.reserves.office import Office
from solvcli.regimes.reserves.policies import TERM_BANDS

RULE = "S.I. 729/2004"
LIMITS = "4.3.4"


def required_margin(calc: Calculation, office: Office, business: Business, others: Expr) -> None:
    """`others` are the reserves that belong to no product or group. Without the inputs there is no figure."""
    calc.reading(10)
    rate = _rate_on_reserves(calc, business)
    by_expenses = calc.data["products"]["product"][business.products][
        np.broadcast_to(rate.value == 0, business.rows.size)
    ]
    label = "The required solvency margin is computed"
    if (
        len(by_expenses)
        and not calc.data.entity.has("administrative_expenses")
        and not calc.is_supplied("required_margin")
    ):
        why = (
            f"The margin for {', '.join(by_expenses)} rests on last year's expenses. Give the entity item "
            "administrative_expenses, or the product's investment_risk or expenses_fixed_years."
        )
        (calc.warn if calc.data.has("assets") else calc.not_run)("margin.inputs", label, why, rule=RULE)
        return

    def margin() -> Expr:
        factor = calc.rules.number("margin.administrative_expenses")
        spent = factor * given_or(calc.item("administrative_expenses"), 0)
        spent = when(business.rows.lowest(rate).equals(0), spent)
        expenses = calc.figure("required_margin.expenses", "Margin on administrative expenses", spent, rule=RULE)
        on_reserves, saved = _on_reserves(calc, office, business, rate, others)
        on_risk, saved_on_risk = _on_capital_at_risk(calc, business)
        label = "Margin held through the limits on reinsurance"
        calc.figure("reinsurance.margin_held", label, saved + saved_on_risk, rule=LIMITS)
        return on_reserves + expenses + on_risk

    calc.figure("required_margin", "Required solvency margin", margin, rule=RULE)


def _rate_on_reserves(calc: Calculation, business: Business) -> Expr:
    rows, rates = business.rows, calc.rules.table("margin.reserves")
    bears_risk = any_of(not_(rows["type"].equals("unit_linked")), rows.investment_risk)
    is_fixed = given_or(rows.expenses_fixed_years, 0) > calc.rules.number("margin.fixed_expenses_years")
    rate = when(bears_risk, rates["investment_risk"], when(is_fixed, rates["fixed_expenses"]))
    return rows.step("Rate on reserves", rate, Unit.RATIO, rule=RULE)


def _on_reserves(
    calc: Calculation, office: Office, business: Business, rate: Expr, others: Expr
) -> tuple[Figure, Expr]:
    rows = business.rows
    of_products = rows.step("Margin on gross reserves", rate * at_least_nil(business.gross), rule=RULE)

    def highest_rate(products: list[int]) -> Expr:
        own = np.flatnonzero(np.isin(business.products, products)).tolist()
        return higher_of(*(rows.at(rate, row) for row in own)) if 0 < len(own) < rows.size else rows.highest(rate)

    groups = Rows(calc.titled("Margin on group reserves"), len(office.groups), sheet=rows.sheet)
    groups.caption("Group", [group.name for group in office.groups])
    held = groups.stack("Reserve", [calc[f"{group.id}.non_attributable"] for group in office.groups])
    rates = groups.stack("Highest rate of its products", [highest_rate(g.products) for g in office.groups], Unit.RATIO)
    of_groups = groups.step("Margin", held * rates, rule=RULE)
    before = rows.sum(of_products) + groups.sum(of_groups) + rows.highest(rate) * others
    return _net(calc, "reserves", before, calc["mathematical_reserves"], calc["mathematical_reserves.gross"])


def _on_capital_at_risk(calc: Calculation, business: Business) -> tuple[Figure, Expr]:
    rows, rates = business.rows, calc.rules.table("margin.capital_at_risk")

    def gross_of(band: str) -> Figure:
        label = f"Capital at risk, {band.replace('_', ' ')}"
        amounts = business.column(label, lambda valued: valued.gross_at_risk[:, TERM_BANDS.index(band)])
        return calc.figure(f"capital_at_risk.{band}", label, rows.sum(amounts), rule=RULE)

    bands = {band: gross_of(band) for band in TERM_BANDS}
    gross = calc.figure("capital_at_risk", "Capital at risk", total(bands.values()), rule=RULE)
    kept = business.column("Capital at risk, net", lambda valued: valued.at_risk.sum(axis=1))
    net = calc.figure("capital_at_risk.net", "Capital at risk, net of reinsurance", rows.sum(kept), rule=RULE)
    return _net(calc, "capital_at_risk", total(rates[band] * amount for band, amount in bands.items()), net, gross)


def _net(calc: Calculation, name: str, before: Operand, net: Expr, gross: Expr) -> tuple[Figure, Expr]:
    """One part of the margin after reinsurance, and what full credit for reinsurance would take off it."""
    id, words = f"required_margin.{name}", name.replace("_", " ")
    before = calc.figure(f"{id}.gross", f"Margin on {words} before reinsurance", before, rule=RULE)
    kept = when(gross > 0, at_least_nil(net) / gross, 1)
    actual = calc.figure(f"{id}.net_ratio", f"Net over gross {words}", kept, rule=LIMITS, unit=Unit.RATIO)
    applied = higher_of(actual, calc.rules.table("margin.lowest_net_ratio")[name])
    margin = calc.figure(id, f"Margin on {words}", before * applied, rule=f"{RULE}; {LIMITS}")
    return margin, margin - before * actual
