"""The public Python interface. Everything here is promised to keep working, so keep it small."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

from solvcli.api import runner
from solvcli.api.registry import regime_named
from solvcli.api.writing import output_files, write_return
from solvcli.figures.result import Result
from solvcli.inputs.options import ReadOptions
from solvcli.inputs.reader import Input
from solvcli.outputs.record import record_of


class Run:
    """A finished calculation. `run["pcr"]` is a figure's value."""

    def __init__(self, result: Result) -> None:
        self._result = result

    def __getitem__(self, id: str) -> float:
        return self._result.figures[id].value

    def __repr__(self) -> str:
        return f"<solvcli.Run {self._result.regime}: {self.verdict}>"

    @property
    def figures(self) -> dict[str, float]:
        """Every figure's value, by id."""
        return {id: figure.value for id, figure in self._result.figures.items()}

    @property
    def checks(self) -> list[dict[str, str]]:
        """The checks, as result.json lists them."""
        return list(self.to_dict()["checks"])

    @property
    def verdict(self) -> str:
        return self._result.presentation.verdict

    @property
    def breached(self) -> bool:
        """Whether the command would exit with 3."""
        return self._result.breached

    def to_dict(self) -> dict[str, Any]:
        """What result.json holds."""
        return record_of(self._result)

    def write(self, folder: str | Path, *, formats: Sequence[str] = (), templates: str | Path | None = None) -> None:
        """Write the return, as `-o`, `--format` and `--templates` do."""
        files = output_files(self._result, formats, None if templates is None else Path(templates))
        write_return(self._result, Path(folder), files)


def run(
    regime: str,
    *inputs: Input,
    ruleset: str | Path | None = None,
    overrides: Mapping[str, Any] | None = None,
    mapping: str | Path | None = None,
    dates: Literal["dmy", "mdy"] | None = None,
) -> Run:
    """Calculate a return, as the command of the regime's name does.

    Each input is a path, or a dict from table names to DataFrames. Raises `Refused` where the command exits with 2.
    """
    typed = {item: str(value) for item, value in (overrides or {}).items()}
    options = ReadOptions(typed, None if mapping is None else Path(mapping), dates)
    return Run(runner.run(regime_named(regime), inputs, options, ruleset))
