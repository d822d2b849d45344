"""The rows of listings, grids and statements as HTML. Jinja is several times slower at this, cell by cell."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from markupsafe import Markup, escape

from solvcli.figures.expr import Unit
from solvcli.figures.layout import Cell, Grid, Listing, Statements, value_of
from solvcli.outputs.documents.wording import show, supplied

PAGE_CHARACTERS = 132  # of the smallest table type, across a page
PADDING = 2  # characters between columns
WRAPPED_TEXT = 22  # the least width of a column of long text
DEEPEST = 4
HASH = re.compile(r"[0-9a-f]{64}")


@dataclass(frozen=True)
class Panel:
    """As many columns of a table as fit across a page."""

    head: Markup
    body: Markup
    dense: bool = False


@dataclass(frozen=True)
class _Shown:
    text: str
    look: str = ""
    supplied: bool = False


def panels(block: Listing | Grid | Statements) -> list[Panel]:
    if isinstance(block, Grid):
        return _grid_panels(block)
    if isinstance(block, Statements):
        said = [[_Shown(s.subject), _Shown(show(s.text)), _Shown(s.rule, "rule")] for s in block.statements]
        return [_panel([_Shown("Subject"), _Shown("Statement"), _Shown("Rule")], said, ())]
    first = 0 if any(line.code for line in block.lines) else 1
    rows = [
        [
            _Shown(line.code, "note"),
            _Shown(line.figure.label, f"level{min(line.level, DEEPEST):d}" * bool(line.level), supplied(line.figure)),
            _Shown(show(line.figure), "num"),
            _Shown(line.figure.rule, "rule"),
        ][first:]
        for line in block.lines
    ]
    header = [_Shown("Row"), _Shown("Figure"), _Shown("Value", "num"), _Shown("Rule")][first:]
    return [_panel(header, rows, [n for n, line in enumerate(block.lines) if line.total])]


def _grid_panels(grid: Grid) -> list[Panel]:
    """A grid that is too wide for a page is cut into several, each of which repeats the first column."""
    count = max(len(row) for row in (grid.header, *grid.rows))
    rows = [[_cell(grid, n, row[n] if n < len(row) else None) for n in range(count)] for row in grid.rows]
    titles = [*map(str, grid.header), *[""] * (count - len(grid.header))]
    header = [_Shown(title, "num" * any(row[n].look == "num" for row in rows)) for n, title in enumerate(titles)]
    widths = [_least_width(header[n], (row[n] for row in rows)) for n in range(count)]
    groups: list[list[int]] = [[0] if count else []]
    for column in range(1, count):
        if len(groups[-1]) > 1 and sum(widths[n] for n in (*groups[-1], column)) > PAGE_CHARACTERS:
            groups.append([0])
        groups[-1].append(column)
    dense, totals = sum(widths) > 0.75 * PAGE_CHARACTERS, [len(rows) - 1] * grid.total
    return [
        _panel([header[n] for n in group], [[row[n] for n in group] for row in rows], totals, dense) for group in groups
    ]


def _cell(grid: Grid, column: int, cell: Cell) -> _Shown:
    unit = grid.unit(column, cell)
    return _Shown(show(value_of(cell), unit), "num" * (cell is not None and unit is not Unit.TEXT), supplied(cell))


def _least_width(title: _Shown, cells: Iterable[_Shown]) -> int:
    longest_word = max(map(len, title.text.split()), default=0)
    widths = (len(cell.text) if cell.look == "num" else min(len(cell.text), WRAPPED_TEXT) for cell in cells)
    return max(min(longest_word, WRAPPED_TEXT), max(widths, default=0)) + PADDING


def _panel(
    header: Sequence[_Shown], rows: Sequence[Sequence[_Shown]], totals: Sequence[int], dense: bool = False
) -> Panel:
    head = f"<thead>{_row('th', header, False)}</thead>" if any(cell.text for cell in header) else ""
    return Panel(Markup(head), Markup("\n".join(_row("td", row, n in totals) for n, row in enumerate(rows))), dense)


def _row(tag: str, cells: Sequence[_Shown], total: bool) -> str:
    html = ['<tr class="total">' if total else "<tr>"]
    for cell in cells:
        text = (
            f"<code>{cell.text}</code>" if HASH.fullmatch(cell.text) else str(escape(cell.text)).replace("\n", "<br>")
        )
        mark = ' <span class="supplied">supplied</span>' if cell.supplied else ""
        html.append(f'<{tag} class="{cell.look}">{text}{mark}</{tag}>' if cell.look else f"<{tag}>{text}{mark}</{tag}>")
    return "".join(html) + "</tr>"
