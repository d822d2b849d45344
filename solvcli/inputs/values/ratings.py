"""Credit ratings, stripped of outlooks, watches and other marks."""

import re

from solvcli.inputs.values.field import Unreadable, is_blank
from solvcli.problems import did_you_mean

_LETTERS = ("AAA", *(grade + notch for grade in ("AA", "A", "BBB", "BB", "B", "CCC") for notch in ("+", "", "-")))
_MOODYS = ("Aaa", *(grade + notch for grade in ("Aa", "A", "Baa", "Ba", "B", "Caa") for notch in "123"), "Ca")
SYMBOLS = (*_LETTERS, "CC", "C", "RD", "SD", "D", *_MOODYS)
AM_BEST_SYMBOLS = ("A++", "A+", "A", "A-", "B++", "B+", "B", "B-", "C++", "C+", "C", "C-", "D", "E", "F")

_BY_CAPITALS = {symbol.upper(): symbol for symbol in reversed(SYMBOLS)} | {"BAA": "Baa2", "BA": "Ba2", "CAA": "Caa2"}
_AS_WRITTEN = {"Aaa": "Aaa", "Aa": "Aa2"}  # a Moody's grade without its digit is the middle of the grade
_UNRATED = {"nr", "n/r", "n.r.", "wr", "wd", "unrated", "not rated", "non-rated", "nonrated", "no rating", "withdrawn"}
_OUTLOOK = (
    r"(?:(?:credit ?watch|cw|watch|outlook|rw|on watch) ?)?"
    r"(?:stable|sta|positive|pos|negative|neg|developing|dev|evolving)"
    r"(?: (?:outlook|watch))?|rw[npe]|rur|sf|exp|hyb|pi|u|p|e|prelim|preliminary|unsolicited|cr|under review"
    r"|superior|excellent|good|fair|marginal|weak|poor"
)
_MARKS = re.compile(rf"(?:[ ,;/]*(?:\( ?(?:{_OUTLOOK}|\*[+-]?) ?\)|\*[+-]?|(?:{_OUTLOOK})))*", re.IGNORECASE)
_SYMBOL = re.compile(r"(?:\(P\) ?)?([A-DS]{1,3}[1-3]?|RD|[EF])( ?(?:\+\+|[+-]))?(.*)", re.IGNORECASE)
_SIZE_CATEGORY = re.compile(r"[ ,/]+\(?(?:FSC )?[IVX]{1,4}\)?$")
_DASHES = str.maketrans("−–—‑‐\xa0", "----- ")


def _bare(text: str) -> str | None:
    """The symbol without its marks; "" if unrated, and None if it is no rating."""
    text = " ".join(text.translate(_DASHES).split())
    if is_blank(text) or re.sub(r" ?\(?sf\)?$", "", text.lower()) in _UNRATED:
        return ""
    match = _SYMBOL.fullmatch(re.sub(r"(?i)(?<=[A-D])sf\b", " sf", text)) if len(text) < 50 else None
    return match[1] + (match[2] or "").strip() if match and _MARKS.fullmatch(match[3]) else None


def rating(text: str) -> str:
    bare = _bare(text)
    if bare == "":
        return ""
    if bare and (symbol := _AS_WRITTEN.get(bare) or _BY_CAPITALS.get(bare.upper())):
        return symbol

    def why() -> str:
        if bare in AM_BEST_SYMBOLS:
            advice = " If it is AM Best's, put it in the column rating_am_best."
        elif re.fullmatch(r"(?i)(A-[123]|P-?[123]|F[123])\+?", text):
            advice = " It is a short-term rating: give the issuer's long-term one."
        elif "/" in text:
            advice = " Give each agency's rating in its own column: rating_sp, rating_moodys, rating_fitch."
        else:
            nearest = _BY_CAPITALS.get(re.sub("[4-9]$", "3", text.upper()))
            advice = did_you_mean(nearest or text, SYMBOLS) or " Write NR if it is unrated."
        return f"is not on the S&P, Fitch or Moody's scale.{advice}"

    raise Unreadable("E104", why)


def am_best_rating(text: str) -> str:
    bare = _bare(_SIZE_CATEGORY.sub("", text[:60]))
    if bare is not None and bare.upper() in ("", *AM_BEST_SYMBOLS):
        return bare.upper()
    advice = "is not one of AM Best's financial strength ratings, A++ to F."
    raise Unreadable("E104", lambda: advice + (did_you_mean(text, AM_BEST_SYMBOLS) or " Write NR if it is unrated."))
