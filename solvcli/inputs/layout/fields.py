"""Rows of a text file with more or fewer fields than the rest, whose cells may stand under the wrong headers."""

import re

import numpy as np

from solvcli.inputs.layout.body import Body
from solvcli.inputs.table import LISTED_ROWS

_THOUSANDS = r"(?:^|\t)[-(£€$]*[0-9]{1,3}\t[0-9]{3}(?:\.[0-9]+)?\)?(?:\t|$)"
_THOUSANDS_OR_DECIMALS = _THOUSANDS + r"|\t-?[0-9]+\t[0-9]{1,2}(?:\t|$)"


def check_field_counts(body: Body) -> None:
    """Refused rows are left out, so that their shifted cells are not reported as well."""
    sheet, context = body.sheet, body.context
    if sheet.widths is None or not body.kept.any():
        return
    widths, width = sheet.widths, int(sheet.widths[body.header.rows].max())
    headed = max(at for at, text in enumerate(body.header.texts) if text) + 1
    beyond = np.zeros(len(sheet), bool)
    for cells in sheet.columns[headed:]:
        beyond |= cells.filled()
    long, short = (np.flatnonzero(body.kept & rows) for rows in (widths > width, widths < headed))
    split = {row for row in long[:1000].tolist() if sheet.delimiter == "," and _looks_split(body, row)}
    if len(long) == body.kept.sum() and len(set(widths[long])) == 1 and not beyond[long].any():
        # Every row ends with a separator, unless each has lost its last field to a thousands comma.
        long = long if split and all(_looks_split(body, row, _THOUSANDS) for row in long[:1000]) else long[:0]
    shifted = [row for row in long.tolist() if beyond[row] or row in split]
    if shifted:
        body.kept[shifted] = False
        message = f"This row has {widths[shifted[0]]} fields, and the header {width}. Put quotes round any cell"
        context.problems.add(
            "E113",
            f'{message} that holds "{sheet.delimiter}", or give the last column a header.',
            sheet.place(shifted[0]),
            more=len(shifted) - 1,
            also=(sheet.place(row) for row in shifted[1 : LISTED_ROWS + 1]),
        )
    last = len(sheet) - 1
    if short.tolist() == [last] and sheet.ends_mid_line and body.kept.sum() > 1:
        body.kept[last] = False
        message = f"The file ends after {widths[last]} of this row's {headed} fields, so it is cut short."
        context.problems.add("E101", f"{message} Export it again, or complete the row.", sheet.place(last))
        return
    odd = [row for row in (*long[:LISTED_ROWS], *short[:LISTED_ROWS]) if body.kept[row]]
    if odd and 10 * (len(long) + len(short)) <= body.kept.sum():
        message = f"This row has {widths[odd[0]]} fields, and the header {width}. Check that its cells are in place."
        context.decide("rows", message, sheet.place(odd[0]), warning=True)


def _looks_split(body: Body, row: int, pattern: str = _THOUSANDS_OR_DECIMALS) -> bool:
    return bool(re.search(pattern, "\t".join(cells.shown(row) for cells in body.sheet.columns)))
