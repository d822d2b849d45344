"""Every reason to refuse one treaty's terms."""

from solvcli.problems import Problems
from solvcli.regimes.risk_transfer.terms import EXCESS_OF_LOSS, ONLY_FOR, SLIDE, SWING, Terms

NOT_NIL = {
    "share": "the reinsurer has no part in the treaty",
    "subject_premium": "no loss ratio can apply to it",
    **dict.fromkeys(
        ("limit", "limit_ratio", "aggregate_limit", "term_limit", "loss_ratio_cap"), "nothing is ever paid"
    ),
    "swing_min_premium": "there may be no premium to measure a loss against",
}
NEEDS = {
    "corridor_from": ("corridor_to",),
    "corridor_to": ("corridor_from",),
    "reinstatement_rate": ("reinstatements",),
    "reinsurer_margin": ("profit_commission",),
    "funds_withheld": ("funds_withheld_rate",),
    "funds_withheld_rate": ("funds_withheld",),
    "experience_account": ("experience_account_rate",),
    "experience_account_rate": ("experience_account",),
    "deficit_repayment": ("experience_account",),
    **dict.fromkeys(SLIDE, SLIDE),
    **dict.fromkeys(SWING, SWING[:3]),
}
IN_ORDER = (
    ("corridor_from", "corridor_to"),
    ("slide_from", "slide_to"),
    ("slide_min_commission", "slide_max_commission"),
    ("swing_min_premium", "swing_max_premium"),
)
LARGEST_RATIO = 5  # a stop loss amount this small, beside a premium far larger, is a loss ratio


class TermChecks:
    def __init__(self, terms: Terms, problems: Problems) -> None:
        self.terms, self.table, self.problems = terms, terms.table, problems

    def refuse(self, code: str, column: str, message: str) -> None:
        self.problems.add(code, f"{self.terms.name}: {message}", self.table.place(self.terms.row, column))

    def require(self, column: str, why: str) -> None:
        is_this_row = self.table.is_in("treaty", self.terms.name)
        self.table.require(self.problems, column, f"{why} ({self.terms.name})", is_this_row)

    def run(self) -> None:
        terms = self.terms
        for name, types in ONLY_FOR.items():
            if terms.type and terms.type not in types and self.table[name][terms.row] > 0:
                message = (
                    f"{name} does not apply to the type {terms.type}, only to {' and '.join(types)}. Leave it empty."
                )
                self.refuse("E720", name, message)
        for name, why in NOT_NIL.items():
            if terms.has(name) and not terms.uses(name):
                is_ceiling = "limit" in name or name == "loss_ratio_cap"
                advice = "Leave it empty if there is none." if is_ceiling else "Give a value above nil."
                self.refuse("E721", name, f"{name} is nil, so {why}. {advice}")
        for name, others in NEEDS.items():
            for other in others if terms.uses(name) else ():
                self.require(other, "for the rest of that term to apply")
        for low, high in IN_ORDER:
            if terms.has(low) and terms.has(high):
                gap = terms[high].value - terms[low].value
                if gap < 0 or (gap == 0 and high == "slide_to"):
                    self.refuse("E722", high, f"{high} must be above {low}. Check that they are not swapped.")
        if terms.has("slide_to"):
            self.require("ceding_commission", "as the sliding scale's provisional commission; write 0 for none")
        if terms.uses("deficit_repayment") and terms.has("experience_account") and not terms.uses("experience_account"):
            self.refuse("E721", "experience_account", "experience_account is nil, so deficit_repayment has no account.")
        self._layer()
        self._times()

    def _layer(self) -> None:
        terms = self.terms
        if terms.type == EXCESS_OF_LOSS:
            self.require("attachment", "for an excess of loss; write 0 for cover from the ground up")
            if terms.has("reinstatements"):
                self.require("limit", "for reinstatements")
        elif terms.type in ONLY_FOR["attachment_ratio"]:
            if not terms.has("attachment_ratio"):
                self.require("attachment", "for a stop loss, unless attachment_ratio is given")
            for name in ("attachment", "limit"):
                if terms.uses(name) and terms.uses(f"{name}_ratio"):
                    self.refuse("E723", name, f"both {name} and {name}_ratio are given. Keep one.")
                elif 0 < terms[name].value <= LARGEST_RATIO < terms["subject_premium"].value / 100:
                    self.refuse("E723", name, f"{name} is an amount. Put a loss ratio in {name}_ratio.")

    def _times(self) -> None:
        terms = self.terms
        if terms.uses("commutation_time") and not terms.uses("experience_account", "funds_withheld"):
            self.refuse("E724", "commutation_time", "there is no experience_account or funds_withheld to settle then.")
        is_adjusted = terms.uses("swing_loading", "slide_to", "profit_commission")
        if is_adjusted and terms.has("adjustment_time") and not terms.uses("adjustment_time"):
            message = (
                "adjustment_time is nil, when no loss is known. Write 1 for the end of the year, or leave it empty."
            )
            self.refuse("E724", "adjustment_time", message)
        if terms.uses("adjustment_time") and not is_adjusted:
            self.refuse("E724", "adjustment_time", "there is no swing, slide or profit commission to settle then.")
        is_settled = terms.has("commutation_time") and terms.uses("experience_account", "funds_withheld")
        if is_settled and terms["commutation_time"].value < terms.years:
            message = f"commutation_time is before the cover ends, at {terms.years}. Count it in years from inception."
            self.refuse("E724", "commutation_time", message)
