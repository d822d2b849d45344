"""A loaded ruleset."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

STATUSES = ("in force", "superseded", "draft")
CERTAINTIES = ("confirmed", "second-hand", "borrowed", "unconfirmed")


class Percent(float):
    """A fraction that was written with a percent sign, and is shown with one."""


@dataclass(frozen=True)
class Entry:
    """One parameter: a number, a word, a list, a nested mapping of those, or correlations as {name: row}."""

    id: str
    label: str
    rule: str
    value: Any
    certainty: str = "confirmed"
    note: str = ""
    is_correlation: bool = False
    is_pairs: bool = False  # correlations as {name: {other: value}}, each pair once


@dataclass(frozen=True)
class Ruleset:
    name: str
    title: str
    regime: str
    status: str
    source: str
    valid_from: date | None
    valid_to: date | None
    note: str
    entries: Mapping[str, Entry]
    readings: Mapping[str, str]  # how we take each ambiguous passage, by number
    sha256: str
    extends: str = ""
    path: str = ""  # for a user's own ruleset, as they gave it
    changed: tuple[str, ...] = ()  # the parameters that a user's own ruleset sets

    def covers(self, day: date) -> bool:
        return (self.valid_from or date.min) <= day <= (self.valid_to or date.max)

    @property
    def dates(self) -> str:
        start = f"from {self.valid_from}" if self.valid_from else ""
        end = f"to {self.valid_to}" if self.valid_to else ""
        return f"{start} {end}".strip() or "any date"
