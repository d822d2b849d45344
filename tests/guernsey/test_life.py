"""The life formula, worked from Schedules 10 and 11. Insurers are in Category 1 unless a test says otherwise."""

import subprocess
import sys
from math import sqrt

import pytest

from tests.guernsey.building import line, pcr, refused, row, status, tables
from tests.helpers import close, write_folder

LIFE = {"category": 1}
FLAT = [{"term": 1, "rate": 0.04}]


def results(**losses):
    return [{"stress": stress, "liability_change": loss} for stress, loss in losses.items()]


def test_stress_results_alone():
    losses = results(mortality=300, longevity=-50, lapse_up=100, lapse_mass=400, life_pandemic=30, mass_accident=40)
    run = pcr([], [row("technical_provision", 1000)], LIFE, stress_results=losses)
    assert (run["underwriting.longevity"], run["underwriting.lapse"], run["underwriting.catastrophe"]) == close(
        (0, 400, 50)
    )
    assert run["underwriting"] == close(sqrt(300**2 + 400**2 + 50**2 + 2 * 0.25 * 50 * (300 + 400)))
    assert status(run, "life.coverage") == "warning"


def test_the_interest_shock_of_the_rules_own_example():
    """Schedule 10: at 15 years an insurer's rate falls by 27% of itself."""
    run = pcr(items=LIFE, curves=FLAT, cash_flows=[{"time": 15, "amount": 1000}])
    assert run["best_estimate"] == close(1000 / 1.04**15)
    assert run["market.interest"] == close(1000 / (1.04 - 0.04 * 0.27) ** 15 - 1000 / 1.04**15)


def test_the_shock_is_interpolated():
    run = pcr([row("government_bond", 1000, modified_duration=2.5)], items=LIFE, curves=FLAT)
    assert run["stress.interest_up"] == close(1000 * 2.5 * 0.04 * (0.70 + 0.64) / 2)


def test_inflation_is_the_worse_of_two_cases():
    run = pcr(items=LIFE, curves=FLAT, cash_flows=[{"time": 10, "amount": 1000, "index_linked": "yes"}])
    assert run["stress.inflation_nominal"] == close(0)
    assert run["market.inflation"] == close(1000 / 1.03**10 - 1000 / 1.04**10)


@pytest.mark.parametrize(("discounting", "widening"), [("risk_free", 0), ("asset_yield", 0.016 * 1000 / 4000)])
def test_liabilities_follow_the_asset_yield_only_when_asked(discounting, widening):
    assets = [
        row("corporate_bond", 1000, modified_duration=5, rating="BBB"),
        row("government_bond", 3000, modified_duration=5),
    ]
    flows = [{"time": 5, "amount": 4000}]
    run = pcr(assets, items=LIFE | {"liability_discounting": discounting}, curves=FLAT, cash_flows=flows)
    relief = 4000 / 1.04**5 - 4000 / (1.04 + widening) ** 5
    assert run["stress.spread"] == close(1000 - 1000 * (1 - 5 * 0.016) * (1 - 0.03) - relief)


def test_derivatives_carry_default_risk_and_move_only_through_stress_results():
    assets = [row("derivative", 1000, currency="USD", rating="A"), row("strategic_equity", 500)]
    run = pcr(assets, items=LIFE)
    assert (run["market.currency"], run["default.other"], status(run, "life.derivatives")) == (0, close(67), "warning")
    run = pcr(assets, items=LIFE, stress_results=[{"stress": "equity", "asset_change": 60, "description": "Put"}])
    assert (run["market.equity"], status(run, "life.derivatives")) == (close(500 * 0.22 - 60), "passed")


def test_mcr():
    ceded = [row("reinsurance_recoverable", 4e6), row("reinsurance_recoverable", 1e6, mcr_disallowed="yes")]
    owed = [row("technical_provision", 30e6), row("linked_liability", 50e6), row("surplus_funds", 2e6)]
    assert pcr(ceded, owed, LIFE, stress_results=results(mortality=1))["mcr"] == close(0.025 * 26e6)
    assert pcr(items=LIFE)["mcr"] == 250_000


def test_supplied_underwriting_needs_no_model():
    given = [{"figure": "underwriting", "value": 700_000}]
    assert pcr([], [row("technical_provision", 1000)], LIFE, supplied=given)["pcr"] == close(700_000)


def test_numba_is_not_imported_without_policies(tmp_path):
    folder = write_folder(tmp_path, tables(items=LIFE, curves=FLAT, cash_flows=[{"time": 1, "amount": 1}]))
    script = "import sys, solvcli; solvcli.run('pcr', sys.argv[1]); sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script, folder], check=False).returncode == 0


def composite(**items):
    return {
        "assets": [row("property", 4e6, business="general"), row("other_asset", 30e6, business="life")],
        "liabilities": [row("technical_provision", 20e6, business="life")],
        "items": {"business": "composite"} | items,
        "lines": [line(gross_written_premium=3e6)],
        "stress_results": results(mortality=2e6),
    }


@pytest.mark.parametrize(
    ("items", "required", "minimum"),
    [
        ({"composite_method": "sum"}, 3e6, 860_000),
        ({"composite_method": "higher"}, 2e6, 500_000),
        ({"composite_method": "correlated", "composite_correlation": 0.5}, sqrt(1 + 4 + 2) * 1e6, 860_000),
    ],
)
def test_a_composite_is_joined_by_the_stated_method(items, required, minimum):
    run = pcr(**composite(**items))
    assert (run["pcr"], run["mcr"], run["resources.pcr"]) == close((required, minimum, 14e6))


def test_without_a_method_a_composite_shows_both_sides_and_no_verdict():
    run = pcr(**composite())
    assert (run["general.pcr.formula"], run["life.pcr.formula"]) == close((1e6, 2e6))
    assert "pcr" not in run.figures and run.breached and run.verdict.startswith("Incomplete")
    assert "one side of the composite" in refused(**composite() | {"assets": [row("cash", 1)]})
