"""Which table a sheet is."""

from solvcli.inputs.context import Context
from solvcli.inputs.names import Vocabulary
from solvcli.inputs.sheet import Sheet


class Identifier:
    def __init__(self, context: Context) -> None:
        tables = context.schema.tables
        names = [("entity", "entity"), *((spec.name, spec.name) for spec in tables)]
        self._names = Vocabulary(names + [(alias, spec.name) for spec in tables for alias in spec.aliases])

    def by_name(self, title: str, file: str = "") -> str | None:
        return self._names.get(title)

    def table_of(self, sheet: Sheet) -> str | None:
        return self.by_name(sheet.title)
