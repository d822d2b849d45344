"""Options and behaviour that commands share."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from solvcli.problems import Problem, Refused, refusal
from solvcli.progress import shown_on

if TYPE_CHECKING:
    from rich.console import Console

    from solvcli.inputs.options import ReadOptions

REFUSED, BREACHED, INTERRUPTED = 2, 3, 130


class DateOrder(StrEnum):
    dmy = "dmy"
    mdy = "mdy"


class Format(StrEnum):
    pdf = "pdf"
    docx = "docx"


Inputs = Annotated[
    list[Path], typer.Argument(metavar="INPUT...", help="Workbooks, single tables, or folders of them.", readable=False)
]
Output = Annotated[Path | None, typer.Option("--output", "-o", metavar="DIR", help="Write the files to this folder.")]
Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON, and nothing else.")]
RulesetName = Annotated[
    str | None, typer.Option("--ruleset", metavar="NAME_OR_FILE", help="A shipped ruleset, or your own.")
]
Overrides = Annotated[
    list[str] | None, typer.Option("--set", metavar="ITEM=VALUE", help="Override an entity item. May be repeated.")
]
MappingFile = Annotated[Path | None, typer.Option("--map", metavar="FILE", help="Your own column names and words.")]
Dates = Annotated[DateOrder | None, typer.Option("--dates", help="How to read a date such as 03/04/2031.")]
Formats = Annotated[list[Format] | None, typer.Option("--format", help="Also write the report so. May be repeated.")]
Templates = Annotated[Path | None, typer.Option("--templates", metavar="DIR", help="Templates that override ours.")]
Into = Annotated[
    Path | None, typer.Option("--into", metavar="BOOK.xlsx", help="Fill a copy of this workbook, as --cells says.")
]
Cells = Annotated[Path | None, typer.Option("--cells", metavar="MAP.yaml", help="Which figure belongs in which cell.")]
Compare = Annotated[bool, typer.Option("--compare", help="Read the cells of --into instead, and reconcile them.")]
ExitZero = Annotated[bool, typer.Option("--exit-zero", help="Exit with 0, not 3, when a requirement is breached.")]


def read_options(overrides: list[str] | None, mapping: Path | None, dates: DateOrder | None) -> "ReadOptions":
    from solvcli.inputs.options import ReadOptions

    items = {}
    for override in overrides or ():
        item, equals, value = override.partition("=")
        if not equals:
            raise refusal("E245", f'--set takes ITEM=VALUE, as in --set category=3, but "{override}" was given.')
        items[item.strip()] = value.strip()
    return ReadOptions(items, mapping, "dmy" if dates is DateOrder.dmy else "mdy" if dates else None)


def print_problems(errors: "Console", problems: Iterable[Problem]) -> None:
    from solvcli.outputs.console import text

    for problem in problems:
        place, _, message = str(problem).partition("\n")
        errors.print(text(place, "bold red"), text(message), sep="\n", soft_wrap=True)


@contextmanager
def reporting() -> Iterator[None]:
    """Wrap a command's body: show progress, and turn a refusal or Ctrl-C into its message and exit code."""
    from solvcli.cli.progress_bar import progress_bar
    from solvcli.outputs.console import console, text

    errors = console(errors=True)
    try:
        with shown_on(progress_bar):
            yield
    except Refused as refused:
        print_problems(errors, refused.problems)
        count = len(refused.problems)
        errors.print(text(f"Refused, with {count} problem{'s' * (count != 1)}. Nothing was written.", "bold"))
        sys.exit(REFUSED)
    except KeyboardInterrupt:
        errors.print("Interrupted. Files that were already there are whole.")
        sys.exit(INTERRUPTED)
