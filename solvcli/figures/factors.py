"""A ruleset's numbers, tables and correlations, as they enter formulas."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from solvcli.figures.expr import Const, Expr, Op, Operand, Unit, as_expr
from solvcli.problems import refusal
from solvcli.rules.ruleset import Entry, Percent, Ruleset


def _look_up(key: Any, table: Factors, otherwise: Any = np.nan) -> Any:
    positions = pd.Index(table.keys, dtype=object).get_indexer(np.atleast_1d(np.asarray(key, dtype=object)))
    found = np.where(positions < 0, np.asarray(otherwise, dtype=table.array.dtype), table.array[positions])
    return found if np.ndim(key) else found[0]


def _band(value: Any, bounds: Any, answers: Any) -> Any:
    positions = np.searchsorted(bounds, value, side="right") - 1
    return np.where((positions < 0) | np.isnan(value), np.nan, np.asarray(answers[positions], dtype=answers.dtype))


LOOK_UP = Op("look up", _look_up, "VLOOKUP({0},{1},2,FALSE)", "{1} for {0}")
LOOK_UP_OR = Op("look up", _look_up, "IFERROR(VLOOKUP({0},{1},2,FALSE),{2})", "({1} for {0}, else {2})")
BAND = Op("band", _band, "LOOKUP({0},{1},{2})", "{2} for {0}")


class Factors(Expr):
    """One parameter as it stands on the Factors sheet: keys down, and beside each a value or a row of correlations."""

    def __init__(self, entry: Entry, values: Mapping[Any, Any]) -> None:
        self.entry, self.label, self.value = entry, entry.label, self
        self.keys, self.values = list(values), list(values.values())
        is_text = any(isinstance(value, str) for value in self.values)
        self.array = np.array(self.values, dtype=object if is_text else float)
        is_percent = any(isinstance(value, Percent) for value in self.values)
        self.unit = Unit.TEXT if is_text else Unit.RATIO if is_percent else Unit.NUMBER

    def __getitem__(self, key: Operand) -> Expr:
        """The value for a key, or for each row's key."""
        if isinstance(key, Expr) and not isinstance(key, Const):
            return LOOK_UP(key, self)
        wanted = as_expr(key).value
        if wanted not in self.keys:
            raise refusal("E204", f'The ruleset\'s parameter {self.entry.id} has no value for "{wanted}".')
        return Parameter(self, self.keys.index(wanted))

    def get(self, key: Operand, otherwise: Operand = 0) -> Expr:
        """The value for a key, and `otherwise` for a key that the table does not list."""
        if isinstance(key, Expr) and not isinstance(key, Const):
            return LOOK_UP_OR(key, self, otherwise)
        return self[key] if as_expr(key).value in self.keys else as_expr(otherwise)

    def band_of(self, amount: Expr) -> Expr:
        """For a table of {band: lower bound} in rising order, the band that holds the amount."""
        bounds = FactorColumn(self, keys=False)
        if np.any(np.diff(bounds.value) < 0):
            raise refusal("E204", f"The bands of the ruleset's parameter {self.entry.id} must be in rising order.")
        return BAND(amount, bounds, FactorColumn(self, keys=True))


class FactorColumn(Expr):
    """The keys or the values of a table alone. Correlations' values are the whole matrix."""

    def __init__(self, table: Factors, keys: bool) -> None:
        self.table, self.is_keys, self.label = table, keys, table.label
        is_text = any(isinstance(key, str) for key in table.keys)
        self.value = np.array(table.keys, dtype=object if is_text else float) if keys else table.array

    @property
    def operands(self) -> Sequence[Expr]:
        return (self.table,)


class Parameter(Expr):
    """One value of the ruleset."""

    def __init__(self, table: Factors, row: int) -> None:
        key = table.keys[row]
        self.table, self.row, self.unit, self.value = table, row, table.unit, table.array.tolist()[row]
        self.label = table.label if key == "" else f"{table.label} ({str(key).replace('_', ' ')})"


class Rules:
    """A calculator's view of a ruleset, which remembers what was used.

    A `variant` such as "captive" is chosen wherever a parameter offers it, at any depth; so are further words given
    after a parameter's name, as in `table("spread_stress", "securitised")`.
    """

    def __init__(
        self, ruleset: Ruleset, prefix: str = "", variants: tuple[str, ...] = (), used: dict[Any, Factors] | None = None
    ) -> None:
        self.ruleset, self._prefix, self._variants = ruleset, prefix, variants
        self.used: dict[Any, Factors] = {} if used is None else used

    def section(self, name: str, *variants: str) -> Rules:
        return Rules(self.ruleset, f"{name}.", variants, self.used)

    def has(self, name: str) -> bool:
        return self._prefix + name in self.ruleset.entries

    def number(self, name: str, *words: str) -> Parameter:
        table = self.table(name, *words)
        if table.keys != [""]:
            raise refusal("E204", f"The ruleset's parameter {table.entry.id} must be a single value here.")
        return Parameter(table, 0)

    def table(self, name: str, *words: str) -> Factors:
        """A parameter's values by key, or its correlations by name."""
        entry, value = self._chosen(name, words)
        if (entry.id, entry.label) not in self.used:
            self.used[entry.id, entry.label] = Factors(entry, _listed(value, entry.is_correlation))
        return self.used[entry.id, entry.label]

    def plain(self, name: str, *words: str) -> Any:
        """A parameter as Python values, for a model or a choice. It is listed as used, but is not live."""
        self.table(name, *words)
        return self._chosen(name, words)[1]

    def _chosen(self, name: str, words: tuple[str, ...]) -> tuple[Entry, Any]:
        if not self.has(name):
            raise refusal("E204", f"The ruleset {self.ruleset.name} has no parameter {self._prefix}{name}.")
        entry, chosen = self.ruleset.entries[self._prefix + name], dict[str, None]()
        value = _choose(entry.value, (*self._variants, *words), chosen)
        return replace(entry, label=", ".join((entry.label, *(word.replace("_", " ") for word in chosen)))), value


def _choose(value: Any, words: tuple[str, ...], chosen: dict[str, None]) -> Any:
    if not isinstance(value, Mapping):
        return value
    for word in words:
        if word in value:
            chosen[word] = None
            return _choose(value[word], words, chosen)
    return {key: _choose(inner, words, chosen) for key, inner in value.items()}


def _listed(value: Any, is_correlation: bool) -> dict[Any, Any]:
    """Any parameter as one list of keys and values."""
    if isinstance(value, list):
        value = dict(enumerate(value, start=1))
    if not isinstance(value, Mapping):
        return {"": value if isinstance(value, int | float | str) else str(value)}
    if is_correlation:
        return dict(value)
    return {
        key if inner_key == "" else f"{key}, {inner_key}": inner
        for key, nested in value.items()
        for inner_key, inner in _listed(nested, False).items()
    }
