"""An amount that passes between the two parties."""

from dataclasses import dataclass
from enum import Enum

from solvcli.figures.expr import Expr
from solvcli.regimes.risk_transfer.timing import Timing


class Item(Enum):
    """The lines of the reinsurer's result. Each value is the last part of a figure's id, and its label."""

    PREMIUM = "premium", "Premium"
    LOSSES = "losses", "Losses"
    COMMISSION = "commission", "Ceding commission"
    PROFIT_COMMISSION = "profit_commission", "Profit commission"
    EXPERIENCE_REFUND = "experience_refund", "Experience account refund"
    FUNDS_WITHHELD = "funds_withheld", "Interest forgone on funds withheld"
    INVESTMENT = "investment_result", "Investment result"

    @property
    def id(self) -> str:
        return f"pv.{self.value[0]}"

    @property
    def label(self) -> str:
        return self.value[1]

    @property
    def is_income(self) -> bool:
        return self in (Item.PREMIUM, Item.INVESTMENT)


@dataclass(frozen=True)
class Flow:
    item: Item
    amount: Expr  # positive in the item's usual direction
    timing: Timing
    is_adjustment: bool = False  # settled in cash, and not through funds withheld
