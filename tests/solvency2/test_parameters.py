"""Every number of the three rulesets, against its source. A table lists its numeric keys, then its values."""

from collections.abc import Mapping
from datetime import date

import numpy as np
import pytest

from solvcli.rules.loader import load_ruleset
from tests.solvency2 import published_tables as source
from tests.solvency2.published_tables import percents

STEPS, YEARS, FIFTY = list(range(7)), [*range(1, 21), 90], list(range(1, 51))
PAIR = [1, 0.75, 0.75, 1]


def banded(tables):
    return {
        id: [
            [[s for s in rows if s != "unrated"], [[band[i] for band in row] for row in rows.values()]] for i in (0, 1)
        ]
        for id, rows in tables.items()
    }


def market(**changes):
    matrix = np.array(source.MARKET_DOWN)
    for risk, value in changes.items():
        at = ["interest", "equity", "property", "spread"].index(risk)
        matrix[0, at] = matrix[at, 0] = value
    return matrix.tolist()


EU_2015 = {
    "scr.correlations": source.MODULES,
    "scr.intangible": 0.8,
    "operational.premium_factor": percents("4 3"),
    "operational.provision_factor": percents("0.45 3"),
    "operational.premium_growth": 1.2,
    "operational.cap": 0.3,
    "operational.linked_expenses": 0.25,
    "market.correlations_up": market(equity=0, property=0, spread=0),
    "market.correlations_down": market(),
    "market.property": 0.25,
    "market.currency": 0.25,
    "interest.relative_up": [YEARS, source.UP],
    "interest.relative_down": [YEARS, source.DOWN],
    "interest.least_up": 0.01,
    "interest.floor": [1, 0],
    "equity.fall": percents("39 49"),
    "equity.infrastructure_fall": percents("30 36"),
    "equity.infrastructure_adjustment": [0.77, 0.92],
    "equity.reduced_fall": 0.22,
    "equity.adjustment_limit": 0.1,
    "equity.correlations": PAIR,
    **banded(source.BANDED),
    **{id: [STEPS, values] for id, values in source.YEARLY.items()},
    "spread.band_start": [0, 5, 10, 15, 20],
    "spread.least_duration": 1,
    "spread.step_of_ratio": [percents("75 95 122 175 196"), [5, 4, 3, 2, 1]],
    "spread.collateral_relief": 0.5,
    "spread.widening": [STEPS, percents("1.3 1.5 2.6 4.5 8.4 16.2 16.2 5")],
    "spread.narrowing": 0.75,
    "concentration.threshold": [STEPS, percents("3 3 3 1.5 1.5 1.5 1.5")],
    "concentration.factor": [STEPS, percents("12 12 21 27 73 73 73")],
    "concentration.sovereign_factor": [STEPS, percents("0 0 12 21 27 73 73")],
    "concentration.unrated_step": 5,
    "concentration.step_of_ratio": [percents("95 100 122 175 196"), [5, 3.82, 3, 2, 1]],
    "concentration.covered_bond": [0.15, 1],
    "concentration.property": percents("10 12"),
    "concentration.correlation": 0,
    "default.correlations": PAIR,
    "default.most_names": 15,
    "default.probability": [STEPS, percents("0.002 0.01 0.05 0.24 1.2 4.2 4.2 4.2")],
    "default.probability_of_ratio": percents("75 95 100 122 125 150 175 196  4.2 1.2 0.5 0.24 0.2 0.1 0.05 0.01"),
    "default.variance": [1.25, 1.5, 2.5],
    "default.multiple": [3, 5],
    "default.limit": percents("7 20"),
    "default.reinsurance": percents("50 50 100 50"),
    "default.pledged_reinsurance": percents("90 50 100 18"),
    "default.derivative": percents("90 100 100 90"),
    "default.margined_derivative": percents("90 50 50 90"),
    "default.cleared_derivative": percents("18 50 50 18"),
    "default.partly_cleared_derivative": percents("16 50 50 16"),
    "default.mortgage": [0.8, 0],
    "default.type2": percents("90 15"),
    "default.overdue_days": 90,
    "life.correlations": source.LIFE_RISKS,
    "life.mortality": 0.15,
    "life.longevity": 0.2,
    "life.disability": percents("35 25 20"),
    "life.expense": percents("10 1"),
    "life.revision": 0.03,
    "life.lapse": percents("50 50 20"),
    "life.mass_lapse": percents("40 70"),
    "life.catastrophe": 0.0015,
    "nonlife.correlations": [[1, 0.25, 0], [0.25, 1, 0], [0, 0, 1]],
    "nonlife.premium_deviation": source.PREMIUM_DEVIATION[:12],
    "nonlife.reserve_deviation": source.RESERVE_DEVIATION[:12],
    "nonlife.segment_correlations": source.SEGMENTS,
    "health.correlations": [[1, 0.5, 0.25], [0.5, 1, 0.25], [0.25, 0.25, 1]],
    "health.premium_deviation": source.PREMIUM_DEVIATION[12:],
    "health.reserve_deviation": source.RESERVE_DEVIATION[12:],
    "health.segment_correlations": (0.5 + 0.5 * np.eye(4)).tolist(),
    "volume.multiple": 3,
    "volume.multi_year_weight": 0.3,
    "volume.reinsurance_adjustment": [0.8] * 3,
    "volume.geography": 0.25,
    "mcr.corridor": percents("25 45"),
    "mcr.life": percents("3.7 -5.2 0.7 2.1 0.07"),
    "mcr.provision_factor": source.ALPHA,
    "mcr.premium_factor": source.BETA,
    "mcr.absolute_floor": [2.7e6, 4e6, 4e6, 3.9e6, 1.3e6],
    "mcr.earlier_floor": [2.5e6, 3.7e6, 3.7e6, 3.6e6, 1.2e6],
    "own_funds.scr_limits": percents("50 15 50"),
    "own_funds.mcr_limit": 0.2,
    "own_funds.restricted_limit": 0.2,
    "own_funds.restricted_excess": 1,
    "risk_margin.cost_of_capital": 0.06,
    "curve.least_alpha": 0.05,
    "curve.tolerance": 0.0001,
    "curve.convergence": [40, 60],
    "curve.own_convergence": 10,
    "curve.credit_adjustment": percents("0.1 0.35"),
    "ratings.step": [[0] * 2, *([step] * 6 for step in range(1, 6)), [6] * 12],
    "ratings.am_best_step": [1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 6, 6, 6],
    "ratings.regulated_ratio": 1,
}
EU_2027 = {
    "market.correlations_down": market(spread=0.25),
    "interest.relative_up": [FIFTY, 90, source.RELATIVE_UP_2027, 0.2],
    "interest.absolute_up": [FIFTY, 60, source.ABSOLUTE_UP_2027, 0],
    "interest.relative_down": [FIFTY, 90, source.RELATIVE_DOWN_2027, 0.2],
    "interest.absolute_down": [FIFTY, 60, source.ABSOLUTE_DOWN_2027, 0],
    "interest.least_up": 0,
    "interest.floor": [7, 20, -0.0125, -0.00893],
    "interest.ultimate_shift": 0.0015,
    "equity.adjustment_limit": 0.13,
    **banded(source.BANDED_2027),
    **{id: [STEPS, values] for id, values in source.YEARLY_2027.items()},
    "default.pledged_reinsurance": percents("90 50 100 90"),
    "default.mortgage": [0.8, 0.05],
    "mcr.provision_factor": source.ALPHA_2027,
    "mcr.premium_factor": source.BETA_2027,
    "risk_margin.cost_of_capital": 0.0475,
    "risk_margin.taper": [0.96, 0.5],
    "curve.speed": [0.11, 0.4],
    "curve.first_smoothing_point": 20,
}
QIS5 = {
    "operational.premium_growth": 1.1,
    "operational.provision_growth": 1.1,
    "interest.least_up": 0,
    "interest.least_down": 0.01,
    "interest.volatility": percents("12 -3"),
    "equity.symmetric_adjustment": 0.30 - 0.39,
    "equity.volatility": percents("10 -3"),
    "concentration.correlation": 0.25,
    "default.reinsurance": percents("50 100 100 100"),
    "default.pledged_reinsurance": percents("90 100 100 100"),
    "default.derivative": percents("90 100 100 100"),
    "life.longevity": 0.25,
    "life.disability": percents("50 25 20"),
    "life.mass_lapse": percents("30 70"),
    "own_funds.scr_limits": percents("35 15 50"),
    "provisions.illiquidity_premium": [15, 20, 0.0053, 0],
    "provisions.illiquidity_share": [1, 0.5, 0],
}


def numbers(value):
    if isinstance(value, Mapping):
        value = [*value, *value.values()]
    if isinstance(value, list):
        return [number for inner in value for number in numbers(inner)]
    return [value] if isinstance(value, int | float) else []


@pytest.mark.parametrize(("name", "changes"), [("eu-2015", {}), ("eu-2027", EU_2027), ("qis5-draft", QIS5)])
def test_every_number(name, changes):
    found = {id: listed for id, entry in load_ruleset(name).entries.items() if (listed := numbers(entry.value))}
    expected = EU_2015 | changes
    assert found.keys() == expected.keys()
    for id, listed in found.items():
        assert listed == pytest.approx(numbers(expected[id]), rel=1e-12, abs=0), id


def test_the_earlier_floors_end_in_october_2022():
    assert load_ruleset("eu-2015").entries["mcr.earlier_floor_until"].value == date(2022, 10, 18)


def test_qis5_cites_a_slide_for_whatever_it_does_not_mark():
    for id, entry in load_ruleset("qis5-draft").entries.items():
        assert entry.certainty in ("borrowed", "unconfirmed") or entry.rule.startswith(("Slide", "The briefing")), id
