"""Runs the scenarios."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from solvcli.figures.checks import Status
from solvcli.figures.result import Result
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.values.field import listed
from solvcli.problems import Problem, Refused, refusal
from solvcli.progress import working
from solvcli.workflow.scenarios.apply import Engine, within
from solvcli.workflow.scenarios.arguments import NO_MATCH
from solvcli.workflow.scenarios.file import Scenario, read_scenarios, standard_scenarios
from solvcli.workflow.summary import Summary

T = TypeVar("T")
HIGHEST_BARE_TARGET = 5


@dataclass(frozen=True)
class Outcome:
    scenario: Scenario
    summary: Summary
    notes: Sequence[str]


def target_ratio(text: str) -> float:
    match = re.fullmatch(r"(\d{1,4}(?:\.\d+)?) ?(%?)", text.strip())
    ratio = float(match[1]) / (100 if match[2] else 1) if match else 0
    if not match or not ratio or (not match[2] and ratio > HIGHEST_BARE_TARGET):
        raise refusal("E926", f'--target takes a ratio such as 150% or 1.5, but "{text}" was given.')
    return ratio


def each_scenario(engine: Engine, file: Path | None, run: Callable[[Scenario], T]) -> tuple[list[T], list[str]]:
    """The user's scenarios, with all their faults refused together; or those of the standard ones that apply.

    Also gives a warning for each standard one that applies but cannot be computed.
    """
    scenarios = read_scenarios(file or standard_scenarios(engine.regime.name))
    found, warnings, problems = [], [], list[Problem]()
    with working("Running the scenarios", len(scenarios)) as advance:
        for scenario in scenarios:
            try:
                found.append(run(scenario))
            except Refused as refused:
                if file:
                    problems += refused.problems
                elif refused.problems[0].code != NO_MATCH:
                    warnings.append(f"A standard scenario is left out. {refused.problems[0].message}")
            advance(1)
    if problems:
        raise Refused(*problems)
    return found, warnings


def run_scenario(engine: Engine, base: Dataset, scenario: Scenario) -> Outcome:
    with within(scenario):
        data, notes = engine.apply(base, scenario)
        return Outcome(scenario, Summary.of(engine.calculate(data)), notes)


def base_warnings(base: Result) -> Iterator[str]:
    for check in (*base.with_status(Status.FAILED), *base.with_status(Status.WARNING)):
        yield f"{check.code}: {check.message or 'Not so: ' + check.label}"
    if base.data.entity.overrides:
        yield f"Overridden for this run: {', '.join(f'{k} = {v}' for k, v in base.data.entity.overrides.items())}."
    if held := [figure.id for figure in base.supplied] + ["stress_results"] * base.data.has("stress_results"):
        yield f"These come from elsewhere, and move only where an edit names them: {listed(held)}."
