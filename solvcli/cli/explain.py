"""solvcli explain"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from solvcli.cli import common


def explain(
    run: Annotated[Path, typer.Argument(metavar="RUN", help="An output folder, or its result.json.")],
    figure: Annotated[
        str | None, typer.Argument(metavar="[FIGURE]", help="A figure's id; without one, list all.")
    ] = None,
    depth: Annotated[int, typer.Option(min=0, help="Levels of figures to open.")] = 20,
    rows: Annotated[int, typer.Option(min=0, max=10, help="Largest rows to show for each sum.")] = 5,
    json: common.Json = False,
) -> None:
    """Follow a figure down to its paragraphs and input cells."""
    with common.reporting():
        from solvcli.figures.expr import Unit
        from solvcli.figures.layout import Grid
        from solvcli.figures.spelling import shown
        from solvcli.outputs.console import console
        from solvcli.outputs.explanation import Explanation, figure_id, figures_below
        from solvcli.outputs.record import as_json, read_record
        from solvcli.outputs.terminal import print_block

        record = read_record(run)
        id = None if figure is None else figure_id(record, figure)
        if json:
            sys.stdout.write(as_json({"figures": record["figures"] if id is None else figures_below(record, id)}))
        elif id is not None:
            console().print(Explanation(record, depth, rows).tree(id))
        else:
            listed = [
                (id, each["label"], shown(each["value"], Unit(each.get("unit", "number"))), each["rule"])
                for id, each in record["figures"].items()
            ]
            print_block(console(), Grid("", ("Figure", "Label", "Value", "Rule"), listed))
