"""The measures, their boundaries, the break-even points, and properties of them all."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import close
from tests.risk_transfer.treaty_runs import layer, quota_share, run, scenarios, status

RATIOS = {0.6: 0.85, 1.05: 0.08, 1.3: 0.05, 2.0: 0.02}


def test_every_measure():
    figures = quota_share(RATIOS)
    erd, gain = 0.08 * 0.05 + 0.05 * 0.3 + 0.02 * 1.0, 1000 - 510 - 84 - 65 - 40
    expected = {"erd": erd, "loss_probability": 0.15, "loss_severity": erd / 0.15, "ten_ten_probability": 0.07}
    expected |= {"expected_gain": gain, "max_loss": 1000, "max_profit": 400, "risk_coverage_ratio": gain / 1000 / erd}
    expected |= {"var": 0.05, "tvar": (0.03 * 0.05 + 0.05 * 0.3 + 0.02 * 1.0) / 0.1, "ten_ten": 0, "erd_test": 1}
    assert {id: figures[id] for id in expected} == close(expected)
    at_95 = quota_share(RATIOS, {"tail_level": 0.95})
    assert (at_95["var"], at_95["tvar"]) == close((0.3, (0.03 * 0.3 + 0.02) / 0.05))


@pytest.mark.parametrize("premium", [1000, 3, 777.7, 1e12])
def test_on_the_boundary_ten_ten_passes_and_erd_does_not(premium):
    figures = quota_share({0.5: 0.9, 0.8: 0.01, 0.8000000000000002: 0.09}, ceding_commission=0.3, premium=premium)
    assert (figures["ten_ten"], figures["erd_test"]) == (1, 0)


def test_breaking_even_is_no_loss_and_an_impossible_scenario_sets_no_record():
    figures = quota_share({0.67: 1, 3.0: 0}, ceding_commission=0.33)
    assert (figures["loss_probability"], figures["max_loss"], figures["loss_severity"]) == close((0, 0, 0))
    assert "risk_coverage_ratio" not in figures


def test_a_miss_fails_the_run():
    result = run({"type": "quota_share", "premium": 10}, scenarios=scenarios("loss_ratio", {0.5: 0.95, 1.1: 0.05}))
    assert result.breached and status(result, "treaties.t.erd_test") == "failed"
    assert result["contracts.failing"] == 1


def test_break_even_premium():
    """2% × (400 - P) / P = 1%."""
    figures = layer({0: 0.98, 900: 0.02})
    assert (figures["break_even_premium"], figures["premium_headroom"]) == close((800 / 3, 5 / 3))
    assert "break_even_rate" not in figures
    assert layer({0: 0.98, 900: 0.02}, premium=350)["break_even_premium"] == close(800 / 3)


def test_break_even_of_a_quota_share_holds_its_losses():
    """10% × (1500 v² - P) / P = 1%."""
    figures = quota_share({0.5: 0.9, 1.5: 0.1}, pattern="late", discount_rate=0.04)
    assert figures["break_even_premium"] == close(1500 / 1.04**2 / 1.1)
    rate = (1.5 / 1.1) ** 0.5 - 1
    assert (figures["break_even_rate"], figures["rate_headroom"]) == close((rate, rate - 0.04))


outcomes = st.dictionaries(st.integers(0, 300).map(lambda n: n / 100), st.integers(1, 20), min_size=1, max_size=6).map(
    lambda weights: {ratio: weight / sum(weights.values()) for ratio, weight in weights.items()}
)


@settings(max_examples=10)
@given(outcomes, st.floats(0.01, 1e6))
def test_scale_and_order_change_nothing_and_limits_never_add_risk(ratios, scale):
    terms = {"ceding_commission": 0.25, "pattern": "halves", "discount_rate": 0.03}
    plain = quota_share(ratios, **terms)
    moved = quota_share(dict(reversed(ratios.items())), premium=1000 * scale, **terms)
    for id in ("erd", "ten_ten_probability", "var", "tvar"):
        assert moved[id] == close(plain[id])
    assert plain["tvar"] >= plain["var"] - 1e-12
    assert plain["ten_ten"] == (plain["var"] >= 0.1)
    limited = quota_share(ratios, corridor_from=0.7, corridor_to=0.9, loss_ratio_cap=1.5, **terms)
    assert limited["erd"] <= plain["erd"] + 1e-12
