"""What a contract is applied to: one row for each scenario or simulated run, with its years of cover."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from solvcli.figures.columns import Step
from solvcli.figures.expr import Const, Expr, Operand, Unit
from solvcli.figures.rows import Rows
from solvcli.regimes.risk_transfer.terms import QUOTA_SHARE, Terms
from solvcli.regimes.risk_transfer.timing import At, Spread, Timing

NIL = Const(0)
ANALYSIS = "Article, Analysis"


@dataclass(frozen=True)
class Year:
    """`loss` is before the yearly terms: for 100% under a layer, and this reinsurer's part under a quota share.

    Under an excess of loss it has been through the layer already, claim by claim.
    """

    rows: Rows
    name: str  # empty where there is only one
    premium: Expr
    loss: Expr
    subject_premium: Expr
    premium_timing: Timing
    loss_timing: Timing
    adjustment_timing: Timing
    allowance: tuple[Expr, Timing] | None = None  # commission that a life model gives as amounts

    def step(self, label: str, formula: Operand, unit: Unit = Unit.AMOUNT) -> Expr:
        return formula if isinstance(formula, Step) else self.rows.step(of_year(self.name, label), formula, unit)


@dataclass(frozen=True)
class Outcomes:
    rows: Rows
    years: Sequence[Year]
    probability: Expr
    investment_result: Expr = NIL


Build = Callable[[Terms], Outcomes]


def year_name(index: int, count: int) -> str:
    return f"Year {index + 1}" if count > 1 else ""


def of_year(name: str, label: str) -> str:
    return f"{name}: {label[0].lower()}{label[1:]}" if name else label


def paid(terms: Terms, column: str, start: float, year: str) -> Timing:
    """By the pattern that the column names, or at once."""
    if column not in terms.patterns:
        return At(Const(start))
    what = "Losses" if column == "pattern" else "Premium"
    return Spread(terms.patterns[column], start, f"{terms.name}. {of_year(year, what)} by payment")


def years_of(terms: Terms, rows: Rows, losses: Sequence[Expr], are_ratios: bool) -> list[Year]:
    """The years of a treaty whose premium is one of its terms. A change of price leaves the losses as they are."""
    if terms.type == QUOTA_SHARE:
        scale = terms["premium"] if are_ratios else terms["share"]
    else:
        scale = terms["subject_premium"] if are_ratios else Const(1)
    years = []
    for start, loss in enumerate(losses):
        name = year_name(start, len(losses))
        as_paid = paid(terms, "pattern", start, name)
        settled = At(terms["adjustment_time"] + start) if terms.has("adjustment_time") else as_paid
        premium, instalments = terms["premium"] * terms.price, paid(terms, "premium_pattern", start, name)
        years.append(Year(rows, name, premium, loss * scale, terms["subject_premium"], instalments, as_paid, settled))
    return years
