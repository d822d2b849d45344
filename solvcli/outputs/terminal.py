"""The summary in the terminal. Users' text is always passed as Text, so that Rich reads no markup in it."""

from collections.abc import Sequence

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from solvcli.figures.checks import Check, Status
from solvcli.figures.expr import Figure, Unit
from solvcli.figures.layout import Block, Grid, Listing, Note, Statements, value_of
from solvcli.figures.result import Result
from solvcli.figures.spelling import shown
from solvcli.outputs.console import text

COLOURS = {Status.FAILED: "red", Status.WARNING: "yellow"}
MOST_WARNINGS = 12


def print_summary(console: Console, result: Result, written: Sequence[str] = ()) -> None:
    entity, ruleset, presentation = result.data.entity, result.ruleset, result.presentation
    console.print(text(entity["name"], "bold"))
    console.print(text(f"{presentation.title} at {entity['valuation_date']}, in {entity['reporting_currency']}"))
    console.print(text(f"{ruleset.title} ({ruleset.name}, {ruleset.status})", "dim"))
    for item, value in entity.overrides.items():
        console.print(text(f"Overridden: {item} = {value}", "yellow"))
    console.print()
    for block in presentation.summary:
        print_block(console, block)
    if result.supplied:
        console.print(text(f"Supplied, not computed: {', '.join(figure.id for figure in result.supplied)}", "yellow"))
    warnings = result.with_status(Status.WARNING)
    for check in (*result.with_status(Status.FAILED), *warnings[:MOST_WARNINGS]):
        _print_finding(console, check)
    if len(warnings) > MOST_WARNINGS:
        console.print(text(f"... and {len(warnings) - MOST_WARNINGS} more warnings, which the return lists", "yellow"))
    console.print(text("Checks: " + ", ".join(f"{len(result.with_status(s))} {s.value}" for s in Status), "dim"))
    if written:
        console.print(text(f"Written: {', '.join(written)}", "dim"))
    console.print()
    console.print(text(presentation.verdict, "bold red" if result.breached else "bold green"))


def print_block(console: Console, block: Block) -> None:
    """Charts are left to the workbook and the report."""
    if isinstance(block, Note):
        console.print(text(block.text, "dim"), end="\n\n")
    elif isinstance(block, Listing):
        table = _table((block.title, "", "Rule"), numeric=[1])
        for line in block.lines:
            figure, style = line.figure, "bold" if line.total else ""
            label = text("  " * line.level + figure.label + _mark(figure), style)
            table.add_row(label, text(shown(figure.value, figure.unit), style), text(figure.rule, "dim"))
        console.print(table, "")
    elif isinstance(block, Statements):
        table = _table((block.title, "", "Rule"), numeric=[])
        for said in block.statements:
            table.add_row(text(said.subject), text(str(value_of(said.text))), text(said.rule, "dim"))
        console.print(table, "")
    elif isinstance(block, Grid):
        _print_grid(console, block)


def _print_grid(console: Console, grid: Grid) -> None:
    cells = [[(cell, grid.unit(column, cell)) for column, cell in enumerate(row)] for row in grid.rows]
    numeric = {n for row in cells for n, (cell, unit) in enumerate(row) if cell is not None and unit is not Unit.TEXT}
    table = _table(grid.header, list(numeric))
    for number, row in enumerate(cells, start=1):
        style = "bold" if grid.total and number == len(cells) else ""
        table.add_row(*(text(shown(value_of(cell), unit), style) for cell, unit in row))
    if grid.title:
        console.print(text(grid.title, "bold cyan"))
    console.print(table, "")


def _table(header: Sequence[str], numeric: Sequence[int]) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, header_style="bold cyan")
    for number, title in enumerate(header):
        table.add_column(text(title), justify="right" if number in numeric else "left", overflow="fold")
    return table


def _mark(figure: Figure) -> str:
    return "" if figure.supplied is None else " (supplied)"


def _print_finding(console: Console, check: Check) -> None:
    rule = f" ({check.rule})" if check.rule else ""
    console.print(Text.assemble(text(check.status.value, COLOURS[check.status]), " ", text(check.code + rule, "dim")))
    console.print(Padding(text(check.message or f"Not so: {check.label}"), (0, 0, 0, 2), expand=False))
