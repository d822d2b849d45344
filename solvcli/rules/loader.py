"""Finds a ruleset by name or path and loads it.

A ruleset is one YAML file, or a folder whose `ruleset.yaml` is that file and whose every other `SECTION.yaml` holds
the parameters `SECTION.NAME`.
"""

import hashlib
from collections.abc import Mapping
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

from solvcli.problems import Place, Problems, did_you_mean, refusal
from solvcli.rules.entries import BadEntry, parse_entry
from solvcli.rules.ruleset import STATUSES, Entry, Ruleset
from solvcli.shipped import shipped
from solvcli.yaml_files import read_yaml

FORMAT = 1
INHERITED = ("title", "regime", "status", "source", "valid_from", "valid_to", "note")
KEYS = ("format", "name", "extends", *INHERITED, "parameters", "readings")


def shipped_names() -> list[str]:
    return sorted(path.parent.name for path in shipped("rulesets").glob("*/ruleset.yaml"))


def load_ruleset(name_or_path: str | Path) -> Ruleset:
    return _find(str(name_or_path), Path(), ())


def _find(name: str, beside: Path, chain: tuple[Path, ...]) -> Ruleset:
    if name in shipped_names():
        return _shipped(name)
    path = beside / name
    if not path.exists():
        known = shipped_names()
        hint = did_you_mean(name, known) or f" The shipped ones are {', '.join(known)}."
        raise refusal("E201", f'There is no ruleset or file called "{name}".{hint}')
    if path.resolve() in chain:
        raise refusal("E202", "The ruleset extends itself.", Place(path.name))
    return _load(path, (*chain, path.resolve()), own=True)


@cache
def _shipped(name: str) -> Ruleset:
    return _load(shipped("rulesets") / name, (), own=False)


def _load(path: Path, chain: tuple[Path, ...], own: bool) -> Ruleset:
    head_file = path / "ruleset.yaml" if path.is_dir() else path
    sections = sorted(set(path.glob("*.yaml")) - {head_file}) if path.is_dir() else []
    head = _mapping(read_yaml(head_file, "E202"), head_file)
    parent = _find(str(head["extends"]), head_file.parent, chain) if head.get("extends") else None
    about = {key: head.get(key, getattr(parent, key, None)) for key in INHERITED}
    problems = Problems()
    _check_head(head, about, Place(head_file.name), problems)

    raws = [(head_file, str(id), raw) for id, raw in _mapping(head.get("parameters", {}), head_file).items()]
    for file in sections:
        raws += [(file, f"{file.stem}.{name}", raw) for name, raw in _mapping(read_yaml(file, "E202"), file).items()]
    entries = dict(parent.entries) if parent else {}
    for file, id, raw in raws:
        try:
            if own and parent and id not in entries:
                raise BadEntry(f"is not in {parent.name}.{did_you_mean(id, entries)}")
            entries[id] = parse_entry(id, raw, entries.get(id))
        except BadEntry as fault:
            ending = "" if str(fault).endswith((".", "?")) else "."
            problems.add("E203", f"The parameter {id} {fault}{ending}", Place(file.name))
    problems.refuse_if_any()

    digest = hashlib.sha256(parent.sha256.encode() if parent else b"")
    for file in (head_file, *sections):
        digest.update(file.read_bytes())
    readings = {str(key): str(text).strip() for key, text in _mapping(head.get("readings", {}), head_file).items()}
    return Ruleset(
        name=str(head.get("name", path.stem)),
        title=str(about["title"]),
        regime=str(about["regime"]),
        status=about["status"] or "",
        source=str(about["source"]),
        valid_from=about["valid_from"],
        valid_to=about["valid_to"],
        note=str(about["note"] or "").strip(),
        entries=entries,
        readings={**(parent.readings if parent else {}), **readings},
        sha256=digest.hexdigest(),
        extends=parent.name if parent else "",
        path=path.as_posix() if own else "",
        changed=_changed(entries, parent) if own and parent else (),
    )


def _changed(entries: Mapping[str, Entry], parent: Ruleset) -> tuple[str, ...]:
    return tuple(id for id in entries if id in parent.changed or entries[id].value != parent.entries[id].value)


def _mapping(raw: Any, file: Path) -> Mapping[Any, Any]:
    if not isinstance(raw, Mapping):
        raise refusal("E202", "A ruleset is made of `name: value` pairs, which this is not.", Place(file.name))
    return raw


def _check_head(head: Mapping[str, Any], about: Mapping[str, Any], place: Place, problems: Problems) -> None:
    if head.get("format", FORMAT) != FORMAT:
        problems.add("E202", f"This version reads ruleset format {FORMAT}, not {head['format']}.", place)
    for key in head.keys() - set(KEYS):
        hint = did_you_mean(str(key), KEYS) or " Parameters go under `parameters`."
        problems.add("E202", f'"{key}" is not part of a ruleset.{hint}', place)
    for key in ("title", "regime", "source"):
        if not about[key]:
            problems.add("E202", f"The ruleset has no `{key}`, and extends none that has.", place)
    if about["status"] not in STATUSES:
        problems.add("E202", f"`status` must be one of {', '.join(STATUSES)}.", place)
    for key in ("valid_from", "valid_to"):
        if about[key] is not None and type(about[key]) is not date:
            problems.add("E202", f"`{key}` must be a date such as 2026-12-31.", place)
