"""Writes one value or formula into a cell."""

import math
from datetime import date
from typing import Any

from solvcli.outputs.styles import write_text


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
    stored = "" if isinstance(value, float) and not math.isfinite(value) else value
    sheet.write_formula(row, column, formula, format, stored)


class _Exact(float):
    """XlsxWriter keeps 16 digits of a number. An input read back from the return needs all 17."""

    def __format__(self, specification: str) -> str:
        return repr(float(self)).removesuffix(".0").upper()
