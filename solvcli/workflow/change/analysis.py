"""Compares two runs, and sets the effect of the ruleset apart from that of the data."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from solvcli.api import runner
from solvcli.inputs.dataset import Dataset
from solvcli.outputs.record import record_of
from solvcli.problems import Place, Refused, refusal
from solvcli.workflow.change.rows import TableChange, table_changes
from solvcli.workflow.change.waterfalls import Leg, Position, Waterfall, waterfall
from solvcli.workflow.saved.run import RETURN, SavedRun


@dataclass(frozen=True)
class Analysis:
    before: SavedRun
    after: SavedRun
    legs: list[Leg]
    is_split: bool  # whether each leg is due to the ruleset alone or to the data alone
    tables: list[TableChange] | None
    warnings: list[str]

    def waterfall(self, role: str) -> Waterfall | None:
        return waterfall(role, self.legs)

    def effect(self, id: str, *, of_ruleset: bool) -> float:
        legs = [(start, end) for start, end, is_ruleset in self.legs if is_ruleset == of_ruleset]
        return sum((end.figures.get(id, 0.0) - start.figures.get(id, 0.0) for start, end in legs), 0.0)


def analyse(before: SavedRun, after: SavedRun) -> Analysis:
    _refuse_if_unlike(before, after)
    start, end = Position.of(before.record), Position.of(after.record)
    warnings = list(_doubts(before.record, after.record))
    tables: list[TableChange] | None = []
    legs, is_split = [(start, end, _rules_differ(before, after))], True
    if not _same_inputs(before.record, after.record):
        old, new = before.data_then(), after.data_then()
        tables = table_changes(old, new) if old and new else None
        for run in (run for run, data in ((before, old), (after, new)) if data is None):
            warnings.append(
                f"The rows cannot be compared. The inputs of {run.file} have moved or changed since, "
                f"and no unaltered {RETURN} beside it holds all their tables."
            )
        legs = [(start, end, False)]
        if _rules_differ(before, after):
            if between := _crossed(before, old, after):
                legs = [(start, between, True), (between, end, False)]
            elif between := _crossed(after, new, before):
                legs = [(start, between, False), (between, end, True)]
            else:
                is_split = False
                warnings.append(
                    "The rulesets differ, and their effect cannot be set apart from that of the data: neither run's "
                    "data can be computed under the other's ruleset. The movements shown are due to both."
                )
    return Analysis(before, after, legs, is_split, tables, warnings)


def _rules_differ(before: SavedRun, after: SavedRun) -> bool:
    return bool(before.record["ruleset"]["sha256"] != after.record["ruleset"]["sha256"])


def _same_inputs(before: Mapping[str, Any], after: Mapping[str, Any]) -> bool:
    def fingerprint(record: Mapping[str, Any]) -> Any:
        files = sorted((file["name"], file["sha256"]) for file in record["inputs"])
        return files, record["overrides"], record.get("dates"), (record.get("map") or {}).get("sha256")

    def is_of_files(record: Mapping[str, Any]) -> bool:
        names = {file["name"] for file in record["inputs"]}
        return bool(names) and all(names.issuperset(table["files"]) for table in record["tables"].values())

    same = fingerprint(before) == fingerprint(after) and before["entity"] == after["entity"]
    return same and is_of_files(before) and is_of_files(after)


def _crossed(run: SavedRun, data: Dataset | None, other: SavedRun) -> Position | None:
    """One run's data under the other's ruleset, provided that the data still gives that run's own figures."""
    own, theirs = run.ruleset_then(), other.ruleset_then()
    if data is None or theirs is None:
        return None
    try:
        if own and not run.is_reproduced_by(runner.calculate(run.regime, data, own)):
            return None
        return Position.of(record_of(runner.calculate(run.regime, data, theirs)))
    except Refused:
        return None


def _refuse_if_unlike(before: SavedRun, after: SavedRun) -> None:
    place = Place(str(after.file))
    if before.regime.name != after.regime.name:
        message = f"This is a run of `solvcli {after.regime.name}`, and {before.file} is one of "
        advice = "Their figures mean different things. Compare two runs of one command."
        raise refusal("E910", f"{message}`solvcli {before.regime.name}`. {advice}", place)
    old, new = (run.record["entity"]["reporting_currency"] for run in (before, after))
    if old != new:
        message = f"This run is in {new}, and {before.file} is in {old}. Restate one in the other's currency."
        raise refusal("E911", message, place)


def _doubts(before: Mapping[str, Any], after: Mapping[str, Any]) -> Iterator[str]:
    old, new = before["entity"], after["entity"]
    if old["name"] != new["name"]:
        yield f"The runs name different insurers: {old['name']} and {new['name']}."
    if old["valuation_date"] > new["valuation_date"]:
        yield "The second run has the earlier valuation date, so the movements run backwards in time."
    if before["version"] != after["version"]:
        yield f"The runs were made by solvcli {before['version']} and {after['version']}, which may move figures."
