"""`solvcli init`: a workbook to fill in."""

from pathlib import Path
from typing import Annotated

import typer

from solvcli.cli import common
from solvcli.problems import Place, Problems, did_you_mean, refusal


def init(
    regime: Annotated[str, typer.Argument(metavar="REGIME", help="A calculating command, such as pcr.")],
    file: Annotated[Path, typer.Argument(metavar="FILE.xlsx", help="The workbook to write.", readable=False)],
    sample: Annotated[bool, typer.Option("--sample", help="Fill it with a made-up insurer.")] = False,
    kind: Annotated[
        str | None, typer.Option("--kind", metavar="KIND", help="The kind of insurer, such as general, life or cells.")
    ] = None,
) -> None:
    """Write an input workbook with drop-downs and help, blank or filled."""
    from solvcli.outputs.console import console, text
    from solvcli.outputs.files import write_files

    with common.reporting():
        if file.suffix.lower() != ".xlsx":
            raise refusal("E115", "The workbook's name must end in .xlsx.", Place(str(file)))
        if file.exists():
            raise refusal("E115", "This exists, and is never overwritten. Choose another name.", Place(str(file)))
        write_files({file: _workbook(regime, file.name, kind, sample)})
    path = f'"{file}"' if " " in str(file) else str(file)
    following = "Next" if sample else "Fill it in, starting at the sheet Guide. Then"
    console().print(text(f"Wrote {file}. {following}: solvcli {regime} {path} -o out"), soft_wrap=True)


def _workbook(name: str, file: str, kind: str | None, filled: bool) -> bytes:
    from solvcli.api.registry import regime_named
    from solvcli.api.runner import load
    from solvcli.inputs.options import ReadOptions
    from solvcli.outputs.input_workbook import input_workbook
    from solvcli.shipped import shipped

    regime = regime_named(name)
    kind = kind or next(iter(regime.samples))
    if kind not in regime.samples:
        advice = did_you_mean(kind, regime.samples) or f" Choose from {', '.join(regime.samples)}."
        raise refusal("E115", f'{name} has no kind "{kind}".{advice}')
    problems = Problems()
    data = load(regime, [shipped("sample_inputs") / regime.samples[kind]], ReadOptions(), problems)
    problems.refuse_if_any()
    usual = regime.blank_tables.get(kind) or [table.name for table in regime.schema.tables]
    tables = [table.name for table in data.schema.tables if table.name in usual or data.has(table.name)]
    return input_workbook(name, file, data, tables, filled=filled)
