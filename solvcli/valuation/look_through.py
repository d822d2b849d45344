"""Works out which parts of which funds stand in for each fund holding."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvcli.inputs.table import Table
from solvcli.problems import Problems, did_you_mean
from solvcli.valuation.columns import name_keys

MOST_WEIGHT = 1.01  # published weights are rounded, and so add to a little over 1
MOST_ROWS = 5_000_000


@dataclass(frozen=True)
class Lineage:
    """For each resulting holding: its row of `assets`, and its row of `look_through` at each depth, or -1."""

    root: NDArray[np.intp]
    levels: tuple[NDArray[np.intp], ...] = ()
    remainder_levels: tuple[NDArray[np.intp], ...] = ()  # a row of the fund whose unlisted rest this is

    @property
    def part(self) -> NDArray[np.intp]:
        """The row of `look_through` that describes each holding; -1 for a direct holding or a remainder."""
        part = np.full(len(self.root), -1)
        for level in self.levels:
            part = np.where(level >= 0, level, part)
        return np.where(self.is_remainder, -1, part)

    @property
    def is_remainder(self) -> NDArray[np.bool_]:
        return np.any([np.zeros(len(self.root), bool), *(level >= 0 for level in self.remainder_levels)], axis=0)

    @property
    def direct(self) -> NDArray[np.intp]:
        """The row of `assets` of each holding that is not looked through; -1 for a part or a remainder."""
        return np.where((self.part < 0) & ~self.is_remainder, self.root, -1)

    @property
    def funds(self) -> "Lineage":
        """The same, stopping at the fund that holds each part."""
        part = self.part
        levels = tuple(np.where(level == part, -1, level) for level in self.levels)
        return Lineage(self.root, levels, self.remainder_levels)

    def take(self, rows: NDArray[np.intp]) -> "Lineage":
        return Lineage(
            self.root[rows],
            tuple(level[rows] for level in self.levels),
            tuple(level[rows] for level in self.remainder_levels),
        )


def trace_funds(assets: Table, parts: Table, problems: Problems) -> Lineage:
    rows_of: dict[str, NDArray[np.intp]] = pd.Series(np.arange(len(parts))).groupby(name_keys(parts, "fund")).indices
    held = _funds_held(assets, "fund", rows_of, problems)
    nested = _funds_held(parts, "holds_fund", rows_of, problems)
    direct = Lineage(np.arange(len(assets)))
    if not held or _report_faults(parts, rows_of, nested, problems):
        return direct

    def expand(path: tuple[int, ...], fund: str) -> None:
        rows = rows_of[fund]
        leaves = rows[~np.isin(rows, list(nested))]
        found.append((path, leaves, False))
        for row in np.setdiff1d(rows, leaves):
            expand((*path, row), nested[row])
        if abs(1 - parts["weight"][rows].sum()) > 1e-12:
            found.append((path, rows[:1], True))

    found: list[tuple[tuple[int, ...], NDArray[np.intp], bool]] = []
    sizes: dict[str, int] = {}
    if sum(_size(fund, rows_of, nested, sizes) for fund in held.values()) > MOST_ROWS:
        problems.add("E223", f"Looking through gives over {MOST_ROWS:,} holdings. Group the parts.", parts.place(0))
        return direct
    for row, fund in held.items():
        expand((row,), fund)
    kept = np.setdiff1d(direct.root, list(held))
    depth = max(len(path) for path, _, _ in found)
    table = np.full((len(kept) + sum(len(rows) for _, rows, _ in found), 1 + 2 * depth), -1)
    table[: len(kept), 0], start = kept, len(kept)
    for path, rows, is_remainder in found:
        block = table[start : (start := start + len(rows))]
        block[:, : len(path)] = path
        block[:, len(path) + depth * is_remainder] = rows
    root, *levels = table[np.argsort(table[:, 0], kind="stable")].T
    return Lineage(root, tuple(levels[:depth]), tuple(levels[depth:]))


def _funds_held(table: Table, column: str, rows_of: dict[str, NDArray[np.intp]], problems: Problems) -> dict[int, str]:
    """The fund that each row holds: the one that it names, or for the class fund the one with its id or name."""
    named, held = table.given(column), {}
    rows = np.flatnonzero(named | table.is_in("class", "fund"))
    funds = table.take(rows)
    keys = zip(rows.tolist(), *(name_keys(funds, name) for name in (column, "id", "name")), strict=True)
    for row, fund, id, name in keys:
        match = next((key for key in ([fund] if fund else [id, name]) if key in rows_of), None)
        if match:
            held[row] = match
        elif fund and rows_of:
            message = (
                f'look_through has no fund "{fund}".{did_you_mean(fund, rows_of)} Empty the cell to hold it whole.'
            )
            problems.add("E220", message, table.place(row, column))
    return held


def _size(fund: str, rows_of: dict[str, NDArray[np.intp]], nested: dict[int, str], sizes: dict[str, int]) -> int:
    if fund not in sizes:
        inner = [nested[row] for row in rows_of[fund].tolist() if row in nested]
        sizes[fund] = len(rows_of[fund]) + sum(_size(name, rows_of, nested, sizes) for name in inner)
    return sizes[fund]


def _report_faults(
    parts: Table, rows_of: dict[str, NDArray[np.intp]], nested: dict[int, str], problems: Problems
) -> bool:
    before, funds = len(problems.found), name_keys(parts, "fund")
    for rows in rows_of.values():
        if (weight := parts["weight"][rows].sum()) > MOST_WEIGHT:
            message = f'The weights of "{parts["fund"][rows[0]]}" add to {weight:.2%}. They must not exceed 100%.'
            problems.add("E221", message, parts.place(rows[0], "weight"))
    unresolved = dict(nested)
    while holders := {funds[row] for row in unresolved}:
        still = {row: fund for row, fund in unresolved.items() if fund in holders}
        if len(still) == len(unresolved):
            message = f"These funds hold one another in a cycle: {', '.join(sorted(set(still.values())))}."
            problems.add("E222", message, parts.place(min(still), "fund"))
            break
        unresolved = still
    return len(problems.found) > before
