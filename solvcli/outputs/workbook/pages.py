"""Sheets made of blocks: the summary, each part of the return, and the checks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from solvcli.figures.expr import Const, Expr, Figure, Modelled, Unit
from solvcli.figures.layout import Block, Cell, Chart, Grid, Listing, Note, Statements, value_of
from solvcli.figures.spelling import in_words
from solvcli.outputs.styles import Book
from solvcli.outputs.workbook.addresses import Addresses, Spot
from solvcli.outputs.workbook.cells import write_formula, write_value
from solvcli.outputs.workbook.charts import CHART_ROWS, ChartData

LINE_HEIGHT = 13.5
LONGEST_WORDS = 400


@dataclass(frozen=True)
class Placed:
    column: int
    content: Cell
    looks: tuple[str, ...] = ()
    span: int = 1
    indent: int = 0
    formula: str = ""  # written as it stands, with the content as its stored value


class Page:
    """A sheet's cells, row by row. The first page that `claims` a figure holds its formula; others refer to that."""

    def __init__(self, name: str, widths: Sequence[float], addresses: Addresses, *, claims: bool = True) -> None:
        self.name, self.widths, self.addresses, self.claims = name, list(widths), addresses, claims
        self.rows: list[list[Placed]] = []
        self.heights: dict[int, float] = {}
        self.charts: list[tuple[int, Chart]] = []

    def add(self, *cells: Placed, height: float | None = None) -> None:
        for cell in cells if self.claims else ():
            if isinstance(cell.content, Figure | Modelled):
                spot = self.addresses.homes.setdefault(cell.content, Spot(self.name, len(self.rows), cell.column))
                if isinstance(cell.content, Figure) and isinstance(cell.content.formula, Modelled):
                    self.addresses.homes.setdefault(cell.content.formula, spot)
        if height:
            self.heights[len(self.rows)] = height
        self.rows.append(list(cells))

    def across(self, text: str, *looks: str, height: float | None = None) -> None:
        self.add(Placed(0, text, ("wrap", *looks), len(self.widths)), height=height)

    def add_block(self, block: Block, *, brief: bool = False) -> None:
        """A `brief` listing leaves out the formulas in words."""
        if isinstance(block, Note):
            self.across(block.text, "quiet")
        elif isinstance(block, Chart):
            self.charts.append((len(self.rows), block))
            self.rows += [[] for _ in range(CHART_ROWS)]
        elif isinstance(block, Listing):
            self._add_listing(block, brief)
        elif isinstance(block, Statements):
            self._add_statements(block)
        else:
            self._add_grid(block)
        self.add(height=9)

    def _add_listing(self, listing: Listing, brief: bool) -> None:
        last = len(self.widths)
        lead = last - 2 if brief else 1
        rule_span = 1 if brief else 2
        words = [] if brief else [Placed(4, "Formula", ("header",), last - 4)]
        self.add(
            Placed(0, listing.title, ("header",), lead),
            Placed(lead, "Value", ("header", "right")),
            Placed(lead + 1, "Rule", ("header", "spaced"), rule_span),
            *words,
        )
        for line in listing.lines:
            figure, looks = line.figure, ("ruled", "total" if line.total else "")
            mark = " (supplied)" if figure.supplied is not None else ""
            how = f"Supplied: {figure.supplied}" if mark else in_words(figure.formula)
            how = how if len(how) <= LONGEST_WORDS else how[:LONGEST_WORDS] + " ..."
            aside = (*looks, "quiet", "wrap")
            self.add(
                Placed(0, f"{line.code}  {figure.label}{mark}".strip(), (*looks, "wrap"), lead, line.level),
                Placed(lead, figure, (*looks, figure.unit.value)),
                Placed(lead + 1, figure.rule, (*aside, "spaced"), rule_span),
                *([] if brief else [Placed(4, how, aside, last - 4)]),
            )

    def _add_statements(self, block: Statements) -> None:
        span = 2 if len(self.widths) > 6 else 1
        rule = len(self.widths) - span
        has_rules = any(said.rule for said in block.statements)
        self.add(Placed(0, block.title, ("header",), rule), Placed(rule, "Rule" * has_rules, ("header",), span))
        for said in block.statements:
            self.add(
                Placed(0, said.subject, ("ruled", "wrap")),
                Placed(1, said.text, ("ruled", "wrap"), rule - 1),
                Placed(rule, said.rule, ("ruled", "quiet", "wrap"), span),
            )

    def _add_grid(self, grid: Grid) -> None:
        self.widths += [self.widths[-1]] * (len(grid.header) - len(self.widths))
        columns = range(len(grid.header))
        is_text = [all(isinstance(value_of(row[c]), str | None) for row in grid.rows) for c in columns]
        wordy = [c for c in columns[1:] if is_text[c] and any(len(str(value_of(row[c]))) > 16 for row in grid.rows)]
        spare = len(self.widths) - len(grid.header)
        spans = [1 + (max(spare, 0) // len(wordy) if c in wordy else 0) for c in columns]
        starts = [sum(spans[:c]) for c in columns]
        sides = [("spaced" if c else "left") if is_text[c] else "right" for c in columns]
        if grid.title:
            self.add(Placed(0, grid.title, ("heading",)), height=18)
        self.add(*(Placed(starts[c], grid.header[c], ("header", sides[c]), spans[c]) for c in columns))
        for number, row in enumerate(grid.rows, start=1):
            looks = ("ruled", "total" if grid.total and number == len(grid.rows) else "")
            units = [grid.unit(c, row[c]) for c in columns]
            ends = [("wrap" if units[c] is Unit.TEXT else units[c].value, sides[c]) for c in columns]
            self.add(*(Placed(starts[c], row[c], (*looks, *ends[c]), spans[c]) for c in columns))

    def write(self, book: Book, sheet: Any, charts: ChartData) -> None:
        sheet.hide_gridlines(2)
        for column, width in enumerate(self.widths):
            sheet.set_column(column, column, width)
        for row, cells in enumerate(self.rows):
            sheet.set_row(row, self.heights.get(row) or min(409, 1.5 + LINE_HEIGHT * self._lines(cells)))
            for cell in cells:
                self._write_cell(book, sheet, row, cell)
        for row, chart in self.charts:
            sheet.insert_chart(row, 0, charts.drawn(book, chart, min(760, int(sum(self.widths) * 7))))

    def _lines(self, cells: list[Placed]) -> int:
        """Excel does not fit the height of merged cells, so estimate it."""
        lines = 1
        for cell in cells:
            if isinstance(text := value_of(cell.content), str) and {"wrap", "header"} & set(cell.looks):
                room = sum(self.widths[cell.column : cell.column + cell.span]) - 1 - cell.indent
                room *= 1.35 if "quiet" in cell.looks else 1.2
                lines = max(lines, sum(math.ceil(len(line) / room) or 1 for line in text.split("\n")))
        return lines

    def _write_cell(self, book: Book, sheet: Any, row: int, cell: Placed) -> None:
        content, looks = cell.content, cell.looks
        here = Spot(self.name, row, cell.column)
        if isinstance(content, Figure) and self.addresses.homes[content] == here:
            looks += ("modelled",) * (content.supplied is not None)
            content = content.formula
        is_value = isinstance(content, Modelled) and self.addresses.homes[content] == here
        format = book.format(*looks, "modelled" * is_value, indent=cell.indent)
        if cell.span > 1:
            sheet.merge_range(row, cell.column, row, cell.column + cell.span - 1, "", format)
        if cell.formula or (isinstance(content, Expr) and not is_value and not _is_words(content)):
            formula = cell.formula or self.addresses.formula(content, self.name)  # type: ignore[arg-type]
            write_formula(sheet, row, cell.column, formula, value_of(content), format)
        else:
            write_value(sheet, row, cell.column, value_of(content), format)


def _is_words(expr: Expr) -> bool:
    return isinstance(expr, Const) and isinstance(expr.value, str)
