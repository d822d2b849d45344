"""solvcli batch"""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from solvcli.cli import common, papers

BUG = 1


def batch(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="One workbook or subfolder for each insurer.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Write each return to a folder here.")],
    regime: papers.RegimeName = "pcr",
    jobs: Annotated[
        int | None, typer.Option("--jobs", "-j", min=1, help="Insurers to run at once; otherwise one for each core.")
    ] = None,
    json: common.Json = False,
    ruleset: common.RulesetName = None,
    overrides: common.Overrides = None,
    mapping: common.MappingFile = None,
    dates: common.Dates = None,
    formats: common.Formats = None,
    templates: common.Templates = None,
    exit_zero: common.ExitZero = False,
) -> None:
    """Run many insurers, with a league table and JUnit XML.

    Exits with 2 if any is refused, else with 3 if any is in breach.
    """
    with common.reporting(), _ending_tidily():
        from solvcli.api.registry import regime_named
        from solvcli.outputs.console import console, text
        from solvcli.progress import working
        from solvcli.rules.loader import load_ruleset
        from solvcli.workflow.batch.insurer import Settings, State, find_insurers
        from solvcli.workflow.batch.league import JUNIT, junit_xml, league_paper
        from solvcli.workflow.batch.pool import cores, run_all

        regime_named(regime)  # a fault that all would share is refused once
        if ruleset:
            load_ruleset(ruleset)
        options = common.read_options(overrides, mapping, dates)
        settings = Settings(regime, output, options, ruleset, [str(format) for format in formats or ()], templates)
        insurers, passed_over = find_insurers(folder, output)
        outcomes = []
        with working("Running the insurers", len(insurers)) as advance:
            for outcome in run_all(settings, insurers, jobs or cores()):
                outcomes.append(outcome)
                advance(1)
        for each in sorted((each for each in outcomes if not each.entity), key=lambda each: each.name):
            console(errors=True).print(text(f"{each.name}:", "bold red"), text(each.message), sep="\n", soft_wrap=True)
        paper = league_paper(folder, settings, insurers, outcomes, passed_over)
        papers.deliver_paper(paper, json, output, formats, templates, {JUNIT: junit_xml(regime, outcomes)})
        codes = {State.ERROR: BUG, State.REFUSED: common.REFUSED, State.BREACH: 0 if exit_zero else common.BREACHED}
        sys.exit(next((code for state, code in codes.items() if any(each.state is state for each in outcomes)), 0))


@contextmanager
def _ending_tidily() -> Iterator[None]:
    """Take a request to end, as from a CI server, like Ctrl-C."""
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
