"""The Tripartite Template (TPT), in which fund managers report holdings to insurers. Columns go by their numbers."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePath

import numpy as np

from solvcli.inputs.context import Context
from solvcli.inputs.currencies import could_mean
from solvcli.inputs.published import Recogniser
from solvcli.inputs.published.cic import asset_classes, grade
from solvcli.inputs.published.coded import coded_header, coded_table, figures, subset, texts, with_working_columns
from solvcli.inputs.published.funds import ASSETS, LOOK_THROUGH, destination, funds_held, held_as
from solvcli.inputs.sheet import RawTable, Sheet
from solvcli.inputs.units import Unit
from solvcli.inputs.values.dates import written_date
from solvcli.inputs.values.field import Unreadable, listed, quoted

_COLUMNS = {
    "1": "portfolio",
    "3": "portfolio_name",
    "4": "portfolio_currency",
    "5": "net_asset_value",
    "6": "valued_on",
    "12": "class",
    "14": "id",
    "17": "name",
    "19": "nominal",
    "21": "currency",
    "22": "local_value",
    "24": "value",
    "26": "weight",
    "28": "exposure",
    "32": "interest_type",
    "33": "coupon",
    "38": "coupon_frequency",
    "39": "maturity_date",
    "46": "counterparty",
    "49": "counterparty_group",
    "52": "country",
    "59": "step",
    "90": "modified_duration",
    "92": "spread_duration",
}
_NUMBERED = re.compile(r"([0-9]{1,4}[a-z]?)[_ ]+[A-Za-z%]")
_LARGEST_FRACTION = 0.2  # coupons that are all below this are fractions, whatever the standard says
_RATE_IN_NAME = re.compile(r"([0-9]+(?:\.[0-9]+)?) ?%")


def _code(header: str) -> str | None:
    return found[1] if (found := _NUMBERED.match(header)) else None


def _matches(sheet: Sheet, context: Context) -> bool:
    header = coded_header(sheet, _code, "1", "12", "24")
    return header is not None and any(_code(text) == "12" and "cic" in text.lower() for text in header.texts)


def _read(sheet: Sheet, context: Context) -> Iterator[RawTable]:
    header = coded_header(sheet, _code, "1", "12", "24")
    assert header
    words = ("portfolio", "portfolio_name", "portfolio_currency", "valued_on", "interest_type", "step")
    spec = with_working_columns(context.schema.table(ASSETS), ("weight", "net_asset_value"), words)
    table = coded_table(sheet, header, _code, spec, _COLUMNS, context)
    held, portfolios = funds_held(context), np.array(texts(table, "portfolio"), dtype=object)
    funds = {code: subset(table, np.flatnonzero(portfolios == code)) for code in dict.fromkeys(portfolios)}
    stem = [PurePath(sheet.file).stem] if len(funds) == 1 else []
    names = {code: [code, texts(fund, "portfolio_name")[0], *stem] for code, fund in funds.items()}
    if not funds:
        return
    is_held = any(held_as(each, held) for each in names.values())
    target = destination(sheet, is_held, next(iter(names.values())), context)
    for code, fund in funds.items():
        fund.table, fund.shared_ids = target, True
        _reconcile(fund, code, context)
        _translate(fund, context)
        if target == LOOK_THROUGH:
            name = held_as(names[code], held) or code
            context.decide("sheet", f"{quoted(code)} is read as the contents of the fund {quoted(name)}.", fund.place)
            yield _with_weights(fund, context).add(
                "fund", [name] * len(fund.row_numbers), fund.columns["portfolio"].letter
            )
        else:
            yield _as_own(fund, context)


def _reconcile(fund: RawTable, code: str, context: Context) -> None:
    total, stated = np.nansum(figures(fund, "value", context)), figures(fund, "net_asset_value", context)[0]
    if not np.isnan(stated):
        agrees = abs(total - stated) <= 1e-4 * abs(stated)
        message = f"The holdings of {quoted(code)} add up to {total:,.2f}, and its net asset value is {stated:,.2f}."
        context.decide("total", message, fund.place, warning=not agrees)
    try:
        valued, ours = written_date(texts(fund, "valued_on")[0]), context.entity.values.get("valuation_date")
    except Unreadable:
        return
    if ours and ours not in (valued.dmy, valued.mdy):
        message = f"{quoted(code)} is valued at {valued.dmy or valued.mdy}, not at the valuation date."
        context.decide("date", message, fund.place, warning=True)


def _translate(fund: RawTable, context: Context) -> None:
    columns = fund.columns

    def put(name: str, values: object, source: str = "") -> None:
        if (source or name) in columns:
            fund.add(name, values, columns[source or name].letter)  # type: ignore[arg-type]

    classes = asset_classes(columns["class"].cells, fund, context)
    put("class", classes)
    put("rating", [grade(step) for step in texts(fund, "step")], "step")
    put("exposure", np.where(np.array(classes) == "derivative", np.abs(figures(fund, "exposure", context)), np.nan))
    put("coupon_frequency", np.where((times := figures(fund, "coupon_frequency", context)) == 0, np.nan, times))
    # The nominal is in the quotation currency. A floating coupon gives no cash flows, so its duration must be given.
    value, local = figures(fund, "value", context), figures(fund, "local_value", context)
    same = np.array(texts(fund, "currency")) == np.array(texts(fund, "portfolio_currency"))
    rate = np.divide(value, local, out=np.where(same, 1.0, np.nan), where=np.abs(local) > 0)
    fixed = np.array([kind.lower() not in ("floating", "variable") for kind in texts(fund, "interest_type")])
    nominal = np.where(fixed, figures(fund, "nominal", context) * rate, np.nan)
    put("nominal", nominal)
    if "coupon" in columns and not _coupons_are_fractions(fund, context):
        columns["coupon"] = replace(columns["coupon"], unit=Unit(fraction=-2))
    if "coupon" in columns and "maturity_date" in columns and "modified_duration" not in columns:
        _assume_par(fund, fixed & np.isnan(nominal), value, nominal, context)


def _assume_par(fund: RawTable, lacking: np.ndarray, value: np.ndarray, nominal: np.ndarray, context: Context) -> None:
    """With neither a duration nor a nominal, a fixed coupon and a maturity still give a duration, at par."""
    lacking &= fund.columns["coupon"].cells.filled() & fund.columns["maturity_date"].cells.filled()
    if lacking.any():
        fund.add("nominal", np.where(lacking, value, nominal))
        rows = listed([str(row) for row in fund.row_numbers[lacking]])
        message = f"Bonds with no duration (90) and no nominal (19) are taken to stand at par: row {rows}."
        context.decide("unit", message, fund.place, warning=True)


def _coupons_are_fractions(fund: RawTable, context: Context) -> bool:
    """The standard has 1.5 for 1.5%, but some files have 0.015. A rate in a bond's name tells, or else their size."""
    if fund.columns["coupon"].cells.mentions(b"%"):
        return False
    coupons = figures(fund, "coupon", context)
    named = np.array([float(m[1]) if (m := _RATE_IN_NAME.search(name)) else np.nan for name in texts(fund, "name")])
    as_percent, as_fraction = (np.isclose(coupons * scale, named)[coupons > 0].sum() for scale in (1, 100))
    if as_percent > as_fraction or not 0 < np.fmax.reduce(coupons, initial=0) < _LARGEST_FRACTION:
        return False
    message = "coupon: read as fractions, since all are small, although the standard has 1.5 for 1.5%."
    context.decide("unit", message, fund.place, warning=True)
    return True


def _with_weights(fund: RawTable, context: Context) -> RawTable:
    weights = figures(fund, "weight", context)
    if np.isnan(weights).all():
        values, whole = figures(fund, "value", context), figures(fund, "net_asset_value", context)[0]
        context.decide("unit", "weight: taken as each value's share of the fund.", fund.place)
        return fund.add(
            "weight", values / (whole if whole > 0 else np.nansum(values) or np.nan), fund.columns["value"].letter
        )
    if abs(np.nansum(weights) - 100) < 5:
        fund.columns["weight"] = replace(fund.columns["weight"], unit=Unit(fraction=-2))
    return fund


def _as_own(fund: RawTable, context: Context) -> RawTable:
    currency, ours = texts(fund, "portfolio_currency")[0], context.reporting_currency
    if currency and ours and ours not in could_mean(currency):
        advice = "Ask for the template in that currency, or hold the portfolio as a fund and look through it."
        message = f"The values are in {currency}, and the reporting currency is {ours}. {advice}"
        context.problems.add("E106", message, fund.place)
    return fund


TPT = Recogniser("a Tripartite Template", (ASSETS, LOOK_THROUGH), _matches, _read, turn=2)
