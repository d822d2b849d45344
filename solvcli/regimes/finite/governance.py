"""The rest of the annual return: its due date, the classification policy, material issues and the internal model."""

import calendar
from dataclasses import dataclass, replace
from datetime import date

from solvcli.figures.calculation import Calculation
from solvcli.figures.layout import Statement, Statements
from solvcli.inputs.dataset import Dataset
from solvcli.regimes.finite.items import POLICY_STATUSES
from solvcli.regimes.finite.narrative import Passage, passage, strategies
from solvcli.regimes.finite.wording import NOT_PROVIDED, long_date

POLICY_RULE = "section 5.2"
PASSAGES = {
    "available_margin": ("What the available margin consists of", "section 4.1"),
    "asset_allocation": ("How the finite business's assets and liabilities are identified", "section 4.2.1"),
    "procedures": ("Procedures for classification and contract documentation", "section 5.1"),
    "classification_policy": ("Amendments to the classification policy, and its review", "section 6.1, item 2"),
    "material_issues": ("Material issues", "section 6.1, item 3"),
}
APPLICATION = {
    "model_strategy": "Risk management strategy",
    "model_structure": "Structure of the model",
    "model_assumptions": "Material assumptions",
    "model_weaknesses": "Weaknesses and exceptions",
    "model_changes": "Proposed changes",
    "model_output": "Output and stress testing",
    "model_staff": "Understanding among staff",
}


@dataclass(frozen=True)
class Governance:
    due: date
    policy: Statements
    passages: list[Passage]
    application: list[Passage]  # for an internal model
    signatures: int


def governance(calc: Calculation, paper_applies: bool) -> Governance:
    data = calc.data
    owed = {"material_issues", *["classification_policy"] * (data.entity["classification_policy"] == "amended")}
    passages = [_with_strategies(data, topic, *about) for topic, about in PASSAGES.items()]
    passages = [each for each in passages if each.texts or (each.topic in owed and paper_applies)]
    application, signatures = [], 0
    if paper_applies:
        _check_written(calc, "return.narrative", "The return's other narrative is given", passages, "section 6.1")
    if data.entity.has("internal_model_capital"):
        application = [_with_strategies(data, topic, title, "section 4.5.2") for topic, title in APPLICATION.items()]
        _check_written(
            calc, "internal_model.report", "The internal model's report is given", application, "section 4.5.2"
        )
        signatures = int(calc.rules.plain("returns.model_signatures"))
    due = _months_after(data.entity["valuation_date"], int(calc.rules.plain("returns.months_to_file")))
    return Governance(
        due, Statements("Classification policy", _policy(calc, paper_applies)), passages, application, signatures
    )


def _with_strategies(data: Dataset, topic: str, title: str, rule: str) -> Passage:
    """Outside the five disclosures, a strategy is part of the text."""
    said = passage(data, topic, title, rule)
    return replace(said, texts=[*said.texts, *strategies(data, topic)])


def _months_after(day: date, months: int) -> date:
    """A month's last day leads to a month's last day."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    last = calendar.monthrange(year, month + 1)[1]
    is_month_end = day.day == calendar.monthrange(day.year, day.month)[1]
    return date(year, month + 1, last if is_month_end else min(day.day, last))


def _check_written(calc: Calculation, code: str, label: str, passages: list[Passage], rule: str) -> None:
    absent = ", ".join(each.topic for each in passages if not each.texts)
    message = f"The table disclosures has no text for {absent}. Where there is nothing to report, say so."
    calc.expect(code, label, not absent, message, rule=rule)


def _policy(calc: Calculation, paper_applies: bool) -> list[Statement]:
    entity, label = calc.data.entity, "There is a classification policy that the board has approved"
    status = entity["classification_policy"]
    absent = [item for item in ("classification_policy", "classification_policy_approved") if not entity.has(item)]
    if not paper_applies:
        calc.not_run("classification_policy", label, "The business is immaterial.", rule=POLICY_RULE)
    elif status == "no_policy":
        calc.require("classification_policy", label, False, "The undertaking has no written policy.", rule=POLICY_RULE)
    else:
        message = f"The classification policy cannot be reported without the entity item {' and '.join(absent)}."
        calc.expect("classification_policy", label, not absent, message, rule=POLICY_RULE)

    def day(item: str) -> str:
        return long_date(entity[item]) if entity.has(item) else NOT_PROVIDED

    return [
        Statement("Status", POLICY_STATUSES.get(status, NOT_PROVIDED), "section 6.1, item 2"),
        Statement("Approved by the board", day("classification_policy_approved"), POLICY_RULE),
        Statement("Last reviewed", day("classification_policy_reviewed"), POLICY_RULE),
    ]
