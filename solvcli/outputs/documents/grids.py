"""HTML tables as tables for a printed page, with column widths and a type size that fit."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from solvcli.outputs.documents.inline import classes, is_hidden, runs_of, tidied
from solvcli.outputs.documents.tree import TEXT_WIDTH, WHITE, Run, Table, TableCell
from solvcli.outputs.styles import GREY, NAVY, PALE

SIZE, DENSE_SIZE, SMALLEST = 9.0, 8.0, 4.0
EM = 0.52  # of a figure or a mean letter, in the wider of the two formats' fonts
LONGEST_WORD = 22  # longer ones are broken
LONGEST_LINE = 70
PADDING = 8  # points, both sides together


def table_of(element: Any) -> Table | None:
    rows: list[list[TableCell]] = []
    taken: set[tuple[int, int]] = set()
    header_rows = 0
    listed = [row for row in element.xpath("./tr|./thead/tr|./tbody/tr|./tfoot/tr") if not is_hidden(row)]
    for number, row in enumerate(listed):
        cells = row.xpath("./th|./td")
        is_header = number == header_rows and bool(cells) and all(cell.tag == "th" for cell in cells)
        header_rows += is_header
        rows.append([])
        column = 0
        for cell in cells:
            while (number, column) in taken:
                column += 1
            made = _cell(cell, column, is_header, "total" in classes(row))
            made.rows = min(made.rows, len(listed) - number)
            taken |= {(number + down, column + across) for down in range(made.rows) for across in range(made.columns)}
            rows[-1].append(made)
    if not taken:
        return None
    count = max(column for _, column in taken) + 1
    for number, row in enumerate(rows):
        row += [TableCell([], column) for column in range(count) if (number, column) not in taken]
    if classes(element) & {"listing", "statements"}:
        for row in rows:
            for cell in row[-1:]:
                cell.level = 1  # sets the rule apart from the value
    if "sign-off" in classes(element):
        return Table(rows, header_rows, [TEXT_WIDTH / count] * count, SIZE, "sign-off")
    widths, size = _fitted(rows, header_rows, count, DENSE_SIZE if "dense" in classes(element) else SIZE)
    if classes(element) & {"listing", "statements"} and count > 2 and widths[-1] > TEXT_WIDTH / 4:
        widths[-3 + ("statements" in classes(element) or count > 3)] += widths[-1] - TEXT_WIDTH / 4
        widths[-1] = TEXT_WIDTH / 4
    return Table(rows, header_rows, widths, size)


def cards_of(element: Any) -> Table | None:
    """Key figures, up to four across, each as a row of labels over a row of values."""
    cards = [card for card in element if len(card)]
    if not cards:
        return None
    across = len(cards) if len(cards) <= 4 else 3
    rows = []
    for first in range(0, len(cards), across):
        for index, look in ((0, Run(colour=GREY)), (-1, Run(bold=True, colour=NAVY, scale=1.6))):
            runs = [tidied(runs_of(card[index], look)) for card in cards[first : first + across]]
            rows.append(
                [TableCell(runs[n], n, fill=PALE) if n < len(runs) else TableCell([], n) for n in range(across)]
            )
    return Table(rows, 0, [TEXT_WIDTH / across] * across, SIZE, "cards")


def _cell(element: Any, column: int, is_header: bool, is_total: bool) -> TableCell:
    names = classes(element)
    runs = tidied(runs_of(element, Run(bold=is_total or element.tag == "th")))
    return TableCell(
        [replace(run, colour=WHITE) for run in runs] if is_header else runs,
        column,
        _span(element, "colspan"),
        _span(element, "rowspan"),
        "right" if "num" in names else "left",
        next((level for level in range(1, 5) if f"level{level}" in names), 0),
        NAVY if is_header else PALE if is_total else "",
    )


def _span(element: Any, name: str) -> int:
    given = element.get(name, "").strip()
    return min(max(int(given), 1), 1000) if given.isdecimal() else 1


def _fitted(
    rows: Sequence[Sequence[TableCell]], header_rows: int, count: int, size: float
) -> tuple[list[float], float]:
    """As a browser does it: each column gets the least it needs, and the rest goes to those with text to wrap."""
    least, most = [2.0] * count, [2.0] * count
    for number, row in enumerate(rows):
        for cell in row:
            if cell.columns == 1:
                text, n = "".join(run.text for run in cell.runs), cell.column
                word = min(max(map(len, text.split()), default=0), LONGEST_WORD) * (1.1 if number < header_rows else 1)
                line = min(max(map(len, text.split("\n"))), LONGEST_LINE) + 2 * cell.level
                least[n] = max(least[n], word + 2 * cell.level)
                most[n] = max(most[n], least[n], line if number >= header_rows else min(line, 14))
    room = max(TEXT_WIDTH - PADDING * count, TEXT_WIDTH / 2)
    size = max(min(size, room / (EM * sum(least))), SMALLEST)
    characters = room / (EM * size)
    if sum(least) < characters < sum(most):
        share = (characters - sum(least)) / (sum(most) - sum(least))
        most = [low + share * (high - low) for low, high in zip(least, most, strict=True)]
    elif characters <= sum(least):
        most = least
    return [room * width / sum(most) + (TEXT_WIDTH - room) / count for width in most], round(size, 1)
