"""A column of cells as a file holds them, before anything is known of their meaning."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

NO_STORED_VALUE = "#NO STORED VALUE!"  # stands for a formula that was never calculated
SPACES = " \t\r\n\x0b\x0c\xa0\u2002\u2003\u2007\u2009\u200b\u200e\u200f\u202f\u3000\ufeff"
EXACT_WHOLE = 2**53


def number_text(number: float) -> str:
    return str(int(number)) if number.is_integer() and abs(number) < 1e18 else repr(number)


def _as_text(value: Any) -> str:
    if isinstance(value, dt.datetime):
        return value.date().isoformat() if value == value else ""
    if isinstance(value, bool | np.bool_):
        return "TRUE" if value else "FALSE"
    return "" if value is None else str(value)


def _is_number(value: Any) -> bool:
    if isinstance(value, int | np.integer):
        return not isinstance(value, bool) and abs(int(value)) <= EXACT_WHOLE
    return isinstance(value, float | np.floating)


def _offsets(chunk: pa.Array) -> NDArray[np.int32]:
    """Where each cell's bytes start, and where the last one's end."""
    if not len(chunk):
        return np.zeros(1, np.int32)
    return np.frombuffer(chunk.buffers()[1], np.int32, len(chunk) + 1, 4 * chunk.offset)


def _bytes_of(chunk: pa.Array) -> pa.Buffer:
    offsets = _offsets(chunk)
    start, end = int(offsets[0]), int(offsets[-1])
    return chunk.buffers()[2].slice(start, end - start) if end > start else pa.py_buffer(b"")


@dataclass(frozen=True, eq=False)
class Cells:
    """Each cell is text, a number or empty. Dates and truth values are held as ISO text and TRUE or FALSE."""

    text: pa.ChunkedArray | None = None  # trimmed; "" where the cell is a number or empty
    numbers: NDArray[np.float64] | None = None  # NaN where the cell is not a number

    @classmethod
    def of(cls, values: Sequence[Any] | NDArray[Any]) -> "Cells":
        """From Python values, where None, "" and NaN are empty."""
        if isinstance(values, np.ndarray) and values.dtype.kind == "f":
            return cls(None, values.astype(np.float64))
        kinds = set(map(type, values))
        if kinds <= {str}:
            return cls.of_text(pa.array(values, pa.string()))
        if kinds == {float}:
            return cls(None, np.array(values, np.float64))
        if kinds == {float, str}:
            numbers = [np.nan if type(value) is str else value for value in values]
            text = [value if type(value) is str else "" for value in values]
        else:
            numeric = [_is_number(value) for value in values]
            numbers = [value if number else np.nan for value, number in zip(values, numeric, strict=True)]
            text = ["" if number else _as_text(value) for value, number in zip(values, numeric, strict=True)]
        return cls(cls.of_text(pa.array(text, pa.string())).text, np.array(numbers, np.float64))

    @classmethod
    def of_text(cls, text: pa.Array | pa.ChunkedArray) -> "Cells":
        text = text if isinstance(text, pa.ChunkedArray) else pa.chunked_array([text])
        if text.null_count:
            text = text.fill_null("")
        # As signed bytes, spaces and all that is not ASCII are at most 32.
        if any(np.frombuffer(_bytes_of(chunk), np.int8).min(initial=127) <= 32 for chunk in text.chunks):
            text = pc.utf8_trim(text, SPACES)
        return cls(text)

    @classmethod
    def of_arrow(cls, array: pa.ChunkedArray) -> "Cells":
        kind = array.type
        if pa.types.is_dictionary(kind):
            return cls.of_arrow(array.cast(kind.value_type))
        if pa.types.is_integer(kind) or pa.types.is_float64(kind):
            numbers = np.asarray(array.to_numpy(), np.float64)
            if pa.types.is_integer(kind):
                exact = not (np.abs(numbers) >= EXACT_WHOLE).any()
            else:
                exact = np.count_nonzero(np.isnan(numbers)) == array.null_count
            if exact:
                return cls(None, numbers)
        if pa.types.is_timestamp(kind):
            array = (pc.local_timestamp(array) if kind.tz else array).cast(pa.date32())
        try:
            return cls.of_text(array.cast(pa.string()))
        except (pa.ArrowNotImplementedError, pa.ArrowInvalid):
            return cls.of(array.to_pylist())

    def __len__(self) -> int:
        return len(self.text) if self.text is not None else 0 if self.numbers is None else len(self.numbers)

    def __getitem__(self, row: int) -> str | float:
        if self.numbers is not None and not np.isnan(self.numbers[row]):
            return float(self.numbers[row])
        return "" if self.text is None else self.text[int(row)].as_py()

    def shown(self, row: int) -> str:
        value = self[row]
        return value if isinstance(value, str) else number_text(value)

    def to_list(self) -> list[str | float]:
        text = [""] * len(self) if self.text is None else self.text.to_pylist()
        if self.numbers is None:
            return list(text)
        return [word if number != number else number for word, number in zip(text, self.numbers.tolist(), strict=True)]

    def take(self, rows: slice | NDArray[np.integer]) -> "Cells":
        text = self.text
        if text is not None:
            text = text[rows] if isinstance(rows, slice) else text.take(rows)
        return Cells(text, None if self.numbers is None else self.numbers[rows])

    def has_text(self) -> NDArray[np.bool_]:
        if self.text is None or not len(self):
            return np.zeros(len(self), bool)
        return np.concatenate([ends[1:] > ends[:-1] for ends in map(_offsets, self.text.chunks)])

    def filled(self) -> NDArray[np.bool_]:
        return self.has_text() if self.numbers is None else self.has_text() | ~np.isnan(self.numbers)

    def mentions(self, *fragments: bytes) -> bool:
        """Whether any text may hold one of these. It scans bytes, so a million cells take a few milliseconds."""
        for chunk in () if self.text is None else self.text.chunks:
            data = _bytes_of(chunk).to_pybytes()
            # Looking for one byte is many times quicker than for several, and rules most fragments out.
            if any(all(byte in data for byte in fragment) and fragment in data for fragment in fragments):
                return True
        return False

    def equal_to(self, text: str) -> NDArray[np.bool_]:
        return np.zeros(len(self), bool) if self.text is None else pc.equal(self.text, text).to_numpy()

    def matching(self, pattern: str) -> NDArray[np.bool_]:
        if self.text is None:
            return np.zeros(len(self), bool)
        return pc.match_substring_regex(self.text, pattern, ignore_case=True).to_numpy()

    def as_text(self) -> pa.ChunkedArray:
        """Every cell as text, whole numbers without a point."""
        if self.numbers is None:
            return self.text
        empty = np.isnan(self.numbers)
        known = np.where(empty, 0, self.numbers)
        if (np.abs(known) < 1e18).all() and (known == np.trunc(known)).all():
            written = pa.array(known.astype(np.int64), mask=empty).cast(pa.string())
        else:
            written = pa.array([None if n != n else number_text(n) for n in self.numbers.tolist()], pa.string())
        return pc.coalesce(pa.chunked_array([written]), "" if self.text is None else self.text)


def side_by_side(blocks: Sequence[tuple[Sequence[Cells], int]]) -> list[Cells]:
    """The columns of blocks of rows that follow each other. Each block comes with its number of rows."""
    blocks = [block for block in blocks if block[1]]
    columns = []
    for at in range(max((len(cells) for cells, _ in blocks), default=0)):
        parts = [(cells[at] if at < len(cells) else Cells(), rows) for cells, rows in blocks]
        text = numbers = None
        if any(part.text is not None for part, _ in parts):
            runs = ([pa.repeat("", rows)] if part.text is None else part.text.chunks for part, rows in parts)
            text = pa.chunked_array([chunk for run in runs for chunk in run], pa.string())
        if any(part.numbers is not None for part, _ in parts):
            numbers = np.concatenate([np.full(n, np.nan) if p.numbers is None else p.numbers for p, n in parts])
        columns.append(Cells(text, numbers))
    return columns


def fingerprints(text: pa.Array) -> NDArray[np.uint64]:
    """A number for each cell that is not empty, from its first 64 bytes. Equal texts have equal numbers."""
    offsets = _offsets(text)
    lengths = np.diff(offsets)
    starts, lengths = (offsets[:-1] - offsets[0])[lengths > 0], lengths[lengths > 0]
    data = _bytes_of(text).to_pybytes() + bytes(72)
    words: NDArray[np.uint64] = np.ndarray(len(data) - 7, "<u8", data, strides=1)  # one starting at each byte
    masks = np.array([256**size - 1 for size in range(9)], np.uint64)
    prints = np.zeros(len(starts), np.uint64)
    for at in range(0, min(64, lengths.max(initial=0)), 8):
        mixed = (words[starts + at] & masks[(lengths - at).clip(0, 8)]) * np.uint64(0x9E3779B97F4A7C15 + 2 * at)
        prints += (mixed ^ (mixed >> np.uint64(29))) * np.uint64(0xBF58476D1CE4E5B9 + 2 * at)
    return prints


def distinct(text: pa.ChunkedArray) -> tuple[list[str], NDArray[np.int32]]:
    """The different texts in order of appearance, and each cell's position among them."""
    if not len(text):
        return [], np.zeros(0, np.int32)
    chunks = text.dictionary_encode().chunks
    return chunks[-1].dictionary.to_pylist(), np.concatenate([chunk.indices.to_numpy() for chunk in chunks])
