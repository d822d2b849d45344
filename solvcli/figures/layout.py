"""How a regime wants its figures shown. The terminal, the workbook and the documents all draw these blocks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from solvcli.figures.expr import Expr, Figure, Unit

Cell = Expr | str | float | None


@dataclass(frozen=True)
class Line:
    figure: Figure
    level: int = 0  # indentation
    total: bool = False
    code: str = ""  # a row code of a published template


@dataclass(frozen=True)
class Listing:
    """Figures one under another, each with its paragraph and its formula."""

    title: str
    lines: Sequence[Line]


@dataclass(frozen=True)
class Grid:
    """A table. A formula in a cell is live in the workbook. `units` are by column, and a figure keeps its own."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    units: Mapping[int, Unit] = field(default_factory=dict)
    total: bool = False  # the last row is a total

    def unit(self, column: int, cell: Cell) -> Unit:
        if isinstance(cell.value if isinstance(cell, Expr) else cell, str):
            return Unit.TEXT
        return cell.unit if isinstance(cell, Figure) else self.units.get(column, Unit.AMOUNT)


@dataclass(frozen=True)
class Statement:
    subject: str
    text: Expr | str  # a formula that gives words stays live in the workbook
    rule: str = ""


@dataclass(frozen=True)
class Statements:
    title: str
    statements: Sequence[Statement]


@dataclass(frozen=True)
class Note:
    text: str


@dataclass(frozen=True)
class Chart:
    """A waterfall has one series of signed steps, and `totals` are the positions of bars that stand on the axis."""

    title: str
    kind: Literal["waterfall", "bars", "columns", "lines"]
    labels: Sequence[str]
    series: Mapping[str, Sequence[Expr | float]]
    unit: Unit = Unit.AMOUNT
    totals: Sequence[int] = ()
    marks: Mapping[str, float] = field(default_factory=dict)  # thresholds, drawn as lines in documents


Block = Listing | Grid | Statements | Note | Chart


@dataclass(frozen=True)
class Part:
    """A sheet of the workbook, and a section of the report."""

    title: str
    blocks: Sequence[Block]
    in_report: bool = True


def value_of(cell: Cell) -> str | float | None:
    return cell.value if isinstance(cell, Expr) else cell


def formulas_in(block: Block) -> list[Expr]:
    cells: list[Cell] = []
    if isinstance(block, Listing):
        cells = [line.figure for line in block.lines]
    elif isinstance(block, Grid):
        cells = [cell for row in block.rows for cell in row]
    elif isinstance(block, Statements):
        cells = [statement.text for statement in block.statements]
    elif isinstance(block, Chart):
        cells = [point for series in block.series.values() for point in series]
    return [cell for cell in cells if isinstance(cell, Expr)]
