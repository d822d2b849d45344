"""The look of every workbook that we write."""

from datetime import datetime
from io import BytesIO
from typing import Any

import xlsxwriter
from xlsxwriter.worksheet import Worksheet

from solvcli.figures.expr import Unit

NAVY, TEAL, PALE, GREY, RULE = "#16324F", "#1F7A8C", "#EAF0F5", "#6B7785", "#D5DDE5"
GREEN, AMBER, RED, INPUT_BLUE, CREAM = "#2E7D4F", "#B7791F", "#B3261E", "#0B4FC4", "#FFF4D6"

LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 16, "font_color": NAVY},
    "heading": {"bold": True, "font_size": 12, "font_color": NAVY},
    "header": {"bold": True, "font_color": "white", "bg_color": NAVY, "text_wrap": True},
    "quiet": {"font_color": GREY, "font_size": 9},
    "wrap": {"text_wrap": True},
    "ruled": {"bottom": 1, "bottom_color": RULE},
    "total": {"bold": True, "bg_color": PALE},
    "right": {"align": "right"},
    "left": {"align": "left"},
    "spaced": {"align": "left", "indent": 1},
    "input": {"font_color": INPUT_BLUE},
    "modelled": {"bg_color": CREAM, "italic": True},
    "date": {"num_format": "yyyy-mm-dd"},
    "cents": {"num_format": "#,##0.00;-#,##0.00;0.00"},
    "factor": {"num_format": "0.0###%"},
    "large": {"bold": True, "font_size": 16, "font_color": NAVY, "bg_color": PALE, "align": "center", "shrink": True},
    "card": {"font_color": GREY, "font_size": 9, "bg_color": PALE, "align": "center", "text_wrap": True},
    "banner": {"bold": True, "font_color": "white", "bg_color": NAVY, "valign": "vcenter", "indent": 1},
    Unit.AMOUNT.value: {"num_format": '#,##0_);(#,##0);"-"_)'},
    Unit.RATIO.value: {"num_format": "[<0.1]0.00%_);#,##0.0%_)"},
    Unit.NUMBER.value: {},
    Unit.TEXT.value: {},
}


class _Sheet(Worksheet):
    def _prepare_formula(self, formula: str, expand_future_functions: bool = False) -> str:
        """We use no function that needs a prefix, and searching for them takes most of a large return's time."""
        return formula.removeprefix("=")


class Book:
    """An XlsxWriter workbook that gives the same bytes every time, and never takes text for a formula or a link."""

    def __init__(self, title: str, comments: str, *, streamed: bool = False) -> None:
        """A `streamed` workbook holds one row at a time in memory, so each sheet's rows must be written in order."""
        self._buffer = BytesIO()
        options = {"strings_to_formulas": False, "strings_to_urls": False, "use_zip64": streamed}
        self.xlsx = xlsxwriter.Workbook(self._buffer, options | {"constant_memory" if streamed else "in_memory": True})
        self.xlsx.set_properties(
            {
                "title": "".join(filter(str.isprintable, title))[:255],
                "comments": comments,
                "created": datetime(2000, 1, 1),
            }
        )
        self._formats: dict[tuple[object, ...], Any] = {}

    def sheet(self, name: str) -> Any:
        return self.xlsx.add_worksheet(name, worksheet_class=_Sheet)

    def format(self, *looks: str, indent: int = 0) -> Any:
        """A cell format made of named LOOKS, of which later ones win. An empty name is passed over."""
        key = (*looks, indent)
        if key not in self._formats:
            properties: dict[str, Any] = {"font_name": "Calibri", "font_size": 10, "valign": "top"}
            for look in filter(None, looks):
                properties |= LOOKS[look]
            self._formats[key] = self.xlsx.add_format(
                properties | ({"align": "left", "indent": int(indent)} if indent else {})
            )
        return self._formats[key]

    def close(self) -> bytes:
        self.xlsx.close()
        return self._buffer.getvalue()


def write_text(sheet: Any, row: int, column: int, text: str, format: Any = None) -> None:
    """XlsxWriter takes text of the form <r>...</r> for its own markup, so that is written as two plain runs."""
    if text.startswith("<r>") and text.endswith("</r>"):
        sheet.write_rich_string(row, column, text[:1], text[1:-1], text[-1:], *filter(None, [format]))
    elif text:
        sheet.write_string(row, column, text, format)
    else:
        sheet.write_blank(row, column, None, format)
