"""What every stage of one reading shares."""

from dataclasses import dataclass, field

from solvcli.inputs.dataset import Decision, Entity, Unrecognised
from solvcli.inputs.mapping import UserMap
from solvcli.inputs.options import ReadOptions
from solvcli.inputs.schema import Schema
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

    def wants(self, table: str) -> bool:
        return any(spec.name == table for spec in self.schema.tables)

    def decide(self, topic: str, message: str, place: Place = NOWHERE, *, warning: bool = False) -> None:
        decision = Decision(topic, message, place, warning)
        if decision not in self.decisions:
            self.decisions.append(decision)

    @property
    def reporting_currency(self) -> str:
        return str(self.entity.values.get("reporting_currency", ""))
