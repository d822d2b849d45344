"""What is kept of each of many runs: its values, without the workings, which may be very large."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from solvcli.figures.checks import Status
from solvcli.figures.expr import Const, Figure
from solvcli.figures.result import Headline, Result
from solvcli.inputs.dataset import Dataset
from solvcli.workflow.paper import figure_data


@dataclass(frozen=True)
class Summary:
    data: Dataset
    figures: Mapping[str, Figure]
    headline: Headline
    verdict: str
    breaches: Mapping[str, str]  # by code, what was found
    warnings: Mapping[str, str]
    ruleset: str

    @classmethod
    def of(cls, result: Result) -> "Summary":
        figures = {id: Figure(id, Const(f.value), f.rule, f.label, f.unit) for id, f in result.figures.items()}
        breaches, warnings = (
            {check.code: check.message or f"Not so: {check.label}" for check in result.with_status(status)}
            for status in (Status.FAILED, Status.WARNING)
        )
        shown = result.presentation
        return cls(result.data, figures, shown.headline, shown.verdict, breaches, warnings, result.ruleset.name)

    def get(self, role: str) -> float | None:
        """The `requirement`, the `resources` or the `ratio`, where the regime has it."""
        figure = self.figures.get(getattr(self.headline, role) or "")
        return None if figure is None else figure.value

    def new_breaches(self, base: "Summary") -> Sequence[str]:
        return [code for code in self.breaches if code not in base.breaches]

    def figures_under(self, prefix: str) -> dict[str, dict[str, Any]]:
        return {f"{prefix}.{id}": figure_data(f.label, f.value, f.unit, f.rule) for id, f in self.figures.items()}

    def as_data(self) -> dict[str, Any]:
        return {
            "ruleset": self.ruleset,
            "verdict": self.verdict,
            "breaches": dict(self.breaches),
            "warnings": dict(self.warnings),
        }
