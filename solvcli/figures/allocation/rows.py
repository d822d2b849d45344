"""The requirement by row of the user's tables, and from that by line, counterparty and holding."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvcli.figures.allocation.graph import Graph
from solvcli.figures.allocation.shares import ROUNDING, Share, View, closed
from solvcli.figures.allocation.sweep import name_of, share_of, sweep
from solvcli.figures.columns import InputColumn
from solvcli.figures.expr import Expr, InputCell, Modelled
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.names import key
from solvcli.inputs.table import Table

Floats = NDArray[np.float64]
MOST_NAMED = 1000
HOLDINGS = ("assets", "look_through")
AS_MODELLED = "Liabilities as modelled, net of the assets that back unit funds"
TITLES = {"lines": "Lines of business", "look_through": "Assets", "stress_results": "Your own stress results"}


class RowShares:
    def __init__(self, graph: Graph, data: Dataset) -> None:
        self.total = graph.root.value
        self.tables: dict[Table, Floats] = {}
        reached = sweep(graph, {graph.root: 1 / graph.power[graph.root]}, lambda expr: _is_of_row(graph, expr))
        self.named = reached.named
        self._is_repriced = any(isinstance(expr, Modelled) and expr.by_row for expr in reached.slopes)
        for expr, slope in reached.slopes.items():
            share = share_of(graph, expr, slope)
            if isinstance(expr, InputColumn):
                self._add(expr.table, share)
            elif expr.rows is not None and expr.rows.table is not None:
                self._add(expr.rows.table, share)
            elif isinstance(expr, InputCell) and isinstance(expr.row, int) and expr.table != "supplied":
                self._add(data[expr.table], share, expr.row)
            elif isinstance(expr, Modelled):
                self._add_modelled(expr, slope, float(np.sum(share)))
            else:
                self.named[name_of(expr)] += float(np.sum(share))

    def _add(self, table: Table, amounts: Any, rows: Any = slice(None)) -> None:
        if table not in self.tables:
            self.tables[table] = np.zeros(len(table))
        self.tables[table][rows] += amounts

    def _add_modelled(self, value: Modelled, slope: Any, share: float) -> None:
        for part in value.by_row:
            self._add(part.table, slope * part.amounts, part.rows)
            share -= float(slope * part.amounts.sum())
        self.named[AS_MODELLED if self._is_repriced else f"From {value.origin}"] += share

    def by_column(self, column: str) -> View:
        """By the word in a column of any table that has it."""
        words: list[pd.Series] = []
        rest: dict[str, float] = defaultdict(float)
        for table, amounts in self.tables.items():
            if table.has(column):
                codes, names = pd.factorize(table.frame[column])
                sums = pd.Series(np.bincount(codes, amounts, len(names)), _spelt(table, column, names.tolist()))
                rest[f"{_title(table)} that name no {column}"] += float(sums.get("", 0.0))
                words.append(sums.drop("", errors="ignore"))
            else:
                rest[_title(table)] += float(amounts.sum())
        sums = pd.concat(words).groupby(level=0, sort=False).sum() if words else pd.Series(dtype=float)
        amounts, names = sums.to_numpy(), sums.index.tolist()
        return self._view([Share(names[at], float(amounts[at])) for at in self._dearest(amounts)], amounts, rest)

    def by_holding(self) -> View:
        """A fund that is looked through is replaced by its parts."""
        rest: dict[str, float] = defaultdict(float)
        held = {table: amounts for table, amounts in self.tables.items() if table.name in HOLDINGS}
        for table in self.tables.keys() - held.keys():
            rest[_title(table)] += float(self.tables[table].sum())
        slots = _slots(list(held))
        size = max((int(each.max(initial=0)) + 1 for each in slots.values()), default=0)
        amounts = np.zeros(size)
        for table in held:
            amounts += np.bincount(slots[table], held[table], size)
        dearest = self._dearest(amounts)
        found = dict(_described(slots, dearest, amounts))
        return self._view([found[slot] for slot in dearest.tolist()], amounts, dict(sorted(rest.items())))

    def _counted(self, amounts: Floats) -> NDArray[np.intp]:
        return np.flatnonzero(np.abs(amounts) > ROUNDING**1.5 * abs(self.total))

    def _dearest(self, amounts: Floats) -> NDArray[np.intp]:
        found = self._counted(amounts)
        if len(found) > MOST_NAMED:
            found = found[amounts[found] >= np.partition(amounts[found], -MOST_NAMED)[-MOST_NAMED]]
        return found[np.argsort(-amounts[found], kind="stable")[:MOST_NAMED]]

    def _view(self, members: list[Share], amounts: Floats, rest: Mapping[str, float]) -> View:
        count, named = len(self._counted(amounts)), math.fsum(share.amount for share in members)
        unnamed = float(amounts.sum()) - named if count > len(members) else 0.0
        others = [Share(name, amount) for name, amount in (*rest.items(), *self.named.items())]
        return View(members, closed(others, self.total, named + unnamed), count, unnamed)


def _is_of_row(graph: Graph, expr: Expr) -> bool:
    return expr in graph.own_row and expr.rows is not None and expr.rows.table is not None


def _title(table: Table) -> str:
    return TITLES.get(table.name) or table.name.replace("_", " ").capitalize()


def _spelt(table: Table, column: str, words: list[str]) -> list[str]:
    """Our words as a reader knows them, and the user's own as they are."""
    if not (choices := table.spec.column(column).choices):
        return words
    names = ((name for name in choices.get(word, ()) if key(name) == key(word)) for word in words)
    return [next(found, word.replace("_", " ").capitalize()) for word, found in zip(words, names, strict=True)]


def _slots(tables: Sequence[Table]) -> dict[Table, NDArray[np.intp]]:
    """For each row a number that it has in every table that holds it, made from its place in the user's files."""
    sheets = list(dict.fromkeys((source.file, source.sheet) for table in tables for source in table.sources))
    sheet_of_row, lengths = {}, np.zeros(len(sheets), np.intp)
    for table in tables:
        own = np.array([sheets.index((source.file, source.sheet)) for source in table.sources], np.intp)
        sheet_of_row[table] = own[table.source_of_row]
        np.maximum.at(lengths, sheet_of_row[table], table.row_numbers.astype(np.intp) + 1)
    starts = np.cumsum(lengths) - lengths
    return {table: starts[sheet_of_row[table]] + table.row_numbers for table in tables}


def _described(
    slots: Mapping[Table, NDArray[np.intp]], wanted: NDArray[np.intp], amounts: Floats
) -> Iterator[tuple[int, Share]]:
    is_wanted = np.zeros(len(amounts), bool)
    is_wanted[wanted] = True
    for table, own in slots.items():
        rows = np.flatnonzero(is_wanted[own])
        if len(rows):
            is_wanted[own[rows]] = False
            found = table.take(rows)
            columns = zip(own[rows].tolist(), found["id"], found["name"], found["class"], strict=True)
            for row, (slot, id, name, kind) in enumerate(columns):
                name = name or id or kind.replace("_", " ")
                yield slot, Share(name, float(amounts[slot]), id, str(found.place(row)))
