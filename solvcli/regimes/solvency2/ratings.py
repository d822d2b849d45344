"""Credit quality steps, Arts 3 to 6."""

from itertools import combinations
from typing import Any

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Op, Unit
from solvcli.figures.functions import all_of, any_of, given_or, higher_of, is_given, lower_of, when
from solvcli.figures.rows import Rows
from solvcli.inputs.table import Table
from solvcli.valuation.columns import Mask

UNRATED = 7  # one past the last step, so that any rating is better
RATING_COLUMNS = ("rating", "rating_sp", "rating_moodys", "rating_fitch", "rating_am_best")


def _row_key(step: Any) -> Any:
    return np.array([*range(UNRATED), "unrated"], dtype=object)[np.asarray(step, dtype=int)]


def step_of(calc: Calculation, rows: Rows, column: str) -> Expr:
    return calc.rules.table("ratings.am_best_step" if column == "rating_am_best" else "ratings.step").get(
        rows[column], UNRATED
    )


def credit_step(calc: Calculation, rows: Rows, needs_two: bool = False) -> Expr:
    """The second best of a row's ratings, or its only one. `needs_two` is for securitisations."""
    tables = (calc.data["assets"], calc.data["look_through"])  # not just these rows: any may be rated in the workbook
    columns = [name for name in RATING_COLUMNS if any(table.given(name).any() for table in tables)]
    label = f"Credit quality step ({UNRATED} is unrated)"
    if len(columns) < 2 and not (needs_two and columns):
        return rows.step(label, step_of(calc, rows, columns[0]) if columns else UNRATED, Unit.NUMBER, rule="Art. 4")
    calc.reading(4)
    steps = {name: rows.step(f"Step of {name}", step_of(calc, rows, name), Unit.NUMBER) for name in columns}
    pairs = [higher_of(*pair) for pair in combinations(steps.values(), 2)] or [Const(UNRATED)]
    second = rows.step("Second best step", lower_of(*pairs), Unit.NUMBER)
    only = steps.get("rating", Const(UNRATED)) if needs_two else lower_of(*steps.values())
    return rows.step(label, when(second < UNRATED, second, only), Unit.NUMBER, rule="Art. 4(4)")


row_key = Op("row of a step", _row_key, f'IF({{0}}<{UNRATED},{{0}},"unrated")', "{0}")
"""A step as the ruleset's tables name it."""


def has_ratio(assets: Table) -> Mask:
    """Unrated insurers and banks, which are charged by their solvency ratio."""
    rated = [assets.given(name) for name in RATING_COLUMNS]
    return (assets.given("solvency_ratio") | assets["regulated"]) & ~np.any(rated, axis=0)


def by_ratio(rows: Rows, step: Expr) -> Expr:
    return all_of(step >= UNRATED, any_of(is_given(rows.solvency_ratio), rows.regulated))


def solvency_ratio(calc: Calculation, rows: Rows) -> Expr:
    ratio = given_or(rows.solvency_ratio, calc.rules.number("ratings.regulated_ratio"))
    return rows.step("Solvency ratio, if unrated", ratio, Unit.RATIO)
