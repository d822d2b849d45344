"""The basic SCR, the adjustments and the SCR."""

from collections.abc import Callable, Mapping

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr
from solvcli.figures.functions import at_least_nil, lower_of, total
from solvcli.problems import NOWHERE
from solvcli.regimes.solvency2.charges import NIL, Charge, added, aggregated, cite, is_absent, item_or_nil, named
from solvcli.regimes.solvency2.classification import rows_at
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.lines import Lines
from solvcli.regimes.solvency2.operational import operational_risk
from solvcli.regimes.solvency2.provisions import booked

MODULES = {
    "market": "Market risk",
    "default": "Counterparty default risk",
    "life": "Life underwriting risk",
    "health": "Health underwriting risk",
    "nonlife": "Non-life underwriting risk",
}


def solvency_capital(
    calc: Calculation, insurer: Insurer, lines: Lines, modules: Mapping[str, Callable[[], Charge]]
) -> None:
    if calc.is_supplied("scr"):
        calc.figure("scr", "Solvency Capital Requirement", 0, rule=cite(calc, "scr"))
        return
    bscr = named(calc, "bscr", "Basic SCR", "bscr", lambda: _basic(calc, insurer, modules))
    if not calc.is_supplied("bscr"):
        gap = bscr.gross - total(calc[id] for id in (*MODULES, "intangible"))
        calc.figure("bscr.diversification", "Diversification", gap, rule=cite(calc, "bscr"), signed=True)
    rule = cite(calc, "operational")
    operational = calc.figure(
        "operational", "Operational risk", lambda: operational_risk(calc, lines, bscr.gross), rule=rule
    )
    label, rule = "Loss-absorbing capacity of technical provisions", cite(calc, "provisions_adjustment")
    provisions = calc.figure("adjustment.provisions", label, lambda: _absorbed(calc, bscr), rule=rule, signed=True)
    loss = bscr.gross + provisions + operational
    label, rule = "Loss-absorbing capacity of deferred taxes", cite(calc, "tax_adjustment")
    tax = calc.figure("adjustment.tax", label, lambda: _tax_relief(calc, insurer, loss), rule=rule, signed=True)
    before = calc.figure("scr.before_add_on", "SCR before any add-on", loss + tax, rule=cite(calc, "scr"))
    if before.value < 0:
        message = "The supplied adjustments exceed the loss that they absorb, so the SCR would be negative. Check them."
        calc.problems.add("E807", message, calc.supplied.table.place(0) if len(calc.supplied.table) else NOWHERE)
    add_on = calc.figure("add_on", "Capital add-on", item_or_nil(calc, "capital_add_on"), rule=cite(calc, "add_on"))
    calc.figure("scr", "Solvency Capital Requirement", before + add_on, rule=cite(calc, "scr"))


def _basic(calc: Calculation, insurer: Insurer, modules: Mapping[str, Callable[[], Charge]]) -> Charge:
    charges = {id: named(calc, id, label, id, modules[id]) for id, label in MODULES.items()}
    intangible = named(calc, "intangible", "Intangible asset risk", "intangible", lambda: _intangible(calc, insurer))
    return added(aggregated(calc, "Basic SCR", charges, "scr.correlations"), intangible)


def _intangible(calc: Calculation, insurer: Insurer) -> Charge:
    if not (where := insurer.treated("intangible")).any():
        return NIL
    assets = insurer.assets.table
    unsure = where & ~assets.given("eu_treatment")
    message = (
        f"Intangibles count at their value in {rows_at(assets, unsure)}. Goodwill, and whatever cannot be sold "
        "separately, has none: set eu_treatment to no_value, or to intangible to confirm it."
    )
    calc.expect(
        "assets.intangible", "Intangibles are ones that have a value", not unsure.any(), message, rule="Art. 12"
    )
    rows = insurer.asset_rows("Intangible assets", where, "Other workings")
    return Charge.of(calc.rules.number("scr.intangible") * at_least_nil(rows.sum(rows.value)))


def _absorbed(calc: Calculation, bscr: Charge) -> Expr:
    benefits = calc["best_estimate.discretionary"]
    if benefits.value > 0 and not (
        calc.data["stress_results"].given("discretionary_change").any() or calc.is_supplied("bscr.net")
    ):
        calc.assume("No stress has a discretionary_change, so bonus rates are not cut after a loss.")
    if not bscr.is_absorbed:
        return Const(0)
    message = "There are no future discretionary benefits to absorb a loss. Give the item discretionary_benefits."
    calc.expect("adjustment.benefits", "Net charges rest on discretionary benefits", not is_absent(benefits), message)
    return -at_least_nil(lower_of(bscr.gross - bscr.net, benefits))


def net_deferred_tax(calc: Calculation, insurer: Insurer) -> Expr:
    """Liabilities less assets, as booked."""
    if "deferred_tax" not in calc:
        owed = booked(insurer.liabilities, "Deferred tax liabilities", insurer.liabilities.table["deferred_tax"])
        net = owed - booked(insurer.assets, "Deferred tax assets", insurer.treated("deferred_tax"))
        calc.figure("deferred_tax", "Net deferred tax liability", net, rule="Art. 15", signed=True)
    return calc["deferred_tax"]


def _tax_relief(calc: Calculation, insurer: Insurer, loss: Expr) -> Expr:
    if not calc.data.entity.has("tax_rate"):
        calc.assume("There is no tax_rate, so deferred tax absorbs none of the loss.")
        return Const(0)
    calc.reading(10)
    rate = calc.item("tax_rate")
    support = at_least_nil(net_deferred_tax(calc, insurer)) + rate * item_or_nil(calc, "future_profits")
    return -lower_of(rate * loss, support)
