"""The features of a contract: the two of section 2.2, and those that limit risk or profit in section 5.2."""

from collections.abc import Mapping, Sequence

from solvcli.inputs.table import Table

Features = Mapping[str, tuple[str, ...]]
"""Each feature, with the columns of `treaties` that show it: its own flag, or a term that amounts to it."""

LIMITING_RISK: Features = {
    "ceding allowance": ("ceding_allowance",),
    "termination or recapture": ("recapture", "commutation_time"),
    "commission slide": ("commission_slide", "slide_max_commission"),
    "asset management": ("asset_management", "funds_withheld"),
    "loss carry forward": ("loss_carry_forward",),
    "payback schedule": ("payback_schedule", "deficit_repayment"),
    "product management": ("product_management",),
    "cap or corridor": ("limit", "limit_ratio", "aggregate_limit", "term_limit", "loss_ratio_cap", "corridor_to"),
    "swing rating": ("swing_loading",),
    "other terms": ("other_limiting_terms",),
}
LIMITING_PROFIT: Features = {
    "experience refund or deficit account": ("deficit_account", "profit_commission", "experience_account"),
    "risk fee": ("risk_fee",),
}
DEFINING: Features = {
    "time_value": ("experience_account_rate",),
    "moderates_experience": ("experience_account", "deficit_repayment", "payback_schedule"),
}
"""For each feature of section 2.2, the terms that imply it where its own column is empty."""


def present(treaties: Table, rows: Sequence[int], features: Features) -> list[str]:
    return [name for name, columns in features.items() if _shows(treaties, rows, columns)]


def defining(treaties: Table, rows: Sequence[int], column: str) -> bool | None:
    """Whether any of the contracts has the feature; None where the main one leaves it open."""
    answers = [treaties[column][row] for row in rows]
    unanswered = [row for row, answer in zip(rows, answers, strict=True) if not answer]
    if "yes" in answers or _shows(treaties, unanswered, DEFINING[column]):
        return True
    return False if answers[0] else None


def _shows(treaties: Table, rows: Sequence[int], columns: Sequence[str]) -> bool:
    cells = (treaties[column][row] for column in columns for row in rows)
    return any(cell.lower() not in ("", "no", "none") if isinstance(cell, str) else cell > 0 for cell in cells)
