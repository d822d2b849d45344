"""Text columns as small integers, so that a million rows are never walked as Python strings."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvcli.inputs.table import Table

Codes = NDArray[np.integer]
Mask = NDArray[np.bool_]


def has_column(table: Table, name: str | None) -> bool:
    """Whether the table's schema has it, given or not."""
    return any(column.name == name for column in table.spec.columns)


def coded(table: Table, name: str | None, empty: str = "") -> tuple[Codes, list[str]]:
    """Each row's position in a list of distinct words. Empty cells, or the lack of the column, count as `empty`."""
    if name is None or not table.has(name):
        return np.broadcast_to(np.int32(0), len(table)), [empty] if len(table) else []
    codes, distinct = pd.factorize(table.frame[name], use_na_sentinel=False)
    found = [str(word) or empty for word in distinct]
    words = list(dict.fromkeys(found))
    return (codes if words == found else positions(found, words)[codes]), words


def positions(words: Sequence[str], among: Sequence[str]) -> Codes:
    """Where each word stands in `among`, or -1."""
    place = {word: position for position, word in enumerate(among)}
    return np.array([place.get(word, -1) for word in words], np.int32)


def coded_as(table: Table, name: str | None, among: Sequence[str]) -> Codes:
    """Each row's position in `among`, or -1."""
    codes, words = coded(table, name)
    known = positions(words, among)
    return np.broadcast_to(known[0], len(table)) if len(words) == 1 else known[codes]


def filled(table: Table, name: str, fill: float = 0.0) -> NDArray[np.float64]:
    if not table.has(name) and table.spec.column(name).default is None:
        return np.broadcast_to(float(fill), len(table))
    values = table[name]
    empty = np.isnan(values)
    return np.where(empty, fill, values) if empty.any() else values


def flat_rate(text: str) -> float | None:
    """The number in a cell that holds a rate or a name."""
    try:
        rate = float(text)
    except ValueError:
        return None
    return rate if np.isfinite(rate) else None


def stress_key(name: str) -> str:
    """A stress's name without its case, its spacing or the prefix of its figure. That of the base is empty."""
    key = "_".join(name.lower().strip().removeprefix("stress.").replace("-", " ").split())
    return "" if key == "base" else key


def names_stress(table: Table, name: str) -> Mask:
    """The rows of cash_flows or stress_results that belong to this stress."""
    codes, words = coded(table, "stress")
    return np.array([stress_key(word) == stress_key(name) for word in words], bool)[codes]


def name_keys(table: Table, column: str) -> NDArray[np.object_]:
    """Each row's name without regard to case and spacing, by which users' names are matched."""
    codes, names = coded(table, column)
    return np.array([" ".join(name.casefold().split()) for name in names], dtype=object)[codes]
