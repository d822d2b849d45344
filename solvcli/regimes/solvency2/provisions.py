"""The best estimate, and its parts that operational risk and the MCR are charged on."""

from dataclasses import dataclass

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Modelled, Operand
from solvcli.figures.functions import total
from solvcli.regimes.solvency2.charges import cite, item_or_nil
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.lines import Lines
from solvcli.valuation.columns import Mask
from solvcli.valuation.holdings import Holdings
from solvcli.valuation.results import BestEstimate, Valuation
from solvcli.valuation.stress_figures import DISCOUNTING, PROJECTION

TOLERANCE = 0.05  # of the gap between what is computed and what is booked; ours, not the law's


@dataclass(frozen=True)
class LifeParts:
    """Net of reinsurance, for the MCR."""

    guaranteed: Expr
    linked: Expr
    capital_at_risk: Expr


def booked(holdings: Holdings, title: str, where: Mask) -> Expr:
    if not where.any():
        return Const(0)
    rows = holdings.rows(title, where, sheet="Provisions as booked")
    return rows.sum(rows.value)


def best_estimates(calc: Calculation, insurer: Insurer, lines: Lines, valuation: Valuation) -> LifeParts:
    rule, estimate, products = cite(calc, "best_estimate"), valuation.total.best_estimate, insurer.products
    assets, liabilities = insurer.assets, insurer.liabilities

    def figure(id: str, label: str, formula: Operand) -> Expr:
        return calc.figure(f"best_estimate{id}", label, formula, rule=rule, signed=True)

    def projected(label: str, amount: float, origin: str = PROJECTION) -> Expr:
        return Modelled(label, amount, origin) if amount else Const(0)

    def of_type(kind: str) -> BestEstimate:
        return sum(
            (valuation.products[name] for name in products["product"][products.is_in("type", kind)]), BestEstimate()
        )

    linked, with_profits = of_type("unit_linked"), of_type("with_profits")
    is_linked = liabilities.table.is_in("class", "linked_liability")
    life = figure(
        ".life.gross",
        "Life best estimate, gross",
        total(
            [
                projected("Policies, gross", estimate.gross - estimate.cash_flows),
                projected("Cash flows", estimate.cash_flows, DISCOUNTING),
                booked(liabilities, "Life provisions", insurer.booked_provisions),
            ]
        ),
    )
    in_cash_flows = insurer.data.has("cash_flows") and not linked.policies  # then only the booked rows tell its size
    booked_linked = booked(liabilities, "Linked provisions", is_linked & (insurer.booked_provisions | in_cash_flows))
    figure(
        ".life.linked", "Of which unit-linked", projected("Unit-linked policies, gross", linked.gross) + booked_linked
    )
    bonus = projected("Future bonus on policies", estimate.discretionary)
    figure(
        ".discretionary",
        "Of which future discretionary benefits",
        bonus + item_or_nil(calc, "discretionary_benefits"),
    )
    recoverables = booked(assets, "Life recoverables", insurer.life_recoverables & ~insurer.replaced_recoverables)
    life_ceded = figure(".life.ceded", "Life recoverables", projected("Policies, ceded", estimate.ceded) + recoverables)
    is_recoverable = assets.table.is_in("class", "reinsurance_recoverable") & ~insurer.life_recoverables
    if lines.segments:
        owed, recoverable = lines.total(lines.gross_provisions), lines.total(lines.recoverables)
    else:
        owed = booked(liabilities, "Non-life provisions", insurer.nonlife_provisions)
        recoverable = booked(assets, "Non-life recoverables", is_recoverable)
    nonlife = figure(".nonlife.gross", "Non-life and health best estimate, gross", owed)
    nonlife_ceded = figure(".nonlife.ceded", "Non-life and health recoverables", recoverable)
    gross = figure(".gross", "Best estimate before reinsurance", life + nonlife)
    figure(
        "", "Best estimate", gross - figure(".ceded", "Best estimate ceded to reinsurers", life_ceded + nonlife_ceded)
    )

    if insurer.booked_provisions.any():
        calc.reading(9)
    if insurer.is_modelled and insurer.life_provisions.any():
        _reconcile(calc, "life.booked", "life provisions", estimate.gross, liabilities, insurer.replaced_provisions)
    if insurer.replaced_recoverables.any():
        _reconcile(
            calc, "life.recoverables", "life recoverables", estimate.ceded, assets, insurer.replaced_recoverables
        )
    if insurer.has_balance_sheet and lines.segments:
        _reconcile(
            calc, "lines.provisions", "non-life provisions", nonlife.value, liabilities, insurer.nonlife_provisions
        )
        _reconcile(calc, "lines.recoverables", "non-life recoverables", nonlife_ceded.value, assets, is_recoverable)
    guaranteed = projected("Guaranteed with-profits benefits, net", with_profits.net - with_profits.discretionary)
    return LifeParts(
        guaranteed + item_or_nil(calc, "guaranteed_benefits"),
        projected("Unit-linked policies, net", linked.net) + booked_linked,
        projected("Capital at risk of policies", estimate.capital_at_risk) + item_or_nil(calc, "capital_at_risk"),
    )


def _reconcile(calc: Calculation, code: str, what: str, ours: float, holdings: Holdings, where: Mask) -> None:
    theirs = float(np.sum(holdings.table["value"][where]))
    message = f"The {what} are {ours:,.0f} here and {theirs:,.0f} as booked. Own funds use the first"
    message += ", and default risk the second." if holdings.table.name == "assets" else "."
    agrees = abs(ours - theirs) <= TOLERANCE * abs(theirs)
    calc.expect(code, f"The {what} agree with the balance sheet", agrees, message, rule=cite(calc, "best_estimate"))
    if agrees and abs(ours - theirs) >= 1:
        calc.assume(message)
