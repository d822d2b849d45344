"""Reasons to refuse input, each with its place and what to do about it."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches


@dataclass(frozen=True)
class Place:
    """Where something stands in the user's files. Rows count from 1 and columns are letters, as in Excel."""

    file: str = ""
    sheet: str = ""
    row: int | None = None
    column: str = ""

    def __str__(self) -> str:
        parts = [self.file, f"sheet {self.sheet}" if self.sheet else ""]
        if self.row is not None:
            parts.append(f"cell {self.column}{self.row}" if self.column else f"row {self.row}")
        elif self.column:
            parts.append(f"column {self.column}")
        return ", ".join(part for part in parts if part)


NOWHERE = Place()


@dataclass(frozen=True)
class Problem:
    """One fault. `more` counts further rows with the same fault, and `also` gives the first of their places."""

    code: str
    message: str
    place: Place = NOWHERE
    more: int = 0
    also: tuple[Place, ...] = ()

    def __str__(self) -> str:
        text = f"error {self.code}  {self.place}".rstrip() + f"\n  {self.message}"
        if self.more:
            rows = ", ".join(f"{place.column}{place.row}" for place in self.also)
            ellipsis = ", ..." if self.more > len(self.also) else ""
            text += f"\n  The same in {self.more:,} more" + (f": {rows}{ellipsis}" if rows else ".")
        return text


class Refused(Exception):
    """The input cannot give a trustworthy result. `problems` lists every reason."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in self.problems)


class Problems:
    """Collects faults so that one run reports them all. A cell is reported once, for its first fault."""

    def __init__(self) -> None:
        self.found: list[Problem] = []
        self._cells: set[Place] = set()

    def __bool__(self) -> bool:
        return bool(self.found)

    def add(
        self, code: str, message: str, place: Place = NOWHERE, *, more: int = 0, also: Iterable[Place] = ()
    ) -> None:
        problem = Problem(code, message, place, more, tuple(also))
        if place in self._cells or (not place.column and problem in self.found):
            return
        if place.row is not None and place.column:
            self._cells.update((place, *problem.also))
        self.found.append(problem)

    def extend(self, other: "Problems") -> None:
        self.found += other.found
        self._cells |= other._cells

    def refuse_if_any(self) -> None:
        if self.found:
            raise Refused(*self.found)


def refusal(code: str, message: str, place: Place = NOWHERE) -> Refused:
    return Refused(Problem(code, message, place))


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence, with a leading space, that suggests the nearest known word; or nothing."""
    by_lower = {name.lower(): name for name in known}
    nearest = get_close_matches(word.lower(), by_lower, n=1, cutoff=0.6)
    return f' Did you mean "{by_lower[nearest[0]]}"?' if nearest else ""
