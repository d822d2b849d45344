"""What a header means."""

import datetime as dt
import re
from dataclasses import dataclass, replace
from functools import cached_property

from solvcli.inputs.mapping import IGNORE, UserMap
from solvcli.inputs.names import Vocabulary, key
from solvcli.inputs.schema import Column, Kind, TableSpec
from solvcli.inputs.units import Unit, period_of, readings

LONGEST = 120  # characters; anything longer is a note


@dataclass(frozen=True)
class Meaning:
    column: Column
    unit: Unit = Unit()
    by: str = "name"  # or "alias" or "map"


def _fits(unit: Unit, column: Column) -> bool:
    """Whether a column can be in this unit: "Value (%)" and "Duration (days)" are not our columns."""
    if unit.period and unit.period != period_of(column):
        return False
    if unit.fraction:
        return not unit.power and column.kind in (Kind.RATE, Kind.RATE_OR_NAME, Kind.NUMBER) and not period_of(column)
    if unit.power:
        return column.kind is Kind.AMOUNT or (column.kind in (Kind.NUMBER, Kind.INTEGER) and not period_of(column))
    return not unit.currency or column.kind in (Kind.AMOUNT, Kind.NUMBER)


def _this_year(day: dt.date) -> re.Pattern[str]:
    """The ways in which a header says that its column is at this date."""
    name = "jan feb mar apr may jun jul aug sep oct nov dec".split()[day.month - 1]  # noqa: SIM905
    date, month, year = rf"0?{day.day}(?:st|nd|rd|th)?", rf"(?:0?{day.month}|{name}[a-z]*)", rf"(?:20)?{day:%y}"
    orders = ((date, month, year), (month, date, year), (str(day.year), month, date), (rf"{name}[a-z]*", year))
    forms = ["[-./, ]+".join(order) for order in orders] + [rf"(?:fy|ye)? ?{day.year}", "(?:current|this) year", "cy"]
    return re.compile(rf"(?i)(?<![a-z0-9])(?:(?:as )?(?:at|of) )?(?:{'|'.join(forms)})(?![a-z0-9])")


class Headers:
    """The headers that one table answers to. Given the valuation date, they include amounts such as "Value 2026"."""

    def __init__(self, spec: TableSpec, taught: UserMap, day: dt.date | None = None) -> None:
        self.spec, self.taught = spec, taught
        self._now = _this_year(day) if day else None
        self._known: dict[str, Meaning | None] = {}

    @cached_property
    def _ours(self) -> dict[str, Column]:
        return {column.name: column for column in self.spec.columns}

    @cached_property
    def _vocabulary(self) -> Vocabulary[str]:
        names = [(column.name, column.name) for column in self.spec.columns]
        return Vocabulary(names + [(alias, column.name) for column in self.spec.columns for alias in column.aliases])

    def is_ignored(self, header: str) -> bool:
        return (self.taught.column_for(self.spec.name, header) or "").lower() == IGNORE

    def meaning(self, header: str) -> Meaning | None:
        if header not in self._known:
            self._known[header] = self._look_up(header) if 0 < len(header) <= LONGEST else None
        return self._known[header]

    def _look_up(self, header: str) -> Meaning | None:
        told = self.taught.column_for(self.spec.name, header)
        if told is None:
            return self._by_name(header) or self._dated(header)
        found = self._by_name(told)
        if found is None:
            return None
        own = readings(header)[-1][1]
        keep_own = found.unit == Unit() and _fits(own, found.column)
        return Meaning(found.column, own if keep_own else found.unit, "map")

    def _dated(self, header: str) -> Meaning | None:
        undated = self._now.sub(" ", header) if self._now else header
        found = self._by_name(undated) if undated != header else None
        is_balance = found and found.column.kind is Kind.AMOUNT and not found.column.name.startswith("forecast")
        return replace(found, by="alias") if found and is_balance else None

    def _by_name(self, header: str) -> Meaning | None:
        if header in self._ours:
            return Meaning(self._ours[header])
        for name, unit in readings(header):
            found = self._vocabulary.get(name) if name else None
            if found and _fits(unit, self._ours[found]):
                return Meaning(self._ours[found], unit, "name" if key(name) == key(found) else "alias")
        return None

    def resembles(self, header: str) -> str | None:
        """The column that an unknown header may have been meant for: misspelt, or with a remark or a strange unit."""
        if len(header) > LONGEST:
            return None
        name = readings(header)[-1][0]
        unremarked = header.partition("(")[0].partition("[")[0]
        return self._vocabulary.get(unremarked) or self._vocabulary.nearest(name) or self._vocabulary.nearest(header)
