"""Numbers, dates and text as documents print them."""

import re
from datetime import date
from typing import Any

from solvcli.figures.expr import Expr, Figure, Unit
from solvcli.figures.spelling import shown

MONTHS = "January February March April May June July August September October November December"  # in any locale


def show(value: Any, unit: Unit | str | None = None) -> str:
    """A figure, formula, number or date for a person. Negative amounts are in brackets, as in the workbook."""
    if isinstance(value, Expr):
        value, unit = value.value, unit or value.unit
    if isinstance(value, date):
        return f"{value.day} {MONTHS.split()[value.month - 1]} {value.year}"
    unit = Unit(unit or Unit.AMOUNT)
    text = shown(value, unit)
    is_negative_amount = unit is Unit.AMOUNT and not isinstance(value, str) and text.startswith("-")
    return f"({text[1:]})" if is_negative_amount else text


def paragraphs(text: Any) -> list[str]:
    return [part.strip() for part in re.split(r"\n\s*\n", str(text or "").replace("\r\n", "\n")) if part.strip()]


def supplied(cell: Any) -> bool:
    return isinstance(cell, Figure) and cell.supplied is not None


def code_point(character: str) -> str:
    return f"[U+{ord(character):04X}]"
