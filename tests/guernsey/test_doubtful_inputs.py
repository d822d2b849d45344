"""Inputs that give a figure which may not be what was meant. Each is warned of or refused."""

import pytest

from tests.guernsey.building import line, pcr, refused, row, status
from tests.guernsey.test_cells import company

SUPPLIED_PCR = [{"figure": "pcr", "value": 1e6}]
ADJUSTED = {"pcr_adjustment": 5e5}
DOUBTFUL = [
    ("assets.signs", {"assets": [row("listed_equity", 900), row("listed_equity", -900)]}),
    ("parent_rating", {"assets": [row("loan", 900, parent_rating="AA")]}),
    ("cover.used", {"assets": [row("cash", 900, linked="yes", collateral=5)]}),
    ("currencies", {"assets": [row("cash", 900, currency="GGP")]}),
    ("forwards", {"assets": [row("derivative", 900, derivative_type="fx_forward", off_balance_sheet="yes")]}),
    ("business", {"liabilities": [row("linked_liability", 900)], "items": {"category": 5}}),
    ("lines.exposure", {"lines": [line(forecast_gross_premium=900, max_net_exposure=0)]}),
    ("lines.signs", {"lines": [line(gross_claim_reserves=100, reinsurance_recoverable=900)]}),
    ("pcr.adjustment", {"items": ADJUSTED, "supplied": SUPPLIED_PCR}),
    ("pcr.adjustment", {"items": ADJUSTED | {"category": 6}}),
    ("pcr.adjustment", company(("Core", 1, 9, {}), items=ADJUSTED, supplied=SUPPLIED_PCR)),
    (
        "life.derivatives",
        {
            "assets": [row("derivative", 900)],
            "items": {"category": 1},
            "stress_results": [{"stress": "mortality", "liability_change": 1}],
        },
    ),
]


@pytest.mark.parametrize(("code", "given"), DOUBTFUL)
def test_it_warns(code, given):
    assert status(pcr(**given), code) == "warning"


def test_their_ordinary_neighbours_do_not_warn():
    assets = [row("cash", 900, parent_rating="AA"), row("loan", 9, rating="A", parent_rating="AA"), row("cash", -5)]
    run = pcr(assets, lines=[line(forecast_gross_premium=900, max_net_exposure=900)])
    assert [c["code"] for c in run.checks if c["status"] == "warning" and not c["code"].startswith("ruleset")] == []


def test_the_reporting_currency_cannot_be_converted():
    held = [row("cash", None, local_value=1000, currency="GBP")]
    assert "own rate must be 1" in refused(held, fx_rates=[{"currency": "GBP", "rate": 1.27}])
    assert pcr(held, fx_rates=[{"currency": "GBP", "rate": 1}])["resources.pcr"] == 1000


def test_category_6_with_life_tables_must_say_life_since_that_sets_the_floor():
    life = {"stress_results": [{"stress": "mortality", "liability_change": 1}]}
    assert "This is life business" in refused(items={"category": 6}, **life)
    assert pcr(items={"category": 6, "business": "life"}, **life)["capital_floor"] == 250_000
