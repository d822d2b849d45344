"""The requirement by risk: the modules of the top aggregation, and within each the risks of its own aggregation."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping

import numpy as np

from solvcli.figures.allocation.graph import Graph, carriers, is_aggregation
from solvcli.figures.allocation.shares import Share, closed
from solvcli.figures.allocation.slopes import Slope
from solvcli.figures.allocation.sweep import Reached, name_of, share_of, sweep
from solvcli.figures.expr import Expr, Figure

_CELL = re.compile(r"(^|\.)cells\.[^.]+\.")


def by_risk(graph: Graph) -> list[Share]:
    start: dict[Expr, Slope] = {graph.root: 1 / graph.power[graph.root]}
    return _shares(graph, start, graph.root.value, is_top=True)


def _shares(graph: Graph, start: Mapping[Expr, Slope], total: float, is_top: bool) -> list[Share]:
    modules, opened = _structure(graph, start)
    reached = sweep(graph, start, lambda expr: isinstance(expr, Figure) and expr not in opened)
    alike: dict[str, dict[Expr, Slope]] = {}  # a risk is added over the cells
    for expr, slope in (dict.fromkeys(modules, 0.0) | reached.slopes).items():
        if isinstance(expr, Figure):
            alike.setdefault(_CELL.sub(r"\1", expr.id), {})[expr] = slope
    shares, labels = [], Counter(next(iter(figures)).label for figures in alike.values())
    for id, figures in alike.items():
        amount = sum(float(share_of(graph, figure, slope)) for figure, slope in figures.items())
        alone = sum(figure.value for figure in figures) if modules.keys() >= figures.keys() else None
        has_parts = is_top and alone and amount and not graph.diversified.isdisjoint(figures)
        parts = _shares(graph, figures, amount, is_top=False) if has_parts else []
        label = next(iter(figures)).label
        name = label if labels[label] == 1 else f"{label} ({id.partition('.')[0]})"  # as for a composite's two sides
        shares.append(Share(name, amount, id, alone=alone, parts=tuple(parts) * (len(parts) > 1)))
    return closed([*shares, *_others(graph, reached)], total)


def _others(graph: Graph, reached: Reached) -> list[Share]:
    named = dict(reached.named)
    for expr, slope in reached.slopes.items():
        if not isinstance(expr, Figure):
            named[name_of(expr)] = named.get(name_of(expr), 0.0) + float(np.sum(share_of(graph, expr, slope)))
    return [Share(name, amount) for name, amount in named.items()]


def _structure(graph: Graph, start: Iterable[Expr]) -> tuple[dict[Expr, None], set[Expr]]:
    """The figures that the topmost aggregations combine, and those on the way down to them.

    A figure that is diversified only through its neighbour, such as a tax credit on the basic requirement, stays whole.
    """
    modules: dict[Expr, None] = {}
    opened, pending = set(start), list(start)
    for figure in pending:
        below, aggregated = _figures_below(graph, figure)
        modules |= dict.fromkeys(aggregated)
        neighbours = set(below)
        for inner in below:
            is_all = len(below) == 1 and inner.value == figure.value and not aggregated
            if inner not in opened and inner not in modules and (is_all or _aggregates(graph, inner, neighbours)):
                opened.add(inner)
                pending.append(inner)
    if inside := opened.intersection(modules).difference(start):
        opened -= inside
        modules = _still_reached(graph, start, opened, modules)
    return modules, opened


def _still_reached(graph: Graph, start: Iterable[Expr], opened: set[Expr], modules: Iterable[Expr]) -> dict[Expr, None]:
    """Without the risks inside a module that was met, as a term of a plain sum, before its aggregation was."""
    found = dict.fromkeys(start)
    pending = list(found)
    for figure in pending:
        for inner in _figures_below(graph, figure)[0]:
            if inner not in found and inner in opened:
                pending.append(inner)
            found[inner] = None
    return {module: None for module in modules if module in found}


def _aggregates(graph: Graph, figure: Expr, neighbours: set[Expr]) -> bool:
    seen, pending = set(), [figure]
    while pending:
        expr = pending.pop()
        if expr in graph.diversified and expr not in seen and (expr is figure or expr not in neighbours):
            if is_aggregation(expr):
                return True
            seen.add(expr)
            pending += carriers(expr)
    return False


def _figures_below(graph: Graph, figure: Expr) -> tuple[list[Expr], list[Expr]]:
    """The figures that a figure's own formula uses, and those of them that it aggregates."""
    found: dict[tuple[Expr, bool], None] = {}
    pending = [(operand, False) for operand in carriers(figure)]
    while pending:
        expr, inside = pending.pop()
        if expr in graph.power and expr not in graph.own_row and (expr, inside) not in found:
            found[expr, inside] = None
            if not isinstance(expr, Figure):
                pending += [(operand, inside or is_aggregation(expr)) for operand in reversed(carriers(expr))]
    figures = [(expr, inside) for expr, inside in found if isinstance(expr, Figure)]
    return list(dict.fromkeys(expr for expr, _ in figures)), [expr for expr, inside in figures if inside]
