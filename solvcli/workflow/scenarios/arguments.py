"""An edit's settings, read and refused as cells of the input would be."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvcli.inputs.context import Context
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.mapping import load_map
from solvcli.inputs.names import name_key
from solvcli.inputs.schema import Column, Kind, TableSpec
from solvcli.inputs.sheet import RawTable, Sheet
from solvcli.inputs.stacking import stack
from solvcli.inputs.table import Table
from solvcli.problems import Problem, Problems, Refused, did_you_mean, refusal
from solvcli.workflow.scenarios.books import own_cell
from solvcli.workflow.scenarios.file import Edit, report_unknown

Mask = NDArray[np.bool_]
NO_MATCH = "E922"
_AMOUNT = TableSpec("amount", "", (Column("amount", Kind.AMOUNT, "", required=True, minimum=0),))
_PERCENT = re.compile(r"([-+]?\d{1,4}(?:\.\d+)?) ?%")


@dataclass
class Arguments:
    """`notes` collects what the reader of the result must be told about the edit."""

    edit: Edit
    data: Dataset
    notes: list[str] = field(default_factory=list)
    given: Mapping[str, Any] = field(default_factory=dict)

    def takes(self, *names: str) -> None:
        """The settings that the edit has. A bare value is the first of them."""
        given = self.edit.given
        self.given = given if isinstance(given, Mapping) else {names[0]: given}
        problems = Problems()
        report_unknown(self.given, names, self.edit.place, problems)
        if problems and any(name.isdigit() for name in self.given):
            raise self.fault("has a number with a comma inside { }. Leave the comma out, or put the number in quotes.")
        problems.refuse_if_any()

    def __contains__(self, name: str) -> bool:
        return name in self.given

    def fault(self, message: str, code: str = "E921") -> Refused:
        return refusal(code, f"{self.edit.kind} {message}", self.edit.place)

    def text(self, name: str) -> str:
        if not isinstance(value := self.given.get(name), str) or not value.strip():
            raise self.fault(f"needs one value for `{name}`.")
        return value.strip()

    def pairs(self, name: str) -> Mapping[str, Any]:
        if not isinstance(value := self.given.get(name), Mapping) or not value:
            raise self.fault(f"needs `{name}`, as names with their values: {{name: value}}.")
        return value

    def amount(self, name: str = "amount") -> float:
        if isinstance(value := self.given.get(name), float):
            return value
        return float(self.row(_AMOUNT, {"amount": self.text(name)})["amount"][0])

    def percent(self, name: str, least: float = -1.0, most: float = 100.0) -> float:
        if isinstance(value := self.given.get(name), float):
            return value
        if not (match := _PERCENT.fullmatch(self.text(name))):
            raise self.fault(f'needs `{name}` with a percent sign, such as 20%, but "{self.text(name)}" was given.')
        if not least <= (share := float(match[1]) / 100) <= most:
            raise self.fault(f"needs `{name}` between {least:.0%} and {most:.0%}.")
        return share

    def table(self, name: str) -> Table:
        names = [spec.name for spec in self.data.schema.tables]
        if name not in names:
            advice = did_you_mean(name, names) or f" It reads {', '.join(names)}."
            raise self.fault(f'needs the table "{name}", which this command does not read.{advice}', NO_MATCH)
        return self.data[name]

    def column(self, spec: TableSpec, name: Any) -> Column:
        names = [column.name for column in spec.columns]
        if name not in names:
            advice = did_you_mean(str(name), names) or f" It has {', '.join(names)}."
            raise self.fault(f'names "{name}", which {spec.name} does not have.{advice}')
        return spec.column(name)

    def row(self, spec: TableSpec, cells: Mapping[str, Any]) -> Table:
        """One row that holds only these columns."""
        columns = tuple(self.column(spec, name) for name in cells)
        place, problems = self.edit.place, Problems()
        raw = RawTable(spec.name, Sheet(place.file, "", (), np.zeros(0, np.int32)), np.array([place.row or 0]))
        for name, value in cells.items():
            if not isinstance(value, str):
                raise self.fault(f"needs one value for {name}.")
            raw.add(name, [value])
        options = self.data.options
        user_map = replace(load_map(options.mapping, self.data.schema, Problems()), fill={}, decimal="point")
        context = Context(self.data.schema, options, problems, user_map, self.data.entity)
        table = stack(replace(spec, columns=columns), [raw], context)
        if problems:
            raise Refused(*(Problem(each.code, each.message, place) for each in problems.found))
        self.notes += [decision.message for decision in context.decisions if decision.warning]
        return replace(table, spec=spec)

    def rows_where(self, table: Table, name: str = "where") -> Mask:
        """The rows that have, in each column named, one of the values given. All of them if none is named."""
        rows = np.ones(len(table), bool)
        for column, values in self.pairs(name).items() if name in self else ():
            rows &= self.rows_with(table, column, values)
        return rows

    def rows_with(self, table: Table, column: str, values: Any) -> Mask:
        """Each of the values must be in some row, so that a misspelt one is not passed over."""
        spec, found = table.spec.plus(replace(self.column(table.spec, column), required=False)), []
        for value in values if isinstance(values, list) and values else [values]:
            wanted, cells = self.row(spec, {column: value})[column][0], table[column]
            words = list(dict.fromkeys(cells.tolist())) if isinstance(wanted, str) else []
            if isinstance(wanted, str):
                found.append(table.is_in(column, *(word for word in words if name_key(word) == name_key(wanted))))
            else:
                found.append(cells == wanted if wanted == wanted else ~table.given(column))
            if not found[-1].any() and (spec.column(column).kind is Kind.TEXT or not isinstance(values, list)):
                advice = did_you_mean(value, filter(None, words[:1000]))
                raise self.fault(f'matches no row: {table.name} has no {column} "{value}".{advice}', NO_MATCH)
        return np.any(found, axis=0)

    def cell(self, otherwise: str | None = None) -> str:
        """The cell that the edit names. Unless told otherwise, a cell company's core stands in."""
        if "cell" not in self:
            return own_cell(self.data) if otherwise is None else otherwise
        cells = self.table("cells")
        return str(cells["cell"][self.rows_with(cells, "cell", self.text("cell"))][0])

    def matched(self, rows: Mask, what: str) -> Mask:
        if not rows.any():
            raise self.fault(f"matches no row: there {what}.", NO_MATCH)
        return rows
