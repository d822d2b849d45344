"""Takes shares of the requirement down through the graph.

By Euler's theorem an amount's share is its value times the requirement's slope in it, and the shares add up to the
requirement. For a formula of another power than 1, such as a variance, the share is also multiplied by that power.
"""

import heapq
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from solvcli.figures.allocation.graph import Graph
from solvcli.figures.allocation.slopes import NOT_LINEAR, Slope, slopes, times
from solvcli.figures.expr import Call, Const, Expr, walk
from solvcli.figures.functions import HIGHER


@dataclass
class Reached:
    slopes: dict[Expr, Slope] = field(default_factory=dict)  # where the sweep stopped
    named: dict[str, float] = field(default_factory=lambda: defaultdict(float))  # floors and other fixed amounts


def share_of(graph: Graph, expr: Expr, slope: Slope) -> Slope:
    return times(graph.power[expr] * slope, expr.value)


def sweep(graph: Graph, start: Mapping[Expr, Slope], stop: Callable[[Expr], bool]) -> Reached:
    """Go down from `start` to the sources of money, or to the first formulas below it for which `stop` holds."""
    reached, pending = Reached(), dict(start)
    queue = sorted((-graph.rank[expr], expr) for expr in pending)
    while queue:
        expr = heapq.heappop(queue)[1]
        slope = pending.pop(expr)
        if not np.any(slope):
            continue
        if expr in graph.sources or (expr not in start and stop(expr)):
            reached.slopes[expr] = slope
            continue
        for operand, own in _pass_down(graph, expr, slope, reached):
            if operand in pending:
                pending[operand] = pending[operand] + own
            else:
                pending[operand] = own
                heapq.heappush(queue, (-graph.rank[operand], operand))
    return reached


def _pass_down(graph: Graph, expr: Expr, slope: Slope, reached: Reached) -> list[tuple[Expr, Slope]]:
    power = graph.power[expr]
    if isinstance(expr, Call) and expr.op in NOT_LINEAR:
        return [pair for pair in slopes(expr, slope, graph.power.__contains__) if pair[0] in graph.power]
    found = _above_floor(graph, expr, slope, reached) or slopes(expr, slope, lambda operand: True)
    passed = []
    for operand, own in found:
        if (its_power := graph.power.get(operand)) == power:
            passed.append((operand, own))
        elif its_power:
            passed.append((operand, own * power / its_power))
        elif power and np.any(own) and (amount := float(np.sum(times(own, operand.value)))):
            reached.named[name_of(operand)] += power * amount
    return passed


def _above_floor(graph: Graph, expr: Expr, slope: Slope, reached: Reached) -> list[tuple[Expr, Slope]]:
    """Where a minimum lifts a diversified amount, that amount is still shared, and the rise is an item of its own."""
    if not (isinstance(expr, Call) and expr.op is HIGHER and expr.rows is None and graph.power[expr] == 1):
        return []
    floor = max(expr.operands, key=lambda operand: operand.value)
    diversified = [operand for operand in expr.operands if operand in graph.diversified]
    if len(diversified) != 1 or floor in graph.diversified or isinstance(floor, Const):
        return []
    reached.named[f"Rise to the minimum: {name_of(floor)}"] += float(slope) * (expr.value - diversified[0].value)
    return [(diversified[0], slope)]


def name_of(expr: Expr) -> str:
    name = next((inner.label for inner in walk([expr]) if inner.label), "Fixed amounts").replace("_", " ")
    return name[0].upper() + name[1:]
