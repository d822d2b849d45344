"""Runs the stress tests for every unit of aggregation, and adds the units up (section 4.2.1 and footnote 8)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Modelled
from solvcli.figures.functions import any_of, is_one_of, when
from solvcli.inputs.tables.balance_sheet import OFF_BALANCE_SHEET
from solvcli.regimes.finite.capital import READINGS_OF_H, additional_capital, check_direction_of_k, check_terms
from solvcli.regimes.finite.correlations import Correlations
from solvcli.regimes.finite.market import Market
from solvcli.regimes.finite.names import STRESSES, label_of, rule_of
from solvcli.regimes.finite.sums import added
from solvcli.regimes.finite.underwriting import OTHER_H, underwriting_stresses
from solvcli.regimes.finite.units import PROVISIONS, Portion, portions
from solvcli.valuation.findings import double_count_findings
from solvcli.valuation.holdings import BalanceSheet, Holdings
from solvcli.valuation.life import value
from solvcli.valuation.results import BestEstimate, Effect, Result, Valuation
from solvcli.valuation.stress_figures import PROJECTION, StressFigures, add_checks, best_estimate_figure

RULE = "section 4.2.1"
SHEET = "Net assets"


@dataclass(frozen=True)
class Tested:
    portions: Sequence[Portion]
    valuation: Valuation
    has_balance_sheet: bool

    @property
    def is_split(self) -> bool:
        return self.portions[0].by is not None


class _Stresses(StressFigures):
    """The valuation's effects, with the rows of the balance sheet as `Market` moves them."""

    def __init__(self, portion: Portion, result: Result, moved: Sequence[Mapping[str, Expr]]) -> None:
        effects = {name: replace(effect, asset_rows=0.0) for name, effect in result.effects.items()}
        calc = portion.calc
        super().__init__(calc, replace(result, effects=effects), portion.rows_in(calc.data["stress_results"]))
        self.moved = moved

    def sides(self, name: str, label: str) -> tuple[Expr, Expr]:
        assets, liabilities = super().sides(name, label)
        return self.moved[0].get(name, 0) + assets, self.moved[1].get(name, 0) + liabilities


def stress_tests(calc: Calculation, sheet: BalanceSheet, used: Correlations) -> Tested:
    units, market = portions(calc, sheet), Market(calc, sheet)
    moved = [(market.asset_changes(unit), market.liability_changes(unit)) for unit in units]
    assets, liabilities, stresses = market.for_the_projection()
    stresses += underwriting_stresses(calc)
    valuation = value(calc.data, stresses, assets=assets, liabilities=liabilities, by=units[0].by)
    counted_twice = double_count_findings(valuation.groups, sheet.liabilities.table, units[0].by)
    add_checks(calc, (*valuation.findings, *counted_twice), RULE)

    nothing = Result(BestEstimate(), {stress.name: Effect() for stress in stresses}, frozenset())
    for unit, changes in zip(units, moved, strict=True):
        result = valuation.groups.get(unit.key, nothing)
        _net_assets(unit, sheet, result, valuation.total.has_best_estimate)
        figures = _Stresses(unit, result, changes)
        for name in STRESSES:
            figures.figure(name, label_of(name), rule_of(name))
        if calc.data.has("policies"):
            _both_readings_of_h(unit.calc, result)
        additional_capital(unit.calc, used)
    has_sheet = bool(len(sheet.assets) or len(sheet.liabilities))
    tested = Tested(units, valuation, has_sheet)
    if tested.is_split:
        _add_up(calc, units)
    check_terms(calc)
    check_direction_of_k(calc, {unit.name: unit.calc for unit in units})
    calc.reading(1, 2, 4, 8, *[3] * has_sheet, *[5, 6, 7] * calc.data.has("policies"))
    return tested


def _net_assets(unit: Portion, sheet: BalanceSheet, result: Result, is_modelled: bool) -> None:
    """As booked. Where no provision is booked, the best estimate stands in for it."""
    calc, liabilities = unit.calc, sheet.liabilities.table
    assets = calc.figure("assets", "Assets", _booked(unit, sheet.assets, "Assets", OFF_BALANCE_SHEET)[0], rule=RULE)
    owed, provisions = _booked(unit, sheet.liabilities, "Liabilities", ("contingent",))
    if is_modelled:
        estimate = best_estimate_figure(calc, result, RULE)
        if result.has_best_estimate and not (unit.rows_in(liabilities) & liabilities.is_in("class", *PROVISIONS)).any():
            calc.assume("No provision is booked in liabilities, so the best estimate stands in for it in net assets.")
            owed, provisions = owed + estimate, calc["best_estimate.gross"]
    calc.figure("provisions", "Gross technical provisions", provisions, rule=RULE)
    owed = calc.figure("liabilities", "Liabilities", owed, rule=RULE)
    calc.figure("net_assets", "Net assets before the stresses", assets - owed, rule=RULE)


def _booked(unit: Portion, holdings: Holdings, title: str, off_the_sheet: Sequence[str]) -> tuple[Expr, Expr]:
    """The total on the balance sheet, and the provisions among it."""
    where = unit.rows_in(holdings.table)
    if not where.any():
        return Const(0), Const(0)
    rows = holdings.rows(unit.calc.titled(title), where, sheet=SHEET)
    is_off = any_of(rows.off_balance_sheet, is_one_of(rows["class"], off_the_sheet))
    booked = rows.step("On the balance sheet", when(is_off, 0, rows.value))
    return rows.sum(booked), rows.sum(rows.step("Provision", when(is_one_of(rows["class"], PROVISIONS), rows.value)))


def _both_readings_of_h(calc: Calculation, result: Result) -> None:
    """Only the policies can be valued both ways. What another model gives for H serves both readings."""
    difference = result.effects[OTHER_H].policies - result.effects["H"].policies
    for reading, words in READINGS_OF_H.items():
        loss: Expr = calc["stress.H"]
        if reading != calc.data.entity["stress_h"] and difference:
            loss = loss + Modelled(
                calc.titled(f"Further change in the policies with H {words}"), difference, PROJECTION
            )
        calc.figure(f"stress.H.{reading}", f"H {words}", loss, rule=rule_of("H"))


def _add_up(calc: Calculation, units: Sequence[Portion]) -> None:
    """Every figure that all the units have, as their sum."""
    first = units[0].calc
    for id in [id.removeprefix(first.prefix) for id in calc.figures if id.startswith(first.prefix)]:
        if all(id in unit.calc for unit in units):
            parts = {unit.name: unit.calc[id] for unit in units}
            calc.figure(id, first[id].label, added(first[id].label, parts), rule=f"{first[id].rule}, footnote 8")
