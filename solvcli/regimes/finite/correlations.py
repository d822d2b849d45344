"""The correlations used: those of section 4.2.2, with any of the firm's own in their place."""

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Unit
from solvcli.figures.layout import Block, Cell, Grid, Note
from solvcli.figures.rows import input_cell
from solvcli.problems import Place
from solvcli.regimes.finite.names import RULESET, TESTS
from solvcli.rules.entries import correlation_fault
from solvcli.rules.loader import load_ruleset

RULE = "section 4.2.2"
Pair = frozenset[str]
Correlations = dict[Pair, Expr]
"""Each pair once. A pair that is absent is uncorrelated."""


def correlations(calc: Calculation) -> Correlations:
    """Faults are added to the calculation's problems."""
    permitted, own = calc.rules.table("capital.correlations"), calc.data["correlations"]
    used: Correlations = {frozenset(str(key).split(", ")): permitted[key] for key in permitted.keys}
    place = own.place(0) if len(own) else Place(calc.rules.ruleset.path)
    if any(len(pair) != 2 or not pair <= TESTS.keys() for pair in used) or len(used) != len(permitted.keys):
        message = f"The ruleset's capital.correlations must name each pair once, from {', '.join(TESTS)}."
        calc.problems.add("E501", message, Place(calc.rules.ruleset.path))
        return {}
    used |= _own(calc)
    matrix = {x: [1.0 if x == y else _value(used, x, y) for y in TESTS] for x in TESTS}
    if fault := correlation_fault(matrix):
        advice = "The paper's values stand for the pairs that you leave out. Check them all together."
        calc.problems.add("E501", f"The correlations are not a valid matrix: {fault}. {advice}", place)
    if is_own(calc) and not calc.data.entity.has("correlations_letter"):
        message = (
            f"Your own correlations need the regulator's prior no-objection ({RULE}). "
            "Give its reference as the entity item correlations_letter, or use the paper's correlations."
        )
        calc.problems.add("E502", message, place)
    return used


def is_own(calc: Calculation) -> bool:
    """Whether they differ from the paper's, by a table or by a ruleset of the firm's own."""
    used, papers = (each.entries["capital.correlations"].value for each in (calc.rules.ruleset, load_ruleset(RULESET)))
    return calc.data.has("correlations") or used != papers


def _own(calc: Calculation) -> Correlations:
    table, found = calc.data["correlations"], Correlations()
    for row in np.flatnonzero(table.given("first") & table.given("second") & table.given("correlation")).tolist():
        x, y = table["first"][row], table["second"][row]
        cell, place = input_cell(table, row, "correlation", f"Correlation ({x}, {y})"), table.place(row, "correlation")
        if x == y:
            if cell.value != 1:
                calc.problems.add("E501", f"The correlation of {x} with itself must be 100%.", place)
        elif (earlier := found.setdefault(frozenset((x, y)), cell)).value != cell.value:
            message = f"An earlier row gives {x} with {y} as {earlier.value:g}, so the matrix is not symmetric."
            calc.problems.add("E501", f"{message} Give each pair once.", place)
    return found


def _value(used: Correlations, x: str, y: str) -> float:
    return used[pair].value if (pair := frozenset((x, y))) in used else 0.0


def correlation_blocks(calc: Calculation, used: Correlations) -> list[Block]:
    names = [name for name in TESTS if any(name in pair for pair in used)]
    rows: list[list[Cell]] = [
        [x, *(1.0 if x == y else used.get(frozenset((x, y)), 0.0) if j < i else None for j, y in enumerate(names))]
        for i, x in enumerate(names)
    ]
    source = f"These are the correlations of {RULE}."
    if is_own(calc):
        letter = calc.data.entity["correlations_letter"]
        source = f"These include the undertaking's own correlations, under the letter of no objection {letter}."
    if others := [name for name in TESTS if name not in names]:
        source += f" {', '.join(others)} are uncorrelated with every other test."
    units = dict.fromkeys(range(1, len(names) + 1), Unit.RATIO)
    return [Grid("Correlations used", ["Test", *names], rows, units), Note(source)]
