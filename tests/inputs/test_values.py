"""Numbers, dates, ratings and words as people write them."""

import datetime as dt

import pytest

from solvcli.inputs.values.ratings import am_best_rating, rating
from tests.inputs.files import WORKBOOKS, Percent, serial, write_xlsx
from tests.inputs.reading import ROWS, reading, with_column


def values(*texts, header="value"):
    return [["class", header], *(["cash", text] for text in texts)]


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["1,234.50", "1,234", "12,34,567"], [1234.5, 1234, 1234567]),
        (["1.234,50", "1.234", "0,5"], [1234.5, 1234, 0.5]),
        (["1 234,50", "1\xa0234\u202f567,5"], [1234.5, 1234567.5]),
        (["1'234.50", "1’000"], [1234.5, 1000]),
        (["£1,234", "£ 5", "GBP 7", "8 GBP", "US$5"], [1234, 5, 7, 8, 5]),
        (["(1,234)", "1234-", "−5", "-£6", "£-7", "(£8)", "£(9)", "+1"], [-1234, -1234, -5, -6, -7, -8, -9, 1]),
        (["1.5E+06", "1e-3", ".5", "5.", "'12", "nil"], [1500000, 0.001, 0.5, 5, 12, 0]),
        (["-", "n/a", "N/A", "–", "1"], ["", "", "", "", 1]),
        (["0,123", "1,234"], [0.123, 1.234]),
    ],
)
def test_numbers(read_rows, texts, expected):
    assert read_rows(values(*texts)).column("value") == expected


@pytest.mark.parametrize(
    "text", ["12abc", "1,23,4", "1.2.3", "--5", "(5", "(-5)", "5 6", "5k", "1_000", "0x10", "٣", "5%"]
)
def test_text_that_is_not_an_amount(read_rows, text):
    read_rows(values("1", text)).assert_refused("E105", "cell B3", f'value "{text}"')


@pytest.mark.parametrize("text", ["NaN", "inf", "-Infinity", "1e999"])
def test_nan_and_infinity(read_rows, text):
    read_rows(values("1", text)).assert_refused("E106", "cell B3", "not a finite number")


def test_a_column_has_one_decimal_mark(read_rows):
    read_rows(values("1.5", "2.5", "3,5")).assert_refused("E111", "cell B4", "does not fit the decimal point")


def test_doubtful_mark_is_settled_by_the_sheet_or_the_map_or_refused(read_rows):
    assert read_rows([["class", "value", "offset"], ["cash", "1.234", "0,5"]], delimiter=";").column("value") == [1234]
    assert read_rows([["class", "value", "offset"], ["cash", "1,234", "0,5"]]).column("value") == [1.234]
    read_rows(values("1.234", "5"), delimiter=";").assert_refused("E111", "cell B2", "decimal: comma")
    assert read_rows(values("1.234", "5"), delimiter=";", map="decimal: comma").column("value") == [1234, 5]
    assert '"1.234" is read as 1.234, not as thousands' in read_rows(values("1.234")).warnings


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        *(
            (header, 1005)
            for header in ("Value (£000)", "Value £'000", "value_000s", "Value (GBPk)", "Value in thousands")
        ),
        *((header, 1005000) for header in ("Value (£m)", "Value [GBP mn]", "£m market value")),
        ("Value (£bn)", 1005000000),
        ("Value (£)", 1.005),
    ],
)
def test_units_in_a_header(read_rows, header, expected):
    assert read_rows(values("1.005", "0.5", header=header)).column("value")[0] == expected


def test_amounts_marked_in_another_currency_are_warned_of(read_rows):
    assert "marked US$ are taken as GBP" in read_rows(values("US$5")).warnings
    assert "marked EUR are taken as GBP" in read_rows(values("5", header="Value (EUR)")).warnings


@pytest.mark.parametrize(
    ("header", "texts"),
    [
        ("coupon", ["4.5%", "4.1 %", "575bp"]),
        ("coupon", ["4,5%", "4,1%", "0,0575"]),
        ("Coupon (%)", ["4.5", "4.1%", "5.750"]),
        ("Coupon % p.a.", ["4.5", "4.1", "5.75"]),
        ("coupon_bps", ["450", "410", "575"]),
    ],
)
def test_rates(read_rows, header, texts):
    read_rows(with_column("coupon", [*texts, "", "-"], header)).assert_clean()


def test_values_that_cannot_be_meant(read_rows):
    read_rows(values("4.5", header="coupon")).assert_refused(
        "E106", 'coupon "4.5" has no percent sign', "4.5% or 0.045"
    )
    read_rows(values("-1", header="modified_duration")).assert_refused("E106", "cell B2", "cannot be negative")
    read_rows(values("5%", header="modified_duration")).assert_refused("E105", "is a percentage")
    read_rows(values("1.5", header="coupon_frequency")).assert_refused("E106", "not a whole number")
    read_rows(values("13", header="coupon_frequency")).assert_refused("E106", "cannot be above 12")


def test_rates_that_may_be_a_hundred_times_out_are_warned_of(read_rows):
    assert "only 0.0450%" in read_rows(values("0.045", "0.03", header="Coupon (%)")).warnings
    assert "0.75 is read as 75.00%" in read_rows(values("4.5%", "0.75", header="coupon")).warnings


def test_a_rate_above_one_needs_a_percent_format(tmp_path):
    assert reading(write_xlsx(tmp_path / "a.xlsx", {"assets": values(Percent(1.2), header="coupon")})).column(
        "coupon"
    ) == [1.2]
    reading(write_xlsx(tmp_path / "a.xlsx", {"assets": values(1.2, header="coupon")})).assert_refused("E106")


def test_rate_or_name(read_rows):
    rows = [["product", "lapse"], ["a", "5%"], ["b", "Table 1"], ["c", "0.02"], ["d", ""]]
    assert read_rows(rows, "products.csv").column("lapse", "products") == ["0.05", "Table 1", "0.02", ""]
    read_rows([*rows, ["e", "5"]], "products.csv").assert_refused("E106", "cell B6", "no percent sign")


@pytest.mark.parametrize(
    "form",
    [
        "%d/%m/%Y",
        "%m/%d/%Y",
        "%d.%m.%y",
        "%d-%b-%y",
        "%b %d, %Y",
        "%A, %d %B %Y",
        "%Y%m%d",
        "%Y/%m/%d",
        "%d%b%Y",
        "%Y-%m-%dT00:00:00Z",
        "%m/%d/%Y 12:00 AM",
    ],
)
def test_dates(read_rows, form):
    read_rows(with_column("maturity_date", [row[-1] and row[-1].strftime(form) for row in ROWS])).assert_clean()


@pytest.mark.parametrize("suffix", WORKBOOKS)
@pytest.mark.parametrize("epoch_1904", [False, True])
def test_serials_in_either_epoch(tmp_path, suffix, epoch_1904):
    rows = with_column("maturity_date", [serial(ROWS[0][-1], epoch_1904), *(row[-1] for row in ROWS[1:])])
    reading(WORKBOOKS[suffix](tmp_path / f"in.{suffix}", {"assets": rows}, epoch_1904=epoch_1904)).assert_clean()


def test_order_of_day_and_month(read_rows):
    rows = values("03/04/2031", "2030-01-02", header="maturity_date")
    read_rows(rows).assert_refused("E111", "cell B2", '"03/04/2031"', "--dates dmy")
    assert read_rows(rows, dates="dmy").column("maturity_date")[0] == dt.date(2031, 4, 3)
    assert read_rows(rows, dates="mdy").column("maturity_date")[0] == dt.date(2031, 3, 4)
    mixed = values("31/12/2030", "30/11/2030", "12/31/2030", header="maturity_date")
    read_rows(mixed).assert_refused("E111", "cell B4", "does not have the day first")


def test_short_years_look_forward_for_maturities_and_back_for_births(read_rows):
    assert read_rows(values("22-Oct-71", header="maturity_date")).column("maturity_date") == [dt.date(2071, 10, 22)]
    read_rows([["product"], ["a"]], "products.csv")
    found = read_rows([["product", "date_of_birth"], ["a", "22-Oct-41"]], "policies.csv")
    assert found.column("date_of_birth", "policies") == [dt.date(1941, 10, 22)]


@pytest.mark.parametrize("text", ["31/02/2030", "2031", "5", "Dec-30", "soon", "1/2/3"])
def test_text_that_is_not_a_date(read_rows, text):
    read_rows(values(text, header="maturity_date")).assert_refused("E105", "cell B2", f'"{text}"')


@pytest.mark.parametrize(
    ("text", "symbol"),
    {
        **{
            "AA- *+": "AA-",
            "(P)Baa2": "Baa2",
            "BB+u": "BB+",
            "A (sf)": "A",
            "BBB+ (CwNegative)": "BBB+",
            "AAAsf": "AAA",
        },
        **{"N/R": "", "WR": "", "NR": "", "Not rated": "", "bbb": "BBB", "BAA1": "Baa1", "Aaa": "Aaa", "AA−": "AA-"},
        **{"A+/Stable": "A+", "A1 *-": "A1", "A +": "A+", "BBB (negative)": "BBB", "Ba1u": "Ba1", "A-e": "A-"},
    }.items(),
)
def test_ratings(text, symbol):
    assert rating(text) == symbol


@pytest.mark.parametrize(
    ("text", "symbol"), [("A++", "A++"), ("A- (Excellent)", "A-"), ("A+ XV", "A+"), ("B++ u", "B++")]
)
def test_am_best_ratings(text, symbol):
    assert am_best_rating(text) == symbol


@pytest.mark.parametrize(
    ("header", "text", "advice"),
    [
        ("rating", "AA4", 'is not on the S&P, Fitch or Moody\'s scale. Did you mean "Aa3"?'),
        ("rating", "A++", "put it in the column rating_am_best"),
        ("rating", "A-1+", "short-term rating"),
        ("rating", "AA/Aa2", "its own column"),
        ("rating_am_best", "BBB", "AM Best's"),
        ("currency", "GPB", 'Did you mean "GBP"?'),
        ("currency", "$", "three letters"),
        ("currency", "GBp ", None),
        ("linked", "maybe", "neither yes nor no"),
    ],
)
def test_unknown_words(read_rows, header, text, advice):
    found = read_rows(values(text, header=header))
    if advice:
        found.assert_refused("E104", "cell B2", f'{header} "{text}"', advice)
    else:
        assert found.column("currency") == ["GBP"]


def test_classes_under_their_usual_names(read_rows):
    found = read_rows(with_column("class", ["Gilts", "BONDS, GOVERNMENT", "Corporate Bonds", "Equities", " Deposit "]))
    assert '"Gilts" as government_bond' in found.assert_clean().said
    read_rows([["class"], ["corprate bond"]]).assert_refused("E104", 'Did you mean "corporate_bond"?')
    read_rows([["class"], ["Fixed Income"]]).assert_refused("E104", "--map")


def test_flags_and_defaults(read_rows):
    found = read_rows([["class", "linked", "offset"], *(["cash", flag, ""] for flag in ("Yes", "N", "TRUE", "0", ""))])
    assert found.column("linked") == [True, False, True, False, False]
    assert found.column("offset") == [0] * 5
    assert not found.data["assets"].has("offset")
