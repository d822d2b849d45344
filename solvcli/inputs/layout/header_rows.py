"""Which row of a sheet is the header, and what it says once a row above or below is read with it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from solvcli.inputs.layout.headers import Headers, Meaning
from solvcli.inputs.sheet import Sheet
from solvcli.inputs.units import unit_alone

_VALUE = re.compile(r"[-+(£€$ ]*[0-9][-0-9.,/ :%)eE]*|#.*")
_A_YEAR = re.compile(r"(?i)\b20\d\d\b|\b(prior|previous|last) year")


@dataclass(frozen=True)
class Header:
    rows: range  # positions in the sheet; none where the header stands apart
    texts: Sequence[str]  # one for each column of the sheet
    meanings: Sequence[Meaning | None]

    @property
    def names(self) -> set[str]:
        return {meaning.column.name for meaning in self.meanings if meaning}


def find_header(sheet: Sheet, headers: Headers) -> Header | None:
    """The first of the rows that name most columns."""

    def header(rows: range, texts: Sequence[str]) -> Header:
        return Header(rows, texts, [headers.meaning(text) for text in texts])

    if sheet.headed:
        return found if (found := header(range(0), sheet.header)).names else None
    best, needed = Header(range(0), (), ()), {column.name for column in headers.spec.columns if column.required}
    for row, texts in enumerate(sheet.top):
        if len(best.names) > 2 and best.names >= needed and _has_values(texts):
            break
        if 2 * sum(bool(_VALUE.fullmatch(text)) for text in texts) > sum(map(bool, texts)) + 1 and best.names:
            continue
        if len((single := header(range(row, row + 1), texts)).names) > len(best.names):
            best = single
    if not best.names:
        return None
    row = best.rows.start
    if row and (joined := _joined(sheet, row - 1, headers, lower_is_header=True)):
        best = header(range(row - 1, row + 1), joined)
    if row + 1 < len(sheet.top) and (joined := _joined(sheet, row, headers, lower_is_header=False, above=best.texts)):
        best = header(range(best.rows.start, row + 2), joined)
    return best


def _has_values(texts: Sequence[str]) -> bool:
    return any(_VALUE.fullmatch(text) and not unit_alone(text) for text in texts)


def _joined(
    sheet: Sheet, row: int, headers: Headers, *, lower_is_header: bool, above: Sequence[str] = ()
) -> list[str] | None:
    """This row and the next as one header, or None if the one that is not known to be a header is a title or data."""
    upper, lower = above or sheet.top[row], sheet.top[row + 1]
    spans = _spans(sheet, row, upper)
    if lower_is_header:
        first = next(at for at, text in enumerate(lower) if text)
        if not any(upper[first + 1 :]):
            return None
    elif _has_values(lower):
        return None
    texts, gained, group = [], False, ""
    for at, (own, under) in enumerate(zip(upper, lower, strict=True)):
        group = own or group
        over = own or spans.get(at, "")
        if not over and under and (not headers.meaning(under) or lower.count(under) > 1):
            over = group  # a text file keeps only the first cell of a merged range
        both = f"{over} {under}".strip()
        of_another_year = lower.count(under) > 1 and _A_YEAR.search(over)
        if headers.meaning(both) or headers.is_ignored(both) or (lower_is_header and under and of_another_year):
            text = both
        elif lower_is_header or not own or not headers.meaning(own):
            text = under if headers.meaning(under) or not own else both
        elif under.startswith(("(", "[")) or at in spans:
            text = under if headers.meaning(under) else both
        else:
            return None
        gained |= headers.meaning(text) != headers.meaning(under if lower_is_header else own)
        gained |= headers.is_ignored(both) and bool(over and under)
        texts.append(text)
    return texts if gained else None


def _spans(sheet: Sheet, row: int, texts: Sequence[str]) -> dict[int, str]:
    """The text over each column that a merged cell of this row covers."""
    number = sheet.row_numbers[row]
    return {
        at: texts[left]
        for (top, left), (_, right) in sheet.merged
        if top == number and left < min(right, len(texts))
        for at in range(left, min(right + 1, len(texts)))
    }
