"""solvcli diff"""

from pathlib import Path
from typing import Annotated

import typer

from solvcli.cli import common, papers


def diff(
    before: Annotated[Path, typer.Argument(metavar="RUN_A", help="The earlier output folder, or its result.json.")],
    after: Annotated[Path, typer.Argument(metavar="RUN_B", help="The later one.")],
    output: common.Output = None,
    json: common.Json = False,
    formats: common.Formats = None,
    templates: common.Templates = None,
) -> None:
    """The analysis of change from one run to another."""
    with common.reporting():
        from solvcli.workflow.change.analysis import analyse
        from solvcli.workflow.change.paper import change_paper
        from solvcli.workflow.saved.run import SavedRun

        papers.need_output(output, {"--format": formats})
        paper = change_paper(analyse(SavedRun(before), SavedRun(after)))
        papers.deliver_paper(paper, json, output, formats, templates)
