"""Writes one value or formula into a cell."""

import math
import re
from datetime import date
from typing import Any

from solvcli.outputs.styles import write_text
from solvcli.problems import refusal

LONGEST_FORMULA = 8192
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]")


def write_value(sheet: Any, row: int, column: int, value: Any, format: Any) -> None:
    if isinstance(value, str):
        write_text(sheet, row, column, value, format)
    elif isinstance(value, bool):
        sheet.write_string(row, column, "yes" if value else "no", format)
    elif isinstance(value, date):
        if value.year > 1900:
            sheet.write_datetime(row, column, value, format)
        else:  # before Excel's calendar
            sheet.write_string(row, column, value.isoformat(), format)
    elif value is None or not math.isfinite(value):
        sheet.write_blank(row, column, None, format)
    else:
        sheet.write_number(row, column, _Exact(value), format)


def write_formula(sheet: Any, row: int, column: int, formula: str, value: Any, format: Any) -> None:
    if len(formula) > LONGEST_FORMULA:
        message = f"A formula on the sheet {sheet.name} would be longer than Excel allows. "
        raise refusal("E243", message + "Group alike rows, or use --json without -o.")
    if isinstance(value, str):
        formula, value = _escaped(formula), _escaped(value)
    elif not math.isfinite(value):
        value = ""
    sheet.write_formula(row, column, formula, format, value)


def _escaped(text: str) -> str:
    """XML has no control characters. XlsxWriter spells them out in text cells, but not in a formula or its value."""
    return text if text.isprintable() else _NOT_IN_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


class _Exact(float):
    """XlsxWriter keeps 16 digits of a number. An input read back from the return needs all 17."""

    def __format__(self, specification: str) -> str:
        return repr(float(self)).removesuffix(".0").upper()
