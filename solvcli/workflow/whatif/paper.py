"""Scenarios side by side, and the solvers' answers, as a paper."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from solvcli.api.writing import input_paths
from solvcli.figures.expr import Unit
from solvcli.figures.layout import Block, Cell, Chart, Grid, Note, Part
from solvcli.figures.result import Result
from solvcli.figures.spelling import shown
from solvcli.workflow.paper import Paper, figure_data, subtitle_of, valued
from solvcli.workflow.scenarios import books
from solvcli.workflow.scenarios.file import Scenario
from solvcli.workflow.summary import Summary
from solvcli.workflow.whatif.solve import Solution
from solvcli.workflow.whatif.study import Outcome, base_warnings

HOW = (
    "A dividend is paid from cash, then from government bonds, other bonds, and listed equities and funds, each in "
    "proportion. A loss is booked as a creditor. Neither is relieved of tax. Company law may allow a smaller dividend."
)
HOW_STATED = "Capital resources are an input here, so a dividend or a loss is taken from them and moves no asset."


def whatif_paper(
    result: Result,
    outcomes: Sequence[Outcome],
    solutions: Sequence[Solution],
    target: float,
    warnings: Sequence[str],
    file: Path | None,
) -> Paper:
    base = Summary.of(result)
    runs = {"Base": base} | {outcome.scenario.name: outcome.summary for outcome in outcomes}
    solved = _solutions(base, solutions, target)
    side_by_side = [_side_by_side(result, runs), *_chart(runs, target)] if outcomes else []
    findings = [(o.scenario.name, said) for o in outcomes for said in _findings(base, o)]
    found = [Grid("What each scenario brings", ("Scenario", "Found"), findings)] * bool(findings)
    parts = [Part("Results", [*side_by_side, *solved, *found])]
    if outcomes:
        parts.append(Part("Scenarios", [scenario_grid([outcome.scenario for outcome in outcomes])]))
        parts.append(Part("Every figure", [_every_figure(runs)], in_report=False))
    figures = base.figures_under("base")
    for outcome in outcomes:
        figures |= outcome.summary.figures_under(f"scenarios.{outcome.scenario.id}")
    figures |= {f"solve.{s.id}": figure_data(s.label, s.value, s.unit) for s in solutions if s.value is not None}
    data = {
        "regime": result.regime,
        **provenance(result),
        "target": target,
        "figures": figures,
        "base": base.as_data(),
        "scenarios": [scenario_data(o.scenario) | o.summary.as_data() | {"notes": list(o.notes)} for o in outcomes],
        "solutions": [_solution_data(solution) for solution in solutions],
    }
    return Paper(
        "whatif",
        "What if",
        result.data.entity["name"],
        subtitle_of(result),
        _verdict(base, outcomes, solutions, target),
        result.breached or None,
        parts[0].blocks,
        parts,
        data,
        list(dict.fromkeys((*base_warnings(result), *(note for o in outcomes for note in o.notes), *warnings))),
        [*input_paths(result), *filter(None, [file])],
    )


def provenance(result: Result) -> dict[str, Any]:
    ruleset = {key: getattr(result.ruleset, key) for key in ("name", "status", "sha256")}
    overrides = dict(result.data.entity.overrides)
    return {"ruleset": ruleset, "inputs": [vars(file) for file in result.data.files], "overrides": overrides}


def scenario_data(scenario: Scenario) -> dict[str, Any]:
    edits = [{edit.kind: edit.given} for edit in scenario.edits]
    return {"id": scenario.id, "name": scenario.name, "year": scenario.year, "edits": edits}


def scenario_grid(scenarios: Sequence[Scenario], with_years: bool = False) -> Grid:
    def spelt(given: Any) -> str:
        if isinstance(given, dict):
            return "(" + ", ".join(f"{name}: {spelt(value)}" for name, value in given.items()) + ")"
        return " or ".join(map(spelt, given)) if isinstance(given, list) else str(given)

    def edits(scenario: Scenario) -> str:
        when = f"At the end of year {scenario.year}: " * bool(with_years and scenario.year)
        return when + "; ".join(f"{edit.kind} {spelt(edit.given)}" for edit in scenario.edits)

    rows = [(scenario.name, edits(scenario), scenario.description) for scenario in scenarios]
    width = 3 if any(scenario.description for scenario in scenarios) else 2
    return Grid("", ("Scenario", "Edits", "Description")[:width], [row[:width] for row in rows])


def _side_by_side(result: Result, runs: dict[str, Summary]) -> Grid:
    base = runs["Base"]
    ids = [id for id in vars(base.headline).values() if id in base.figures]
    ids = ids if base.get("ratio") is not None else [figure.id for figure in result.presentation.key_figures]
    moved = base.headline.ratio if base.get("ratio") is not None else None
    rows: list[Sequence[Cell]] = []
    for name, run in runs.items():
        change = [(run.get("ratio") or 0.0) - (base.get("ratio") or 0.0) if moved in run.figures else None] * bool(
            moved
        )
        values = [run.figures[id].value if id in run.figures else None for id in ids]
        rows.append((name, *values, *(None if run is base else each for each in change), ", ".join(run.breaches)))
    labels = (
        ("Requirement", "Resources", "Ratio") if moved and len(ids) == 3 else [base.figures[id].label for id in ids]
    )
    header = ("Scenario", *labels, *["Change"] * bool(moved), "Breaches")
    units = {n: base.figures[id].unit for n, id in enumerate(ids, start=1)} | {len(ids) + 1: Unit.RATIO}
    width = len(header) - (not any(run.breaches for run in runs.values()))
    return Grid(base.figures[moved].label if moved else "", header[:width], [row[:width] for row in rows], units)


def _chart(runs: dict[str, Summary], target: float) -> list[Block]:
    ratios = {name: ratio for name, run in runs.items() if (ratio := run.get("ratio")) is not None}
    if "Base" not in ratios:
        return []
    label = runs["Base"].figures[runs["Base"].headline.ratio or ""].label
    marks = {"Requirement": 1.0} | ({"Target": target} if target != 1 else {})
    return [Chart(label, "bars", list(ratios), {label: list(ratios.values())}, Unit.RATIO, marks=marks)]


def _every_figure(runs: dict[str, Summary]) -> Grid:
    known = {id: figure for run in runs.values() for id, figure in run.figures.items()}
    rows = [(f.label, *(run.figures.get(id) for run in runs.values()), id) for id, f in known.items()]
    return Grid("", ("Figure", *runs, "Id"), rows)


def _findings(base: Summary, outcome: Outcome) -> Iterator[str]:
    run = outcome.summary
    yield from (run.breaches[code] for code in run.new_breaches(base))
    yield from (message for code, message in run.warnings.items() if code not in base.warnings)


def _rounded(solution: Solution) -> float | None:
    """A whole amount, on the side that keeps the target."""
    if solution.value is None or solution.unit is not Unit.AMOUNT:
        return solution.value
    return float((math.ceil if solution.id == "capital" else math.floor)(round(solution.value, 2)))


def _solutions(base: Summary, solutions: Sequence[Solution], target: float) -> list[Block]:
    if not solutions:
        return []
    rows: list[Sequence[Cell]] = []
    for each in solutions:
        breaches = ", ".join(each.result.new_breaches(base)) if each.result and each.value else ""
        remark = f"{each.remark} {f'It breaches {breaches}.' * bool(breaches)}".strip()
        size = "none" if (value := _rounded(each)) is None else valued(value, each.unit)
        rows.append((each.label, size, each.result.get("ratio") if each.result else None, remark))
    width = 4 if any(row[3] for row in rows) else 3
    header, title = ("", "Size", "Ratio after", "")[:width], f"What takes the ratio to {shown(target, Unit.RATIO)}"
    how = HOW_STATED if books.has_stated_resources(base.data) else HOW
    return [Grid(title, header, [row[:width] for row in rows], {2: Unit.RATIO}), Note(how)]


def _solution_data(solution: Solution) -> dict[str, Any]:
    result = solution.result
    after = {"ratio": result.get("ratio"), "breaches": dict(result.breaches)} if result else {}
    return {"id": solution.id, "value": solution.value, "remark": solution.remark, **after}


def _verdict(base: Summary, outcomes: Sequence[Outcome], solutions: Sequence[Solution], target: float) -> str:
    said = [f"The ratio is {shown(base.get('ratio'), Unit.RATIO)}." if base.get("ratio") is not None else base.verdict]
    said += ["A requirement is breached already."] * bool(base.breaches and base.get("ratio") is not None)
    if outcomes:
        count = sum(bool(outcome.summary.new_breaches(base)) for outcome in outcomes)
        scenarios = f"{len(outcomes)} scenario{'s' * (len(outcomes) > 1)}"
        said.append(f"Of {scenarios}, {count or 'none'} bring{'s' * (count < 2)} a new breach.")
    sizes = {solution.id: _rounded(solution) for solution in solutions if solution.value is not None}
    keeps = shown(target, Unit.RATIO)
    if "capital" in sizes:
        said.append(f"New capital of {sizes['capital']:,.0f} would bring it to {keeps}.")
    elif sizes.get("dividend"):
        safe = sizes.get("dividend_without_breach")
        but = "" if safe is None else f", but one above {safe:,.0f} breaches a requirement"
        said.append(f"A dividend of up to {sizes['dividend']:,.0f} keeps it at {keeps} or more{but}.")
    return " ".join(said)
