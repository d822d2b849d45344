"""Inspection of an xlsx sheet. Patterns run over the XML's bytes, which is far quicker than parsing it again."""

import re
from collections.abc import Iterator
from functools import cache, cached_property, partial
from string import ascii_uppercase, digits

import numpy as np

from solvcli.inputs.cells import NO_STORED_VALUE
from solvcli.inputs.files.archive import CHUNK, Archive
from solvcli.inputs.files.findings import Findings, is_scaling_format
from solvcli.inputs.sheet import letter, position

WORKBOOK = "xl/workbook.xml"
_TRUE = ("1", "true")
_FILLED = re.compile(rb'<c r="([A-Z]+[0-9]+)"[^>/]*>(?!</c>)')
_ERROR = re.compile(rb'<c r="([A-Z]+)([0-9]+)"[^>/]* t="e"[^>/]*>(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)?(?:<v>([^<]+))?')
_FORMULA = re.compile(rb'<c r="([A-Z]+)([0-9]+)"([^>/]*)><f(?:[^>]*/>|[^>]*>[^<]*</f>)(?:<v[^>/]*>([^<]*)|(<is))?')
_HIDDEN = re.compile(rb'<row r="([0-9]+)"[^>]* hidden="(?:1|true)"')
_MERGED = re.compile(rb'<mergeCell ref="([A-Z]+)([0-9]+):([A-Z]+)([0-9]+)"')
_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_PREFIX = re.compile(rb"(</?)\w+:(?=(?:row|c|f|v|is|mergeCell)\b)")
_TAG = re.compile(rb"<(row|c)(?=[\s/>])([^>]*)>")
_REFERENCE = re.compile(rb'\sr="([A-Za-z]*)([0-9]+)"')


class Xlsx:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        targets = archive.targets(WORKBOOK)
        self._parts = {
            sheet["name"]: targets.get(sheet.get("id", ""), "") for sheet in archive.elements(WORKBOOK, "sheet")
        }
        self.epoch_1904 = any(each.get("date1904") in _TRUE for each in archive.elements(WORKBOOK, "workbookPr"))
        self._uncalculated = any(each.get("fullCalcOnLoad") in _TRUE for each in archive.elements(WORKBOOK, "calcPr"))

    def findings(self, sheet: str) -> Findings:
        found = Findings(scaled_rows=cache(partial(self._scaled_rows, sheet)))
        zeros: list[tuple[int, int]] | None = [] if self._uncalculated else None
        for xml in self._rows(sheet):
            _measure(xml, found)
            for column, row, attributes, value, inline in _FORMULA.findall(xml) if b"<f" in xml else ():
                if not value and not inline and b't="str"' not in attributes:
                    found.errors[_cell(column, row)] = NO_STORED_VALUE
                elif zeros is not None and value == b"0":
                    zeros.append(_cell(column, row))
                else:
                    zeros = None
            for column, row, value in _ERROR.findall(xml) if b't="e"' in xml else ():
                found.errors[_cell(column, row)] = value.decode() if value.startswith(b"#") else "#ERROR!"
            found.hidden_rows += map(int, _HIDDEN.findall(xml)) if b"hidden=" in xml else ()
            found.merged += [(_cell(*ends[:2]), _cell(*ends[2:])) for ends in _MERGED.findall(xml)]
        # Programs that cannot calculate store 0 for every formula, and ask Excel to calculate on opening.
        found.errors.update(dict.fromkeys(zeros or (), NO_STORED_VALUE))
        return found

    @cached_property
    def _scaling_styles(self) -> set[bytes]:
        codes = {
            each["numFmtId"]: each.get("formatCode", "")
            for each in self._archive.elements("xl/styles.xml", "numFmt", "numFmts")
        }
        formats = [each.get("numFmtId", "0") for each in self._archive.elements("xl/styles.xml", "xf", "cellXfs")]
        return {b"%d" % at for at, each in enumerate(formats) if is_scaling_format(int(each), codes.get(each, ""))}

    def _scaled_rows(self, sheet: str, column: int) -> list[int]:
        if not self._scaling_styles:
            return []
        styled = re.compile(rb'<c r="%s([0-9]+)"[^>]*? s="([0-9]+)"' % letter(column).encode())
        cells = (cell for xml in self._rows(sheet) for cell in styled.findall(xml))
        return [int(row) for row, style in cells if style in self._scaling_styles]

    def _rows(self, sheet: str) -> Iterator[bytes]:
        """The sheet's XML in runs of whole rows, written as Excel writes it."""
        rest, tidy = b"", _Tidier()
        for chunk in self._archive.chunks(self._parts[sheet]):
            rest += chunk
            end = rest.rfind(b"row>") + len(b"row>")
            while end > 3 and not _ROW_END.search(rest, max(0, end - 40), end):
                end = rest.rfind(b"row>", 0, end - 1) + len(b"row>")
            if end <= 3:
                end = max(0, rest.rfind(b"<row ")) if len(rest) > CHUNK else 0
            if len(rest) - end > 16 * CHUNK:
                raise ValueError("a row has no end")
            yield tidy(rest[:end])
            rest = rest[end:]
        yield tidy(rest)


class _Tidier:
    """Other writers prefix their tags, indent them, or leave the addresses of rows and cells to be counted."""

    def __init__(self) -> None:
        self._row, self._column = 0, -1

    def __call__(self, xml: bytes) -> bytes:
        if b":c " in xml or b":c>" in xml or b":mergeCell" in xml:
            xml = _PREFIX.sub(rb"\1", xml)
        if b">\n" in xml or b">\r" in xml or b"> " in xml:
            xml = re.sub(rb">\s+<", b"><", xml)
        if (
            xml.count(b"<c ") == xml.count(b'<c r="')
            and b"<c>" not in xml
            and xml.count(b"<row ") == xml.count(b'<row r="')
        ):
            return xml
        return _TAG.sub(self._addressed, xml)

    def _addressed(self, tag: re.Match[bytes]) -> bytes:
        attributes = tag[2].replace(b"'", b'"')
        given = _REFERENCE.search(attributes)
        attributes = _REFERENCE.sub(b"", attributes) if given else attributes
        if tag[1] == b"row":
            self._row, self._column = int(given[2]) if given else self._row + 1, -1
            return b'<row r="%d"%s>' % (self._row, attributes)
        self._row, self._column = _cell(given[1].upper(), given[2]) if given else (self._row, self._column + 1)
        return b'<c r="%s%d"%s>' % (letter(self._column).encode(), self._row, attributes)


def _cell(column: bytes, row: bytes) -> tuple[int, int]:
    return int(row), position(column.decode())


def _measure(xml: bytes, found: Findings) -> None:
    if addresses := b" ".join(_FILLED.findall(xml)):
        columns = addresses.translate(None, digits.encode()).split()
        rows = np.fromstring(addresses.translate(None, ascii_uppercase.encode()), np.int64, sep=" ")
        rightmost = columns.index(max(set(columns), key=lambda name: (len(name), name)))
        found.count(int(rows[rightmost]), position(columns[rightmost].decode()), len(rows))
        found.count(int(rows.max()), position(columns[rows.argmax()].decode()), 0)
