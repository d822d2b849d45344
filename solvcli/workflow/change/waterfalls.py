"""Steps from one requirement, and one ratio, to another."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

RULESET = "Change of ruleset"
DIVERSIFICATION = "Diversification"
OTHER = "Other"
ROUNDING = 1e-10


@dataclass(frozen=True)
class Position:
    """What the waterfalls need of one run."""

    figures: Mapping[str, float]
    headline: Mapping[str, str | None]
    risks: Mapping[str, tuple[str, float]]  # by id: its name, and its capital before diversification

    @classmethod
    def of(cls, record: Mapping[str, Any]) -> "Position":
        shares = (record.get("allocation") or {}).get("risks", ())
        risks = {s.get("id", s["name"]): (s["name"], s.get("alone", s["amount"])) for s in shares}
        risks[DIVERSIFICATION] = DIVERSIFICATION, math.fsum(s["amount"] - s.get("alone", s["amount"]) for s in shares)
        return cls({id: figure["value"] for id, figure in record["figures"].items()}, record["headline"], risks)

    def get(self, role: str) -> float | None:
        return self.figures.get(self.headline.get(role) or "")


@dataclass(frozen=True)
class Move:
    name: str
    amount: float


@dataclass(frozen=True)
class Waterfall:
    start: float
    steps: list[Move]
    end: float


Leg = tuple[Position, Position, bool]  # from, to, and whether only the ruleset differs


def waterfall(role: str, legs: list[Leg]) -> Waterfall | None:
    """For the `requirement` or the `ratio`. The steps add up to the difference."""
    start, end = legs[0][0].get(role), legs[-1][1].get(role)
    if start is None or end is None:
        return None
    steps = []
    for before, after, is_ruleset in legs:
        if is_ruleset and len(legs) > 1:
            steps.append(Move(RULESET, (after.get(role) or 0.0) - (before.get(role) or 0.0)))
        else:
            steps += _by_risk(before, after) if role == "requirement" else _of_ratio(before, after)
    noise = ROUNDING * max(abs(start), abs(end))
    steps = [step for step in steps if abs(step.amount) > noise or step.name == RULESET]
    gap = math.fsum([end, -start, *(-step.amount for step in steps)])
    if abs(gap) > 100 * noise or (gap and not steps):
        return Waterfall(start, [*steps, Move(OTHER, gap)], end)
    largest = max(steps, key=lambda step: abs(step.amount), default=None)
    return Waterfall(start, [replace(s, amount=s.amount + gap) if s is largest else s for s in steps], end)


def _by_risk(before: Position, after: Position) -> list[Move]:
    risks = sorted({**before.risks, **after.risks}.items(), key=lambda risk: risk[0] == DIVERSIFICATION)
    nil = ("", 0.0)
    return [Move(name, after.risks.get(id, nil)[1] - before.risks.get(id, nil)[1]) for id, (name, _) in risks]


def _of_ratio(before: Position, after: Position) -> list[Move]:
    """Resources move first, over the old requirement. Each risk then has its share of the rest, in no order."""
    had, has = before.get("resources"), after.get("resources")
    needed, needs = before.get("requirement"), after.get("requirement")
    if had is None or has is None or not needed or not needs:
        return []
    risks = [Move(move.name, -move.amount * has / (needed * needs)) for move in _by_risk(before, after)]
    return [Move("Capital resources", (has - had) / needed), *risks]
