"""solvcli verify"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from solvcli.cli import common, papers


def verify(
    run: Annotated[Path, typer.Argument(metavar="RUN", help="An output folder, or its result.json.")],
    inputs: Annotated[
        list[Path] | None, typer.Argument(metavar="[INPUT...]", help="Its inputs, if they have moved.", readable=False)
    ] = None,
    json: common.Json = False,
) -> None:
    """Check a run's hashes and recompute it. Exits with 3 if anything differs."""
    with common.reporting():
        from solvcli.workflow.saved import verify as verification
        from solvcli.workflow.saved.run import SavedRun

        paper = verification.verify(SavedRun(run, inputs or ()))
        papers.deliver_paper(paper, json)
        if paper.breached:
            sys.exit(common.BREACHED)
