"""Related contracts, which are tested together (section 2.3.1)."""

from dataclasses import dataclass, field

from solvcli.inputs.table import Table
from solvcli.problems import Problems


@dataclass(frozen=True)
class Family:
    """A contract and those that alter its commercial effect, as rows of `treaties`."""

    main: int
    related: list[int] = field(default_factory=list)

    @property
    def rows(self) -> list[int]:
        return [self.main, *self.related]


def families(treaties: Table, problems: Problems) -> list[Family]:
    """A retrocession to a third party is related only where it is circular."""
    row_of = {name: row for row, name in enumerate(treaties["treaty"]) if name}
    stands_alone = treaties["retrocession"] & ~treaties["circular"]
    parent = {
        row: row_of[name] for row, name in enumerate(treaties["related_to"]) if name in row_of and not stands_alone[row]
    }
    treaties.require(problems, "related_to", "to test a circular retrocession with its contract", treaties["circular"])
    found = {row: Family(row) for row in range(len(treaties)) if row not in parent}
    for row in parent:
        seen, main = set(), row
        while main in parent and main not in seen:
            seen.add(main)
            main = parent[main]
        if main in found:
            found[main].related.append(row)
        else:
            message = "These contracts name one another in a circle. Leave related_to empty for the main contract."
            problems.add("E509", message, treaties.place(row, "related_to"))
    return list(found.values())
