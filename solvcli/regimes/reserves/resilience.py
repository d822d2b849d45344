"""The resilience reserve: the valuation repeated on each scenario, against assets that have moved too (3.19.4)."""

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Figure, Modelled, Unit
from solvcli.figures.functions import higher_of
from solvcli.inputs.tables.balance_sheet import EQUITIES
from solvcli.regimes.reserves.aside import aside
from solvcli.regimes.reserves.bases import Basis
from solvcli.regimes.reserves.expense_reserve import expense_reserve
from solvcli.regimes.reserves.interest import deposits_as_loans
from solvcli.regimes.reserves.office import Office
from solvcli.regimes.reserves.policies import value_book
from solvcli.valuation.columns import Mask
from solvcli.valuation.curves import Curves
from solvcli.valuation.holdings_checks import expect_none
from solvcli.valuation.market import Repricer
from solvcli.valuation.stress import Stress, parallel

RULE = "3.19.4, 3.19.6"


def resilience_reserve(calc: Calculation, office: Office) -> None:
    """There is no figure where there are no scenarios and none is supplied."""

    def worst() -> Expr:
        calc.reading(7)
        prices = Repricer(deposits_as_loans(office.sheet.assets.table), Curves(office.book.data), True)
        _check_scenarios(calc, office)
        _check_durations(calc, office, prices)
        return higher_of(0, *(_shortfall(calc, office, basis, prices) for basis in office.scenarios))

    is_tested = bool(office.scenarios) or calc.is_supplied("resilience")
    message = "bases has no resilience scenario, so no resilience reserve is held. Add those set for the year."
    if calc.expect("resilience.scenarios", "Resilience scenarios are given", is_tested, message, rule=RULE):
        calc.figure("resilience", "Resilience reserve", worst, rule=RULE)


def _shortfall(calc: Calculation, office: Office, basis: Basis, prices: Repricer) -> Figure:
    assets = prices.table
    equity, land, shift = (basis.rate(name).value for name in ("equity_shock", "property_shock", "yield_shift"))
    factors = (
        1 + equity * assets.is_in("class", *EQUITIES, "other_investment") + land * assets.is_in("class", "property")
    )
    moved = prices.changes(Stress(basis.name, shift=parallel(shift), asset_factor=factors))

    def change(rows: Mask) -> float:
        value = prices.values[rows].sum()
        return max(float(moved[rows].sum() / value), -1.0) if value > 0 else 0.0

    repeated = aside(calc, basis.name)
    projection = value_book(office, basis, [office.held], fund_change=change(assets["linked"]))
    test = expense_reserve(repeated, office, projection, office.held).test

    def figure(id: str, label: str, formula: Expr, unit: Unit = Unit.AMOUNT) -> Figure:
        return calc.figure(f"resilience.{basis.id}.{id}", f"{label} ({basis.name})", formula, rule=RULE, unit=unit)

    origin = f"the valuation on {basis.name}, where the test that bites is {test.label.lower()}"
    rise = Modelled("Rise in the reserve", repeated["reserve"].value - calc["reserve"].value, origin)
    reserve = figure("reserve", "Non-unit reserve", calc["reserve"] + figure("increase", rise.label, rise))
    repriced = Modelled("Change in the backing assets", change(office.backing), "repricing the assets", Unit.RATIO)
    backing = higher_of(0, calc["reserve"]) * figure("asset_change", repriced.label, repriced, Unit.RATIO)
    return figure("shortfall", "Shortfall", reserve - figure("assets", "Backing assets", calc["reserve"] + backing))


def _check_durations(calc: Calculation, office: Office, prices: Repricer) -> None:
    assets = office.sheet.assets.table
    if any(basis.rate("yield_shift").value for basis in office.scenarios) and len(assets):
        is_dated = (
            (assets["maturity_years"] > 1) | assets.given("redemption_yield") | assets.is_in("class", "derivative")
        )
        unmoved = office.backing & is_dated & ~prices.is_bond & ~assets.given("modified_duration")
        fault = "These backing assets keep their value when yields move. Give each a modified_duration, even if it is 0"
        expect_none(
            calc, "resilience.durations", "The backing assets move with yields", fault, [(assets, unmoved)], RULE
        )


def _check_scenarios(calc: Calculation, office: Office) -> None:
    assets, bases = office.sheet.assets.table, calc.data["bases"]
    message = "assets has nothing that backs the non-unit reserves, so they are taken to be backed by cash."
    has_assets = bool(assets["value"][office.backing].sum() > 0)
    calc.expect("resilience.assets", "The backing assets are given", has_assets, message, rule=RULE)

    shocks = ("fund_shock", "equity_shock", "property_shock")
    rises = [name for name in shocks if (bases[name] > 0).any() and not (bases[name] < 0).any()]
    message = f"{', '.join(rises)} only ever rises. Write a fall as a negative number, such as -25%."
    calc.expect("resilience.falls", "The scenarios test falls in value", not rises, message, rule=RULE)

    linked = calc.data["products"]["product"][office.is_linked & office.in_use]
    unmoved = [
        basis.name
        for basis in office.scenarios
        if not assets["linked"].any() and any(np.isnan(basis.rate("fund_shock", name).value) for name in linked)
    ]
    message = f"Unit funds do not move in {', '.join(unmoved)}. Give a fund_shock, or list the linked assets."
    calc.expect("resilience.funds", "Each scenario says how unit funds move", not unmoved, message, rule=RULE)
