"""`solvcli check`: read and validate, and show how everything was understood."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from solvcli.cli import common
from solvcli.problems import Place, refusal


def check(
    inputs: common.Inputs,
    regime: Annotated[
        str | None, typer.Option("--regime", metavar="REGIME", help="The command to check for; else the tables tell.")
    ] = None,
    write_map: Annotated[
        Path | None, typer.Option("--write-map", metavar="FILE", help="Draft a map of what was not recognised.")
    ] = None,
    json: common.Json = False,
    ruleset: common.RulesetName = None,
    overrides: common.Overrides = None,
    mapping: common.MappingFile = None,
    dates: common.Dates = None,
) -> None:
    """Read and validate the inputs, and show how each sheet and column was understood."""
    from solvcli.api.checking import check_inputs
    from solvcli.inputs.draft import drafted_map
    from solvcli.outputs.console import console, text
    from solvcli.outputs.files import write_files
    from solvcli.outputs.understanding import print_understanding, understanding_as_json

    with common.reporting():
        if write_map and write_map.exists():
            raise refusal("E115", "This exists, and is never overwritten. Choose another name.", Place(str(write_map)))
        name, data, problems = check_inputs(inputs, regime, common.read_options(overrides, mapping, dates), ruleset)
        if write_map:
            write_files({write_map: drafted_map(data, mapping).encode()})
    errors = console(errors=True)
    if json:
        sys.stdout.write(understanding_as_json(name, data, problems))
    else:
        print_understanding(console(), name, data, problems, inferred=regime is None)
    if write_map:
        errors.print(text(f"Wrote {write_map}. Complete it, and pass it with --map."), soft_wrap=True)
    if problems:
        common.print_problems(errors, problems)
        errors.print(
            text(
                f"`solvcli {name}` would refuse this input, for {len(problems)} problem{'s' * (len(problems) != 1)}.",
                "bold",
            )
        )
        sys.exit(common.REFUSED)
