"""Units written in a header or a title, such as "Value (£000)" and "Coupon (%)"."""

import re
from dataclasses import dataclass
from functools import lru_cache

from solvcli.inputs.currencies import CODES, could_mean
from solvcli.inputs.schema import Column, Kind


@dataclass(frozen=True)
class Unit:
    power: int = 0  # of ten, for amounts in thousands or millions
    fraction: int = 0  # -2 for per cent, -3 for per mille, -4 for basis points
    currency: str = ""  # as written
    period: str = ""  # years, months or days


_POWERS = {
    **dict.fromkeys(("000", "000s", "k", "thousand", "thousands", "tsd", "ths", "1000", "1000s"), 3),
    **dict.fromkeys(("m", "mm", "mn", "mln", "mio", "million", "millions", "000000"), 6),
    **dict.fromkeys(("bn", "billion", "billions"), 9),
}
_FRACTIONS = {"%": -2, "percent": -2, "pct": -2, "percentage": -2, "‰": -3, "permille": -3, "bp": -4, "bps": -4}
_PERIODS = {
    **dict.fromkeys(("years", "yrs", "yr", "y"), "years"),
    **dict.fromkeys(("months", "mths"), "months"),
    "days": "days",
}
_IDLE = {"in", "of", "pa", "yn", "yesno", "s"}
_JOINED = {
    r"per\s*cent\b": "percent",
    r"per\s*(mille|1,?000|thousand)\b": "permille",
    r"basis\s+points": "bps",
    r"\byrs?\b": "years",
    r"(?<![a-z])[x×]\s?1,?000\b": " 000",
    r"\bp\.\s?a\b\.?|per\s+annum": "pa",
    r"\by(es)?\s*/\s*no?\b": "yn",
    r"(?<=\d)[,'’](?=000)": "",
    r"\b(dd?|mm?|yyyy)[-/.](dd?|m{1,3})[-/.](dd|yy|yyyy)\b|\((optional|required|(note )?\d)\)|\[\d\]|[¹²³]": "",
}
_PIECE = re.compile(r"(?:\b(?:us|ca?|au?|nz|hk))?\$|[£€¥%‰]|\d+s?|[^\W\d_]+", re.IGNORECASE)
_CODE_AND_POWER = re.compile(r"\b(?:([A-Za-z]{3})(k|m|mn|bn)|([kmT])([A-Z]{3}))\b")
_NOT_CODES = {"all", "top", "try", "mad", "cup", "pen", "sos", "bob", "gel", "mop", "scr", "imp"}


def period_of(column: Column) -> str:
    """What a number that is a length of time is counted in."""
    words = column.name.split("_") if column.kind in (Kind.NUMBER, Kind.INTEGER) else [""]
    named = [period for period in ("years", "months", "days") if period in words or period[:-1] in words]
    return named[0] if named else "years" if words[-1] in ("duration", "term", "age", "time") else ""


def _part_code(match: re.Match[str]) -> str:
    code, power = (match[1], match[2]) if match[1] else (match[4], match[3].replace("T", "k"))
    return f"{code} {power}" if code.upper() in CODES and code.lower() not in _NOT_CODES else match[0]


def _with(unit: Unit, piece: str) -> Unit | None:
    """The unit with this piece added, or None if the piece is no part of a unit."""
    word = piece.lower()
    if word in _POWERS and not unit.power:
        return Unit(_POWERS[word], unit.fraction, unit.currency, unit.period)
    if word in _FRACTIONS:
        return Unit(unit.power, _FRACTIONS[word], unit.currency, unit.period)
    if word in _PERIODS:
        return Unit(unit.power, unit.fraction, unit.currency, _PERIODS[word])
    if could_mean(piece) and word not in _NOT_CODES:
        return Unit(unit.power, unit.fraction, piece.upper(), unit.period)
    return unit if word in _IDLE else None


@lru_cache(maxsize=4096)
def readings(header: str) -> tuple[tuple[str, Unit], ...]:
    """Ways to part a header into a name and a unit, from the longest name to the shortest, which may be empty."""
    text = _CODE_AND_POWER.sub(_part_code, header)
    for pattern, word in _JOINED.items():
        text = re.sub(pattern, word, text, flags=re.IGNORECASE)
    pieces: list[str] = _PIECE.findall(text)
    unit = Unit()
    for sign in [piece for piece in pieces if not piece.isalnum()]:
        unit = _with(unit, sign) or unit
    pieces = [piece for piece in pieces if piece.isalnum()]
    found = [(header if unit == Unit() and text == header else " ".join(pieces), unit)]
    for end in (-1, 0):
        while pieces and (wider := _with(unit, pieces[end])):
            unit = wider
            del pieces[end]
            found.append((" ".join(pieces), unit))
    return tuple(found)


def unit_alone(text: str) -> Unit | None:
    """The unit, if the text says nothing else: "£000", "%", "(years)"."""
    name, unit = readings(text)[-1]
    is_value = text.replace(",", "").isdigit() and not text.startswith("000") or text.lower() in ("m", "y", "k")
    return unit if not name and unit != Unit() and not is_value else None


_MONEY = r"(?:[£€$]|\b(?:GBP|EUR|USD|CHF|ZAR|CAD|AUD|JPY))"
_TITLE_UNIT = re.compile(
    rf"{_MONEY}\s?(?:in\s)?['’]?(000s?|k|mn?|bn|thousands?|millions?)\b(?![,.]\d)"
    r"|(?:\bin\s+['’]?|\(|(?<![\d])['’]|^)(000s?|thousands|millions)\b"
    r"|\bin\s+(1,?000)['’]?s\b|(?-i:\b([Tk])(?:GBP|EUR|USD|CHF)\b)",
    re.IGNORECASE,
)


def power_in_title(text: str) -> int:
    """The power of ten in a line such as "All amounts in £000"."""
    match = _TITLE_UNIT.search(text)
    word = match[match.lastindex or 0].lower().replace(",", "") if match else ""
    return _POWERS["k" if word == "t" else word] if word else 0


def says_unit_of_all(text: str) -> bool:
    """As a cover sheet's "All amounts are in £000" does."""
    return bool(power_in_title(text) and re.search(r"(?i)\b(all|amounts|figures|units?)\b", text))


def currency_in_title(text: str) -> str:
    """The currency in a line such as "All amounts in USD" or "$000", but not in "Bonds in USD"."""
    said = re.search(rf"(?i)\b(?:amounts|figures|values|expressed|stated|reported)\b.*\bin\s+(?:US)?({_MONEY})", text)
    unit = _TITLE_UNIT.search(text)
    found = said[1] if said else next(iter(re.findall(_MONEY, unit[0])), "") if unit else ""
    return found.upper()
