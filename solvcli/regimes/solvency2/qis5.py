"""The QIS5 draft's discount rates and segments."""

from collections.abc import Mapping

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Modelled
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.valuation.columns import coded
from solvcli.valuation.life import value
from solvcli.valuation.results import Valuation
from solvcli.valuation.stress import Floats, Shift
from solvcli.valuation.stress_figures import PROJECTION

RATES, SEGMENTS = "Slide, Risk Free Rates", "Slide, Technical Provisions"
BUSINESS_LINES = {
    "with_profits": "With profits",
    "unit_linked": "Unit-linked",
    "other": "Other non-profit",
    "accepted": "Reinsurance accepted",
}
DRIVERS = ("death", "survival", "disability", "savings")


def applies(calc: Calculation, insurer: Insurer) -> bool:
    return calc.rules.has("provisions.illiquidity_premium") and insurer.data.has("policies")


def add_ons(calc: Calculation, insurer: Insurer) -> dict[str, Shift]:
    """What each product adds to the risk-free curve."""
    if not applies(calc, insurer):
        return {}
    calc.reading(17)
    products, shares = insurer.products, calc.rules.plain("provisions.illiquidity_share")
    premiums = calc.rules.plain("provisions.illiquidity_premium")
    lacking = sorted(set(coded(insurer.data["policies"], "currency", insurer.currency)[1]) - set(premiums))
    message = f"The briefing gives none for {', '.join(lacking)}, so those policies take none."
    calc.expect("qis5.illiquidity", "Each currency has an illiquidity premium", not lacking, message, rule=RATES)
    rows = zip(products["product"], products["illiquidity"], products["transitional_rate"], strict=True)
    return {
        name: _illiquidity(premiums, shares[curve or "half"]) if np.isnan(rate) else _flat(rate)
        for name, curve, rate in rows
    }


def _illiquidity(premiums: Mapping[str, Mapping[float, float]], share: float) -> Shift:
    def shift(terms: Floats, spot: Floats, currency: str) -> Floats | float:
        points = premiums.get(currency)
        return share * np.interp(terms, list(points), list(points.values())) if points else 0.0

    return shift


def _flat(rate: float) -> Shift:
    return lambda terms, spot, currency: rate - spot


def disclose(calc: Calculation, insurer: Insurer, valuation: Valuation, used: dict[str, Shift]) -> None:
    """The sixteen segments, and annuities on the full curve beside the transitional rate."""
    products, usual = insurer.products, calc.rules.plain("provisions.risk_driver")
    amounts = {(line, driver): 0.0 for line in BUSINESS_LINES for driver in DRIVERS}
    for name, kind, accepted, driver in zip(
        *(products[c] for c in ("product", "type", "accepted", "risk_driver")), strict=True
    ):
        line = "accepted" if accepted else kind if kind in BUSINESS_LINES else "other"
        amounts[line, driver or usual[kind]] += valuation.products[name].gross

    def figure(id: str, label: str, amount: float, rule: str) -> None:
        calc.figure(f"best_estimate.{id}", label, Modelled(label, amount, PROJECTION), rule=rule, signed=True)

    for (line, driver), amount in amounts.items():
        figure(f"segments.{line}.{driver}", f"{BUSINESS_LINES[line]}, {driver}: gross best estimate", amount, SEGMENTS)
    if len(names := products["product"][products.given("transitional_rate")]):
        premiums, shares = (calc.rules.plain(f"provisions.illiquidity_{part}") for part in ("premium", "share"))
        on_full = value(insurer.data, add_ons=used | dict.fromkeys(names, _illiquidity(premiums, shares["full"])))
        for id, basis, each in (
            ("transitional", "transitional rate", valuation),
            ("full_curve", "full curve", on_full),
        ):
            figure(id, f"Annuities, gross, on the {basis}", sum(each.products[name].gross for name in names), RATES)
