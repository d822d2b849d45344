"""The `solvcli` command."""

import gc
from typing import Annotated

import typer

from solvcli.cli import batch, check, diff, explain, init, orsa, project, reserves, rules, verify, whatif
from solvcli.cli.calculate import plain_command
from solvcli.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"solvcli {__version__}")
        raise typer.Exit


@app.callback()
def solvcli(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Turn an insurer's year-end spreadsheets into regulatory returns.

    Exit codes: 0 every requirement is met, 3 one is breached, 2 the input is refused, 1 a bug of ours.
    """


app.command("pcr", help="Guernsey PCR, MCR and capital resources.")(plain_command("pcr"))
app.command("finite", help="Irish life finite reinsurance return.")(plain_command("finite"))
app.command()(reserves.reserves)
app.command("risk-transfer", help="ERD, 10-10 and contract categories.")(plain_command("risk-transfer"))
app.command("scr", help="Solvency II standard formula: SCR, MCR and own funds.")(plain_command("scr"))
app.command()(project.project)
app.command()(init.init)
app.command()(check.check)
app.command()(explain.explain)
app.command()(diff.diff)
app.command()(whatif.whatif)
app.command()(orsa.orsa)
app.command()(batch.batch)
app.command()(verify.verify)
app.add_typer(rules.app, name="rules")


def main() -> None:
    gc.set_threshold(100_000)  # importing makes many objects and little garbage, so look for it seldom
    try:
        app(prog_name="solvcli")
    finally:
        gc.freeze()  # and not at all while the process ends
