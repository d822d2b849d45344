"""Random tables in random conventions come back exactly, and random damage gives nothing but clean refusals."""

import datetime as dt
import math
import random
from contextlib import suppress
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvcli.inputs.tables.balance_sheet import ASSET_CLASSES
from solvcli.inputs.values.dates import written_date
from solvcli.inputs.values.field import Unreadable
from solvcli.inputs.values.numerals import numeral
from solvcli.inputs.values.ratings import AM_BEST_SYMBOLS, SYMBOLS, am_best_rating, rating
from tests.inputs.files import WORKBOOKS, write_csv, write_xlsx
from tests.inputs.reading import clean, reading
from tests.inputs.test_layouts import LAYOUTS
from tests.inputs.test_published_assets import DOWNLOAD, INFORMATION, POSITIONS, TPT
from tests.inputs.test_tables import ITEMS

HOLDING = st.tuples(
    st.text("abcXYZé ,;\"'&", min_size=1, max_size=12).map(lambda name: f"N{name}n"),
    st.sampled_from([(word, name) for word, names in ASSET_CLASSES.items() for name in (word, *names)]),
    st.decimals(-(10**9), 10**9, places=2),
    st.decimals(0, "0.2", places=4),
    st.dates(dt.date(2027, 1, 1), dt.date(2099, 12, 31)),
    st.sampled_from(SYMBOLS),
)
STYLE = st.fixed_dictionaries(
    {
        "marks": st.sampled_from([(",", "."), ("", "."), (".", ","), (" ", ","), ("", ","), ("'", ".")]),
        "negative": st.sampled_from(["-{}", "({})", "{}-"]),
        "sign": st.sampled_from(["", "£", "GBP "]),
        "thousands": st.booleans(),
        "percent": st.sampled_from(["none", "cell", "header"]),
        "date": st.sampled_from(["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d-%b-%y", "%b %d, %Y"]),
        "rating": st.sampled_from(["{}", "{} *-", "(P){}", "{} (sf)", "{}u"]),
        "case": st.sampled_from([str, str.upper, str.title]),
        "order": st.permutations(range(7)),
        "left": st.integers(0, 2),
        "title": st.booleans(),
        "total": st.booleans(),
        "format": st.sampled_from([",", ";", "\t", "xlsx", "xls", "xlsb", "ods"]),
        "encoding": st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    }
)


def written(number, style, places, sign=""):
    group, mark = style["marks"]
    text = sign + f"{abs(number):,.{places}f}".translate({ord(","): group, ord("."): mark})
    return style["negative"].format(text) if number < 0 else text


@settings(max_examples=80)
@given(st.lists(HOLDING, min_size=1, max_size=8), STYLE)
def test_random_tables_in_random_conventions(tmp_path_factory, holdings, style):
    def amount(value):
        return written(value / 1000, style, 5) if style["thousands"] else written(value, style, 2, style["sign"])

    def rate(value):
        percent = written(value * 100, style, 2) + "%" * (style["percent"] == "cell")
        return written(value, style, 4) if style["percent"] == "none" else percent

    value, coupon = "Value" + " (£000)" * style["thousands"], "Coupon" + " (%)" * (style["percent"] == "header")
    rows = [[style["case"](text) for text in ("id", "name", "asset class", value, coupon, "maturity date", "rating")]]
    for at, (name, (_, word), value, coupon, day, symbol) in enumerate(holdings):
        cells = [amount(value), rate(coupon), day.strftime(style["date"]), style["rating"].format(symbol)]
        rows.append([f"{at:03}", name, style["case"](word), *cells])
    if style["total"]:
        rows.append(["Total", "", "", amount(sum(holding[2] for holding in holdings)), "", "", ""])
    rows = [["Investments, year end"], []] * style["title"] + [
        [""] * style["left"] + [row[at] for at in style["order"]] for row in rows
    ]
    folder, format = tmp_path_factory.mktemp("table"), style["format"]
    if format in WORKBOOKS:
        WORKBOOKS[format](folder / f"in.{format}", {"assets": rows})
    else:
        write_csv(folder / "assets.csv", rows, format, style["encoding"])
    found = reading(folder, dates="mdy" if style["date"].startswith("%m") else "dmy")
    columns = map(found.column, ("id", "name", "class", "value", "coupon", "maturity_date", "rating"))
    assert list(zip(*columns, strict=True)) == [
        (f"{at:03}", name, word, float(value), float(coupon), day, symbol)
        for at, (name, (word, _), value, coupon, day, symbol) in enumerate(holdings)
    ]
    assert "add up to" not in found.warnings


@given(st.lists(st.floats(-1e15, 1e15), min_size=1, max_size=20), st.booleans())
def test_plain_numbers_are_exactly_pythons(tmp_path_factory, numbers, slowly):
    rows = [["class", "value"], *(["cash", repr(number)] for number in numbers), ["cash", "£0.5" if slowly else "0.5"]]
    assert reading(write_csv(tmp_path_factory.mktemp("n") / "assets.csv", rows)).column("value") == [*numbers, 0.5]


def scraps(seed, pieces, count=6000):
    chance = random.Random(seed)
    return ("".join(chance.choices(pieces, k=chance.randint(1, 7))) for _ in range(count))


def test_fuzzed_numbers_keep_their_digits_or_are_refused():
    read = 0
    for text in scraps(1, [*"0159.,-+()% '£\xa0²٣", "000", "234", "US$", "bp", "nan"]):
        with suppress(Unreadable):
            found = numeral(text)
            value = found.value(found.marks[0])
            digits = "".join(char for char in text if char in "0123456789").strip("0")
            assert math.isfinite(value)
            assert len(digits) > 15 or "".join(map(str, Decimal(repr(value)).as_tuple().digits)).strip("0") == digits
            assert value == 0 or (value < 0) == ("-" in text or "(" in text)
            read += 1
    assert read > 300


def test_fuzzed_dates_and_ratings_are_valid_or_refused():
    read = 0
    for text in scraps(2, [*"0139/-., T:²", "12/", "31/", "2026", "Feb", "sept", "th", "00:00", "9999"]):
        with suppress(Unreadable):
            assert all(day is None or day.year >= 1800 for day in written_date(text)[:2])
            read += 1
    for text in scraps(3, [*"AaBbCD123+-* /()uſİ", "(P)", "sf", "NR", "neg"]):
        for parse, scale in ((rating, SYMBOLS), (am_best_rating, AM_BEST_SYMBOLS)):
            try:
                assert parse(text) in ("", *scale)
                read += 1
            except Unreadable as error:
                assert error.why().endswith((".", "?"))
    assert read > 300


JUNK = [
    "",
    " ",
    "Total",
    "#N/A",
    "-",
    "1,2",
    "1e400",
    "class",
    "value",
    "£000",
    "%",
    "\n",
    '"',
    "31/02/26",
    0,
    -1.5,
    1e300,
]


def damaged(rows, chance):
    rows = [list(row) for row in rows]
    for _ in range(chance.randint(1, 5)):
        row = chance.choice(rows)
        action, at = chance.randrange(6), chance.randint(0, len(row))
        if action < 3:
            row[at : at + chance.randrange(2)] = [chance.choice(JUNK)]
        elif action == 3:
            del row[at:]
        elif action == 4:
            rows.insert(chance.randrange(len(rows)), list(row))
        else:
            rows = rows[: chance.randint(1, len(rows))]
    return rows


def assert_clean_refusals(found):
    for problem in found.problems.found:
        assert problem.code.startswith("E1") and problem.place.file and problem.message.endswith((".", "?"))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(4))
def test_fuzzed_tables(tmp_path, seed):
    chance = random.Random(seed)
    tables = [*LAYOUTS.values(), *[TPT, DOWNLOAD, POSITIONS, INFORMATION, ITEMS] * 3]
    for _ in range(60):
        rows = damaged(table := chance.choice(tables), chance)
        name = "entity" if table is ITEMS else chance.choice(["assets", "data"])
        other = write_csv(tmp_path / "other.csv", POSITIONS if table is INFORMATION else INFORMATION)
        if chance.random() < 0.7:
            path = write_csv(tmp_path / f"{name}.csv", rows, chance.choice(",;"))
        else:
            path = write_xlsx(tmp_path / "in.xlsx", {name: rows})
        assert_clean_refusals(reading(path, other))


@pytest.mark.parametrize("suffix", [*WORKBOOKS, "csv"])
def test_fuzzed_bytes(tmp_path, suffix):
    chance, path = random.Random(suffix), tmp_path / f"assets.{suffix}"
    whole = (
        WORKBOOKS[suffix](path, {"assets": clean()}) if suffix in WORKBOOKS else write_csv(path, clean())
    ).read_bytes()
    for _ in range(25):
        data = bytearray(whole)
        for _ in range(3):
            data[chance.randrange(len(data))] = chance.randrange(256)
        path.write_bytes(data)
        assert_clean_refusals(reading(path))


@given(*[st.lists(st.text("ab", max_size=2).map(lambda end: "x" * 7 * len(end) + end), max_size=3)] * 2)
def test_a_repeated_id_is_found_in_any_source(first, second):
    sources = [{"assets": {"id": ids, "class": ["cash"] * len(ids)}} for ids in (first, second)]
    given_ids = [id for id in first + second if id]
    assert ("E107" in reading(*sources).errors) == (len(set(given_ids)) < len(given_ids))
