"""Default risk, worked from Schedule 8, section 2."""

import pytest

from tests.guernsey.building import pcr, row, status
from tests.helpers import close

A, BBB, UNRATED = 0.067, 0.147, 1.0


@pytest.mark.parametrize(
    ("ratings", "factor"),
    [
        ({"rating_sp": "AA", "rating_moodys": "Baa1", "rating_fitch": "A+"}, BBB),
        ({"rating": "NR", "rating_fitch": "A-"}, A),
        ({"rating_am_best": "B+"}, BBB),
        ({"rating": "B+"}, 1.0),
        ({"rating": "AAA", "rating_am_best": "A-"}, A),
        ({"rating": "NR", "parent_rating": "A2"}, A),
        ({"rating": "BBB", "parent_rating": "AAA"}, BBB),
        ({}, UNRATED),
    ],
)
def test_the_worst_rating_counts(ratings, factor):
    assert pcr([row("cash", 1000, **ratings)])["default.other"] == close(1000 * factor)


def test_receivables():
    assets = [
        row("receivable", 100, days_overdue=90),
        row("receivable", 20, days_overdue=91),
        row("reinsurance_receivable", 1000, days_overdue=90, rating="A"),
        row("reinsurance_receivable", 3, days_overdue=91, rating="A"),
    ]
    run = pcr(assets)
    assert (run["default.receivables"], run["default.other"]) == close((23, 1000 * 0.5 * A))
    assert run["default"] == close(23 + 1000 * 0.5 * A)


def test_what_is_exposed():
    exposed = [row(kind, 100) for kind in ("loan", "mortgage_loan", "letter_of_credit_type_1", "uncalled_capital")]
    not_exposed = [
        row("cash", 100, linked="yes"),
        row("cash", -100),
        row("derivative", 100),
        row("other_asset", 100),
        row("letter_of_credit_type_2", 100, basis_adjustment="no"),
    ]
    assert pcr(exposed + not_exposed)["default"] == close(400 * UNRATED)


def exposure(value, party="", **columns):
    return row("loan", value, counterparty=party, **columns)


def test_spare_collateral_is_spread_over_its_own_counterparty():
    assets = [
        exposure(100, "X", counterparty_group="G", collateral=300),
        exposure(300, " x ", rating="A"),
        row("receivable", 100, counterparty="X"),  # uncharged, and still takes its quarter of the 200
        exposure(1000, "Y", counterparty_group="G", rating="BBB"),
    ]
    assert pcr(assets)["default.other"] == close(150 * A + 1000 * BBB)


GROUP = [
    exposure(100, "X", counterparty_group="G", offset=300),
    exposure(1000, "Y", counterparty_group="G", rating="A"),
]


def test_spare_offset_passes_within_a_group_in_general_business_only():
    assert pcr(GROUP)["default.other"] == close(800 * A)
    assert pcr(GROUP, items={"category": 1})["default.other"] == close(1000 * A)


def test_a_group_need_be_named_on_only_one_row_of_a_counterparty():
    assert pcr([*GROUP, exposure(1000, "Y", rating="BBB")])["default.other"] == close(900 * A + 900 * BBB)


def test_nothing_passes_between_rows_without_a_counterparty():
    assert pcr([exposure(100, offset=500, collateral=500), exposure(70)])["default.other"] == close(70)


def test_collateral_is_used_before_offset():
    assets = [exposure(100, "X", counterparty_group="G", offset=80, collateral=90), GROUP[1]]
    assert pcr(assets)["default.other"] == close((1000 - 70) * A)


def test_cover_that_cannot_be_used_warns():
    run = pcr([row("property", 100, offset=500, counterparty="X"), exposure(70, "X")])
    assert (run["default.other"], status(run, "cover.used")) == (close(70), "warning")


@pytest.mark.parametrize("cover", ["collateral", "offset"])
@pytest.mark.parametrize("balance", [0, -50])
def test_cover_on_a_row_with_nothing_due_passes_to_the_counterparty(cover, balance):
    account = row("reinsurance_receivable", balance, counterparty="Re", **{cover: 400})
    run = pcr([account, row("reinsurance_recoverable", 1000, counterparty="Re", rating="A")])
    assert run["default.other"] == close(600 * 0.5 * 0.067)
