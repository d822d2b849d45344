"""Checks that a run's files are those it recorded, and that its figures follow from its inputs."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from solvcli.api import runner
from solvcli.figures.expr import Unit
from solvcli.figures.layout import Grid, Note
from solvcli.figures.result import Result
from solvcli.figures.spelling import shown
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.values.field import listed
from solvcli.outputs.record import as_json, record_of
from solvcli.problems import Refused
from solvcli.rules.ruleset import Ruleset
from solvcli.version import __version__
from solvcli.workflow.paper import Paper
from solvcli.workflow.saved.run import RETURN, Found, SavedRun, agree

MOST_SHOWN = 40
NOT_REPRODUCED = "result.json does not hold what a new run gives."
RECOMPUTED = ("verdict", "breached", "entity", "headline", "statements", "parameters", "allocation")


class State(StrEnum):
    SAME = "same"
    ALTERED = "altered"
    MISSING = "missing"
    UNRECORDED = "not recorded"
    UNCHECKED = "not checked"


@dataclass(frozen=True)
class Finding:
    kind: str  # input, map, ruleset, output, figure, check or result
    name: str
    state: State
    detail: str = ""


def verify(run: SavedRun) -> Paper:
    record, ruleset = run.record, run.ruleset_now()
    files = [("input", run.inputs), ("map", [run.map] if run.map else []), ("output", run.outputs)]
    findings = [_of_file(kind, file) for kind, found in files for file in found]
    findings += [Finding("input", name, State.UNRECORDED, "The run did not read it.") for name in run.further_inputs()]
    findings.append(_of_ruleset(record["ruleset"], ruleset))
    notes = []
    try:
        data, source = _data(run)
        if data is None or (ruleset := ruleset or run.ruleset_then()) is None:
            why = "its inputs are" if data is None else "its ruleset is"
            findings.append(Finding("figure", "all", State.UNCHECKED, f"Not recomputed, as {why} not to be found."))
        else:
            result = runner.calculate(run.regime, data, ruleset)
            findings += _differences(record, result)
            notes.append(Note(f"{len(result.figures):,} figures were recomputed from {source}."))
    except Refused as refused:
        detail = f"The inputs are now refused: {' '.join(str(refused.problems[0]).split())}"
        findings.append(Finding("figure", "all", State.UNCHECKED, detail))
    faults = [finding for finding in findings if finding.state is not State.SAME]
    warnings = list(_warnings(run))
    seen = [*faults[:MOST_SHOWN], *(each for each in findings if each.state is State.SAME)]
    rows = [(each.kind.capitalize(), each.name, each.state.value, each.detail) for each in seen]
    if faults[MOST_SHOWN:]:
        notes.append(Note(f"{len(faults) - MOST_SHOWN:,} more differ. --json lists them all."))
    about = record["entity"]
    return Paper(
        "verification",
        "Verification",
        about["name"],
        f"{record['title']} at {about['valuation_date']}, under {record['ruleset']['name']} "
        f"({record['ruleset']['status']}), in {run.file}.",
        _verdict(faults),
        bool(faults),
        [Grid("", ("", "Name", "State", "Found"), rows), *notes],
        [],
        {"verified": not faults, "findings": [vars(finding) for finding in findings]},
        warnings,
    )


def _data(run: SavedRun) -> tuple[Dataset | None, str]:
    data = run.data_now()
    return (data, "the inputs as they are now") if data else (run.data_in_return(), f"the tables in {RETURN}")


def _warnings(run: SavedRun) -> Iterator[str]:
    if run.record["version"] != __version__:
        yield f"The run was made by solvcli {run.record['version']}, and this is {__version__}."
    if not run.outputs:
        yield "This result lists no output files, so none was checked."
    if not run.inputs:
        yield "The run read DataFrames and no file, so no input was checked."


def _of_file(kind: str, file: Found) -> Finding:
    if file.path is None:
        advice = "" if kind == "output" else f"It was at {file.recorded}. Say where it is: solvcli verify RUN INPUT..."
        return Finding(kind, file.name, State.MISSING, advice)
    if file.intact:
        return Finding(kind, file.name, State.SAME)
    return Finding(kind, file.name, State.ALTERED, f"{file.path} has another SHA-256 than the run recorded.")


def _of_ruleset(about: Mapping[str, Any], now: Ruleset | None) -> Finding:
    if now is None:
        return Finding("ruleset", about["name"], State.MISSING, f"{about['path'] or 'It'} cannot be found or loaded.")
    if now.sha256 == about["sha256"]:
        return Finding("ruleset", about["name"], State.SAME)
    return Finding("ruleset", about["name"], State.ALTERED, "It has another SHA-256 than the run recorded.")


def _differences(record: Mapping[str, Any], result: Result) -> Iterator[Finding]:
    fresh = json.loads(as_json(record_of(result)))
    figures = list(_figure_differences(record["figures"], fresh["figures"]))
    yield from figures
    then, now = (_statuses(each) for each in (record, fresh))
    for code in (code for code in then | now if then.get(code) != now.get(code)):
        detail = f"Recorded as {then.get(code, 'absent')}, recomputed as {now.get(code, 'absent')}."
        yield Finding("check", code, State.ALTERED, detail)
    if not figures and record["version"] == __version__:
        for key in (key for key in RECOMPUTED if not _alike(record.get(key), fresh[key])):
            yield Finding("result", key, State.ALTERED, NOT_REPRODUCED)
        details = record.get("details") if isinstance(record.get("details"), dict) else None
        for key in (key for key, held in fresh["details"].items() if not _alike((details or {}).get(key), held)):
            yield Finding("result", f"details.{key}", State.ALTERED, NOT_REPRODUCED)


def _figure_differences(then: Mapping[str, Any], now: Mapping[str, Any]) -> Iterator[Finding]:
    def spelt(figure: Any) -> str:
        return shown(figure["value"], Unit(figure["unit"]), exact=True) if figure else "absent"

    for id in {**then, **now}:
        if id not in then or id not in now or not agree(then[id]["value"], now[id]["value"]):
            detail = f"Recorded as {spelt(then.get(id))}, recomputed as {spelt(now.get(id))}."
            yield Finding("figure", id, State.ALTERED, detail)


def _statuses(record: Mapping[str, Any]) -> dict[str, str]:
    """Without the warnings on how files were read, which a copy of the tables does not repeat."""
    return {check["code"]: check["status"] for check in record["checks"] if not check["code"].startswith("input.")}


def _alike(one: Any, other: Any) -> bool:
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(key == "place" or _alike(one[key], other[key]) for key in one)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_alike, one, other))
    return agree(one, other) if isinstance(one, float) and isinstance(other, float) else bool(one == other)


def _verdict(faults: list[Finding]) -> str:
    if not faults:
        return "Verified: every file is as recorded, and a new run gives the same figures."
    groups = Counter((each.kind, each.state) for each in faults)
    said = [
        f"{kind}{'s' * (count > 1 or state is State.UNCHECKED)} {state}"
        + f" ({listed([each.name for each in faults if (each.kind, each.state) == (kind, state)], 3)})"
        for (kind, state), count in groups.items()
    ]
    return f"Not verified: {'; '.join(said)}."
