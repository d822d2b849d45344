"""Credit grades: Appendix 1 and footnote 21."""

import re

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Unit
from solvcli.figures.functions import higher_of, is_given, when
from solvcli.figures.rows import Rows

AGENCIES = {
    "rating_sp": ("S&P", r"s ?& ?p|s and p|sp|standard (?:&|and) poor'?s"),
    "rating_moodys": ("Moody's", r"moody'?s?"),
    "rating_fitch": ("Fitch", r"fitch"),
    "rating_am_best": ("AM Best", r"a\.? ?m\.? ?best|best"),
}
"""By column: the agency's name, and the ways in which it is written."""


def nominated(text: str | None) -> tuple[list[str], str]:
    """The rating columns that `nominated_agencies` names, and whatever else it says."""
    if not text:
        return list(AGENCIES), ""
    rest, columns = text.lower().replace("’", "'").replace("_", " "), []
    for column, (_, spellings) in AGENCIES.items():
        rest, found = re.subn(rf"\b(?:{spellings})(?!\w)", " ", rest)
        columns += [column] * bool(found)
    left = " ".join(re.sub(r"\b(?:and|ratings?|global|all)\b|[,;/&+|.]", " ", rest).split())
    return columns or list(AGENCIES), left


def grade_of(calc: Calculation, rows: Rows) -> Expr:
    """The worst grade from the nominated agencies. The column `rating` names no agency, and always counts."""
    rules = calc.rules.section("grades")
    lowest, assessments = rules.number("lowest"), []
    for column in ("rating", *nominated(calc.data.entity["nominated_agencies"])[0]):
        if not isinstance(rating := rows[column], Const):
            scale = rules.table("am_best" if column == "rating_am_best" else "letters")
            grade = when(is_given(rating), scale.get(rating, lowest))
            assessments.append(rows.step(f"Grade from {column}", grade, Unit.NUMBER, rule="Appendix 1"))
    worst = higher_of(*assessments) if assessments else Const(0)
    return rows.step("Grade", when(worst > 0, worst, lowest), Unit.NUMBER, rule="footnote 21")
