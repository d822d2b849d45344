"""EIOPA's monthly workbook of risk-free rates. Only its base sheets are read: the shocked ones can be stale."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from solvcli.inputs.context import Context
from solvcli.inputs.files.document import Document
from solvcli.inputs.published import Recogniser
from solvcli.inputs.sheet import RawTable, Sheet, letter
from solvcli.problems import did_you_mean, refusal

WITHOUT_VA, WITH_VA = "RFR_spot_no_VA", "RFR_spot_with_VA"
CODE = re.compile(r"([A-Z]{2,3})_(\d\d?)_(\d\d?)_(\d{4})_")
ASKS_FOR_VA = re.compile(r"\s*(with|\+)\s*VA$", re.IGNORECASE)
# An ISO currency starts with its country's code, which is what heads a column. These countries have their own.
CURRENCIES = """AUD BGN BRL CAD CHF CLP CNY COP CZK DKK EUR GBP HKD HUF INR ISK JPY KRW MXN MYR NOK NZD PLN RON RUB SEK
    SGD THB TRY TWD USD ZAR HRK"""
CURRENCY_OF = {currency[:2]: currency for currency in CURRENCIES.split()} | {"UK": "GBP", "LI": "CHF"}


@dataclass(frozen=True)
class _Curve:
    column: int
    name: str
    code: str
    date: str

    @property
    def currency(self) -> str:
        return CURRENCY_OF.get(self.code, "EUR")


def _matches(document: Document, context: Context) -> bool:
    return document.is_workbook and WITHOUT_VA in document.sheet_names


def _read(document: Document, context: Context) -> Iterator[RawTable]:
    """The item `curve` lists columns. The first serves the reporting currency, and each other its own."""
    asked = str(context.entity.values.get("curve") or context.reporting_currency)
    for position, wanted in enumerate(filter(None, map(str.strip, re.split("[,;]", asked)))):
        with_va = bool(ASKS_FOR_VA.search(wanted))
        if with_va and WITH_VA not in document.sheet_names:
            raise refusal("E320", f"{document.name} has no sheet {WITH_VA}.", context.entity.place("curve"))
        sheet = document.sheet(WITH_VA if with_va else WITHOUT_VA)
        curve = _chosen(sheet, ASKS_FOR_VA.sub("", wanted) or context.reporting_currency)
        currency, place = curve.currency if position else context.reporting_currency, sheet.place(None, curve.column)
        adjustment = "with" if with_va else "without"
        message = (
            f"The {currency} curve is EIOPA's for {curve.name} at {curve.date}, {adjustment} volatility adjustment."
        )
        context.decide("curve", message, place, warning=currency != curve.currency)
        if (today := context.entity.values.get("valuation_date")) and str(today) != curve.date:
            message = f"EIOPA's curve is dated {curve.date}, but the valuation date is {today}."
            context.decide("curve", message, place, warning=True)
        rows = sheet.rows()
        terms = next((c for c in range(curve.column) if any(row[c] == 1 for row in rows)), 0)
        found = [r for r, row in enumerate(rows) if isinstance(row[terms], float)]
        table = RawTable("curves", sheet, sheet.row_numbers[found]).add("currency", [currency] * len(found))
        for name, column in (("term", terms), ("rate", curve.column)):
            table.add(name, [rows[r][column] for r in found], letter(column))
        yield table


def _chosen(sheet: Sheet, wanted: str) -> _Curve:
    curves = [
        _Curve(column, sheet.top[row - 1][column], found[1], f"{found[4]}-{found[3]:0>2}-{found[2]:0>2}")
        for row, cells in enumerate(sheet.top)
        for column, cell in enumerate(cells)
        if (found := CODE.match(cell))
    ]
    named = [curve for curve in curves if wanted.upper() in (curve.name.upper(), curve.code)]
    of_currency = [curve for curve in curves if curve.currency == wanted.upper()]
    if not named + of_currency:
        names = [curve.name for curve in curves]
        advice = did_you_mean(wanted, names) or f" Set the entity item curve to one of {', '.join(names)}."
        raise refusal("E320", f'EIOPA gives no curve for "{wanted}".{advice}', sheet.place())
    return (named or sorted(of_currency, key=lambda curve: not curve.currency.startswith(curve.code)))[0]


EIOPA = Recogniser("EIOPA's risk-free rates", ("curves",), _matches, _read)
