"""A column of numbers: its decimal mark, its unit and its range."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from solvcli.inputs.cells import Cells, distinct
from solvcli.inputs.currencies import could_mean
from solvcli.inputs.names import key
from solvcli.inputs.schema import Kind
from solvcli.inputs.sheet import position
from solvcli.inputs.units import period_of
from solvcli.inputs.values.field import Field, Unreadable, is_blank, quoted
from solvcli.inputs.values.numerals import COMMA, POINT, Numeral, numeral

SAMPLE = 2000  # rows of the other columns that are asked about a decimal mark
LARGEST = 1e18
_POWER_NAMES = {3: "thousands", 6: "millions", 9: "billions", -2: "per cent", -3: "per mille", -4: "basis points"}
_MARK_NAMES = {POINT: "point", COMMA: "comma"}
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]


def read_numbers(field: Field) -> Floats:
    """NaN stands for an empty or faulty cell."""
    cells, power = field.raw.cells, _header_power(field)
    signed = np.zeros(len(cells), bool)  # written with a percent sign, or stored whole and only shown scaled
    values = None if cells.text is None else _plain(field)
    if cells.text is not None and values is None:
        values, signed = _written(field, power)
    elif values is not None and power:
        values = shifted(values, power)
    if cells.numbers is not None:
        stored = cells.numbers
        if power or (_is_rate(field) and (np.abs(stored) > 1).any()):
            signed |= _shown_scaled(field) & ~np.isnan(stored)
        if power:
            stored = np.where(signed, stored, shifted(stored, power))
        values = stored if values is None else np.where(np.isnan(stored), values, stored)
    assert values is not None
    _explain_unit(field, values, power, signed)
    _check_range(field, values, signed | (power < 0))
    return np.where(field.faulty, np.nan, values) if field.faulty.any() else values


def shifted(values: Floats, power: int) -> Floats:
    """Move the decimal point. Multiplying would make 1.005 thousand 1004.9999999999999."""
    text = pa.array(values).cast(pa.string())
    usual = np.isfinite(values) & ~pc.match_substring(text, "e").to_numpy(zero_copy_only=False)
    moved = pc.binary_join_element_wise(pc.if_else(usual, text, "0"), f"e{power}", "").cast(pa.float64())
    with np.errstate(over="ignore"):
        return np.where(usual, moved.to_numpy(), values * 10.0**power)


def _is_rate(field: Field) -> bool:
    return field.column.kind in (Kind.RATE, Kind.RATE_OR_NAME)


def _header_power(field: Field) -> int:
    return field.raw.unit.power + field.raw.unit.fraction


def _plain(field: Field) -> Floats | None:
    """The quick way, for a column that holds nothing but numbers as programs write them."""
    text = field.raw.cells.text
    assert text is not None
    given = field.raw.cells.has_text()
    try:
        values = (text if given.all() else text.filter(given)).cast(pa.float64()).to_numpy()
    except pa.ArrowInvalid:
        return None
    if np.isnan(values).any() or field.context.map.decimal == "comma":
        return None
    if len(values) < len(given):
        values, parsed = np.full(len(given), np.nan), values
        values[given] = parsed
    if field.column.kind is not Kind.RATE and field.raw.cells.mentions(b".") and not (np.abs(values) >= 1000).any():
        dotted = text.filter(pc.match_substring(text, POINT))[:SAMPLE].to_pylist()
        if not any(len(found.marks) == 1 for found in _numerals(dotted)):
            return None  # 1.234 and 5.678 may be thousands
    return values


def _numerals(texts: Iterable[object]) -> Iterable[Numeral]:
    for text in texts:
        if isinstance(text, str) and text:
            with suppress(Unreadable):
                yield numeral(text)


def _written(field: Field, power: int) -> tuple[Floats, Mask]:
    texts, codes = distinct(field.raw.cells.text)
    named = {key(word): number for word, number in field.column.named_numbers.items()}
    found = field.parse_each(
        texts,
        codes,
        lambda text: None if is_blank(text) else numeral(named.get(key(text), text) if named else text),
        None,
    )

    def where(flags: Iterable[object]) -> Mask:
        return np.array([bool(flag) for flag in flags], bool)[codes]

    mark = _decimal_mark(field, [each for each in found if each])
    if mark is None:
        advice = "Write it without a thousands separator, or put `decimal: point` or `decimal: comma` in a --map file."
        why = f"could have a decimal mark or a thousands separator, and nothing else here settles it. {advice}"
        field.fault(where(each and each.in_doubt for each in found), "E111", why)
        mark = POINT
    why = f"does not fit the decimal {_MARK_NAMES[mark]} that this column has. Write the whole column one way."
    field.fault(where(each and mark not in each.marks for each in found), "E111", why)
    signed = where(each and each.fraction for each in found)
    if field.column.kind in (Kind.AMOUNT, Kind.INTEGER) or field.raw.unit.power or period_of(field.column):
        field.fault(signed, "E105", "is a percentage, which this column cannot be. Type the figure itself.")
    _check_currency_signs(field, {each.currency for each in found if each and each.currency})
    values = [each.value(mark, each.fraction or power) if each and mark in each.marks else np.nan for each in found]
    return np.array(values, np.float64)[codes], signed


def _decimal_mark(field: Field, found: list[Numeral]) -> str | None:
    """Settled by the column, else by the map, else by the sheet's other numbers, else by what is plausible."""
    votes = Counter(each.marks for each in found if len(each.marks) == 1)
    told = {"point": POINT, "comma": COMMA}.get(field.context.map.decimal)
    doubtful = [each for each in found if each.in_doubt]
    if votes:
        mark, why = votes.most_common(1)[0][0], ""
    elif not doubtful:
        return POINT
    elif told:
        mark, why = told, ", as the map says"
    elif len(others := _marks_of_sheet(field)) == 1:
        mark, why = others.pop(), ", like the sheet's other numbers"
    else:
        written = {POINT if POINT in each.digits else COMMA for each in doubtful}
        counts = field.column.kind in (Kind.AMOUNT, Kind.INTEGER) and not any(each.fraction for each in doubtful)
        if len(written) == 2 or (counts and (others or field.table.sheet.delimiter == ";")):
            return None
        mark = POINT if counts else written.pop()
        if (mark == POINT) == (POINT in doubtful[0].digits) and (counts or mark == COMMA):
            said = f"{quoted(doubtful[0].digits)} is read as {doubtful[0].value(mark):g}, not as thousands."
            field.decide("number", f"{said} If that is wrong, set `decimal` in a --map file.", warning=True)
            return mark
        why = ""
    if mark == COMMA:
        field.decide("number", f"read with a decimal comma{why}.")
    elif any(COMMA in each.digits for each in found):
        field.decide("number", f"commas are read as thousands separators{why}.")
    return mark


def _marks_of_sheet(field: Field) -> set[str]:
    """The decimal marks that the sheet's other columns show; those of this one's kind first."""

    def marks(columns: Iterable[Cells]) -> set[str]:
        texts = {text for cells in columns for text in cells.take(slice(SAMPLE)).to_list()}
        return {each.marks for each in _numerals(texts) if len(each.marks) == 1}

    table, context = field.table, field.context
    if not context.wants(table.table):
        return marks(table.sheet.columns)
    numeric = [c for c in context.schema.table(table.table).columns if c.kind.is_numeric and c.name in table.columns]
    alike = marks(table.columns[column.name].cells for column in numeric if column.kind is field.column.kind)
    return alike or marks(table.columns[column.name].cells for column in numeric)


def _shown_scaled(field: Field) -> Mask:
    scaled_rows = field.table.sheet.scaled_rows
    rows = scaled_rows(position(field.raw.letter)) if scaled_rows and field.raw.letter else ()
    return np.isin(field.table.row_numbers, rows)


def _check_currency_signs(field: Field, signs: set[str]) -> None:
    ours = field.context.reporting_currency
    if (
        field.column.kind is not Kind.AMOUNT
        or field.column.name == "local_value"
        or field.table.table == "look_through"
    ):
        return
    if ours and (foreign := sorted(sign for sign in signs if ours not in could_mean(sign))):
        message = f"amounts marked {', '.join(foreign)} are taken as {ours}, the reporting currency, and not converted."
        field.decide("unit", message, warning=True)


def _explain_unit(field: Field, values: Floats, power: int, signed: Mask) -> None:
    if field.raw.unit.currency:
        _check_currency_signs(field, {field.raw.unit.currency})
    if not power and not (_is_rate(field) and signed.any()):
        return
    bare = np.abs(values[~signed & ~np.isnan(values) & (values != 0)])
    if not len(bare):
        if power > 0 and signed.any():
            field.decide(
                "unit", "not multiplied: the cells hold whole amounts, and only their format shows them scaled."
            )
        return
    if not power:
        if field.raw.cells.numbers is None and bare.max() > 2 * np.nanmax(np.abs(values[signed])):
            message = f"some cells have a percent sign and some none; {bare.max():g} is read as {bare.max():.2%}."
            field.decide("unit", message, warning=True)
        return
    said = f"read in {_POWER_NAMES.get(power, f'units of 1e{power}')}"
    said += f", from {quoted(field.raw.header)}." if field.raw.header else "."
    # Fractions under a percent header are common enough, and would be a hundred times too small.
    if power == -2 and (bare.max() < 0.002 or (signed.any() and bare.max() < 0.01)):
        field.decide("unit", f"{said} The largest is then only {bare.max():.4%}: check that.", warning=True)
    else:
        field.decide("unit", said)


def _check_range(field: Field, values: Floats, signed: Mask) -> None:
    column = field.column
    low, high = np.fmin.reduce(values, initial=np.inf), np.fmax.reduce(values, initial=-np.inf)
    if max(-low, high) > LARGEST:
        field.fault(np.isinf(values), "E106", "is not a finite number. Type the value.")
        field.fault(np.abs(values) > LARGEST, "E106", "is too large to be meant. Correct it.")
    if _is_rate(field) and max(-low, high) > (limit := max(1, column.maximum or 1)):
        why = "has no percent sign and is too large for a fraction. Write 4.5% or 0.045, or put (%) in the header."
        field.fault((np.abs(values) > limit) & ~signed, "E106", why)
    if column.kind is Kind.INTEGER:
        field.fault(
            np.abs(values - np.rint(np.clip(values, -LARGEST, LARGEST))) > 0,
            "E106",
            "is not a whole number. Correct it.",
        )
    if column.minimum is not None and low < column.minimum:
        least = "cannot be negative" if column.minimum == 0 else f"must be at least {column.minimum:g}"
        field.fault(
            values < column.minimum,
            "E106",
            f"{'must be above zero' if 0 < column.minimum < 1e-6 else least}. Correct it.",
        )
    if column.maximum is not None and high > column.maximum:
        most = f"{column.maximum * 100:g}%" if _is_rate(field) else f"{column.maximum:g}"
        field.fault(values > column.maximum, "E106", f"cannot be above {most}. Correct it.")
