"""What every stage of one reading shares."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from solvcli.inputs.dataset import Decision, Entity, Unrecognised
from solvcli.inputs.mapping import UserMap
from solvcli.inputs.options import ReadOptions
from solvcli.inputs.schema import Schema
from solvcli.inputs.sheet import RawTable
from solvcli.problems import NOWHERE, Place, Problems


@dataclass
class Context:
    schema: Schema
    options: ReadOptions
    problems: Problems
    map: UserMap
    entity: Entity  # empty until the entity table has been read, which is before any other
    decisions: list[Decision] = field(default_factory=list)
    unrecognised: list[Unrecognised] = field(default_factory=list)
    raws: dict[str, list[RawTable]] = field(default_factory=dict)  # by table, those cut so far

    def wants(self, table: str) -> bool:
        return any(spec.name == table for spec in self.schema.tables)

    def decide(self, topic: str, message: str, place: Place = NOWHERE, *, warning: bool = False) -> None:
        decision = Decision(topic, message, place, warning)
        if decision not in self.decisions:
            self.decisions.append(decision)

    def note_columns(self, table: str, headers: Iterable[str]) -> None:
        self.unrecognised += [Unrecognised("column", header, table) for header in headers if header]

    @property
    def reporting_currency(self) -> str:
        return str(self.entity.values.get("reporting_currency", ""))
