"""What `check` shows: how each sheet, header, unit and word was understood."""

import json
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from rich.console import Console
from rich.table import Table as Grid

from solvcli.inputs.control import TOPIC
from solvcli.inputs.dataset import Dataset, Decision
from solvcli.inputs.table import Table
from solvcli.outputs.console import text
from solvcli.problems import Place, Problem


def _sources(table: Table) -> dict[Place, dict[str, str]]:
    """Each file or sheet with its columns' letters. A wide layout gives one column several."""
    letters: dict[Place, dict[str, dict[str, None]]] = {}
    for source in table.sources:
        of_place = letters.setdefault(Place(source.file, source.sheet), {})
        for name, letter in source.letters.items():
            of_place.setdefault(name, {})[letter] = None
    return {
        place: {name: ",".join(filter(None, each)) for name, each in columns.items() if table.has(name)}
        for place, columns in letters.items()
    }


def understanding_as_json(regime: str, data: Dataset, problems: Sequence[Problem]) -> str:
    record: dict[str, Any] = {
        "format": 1,
        "regime": regime,
        "valid": not problems,
        "files": [asdict(file) for file in data.files],
        "entity": dict(data.entity.values),
        "tables": {
            name: {
                "rows": len(table),
                "sources": [
                    {"file": place.file, "sheet": place.sheet, "columns": columns}
                    for place, columns in _sources(table).items()
                ],
            }
            for name, table in data.tables.items()
            if len(table)
        },
        "decisions": [asdict(decision) for decision in data.decisions],
        "problems": [asdict(problem) for problem in problems],
    }
    return json.dumps(record, indent=1, default=str) + "\n"


def _grid() -> Grid:
    grid = Grid.grid(padding=(0, 2), pad_edge=True)
    grid.add_column(style="dim", min_width=13, max_width=32, overflow="fold")
    grid.add_column(overflow="fold")
    return grid


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    shown = f"{value:,.15g}" if isinstance(value, float) else " ".join(str(value).split())
    return shown if len(shown) <= 80 else shown[:77] + "..."


def _add(grid: Grid, decision: Decision, *, within: Place | None = None) -> None:
    place = Place(row=decision.place.row, column=decision.place.column) if within else decision.place
    where = f" ({place})" if str(place) and decision.topic != TOPIC else ""
    grid.add_row(text(decision.topic), text(decision.message) + text(where, "dim"))


def print_understanding(
    console: Console, regime: str, data: Dataset, problems: Sequence[Problem], *, inferred: bool
) -> None:
    why = " (told from the tables; choose another with --regime)" * inferred
    console.print(text(f"Inputs for solvcli {regime}", "bold") + text(why, "dim"))
    left = [decision for decision in data.decisions if not decision.warning]

    def section(title: str, place: Place, grid: Grid) -> None:
        for decision in [each for each in left if (each.place.file, each.place.sheet) == (place.file, place.sheet)]:
            _add(grid, decision, within=place)
            left.remove(decision)
        console.print(text(f"\n{title}", "bold cyan") + text(f"  {place}"), grid, sep="\n")

    if data.entity.values:
        grid = _grid()
        for item in (item.name for item in data.schema.items if data.entity.has(item.name)):
            grid.add_row(text(item), text(_shown(data.entity[item]) + " (--set)" * (not data.entity.place(item).row)))
        place = next((place for place in data.entity.places.values() if place.row), Place())
        section("entity", Place(place.file or "--set", place.sheet), grid)
    for name, table in data.tables.items():
        for place, columns in _sources(table).items():
            grid = _grid()
            in_order = sorted(columns.items(), key=lambda pair: (len(pair[1]), pair[1]))
            grid.add_row("columns", text(", ".join(f"{letter} {column}".strip() for column, letter in in_order)))
            section(name, place, grid)
    warnings = [decision for decision in data.decisions if decision.warning]
    for title, style, decisions in (("Other", "bold cyan", left), ("Warnings", "bold yellow", warnings)):
        if decisions:
            grid = _grid()
            for decision in decisions:
                _add(grid, decision)
            console.print(text(f"\n{title}", style), grid, sep="\n")
    console.print()
    if not problems:
        but = f", but look at the {len(warnings)} warning{'s' * (len(warnings) != 1)}" if warnings else ""
        console.print(text(f"The input is valid for `solvcli {regime}`{but}.", "bold yellow" if but else "bold green"))
