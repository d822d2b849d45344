"""Inspection of an OpenDocument spreadsheet."""

from collections import defaultdict
from xml.parsers import expat

from solvcli.inputs.cells import NO_STORED_VALUE
from solvcli.inputs.files.archive import Archive
from solvcli.inputs.files.findings import Findings

CONTENT = "content.xml"
_CELLS = ("table:table-cell", "table:covered-table-cell")
MOST_NOTED = 2_000  # of one run of repeated rows or cells


class Ods:
    def __init__(self, archive: Archive, name: str) -> None:
        self.epoch_1904 = False
        self._findings: dict[str, Findings] = {}
        self._found = Findings()
        self._scaled: defaultdict[int, list[int]] = defaultdict(list)
        self._rows, self._column = range(1, 1), 0
        self._error: tuple[int, int] | None = None
        self._number_style = ""
        self._in_thousands: set[str] = set()  # names of number styles and of cell styles
        self._column_styles: list[str] = []
        for part in filter(archive.__contains__, ("styles.xml", CONTENT)):
            parser = expat.ParserCreate()
            parser.buffer_text = True
            parser.StartElementHandler, parser.CharacterDataHandler = self._start, self._text
            for chunk in archive.chunks(part):
                parser.Parse(chunk)
            parser.Parse(b"", True)
        if self._findings:
            largest, *others = sorted(self._findings, key=lambda sheet: -self._findings[sheet].area)
            self._findings[largest].check_size(name, largest, [self._findings[sheet] for sheet in others])

    def findings(self, sheet: str) -> Findings:
        return self._findings.get(sheet) or Findings()

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            self._cell(attributes)
        elif tag == "text:p" and self._error and self._found.errors[self._error] == NO_STORED_VALUE:
            self._found.errors[self._error] = ""  # a formula whose result is empty text
        elif tag == "table:table-row":
            repeats = int(attributes.get("table:number-rows-repeated", 1))
            self._rows, self._column = range(self._rows.stop, self._rows.stop + repeats), 0
            if attributes.get("table:visibility", "visible") != "visible":
                self._found.hidden_rows += self._rows[:MOST_NOTED]
        elif tag == "table:table":
            self._scaled, self._rows, self._column_styles = defaultdict(list), range(1, 1), []
            self._found = Findings(scaled_rows=self._scaled.__getitem__)
            self._findings[attributes.get("table:name", "")] = self._found
        else:
            self._setting(tag, attributes)

    def _setting(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "number:number-style":
            self._number_style = attributes.get("style:name", "")
        elif tag == "number:number" and "number:display-factor" in attributes:
            self._in_thousands.add(self._number_style.removesuffix("P0"))
        elif tag == "style:style" and attributes.get("style:data-style-name") in self._in_thousands:
            self._in_thousands.add(attributes.get("style:name", ""))
        elif tag == "table:table-column":
            repeats = min(int(attributes.get("table:number-columns-repeated", 1)), MOST_NOTED)
            self._column_styles += [attributes.get("table:default-cell-style-name", "")] * repeats
        elif tag == "table:null-date":
            self.epoch_1904 = attributes.get("table:date-value", "").startswith("1904")

    def _cell(self, attributes: dict[str, str]) -> None:
        rows, kind = self._rows, attributes.get("office:value-type")
        columns = range(self._column, self._column + int(attributes.get("table:number-columns-repeated", 1)))
        self._column, self._error = columns.stop, None
        if not rows or not columns or (kind is None and "table:formula" not in attributes):
            return
        # A run of repeats takes no room in the file, so it does not count as filling the sheet.
        self._found.count(rows[-1], columns[-1], min(len(rows) * len(columns), 100))
        down, across = (int(attributes.get(f"table:number-{each}-spanned", 1)) for each in ("rows", "columns"))
        if down * across > 1:
            self._found.merged.append(((rows[0], columns[0]), (rows[0] + down - 1, columns[0] + across - 1)))
        style = attributes.get("table:style-name") or "".join(self._column_styles[columns[0] : columns[0] + 1])
        if (
            attributes.get("calcext:value-type") != "error"
            and kind
            and (kind == "percentage" or style in self._in_thousands)
        ):
            for column in columns[:100]:
                self._scaled[column] += rows[:MOST_NOTED]
        elif kind is None or attributes.get("calcext:value-type") == "error":
            self._error = (rows[0], columns[0])
            self._found.errors[self._error] = "#ERROR!" if kind else NO_STORED_VALUE

    def _text(self, text: str) -> None:
        if self._error and text.startswith(("#", "Err:")):
            self._found.errors[self._error] = text
