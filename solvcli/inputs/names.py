"""Matching of headers, sheet names and words whatever their case, spacing or order."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache
from typing import Generic, TypeVar

T = TypeVar("T")
_FILLERS = {"of", "the", "and", "in"}
_IDLE = re.compile(r"[\s_'’]+|[.,](?![0-9])")
_WORD = re.compile(r"[^\W\d_]+|\d+(?:\.\d+)?|[<>]")


@lru_cache(maxsize=8192)
def tokens(text: str) -> tuple[str, ...]:
    if not text.isascii():
        text = "".join(char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char))
    return tuple(_WORD.findall(re.sub(r"['’]|_x000[dD]_", "", text).casefold()))


def key(text: str) -> str:
    """Letters and digits alone, in lower case."""
    return "".join(tokens(text))


def _singular(word: str) -> str:
    if len(word) < 4 or word.endswith("ss"):
        return word
    return word[:-3] + "y" if word.endswith("ies") else word.removesuffix("s")


@lru_cache(maxsize=8192)
def loose_key(text: str) -> str:
    """The same for any order of words, singular or plural."""
    return " ".join(sorted(_singular(word) for word in tokens(text) if word not in _FILLERS))


def name_key(text: str) -> str:
    """For the user's own names, where only case, spacing and stops are forgiven: funds A+ and A- differ."""
    return _IDLE.sub("", unicodedata.normalize("NFKC", text).casefold()) or text


def _is_transposed(text: str, known: str) -> bool:
    swaps = (known[:at] + known[at + 1] + known[at] + known[at + 2 :] for at in range(len(known) - 1))
    return len(text) == len(known) and text in swaps


class Vocabulary(Generic[T]):
    """Spellings and what each means. The first of equal spellings stands; a loose match must be the only one."""

    def __init__(self, entries: Iterable[tuple[str, T]]) -> None:
        self._exact: dict[str, T] = {}
        self._loose: dict[str, T | None] = {}
        for spelling, meaning in entries:
            self._exact.setdefault(key(spelling) or spelling, meaning)
            if self._loose.setdefault(loose_key(spelling), meaning) != meaning:
                self._loose[loose_key(spelling)] = None

    def get(self, text: str) -> T | None:
        found = self._exact.get(key(text) or text)
        if found is not None or not loose_key(text):
            return found
        return self._loose.get(loose_key(text))

    def nearest(self, text: str, likeness: float = 0.82) -> T | None:
        """What this may be a misspelling of."""
        close = get_close_matches(key(text), self._exact, n=1, cutoff=likeness)
        close = close or [known for known in self._exact if len(known) > 3 and _is_transposed(key(text), known)]
        return self._exact[close[0]] if close else None
