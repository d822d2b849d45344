"""A fund manager's download of holdings, laid out as iShares does."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePath

import numpy as np

from solvcli.inputs.context import Context
from solvcli.inputs.layout.header_rows import Header
from solvcli.inputs.names import key, name_key
from solvcli.inputs.published import Recogniser
from solvcli.inputs.published.coded import coded_header, coded_table, figures, texts, with_working_columns
from solvcli.inputs.published.funds import ASSETS, LOOK_THROUGH, destination, funds_held, held_as
from solvcli.inputs.sheet import RawTable, Sheet
from solvcli.inputs.units import Unit
from solvcli.inputs.values.field import listed, quoted

_HEADERS = {
    "name": ("Name",),
    "id": ("ISIN",),
    "sector": ("Sector", "Sektor"),
    "class": ("Asset Class", "Anlageklasse"),
    "value": ("Market Value", "Marktwert"),
    "weight": ("Weight (%)", "Gewichtung (%)"),
    "exposure": ("Notional Value", "Nominalwert"),
    "country": ("Location", "Standort"),
    "fund_currency": ("Currency", "Währung"),
    "currency": ("Market Currency", "Marktwährung"),
    "coupon": ("Coupon (%)", "Kupon (%)"),
    "maturity_date": ("Maturity", "Fälligkeit"),
    "modified_duration": ("Mod. Duration", "Modified Duration", "Modifizierte Duration"),
    "rating": ("Rating", "Credit Rating"),
    "counterparty": ("Issuer", "Emittent"),
}
_NAMES = {key(header): name for name, headers in _HEADERS.items() for header in headers}
_NEEDED = ("name", "sector", "class", "value", "weight")

_BONDS = ("fixedincome", "anleihen", "renten")
_CLASSES = {
    "listed_equity": ("equity", "aktien"),
    "cash": ("cash", "cashcollateralandmargins", "barmittel", "barsicherheitenundmargen"),
    "fund": ("moneymarket", "geldmarkt"),
    "derivative": ("futures", "fx", "forwards", "swaps", "options", "termingeschafte"),
}
# A bond's class follows from its sector. Agencies, local authorities and unnamed sectors are left to the user.
_SECTORS = {
    "government_bond": r"treasur(y|ies)|sovereigns?|supranationals?|staatsanleihen|schatzanweisungen",
    "covered_bond": r"covered( bonds?)?|pfandbriefe|(mortgage|public sector|hybrid) collateralized",
    "securitised": r"securiti[sz]ed|abs|c?mbs( pass-through)?",
    "corporate_bond": r"corporates?|industrials?|financial institutions|financials?|utilit(y|ies)|banking"
    r"|insurance|energy|communications?|technology"
    r"|consumer (non-)?cyclical|capital goods|basic industry|transportation|electric"
    r"|natural gas|reits|finance companies|brokerage.*|(financial|industrial|utility) other|unternehmen(sanleihen)?",
}


def _code(header: str) -> str | None:
    name = _NAMES.get(key(header))
    return None if name == "weight" and "%" not in header else name


def _header(sheet: Sheet) -> Header | None:
    """Only under a title block or with the download's own columns; a plainer sheet is an ordinary table."""
    header = coded_header(sheet, _code, *_NEEDED)
    marks = {"exposure", "currency"} & {_code(text) for text in header.texts} if header else None
    return header if header and (marks or header.rows.start > 1) else None


def _matches(sheet: Sheet, context: Context) -> bool:
    header = _header(sheet)
    if header is None:
        return False
    at = [_code(text) for text in header.texts].index("class")
    theirs = {*_BONDS, *(word for words in _CLASSES.values() for word in words)}
    words = [key(row[at]) for row in sheet.top[header.rows.stop :] if row[at]]
    return 2 * sum(word in theirs for word in words) > len(words)


def _read(sheet: Sheet, context: Context) -> Iterator[RawTable]:
    header = _header(sheet)
    assert header
    titles = [row[0] for row in sheet.top[: header.rows.start] if row[0] and not any(row[1:])]
    stem, held = PurePath(sheet.file).stem, funds_held(context)
    names = [*titles[:1], stem, re.sub(r"(?i)[-_ ]*holdings.*", "", stem), sheet.title]
    fund = held_as(names, held)
    target = destination(sheet, fund is not None, names, context)
    spec = with_working_columns(context.schema.table(ASSETS), ("weight",), ("sector", "fund_currency"))
    table = coded_table(sheet, header, _code, spec, {name: name for name in _HEADERS}, context)
    table.table, table.shared_ids, columns = target, True, table.columns
    if not len(table.row_numbers):
        return
    classes = _classes(table, context)
    columns["class"] = columns["class"].holding(classes)
    if "coupon" in columns:
        columns["coupon"] = replace(columns["coupon"], unit=Unit(fraction=-2))
    if "exposure" in columns:
        notional = np.abs(figures(table, "exposure", context))
        columns["exposure"] = columns["exposure"].holding(np.where(np.array(classes) == "derivative", notional, np.nan))
    columns.setdefault("counterparty", columns["name"])
    if "rating" not in columns and any(word.endswith("bond") or word == "securitised" for word in classes):
        message = "The download has no ratings, so its bonds are unrated. Add a column Rating to change that."
        context.decide("header", message, table.place, warning=True)
    _check_currencies(table, context)
    if target == LOOK_THROUGH:
        context.decide("sheet", f"Read as the contents of the fund {quoted(fund or names[0])}.", table.place)
        _weigh(table.add("fund", [fund or names[0]] * len(classes)), context)
    yield table


def _classes(table: RawTable, context: Context) -> list[str]:
    """A word for the map is the asset class, or for a bond "Fixed Income: Agency"."""
    taught = context.map.words_for(table.table, "class")
    ours = {word: name for name, words in _CLASSES.items() for word in words}
    pairs = list(zip(texts(table, "class"), texts(table, "sector"), strict=True))
    found, read = {}, []
    for kind, sector in dict.fromkeys(pairs):
        theirs, meaning = kind, ours.get(key(kind))
        if key(kind) in _BONDS:
            theirs = f"{kind}: {sector}"
            meaning = next((name for name, words in _SECTORS.items() if re.fullmatch(words, sector, re.I)), None)
        if name_key(theirs) in taught or meaning is None:
            meaning = kind if name_key(theirs) not in taught and name_key(kind) in taught else theirs
        else:
            read.append(f"{quoted(theirs)} as {meaning}")
        found[kind, sector] = meaning
    if read:
        context.decide("word", f"class: read {listed(list(dict.fromkeys(read)), 30)}.", table.place)
    return [found[pair] for pair in pairs]


def _check_currencies(table: RawTable, context: Context) -> None:
    """`Currency` is that of the fund and of every value; `Market Currency` is the holding's."""
    of_fund, ours = set(texts(table, "fund_currency")) - {"", "-"}, context.reporting_currency
    if "currency" not in table.columns and "fund_currency" in table.columns:
        table.columns["currency"] = table.columns["fund_currency"]
        message = "There is no Market Currency, so Currency is taken as each holding's. It may be the fund's."
        context.decide("header", message, table.place, warning=len(of_fund) < 2)
    if table.table == ASSETS and ours and len(of_fund) == 1 and ours not in of_fund:
        advice = "Download it in that currency, or hold it as a fund and look through it."
        message = f"The values are in {of_fund.pop()}, and the reporting currency is {ours}. {advice}"
        context.problems.add("E106", message, table.place)


def _weigh(table: RawTable, context: Context) -> None:
    """Published weights are rounded to hundredths of a per cent, so those of a whole fund come from its values."""
    values, published = figures(table, "value", context), figures(table, "weight", context)
    total, listed_share = np.nansum(values), np.nansum(published)
    if total > 0 and abs(listed_share - 100) <= 0.5 + 0.003 * min(len(values), 1500):
        table.columns["weight"] = table.columns["weight"].holding(values / total)
        message = (
            f"weight: taken as each market value's share of {total:,.2f}. Those published add to {listed_share:.2f}%."
        )
        context.decide("unit", message, table.place)
    else:
        table.columns["weight"] = replace(table.columns["weight"], unit=Unit(fraction=-2))
        message = f"The weights add to {listed_share:.2f}%, so the download is not the whole fund."
        context.decide("total", message, table.place, warning=True)


HOLDINGS = Recogniser("a fund manager's download of holdings", (ASSETS, LOOK_THROUGH), _matches, _read, turn=2)
