"""A draft --map file, with a line to complete for whatever was not recognised."""

import json
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from textwrap import wrap
from typing import Any

import yaml

from solvcli.inputs.dataset import Dataset, Unrecognised
from solvcli.inputs.files.text import decode

MOST_WORDS = 200  # of one column
_INTRODUCTION = """\
# Write our name after each colon, or `ignore` for a sheet or a column. A line left as it is changes nothing.
# A column can be given its unit, as in: value (000)
"""


class _Guess(str):
    """What an entry that is still to be completed may mean."""


def drafted_map(data: Dataset, existing: Path | None) -> str:
    """The entries of the map in use are kept."""
    tree: dict[str, Any] = {}
    with suppress(OSError, yaml.YAMLError, UnicodeError):
        given = yaml.load(decode(existing.read_bytes())[0], yaml.BaseLoader) if existing else {}
        tree = given if isinstance(given, dict) else {}
    hints: dict[tuple[str, ...], list[str]] = {}
    for each in data.unrecognised:
        path, hint = _position(each, data)
        hints[path], node = hint, tree
        for name in path:
            if not isinstance(node.get(name), dict):
                node[name] = {}
            node = node[name]
        if len(node) < MOST_WORDS and not node.get(each.text):
            node[each.text] = _Guess(each.guess)
    return _INTRODUCTION + "".join(f"{line}\n" for line in _lines(tree, (), hints))


def _position(each: Unrecognised, data: Dataset) -> tuple[tuple[str, ...], list[str]]:
    """Where in the map it belongs, and the names to choose from."""
    schema = data.schema
    if each.kind == "sheet":
        return ("sheets",), ["entity", *(table.name for table in schema.tables)]
    columns = schema.items if each.table == "entity" else schema.table(each.table).columns
    if each.kind == "column":
        return ("columns", each.table), [column.name for column in columns]
    return ("words", each.table, each.column), [w for c in columns if c.name == each.column for w in c.choices]


def _scalar(text: str) -> str:
    return text if text.isascii() and text.isidentifier() else json.dumps(text, ensure_ascii=not text.isprintable())


def _lines(node: dict[str, Any], path: tuple[str, ...], hints: dict[tuple[str, ...], list[str]]) -> Iterator[str]:
    indent = "  " * len(path)
    if hints.get(path):
        yield from (f"{indent}# {line}" for line in wrap("Choose from: " + ", ".join(hints[path]), 100))
    for name, value in node.items():
        if isinstance(value, dict):
            yield f"{indent}{_scalar(name)}:"
            yield from _lines(value, (*path, name), hints)
        elif isinstance(value, _Guess) or not value:
            yield f"{indent}{_scalar(name)}:" + f"  # {value}?" * bool(value)
        else:
            yield f"{indent}{_scalar(name)}: {_scalar(str(value))}"
