"""Inspection of an Excel 97 workbook."""

import io
from pathlib import Path

import xlrd

from solvcli.inputs.files.findings import BINARY_ERRORS, Findings, is_scaling_format


class Xls:
    def __init__(self, path: Path, name: str) -> None:
        data = path.read_bytes()
        book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
        self.epoch_1904 = bool(book.datemode)
        codes = {number: each.format_str or "" for number, each in book.format_map.items()}
        self._scaling_styles = {
            at
            for at, style in enumerate(book.xf_list)
            if is_scaling_format(style.format_key, codes.get(style.format_key, ""))
        }
        self._findings = {sheet.name: self._inspect(sheet) for sheet in book.sheets()}
        if self._findings:
            largest, *others = sorted(self._findings, key=lambda sheet: -self._findings[sheet].area)
            self._findings[largest].check_size(name, largest, [self._findings[sheet] for sheet in others])

    def findings(self, sheet: str) -> Findings:
        return self._findings.get(sheet) or Findings()

    def _inspect(self, sheet: xlrd.sheet.Sheet) -> Findings:
        scaled: dict[int, list[int]] = {}
        found = Findings(scaled_rows=lambda column: scaled.get(column, []))
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    found.count(row + 1, column)
                if kind == xlrd.XL_CELL_ERROR:
                    found.errors[row + 1, column] = BINARY_ERRORS.get(sheet.cell_value(row, column), "#ERROR!")
                elif kind == xlrd.XL_CELL_NUMBER and sheet.cell_xf_index(row, column) in self._scaling_styles:
                    scaled.setdefault(column, []).append(row + 1)
        found.hidden_rows = [row + 1 for row, about in sheet.rowinfo_map.items() if about.hidden]
        found.merged = [((top + 1, left), (end, right - 1)) for top, end, left, right in sheet.merged_cells]
        return found
