"""Every number of guernsey-2015, typed from the Rules. Triples are insurer, reinsurer and captive."""

import pytest

from solvcli.inputs.values.ratings import AM_BEST_SYMBOLS, SYMBOLS
from solvcli.rules.loader import load_ruleset

ENTRIES = load_ruleset("guernsey-2015").entries
COLUMNS = ("insurer", "reinsurer", "captive")


def each(*numbers):
    return dict(zip(COLUMNS, numbers, strict=True))


def percent(*numbers):
    return each(*(number / 100 for number in numbers))


def by(keys, *columns):
    """A table typed column by column, in percent."""
    return {key: percent(*row) for key, *row in zip(keys, *columns, strict=True)}


def matrix(names, **pairs):
    """Correlations from those of their pairs that are not nil, as in matrix("a b c", quarter="a-b b-c")."""
    sizes = {"quarter": 0.25, "half": 0.5, "three_quarters": 0.75, "one": 1, "less_quarter": -0.25, "less_half": -0.5}
    given = {frozenset(pair.split("-")): sizes[size] for size, listed in pairs.items() for pair in listed.split()}
    rest, names = given.pop(frozenset(["rest"]), 0), names.split()
    return {a: [1 if a == b else given.get(frozenset((a, b)), rest) for b in names] for a in names}


def commercial_and_captive(commercial, captive):
    return each(commercial, commercial, captive)


BANDS = ("short", "medium", "long")
LINES = {
    "gl": "general_liability",
    "legal": "legal_expenses",
    "mat": "marine_aviation_and_transport",
    "motor": "motor",
    "prop": "property",
    "misc": "miscellaneous",
    "casnp": "casualty_non_proportional",
    "matnp": "mat_non_proportional",
    "propnp": "property_non_proportional",
    "health": "health",
    "healthnp": "health_non_proportional",
}
STRONG_LINES = "gl-legal gl-motor gl-matnp gl-propnp legal-mat legal-matnp legal-propnp mat-matnp motor-prop "
STRONG_LINES += "motor-propnp prop-misc prop-propnp misc-casnp misc-propnp matnp-propnp"
WEAK_LINES = " ".join(f"{a}-{b}" for a in LINES for b in LINES if a < b and "health" not in a + b)
MATURITIES = (0.25, 0.5, *range(1, 21))
SPREAD_BANDS = ("AAA", "AA", "A", "BBB", "BB", "B", "below B or unrated")
GENERAL, MARKET = "market default premium reserve", "interest spread currency other"
LIFE_MARKET = "interest inflation spread currency equity property"
UNDERWRITING = "mortality longevity morbidity lapse expense catastrophe"


def lines(**pairs):
    return {LINES[name]: row for name, row in matrix(" ".join(LINES), **pairs).items()}


def falls(*numbers):
    return [-number for number in numbers]


PRINTED = {
    "capital.floor": {"general": 100_000, "life": 250_000, "composite": 250_000},
    "capital.shareholders_funds": 0.75,
    "capital.mcr_premiums": 0.12,
    "capital.mcr_reserves": 0.12,
    "capital.mcr_life_reserves": 0.025,
    "capital.confidence_level": {1: 0.995, 2: 0.975, 3: 0.995, 4: 0.975, 5: 0.9},
    "capital.osca_limit": {"life_premium": 25e6, "life_provisions": 250e6, "domestic_premium": 5e6},
    "capital.normal_supervision": 1.05,
    "general.duration_band": {"short": 0, "medium": 2, "long": 5},
    "general.interest_factor": by(BANDS, (0.3, 2.6, 8.5), (0.3, 1.8, 6), (0, 1.4, 4.4)),
    "general.spread_factor": by(BANDS, (1.4, 4.9, 8.7), (1, 3.7, 6.6), (0.6, 2.4, 4.3)),
    "general.currency_factor": percent(25, 18, 10),
    "general.other_market_factor": by(
        ("listed_equity", "unlisted_equity", "property", "derivative", "other_investment"),
        (39, 49, 25, 100, 49),
        (28, 35, 18, 100, 35),
        (16, 20, 5, 100, 20),
    ),
    "general.premium_factor": by(
        LINES.values(),
        (41.7, 19.4, 45.2, 28.6, 22.4, 28.9, 52.2, 52.2, 52.2, 19.7, 52.2),
        (30.1, 14.4, 32.4, 20.9, 16.5, 21.1, 37.2, 37.2, 37.2, 14.6, 37.2),
        (18.3, 9.1, 19.7, 13, 10.4, 13.1, 22.3, 22.3, 22.3, 9.2, 22.3),
    ),
    "general.reserve_factor": by(
        LINES.values(),
        (31.8, 35.1, 31.8, 25.5, 28.6, 51.6, 63.3, 63.3, 63.3, 26.5, 63.3),
        (23.2, 25.5, 23.2, 18.7, 20.9, 36.8, 44.5, 44.5, 44.5, 19.5, 44.5),
        (14.4, 15.7, 14.4, 11.7, 13, 22.1, 26.3, 26.3, 26.3, 12.1, 26.3),
    ),
    "general_correlation.pcr": commercial_and_captive(
        matrix(GENERAL, half="rest", quarter="market-default market-premium market-reserve"),
        matrix(GENERAL, quarter="default-premium default-reserve premium-reserve"),
    ),
    "general_correlation.market": commercial_and_captive(
        matrix(MARKET, quarter="currency-interest currency-spread currency-other", three_quarters="spread-other"),
        matrix(MARKET, half="spread-other"),
    ),
    "general_correlation.lines": commercial_and_captive(
        lines(quarter=WEAK_LINES, half=STRONG_LINES), lines(quarter=STRONG_LINES + " health-healthnp")
    ),
    "default.overdue_days": 90,
    "default.receivable_factor": {"current": 0, "overdue": 1},
    "default.recovery_rate": {"reinsurers": 0.5, "other": 0},
    "default.factor": by(
        ("AAA", "AA", "A", "BBB", "BB", "B or lower", "unrated"),
        (1.3, 3, 6.7, 14.7, 54.4, 100, 100),
        (1, 2.2, 4.9, 10.7, 39.8, 73.1, 73.1),
        (0, 1, 3, 6, 24, 45, 45),
    ),
    "default.correlation": matrix("receivables other", one="rest"),
    "life_market.interest_up": by(
        MATURITIES,
        (70, 70, 70, 70, 64, 59, 55, 52, 49, 47, 44, 42, 39, 37, 35, 34, 33, 31, 30, 29, 27, 26),
        (55, 55, 55, 55, 49, 42, 39, 37, 34, 33, 31, 30, 29, 28, 26, 25, 24, 22, 22, 21, 20, 19),
        (36, 36, 36, 30, 26, 22, 21, 20, 19, 19, 18, 17, 16, 15, 15, 14, 14, 13, 12, 12, 11, 11),
    ),
    "life_market.interest_down": by(
        MATURITIES,
        falls(75, 75, 75, 65, 56, 50, 46, 42, 39, 36, 33, 31, 30, 29, 28, 28, 27, 28, 28, 28, 29, 29),
        falls(68, 68, 68, 59, 47, 41, 37, 33, 30, 28, 25, 23, 22, 22, 22, 22, 21, 23, 23, 23, 24, 25),
        falls(36, 36, 36, 38, 36, 33, 31, 28, 25, 23, 21, 20, 20, 19, 19, 19, 18, 19, 19, 19, 20, 20),
    ),
    "life_market.inflation": percent(1, 0.75, 0.5),
    "life_market.default_factor": by(
        SPREAD_BANDS, (0.2, 0.6, 1.2, 3, 6, 10, 16), (0.2, 0.5, 0.9, 2.3, 4.6, 7.6, 12.2), (0.1, 0.3, 0.6, 1.5, 3, 5, 8)
    ),
    "life_market.bond_spread": by(
        SPREAD_BANDS,
        (0.6, 0.8, 1.2, 1.6, 2, 2.5, 3),
        (0.5, 0.6, 0.9, 1.2, 1.5, 1.9, 2.3),
        (0.3, 0.4, 0.6, 0.8, 1, 1.2, 1.5),
    ),
    "life_market.securitised_spread": by(
        SPREAD_BANDS,
        (1, 1.4, 2, 2.5, 3, 3.5, 4.5),
        (0.8, 1.1, 1.5, 1.9, 2.3, 2.7, 3.4),
        (0.5, 0.7, 1, 1.2, 1.5, 1.7, 2.2),
    ),
    "life_market.resecuritised_spread": by(
        SPREAD_BANDS, (1.8, 2.4, 3.2, 4, 5, 6, 7.5), (1.4, 1.8, 2.4, 3, 3.8, 4.6, 5.7), (0.9, 1.2, 1.6, 2, 2.5, 3, 3.7)
    ),
    "life_market.currency": {"up": percent(25, 18, 10), "down": percent(-25, -18, -10)},
    "life_market.equity": by(
        ("listed_equity", "unlisted_equity", "strategic_equity", "other_investment"),
        (39, 49, 22, 49),
        (28, 35, 16, 35),
        (16, 20, 9, 20),
    ),
    "life_market.property": percent(25, 18, 5),
    "life_underwriting.mortality": percent(15, 11.5, 7.5),
    "life_underwriting.longevity": percent(20, 15, 10),
    "life_underwriting.inception": percent(25, 19, 12.5),
    "life_underwriting.recovery": percent(20, 15, 10),
    "life_underwriting.lapse_up": percent(50, 38, 25),
    "life_underwriting.lapse_down": percent(50, 38, 25),
    "life_underwriting.lapse_down_limit": 0.2,
    "life_underwriting.lapse_mass": percent(40, 30, 20),
    "life_underwriting.expense": percent(10, 7.5, 5),
    "life_underwriting.life_pandemic": each(1.5, 1.14, 0.745),
    "life_underwriting.morbidity_pandemic": each(7.5, 5.7, 3.75),
    "life_underwriting.mass_accident": {
        "death": each(25, 19, 12.5),
        "permanent_disability_benefit": each(3.75, 2.75, 1.75),
        "ten_year_disability_benefit": each(12.5, 9.5, 6.25),
        "twelve_month_disability_benefit": each(33.75, 25.75, 16.75),
        "medical_benefit": each(75, 57, 37.25),
    },
    "life_correlation.pcr": commercial_and_captive(
        matrix("market default underwriting", quarter="rest"), matrix("market default underwriting")
    ),
    "life_correlation.market": commercial_and_captive(
        matrix(
            LIFE_MARKET,
            quarter="rest",
            half="inflation-equity inflation-property spread-property",
            three_quarters="spread-equity equity-property",
        ),
        matrix(
            LIFE_MARKET,
            quarter="inflation-equity inflation-property spread-property",
            half="spread-equity equity-property",
        ),
    ),
    "life_correlation.underwriting": commercial_and_captive(
        matrix(
            UNDERWRITING,
            less_quarter="mortality-longevity",
            quarter="mortality-morbidity mortality-expense mortality-catastrophe longevity-lapse longevity-expense "
            "morbidity-catastrophe lapse-catastrophe expense-catastrophe",
            half="morbidity-expense lapse-expense",
        ),
        matrix(UNDERWRITING, less_half="mortality-longevity", quarter="morbidity-expense lapse-expense"),
    ),
    "life_correlation.catastrophe": matrix("life_pandemic morbidity_pandemic mass_accident"),
}


def flat(value, path=()):
    if isinstance(value, dict | list):
        inner = value.items() if isinstance(value, dict) else enumerate(value)
        return {key: number for name, each in inner for key, number in flat(each, (*path, name)).items()}
    return {path: value}


@pytest.mark.parametrize("id", PRINTED)
def test_as_printed(id):
    assert flat(ENTRIES[id].value) == pytest.approx(flat(PRINTED[id]), rel=1e-12)
    if ENTRIES[id].is_correlation:  # whose columns follow the order of their rows
        assert list(flat(ENTRIES[id].value)) == list(flat(PRINTED[id]))


def test_every_rating_that_can_be_read_has_its_band():
    letters = {"AAA": 1, "AA": 2, "A": 3, "BBB": 4, "BAA": 4, "BB": 5, "BA": 5, "B": 6}
    assert ENTRIES["ratings.grade"].value == {each: letters.get(each.upper().rstrip("+-123"), 7) for each in SYMBOLS}
    appendix = {"A++": 1, "A+": 2, "A": 3, "A-": 3, "B++": 4, "B+": 4, "B": 5, "B-": 6}
    assert ENTRIES["ratings.am_best_grade"].value == {each: appendix.get(each, 7) for each in AM_BEST_SYMBOLS}
    rated = ["AAA", "AA", "A", "BBB", "BB"]
    assert ENTRIES["default.band"].value == dict(enumerate(["unrated", *rated, "B or lower", "B or lower"]))
    assert ENTRIES["life_market.spread_band"].value == dict(enumerate([SPREAD_BANDS[-1], *SPREAD_BANDS]))
