"""Stresses E to K, as changes to the rates of the projection (sections 4.2.1.2 to 4.2.1.4)."""

from solvcli.figures.calculation import Calculation
from solvcli.valuation.stress import RateChange, Stress

OTHER_H = "H_other"  # under the reading that was not chosen


def underwriting_stresses(calc: Calculation) -> list[Stress]:
    given = calc.rules.section("stresses").plain
    level, illness, lapses = given("mortality_level"), given("morbidity_next_year"), given("lapse_next_year")
    readings_of_h = {
        "floor": RateChange("mortality", floor=level, years="first"),
        "additive": RateChange("mortality", add=level, years="first"),
    }
    changes = {
        "E": [RateChange("mortality", 1 + given("mortality_next_year"), years="first")],
        "F": [RateChange("mortality", compounding=1 - given("mortality_improvement"))],
        "G": [RateChange("mortality", 1 + given("mortality_long_term"))],
        "H": [readings_of_h.pop(calc.data.entity["stress_h"])],
        "I": [RateChange("morbidity", 1 + rise, years="first", sex=sex) for sex, rise in illness.items()],
        **{f"J_{way}": [RateChange("lapse", 1 + change, years="first")] for way, change in lapses.items()},
        **{f"K_{way}": [RateChange("lapse", 1 + given("lapse_long_term") * change)] for way, change in lapses.items()},
    }
    stresses = [Stress(name, rates=tuple(rates)) for name, rates in changes.items()]
    return [*stresses, Stress(OTHER_H, rates=tuple(readings_of_h.values()), for_comparison=True)]
