"""One number as people write it: 1,234.50, 1.234,50, £1,234, (1,234), 1234-, 4.5%."""

import re
from typing import NamedTuple

from solvcli.inputs.currencies import could_mean
from solvcli.inputs.values.field import Unreadable

POINT, COMMA = ".", ","
_FULL_WIDTH = {chr(code + 0xFEE0): chr(code) for code in range(ord("!"), ord("~"))}
_PLAIN = str.maketrans(
    {**_FULL_WIDTH, **dict.fromkeys("\xa0\u202f\u2009\u2007", " "), **dict.fromkeys("−–‑", "-"), "’": "'"}
)
_PARTS = re.compile(r"([^0-9.,]*)([.,]?[0-9](?:[0-9.,' ]*[0-9])?[.,]?)(?:[eE]([+-]?[0-9]{1,3}))?([^0-9]*)")
_AFFIX = re.compile(r"[A-Za-z]{0,2}[$£]|[A-Za-z]+|\S")
_FRACTIONS = {"%": -2, "‰": -3, "bp": -4, "bps": -4}
_SIGNS = {"": False, "+#": False, "-#": True, "#-": True, "(#)": True, "#": False}


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    whole = rf"[0-9]*|[1-9][0-9]{{0,2}}([{group}' ])[0-9]{{3}}(?:\1[0-9]{{3}})*"
    lakhs = r"|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}" if group == COMMA else ""
    return re.compile(rf"(?:{whole}{lakhs})(?:[{mark}][0-9]*)?")


_WITH_POINT, _WITH_COMMA = _pattern(POINT, COMMA), _pattern(COMMA, POINT)
_TO_FLOAT = {POINT: str.maketrans("", "", ",' "), COMMA: str.maketrans(",", ".", ".' ")}


class Numeral(NamedTuple):
    digits: str
    marks: str  # the decimal marks under which the digits are a number
    exponent: int = 0
    negative: bool = False
    fraction: int = 0  # -2 with a percent sign
    currency: str = ""

    @property
    def in_doubt(self) -> bool:
        """As 1,234 and 1.234 are."""
        return len(self.marks) == 2 and (POINT in self.digits or COMMA in self.digits)

    def value(self, mark: str, power: int = 0) -> float:
        """The nearest float, so that 4.1% is exactly 0.041."""
        size = float(f"{self.digits.translate(_TO_FLOAT[mark])}e{self.exponent + power}")
        return -size if self.negative and size else size


def _not_a_number(text: str) -> Unreadable:
    if text.lower().lstrip("+-") in ("nan", "inf", "infinity", "∞"):
        return Unreadable("E106", "is not a finite number. Type the value, or leave the cell empty if there is none.")
    return Unreadable("E105", "is not a number. Type one such as 1234.5, with no words.")


def numeral(text: str) -> Numeral:
    if text.lower() == "nil":
        return Numeral("0", POINT + COMMA)
    parts = _PARTS.fullmatch(text if text.isascii() else text.translate(_PLAIN)) if len(text) < 100 else None
    if not parts:
        raise _not_a_number(text)
    before, digits, exponent, after = parts.groups()
    marks = POINT * bool(_WITH_POINT.fullmatch(digits)) + COMMA * bool(_WITH_COMMA.fullmatch(digits))
    signs, fraction, currency = "", 0, ""
    if before or after:
        for piece in (*_AFFIX.findall(before.removeprefix("'")), None, *_AFFIX.findall(after)):
            if piece is None or piece in "+-()":
                signs += piece or "#"
            elif piece.lower() in _FRACTIONS and "#" in signs and not fraction and not currency:
                fraction = _FRACTIONS[piece.lower()]
            elif could_mean(piece) and not fraction and not currency:
                currency = piece.upper()
            else:
                raise _not_a_number(text)
    if not marks or signs not in _SIGNS:
        raise _not_a_number(text)
    if exponent and len(marks) == 2 and COMMA in digits:
        marks = COMMA
    elif exponent and len(marks) == 2 and POINT in digits:
        marks = POINT
    return Numeral(digits, marks, int(exponent or 0), _SIGNS[signs], fraction, currency)
