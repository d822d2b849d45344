"""One insurer of a batch."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from traceback import format_exc
from typing import TYPE_CHECKING

from solvcli.problems import Place, Refused, refusal
from solvcli.workflow.names import folder_names

if TYPE_CHECKING:
    from solvcli.figures.result import Result
    from solvcli.inputs.options import ReadOptions

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")


class State(StrEnum):
    ERROR = "error"  # a bug of ours
    REFUSED = "refused"
    BREACH = "breach"
    MET = "met"


@dataclass(frozen=True)
class Settings:
    regime: str
    output: Path
    options: "ReadOptions"
    ruleset: str | None = None
    formats: Sequence[str] = ()
    templates: Path | None = None


@dataclass(frozen=True)
class Insurer:
    name: str  # of its output folder
    path: Path


@dataclass(frozen=True)
class Outcome:
    name: str
    state: State
    message: str  # the verdict, or why there is none
    entity: Mapping[str, str] = field(default_factory=dict)
    ruleset: str = ""
    headline: Mapping[str, tuple[str, float]] = field(default_factory=dict)  # by role: label and value
    breaches: Sequence[str] = ()
    warnings: int = 0


def find_insurers(folder: Path, output: Path) -> tuple[list[Insurer], list[str]]:
    """Each workbook and subfolder, and the names of whatever else is there."""
    place = Place(str(folder))
    try:
        paths = sorted(path for path in folder.iterdir() if not path.name.startswith((".", "~$")))
    except OSError as error:
        raise refusal(
            "E940", f"This folder cannot be read: {error.strerror}. Give a folder of insurers.", place
        ) from None
    if output.resolve() == folder.resolve():
        raise refusal("E941", "The returns would be written among the inputs. Give another folder after -o.", place)
    paths = [
        path for path in paths if not output.resolve().is_relative_to(path.resolve()) or _holds_input(path, output)
    ]
    found = [path for path in paths if path.is_dir() or path.suffix.lower() in WORKBOOKS]
    if not found:
        raise refusal("E940", "This folder has no workbook and no subfolder. Give it one for each insurer.", place)
    insurers = [Insurer(name, path) for name, path in zip(folder_names(found), found, strict=True)]
    return insurers, [path.name for path in paths if path not in found]


def _holds_input(path: Path, output: Path) -> bool:
    """Whether a folder that the output goes into is an insurer's, and not merely the output's own."""
    return path.resolve() != output.resolve() and any(each.is_file() for each in path.iterdir())


def run_insurer(settings: Settings, insurer: Insurer) -> Outcome:
    from solvcli.api.registry import regime_named
    from solvcli.api.runner import run
    from solvcli.api.writing import output_files, write_return

    try:
        result = run(regime_named(settings.regime), [insurer.path], settings.options, settings.ruleset)
        write_return(result, settings.output / insurer.name, output_files(result, settings.formats, settings.templates))
    except Refused as refused:
        return Outcome(insurer.name, State.REFUSED, str(refused))
    except Exception:  # it is reported, and must not stop the other insurers
        return Outcome(insurer.name, State.ERROR, format_exc())
    return _outcome(insurer.name, result)


def _outcome(name: str, result: "Result") -> Outcome:
    from solvcli.figures.checks import Status

    shown, figures = result.presentation, result.figures
    return Outcome(
        name,
        State.BREACH if result.breached else State.MET,
        shown.verdict,
        {item: str(result.data.entity[item]) for item in ("name", "valuation_date", "reporting_currency")},
        f"{result.ruleset.name} ({result.ruleset.status})",
        {role: (figures[id].label, figures[id].value) for role, id in vars(shown.headline).items() if id in figures},
        [f"{check.code}: {check.message or 'Not so: ' + check.label}" for check in result.with_status(Status.FAILED)],
        len(result.with_status(Status.WARNING)),
    )
