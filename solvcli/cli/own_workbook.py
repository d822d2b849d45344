"""--into, --cells and --compare, which every calculating command takes."""

from typing import TYPE_CHECKING

from solvcli.problems import Place, Problems

if TYPE_CHECKING:
    from solvcli.cli.calculate import Shared
    from solvcli.figures.result import Result
    from solvcli.outputs.into.outcome import Outcome

MOST_DIFFERENCES = 25


def check_usage(shared: "Shared") -> None:
    """Before the calculation, which may be long."""
    problems = Problems()
    if (shared.into or shared.cells or shared.compare) and not (shared.into and shared.cells):
        problems.add("E409", "Give both --into BOOK.xlsx and --cells MAP.yaml, to fill a workbook or to --compare it.")
    if shared.into and not shared.compare and shared.output is None:
        problems.add("E409", "--into needs -o DIR, the folder for the filled copy. To read it instead, add --compare.")
    for path in (shared.into, shared.cells):
        if path is not None and not path.is_file():
            problems.add("E409", "There is no file of this name.", Place(str(path)))
    problems.refuse_if_any()


def fill_or_compare(result: "Result", shared: "Shared") -> "Outcome | None":
    check_usage(shared)
    if shared.into is None or shared.cells is None:
        return None
    from solvcli.outputs.into.outcome import comparison, filled_copy

    if shared.compare:
        return comparison(result, shared.into, shared.cells, shared.formats or (), shared.templates)
    return filled_copy(result, shared.into, shared.cells)


def print_outcome(outcome: "Outcome") -> None:
    from solvcli.outputs.console import console, text
    from solvcli.outputs.into.outcome import as_grid
    from solvcli.outputs.terminal import print_block

    screen = console()
    screen.print()
    if outcome.differences:
        print_block(screen, as_grid("Cells that differ", outcome.differences[:MOST_DIFFERENCES]))
    if unlisted := len(outcome.differences[MOST_DIFFERENCES:]):
        screen.print(text(f"... and {unlisted:,} more, which -o DIR and --json list", "yellow"))
    for warning in outcome.warnings:
        screen.print(text("warning", "yellow"), text(warning))
    screen.print(text(outcome.verdict, "bold red" if outcome.differences else "bold green"))
