"""Currency risk, Art. 188."""

from collections.abc import Iterator
from functools import partial

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr
from solvcli.figures.functions import total
from solvcli.regimes.solvency2.charges import Charge, added, cite, floored, is_needed, named, worst
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.market.derivatives import derivatives
from solvcli.regimes.solvency2.scenarios import Outcomes, Scenario
from solvcli.valuation.stress import Stress

SHEET = "Currency risk"


def currency_scenarios(calc: Calculation, insurer: Insurer) -> Iterator[Scenario]:
    for currency in insurer.foreign_currencies:
        id = f"market.currency.{currency.lower()}"
        if not is_needed(calc, id):
            continue
        label = f"{currency}: net position, outside policies and unit funds"
        position = calc.figure(
            f"{id}.position", label, _position(calc, insurer, currency), rule=cite(calc, "currency"), signed=True
        )
        shock = calc.rules.number("market.currency")
        for way, move, loss in (("up", shock.value, -position * shock), ("down", -shock.value, position * shock)):
            stress = Stress("", fx=move, fx_currency=currency)
            yield Scenario(f"currency_{way}_{currency.lower()}", f"{currency} {way}", "currency", loss, stress)


def _position(calc: Calculation, insurer: Insurer, currency: str) -> Expr:
    parts = []
    for holdings, own, side in insurer.sides():
        table = holdings.table
        is_forward = table.is_in("class", "derivative") & table.is_in("underlying", "currency")
        if (where := own & table.is_in("currency", currency) & ~is_forward).any():
            rows = holdings.rows(f"{side} in {currency}", where, sheet=SHEET)
            parts.append(rows.sum(rows.value) if holdings is insurer.assets else -rows.sum(rows.value))
    for rows in derivatives(calc, insurer, "currency", SHEET, currency):
        parts.append(rows.sum(rows.step("Exposure", rows.exposure)))
    return total(parts)


def currency_risk(calc: Calculation, insurer: Insurer, outcomes: Outcomes) -> Charge:
    def worse(code: str) -> Charge:
        return floored(worst(*(outcomes.loss(f"currency_{way}_{code}") for way in ("up", "down"))))

    codes = {currency: currency.lower() for currency in insurer.foreign_currencies}
    if len(codes) > 1:
        calc.reading(1)
    return added(
        *(named(calc, f"market.currency.{c}", name, "currency", partial(worse, c)) for name, c in codes.items())
    )
