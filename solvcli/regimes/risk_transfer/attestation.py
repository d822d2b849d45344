"""The four points that the chief executive and chief financial officer confirm. It is never signed here."""

from collections.abc import Sequence
from dataclasses import dataclass

from solvcli.figures.calculation import Calculation
from solvcli.regimes.risk_transfer.assessment import Assessment

RULE = "Article, attestation"
OFFICERS = {"chief_executive": "Chief executive officer", "chief_financial_officer": "Chief financial officer"}


@dataclass(frozen=True)
class Point:
    statement: str
    is_supported: bool
    evidence: str


def attestation(calc: Calculation, assessments: Sequence[Assessment]) -> list[Point]:
    in_scope = [each for each in assessments if each.category.is_attested]
    tested = [each for each in in_scope if each.category.needs_test.value]
    with_agreement = _names([each for each in in_scope if each.terms.uses("side_agreements")])
    unexplained = _names([each for each in tested if not each.terms.text("economic_intent")])
    unproven = _names([each for each in tested if each.fails or each.is_too_close])

    documentation = "Each contract whose risk transfer is not reasonably self-evident has a file, open to review, "
    documentation += "that gives its economic intent and the evidence of risk transfer."
    on_file = f"This report holds a memorandum for: {_names(tested)}." if tested else "No contract needs one."
    gaps = [f"No economic_intent is given for: {unexplained}."] if unexplained else []
    gaps += [f"The memorandum gives no evidence of risk transfer for: {unproven}."] if unproven else []
    points = [
        _stated(
            calc,
            "no_side_agreements",
            "We have no separate agreement, written or oral, with an assuming reinsurer.",
            with_agreement and f"A separate agreement is recorded for: {with_agreement}.",
        ),
        Point(documentation, not gaps, " ".join(gaps) or on_file),
        _stated(
            calc,
            "ssap_62_compliant",
            "We meet all the requirements of SSAP 62, Property and Casualty Reinsurance.",
            unproven and f"Risk transfer is not shown for: {unproven}. Check how that is accounted for.",
        ),
        _stated(calc, "reinsurance_controls", "We have suitable controls to monitor our use of reinsurance."),
    ]
    open_points = " ".join(
        f"Point {n}: {point.evidence}" for n, point in enumerate(points, 1) if not point.is_supported
    )
    message = f"The attestation is not ready to sign. {open_points}"
    calc.expect("attestation", "The inputs support each point of the attestation", not open_points, message, rule=RULE)
    return points


def _names(assessments: Sequence[Assessment]) -> str:
    return ", ".join(each.terms.name for each in assessments)


def _stated(calc: Calculation, item: str, statement: str, against: str = "") -> Point:
    entity = calc.data.entity
    if against:
        return Point(statement, False, against)
    if not entity.has(item):
        return Point(statement, False, f"The entity item {item} is not given.")
    return Point(statement, bool(entity[item]), f"The entity item {item} says {'yes' if entity[item] else 'no'}.")
