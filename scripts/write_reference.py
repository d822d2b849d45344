"""Writes the parts of the docs that come from the code: docs/columns.md, and each page's readings."""

import re
from pathlib import Path

from solvcli.api.registry import PACKAGES, regime_named
from solvcli.figures.expr import Unit
from solvcli.figures.spelling import shown
from solvcli.inputs.schema import Column, Schema
from solvcli.inputs.tables.common import ENTITY_ITEMS
from solvcli.rules.loader import load_ruleset
from solvcli.workflow.orsa.tables import schema_with_plan

DOCS = Path(__file__).resolve().parents[1] / "docs"
HEAD = """# Tables and columns

`scripts/write_reference.py` writes this page from the schemas that also drive reading, validation and `init`.
[inputs.md](inputs.md) says which files and spellings are read.

A column in bold must be there, with no empty cell. Others are needed where the answer depends on them.
The last column names the commands that read a column, where that is not all those that read its table.
"""


def column_reference() -> str:
    about: dict[str, str] = {"entity": "One row for each item, in the columns `item` and `value`."}
    readers: dict[str, list[str]] = {}
    columns: dict[str, dict[str, list[str]]] = {}
    schemas = {command: regime_named(command).schema for command in PACKAGES}
    for command, schema in (schemas | {"orsa": _orsa_alone()}).items():
        for name, specs in (("entity", schema.items), *((table.name, table.columns) for table in schema.tables)):
            readers.setdefault(name, []).append(command)
            if name != "entity":
                about.setdefault(name, schema.table(name).help)
            for column in specs:
                columns.setdefault(name, {}).setdefault(_row(column), []).append(command)
    sections = [HEAD]
    for name, rows in columns.items():
        lines = [
            f"| {row} | {'' if commands == readers[name] else ', '.join(commands)} |" for row, commands in rows.items()
        ]
        read_by = ", ".join(f"`{command}`" for command in readers[name])
        table = "\n".join(["| Name | Kind | Meaning | Only for |", "|---|---|---|---|", *lines])
        sections.append(f"## {name}\n\n{about[name]} Read by {read_by}.\n\n{table}\n")
    return "\n".join(sections)


def _orsa_alone() -> Schema:
    """What `orsa` reads beside its regime's tables."""
    base = regime_named("pcr").schema
    whole = schema_with_plan(base)
    return Schema((*ENTITY_ITEMS, *whole.items[len(base.items) :]), whole.tables[len(base.tables) :])


def _row(column: Column) -> str:
    name = f"**`{column.name}`**" if column.required else f"`{column.name}`"
    choices = f" One of {', '.join(f'`{word}`' for word in column.choices)}." if column.choices else ""
    default = "" if column.default is None else f" Default: {shown(column.default, Unit.NUMBER)}."
    return f"{name} | {column.kind.value} | {column.help.replace('|', '/')}{choices}{default}"


def with_readings(page: str) -> str:
    def listed(marker: re.Match[str]) -> str:
        readings = "".join(f"{number}. {text}\n" for number, text in load_ruleset(marker[1]).readings.items())
        return f"<!-- readings: {marker[1]} -->\n{readings}<!-- end -->"

    return re.sub(r"<!-- readings: (\S+) -->.*?<!-- end -->", listed, page, flags=re.DOTALL)


def pages() -> dict[Path, str]:
    """What each page of the docs should hold."""
    written = {path: with_readings(path.read_text(encoding="utf-8")) for path in DOCS.glob("*.md")}
    return written | {DOCS / "columns.md": column_reference()}


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
