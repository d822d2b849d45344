"""The value of reinsurance, section 4: approval, the allowance for default and impairment, and concentration."""

import re

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Unit
from solvcli.figures.functions import at_least_nil, given_or, share
from solvcli.figures.ids import report_clashes, slug
from solvcli.figures.rows import Rows, input_column
from solvcli.inputs.dataset import Dataset
from solvcli.regimes.reserves.business import Business
from solvcli.regimes.reserves.office import Office
from solvcli.valuation.columns import Codes

MOODYS_GRADES = {"Aaa": "AAA", "Aa": "AA", "Baa": "BBB", "Ba": "BB", "Caa": "CCC", "Ca": "CC"}
MOODYS_NOTCHES = {"1": "+", "2": "", "3": "-"}


def validate(calc: Calculation) -> None:
    reinsurers, table, products = (calc.data[name] for name in ("reinsurers", "default_probabilities", "products"))
    problems, ratings = calc.problems, [_in_letters(rating) for rating in table["rating"]]
    report_clashes(reinsurers, "reinsurer", problems)
    repeated = np.array([rating in ratings[:row] for row, rating in enumerate(ratings)], bool)
    table.report(problems, repeated, "rating", "E610", "An earlier row has the same rating. Keep one of them.")
    message = "own_collateral is a part of collateral, so it cannot be more. Include it in collateral."
    too_much = reinsurers["own_collateral"] > reinsurers["collateral"]
    reinsurers.report(problems, too_much, "own_collateral", "E611", message)
    if len(reinsurers):
        products.require(problems, "reinsurer", "for a product that is reinsured", products["reinsured_share"] > 0)
    if _has_probabilities(calc.data) and not calc.is_supplied("reinsurance.allowance"):
        reinsurers.report(
            problems,
            (_probability_rows(calc.data) < 0) & ~reinsurers.given("default_probability"),
            "rating",
            "E612",
            lambda row: (
                f"default_probabilities has no row for the rating {reinsurers['rating'][row] or 'NR'}. "
                "Add one, or give this reinsurer its own default_probability."
            ),
        )


def reinsurance_allowance(calc: Calculation, office: Office, business: Business) -> None:
    """There is no figure where nothing measures the allowance and none is supplied."""
    data, cedes = calc.data, bool((office.uncredited[office.in_use] < 1).any())
    if cedes or office.unapproved.any() or data.has("reinsurers"):
        calc.reading(9)
        _check_approval(calc, office, cedes)
    label = "Default and impairment of reinsurers are allowed for"
    if calc.is_supplied("reinsurance.allowance") or (data.has("reinsurers") and _has_probabilities(data)):
        title = "Allowance for reinsurers' default"
        calc.figure("reinsurance.allowance", title, lambda: _allowance(calc, business), rule="4.3.1, 4.3.2")
        calc.expect("reinsurance.allowance", label, True, rule="4.3.5")
    elif cedes or data.has("reinsurers"):
        message = "No allowance is made for reinsurers' default. Give reinsurers and default_probabilities."
        calc.warn("reinsurance.allowance", label, message, rule="4.3.5")
    else:
        calc.not_run("reinsurance.allowance", label, "No credit is taken for reinsurance.", rule="4.3.5")


def _check_approval(calc: Calculation, office: Office, cedes: bool) -> None:
    products, message = calc.data["products"], ""
    if (refused := office.unapproved & office.in_use).any():
        names = ", ".join(dict.fromkeys(products["reinsurer"][refused]))
        message = (
            f"Not approved, so no credit is taken: {names}. Each policy ceded there holds at least its gross reserve."
        )
    elif cedes and not calc.data.has("reinsurers"):
        message = "Credit is taken for reinsurance, but nothing shows that it is approved. Add the table reinsurers."
    calc.expect("reinsurance.approved", "Every reinsurer is approved", not message, message, rule="4.3.6")


def _allowance(calc: Calculation, business: Business) -> Expr:
    table = calc.data["reinsurers"]
    rows = Rows.of(table, calc.titled("Reinsurers' default"))
    rows.caption("Reinsurer", rows.reinsurer)
    offset = rows.stack("Offset to reserves", [business.offset_of(name) for name in table["reinsurer"]])
    owed = at_least_nil(offset) + rows.unpaid_claims + rows.recapture_fee + rows.replacement_cost
    exposure = rows.step("Exposure", owed, rule="4.3.1")
    support = rows.step("Credit support", rows.collateral - rows.own_collateral + rows.set_off, rule="4.3.3")
    loss = rows.step("Loss given default", at_least_nil(exposure - support))
    by_rating = input_column(rows, calc.data["default_probabilities"], "probability", _probability_rows(calc.data))
    probability = rows.step("Probability", given_or(rows.default_probability, by_rating), Unit.RATIO)
    allowance = rows.step("Allowance", probability * loss, rule="4.3.1")
    part = rows.step("Share of the exposure", share(exposure, rows.sum(exposure)), Unit.RATIO, rule="4.3.1")
    for row, name in enumerate(table["reinsurer"]):
        for id, step in zip(REINSURER_FIGURES, (offset, exposure, part, loss, probability, allowance), strict=True):
            label, unit = REINSURER_FIGURES[id]
            calc.figure(f"reinsurers.{slug(name)}.{id}", f"{label} ({name})", rows.at(step, row), rule="4.3", unit=unit)
    label = "Largest reinsurer's share of the exposure"
    calc.figure("reinsurance.concentration", label, rows.highest(part), rule="4.3.1", unit=Unit.RATIO)
    return rows.sum(allowance)


REINSURER_FIGURES = {
    "offset": ("Offset", Unit.AMOUNT),
    "exposure": ("Exposure", Unit.AMOUNT),
    "share": ("Share", Unit.RATIO),
    "loss": ("Loss given default", Unit.AMOUNT),
    "probability": ("Probability", Unit.RATIO),
    "allowance": ("Allowance", Unit.AMOUNT),
}


def _has_probabilities(data: Dataset) -> bool:
    return data.has("default_probabilities") or bool(data["reinsurers"].given("default_probability").any())


def _in_letters(rating: str) -> str:
    """Moody's Baa1 as BBB+."""
    grade = rating.rstrip("123")
    return MOODYS_GRADES.get(grade, grade) + MOODYS_NOTCHES.get(rating[-1:], "")


def _probability_rows(data: Dataset) -> Codes:
    """For each reinsurer, the row of its rating, else that of its grade, else -1."""
    rows = {_in_letters(rating): row for row, rating in enumerate(data["default_probabilities"]["rating"])}
    ratings = map(_in_letters, data["reinsurers"]["rating"])
    return np.array([rows.get(rating, rows.get(re.sub("[+-]", "", rating), -1)) for rating in ratings], int)
