"""Pairs each of our values with its cell, in that cell's units."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

from openpyxl.utils import get_column_letter

from solvcli.figures.expr import Unit
from solvcli.figures.result import Result
from solvcli.outputs.into.areas import LAST_ROW, Area, Spot, address
from solvcli.outputs.into.book import Book, NoSuchCell
from solvcli.outputs.into.mapping import SCALES, BadLink, CellMap, Link, Measure
from solvcli.outputs.into.sheet import Sheet
from solvcli.outputs.into.sources import Sources, Value, Values
from solvcli.problems import Place, Problems

# Before scaling: half a unit of currency, half a basis point, and half of the last digit that we print.
USUAL_TOLERANCE = {Unit.AMOUNT: 0.5, Unit.RATIO: 0.00005, Unit.NUMBER: 0.0000005, Unit.TEXT: 0.0}


@dataclass(frozen=True)
class Placed:
    link: Link
    sheet: Sheet
    spot: Spot
    value: Value  # scaled and signed, but not rounded
    decimals: int | None = None
    tolerance: float = 0.0

    @property
    def cell(self) -> str:
        return f"{self.sheet.name}!{address(self.spot)}"

    def place(self, book: Book) -> Place:
        return Place(book.name, self.sheet.name, self.spot[0], get_column_letter(self.spot[1]))

    @property
    def rounded(self) -> Value:
        """Halves go away from nil, as in Excel."""
        if not isinstance(self.value, float) or self.decimals is None:
            return self.value
        exact = Decimal(f"{self.value:.15g}")
        return float(exact.quantize(Decimal(10) ** -self.decimals, ROUND_HALF_UP, Context(prec=400))) + 0.0


def place_all(result: Result, book: Book, cells: CellMap, problems: Problems) -> tuple[list[Placed], list[str]]:
    """Every mapped cell, and warnings."""
    sources, placed, warnings, open_ends = Sources(result), list[Placed](), [], []
    for link in cells.links:
        try:
            sheet, area = book.find(link.target, cells.sheet)
        except NoSuchCell as fault:
            problems.add("E412", str(fault), cells.place(link.target))
            sheet = None
        try:
            values = sources.values(link)
            if sheet is not None:
                spots = _spots(link, sheet, area, len(values))
                placed += _paired(link, sheet, spots, values, cells.amounts)
                if spots and any(table.holds(spots[0]) and not table.holds(spots[-1]) for table in sheet.tables):
                    warnings.append(f"{link.target} runs past the end of its Excel table, whose totals may miss rows.")
                if link.table and area.size == 1:
                    open_ends.append((link, sheet, (area.top + len(values), area.left)))
        except BadLink as fault:
            problems.add("E413", str(fault), cells.place(link.target))
    mapped = {(one.sheet, one.spot) for one in placed}
    for link, sheet, below in open_ends:
        if sheet.value(below) is not None and not sheet.has_formula(below) and (sheet, below) not in mapped:
            warnings.append(
                f"{sheet.name}!{address(below)}, just below the last row of {link.source}, is not empty. "
                "If older rows are left there, map the whole range, so that they are cleared or compared."
            )
    if sources.absent:
        warnings.append(f"Not in this run, and taken as nil or empty: {', '.join(dict.fromkeys(sources.absent))}.")
    if supplied := [one.id for one in result.supplied if any(one.id in link.figures for link in cells.links)]:
        warnings.append(f"Supplied, and not computed by this tool: {', '.join(supplied)}.")
    return placed, warnings


def _spots(link: Link, sheet: Sheet, area: Area, count: int) -> list[Spot]:
    if not link.table:
        if area.size > 1 and area not in sheet.merged:
            raise BadLink(f"One value cannot go into the {area.size:,} cells of {sheet.name}!{area}. Give one cell.")
        return [area.first]
    if area.size == 1:
        if area.top + count - 1 > LAST_ROW:
            raise BadLink(f"{count:,} rows from {sheet.name}!{area} would run past the end of the sheet.")
        return [(area.top + n, area.left) for n in range(count)]
    is_merged_across = Area(area.top, area.left, area.top, area.right) in sheet.merged
    area = Area(area.top, area.left, area.bottom, area.left) if is_merged_across else area
    if area.top != area.bottom and area.left != area.right:
        raise BadLink(f"A column needs a range one cell wide or one cell high, and {sheet.name}!{area} is neither.")
    if count > area.size:
        raise BadLink(f"{link.source} has {count:,} rows, and {sheet.name}!{area} holds {area.size:,}. Enlarge it.")
    return list(area.spots())


def _paired(link: Link, sheet: Sheet, spots: Sequence[Spot], values: Values, amounts: Measure) -> Iterator[Placed]:
    """Cells of a range that the values do not reach are to be empty."""
    has_measure, given = link.negate or link.measure != Measure(), [value for value, _ in values if value is not None]
    if has_measure and given and not any(isinstance(value, float) for value in given):
        raise BadLink(f"{link.source} is not a number, so `scale`, `round`, `tolerance` and `negate` do not apply.")
    for n, spot in enumerate(spots):
        value, unit = values[n] if n < len(values) else (None, Unit.TEXT)
        if not isinstance(value, float):
            yield Placed(link, sheet, spot, value)
            continue
        own = link.measure
        usual = amounts if unit is Unit.AMOUNT and own.scale in (None, amounts.scale) else Measure()
        name = own.scale or usual.scale or "units"
        if (unit, name) in ((Unit.AMOUNT, "percent"), (Unit.RATIO, "thousands"), (Unit.RATIO, "millions")):
            raise BadLink(f"{link.source} is of the kind {unit.value}, so its scale cannot be {name}.")
        decimals = usual.decimals if own.decimals is None else own.decimals
        tolerance = usual.tolerance if own.tolerance is None else own.tolerance
        if tolerance is None:
            tolerance = USUAL_TOLERANCE[unit] / SCALES[name] if decimals is None else 0.5 * 10.0**-decimals
        yield Placed(link, sheet, spot, (-value if link.negate else value) / SCALES[name] + 0.0, decimals, tolerance)
