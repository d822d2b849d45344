"""A finished calculation, of which every output is a view."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from solvcli.figures.allocation.shares import Allocation
from solvcli.figures.checks import Check, Status
from solvcli.figures.expr import Figure
from solvcli.figures.factors import Factors
from solvcli.figures.layout import Block, Part
from solvcli.inputs.dataset import Dataset
from solvcli.rules.ruleset import Ruleset


@dataclass(frozen=True)
class Headline:
    """The ids of the figures that the year-end workflow follows, where the regime has them."""

    requirement: str | None = None
    resources: str | None = None
    ratio: str | None = None


@dataclass(frozen=True)
class Presentation:
    """What a regime hands back, beside the figures and checks that it wrote into the Calculation."""

    title: str
    verdict: str  # one sentence
    key_figures: Sequence[Figure]  # two to six, shown large
    summary: Sequence[Block]  # one screen, and the workbook's first page
    parts: Sequence[Part]
    headline: Headline = Headline()
    template: str = "report.html"
    context: Mapping[str, Any] = field(default_factory=dict)  # for that template
    details: Mapping[str, Any] = field(default_factory=dict)  # plain data for result.json


@dataclass(frozen=True)
class Result:
    regime: str
    data: Dataset
    ruleset: Ruleset
    figures: Mapping[str, Figure]
    checks: Sequence[Check]
    readings: Mapping[str, str]
    defaults: Sequence[str]
    factors: Sequence[Factors]  # every parameter that was used
    presentation: Presentation
    allocation: Allocation | None = None  # of the headline requirement, where there is one

    def with_status(self, status: Status) -> list[Check]:
        return [check for check in self.checks if check.status is status]

    @property
    def breached(self) -> bool:
        return bool(self.with_status(Status.FAILED))

    @property
    def supplied(self) -> list[Figure]:
        return [figure for figure in self.figures.values() if figure.supplied is not None]
