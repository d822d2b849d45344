"""The allocation as a part of the return."""

from collections.abc import Sequence

from solvcli.figures.allocation.shares import LISTED, Allocation, Share
from solvcli.figures.expr import Unit
from solvcli.figures.layout import Block, Cell, Chart, Grid, Note, Part

ABOUT = (
    "Each share is an amount times the rate at which the requirement moves with it (Euler), so the shares add up to "
    "the requirement. A negative share lowers it. These are values at the time of the run: they do not follow an edit "
    "to the workbook."
)


def allocation_parts(allocation: Allocation) -> list[Part]:
    total, holdings = allocation.requirement.value, allocation.holdings
    blocks: list[Block] = [Note(ABOUT), _risks(allocation)]
    if allocation.lines.count:
        blocks.append(_grid("By line of business", "Line", allocation.lines.listed("lines", None), total))
    if allocation.counterparties.count:
        title = "By counterparty" + ": the ten that cost most" * (allocation.counterparties.count > LISTED)
        blocks.append(_grid(title, "Counterparty", allocation.counterparties.listed("counterparties"), total))
    if holdings.count:
        title = "By holding" + ": the ten that cost most" * (holdings.count > LISTED)
        blocks.append(_grid(title, "Holding", holdings.listed("holdings"), total))
    if len(dearest := [share for share in holdings.members[:LISTED] if share.amount > 0]) > 1:
        amounts = {"Capital": [share.amount for share in dearest]}
        blocks.append(Chart("The holdings that cost most", "bars", [share.name for share in dearest], amounts))
    parts = [Part("Capital allocation", blocks)]
    if holdings.count > LISTED:
        grid = _grid("", "Holding", holdings.listed("holdings", None), total)
        parts.append(Part("Allocation by holding", [Note(ABOUT), grid], in_report=False))
    return parts


def _risks(allocation: Allocation) -> Grid:
    total = allocation.requirement.value
    rows: list[Sequence[Cell]] = []
    for risk in allocation.risks:
        rows.append((risk.name, risk.alone, None, risk.amount, risk.amount / total))
        rows += [(f"– {part.name}", part.alone, part.amount, None, None) for part in risk.parts]
    rows.append((allocation.requirement.label, None, None, total, 1.0))
    header = ("Risk", "On its own", "Within the risk", "Allocated", "Share")
    shown = [column for column in range(len(header)) if any(row[column] is not None for row in rows)]
    rows = [[row[column] for column in shown] for row in rows]
    return Grid("By risk", [header[column] for column in shown], rows, {len(shown) - 1: Unit.RATIO}, total=True)


def _grid(title: str, noun: str, shares: Sequence[Share], total: float) -> Grid:
    rows: list[Sequence[Cell]] = [(s.name, s.amount, s.amount / total, s.id, s.place) for s in shares]
    rows.append(("Total", total, 1.0, "", ""))
    width = 5 if any(share.place for share in shares) else 3
    header = (noun, "Allocated", "Share", "Id", "Input row")
    return Grid(title, header[:width], [row[:width] for row in rows], {2: Unit.RATIO}, total=True)
