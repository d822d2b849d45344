"""Life underwriting risk, Arts 136 to 143."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from solvcli.figures.calculation import Calculation
from solvcli.regimes.solvency2.charges import Charge, aggregated, floored, is_needed, named, worst
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.scenarios import Outcomes, Scenario
from solvcli.regimes.solvency2.words import STRESSES
from solvcli.valuation.columns import Mask
from solvcli.valuation.stress import RateChange, Stress


def life_scenarios(calc: Calculation, insurer: Insurer) -> Iterator[Scenario]:
    for risk, stresses in STRESSES.items():
        for name, label in stresses.items() if is_needed(calc, f"life.{risk}") else ():
            if insurer.data.has("policies"):
                stress, also = _stresses(calc, insurer, name)
                yield Scenario(name, label, risk, stress=stress, also=also)
            elif insurer.stress_prefix + name in insurer.stresses_given or calc.is_supplied(f"stress.{name}"):
                yield Scenario(name, label, risk)


def _stresses(calc: Calculation, insurer: Insurer, name: str) -> tuple[Stress, Stress | None]:
    shock, products = calc.rules.section("life").plain, insurer.products

    def on(where: Mask | bool = True) -> Stress:
        return Stress("", products=frozenset(products["product"][~products.is_in("eu_module", "health") & where]))

    def adverse(change: RateChange) -> Stress:
        return replace(on(), rates=(change,), only_adverse=True)

    match name:
        case "mortality":
            return adverse(RateChange("mortality", 1 + shock("mortality"))), None
        case "longevity":
            return adverse(RateChange("mortality", 1 - shock("longevity"))), None
        case "catastrophe":
            return adverse(RateChange("mortality", add=shock("catastrophe"), years="first")), None
        case "lapse_up":
            return adverse(RateChange("lapse", 1 + shock("lapse")["up"])), None
        case "lapse_down":
            return adverse(RateChange("lapse", 1 - shock("lapse")["down"], max_fall=shock("lapse")["most_down"])), None
        case "lapse_mass":
            higher = products["group_pension"] if shock("higher_mass_lapse") == "group_pension" else ~products["retail"]
            shares = shock("mass_lapse")
            return replace(on(~higher), mass_lapse=shares["ordinary"]), replace(on(higher), mass_lapse=shares["higher"])
        case "disability":
            first = RateChange("morbidity", 1 + shock("disability")["first_year"], years="first")
            later = RateChange("morbidity", 1 + shock("disability")["later"], years="later")
            return replace(
                on(), rates=(first, later, RateChange("recovery", 1 - shock("disability")["recovery"]))
            ), None
        case "expense":
            factor, inflation = 1 + shock("expense")["level"], shock("expense")["inflation"]
            return replace(
                on(), expense_factor=factor, investment_expense_factor=factor, expense_inflation=inflation
            ), None
    if not products["revisable"].any():
        return on(False), None
    return replace(on(products["revisable"]), annuity_factor=1 + shock("revision")), None


def life_risk(calc: Calculation, outcomes: Outcomes) -> Charge:
    def charge(risk: str) -> Charge:
        return floored(worst(*map(outcomes.loss, STRESSES[risk])))

    charges = {r: named(calc, f"life.{r}", f"{r.capitalize()} risk", r, partial(charge, r)) for r in STRESSES}
    return aggregated(calc, "Life risk", charges, "life.correlations")
