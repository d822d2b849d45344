"""The Bank of England's yield curve workbooks: a row for each date, in percent, continuously compounded."""

import datetime as dt
import math
import re
from collections.abc import Iterator

import numpy as np

from solvcli.inputs.context import Context
from solvcli.inputs.files.document import Document
from solvcli.inputs.published import Recogniser
from solvcli.inputs.sheet import RawTable, Sheet, letter
from solvcli.problems import refusal

SHEET = re.compile(r"\d\.\s*(nominal )?spot curve", re.IGNORECASE)
HOLIDAYS = dt.timedelta(4)  # the longest run of days on which the market is shut
DATE_FORMATS = ("%Y-%m-%d", "%d %b %y", "%d %b %Y", "%d-%b-%y", "%d-%b-%Y", "%d/%m/%Y")


def _sheet_name(document: Document) -> str:
    return next((name for name in document.sheet_names if SHEET.fullmatch(name.strip())), "")


def _date(cell: str | float, sheet: Sheet) -> dt.date | None:
    if isinstance(cell, float):
        epoch = dt.date(1904, 1, 1) if sheet.epoch_1904 else dt.date(1899, 12, 30)
        return epoch + dt.timedelta(int(cell)) if 0 < cell < 100_000 else None
    for form in DATE_FORMATS:
        try:
            return dt.datetime.strptime(cell, form).date()
        except ValueError:
            continue
    return None


def _read(document: Document, context: Context) -> Iterator[RawTable]:
    sheet, today = document.sheet(_sheet_name(document)), context.entity.values.get("valuation_date")
    header = next((row for row, cells in enumerate(sheet.top) if cells[0].lower().startswith("years")), None)
    if header is None:
        raise refusal("E321", 'No row starts with "years:", so the terms cannot be found.', sheet.place())
    if re.search(r"\b(real|inflation)\b", " ".join(cell for cells in sheet.top[:header] for cell in cells).lower()):
        raise refusal("E321", "This is a real or inflation curve. Give the nominal or OIS workbook.", sheet.place())
    if today is None:
        return
    rows = sheet.rows()
    dated = {
        day: row
        for row in range(header + 1, len(rows))
        if (day := _date(rows[row][0], sheet)) and any(isinstance(cell, float) for cell in rows[row][1:])
    }
    day = max((day for day in dated if day <= today), default=None)
    if day is None or today - day > HOLIDAYS:
        held = f"It runs from {min(dated)} to {max(dated)}." if dated else "It has no dated rows."
        raise refusal("E321", f"There is no curve for {today}. {held} Give the workbook that covers it.", sheet.place())
    row = dated[day]
    message = f"The GBP curve is the Bank of England's for {day}, turned from continuous into annual effective rates."
    context.decide("curve", message, sheet.place(row))
    for column, (term, rate) in enumerate(zip(rows[header], rows[row], strict=True)):
        if column and isinstance(term, float) and rate != "":
            effective = math.expm1(min(rate, 100) / 100) if isinstance(rate, float) else rate
            table = RawTable("curves", sheet, np.array([sheet.row_numbers[row]])).add("currency", ["GBP"])
            yield table.add("term", [term]).add("rate", [effective], letter(column))


BANK_OF_ENGLAND = Recogniser[Document](
    "a Bank of England spot curve", ("curves",), lambda file, _: file.is_workbook and bool(_sheet_name(file)), _read
)
