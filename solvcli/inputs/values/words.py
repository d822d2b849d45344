"""Columns of choices, flags, currencies, ratings and the user's own names."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from solvcli.inputs import currencies
from solvcli.inputs.cells import Cells, distinct
from solvcli.inputs.dataset import Unrecognised
from solvcli.inputs.names import Vocabulary, key, name_key
from solvcli.inputs.schema import Column, Kind
from solvcli.inputs.values.field import BLANKS, ERROR_CELL, Field, Unreadable, is_blank, listed, quoted
from solvcli.inputs.values.numbers import read_numbers
from solvcli.inputs.values.numerals import numeral
from solvcli.inputs.values.ratings import am_best_rating, rating
from solvcli.problems import did_you_mean

_FLAGS = {
    **dict.fromkeys(("yes", "y", "true", "t", "1", "1.0", "x", "✓", "✔", "ja", "oui", "wahr", "vrai"), "yes"),
    **dict.fromkeys(("no", "n", "false", "f", "0", "0.0", "nein", "non", "falsch", "faux"), "no"),
}
MOST_TAUGHT = 500  # a column with more different words is not one that a map could explain
_COMMON_CURRENCIES = ("GBP", "EUR", "USD", "CHF", "JPY", "CAD", "AUD")


def categorical(words: Sequence[str], codes: NDArray[np.integer]) -> pd.Categorical:
    """Each row's word, where `words` may repeat."""
    positions: dict[str, int] = {}
    recoded = [positions.setdefault(word, len(positions)) for word in words]
    if len(positions) < len(words):
        codes = np.array(recoded, np.int32)[codes]
    return pd.Categorical.from_codes(codes, pd.Index(list(positions), dtype="str"), validate=False)


def _flag(text: str) -> str:
    if text.lower() in _FLAGS or is_blank(text):
        return _FLAGS.get(text.lower(), "")
    raise Unreadable("E104", lambda: "is neither yes nor no. Write one of those.")


def _currency(text: str) -> str:
    code = currencies.BY_NAME.get(" ".join(text.upper().split()), name_key(text).upper())
    if code in currencies.CODES or is_blank(text):
        return code if code in currencies.CODES else ""

    def why() -> str:
        shuffled = [known for known in _COMMON_CURRENCIES if sorted(known) == sorted(code)]
        near = did_you_mean(shuffled[0] if shuffled else text, _COMMON_CURRENCIES)
        near = near or did_you_mean(text, sorted(currencies.CODES))
        return f"is not a currency code.{near or ' Write its three letters, such as GBP or USD.'}"

    raise Unreadable("E104", why)


def _vocabulary(column: Column) -> Vocabulary[str]:
    spellings = [(word, word) for word in column.choices]
    spellings += [(alias, word) for word, aliases in column.choices.items() for alias in aliases]
    return Vocabulary(spellings)


def _chooser(column: Column) -> Callable[[str], str]:
    vocabulary = _vocabulary(column)

    def choose(text: str) -> str:
        number = re.fullmatch(r"(-?[0-9]+)(?:[.,]0+)?", text)
        word = None if number and text[0] == "-" else vocabulary.get(number[1] if number else text)
        if word is not None or is_blank(text):
            return word or ""

        def why() -> str:
            near = vocabulary.nearest(text, 0.6)
            advice = f'Did you mean "{near}"?' if near else f"Use one of: {listed(list(column.choices), 40)}."
            return f"is not a word that we know. {advice} A --map file can teach your own words."

        raise Unreadable("E104", why)

    return choose


def parser(column: Column) -> Callable[[str], str]:
    parsers = {Kind.FLAG: _flag, Kind.CURRENCY: _currency, Kind.RATING: rating, Kind.AM_BEST: am_best_rating}
    return _chooser(column) if column.kind is Kind.CHOICE else parsers[column.kind]


def known_word(text: str, parse: Callable[[str], str], taught: Mapping[str, str]) -> str:
    """Our word for this text, or nothing."""
    try:
        return parse(taught.get(name_key(text)) or text) if text else ""
    except Unreadable:
        return ""


def read_words(field: Field) -> tuple[list[str], NDArray[np.int32]]:
    """Our word for each different cell, "" if it is empty or faulty, and each row's position among them."""
    texts, codes = distinct(field.raw.cells.as_text())
    column, parse = field.column, parser(field.column)
    taught = field.context.map.words_for(field.table.table, column.name)

    def understand(text: str) -> str:
        meant = taught.get(name_key(text))
        try:
            return parse(meant or text)
        except Unreadable as error:
            if meant:
                why = f"is mapped to {quoted(meant)}, which {error.why() if callable(error.why) else error.why}"
                raise Unreadable("E114", why) from None
            if len(texts) <= MOST_TAUGHT:
                guess = _vocabulary(column).nearest(text, 0.6) or ""
                field.context.unrecognised.append(Unrecognised("word", text, field.table.table, column.name, guess))
            raise

    words = field.parse_each(texts, codes, understand, "")
    changed = [
        f"{quoted(text)} as {word or 'empty'}"
        for text, word in zip(texts, words, strict=True)
        if name_key(text) in taught or (word and key(text) != key(word) and column.kind is not Kind.FLAG)
    ]
    if changed:
        field.decide("word", f"read {listed(changed, 30 if column.kind is Kind.CHOICE else 6)}.")
    return words, codes


def read_text(field: Field) -> pa.ChunkedArray:
    """Free text, kept as it is. Nothing here visits each cell in Python, since ids run to millions."""
    cells = field.raw.cells
    text = cells.as_text()
    if cells.mentions(b"#", b":") and (errors := cells.matching(ERROR_CELL)).any():
        texts, codes = distinct(pc.if_else(errors, text, ""))
        field.parse_each(texts, codes, str, "")
        text = pc.if_else(errors, "", text)
    if cells.mentions(b"-", b"/", b".", b"\xe2"):
        blank = pc.is_in(text, pa.array(BLANKS[1:]))
        text = pc.if_else(blank, "", text) if pc.any(blank).as_py() else text
    return text


def read_names(field: Field) -> tuple[list[str], NDArray[np.int32]]:
    """Text that repeats or is referred to, such as a product or a counterparty."""
    texts, codes = distinct(read_text(field))
    taught = field.context.map.words_for(field.table.table, field.column.name)
    if changed := [text for text in texts if name_key(text) in taught] if taught else []:
        field.decide("word", f"read {listed([f'{quoted(text)} as {taught[name_key(text)]}' for text in changed])}.")
        texts = [taught.get(name_key(text), text) for text in texts]
    return texts, codes


def is_rate(text: str) -> bool:
    try:
        return not numeral(text).currency
    except Unreadable:
        return text.lower().lstrip("+-") in ("nan", "inf", "infinity")


def read_rates_or_names(field: Field) -> tuple[list[str], NDArray[np.int32]]:
    """A flat rate becomes the repr of its fraction; anything else is a table's name."""
    texts, codes = read_names(field)
    flat = np.array([is_rate(text) for text in texts], bool)[codes]
    if not flat.any():
        return texts, codes
    stored = field.raw.cells.numbers
    written = flat if stored is None else flat & np.isnan(stored)
    cells = Cells(Cells.of([*texts, ""]).take(np.where(written, codes, len(texts))).text, stored)
    rates = Field(field.column, replace(field.raw, cells=cells), field.table, field.context)
    rate_codes, values = pd.factorize(read_numbers(rates), use_na_sentinel=False)
    field.faulty |= rates.faulty
    words = [*texts, *("" if value != value else repr(value) for value in values.tolist())]
    used, positions = np.unique(np.where(flat, len(texts) + rate_codes, codes), return_inverse=True)
    return [words[word] for word in used], positions.astype(np.int32)
