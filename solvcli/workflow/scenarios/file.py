"""The scenario file. Its values stay text until they are read as the columns that they belong to."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from solvcli.figures.ids import slug
from solvcli.inputs.files.text import decode
from solvcli.problems import Place, Problems, did_you_mean, refusal

FORMAT = "1"


@dataclass(frozen=True)
class Edit:
    kind: str
    given: Any  # one value, or a mapping of them
    place: Place = Place()


@dataclass(frozen=True)
class Scenario:
    name: str
    edits: tuple[Edit, ...]
    description: str = ""
    year: int = 0  # of the plan, at whose end it happens; 0 is the valuation date
    place: Place = Place()

    @property
    def id(self) -> str:
        return slug(self.name).strip("_")


class _Lined(dict[Any, Any]):
    line = 1


class _Loader(yaml.BaseLoader):
    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> Any:
        found = _Lined(super().construct_mapping(node, deep))
        if len(found) < len(node.value):
            raise yaml.MarkedYAMLError(problem="a name is given twice here", problem_mark=node.start_mark)
        found.line = node.start_mark.line + 1
        return found


def standard_scenarios(regime: str) -> Path:
    own = Path(__file__).with_name("standard") / f"{regime}.yaml"
    return own if own.exists() else own.with_stem("any")


def read_scenarios(path: Path) -> list[Scenario]:
    root, problems = _load(path), Problems()
    if not isinstance(root, _Lined) or not isinstance(root.get("scenarios"), list) or not root["scenarios"]:
        raise refusal("E920", "The file needs a list under `scenarios:`. See docs/workflow.md.", Place(path.name))
    report_unknown(root, ("format", "scenarios"), Place(path.name), problems)
    if root.get("format", FORMAT) != FORMAT:
        problems.add("E920", f"This version reads scenario format {FORMAT}. Upgrade solvcli.", Place(path.name))
    scenarios, names = list(_scenarios(root["scenarios"], path.name, problems)), {"base": "the base"}
    for scenario in scenarios:
        if scenario.id in names:
            message = f'"{scenario.name}" has the same name as {names[scenario.id]}. Rename it.'
            problems.add("E920", message, scenario.place)
        names[scenario.id] = f"the scenario in row {scenario.place.row}"
    problems.refuse_if_any()
    return scenarios


def report_unknown(given: Mapping[str, Any], known: tuple[str, ...], place: Place, problems: Problems) -> None:
    for name in (name for name in given if name not in known):
        advice = did_you_mean(name, known) or f" Use {', '.join(known)}."
        problems.add("E920", f'"{name}" has no meaning here.{advice}', place)


def _load(path: Path) -> Any:
    try:
        return yaml.load(decode(path.read_bytes())[0], _Loader)
    except OSError as error:
        raise refusal("E920", f"The scenarios cannot be read: {error.strerror}.", Place(str(path))) from None
    except (yaml.YAMLError, UnicodeError, RecursionError) as error:
        mark, why = getattr(error, "problem_mark", None), getattr(error, "problem", None) or "it is not plain text"
        advice = 'Indent with spaces, and put quotes round a value that holds ":", "," or "#".'
        place = Place(path.name, row=mark.line + 1 if mark else None)
        raise refusal("E920", f"This is not valid YAML: {why}. {advice}", place) from None


def _scenarios(listed: list[Any], file: str, problems: Problems) -> Iterator[Scenario]:
    for given in listed:
        place = Place(file, row=getattr(given, "line", None))
        if (
            not isinstance(given, _Lined)
            or not isinstance(given.get("name"), str)
            or not slug(given["name"]).strip("_")
        ):
            problems.add("E920", "Each scenario needs a `name:` and a list under `edits:`.", place)
            continue
        report_unknown(given, ("name", "description", "year", "edits"), place, problems)
        edits, year = given.get("edits"), str(given.get("year", "0"))
        if not (year.isascii() and year.isdecimal() and len(year) < 5):
            problems.add("E920", "`year` counts the years of the plan: 0 is the valuation date, 1 a year on.", place)
        elif not isinstance(edits, list) or not edits:
            problems.add("E920", f'"{given["name"]}" needs a list under `edits:`.', place)
        else:
            found = tuple(_edits(edits, place, problems))
            yield Scenario(given["name"], found, str(given.get("description", "")), int(year), place)


def _edits(listed: list[Any], within: Place, problems: Problems) -> Iterator[Edit]:
    for given in listed:
        place = Place(within.file, row=getattr(given, "line", within.row))
        if isinstance(given, _Lined) and len(given) == 1:
            yield Edit(*next(iter(given.items())), place)
        else:
            advice = 'as in "- dividend: 500000". Indent its settings further than its name.'
            problems.add("E920", f"An edit is one name with its value or its settings, {advice}", place)
