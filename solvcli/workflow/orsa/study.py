"""The course of `solvcli orsa`."""

import pathlib
from collections.abc import Iterator, Sequence
from dataclasses import replace

from solvcli.api import runner
from solvcli.figures.result import Result
from solvcli.inputs.options import ReadOptions
from solvcli.problems import Problems, refusal
from solvcli.workflow.names import portable
from solvcli.workflow.orsa.paper import kind_due
from solvcli.workflow.orsa.plan import checked_plan
from solvcli.workflow.orsa.projection import Path, base_path, scenario_path
from solvcli.workflow.orsa.tables import ITEMS, schema_with_plan
from solvcli.workflow.scenarios.apply import Engine
from solvcli.workflow.scenarios.export import input_workbook
from solvcli.workflow.summary import Summary
from solvcli.workflow.whatif.study import each_scenario


def opening_result(engine: Engine, inputs: Sequence[pathlib.Path], options: ReadOptions) -> Result:
    regime, problems = engine.regime, Problems()
    if "assets" not in (table.name for table in regime.schema.tables):
        raise refusal("E936", f"`solvcli {regime.name}` has no balance sheet to roll forward. Choose another --regime.")
    data = runner.load(replace(regime, schema=schema_with_plan(regime.schema)), inputs, options, problems)
    result = runner.calculate(regime, checked_plan(data, problems), engine.ruleset, problems)
    if not data.has("plan") and kind_due(result) == "orsa":
        advice = "Add a sheet or file named plan, as docs/workflow.md describes."
        raise refusal("E102", f"The table plan is missing, and an ORSA projects it (para 206). {advice}")
    return result


def projections(engine: Engine, opening: Result, file: pathlib.Path | None) -> tuple[list[Path], list[str]]:
    base = base_path(engine, Summary.of(opening))
    others, warnings = each_scenario(engine, file, lambda scenario: scenario_path(engine, base, scenario))
    return [base, *others], warnings


def input_workbooks(paths: Sequence[Path]) -> Iterator[tuple[str, bytes]]:
    """Each year end as an input of the regime's own command."""
    for path in paths:
        for end in path.years[path.scenario.year :]:
            data = end.summary.data
            tables = {name: table for name, table in data.tables.items() if name not in ("plan", "assessment")}
            items = {name: value for name, value in data.entity.values.items() if name not in {i.name for i in ITEMS}}
            own = replace(data, tables=tables, entity=replace(data.entity, values=items))
            folder = "/".join(map(portable, path.id.split(".")))
            yield f"inputs/{folder}/{end.year}.xlsx", input_workbook(own)
