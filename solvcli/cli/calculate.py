"""The calculating commands, which share their options and their course."""

import inspect
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from solvcli.cli import common, own_workbook
from solvcli.problems import refusal

if TYPE_CHECKING:
    from solvcli.figures.result import Result


@dataclass(frozen=True)
class Shared:
    """What every calculating command takes."""

    inputs: common.Inputs
    output: common.Output = None
    json: common.Json = False
    ruleset: common.RulesetName = None
    overrides: common.Overrides = None
    mapping: common.MappingFile = None
    dates: common.Dates = None
    formats: common.Formats = None
    templates: common.Templates = None
    exit_zero: common.ExitZero = False
    into: common.Into = None
    cells: common.Cells = None
    compare: common.Compare = False


def calculating(body: Callable[..., None]) -> Callable[..., None]:
    """Make a Typer command of `body(shared, ...)`, with the options of Shared and then the body's own."""
    _, *own = inspect.signature(body).parameters.values()

    def command(**given: Any) -> None:
        shared = Shared(**{field.name: given.pop(field.name) for field in fields(Shared)})
        with common.reporting():
            body(shared, **given)

    command.__signature__ = inspect.Signature([*inspect.signature(Shared).parameters.values(), *own])  # type: ignore[attr-defined]
    command.__name__, command.__doc__ = body.__name__, body.__doc__
    return command


def calculate(regime: str, shared: Shared) -> "Result":
    from solvcli.api.registry import regime_named
    from solvcli.api.runner import run

    if shared.formats and shared.output is None:
        raise refusal("E245", "--format needs -o DIR, the folder to write to.")
    own_workbook.check_usage(shared)
    options = common.read_options(shared.overrides, shared.mapping, shared.dates)
    return run(regime_named(regime), shared.inputs, options, shared.ruleset)


def deliver(result: "Result", shared: Shared, elsewhere: Mapping[Path, bytes] | None = None) -> None:
    """Write the files, with any that belong `elsewhere`; show the result; and exit with its code."""
    from solvcli.api.writing import input_paths, output_files, write_return
    from solvcli.outputs.console import console
    from solvcli.outputs.files import write_files
    from solvcli.outputs.record import FILE, as_json, record_of
    from solvcli.outputs.terminal import print_summary

    own = own_workbook.fill_or_compare(result, shared)
    own_inputs = [path for path in (shared.into, shared.cells) if path]
    record, written = record_of(result) | (own.record if own else {}), list(elsewhere or {})
    if shared.output is not None:
        files = output_files(result, shared.formats or (), shared.templates) | (own.files if own else {})
        record = write_return(result, shared.output, files, record, elsewhere, own_inputs)
        written += [shared.output / name for name in (*files, FILE)]
    else:
        write_files(elsewhere or {}, [*input_paths(result), *own_inputs])
    if shared.json:
        sys.stdout.write(as_json(record))
    else:
        print_summary(console(), result, [str(path) for path in written])
        if own:
            own_workbook.print_outcome(own)
    if (result.breached or (own and own.differences)) and not shared.exit_zero:
        sys.exit(common.BREACHED)


def plain_command(regime: str) -> Callable[..., None]:
    """The command of a regime that has no options of its own."""
    return calculating(lambda shared: deliver(calculate(regime, shared), shared))
