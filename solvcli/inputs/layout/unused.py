"""Columns that are not ours, but whose headers or cells suggest that passing them over changes the answer."""

import re
from collections.abc import Sequence

from solvcli.inputs.cells import Cells, distinct
from solvcli.inputs.schema import Column, Kind
from solvcli.inputs.values.words import is_rate, known_word, parser

SAMPLE = 50
_HINTS = {
    "counterparty": re.compile(r"(?i)^(bank|institution|reinsurer|debtor|borrower)( name)?$|counterparty\W+issuer"),
    "days_overdue": re.compile(r"(?i)^(age|aged|ageing|aging)\b"),
    "collateral": re.compile(r"(?i)\bsecurity held\b"),
}
_ACCRUED = re.compile(r"(?i)\baccrued\b|\bacc(r\.?|\.) ?int")
_WITH_ACCRUED = re.compile(r"(?i)\b(dirty|incl?|including|with)\b")
_FULLER_VALUE = re.compile(r"(?i)\btotal (market )?value|\bequiv|\b(base|reporting|sterling)\b.*\b(value|amount)\b")
_SELECTS = re.compile(
    r"(?i)((in|ex)cluded?|in scope|status|(financial |reporting )?(year|period)|(valuation|reporting|position) date"
    r"|as (at|of)( date)?)\W*"
)
_DERIVED = re.compile(
    r"(?i)%|\b(20\d\d|prior|previous|py|total|net|ratio|no|number|code|ref|id|year|check)\b"
    r"|earned|^(later_premium.*|premium_recoverable|region|segment)$"  # Solvency II's, in a shared workbook
)


def _sample(cells: Cells) -> list[str]:
    return [text for row in range(min(len(cells), SAMPLE)) if (text := cells.shown(row))]


def hinted(header: str, cells: Cells, absent: Sequence[Column]) -> Column | None:
    """The absent column that this one may be, by a word of its header or because it holds ratings or currencies."""
    for column in absent:
        if column.name in _HINTS and _HINTS[column.name].search(header):
            return column
    has_no_rating = {c.name for c in absent} >= {"rating", "rating_sp", "rating_moodys", "rating_fitch"}
    for column in absent:
        if column.name == "currency" or (column.name == "rating" and has_no_rating):
            texts, parse = set(_sample(cells)), parser(column)
            known = [text for text in texts if known_word(text, parse, {})]
            telling = len(known) > 1 if column.kind is Kind.CURRENCY else any(len(text) > 1 for text in known)
            if telling and 2 * len(known) > len(texts):
                return column
    return None


def doubt(table: str, header: str, cells: Cells, value: str) -> str:
    """Why it may matter that this column is not used. `value` is the header of the column that gave the value."""
    is_balance = table in ("assets", "liabilities") and value
    if is_balance and (_FULLER_VALUE.search(header) or (_ACCRUED.search(header) and not _WITH_ACCRUED.search(value))):
        return f'so "{value}" must be in the reporting currency and include accrued interest'
    if _SELECTS.fullmatch(header) and len(set(distinct(cells.as_text())[0]) - {"", header}) > 1:
        return "so every row is counted, whatever it says there"
    if table == "lines" and not _DERIVED.search(header) and any(map(is_rate, _sample(cells))):
        return "so its figures are in no premium, reserve or limit"
    return ""
