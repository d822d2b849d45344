"""The analysis of change as a paper."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

from solvcli.figures.expr import Unit
from solvcli.figures.layout import Block, Cell, Chart, Grid, Note, Part
from solvcli.figures.spelling import shown
from solvcli.workflow.change.analysis import Analysis
from solvcli.workflow.change.rows import MOST_LISTED, RowChange, TableChange
from solvcli.workflow.change.waterfalls import Waterfall
from solvcli.workflow.paper import Paper, valued
from solvcli.workflow.saved.run import SavedRun

ON_SCREEN = 12
Figures = Mapping[str, Mapping[str, Any]]


def change_paper(analysis: Analysis) -> Paper:
    before, after = analysis.before.record, analysis.after.record
    figures = _figures(analysis)
    moved = {id: figure for id, figure in figures.items() if figure["value"]}
    largest = dict(sorted(moved.items(), key=lambda item: -abs(item[1]["value"]))[:ON_SCREEN])
    falls = {role: fall for role in ("requirement", "ratio") if (fall := analysis.waterfall(role))}
    steps = list(_waterfall_blocks(falls, after)) + _order_note(analysis)
    settings = list(_settings(before, after))
    said = [Grid("Entity items, parameters and checks", ("What", "Before", "After"), settings)] * bool(settings)
    counts = _counts(analysis.tables)
    rows = [(t.table, row.kind, row.name, _cells(row), row.place) for t in analysis.tables or () for row in t.rows]
    listing = Grid("The rows, largest first", ("Table", "Change", "Row", "Cells", "Place"), rows)
    cut = [Note(f"At most {MOST_LISTED} rows of each kind are listed for a table.")]
    is_cut = any(max(t.added, t.removed, t.changed) > MOST_LISTED for t in analysis.tables or ())
    parts = [
        Part("Waterfalls", steps),
        Part("Figures that moved", [_grid("", moved, analysis) if moved else Note("No figure moved.")]),
        Part("What changed", [*counts, *said, *[listing] * bool(rows), *cut * is_cut]),
    ]
    summary = [
        *steps,
        *[_grid(f"Largest movements ({len(largest)} of {len(moved)})", largest, analysis)] * bool(moved),
        *counts,
        *(replace(grid, rows=grid.rows[:ON_SCREEN]) for grid in said),
        *[Grid(listing.title, listing.header[:4], [row[:4] for row in rows[:ON_SCREEN]])] * bool(rows),
        *[Note("-o DIR and --json list more.")] * (max(len(rows), len(settings), len(moved)) > ON_SCREEN),
    ]
    data = {
        "regime": after["regime"],
        "before": _about(analysis.before),
        "after": _about(analysis.after),
        "figures": figures,
        "waterfalls": {role: asdict(fall) for role, fall in falls.items()},
        "tables": None if analysis.tables is None else [asdict(table) for table in analysis.tables],
        "settings": [dict(zip(("name", "before", "after"), row, strict=True)) for row in settings],
    }
    runs = (analysis.before, analysis.after)
    return Paper(
        "change",
        "Analysis of change",
        after["entity"]["name"],
        f"From {_named(analysis.before)} to {_named(analysis.after)}, in {after['entity']['reporting_currency']}.",
        _verdict(falls, after, len(moved), len(figures)),
        None,
        summary,
        [part for part in parts if part.blocks],
        data,
        analysis.warnings,
        [path for run in runs for path in (run.file, *(file.path for file in run.sources)) if path],
    )


def _about(run: SavedRun) -> dict[str, Any]:
    return {"run": run.file.as_posix(), **{key: run.record[key] for key in ("entity", "ruleset", "inputs", "verdict")}}


def _named(run: SavedRun) -> str:
    ruleset = run.record["ruleset"]
    return f"{run.record['entity']['valuation_date']} ({ruleset['name']}, {ruleset['status']})"


def _figures(analysis: Analysis) -> dict[str, dict[str, Any]]:
    """A figure that one run lacks counts as nil there."""
    before, after = analysis.before.record["figures"], analysis.after.record["figures"]
    figures = {}
    for id in {**after, **before}:
        own, was, now = after.get(id) or before[id], before.get(id, {}).get("value"), after.get(id, {}).get("value")
        figures[f"change.{id}"] = {
            "value": (now or 0.0) - (was or 0.0),
            **{key: own[key] for key in ("label", "rule", "unit")},
            "before": was,
            "after": now,
            "ruleset": analysis.effect(id, of_ruleset=True) if analysis.is_split else None,
            "data": analysis.effect(id, of_ruleset=False) if analysis.is_split else None,
        }
    return figures


def _grid(title: str, figures: Figures, analysis: Analysis) -> Grid:
    keys = ["before", "after", "value", *("ruleset", "data") * (len(analysis.legs) > 1)]
    header = ("Figure", "Before", "After", "Change", "Due to ruleset", "Due to data")[: len(keys) + 1]
    rows = [
        (figure["label"], *(_in_unit(figure[key], figure["unit"]) for key in keys), id.removeprefix("change."))
        for id, figure in figures.items()
    ]
    return Grid(title, (*header, "Id"), rows)


def _in_unit(value: float | None, unit: str) -> Cell:
    return None if value is None else valued(value, Unit(unit))


def _waterfall_blocks(falls: Mapping[str, Waterfall], after: Mapping[str, Any]) -> Iterator[Block]:
    names = list(dict.fromkeys(step.name for fall in reversed([*falls.values()]) for step in fall.steps))
    if not names:
        return
    labels = [after["figures"][after["headline"][role]]["label"] for role in falls]
    units = [Unit.RATIO if role == "ratio" else Unit.AMOUNT for role in falls]

    def column(fall: Waterfall) -> list[float | None]:
        found = [[step.amount for step in fall.steps if step.name == name] for name in names]
        return [fall.start, *(sum(amounts) if amounts else None for amounts in found), fall.end]

    rows = list(zip(["Before", *names, "After"], *map(column, falls.values()), strict=True))
    yield Grid("", ("", *labels), rows, dict(enumerate(units, start=1)), total=True)
    for fall, label, unit in zip(falls.values(), labels, units, strict=True):
        points = [fall.start, *(step.amount for step in fall.steps), fall.end]
        steps = ["Before", *(step.name for step in fall.steps), "After"]
        yield Chart(label, "waterfall", steps, {label: points}, unit, totals=(0, len(points) - 1))


def _order_note(analysis: Analysis) -> list[Block]:
    if len(analysis.legs) == 1:
        return (
            [Note("The inputs are the same, so all the change is due to the ruleset.")] if analysis.legs[0][2] else []
        )
    which = "first" if analysis.legs[0][2] else "second"
    return [Note(f"The effect of the ruleset is measured on the data of the {which} run.")]


def _counts(tables: Sequence[TableChange] | None) -> list[Block]:
    if tables is None:
        return []
    rows = [(t.table, t.added, t.removed, t.changed, t.unchanged) for t in tables if t.rows]
    header = ("Table", "Added", "Removed", "Changed", "Unchanged")
    return [Grid("Rows", header, rows) if rows else Note("No row of any table was added, removed or changed.")]


def _cells(row: RowChange) -> str:
    def spelt(value: Any) -> str:
        return shown(value, Unit.NUMBER) or "empty"

    if row.kind == "changed":
        return "; ".join(f"{name} {spelt(was)} to {spelt(now)}" for name, (was, now) in row.cells.items())
    return "; ".join(f"{name} {spelt(now if was is None else was)}" for name, (was, now) in row.cells.items())


def _settings(before: Mapping[str, Any], after: Mapping[str, Any]) -> Iterator[tuple[str, str, str]]:
    """The entity items that differ; and of the parameters and checks that both runs have, those that differ."""
    for item in {**before["entity"], **after["entity"]}:
        was, now = (record["entity"].get(item) for record in (before, after))
        if was != now:
            yield item, shown(was, Unit.NUMBER) or "not given", shown(now, Unit.NUMBER) or "not given"
    old, new = _spelt(before), _spelt(after)
    yield from ((name, old[name], new[name]) for name in new if old.get(name, new[name]) != new[name])


def _spelt(record: Mapping[str, Any]) -> dict[str, str]:
    parameters = {
        each["label"] + f" ({key})" * bool(key): shown(value, Unit(each["unit"]), exact=True)
        for each in record["parameters"]
        for key, value in each["values"].items()
    }
    return parameters | {f"Check {check['code']}": check["status"] for check in record["checks"]}


def _verdict(falls: Mapping[str, Waterfall], after: Mapping[str, Any], moved: int, figures: int) -> str:
    if not moved:
        return "No figure moved."
    said = []
    for role, fall in reversed([*falls.items()]):
        label, unit = after["figures"][after["headline"][role]]["label"], Unit.RATIO if role == "ratio" else Unit.AMOUNT
        change = f"{'up' if fall.end > fall.start else 'down'} from {shown(fall.start, unit)} to"
        said.append(f"{label}: {'unchanged at' if fall.start == fall.end else change} {shown(fall.end, unit)}.")
    return " ".join(said) or f"{moved:,} of {figures:,} figures moved."
