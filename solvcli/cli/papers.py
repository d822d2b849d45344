"""What the workflow commands share: their options, and showing and writing a paper."""

import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from solvcli.problems import refusal

if TYPE_CHECKING:
    from solvcli.cli.calculate import Shared
    from solvcli.workflow.paper import Paper

RegimeName = Annotated[str, typer.Option("--regime", metavar="REGIME", help="The calculating command, such as pcr.")]
Scenarios = Annotated[Path | None, typer.Option("--scenarios", metavar="FILE", help="Your scenarios, in YAML.")]
Target = Annotated[str | None, typer.Option("--target", metavar="RATIO", help="The ratio to keep, such as 150%.")]
WriteInputs = Annotated[
    bool, typer.Option("--write-inputs", help="Also write each edited balance sheet, as an input workbook.")
]


def need_output(output: Path | None, options: Mapping[str, object]) -> None:
    for option in (option for option, given in options.items() if given and output is None):
        raise refusal("E245", f"{option} needs -o DIR, the folder to write to.")


def refuse_own_workbook(shared: "Shared") -> None:
    if shared.into or shared.cells or shared.compare:
        advice = "Use --write-inputs, and give them to the regime's own command on the workbook that it writes."
        raise refusal("E409", f"--into, --cells and --compare need a single return. {advice}")


def deliver_paper(
    paper: "Paper",
    json: bool,
    output: Path | None = None,
    formats: Sequence[str] | None = None,
    templates: Path | None = None,
    beside: Mapping[str, bytes] | None = None,
) -> None:
    from solvcli.outputs.console import console
    from solvcli.workflow.paper import print_paper, write_paper

    written = [] if output is None else write_paper(paper, output, formats or (), templates, beside)
    if json:
        sys.stdout.write(paper.as_json())
    else:
        print_paper(console(), paper, written)
