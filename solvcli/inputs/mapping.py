"""The --map file, which teaches a firm's own sheet names, headers and words."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from solvcli.inputs.names import Vocabulary, key, name_key
from solvcli.inputs.schema import Schema
from solvcli.problems import Place, Problems, did_you_mean

IGNORE = "ignore"
_DEPTHS = {"sheets": 1, "columns": 2, "words": 3, "fill": 2, "decimal": 0, "dates": 0}
_SETTINGS = {"decimal": ("point", "comma"), "dates": ("dmy", "mdy")}


@dataclass(frozen=True)
class UserMap:
    """Keys that are the user's own are held as `name_key` gives them."""

    sheets: Mapping[str, str] = field(default_factory=dict)  # sheet or file -> table
    columns: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # table -> header -> column
    words: Mapping[str, Mapping[str, Mapping[str, str]]] = field(default_factory=dict)  # table -> column -> word
    fill: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # sheet or table -> absent column -> value
    decimal: str = ""
    dates: str = ""
    file: str = ""

    def table_for(self, *names: str) -> str | None:
        return next((self.sheets[name_key(name)] for name in names if name_key(name) in self.sheets), None)

    def column_for(self, table: str, header: str) -> str | None:
        """Our column's name, perhaps with a unit, or `IGNORE`."""
        return self.columns.get(key(table), {}).get(name_key(header))

    def words_for(self, table: str, column: str) -> Mapping[str, str]:
        return self.words.get(key(table), {}).get(key(column), {})


def load_map(path: Path | None, schema: Schema, problems: Problems) -> UserMap:
    """One map may serve several commands, so names that this schema lacks are faults only if they look misspelt."""
    if path is None:
        return UserMap()
    import yaml

    from solvcli.inputs.files.text import decode

    place = Place(Path(path).name)
    try:
        text, _ = decode(Path(path).read_bytes())
        root = yaml.compose(text, Loader=yaml.BaseLoader)
    except OSError as error:
        problems.add("E114", f"The map cannot be read: {error.strerror}. Check the path after --map.", place)
        return UserMap()
    except (yaml.YAMLError, UnicodeError, RecursionError) as error:
        mark = getattr(error, "problem_mark", None)
        advice = 'The map is not valid YAML. Indent with spaces, and put quotes round a name that holds ":" or "#".'
        problems.add("E114", advice, Place(place.file, row=mark.line + 1 if mark else None))
        return UserMap()

    def fault(node: Any, message: str) -> None:
        problems.add("E114", message, Place(place.file, row=node.start_mark.line + 1))

    def pairs(node: Any) -> list[tuple[Any, Any]]:
        if isinstance(node, yaml.MappingNode) and all(isinstance(k, yaml.ScalarNode) for k, _ in node.value):
            return list(node.value)
        if node is not None and node.value:
            fault(node, 'Lines of the form "their name: our name" are expected here. See docs/inputs.md.')
        return []

    def level(node: Any, depth: int, section: str) -> Any:
        if depth == 0:
            if not isinstance(node, yaml.ScalarNode):
                fault(node, "One word is expected here. See docs/inputs.md.")
                return ""
            return node.value.strip()
        found: dict[str, Any] = {}
        for name, value in pairs(node):
            theirs = (depth == 1) != (section == "fill")
            entry, meaning = (name_key if theirs else key)(name.value), level(value, depth - 1, section)
            if meaning and found.setdefault(entry, meaning) != meaning:
                fault(name, f'"{name.value}" is given twice. Keep one.')
            table = meaning if section == "sheets" else name.value if depth == _DEPTHS[section] else ""
            if section != "fill" and table and key(table) not in tables and (near := _near(table, tables)):
                fault(name, f'There is no table "{table}". Did you mean "{near}"?')
        return found

    tables = {key(name): name for name in ("entity", *(table.name for table in schema.tables))}
    sections: dict[str, Any] = {}
    for name, node in pairs(root):
        section = name.value.lower()
        if section not in _DEPTHS or section in sections:
            hint = " twice" if section in sections else f", not one of {', '.join(_DEPTHS)}"
            fault(name, f'The map has a part "{name.value}"{hint}.{did_you_mean(section, {*_DEPTHS} - {section})}')
            continue
        sections[section] = level(node, _DEPTHS[section], section)
        if section in _SETTINGS and sections[section] not in ("", *_SETTINGS[section]):
            fault(node, f"{section} must be {' or '.join(_SETTINGS[section])}.")
            del sections[section]
    return UserMap(**sections, file=place.file)


def _near(name: str, tables: Mapping[str, str]) -> str | None:
    return Vocabulary(tables.items()).nearest(name)
