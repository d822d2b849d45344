"""A run's folder, and the way back from it to its inputs and its ruleset."""

import hashlib
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from solvcli.api import runner
from solvcli.api.registry import regime_named
from solvcli.figures.result import Result
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.options import ReadOptions
from solvcli.inputs.reader import read
from solvcli.inputs.schema import Schema
from solvcli.outputs.record import FILE, read_record
from solvcli.problems import Place, Problems, Refused, refusal
from solvcli.rules.loader import load_ruleset, shipped_names
from solvcli.rules.ruleset import Ruleset

RETURN = "return.xlsx"
_SHAPE: dict[str, Any] = {
    **dict.fromkeys(("regime", "version", "title", "verdict"), str),
    "entity": dict.fromkeys(("name", "valuation_date", "reporting_currency"), str),
    "ruleset": {**dict.fromkeys(("name", "status", "path", "sha256", "extends"), str), "values": dict},
    "inputs": [dict.fromkeys(("name", "path", "sha256"), str)],
    "checks": [dict.fromkeys(("code", "status"), str)],
    "parameters": [{"label": str, "unit": str, "values": dict}],
    **dict.fromkeys(("headline", "overrides", "tables"), dict),
}
_FIGURE = {"value": float | int, "label": str, "rule": str, "unit": str}


@dataclass(frozen=True)
class Found:
    """A file that a run recorded, and where it is now."""

    name: str
    recorded: str  # its path then
    path: Path | None
    intact: bool


def sha256_of(path: Path) -> str | None:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


def agree(one: float, other: float) -> bool:
    """Equal but for the last binary digits, which differ between machines."""
    return math.isclose(one, other, rel_tol=1e-11, abs_tol=1e-9)


class SavedRun:
    """`given` are files or folders that the user says are the inputs. Without them the recorded paths are followed."""

    def __init__(self, run: Path, given: Sequence[Path] = ()) -> None:
        self.record, self.file = read_record(run), run / FILE if run.is_dir() else run
        self.folder = self.file.parent
        if not (_fits(self.record, _SHAPE) and _fits(list(self.record["figures"].values()), [_FIGURE])):
            message = f"This is not a whole {FILE} of a calculating command. Run that again with -o or --json."
            raise refusal("E901", message, Place(str(self.file)))
        self.regime = regime_named(self.record["regime"])
        for path in given:
            if not path.exists():
                raise refusal("E902", "There is no such file or folder. Check the path.", Place(str(path)))
        self._named = given
        self.given = [file for path in given for file in (sorted(path.iterdir()) if path.is_dir() else [path])]

    @cached_property
    def inputs(self) -> list[Found]:
        return [self._find(file, only_given=bool(self.given)) for file in self.record["inputs"]]

    @cached_property
    def map(self) -> Found | None:
        return self._find(self.record["map"]) if self.record.get("map") else None

    @cached_property
    def outputs(self) -> list[Found]:
        found = ((name, self.folder / name, digest) for name, digest in self.record.get("outputs", {}).items())
        return [Found(n, n, path if path.is_file() else None, sha256_of(path) == digest) for n, path, digest in found]

    @cached_property
    def _given_hashes(self) -> dict[Path, str | None]:
        return {path: sha256_of(path) for path in self.given}

    def _places(self, recorded: str) -> Iterator[Path]:
        """Where a path may be now: as it was given, or from the run's folder or one above it."""
        folder = self.folder.resolve()
        places = [Path(recorded), *(top / recorded for top in (folder, *folder.parents))] if recorded else []
        return (path for path in dict.fromkeys(places) if path.exists())

    def _find(self, file: Mapping[str, str], only_given: bool = False) -> Found:
        name, recorded = Path(file["path"]).name, file["path"]
        hashes = {path: digest for path, digest in self._given_hashes.items() if path.name == name}
        hashes |= {path: digest for path, digest in self._given_hashes.items() if digest == file["sha256"]}
        hashes |= {} if only_given else {path: sha256_of(path) for path in self._places(recorded)}
        same = next((path for path, digest in hashes.items() if digest == file["sha256"]), None)
        return Found(file["name"], recorded, same or next(iter(hashes), None), same is not None)

    def further_inputs(self) -> list[str]:
        """Those of the given files that the run did not read, although its command would."""
        known = {file.path for file in (*self.sources, *self.outputs)} | {self.file}
        if not (others := {path for path in self.given if path.is_file()} - known):
            return []
        data = runner.load(self.regime, self._named, self._options(), Problems())
        return [file.name for file in data.files if Path(file.path) in others]

    def ruleset_now(self) -> Ruleset | None:
        """What the recorded name or path gives today: unchanged, if that is to be found anywhere."""
        about, found = self.record["ruleset"], []
        for place in [*self._places(about["path"])] if about["path"] else [about["name"]]:
            try:
                found.append(load_ruleset(place))
            except Refused:
                continue
        return min(found, key=lambda ruleset: ruleset.sha256 != about["sha256"], default=None)

    def ruleset_then(self) -> Ruleset | None:
        """The ruleset as it was. A user's own that has gone or changed is made again from its recorded values."""
        about, now = self.record["ruleset"], self.ruleset_now()
        if now and now.sha256 == about["sha256"]:
            return now
        if not about["path"] or about["extends"] not in shipped_names():
            return None
        base = load_ruleset(about["extends"])
        entries = {
            id: replace(entry, value=_with_keys(about["values"][id], entry.value)) if id in about["values"] else entry
            for id, entry in base.entries.items()
        }
        own = {key: about[key] for key in ("name", "path", "sha256", "extends", "status")}
        return replace(base, entries=entries, changed=tuple(about["values"]), **own)

    @property
    def sources(self) -> list[Found]:
        return [*self.inputs, *filter(None, [self.map])]

    def _options(self) -> ReadOptions:
        return ReadOptions(self.record["overrides"], self.map.path if self.map else None, self.record.get("dates"))

    def data_now(self) -> Dataset | None:
        """The inputs as they are today, if all are to be found. Raises Refused where they no longer read."""
        if not self.inputs or not all(file.path for file in self.sources):
            return None
        return self._read([file.path for file in self.inputs if file.path], self._options())

    def data_in_return(self) -> Dataset | None:
        """The tables that the return copied. Others, such as policies, come from their files if those are intact."""
        copy = next((file.path for file in self.outputs if file.name == RETURN and file.intact), None)
        if copy is None:
            return None
        data = runner.load(self.regime, [copy], ReadOptions(), Problems())
        lacking = {name: table for name, table in self.record["tables"].items() if table["rows"] and not data.has(name)}
        names = {name for table in lacking.values() for name in table["files"]}
        paths = [file.path for file in self.inputs if file.name in names and file.intact and file.path]
        if len(paths) < len(names) or (lacking and self.map and not self.map.intact):
            return None
        if lacking:
            schema = Schema(data.schema.items, tuple(map(data.schema.table, lacking)))
            data = replace(
                data, tables={**data.tables, **read([copy, *paths], schema, self._options(), Problems()).tables}
            )
        return data

    def data_then(self) -> Dataset | None:
        try:
            intact = self.inputs and all(file.intact for file in self.sources)
            return self.data_now() if intact else self.data_in_return()
        except Refused:
            return None

    def _read(self, paths: Sequence[Path], options: ReadOptions) -> Dataset:
        problems = Problems()
        data = runner.load(self.regime, paths, options, problems)
        problems.refuse_if_any()
        return data

    def is_reproduced_by(self, result: Result) -> bool:
        figures = self.record["figures"]
        same_ids = figures.keys() == result.figures.keys()
        return same_ids and all(agree(figure.value, figures[id]["value"]) for id, figure in result.figures.items())


def _fits(value: Any, shape: Any) -> bool:
    if isinstance(shape, dict):
        return isinstance(value, dict) and all(_fits(value.get(key), inner) for key, inner in shape.items())
    if isinstance(shape, list):
        return isinstance(value, list) and all(_fits(each, shape[0]) for each in value)
    return isinstance(value, shape)


def _with_keys(value: Any, like: Any) -> Any:
    """JSON has turned every key into text. Those that were numbers become numbers again."""
    if not isinstance(value, dict) or not isinstance(like, Mapping):
        return value
    keys = {str(key): key for key in like}
    numeric = not any(isinstance(key, str) for key in like)
    own = {text: keys[text] if text in keys else float(text) if numeric else text for text in value}
    return {own[text]: _with_keys(inner, like.get(own[text])) for text, inner in value.items()}
