"""`solvcli scr`: the course of the calculation."""

from collections.abc import Mapping
from datetime import date

from solvcli.figures.calculation import Calculation
from solvcli.figures.result import Presentation
from solvcli.regimes.base import Handed, Regime
from solvcli.regimes.solvency2 import qis5
from solvcli.regimes.solvency2.balance_sheet import balance_sheet
from solvcli.regimes.solvency2.curves import CurveRows
from solvcli.regimes.solvency2.default import Default
from solvcli.regimes.solvency2.edits import check_edits
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.life import life_risk, life_scenarios
from solvcli.regimes.solvency2.lines import Lines
from solvcli.regimes.solvency2.market.module import Market
from solvcli.regimes.solvency2.mcr import minimum_capital
from solvcli.regimes.solvency2.nonlife import health_risk, nonlife_risk
from solvcli.regimes.solvency2.own_funds import check_cover, own_funds
from solvcli.regimes.solvency2.presentation import present
from solvcli.regimes.solvency2.provisions import best_estimates
from solvcli.regimes.solvency2.requirement import solvency_capital
from solvcli.regimes.solvency2.risk_margin import RiskMargin
from solvcli.regimes.solvency2.scenarios import Outcomes
from solvcli.regimes.solvency2.tables import SCHEMA
from solvcli.regimes.solvency2.validation import prepare
from solvcli.rules.loader import load_ruleset


def calculate(calc: Calculation, insurer: Insurer, handed: Mapping[str, Handed]) -> Presentation:
    curves, lines, add_ons = CurveRows(calc, insurer.fits), Lines(calc, insurer), qis5.add_ons(calc, insurer)
    market, default = Market(calc, insurer, curves), Default(calc, insurer)
    scenarios = [*market.scenarios(), *default.scenarios(), *life_scenarios(calc, insurer)]
    outcomes = Outcomes(calc, insurer, scenarios, add_ons)
    life = best_estimates(calc, insurer, lines, outcomes.valuation)
    if qis5.applies(calc, insurer):
        qis5.disclose(calc, insurer, outcomes.valuation, add_ons)
    modules = {
        "market": lambda: market.charge(outcomes),
        "default": lambda: default.charge(outcomes),
        "life": lambda: life_risk(calc, outcomes),
        "health": lambda: health_risk(calc, lines),
        "nonlife": lambda: nonlife_risk(calc, lines),
    }
    solvency_capital(calc, insurer, lines, modules)
    check_edits(calc)
    if insurer.is_companion:
        return present(calc, insurer, [], {})

    if insurer.figures_only:
        message = "This run has no assets, lines or policies, so whatever is not supplied is taken as nil."
        calc.warn("supplied.only", "Every risk is measured", message)
    RiskMargin(calc, insurer, curves, add_ons).figure(default)
    minimum_capital(calc, insurer, lines, life)
    sheet = balance_sheet(calc, insurer, lines) if insurer.has_balance_sheet else []
    has_funds = (
        insurer.has_balance_sheet or calc.data.has("own_funds") or calc.is_supplied("own_funds.scr", "own_funds.mcr")
    )
    funds = own_funds(calc, insurer) if has_funds else {}
    before = len(calc.checks)
    check_cover(calc)
    calc.checks[:] = [*calc.checks[before:], *calc.checks[:before]]  # the requirements lead the list
    return present(calc, insurer, sheet, funds)


def _ruleset_on(day: date) -> str:
    return "eu-2027" if load_ruleset("eu-2027").covers(day) else "eu-2015"


_COMMON = ("assets", "liabilities", "own_funds", "curves", "curve_parameters", "supplied", "look_through", "fx_rates")

REGIME = Regime(
    name="scr",
    schema=SCHEMA,
    ruleset=_ruleset_on,
    prepare=prepare,
    calculate=calculate,
    samples={"life": "solvency2-life", "general": "solvency2-general"},
    blank_tables={
        "life": (*_COMMON, "market_rates", "policies", "products", "decrements", "cash_flows", "stress_results"),
        "general": (*_COMMON, "market_rates", "lines"),
    },
)
