"""The --cells file: which of our values belongs in which of the user's cells."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from solvcli.problems import Place, Problems, did_you_mean, refusal
from solvcli.yaml_files import read_yaml

SCALES = {"units": 1.0, "thousands": 1e3, "millions": 1e6, "percent": 0.01}
SOURCES = ("figure", "entity", "table")
MEASURES = ("scale", "round", "tolerance")
TOP_KEYS = ("cells", "sheet", *MEASURES)
KEYS = (*SOURCES, "column", *MEASURES, "negate", "optional", "compare_only")
MOST_DECIMALS = 12


class BadLink(Exception):
    pass


@dataclass(frozen=True)
class Measure:
    """How a cell states a number. The tolerance is in the cell's own units."""

    scale: str | None = None
    decimals: int | None = None
    tolerance: float | None = None


@dataclass(frozen=True)
class Link:
    target: str
    figures: tuple[str, ...] = ()  # added up
    entity: str = ""
    table: str = ""
    column: str = ""
    measure: Measure = Measure()
    negate: bool = False
    optional: bool = False  # a figure or table that this run lacks counts as nil or empty
    compare_only: bool = False

    @property
    def source(self) -> str:
        name = " + ".join(self.figures) or (f"entity {self.entity}" if self.entity else f"{self.table}: {self.column}")
        return f"minus ({name})" if self.negate else name


@dataclass(frozen=True)
class CellMap:
    name: str
    sheet: str
    amounts: Measure  # for every amount whose link gives no scale of its own
    links: tuple[Link, ...]

    def place(self, target: str) -> Place:
        return Place(f"{self.name}, entry {target}")


def read_cell_map(path: Path, problems: Problems) -> CellMap:
    raw = read_yaml(path, "E411")
    if not isinstance(raw, Mapping) or not isinstance(raw.get("cells"), Mapping) or not raw["cells"]:
        message = 'This must have `cells:`, and under it lines such as "Summary!C5: pcr".'
        raise refusal("E411", message, Place(path.name))
    amounts, links = Measure(), []
    try:
        _require_known(raw, TOP_KEYS)
        amounts = _measure(raw)
        if amounts.scale == "percent":
            raise BadLink("The scale at the top is for amounts. Give `scale: percent` on each ratio's own entry.")
    except BadLink as fault:
        problems.add("E411", str(fault), Place(path.name))
    for target, given in raw["cells"].items():
        try:
            links.append(_link(str(target), given))
        except BadLink as fault:
            problems.add("E411", str(fault), Place(f"{path.name}, entry {target}"))
    return CellMap(path.name, str(raw.get("sheet") or ""), amounts, tuple(links))


def _link(target: str, given: Any) -> Link:
    raw = given if isinstance(given, Mapping) else {"figure": given}
    _require_known(raw, KEYS)
    if sum(key in raw for key in SOURCES) != 1 or ("table" in raw) != ("column" in raw):
        raise BadLink("Give one of `figure`, `entity`, or `table` with `column`.")
    figures = raw["figure"] if isinstance(raw.get("figure"), list) else [raw["figure"]] if "figure" in raw else []
    names = [str(raw.get(key) or "").strip() for key in ("entity", "table", "column")]
    if not all(isinstance(id, str) and id for id in figures) or not (figures or names[0] or all(names[1:])):
        raise BadLink("Name what goes here: a figure's id, a list of ids to add up, an entity item or a column.")
    flags = {key: raw.get(key, False) for key in ("negate", "optional", "compare_only")}
    for key, flag in flags.items():
        if not isinstance(flag, bool):
            raise BadLink(f"`{key}` must be true or false.")
    return Link(target, tuple(figures), names[0], names[1], names[2], _measure(raw), **flags)


def _require_known(raw: Mapping[Any, Any], known: tuple[str, ...]) -> None:
    for key in raw:
        if key not in known:
            raise BadLink(
                f'"{key}" is not known here.' + (did_you_mean(str(key), known) or f" Use {', '.join(known)}.")
            )


def _measure(raw: Mapping[str, Any]) -> Measure:
    scale, decimals, tolerance = (raw.get(key) for key in MEASURES)
    if scale is not None and str(scale) not in SCALES:
        raise BadLink(f'The scale "{scale}" is not one of {", ".join(SCALES)}.')
    if decimals is not None and (type(decimals) is not int or abs(decimals) > MOST_DECIMALS):
        raise BadLink(f"`round` must be a whole number of decimal places, up to {MOST_DECIMALS}.")
    if tolerance is not None:
        try:
            tolerance = float(str(tolerance))  # YAML takes 1e-6 for text
        except ValueError:
            tolerance = math.nan
        if not 0 <= tolerance < math.inf:
            raise BadLink("`tolerance` must be a number in the cell's own units, and not negative.")
    return Measure(scale, decimals, tolerance)
