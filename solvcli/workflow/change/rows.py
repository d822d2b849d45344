"""The rows that were added to, removed from and changed in each table."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvcli.figures.trace import plain_value
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.schema import Column, Kind
from solvcli.inputs.table import Table

MOST_LISTED = 200  # of each kind in each table, largest first
Positions = NDArray[np.intp]


@dataclass(frozen=True)
class RowChange:
    kind: str  # added, removed or changed
    name: str
    place: str  # in the later run; of a removed row, in the earlier
    cells: dict[str, tuple[Any, Any]]  # by column: before and after


@dataclass(frozen=True)
class TableChange:
    table: str
    added: int
    removed: int
    changed: int
    unchanged: int
    rows: list[RowChange]


def table_changes(before: Dataset, after: Dataset) -> list[TableChange]:
    found = []
    for name in dict.fromkeys((*before.tables, *after.tables)):
        spec = (after if name in after.tables else before).tables[name].spec
        old, new = (data.tables.get(name) or Table.empty(spec) for data in (before, after))
        if len(old) or len(new):
            found.append(_compare(old, new))
    return found


def _compare(old: Table, new: Table) -> TableChange:
    """Equal rows are paired first, wherever they stand. The others are paired by their key, in order."""
    shared = {column.name for column in old.spec.columns}
    columns = [c for c in new.spec.columns if c.name in shared and (old.has(c.name) or new.has(c.name))]
    keys = _keys(columns, old, new)
    size = len(old)
    same_old, same_new = _paired(_hashes(old, columns), _hashes(new, columns))
    old, new = old.take(_without(len(old), same_old)), new.take(_without(len(new), same_new))
    was, now = _paired(_hashes(old, keys), _hashes(new, keys))
    removed, added = old.take(_without(len(old), was)), new.take(_without(len(new), now))
    rows = [
        *_listed("added", None, added, columns, keys),
        *_listed("removed", removed, None, columns, keys),
        *_listed("changed", old.take(was), new.take(now), columns, keys),
    ]
    return TableChange(new.name, len(added), len(removed), len(was), size - len(old), rows)


def _keys(columns: list[Column], old: Table, new: Table) -> list[Column]:
    """The column that identifies a row, where every row has it; else those that say what a row is, not how much."""
    unique = [c for c in columns if c.unique and old.given(c.name).all() and new.given(c.name).all()]
    if unique:
        return [*unique[:1], *(c for c in columns if c.name == "cell" and c is not unique[0])]
    named = (Kind.TEXT, Kind.CHOICE, Kind.CURRENCY, Kind.INTEGER)
    return [c for c in columns if c.kind in named or (c.required and c.kind is Kind.NUMBER)]


def _hashes(table: Table, columns: list[Column]) -> NDArray[np.uint64]:
    if not columns or not len(table):
        return np.zeros(len(table), np.uint64)
    values = {c.name: table[c.name] + 0.0 if c.kind.is_numeric else table[c.name] for c in columns}
    hashes: NDArray[np.uint64] = pd.util.hash_pandas_object(pd.DataFrame(values), index=False).to_numpy()
    return hashes


def _paired(old: NDArray[np.uint64], new: NDArray[np.uint64]) -> tuple[Positions, Positions]:
    def numbered(keys: NDArray[np.uint64]) -> pd.DataFrame:
        frame = pd.DataFrame({"key": keys, "row": np.arange(len(keys))})
        return frame.assign(nth=frame.groupby("key").cumcount())

    pairs = numbered(old).merge(numbered(new), on=["key", "nth"])
    return pairs["row_x"].to_numpy(), pairs["row_y"].to_numpy()


def _without(size: int, positions: Positions) -> Positions:
    return np.delete(np.arange(size), positions)


def _listed(
    kind: str, old: Table | None, new: Table | None, columns: list[Column], keys: list[Column]
) -> Iterator[RowChange]:
    table = old if new is None else new
    assert table is not None
    size = np.zeros(len(table))
    for name in (column.name for column in columns if column.kind is Kind.AMOUNT):
        before, after = (0 if each is None else np.nan_to_num(each[name]) for each in (old, new))
        size += np.abs(after - before)
    largest = np.argsort(-size, kind="stable")[:MOST_LISTED]
    names = list(dict.fromkeys([*(key.name for key in keys), *(c.name for c in columns if c.name == "name")]))
    earlier, later = (_cells(each, largest, columns) for each in (old, new))
    for row, was, now in zip(largest.tolist(), earlier, later, strict=True):
        own = was if new is None else now
        label = " ".join(f"{own[n]:g}" if isinstance(own[n], float) else own[n] for n in names if own[n] is not None)
        whole = old is None or new is None
        cells = {n: (was[n], now[n]) for n in was if was[n] != now[n] and not (whole and (n in names or not own[n]))}
        yield RowChange(kind, label, str(table.place(row)), cells)


def _cells(table: Table | None, rows: Positions, columns: list[Column]) -> list[dict[str, Any]]:
    """An empty cell is None."""
    if table is None:
        return [dict.fromkeys(column.name for column in columns)] * len(rows)
    taken = table.take(rows)
    values = {column.name: [plain_value(value) for value in taken[column.name].tolist()] for column in columns}
    return [{name: None if cells[at] == "" else cells[at] for name, cells in values.items()} for at in range(len(rows))]
