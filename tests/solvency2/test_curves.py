"""Fitted curves."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvcli.valuation.smith_wilson import Instruments, SmithWilson, converging_alpha
from solvcli.valuation.smoothing_point import SmoothedCurve
from tests.helpers import close
from tests.solvency2.builders import LIFE_ITEMS, refusal, scr

TERMS = np.array([1.0, 2, 5, 10, 20])


@given(
    st.floats(-0.005, 0.05), st.lists(st.floats(-0.002, 0.002), min_size=5, max_size=5), st.sampled_from([0, 1, 2, 4])
)
def test_both_methods_price_their_instruments(level, bumps, frequency):
    quotes = Instruments.quoted(TERMS, level + np.array(bumps), np.full(5, frequency))
    alpha = converging_alpha(quotes, 0.033, 60, 0.05, 1e-4)
    curve = SmithWilson(quotes, 0.033, alpha)
    assert quotes.flows @ curve.discount(quotes.times) == close(np.ones(5))
    before, after = np.log(curve.discount(np.array([59.999, 60.001])))
    assert abs((before - after) / 0.002 - math.log(1.033)) <= 1.0001e-4
    assert alpha == 0.05 or SmithWilson(quotes, 0.033, alpha - 1e-6).gap(60) > 1e-4
    spots = SmoothedCurve.bootstrapped(quotes).spot(quotes.times, 0.033, 0.11)
    assert quotes.flows @ (1 + spots) ** -quotes.times == close(np.ones(5))


def value_at(year, ruleset, rates, parameters):
    supplied = {"bscr": 0}
    tables = {"cash_flows": [{"time": year, "amount": 1000}], "market_rates": rates, "curve_parameters": parameters}
    return scr(ruleset, LIFE_ITEMS | {"capital_at_risk": 0}, supplied, **tables)["best_estimate"]


SWAPS = "term,rate,instrument\n1,2.1%,swap\n10,2.1%,swap\n20,2.1%,swap\n30,9%,swap"


def test_flat_swaps_at_the_ultimate_rate_give_a_flat_curve():
    parameters = "ultimate_forward_rate,last_liquid_point,credit_adjustment\n2%,20,0.1%"
    assert value_at(45, "eu-2015", SWAPS, parameters) == close(1000 / 1.02**45)


@pytest.mark.parametrize(
    ("more", "speed", "last"), [({}, 0.11, 0.02), ({"alpha": 0.2, "last_liquid_forward_rate": 0.025}, 0.2, 0.025)]
)
def test_the_2027_method(more, speed, last):
    end = math.log(1.033)
    forward = end + (math.log(1 + last) - end) * (1 - math.exp(-speed * 25)) / (speed * 25)
    parameters = [{"ultimate_forward_rate": 0.033, "credit_adjustment": 0.001, **more}]
    assert value_at(45, "eu-2027", SWAPS, parameters) == close(1000 / 1.02**20 * math.exp(-25 * forward))


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({}, "ultimate_forward_rate"),
        ({"curve_parameters": "ultimate_forward_rate\n3%"}, "credit_adjustment is missing"),
        ({"curve_parameters": "ultimate_forward_rate,last_liquid_point\n3%,15"}, "no EUR rate at 15 years"),
        ({"curves": "term,rate\n1,2%"}, "both a curve and market_rates"),
    ],
)
def test_refusals(tables, words):
    assert words in refusal(market_rates=SWAPS, **tables)
