"""The summary of all the treaties, and the verdict."""

from collections.abc import Sequence
from typing import Any

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Figure, Operand, Unit
from solvcli.figures.functions import lower_of, total
from solvcli.figures.layout import Block, Cell, Chart, Grid, Line, Listing, Note, Part, Statement, Statements, value_of
from solvcli.figures.result import Presentation
from solvcli.regimes.risk_transfer.assessment import Assessment
from solvcli.regimes.risk_transfer.attestation import OFFICERS, RULE, attestation
from solvcli.regimes.risk_transfer.categories import CATEGORIES
from solvcli.regimes.risk_transfer.measures import MEASURES, Basis
from solvcli.regimes.risk_transfer.memorandum import memorandum

TITLE = "Risk transfer test"
WHAT_IS_LIVE = Note(
    "Results from scenarios are live formulas. Simulated, projected and break-even results are values. Run solvcli on "
    "this workbook again after you add or remove a term, change years, or move a payment under funds withheld."
)


def present(calc: Calculation, basis: Basis, assessments: Sequence[Assessment]) -> Presentation:
    tested = [each for each in assessments if each.tested]
    summary: list[Block] = [_overview(assessments), *([_chart(basis, tested)] if tested else [])]
    memoranda = [memorandum(each, basis) for each in assessments]
    details = {"treaties": {each.terms.name: _details(each) for each in assessments}}
    if basis.in_other_return:
        return Presentation(TITLE, "", [], summary, memoranda, details=details)

    counts, points = _counts(calc, assessments, tested), attestation(calc, assessments)
    said = [
        Statement(f"Point {n}, {'supported' if p.is_supported else 'open'}", f"{p.statement} {p.evidence}", RULE)
        for n, p in enumerate(points, 1)
    ]
    overall: list[Block] = [
        Listing("All contracts", [Line(figure) for figure in counts]),
        Statements("Attestation, unsigned", said),
    ]
    context = {
        "memoranda": list(zip(assessments, memoranda, strict=True)),
        "points": points,
        "officers": [(role, calc.data.entity[item] or "") for item, role in OFFICERS.items()],
    }
    sheets = (Part(part.title, [WHAT_IS_LIVE, *part.blocks]) for part in memoranda)
    parts = [*sheets, Part("Attestation", overall, in_report=False)]
    verdict = _verdict(assessments)
    return Presentation(
        TITLE, verdict, counts, summary, parts, template="risk-transfer.html", context=context, details=details
    )


def _counts(calc: Calculation, assessments: Sequence[Assessment], tested: Sequence[Assessment]) -> list[Figure]:
    def count(id: str, label: str, formula: Operand, rule: str) -> Figure:
        return calc.figure(id, label, formula, rule=rule, unit=Unit.NUMBER)

    failing = total(each.category.needs_test * (1 - each.calc["erd_test"]) for each in tested)
    figures = [
        count("contracts", "Contracts", len(assessments), CATEGORIES),
        count(
            "contracts.needing_test",
            "Need the test",
            total(each.category.needs_test for each in assessments),
            CATEGORIES,
        ),
        count("contracts.failing", "Fail it", failing, MEASURES),
    ]
    if tested:
        lowest = lower_of(*(each.calc["erd"] for each in tested))
        figures.append(calc.figure("lowest_erd", "Lowest ERD", lowest, rule=MEASURES, unit=Unit.RATIO))
    return figures


def _overview(assessments: Sequence[Assessment]) -> Grid:
    def row(each: Assessment) -> list[Cell]:
        erd, chance = (each.calc[id] if each.tested else None for id in ("erd", "ten_ten_probability"))
        return [each.terms.name, each.category.name, erd, each.erd_result, chance, each.ten_ten_result]

    header = ("Treaty", "Category", "ERD", "ERD test", "10-10 chance", "10-10 test")
    return Grid("Treaties", header, [row(each) for each in assessments])


def _chart(basis: Basis, tested: Sequence[Assessment]) -> Chart:
    names, erds = [each.terms.name for each in tested], [each.calc["erd"] for each in tested]
    marks = {"Threshold": basis.erd_threshold.value}
    return Chart("Expected Reinsurer Deficit", "bars", names, {"ERD": erds}, Unit.RATIO, marks=marks)


def _details(each: Assessment) -> dict[str, Any]:
    return {
        "category": each.category.name.value,
        "criterion": each.category.criterion.value,
        "erd_test": value_of(each.erd_result),
        "ten_ten": value_of(each.ten_ten_result),
    }


def _verdict(assessments: Sequence[Assessment]) -> str:
    needing = [each for each in assessments if each.category.needs_test.value]
    close = [each.terms.name for each in needing if each.is_too_close]
    failing = [each.terms.name for each in needing if each.fails and not each.is_too_close]
    missing = [each.terms.name for each in needing if value_of(each.ten_ten_result) == "fails" and not each.fails]
    if not needing:
        return "No treaty needs the test: each is exempt or reasonably self-evident."
    said = [f"Risk transfer is not shown by the ERD test for {', '.join(failing)}."] if failing else []
    said += [f"The ERD test is too close to call for {', '.join(close)}."] if close else []
    said = said or ["Every treaty that needs the test passes on ERD."]
    return " ".join([*said, *([f"The 10-10 rule alone would not pass {', '.join(missing)}."] if missing else [])])
