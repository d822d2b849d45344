"""solvcli rules list, show and export"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from solvcli.cli import common
from solvcli.problems import Place, did_you_mean, refusal

app = typer.Typer(help="List, show and export the rulesets.", no_args_is_help=True, rich_markup_mode=None)

Name = Annotated[str, typer.Argument(metavar="NAME_OR_FILE", help="A shipped ruleset, or your own.")]


@app.command("list")
def list_rulesets() -> None:
    """List the shipped rulesets."""
    with common.reporting():
        from solvcli.figures.layout import Grid
        from solvcli.outputs.console import console
        from solvcli.outputs.terminal import print_block
        from solvcli.rules.loader import load_ruleset, shipped_names

        rows = [(r.name, r.regime, r.status, r.dates, r.title) for r in map(load_ruleset, shipped_names())]
        print_block(console(), Grid("", ("Ruleset", "Command", "Status", "Dates", "Implements"), rows))


@app.command()
def show(name: Name, parameter: Annotated[str, typer.Argument(help="Show only ids that hold this text.")] = "") -> None:
    """Show a ruleset's parameters with their paragraphs, and its readings."""
    with common.reporting():
        import textwrap

        import yaml

        from solvcli.outputs.console import console, text
        from solvcli.rules.export import as_written
        from solvcli.rules.loader import load_ruleset

        ruleset, out = load_ruleset(name), console()
        entries = [entry for id, entry in ruleset.entries.items() if parameter in id]
        if parameter and not entries:
            hint = did_you_mean(parameter, ruleset.entries)
            raise refusal("E204", f'{ruleset.name} has no parameter "{parameter}".{hint}')
        out.print(text(f"{ruleset.name}: {ruleset.title}", "bold"))
        out.print(text(f"{ruleset.source}\n{ruleset.status}, {ruleset.dates}\n{ruleset.note}".strip()), end="\n\n")
        for entry in entries:
            mark = "" if entry.certainty == "confirmed" else f", {entry.certainty}"
            out.print(text(entry.id, "bold cyan"), text(f" {entry.label} ({entry.rule}{mark}) {entry.note}".rstrip()))
            values = yaml.safe_dump(as_written(entry.value), default_flow_style=None, sort_keys=False, width=110)
            out.print(text(textwrap.indent(values.removesuffix("...\n").rstrip(), "  ")))
        for number, reading in () if parameter else ruleset.readings.items():
            out.print(text(f"Reading {number}", "bold cyan"), text(reading))


@app.command()
def export(
    name: Name,
    file: Annotated[Path | None, typer.Argument(help="A new YAML file; without one, print it.")] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help="The same as FILE.")] = None,
) -> None:
    """Write a ruleset as one file, to edit and pass to --ruleset."""
    with common.reporting():
        from solvcli.outputs.console import console, text
        from solvcli.outputs.files import write_files
        from solvcli.rules.export import export_yaml
        from solvcli.rules.loader import load_ruleset

        exported, path = export_yaml(load_ruleset(name)).encode(), file or output
        if path is None:
            sys.stdout.buffer.write(exported)
        elif path.exists():
            raise refusal("E240", "This exists already. Give the name of a new file.", Place(str(path)))
        else:
            write_files({path: exported})
            console().print(text(f"Written: {path}"))
