"""The values of a result that a mapping can name."""

import math
from collections.abc import Callable, Iterable, Mapping
from datetime import date
from functools import cached_property, partial
from typing import Any

import numpy as np

from solvcli.figures.columns import Step, unit_of
from solvcli.figures.expr import Unit, walk
from solvcli.figures.layout import Grid, value_of
from solvcli.figures.result import Result
from solvcli.inputs.schema import Column
from solvcli.inputs.table import Table
from solvcli.outputs.into.mapping import BadLink, Link
from solvcli.problems import did_you_mean

Value = float | str | bool | date | None
Values = list[tuple[Value, Unit]]
Columns = dict[str, Callable[[], Values]]


class Sources:
    def __init__(self, result: Result) -> None:
        self._result = result
        self.absent: list[str] = []  # optional figures and tables that the run does not have

    def values(self, link: Link) -> Values:
        if link.figures:
            return [self._sum(link)]
        return [self._item(link)] if link.entity else self._column(link)

    def _sum(self, link: Link) -> tuple[Value, Unit]:
        known = self._result.figures
        for id in link.figures:
            if id not in known and not link.optional:
                hint = did_you_mean(id, known) or " result.json lists them all."
                if self._result.data.entity.has(id):
                    hint = f" For the entity item, write {{entity: {id}}}."
                raise BadLink(f'This run has no figure "{id}".{hint}')
        self.absent += [id for id in link.figures if id not in known]
        figures = [known[id] for id in link.figures if id in known]
        if len({figure.unit for figure in figures}) > 1:
            raise BadLink("These figures are not all amounts or all ratios, so they cannot be added up.")
        return math.fsum(figure.value for figure in figures), figures[0].unit if figures else Unit.AMOUNT

    def _item(self, link: Link) -> tuple[Value, Unit]:
        entity = self._result.data.entity
        items = {item.name: item for item in entity.schema.items}
        item = items[_chosen(link.entity, items, "There is no entity item")]
        if entity[item.name] is None:
            if not link.optional:
                raise BadLink(f"The inputs do not give the entity item {item.name}. Give it, or add `optional: true`.")
            self.absent.append(item.name)
        return _plain(entity[item.name]), unit_of(item)

    def _column(self, link: Link) -> Values:
        data = self._result.data
        if link.table in {table.name for table in data.schema.tables}:
            table = data[link.table]
            columns: Columns = {spec.name: partial(_input_column, table, spec) for spec in table.spec.columns}
            name = _chosen(link.column, columns, f"The table {link.table} has no column")
            if not table.has(name) and not table.given(name).any():
                if not link.optional:
                    raise BadLink(f"The inputs do not give {link.table}.{name}. Give it, or add `optional: true`.")
                self.absent.append(f"{link.table}.{name}")
            return columns[name]()
        if link.optional and link.table.casefold() not in map(str.casefold, self._computed):
            self.absent.append(link.table)
            return []
        title = _chosen(link.table, [*self._computed, *data.tables], "This run has no table")
        if title not in self._computed:
            raise BadLink(f'Write the input table\'s name as "{title}".')
        lacking = f'The table "{title}" has no column'
        name = _chosen(link.column, dict.fromkeys(name for table in self._computed[title] for name in table), lacking)
        first, *others = [table[name]() for table in self._computed[title] if name in table]
        if any(other != first for other in others):
            raise BadLink(f'Several tables are called "{title}", and they differ. Map their figures one by one.')
        return first

    @cached_property
    def _computed(self) -> Mapping[str, list[Columns]]:
        """The return's own tables and row-by-row workings, by the titles that they have in return.xlsx."""
        shown, tables = self._result.presentation, dict[str, list[Columns]]()
        for block in (*shown.summary, *(block for part in shown.parts for block in part.blocks)):
            if isinstance(block, Grid) and block.title:
                columns: Columns = {name: partial(_grid_column, block, n) for n, name in enumerate(block.header)}
                tables.setdefault(block.title, []).append(columns)
        for rows in dict.fromkeys(expr.rows for expr in walk(self._result.figures.values()) if expr.rows is not None):
            tables.setdefault(rows.title, []).append({step.label: partial(_step_column, step) for step in rows.steps})
        return tables


def _chosen(name: str, known: Iterable[str], lacking: str) -> str:
    listed = list(known)
    for candidate in (name, *listed):
        if candidate in listed and candidate.casefold() == name.casefold():
            return candidate
    raise BadLink(f'{lacking} "{name}".' + (did_you_mean(name, listed) or f" Choose from: {'; '.join(listed)}."))


def _input_column(table: Table, column: Column) -> Values:
    return [(_plain(value), unit_of(column)) for value in table[column.name].tolist()]


def _grid_column(grid: Grid, column: int) -> Values:
    cells = [row[column] if column < len(row) else None for row in (grid.rows[:-1] if grid.total else grid.rows)]
    return [(_plain(value_of(cell)), grid.unit(column, cell)) for cell in cells]


def _step_column(step: Step) -> Values:
    return [(_plain(value), step.unit) for value in np.asarray(step.value).tolist()]


def _plain(value: Any) -> Value:
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value) if math.isfinite(value) else None
    return None if value == "" else value
