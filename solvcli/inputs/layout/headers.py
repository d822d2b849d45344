"""What a header means."""

from dataclasses import dataclass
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


class Headers:
    """The headers that one table answers to."""

    def __init__(self, spec: TableSpec, taught: UserMap) -> None:
        self.spec, self.taught = spec, taught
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
            return self._by_name(header)
        found = self._by_name(told)
        if found is None:
            return None
        own = readings(header)[-1][1]
        keep_own = found.unit == Unit() and _fits(own, found.column)
        return Meaning(found.column, own if keep_own else found.unit, "map")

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
