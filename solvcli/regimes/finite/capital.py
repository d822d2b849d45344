"""From the stresses to the additional capital S (sections 4.2.1 and 4.2.3)."""

from collections.abc import Mapping

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Figure, Unit
from solvcli.figures.functions import at_least_nil, higher_of, not_, reaches, sqrt, total, when
from solvcli.figures.rows import Rows
from solvcli.regimes.finite.correlations import Correlations
from solvcli.regimes.finite.names import SPREAD_TESTS, TESTS, label_of, rule_of, stresses_of
from solvcli.regimes.finite.sums import how_many

RULE = "section 4.2.3"
SHEET = "Aggregation workings"
TERMS = {"ordered_pairs": "each pair in both orders", "pairs_once": "each pair once"}
READINGS_OF_H = {"floor": "as a floor", "additive": "as an addition"}


def additional_capital(calc: Calculation, used: Correlations) -> Figure:
    """`capital`, from the figures `stress.NAME` of one unit, beside its value under each other reading."""
    amounts = {
        test: calc.figure(f"capital.{test}", label_of(test), at_least_nil(_loss(calc, test)), rule=rule_of(test))
        for test in TESTS
    }
    spreads = total(amounts[test] for test in SPREAD_TESTS)
    calc.figure("capital.D", "D: Spreads, all grades added", spreads, rule=rule_of("D1"))
    calc.figure("capital.undiversified", "The tests added", total(amounts.values()), rule=RULE)

    roots = _aggregated(calc.titled("S"), amounts, used)
    shown = {id: calc.figure(f"capital.{id}", f"S with {TERMS[id]}", root, rule=RULE) for id, root in roots.items()}
    capital = calc.figure("capital", "Additional capital S", _chosen(calc, shown), rule=RULE)
    for reading, words in READINGS_OF_H.items():
        if f"stress.H.{reading}" in calc:
            formula: Expr = capital
            if reading != calc.data.entity["stress_h"]:
                other = amounts | {"H": at_least_nil(calc[f"stress.H.{reading}"])}
                formula = _chosen(calc, _aggregated(calc.titled(f"S with H {words}"), other, used))
            calc.figure(f"capital.h_{reading}", f"S with H {words}", formula, rule=RULE)
    return capital


def _loss(calc: Calculation, test: str) -> Expr:
    """The more onerous direction. K follows the direction of J."""
    losses = [calc[f"stress.{name}"] for name in stresses_of(test)]
    if test != "K":
        return higher_of(*losses)
    j_up, j_down = calc["stress.J_up"], calc["stress.J_down"]
    return when(reaches(0, abs(j_up - j_down)), higher_of(*losses), when(j_up > j_down, *losses))


def _aggregated(title: str, amounts: Mapping[str, Expr], used: Correlations) -> dict[str, Expr]:
    """The square root of the squares and the cross terms, under both readings of the formula."""
    tests = Rows(f"{title}, squares", len(amounts), sheet=SHEET)
    tests.caption("Test", list(amounts))
    amount = tests.stack("Capital", list(amounts.values()))
    squares = tests.sum(tests.step("Square", amount * amount, rule=RULE))

    names = [sorted(pair) for pair in used]
    pairs = Rows(f"{title}, cross terms", len(names), sheet=SHEET)
    pairs.caption("Pair", [f"{x} and {y}" for x, y in names])
    first = pairs.stack("First", [amounts[x] for x, _ in names])
    second = pairs.stack("Second", [amounts[y] for _, y in names])
    correlation = pairs.stack("Correlation", list(used.values()), Unit.RATIO)
    cross_terms = pairs.sum(pairs.step("Cross term", correlation * first * second, rule=RULE))
    return {
        "ordered_pairs": sqrt(at_least_nil(squares + 2 * cross_terms)),
        "pairs_once": sqrt(at_least_nil(squares + cross_terms)),
    }


def _chosen(calc: Calculation, roots: Mapping[str, Expr]) -> Expr:
    return when(calc.item("correlation_terms").equals("pairs_once"), roots["pairs_once"], roots["ordered_pairs"])


def check_terms(calc: Calculation) -> None:
    highest = higher_of(*(calc[f"capital.{id}"] for id in TERMS))
    other = next(id for id in TERMS if id != calc.data.entity["correlation_terms"])
    message = (
        f"The printed formula can also be read with {TERMS[other]}, which gives {calc[f'capital.{other}'].value:,.0f} "
        f"against the {calc['capital'].value:,.0f} used. The entity item correlation_terms = {other} selects it."
    )
    if not calc.is_supplied("capital"):
        label = "The other reading of the formula for S gives no more"
        calc.expect("capital.other_reading", label, reaches(calc["capital"], highest), message, rule=RULE)


def check_direction_of_k(calc: Calculation, units: Mapping[str, Calculation]) -> None:
    """K follows J (reading 8), which can pass over a larger loss in the other direction."""
    gaps = {
        name: higher_of(*(unit[f"stress.{way}"] for way in stresses_of("K"))) - unit["capital.K"]
        for name, unit in units.items()
        if not unit.is_supplied("capital") and not unit.is_supplied("capital.K")
    }
    larger = {name: not_(reaches(0, gap)) for name, gap in gaps.items()}
    found = "; ".join(f"{name}, by {gaps[name].value:,.0f}" for name, test in larger.items() if test.value)
    message = f"K takes the direction that was worse in J, but its other direction gives a larger loss: {found}."
    label = "K's other direction gives no more"
    calc.expect("capital.k_direction", label, how_many(label, larger) < 1, message, rule=rule_of("K"))
