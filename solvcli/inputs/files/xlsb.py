"""Inspection of an xlsb sheet, whose records are those of Microsoft's specification MS-XLSB."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from struct import unpack_from

from solvcli.inputs.files.archive import Archive
from solvcli.inputs.files.findings import BINARY_ERRORS, Findings, is_scaling_format

WORKBOOK, STYLES = "xl/workbook.bin", "xl/styles.bin"
ROW, FILLED, ERRORS = 0, range(2, 12), (3, 11)
FORMAT, STYLE, PROPERTIES, SHEET, MERGED, CELL_STYLES = 44, 47, 153, 156, 176, 617
_HIDDEN = 0x10


def _records(data: bytes) -> Iterator[tuple[int, int]]:
    """Each record's type and where its content starts. Type and size are written seven bits to a byte."""
    at = 0
    while at < len(data):
        kind = data[at]
        if kind & 0x80:
            at += 1
            kind = kind & 0x7F | data[at] << 7
        size = shift = 0
        while True:
            at += 1
            size |= (data[at] & 0x7F) << shift
            shift += 7
            if data[at] < 0x80:
                break
        yield kind, at + 1
        at += size + 1


def _string(data: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * max(0, unpack_from("<i", data, at)[0])
    return data[at + 4 : end].decode("utf-16-le"), end


class Xlsb:
    def __init__(self, archive: Archive) -> None:
        self._archive, self._parts, self.epoch_1904 = archive, {}, False
        data, targets = archive.read(WORKBOOK), archive.targets(WORKBOOK)
        for kind, at in _records(data):
            if kind == PROPERTIES:
                self.epoch_1904 = bool(data[at] & 1)
            elif kind == SHEET:
                link, end = _string(data, at + 8)
                self._parts[_string(data, end)[0]] = targets.get(link, "")

    @cached_property
    def _scaling_styles(self) -> set[int]:
        data = self._archive.read(STYLES) if STYLES in self._archive else b""
        codes: dict[int, str] = {}
        formats: list[int] = []
        for kind, at in _records(data):
            if kind == FORMAT:
                codes[unpack_from("<H", data, at)[0]] = _string(data, at + 2)[0]
            elif kind == CELL_STYLES:
                formats = []
            elif kind == STYLE:
                formats.append(unpack_from("<H", data, at + 2)[0])
        return {at for at, each in enumerate(formats) if is_scaling_format(each, codes.get(each, ""))}

    def findings(self, sheet: str) -> Findings:
        scaled: defaultdict[int, list[int]] = defaultdict(list)
        found, row = Findings(scaled_rows=scaled.__getitem__), 0
        data = self._archive.read(self._parts[sheet])
        for kind, at in _records(data):
            if kind in FILLED:
                column, style = unpack_from("<II", data, at)
                found.count(row, column)
                if kind in ERRORS:
                    found.errors[row, column] = BINARY_ERRORS.get(data[at + 8], "#ERROR!")
                elif style & 0xFFFFFF in self._scaling_styles:
                    scaled[column].append(row)
            elif kind == ROW:
                row = unpack_from("<I", data, at)[0] + 1
                if data[at + 11] & _HIDDEN:
                    found.hidden_rows.append(row)
            elif kind == MERGED:
                top, bottom, left, right = unpack_from("<4I", data, at)
                found.merged.append(((top + 1, left), (bottom + 1, right)))
        return found
