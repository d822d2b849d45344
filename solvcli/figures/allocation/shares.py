"""A requirement, shared out."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from solvcli.figures.expr import Figure

LISTED = 10
ROUNDING = 1e-9  # of the requirement
UNEXPLAINED = "Not attributable"


@dataclass(frozen=True)
class Share:
    name: str
    amount: float
    id: str = ""  # a risk's figure, or a holding's reference
    place: str = ""
    alone: float | None = None  # a risk's capital before diversification
    parts: tuple["Share", ...] = ()


@dataclass(frozen=True)
class View:
    """The whole requirement: its `members`, dearest first, and the `rest` that belongs to none of them.

    Of very many members only the dearest are named; `unnamed` is the sum of the others.
    """

    members: Sequence[Share]
    rest: Sequence[Share]
    count: int
    unnamed: float = 0.0

    def listed(self, noun: str, most: int | None = LISTED) -> list[Share]:
        """At most so many members, then the other members as one share, then the rest."""
        shown, others = self.members[:most], self.members[len(self.members[:most]) :]
        amount = math.fsum([self.unnamed, *(share.amount for share in others)])
        more = [Share(f"Other {noun} ({self.count - len(shown):,})", amount)] if self.count > len(shown) else []
        return [*shown, *more, *self.rest]


@dataclass(frozen=True)
class Allocation:
    requirement: Figure
    risks: Sequence[Share]
    lines: View
    counterparties: View
    holdings: View

    def as_data(self) -> dict[str, Any]:
        """For result.json. The amounts of each list add up to the requirement."""
        lists = {
            "risks": self.risks,
            "lines": self.lines.listed("lines", None),
            "counterparties": self.counterparties.listed("counterparties"),
            "holdings": self.holdings.listed("holdings"),
        }
        return {"of": self.requirement.id} | {key: [_data(share) for share in shares] for key, shares in lists.items()}


def _data(share: Share) -> dict[str, Any]:
    data = vars(share) | {"parts": [_data(part) for part in share.parts]}
    return {key: value for key, value in data.items() if value not in ("", None, [])}


def closed(shares: Sequence[Share], total: float, elsewhere: float = 0.0) -> list[Share]:
    """The shares without those that are nil, made to add up with `elsewhere` to the total.

    A rounding error goes to the largest. Anything more is shown, never spread.
    """
    noise = ROUNDING * abs(total)
    kept = [share for share in shares if abs(share.amount) > noise or share.alone]
    gap = math.fsum([total, -elsewhere, *(-share.amount for share in kept)])
    if abs(gap) > noise * (len(shares) + 1):
        return [*kept, Share(UNEXPLAINED, gap)]
    largest = max(kept, key=lambda share: abs(share.amount), default=None)
    return [replace(share, amount=share.amount + gap) if share is largest else share for share in kept]
