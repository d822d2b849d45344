"""Operational risk, Art. 204."""

from collections.abc import Callable

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Operand
from solvcli.figures.functions import at_least_nil, higher_of, lower_of
from solvcli.regimes.solvency2.charges import cite, is_absent, item_or_nil
from solvcli.regimes.solvency2.lines import Lines


def operational_risk(calc: Calculation, lines: Lines, bscr: Expr) -> Expr:
    rules = calc.rules.section("operational")

    def figure(id: str, label: str, formula: Callable[[], Operand], signed: bool = False) -> Expr:
        return calc.figure(f"operational.{id}", label, formula, rule=cite(calc, "operational"), signed=signed)

    def item(name: str) -> Expr:
        return item_or_nil(calc, name)

    def charge(factor: str, business: str, now: Expr, before: Expr, growth: str) -> Expr:
        """A factor on an amount, and again on any fast growth in it."""
        if is_absent(now):
            return Const(0)
        grown = at_least_nil(now - rules.number(growth) * before) if rules.has(growth) else 0
        return rules.table(factor)[business] * (now + grown)

    def on_premiums() -> Expr:
        life, prior_life = (item(f"{p}life_earned_premium") - item(f"{p}linked_earned_premium") for p in ("", "prior_"))
        nonlife, prior_nonlife = lines.total(lines.gross_earned), lines.total(lines.prior_gross_earned)
        of_life = charge("premium_factor", "life", life, prior_life, "premium_growth")
        return of_life + charge("premium_factor", "nonlife", nonlife, prior_nonlife, "premium_growth")

    def on_provisions() -> Expr:
        life = calc["best_estimate.life.gross"] - calc["best_estimate.life.linked"]
        amounts = {
            "life": (calc["best_estimate.life.gross"], life),
            "nonlife": (calc["best_estimate.nonlife.gross"],) * 2,
        }
        life, nonlife = (
            Const(0)
            if is_absent(whole)
            else charge(
                "provision_factor",
                business,
                at_least_nil(amount),
                at_least_nil(item(f"prior_{business}_provisions")),
                "provision_growth",
            )
            for business, (whole, amount) in amounts.items()
        )
        return life + nonlife

    if rules.has("provision_growth"):
        calc.reading(14)
    premiums = figure("premiums", "On earned premiums", on_premiums, signed=True)
    basic = higher_of(premiums, figure("provisions", "On technical provisions", on_provisions))
    linked = figure(
        "linked", "On unit-linked expenses", lambda: rules.number("linked_expenses") * item("linked_expenses")
    )
    return lower_of(rules.number("cap") * bscr, basic) + linked
