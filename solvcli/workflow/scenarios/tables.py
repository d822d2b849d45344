"""Changed copies of tables. Nothing here alters what it is given."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvcli.inputs.dataset import Dataset
from solvcli.inputs.schema import Column, Kind
from solvcli.inputs.table import Source, Table
from solvcli.inputs.values.column import is_free_text

Mask = NDArray[np.bool_]


def with_tables(data: Dataset, *tables: Table) -> Dataset:
    changed = {table.name: table for table in tables if len(table) or table.name in data.tables}
    return replace(data, tables={**data.tables, **changed})


def with_items(data: Dataset, **items: Any) -> Dataset:
    return replace(data, entity=replace(data.entity, values={**data.entity.values, **items}))


def has_column(table: Table, name: str) -> bool:
    """Whether the table could have it, given or not."""
    return any(column.name == name for column in table.spec.columns)


def words_in(table: Table, name: str) -> NDArray[Any]:
    return table[name] if has_column(table, name) else np.full(len(table), "", object)


def amount_columns(table: Table) -> list[str]:
    return [column.name for column in table.spec.columns if column.kind is Kind.AMOUNT and table.has(column.name)]


def with_columns(table: Table, columns: Mapping[str, Any]) -> Table:
    held = {name: _as_held(table.spec.column(name), values) for name, values in columns.items()}
    return replace(table, frame=table.frame.reindex(range(len(table))).assign(**held))


def _as_held(column: Column, values: Any) -> Any:
    if column.kind.is_numeric or column.kind is Kind.FLAG:
        return np.asarray(values, bool if column.kind is Kind.FLAG else float)
    if column.kind is Kind.DATE:
        return np.asarray(values, "datetime64[s]")
    text = pd.array(np.asarray(values, object), dtype="str")
    return text if is_free_text(column) else pd.Categorical(text)


def with_cells(table: Table, rows: Mask, cells: Mapping[str, Any]) -> Table:
    return with_columns(table, {name: np.where(rows, value, table[name]) for name, value in cells.items()})


def scaled(table: Table, names: Iterable[str], factors: Any) -> Table:
    """Those of the columns that the table has, times one factor or one for each row."""
    return with_columns(table, {name: table[name] * factors for name in names if table.has(name)})


def appended(table: Table, more: Table) -> Table:
    names = [column.name for column in table.spec.columns if table.has(column.name) or more.has(column.name)]
    joined = Table(
        table.spec,
        pd.DataFrame(),
        (*table.sources, *more.sources),
        np.concatenate([table.source_of_row, more.source_of_row + len(table.sources)]),
        np.concatenate([table.row_numbers, more.row_numbers]),
    )
    return with_columns(joined, {name: np.concatenate([table[name], more[name]]) for name in names})


def with_new_row(table: Table, origin: str, cells: Mapping[str, Any]) -> Table:
    """`origin` is what the row's place names in place of a file."""
    number = sum(source.file == origin for source in table.sources) + 1
    row = Table(table.spec, pd.DataFrame(), (Source(origin),), np.zeros(1, np.int32), np.array([number], np.int32))
    return appended(table, with_columns(row, {name: [value] for name, value in cells.items()}))
