"""Turns one parameter's YAML into an Entry, and refuses what cannot be meant."""

import math
import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

import numpy as np

from solvcli.problems import did_you_mean
from solvcli.rules.ruleset import CERTAINTIES, Entry, Percent

VALUE_KEYS = ("value", "values", "correlations", "pairs")
KEYS = (*VALUE_KEYS, "label", "rule", "status", "note", "replace")


class BadEntry(Exception):
    pass


def parse_entry(id: str, raw: Any, inherited: Entry | None) -> Entry:
    """Mappings are merged into the inherited parameter, unless `replace: true` is given."""
    if not isinstance(raw, Mapping):
        raise BadEntry("must have a `rule` and a `value`, `values`, `correlations` or `pairs`")
    for key in raw.keys() - set(KEYS):
        raise BadEntry(f'has the unknown key "{key}".{did_you_mean(str(key), KEYS)}')
    if not str(raw.get("rule") or "").strip():
        raise BadEntry("has no `rule`. Cite the paragraph that it comes from")
    given = [key for key in VALUE_KEYS if key in raw]
    if len(given) > 1 or not (given or inherited):
        raise BadEntry("must have exactly one of `value`, `values`, `correlations` and `pairs`")
    if (certainty := raw.get("status", "confirmed")) not in CERTAINTIES:
        raise BadEntry(f"has the status {certainty}. Use one of {', '.join(CERTAINTIES)}")

    value = _parsed(raw[given[0]]) if given else {}
    if inherited and not raw.get("replace"):
        value = _merged(inherited.value, value) if given else inherited.value
    is_correlation = "correlations" in raw or bool(inherited and inherited.is_correlation)
    is_pairs = "pairs" in raw or bool(inherited and inherited.is_pairs)
    for matrix in [_from_pairs(value)] if is_pairs else _matrices(value) if is_correlation else ():
        if fault := correlation_fault(matrix):
            raise BadEntry(f"is not a valid correlation matrix: {fault}")
    label = raw.get("label") or (inherited.label if inherited else id.rpartition(".")[2].replace("_", " ").capitalize())
    return Entry(id, str(label), str(raw["rule"]), value, certainty, str(raw.get("note", "")), is_correlation, is_pairs)


def correlation_fault(rows: Mapping[str, Any]) -> str:
    """Why these rows are not a correlation matrix, or nothing. A singular matrix is valid."""
    names = list(rows)
    for name, row in rows.items():
        if not isinstance(row, list) or len(row) != len(names) or not all(map(_is_number, row)):
            return f"the row {name} must hold {len(names)} numbers"
    matrix = np.array(list(rows.values()), dtype=float)
    for i, j in np.argwhere(np.abs(matrix - matrix.T) > 1e-12):
        return f"it is not symmetric, since {names[i]} with {names[j]} is {matrix[i, j]:g} and also {matrix[j, i]:g}"
    if not np.all(np.diag(matrix) == 1):
        return "its diagonal must be 1"
    if np.linalg.eigvalsh(matrix).min() < -1e-10:
        return "it is not positive semi-definite"
    return ""


def _from_pairs(value: Any) -> dict[str, list[Any]]:
    """The whole matrix, in which a pair that is left out is uncorrelated."""
    if (
        not isinstance(value, Mapping)
        or not value
        or not all(isinstance(row, Mapping) and row for row in value.values())
    ):
        raise BadEntry("must give each pair of names once, as in B: {A: 10%}")
    pairs = {(x, y): number for x, row in value.items() for y, number in row.items()}
    for x, y in pairs:
        if (y, x) in pairs:
            raise BadEntry(f"must give each pair of different names once, which {x} with {y} is not")
    names = dict.fromkeys(name for pair in pairs for name in pair)
    return {x: [pairs.get((x, y), pairs.get((y, x), float(x == y))) for y in names] for x in names}


def _matrices(value: Any) -> Iterator[Mapping[str, Any]]:
    if not isinstance(value, Mapping) or not value:
        raise BadEntry("must give one row of correlations for each name")
    if all(isinstance(variant, Mapping) for variant in value.values()):
        for variant in value.values():
            yield from _matrices(variant)
    else:
        yield value


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _parsed(raw: Any) -> Any:
    if isinstance(raw, Mapping):
        return {key: _parsed(value) for key, value in raw.items()}
    if isinstance(raw, list):
        return [_parsed(value) for value in raw]
    if isinstance(raw, str) and (match := re.fullmatch(r"([-+]?\d+(?:\.\d+)?) ?%", raw)):
        return Percent(Decimal(match[1]) / 100)
    if raw is None or (_is_number(raw) and not math.isfinite(raw)):
        raise BadEntry("has an empty or infinite value")
    return raw


def _merged(old: Any, new: Any) -> Any:
    if isinstance(old, Mapping):
        if not isinstance(new, Mapping):
            raise BadEntry(f"needs values for some of {', '.join(map(str, old))}, but {new} was given")
        for key in new.keys() - old.keys():
            hint = did_you_mean(str(key), map(str, old))
            raise BadEntry(f'has nothing called "{key}" to change.{hint} To give the whole anew, add `replace: true`')
        return {key: _merged(value, new[key]) if key in new else value for key, value in old.items()}
    if _is_number(old) != _is_number(new) or (not _is_number(old) and type(old) is not type(new)):
        raise BadEntry(f"must be of the same kind as {old}, but {new} was given")
    if isinstance(old, Percent) and not isinstance(new, Percent):
        if abs(new) > max(1, 2 * abs(old)):
            raise BadEntry(f"is a rate, and {new} has no percent sign. Write {new}% or a fraction")
        return Percent(new)
    return new
