"""Decides the sheets of a return, and the place of everything on them."""

import re
from collections import defaultdict

from solvcli.figures.checks import FOLLOWS_EDITS
from solvcli.figures.columns import InputColumn, Step
from solvcli.figures.expr import Expr, Figure, InputCell, Modelled, Unit, walk
from solvcli.figures.factors import Factors, Parameter
from solvcli.figures.layout import Grid, Line, Listing, Part, formulas_in
from solvcli.figures.result import Result
from solvcli.figures.rows import Rows
from solvcli.outputs.workbook.addresses import Addresses
from solvcli.outputs.workbook.charts import ChartData
from solvcli.outputs.workbook.data_sheets import FactorsSheet, InputSheets
from solvcli.outputs.workbook.front import basis_page, checks_page, summary_page, titled_page
from solvcli.outputs.workbook.pages import Page
from solvcli.outputs.workbook.workings import Workings
from solvcli.problems import refusal

MOST_ROWS = 1_048_576
LONGEST_NAME = 31
PART_WIDTHS = [46.0, *[15.0] * 8]
RESERVED = ("Summary", "Checks", "Basis", FactorsSheet.name, ChartData.name, "entity", "History")


class Plan:
    def __init__(self, result: Result) -> None:
        self.result, self.addresses = result, Addresses()
        self._names = {name.lower() for name in (*RESERVED, *(table.name for table in result.data.schema.tables))}
        watches = [check.test for check in result.checks if check.code == FOLLOWS_EDITS and check.test is not None]
        used = self._everything_used(watches)
        followed = used[: used.index(watches[0])] if watches else used

        self.pages = list(map(self._page, result.presentation.parts))
        self.pages += map(self._page, self._unplaced(used))
        self.pages += [checks_page(result, self.addresses), basis_page(result, self.addresses)]
        self.pages.insert(0, summary_page(result, self.addresses))  # last, since it refers to the others
        self.charts = ChartData([chart for page in self.pages for _, chart in page.charts])
        self.workings = self._workings(used)

        tables = (expr.table if isinstance(expr, Parameter) else expr for expr in used)
        live_factors = dict.fromkeys(table for table in tables if isinstance(table, Factors))
        listed = list(dict.fromkeys((*result.factors, *live_factors)))
        self.factors = FactorsSheet(listed, set(live_factors), self.addresses)

        live = {(expr.table.name, expr.label) for expr in followed if isinstance(expr, InputColumn)}
        cells = (expr for expr in used if isinstance(expr, InputCell))
        live |= {(cell.table, cell.row if isinstance(cell.row, str) else cell.column) for cell in cells}
        needed = {table for table, _ in live}
        given = [result.data[spec.name] for spec in result.data.schema.tables if result.data.has(spec.name)]
        copied = [table for table in given if table.name in needed or (table.spec.copied and len(table) < MOST_ROWS)]
        self.inputs = InputSheets(result.data.entity, copied, live, self.addresses)
        self._refuse_if_too_long()

    @property
    def cell_count(self) -> int:
        workings = sum(rows.size * len(steps) for sheet in self.workings for _, rows, steps in sheet.blocks)
        return workings + sum(table.frame.size for table in self.inputs.tables)

    def _everything_used(self, watches: list[Expr]) -> list[Expr]:
        """What only the watches for edits use comes last."""
        result, shown = self.result, self.result.presentation
        blocks = (*shown.summary, *(block for part in shown.parts for block in part.blocks))
        roots: list[Expr] = [*result.figures.values(), *(formula for block in blocks for formula in formulas_in(block))]
        roots += (check.test for check in result.checks if check.test is not None and check.test not in watches)
        blocks_of_rows = dict.fromkeys(expr.rows for expr in walk([*roots, *watches]) if isinstance(expr, Step))
        return list(walk([*roots, *(caption for rows in blocks_of_rows for caption in rows.captions), *watches]))

    def _page(self, part: Part) -> Page:
        page = titled_page(self._sheet_name(part.title), part.title, PART_WIDTHS, self.result, self.addresses)
        for block in part.blocks:
            page.add_block(block)
        return page

    def _unplaced(self, used: list[Expr]) -> list[Part]:
        """Pages for the figures and modelled values that no part shows."""
        homes = self.addresses.homes
        in_order = dict.fromkeys((*self.result.figures.values(), *used))
        figures = [expr for expr in in_order if isinstance(expr, Figure) and expr not in homes]
        inside = {figure.formula for figure in figures} | {expr.formula for expr in used if isinstance(expr, Step)}
        values = [expr for expr in used if isinstance(expr, Modelled) and expr not in homes and expr not in inside]
        parts = [Part("Other figures", [Listing("Figure", [Line(figure) for figure in figures])])] * bool(figures)
        grids = [
            Grid("", ("Result", "Value", "From"), rows, {1: unit})
            for unit in Unit
            if (rows := [(value.label, value, value.origin) for value in values if value.unit is unit])
        ]
        return parts + [Part("Model results", grids)] * bool(values)

    def _workings(self, used: list[Expr]) -> list[Workings]:
        steps = {expr for expr in used if isinstance(expr, Step)}
        by_sheet: dict[str, list[tuple[Rows, list[Step]]]] = defaultdict(list)
        for rows in dict.fromkeys(expr.rows for expr in used if isinstance(expr, Step)):
            others = [step for step in rows.steps if step in steps and step not in rows.captions]
            by_sheet[rows.sheet].append((rows, [*rows.captions, *others]))
        return [Workings(self._sheet_name(title), blocks, self.addresses) for title, blocks in by_sheet.items()]

    def _sheet_name(self, title: str) -> str:
        """A name that Excel accepts, and that no other sheet or input table has."""
        stem = " ".join(re.sub(r"[\[\]:*?/\\'\"\x00-\x1f]", " ", title).split()) or "Sheet"
        stem = stem.encode("utf-16-le")[: 2 * LONGEST_NAME].decode("utf-16-le", "ignore").strip()
        name, count = stem, 1
        while name.lower() in self._names:
            count += 1
            name = f"{stem[: LONGEST_NAME - 6]} ({count})"
        self._names.add(name.lower())
        return name

    def _refuse_if_too_long(self) -> None:
        heights = {sheet.name: sheet.height for sheet in self.workings}
        heights |= {table.name: len(table) + 1 for table in self.inputs.tables}
        heights |= {page.name: len(page.rows) for page in self.pages}
        for name, height in heights.items():
            if height > MOST_ROWS:
                message = f"The sheet {name} would need {height:,} rows, and Excel has {MOST_ROWS:,}. "
                raise refusal("E243", message + "Group alike rows, or use --json without -o.")
