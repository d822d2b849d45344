"""Every number in the ruleset, typed again from the paper."""

from datetime import date

from solvcli.rules.loader import load_ruleset

APPENDIX_1 = {
    1: ("AAA Aaa", "A++"),
    2: ("AA+ AA AA- Aa1 Aa2 Aa3", "A+"),
    3: ("A+ A A- A1 A2 A3", "A A-"),
    4: ("BBB+ BBB BBB- Baa1 Baa2 Baa3", "B++ B+"),
    5: ("BB+ BB BB- Ba1 Ba2 Ba3", "B"),
}
ORDER = ("C", "D1", "D2", "D3", "D4", "A", "B")
TRIANGLE = [[30], [20, 60], [-10, 40, 60], [-30, 10, 40, 70], [-10, -10, -10, -30, -50], [30, 10, 10, 0, -20, 10]]

PAPER = {
    "stresses.equity_fall": 0.40,
    "stresses.property_fall": 0.30,
    "stresses.yield_change": 0.015,
    "stresses.spread_rise": {1: 0.006, 2: 0.016, 3: 0.0175, 4: 0.021, 5: 0.05, 6: 0.10},
    "stresses.spread_maturity": 10,
    "stresses.spread_group": {1: "D1", 2: "D2", 3: "D3", 4: "D4", 5: "D4", 6: "D4"},
    "stresses.mortality_next_year": 0.30,
    "stresses.mortality_improvement": 0.025,
    "stresses.mortality_long_term": 0.10,
    "stresses.mortality_level": 0.002,
    "stresses.morbidity_next_year": {"M": 0.60, "F": 0.30},
    "stresses.lapse_next_year": {"up": 0.80, "down": -0.50},
    "stresses.lapse_long_term": 0.50,
    "capital.correlations": {
        name: {other: percent / 100 for other, percent in zip(ORDER, row, strict=False)}
        for name, row in zip(ORDER[1:], TRIANGLE, strict=True)
    },
    "capital.guarantee_fund": 50_000_000,
    "grades.letters": {rating: grade for grade, (ratings, _) in APPENDIX_1.items() for rating in ratings.split()},
    "grades.am_best": {rating: grade for grade, (_, ratings) in APPENDIX_1.items() for rating in ratings.split()},
    "grades.lowest": 6,
    "materiality.premiums": 0.03,
    "materiality.provisions": 0.03,
    "materiality.economic_risk": 0.05,
    "returns.months_to_file": 6,
    "returns.material_loss": 0.05,
    "returns.liquidity_months": 24,
    "returns.operational_risks": 5,
    "returns.model_signatures": 2,
    "contracts.conditions_from": date(2006, 7, 15),
    "contracts.condition_d_from": date(2007, 1, 1),
}


def test_the_ruleset_is_the_papers():
    ruleset = load_ruleset("ireland-finite-2008")
    assert {id: entry.value for id, entry in ruleset.entries.items()} == PAPER
    assert (ruleset.valid_from, ruleset.valid_to) == (date(2008, 4, 1), date(2015, 12, 31))
