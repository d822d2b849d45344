"""The largest dividend, loss and market fall that leave the ratio at a target."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import accumulate

from solvcli.figures.expr import Unit
from solvcli.problems import Refused
from solvcli.workflow.scenarios import books
from solvcli.workflow.scenarios.apply import Engine
from solvcli.workflow.scenarios.arguments import NO_MATCH
from solvcli.workflow.scenarios.file import Edit
from solvcli.workflow.summary import Summary

PRECISION = 1e-11  # of the range that is searched
SLACK = 1e-13  # a ratio that is capped at exactly the target still reaches it
WITHOUT_BREACH = ("dividend_without_breach", "Largest dividend that breaches nothing")
COARSE = 1e-6  # for a yes or no, which only halving can find


@dataclass(frozen=True)
class Solution:
    """`result` is the run with `value` applied. Without a value, `remark` says why there is none."""

    id: str
    label: str
    unit: Unit
    value: float | None
    result: Summary | None
    remark: str = ""


def last_above_nil(margin: Callable[[float], float], most: float, precision: float = PRECISION) -> float:
    """Where a margin that is at least nil at 0, and negative at `most`, turns negative; from the side where it is not.

    By false position, which is exact on a straight line, and by halving wherever that gains too little.
    """
    (low, at_low), (high, at_high) = (0.0, margin(0.0)), (most, margin(most))
    step, widths = precision * most / 2, [float("inf")] * 3
    weights, last_side = [1.0, 1.0], None
    while (width := high - low) > 2 * step:
        below, above = at_low * weights[0], at_high * weights[1]
        guess = low + width * (0.5 if width > widths[-3] / 2 else below / (below - above))
        guess = min(max(guess, low + step), high - step)
        side = int((found := margin(guess)) < 0)
        (low, at_low), (high, at_high) = ((low, at_low), (guess, found)) if side else ((guess, found), (high, at_high))
        weights[side], weights[1 - side] = 1.0, weights[1 - side] * (0.5 if side == last_side else 1.0)
        widths, last_side = [*widths[-2:], width], side
    return low


class Solver:
    def __init__(self, engine: Engine, base: Summary, target: float) -> None:
        self.engine, self.base, self.target = engine, base, target
        self.notes: list[str] = []

    def solutions(self) -> Iterator[Solution]:
        data, resources = self.base.data, abs(self.base.get("resources") or 0.0)
        if self._margin(self.base) < 0:
            yield from self._capital(resources)
            return
        groups, limit = [resources], "all the capital resources"
        if not books.has_stated_resources(data):
            cell = books.own_cell(data)
            groups = [books.worth(data, rows) for rows in books.liquid_assets(data, cell)]
            limit = f"all the liquid assets{' of the core' * bool(cell)}"
        # Selling risky assets can lift the ratio again, so a dip is looked for where each kind of asset runs out.
        liquid = sum(groups)
        stops = [stop for stop in dict.fromkeys(accumulate(groups)) if 0 < stop < liquid * (1 - COARSE)]
        most = next((stop for stop in stops if self._margin(self._run("dividend", stop)) < 0), liquid)
        dividend = self._largest("dividend", "Largest dividend", most)
        if dividend.value is None:
            dividend = Solution("dividend", dividend.label, Unit.AMOUNT, liquid, dividend.result, f"This is {limit}.")
        yield dividend
        if dividend.value and self.base.breaches:
            yield Solution(*WITHOUT_BREACH, Unit.AMOUNT, 0.0, self.base, "A requirement is breached already.")
        elif dividend.value and dividend.result and dividend.result.new_breaches(self.base):
            yield self._without_breach(dividend.value)
        yield self._largest("loss", "Loss", 2 * max(resources, books.booked(data, "assets")))
        try:
            yield self._largest("market_fall", "Fall in equities and property", 1.0)
        except Refused as refused:
            if refused.problems[0].code != NO_MATCH:
                raise
            yield Solution("market_fall", "Fall in equities and property", Unit.RATIO, None, None, "None is held.")

    def _run(self, kind: str, size: float) -> Summary:
        if not size:
            return self.base
        return Summary.of(self.engine.calculate(self.engine.edit(self.base.data, Edit(kind, size), self.notes)))

    def _margin(self, result: Summary) -> float:
        """Resources beyond the target, which is nearly a straight line where the ratio is not."""
        ratio, requirement = result.get("ratio"), result.get("requirement") or 1.0
        if ratio is None:  # nothing is required any more
            return result.get("resources") or 0.0
        return (ratio - self.target + SLACK) * requirement

    def _largest(self, kind: str, label: str, most: float) -> Solution:
        unit, utmost = Unit.RATIO if kind == "market_fall" else Unit.AMOUNT, self._run(kind, most)
        if self._margin(utmost) >= 0:
            remark = "Even their total loss leaves this ratio." if unit is Unit.RATIO else "No loss reaches the target."
            return Solution(kind, label, unit, None, utmost, remark)
        size = last_above_nil(lambda size: self._margin(utmost if size == most else self._run(kind, size)), most)
        size = max(size - PRECISION * most, 0.0)  # clear of the slack
        return Solution(kind, label, unit, size, self._run(kind, size))

    def _without_breach(self, most: float) -> Solution:
        def holds(size: float) -> float:
            return -1.0 if self._run("dividend", size).new_breaches(self.base) else 1.0

        size = last_above_nil(holds, most, COARSE)
        return Solution(*WITHOUT_BREACH, Unit.AMOUNT, size, self._run("dividend", size))

    def _capital(self, resources: float) -> Iterator[Solution]:
        remark, label = "The ratio is below the target already.", "New capital that reaches the target"
        yield Solution("dividend", "Largest dividend", Unit.AMOUNT, 0.0, self.base, remark)
        most = 4 * (resources - self._margin(self.base))
        if self._margin(utmost := self._run("capital", most)) < 0:
            yield Solution("capital", label, Unit.AMOUNT, None, utmost, f"Even {most:,.0f} leaves this ratio.")
        else:
            size = most - last_above_nil(lambda less: self._margin(self._run("capital", most - less)), most)
            size += PRECISION * most
            yield Solution("capital", label, Unit.AMOUNT, size, self._run("capital", size))
