"""CSV and its relatives. The standard library reads small and untidy files, and Arrow the bulk of large ones."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, zip_longest
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from solvcli.inputs.cells import Cells, side_by_side
from solvcli.inputs.files import limits
from solvcli.inputs.files.text import decode
from solvcli.inputs.sheet import TOP_ROWS, Sheet
from solvcli.problems import Place, Refused, refusal

EDGE = 2**16  # bytes at each end of a large file, where titles and notes may be
BATCH = 50_000
_SEP_LINE = re.compile(rb'"?sep=(.)"?[,;\t ]*(?:\r\n|\r|\n)', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_PARTING_COMMA = re.compile(r"(?<![0-9]),(?! )|,(?![0-9 ])")


@dataclass(frozen=True)
class Block:
    columns: list[Cells]
    widths: NDArray[np.int16]  # how many fields each row had


def read_delimited(path: Path, name: str, *, top_only: bool = False) -> Sheet:
    """Rows are numbered as Excel would show them: a quoted line break starts no row, and `sep=` is not one."""
    data, encoding = _utf8(path, name, top_only)
    declared = _SEP_LINE.match(data)
    data = data[declared.end() :] if declared else data
    delimiter = declared[1].decode("latin-1") if declared else _delimiter(data[:EDGE].decode(errors="ignore"))
    if delimiter in '"\r\n':
        raise refusal("E101", "The sep= line names no usable separator. Remove it.", Place(name, row=1))
    if top_only:
        rows = _reader(data.decode(errors="ignore"), delimiter, strict=False)
        blocks = [_block(list(islice(rows, TOP_ROWS)), name)]
    else:
        blocks = _in_bulk(data, delimiter, name) or _row_by_row(data, delimiter, name)
    widths = np.concatenate([block.widths for block in blocks])
    if len(widths) > limits.ROWS:
        raise limits.too_large(f"The file has more than {limits.ROWS:,} rows.", Place(name))
    columns = side_by_side([(block.columns, len(block.widths)) for block in blocks])
    if b"=" in data and b'="' in data:  # ="00123" is how exports stop Excel from dropping zeros
        columns = [Cells(pc.replace_substring_regex(cells.text, r'^="(.*)"$', r"\1")) for cells in columns]
    return Sheet(
        name,
        "",
        columns,
        np.arange(1, len(widths) + 1, dtype=np.int32),
        title=path.stem,
        delimiter=delimiter,
        encoding=encoding,
        widths=widths,
        ends_mid_line=not top_only and not data.endswith((b"\n", b"\r")),
    )


def _utf8(path: Path, name: str, top_only: bool) -> tuple[bytes, str]:
    if path.stat().st_size > limits.TEXT_BYTES:
        raise limits.too_large(f"The file is larger than {limits.TEXT_BYTES // 2**30} GB.", Place(name))
    with path.open("rb") as file:
        data = file.read(2 * EDGE if top_only else -1)
    if data.isascii() and b"\0" not in data:
        return data.removesuffix(b"\x1a"), "utf-8"
    try:
        text, encoding = decode(data, whole=not top_only)
    except UnicodeError:
        raise refusal("E101", "The text is damaged or cut short. Save the file again.", Place(name)) from None
    if "\0" in text:
        raise refusal("E101", "The file holds binary data, so it is damaged. Export it again.", Place(name))
    return text.lstrip("\ufeff").removesuffix("\x1a").encode(), encoding


def _delimiter(sample: str) -> str:
    """The separator on most lines. A comma between digits or before a space may be part of a cell."""
    lines = _QUOTED.sub("x", sample).splitlines()[:200]
    with_commas = sum("," in line for line in lines)
    counts = {each: sum(each in line.strip(" ") for line in lines) for each in "\t;|"}
    counts = {each: count for each, count in counts.items() if count and 2 * count > with_commas}
    counts[","] = sum(bool(_PARTING_COMMA.search(line)) for line in lines)
    return max(counts, key=lambda each: counts[each])


def _reader(text: str, delimiter: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict)


def _block(rows: list[list[str]], name: str) -> Block:
    widths = np.fromiter(map(len, rows), np.int64, len(rows))
    if widths.max(initial=0) > limits.COLUMNS:
        rows = [row[: limits.COLUMNS] if not any(row[limits.COLUMNS :]) else row for row in rows]
        if max(map(len, rows)) > limits.COLUMNS:
            advice = "Delete those that are not needed."
            raise limits.too_large(f"The file has more than {limits.COLUMNS:,} columns.", Place(name), advice)
    columns = [Cells.of_text(pa.array(cells, pa.string())) for cells in zip_longest(*rows, fillvalue="")]
    return Block(columns, widths.clip(max=limits.COLUMNS).astype(np.int16))


def _open_quote(name: str, row: int) -> Refused:
    message = (
        'A quotation mark (") opens here and does not close, or the file is cut short. Mend it or export it again.'
    )
    return refusal("E101", message, Place(name, row=row))


def _row_by_row(data: bytes, delimiter: str, name: str) -> list[Block]:
    text = data.decode()
    try:
        return list(_blocks(text, delimiter, name, strict=True))
    except Refused:
        # Text after a closing quote, as in `"Big" Bank`, is harmless unless the quote has swallowed a line's end.
        return list(_blocks(text + "\n" * (not text.endswith(("\n", "\r"))), delimiter, name, strict=False))


def _blocks(text: str, delimiter: str, name: str, *, strict: bool) -> Iterator[Block]:
    reader = _reader(text, delimiter, strict=strict)
    rows: list[list[str]] = []
    count = lines = widest = 0
    try:
        for row in reader:
            count, before, lines = count + 1, lines, reader.line_num  # type: ignore[attr-defined]
            if lines > before + 1 and _swallows_rows(row, delimiter, max(1, widest) if strict else 0):
                raise _open_quote(name, count)
            if not strict and row and row[-1].endswith(("\n", "\r")):
                raise _open_quote(name, count)
            widest = max(widest, len(row))
            rows.append(row)
            if len(rows) == BATCH:
                yield _block(rows, name)
                rows = []
            if count > limits.ROWS:
                break
    except csv.Error:
        raise _open_quote(name, count + 1) from None
    yield _block(rows, name)


def _swallows_rows(row: list[str], delimiter: str, width: int) -> bool:
    """Whether a cell of several lines is really rows of the table, between two stray quotation marks.

    Where the quoting is known to be faulty there is no `width`, and one separator in the cell is enough.
    """
    cells = [cell for cell in row if "\n" in cell or "\r" in cell]
    if not width:
        return any(delimiter in cell for cell in cells)
    parting = _PARTING_COMMA if delimiter == "," else re.compile(re.escape(delimiter))
    return width > 2 and len(row) > 1 and any(parting.search(c) and c.count(delimiter) >= width - 1 for c in cells)


def _in_bulk(data: bytes, delimiter: str, name: str) -> list[Block] | None:
    """None unless the file is large and every row of its middle is one line with the same number of fields."""
    start, end = data.find(b"\n", EDGE) + 1, data.rfind(b"\n", 0, max(0, len(data) - EDGE)) + 1
    if not 0 < start < end or data.count(b'"', 0, start) % 2 or data.count(b'"', end) % 2 or not delimiter.isascii():
        return None
    has_quotes = data.find(b'"', start, end) >= 0
    if has_quotes and data.find(delimiter.encode() + b' "', start, end) >= 0:
        return None
    from pyarrow import csv as arrow_csv

    try:
        head, tail = (list(_blocks(part.decode(), delimiter, name, strict=True)) for part in (data[:start], data[end:]))
        names = [str(at) for at in range(np.bincount(head[0].widths, minlength=2)[1:].argmax() + 1)]
        table = arrow_csv.read_csv(
            pa.BufferReader(pa.py_buffer(data).slice(start, end - start)),
            arrow_csv.ReadOptions(column_names=names, block_size=2**22),
            arrow_csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False, newlines_in_values=has_quotes),
            arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )
    except (pa.ArrowInvalid, Refused):
        return None
    if has_quotes and any(Cells(column).mentions(b"\n", b"\r") for column in table.columns):
        return None
    middle = Block([Cells.of_text(column) for column in table.columns], np.full(table.num_rows, len(names), np.int16))
    return [*head, middle, *tail]
