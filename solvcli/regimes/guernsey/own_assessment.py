"""Whether an ORSA, an OSCA or neither is due, paragraphs 199 to 201."""

from dataclasses import dataclass

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr
from solvcli.figures.functions import all_of, any_of, given_or, is_given, total, when
from solvcli.figures.layout import Statement, value_of
from solvcli.regimes.guernsey.cells import across_cells
from solvcli.regimes.guernsey.cover import sterling_rate
from solvcli.regimes.guernsey.side import Side

SUBJECT = "Own assessment"
NOTIFIED = {"orsa": "An ORSA is due", "osca": "An OSCA is due", "neither": "Neither an ORSA nor an OSCA is due"}


@dataclass(frozen=True, kw_only=True)
class Due(Statement):
    kind: str  # a key of NOTIFIED

    def as_data(self) -> dict[str, str]:
        return {"due": self.kind, "subject": self.subject, "text": str(value_of(self.text)), "rule": self.rule}


def own_assessment(calc: Calculation, sides: list[Side]) -> Due:
    entity = calc.data.entity
    if notified := entity["assessment_notified"]:
        return Due(
            SUBJECT, f"{NOTIFIED[notified]}, as the Commission has notified.", "paras 200(d), 201", kind=notified
        )
    if not any(side.insurer.has_requirements for side in sides):
        return Due(SUBJECT, f"{NOTIFIED['neither']}: the insurer is in Category 6.", "para 200(a)", kind="neither")

    provisions = across_cells("Gross provisions", {side.calc.scope: _provisions(side) for side in sides})
    rationale = entity["pcr_sufficient_rationale"]
    limited = (
        f"{NOTIFIED['neither']}: the board considers the PCR sufficient."
        if rationale
        else "An OSCA is due, and may stand in for the full ORSA."
    )
    suffices = _osca_suffices(calc, sides, provisions)
    due = when(suffices, limited, "An ORSA is due, at least once a year.")
    is_dormant = all_of(calc.item("dormant"), provisions.equals(0))
    text = when(is_dormant, f"{NOTIFIED['neither']}: the insurer is dormant.", due)
    kind = "neither" if is_dormant.value or (suffices.value and rationale) else "osca" if suffices.value else "orsa"
    return Due(SUBJECT, text, "paras 199 to 202", kind=kind)


def _provisions(side: Side) -> Expr:
    owed = side.liabilities
    kinds = ("technical_provision", "linked_liability", "surplus_funds", "unearned_profit")
    return total(owed.rows.sum(owed.accounts, where=(owed.kind, kind)) for kind in kinds)


def _osca_suffices(calc: Calculation, sides: list[Side], provisions: Expr) -> Expr:
    insurer = sides[0].insurer
    if insurer.row is not None or insurer.category in (2, 4, 5):
        return Const(True)
    if (rate := sterling_rate(calc)) is None:
        calc.assume("Without a rate for GBP, the insurer is taken to be above the limits of para 201.")
        return Const(False)
    limit = calc.rules.section("capital").table("osca_limit")
    life_premium = calc.item("life_written_premium")
    if insurer.category == 1:
        is_small = all_of(is_given(life_premium), life_premium < limit["life_premium"] * rate)
        suffices = any_of(is_small, provisions < limit["life_provisions"] * rate)
        if not suffices.value and not is_given(life_premium).value:
            calc.assume("Without life_written_premium, it is taken to be above the limit of para 201(a).")
        return suffices
    lines = sides[0].lines
    premium = lines.sum(lines.step("Gross written premium", lines.gross_written_premium)) + given_or(life_premium, 0)
    return all_of(calc.item("domestic_only"), premium < limit["domestic_premium"] * rate)
