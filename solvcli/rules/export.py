"""Writes a ruleset as one YAML file that loads to the same parameters."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import yaml

from solvcli.rules.loader import FORMAT, INHERITED
from solvcli.rules.ruleset import Entry, Percent, Ruleset


def as_written(value: Any) -> Any:
    """A parameter's value in plain YAML types, with its percent signs."""
    if isinstance(value, Mapping):
        return {key: as_written(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [as_written(inner) for inner in value]
    return f"{(Decimal(repr(float(value))) * 100).normalize():f}%" if isinstance(value, Percent) else value


def export_yaml(ruleset: Ruleset) -> str:
    """The copy extends its original, so it keeps working when a later release adds parameters."""
    document = {
        "format": FORMAT,
        "name": f"{ruleset.name}-copy",
        "extends": ruleset.path or ruleset.name,
        **{key: getattr(ruleset, key) for key in INHERITED if getattr(ruleset, key)},
        "parameters": {id: _entry(entry) for id, entry in ruleset.entries.items()},
    }
    return yaml.safe_dump(document, sort_keys=False, allow_unicode=True, default_flow_style=None, width=120)


def _entry(entry: Entry) -> dict[str, Any]:
    plural = isinstance(entry.value, Mapping | list)
    key = "correlations" if entry.is_correlation else "pairs" if entry.is_pairs else "values" if plural else "value"
    note = {"note": entry.note} if entry.note else {}
    return {"label": entry.label, "rule": entry.rule, "status": entry.certainty, **note, key: as_written(entry.value)}
