"""Scenarios, and the fall in own funds under each.

The insurer's own assets and liabilities fall by live formulas. Policies, cash flows and unit funds are revalued by the
life engine, in one pass for all the scenarios.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import add

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Modelled
from solvcli.figures.functions import total, when
from solvcli.figures.rows import Rows, input_cell
from solvcli.regimes.solvency2.charges import NIL, Charge, cite
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.valuation.columns import Mask, names_stress
from solvcli.valuation.life import value
from solvcli.valuation.stress import Floats, Shift, Stress
from solvcli.valuation.stress_figures import PROJECTION, StressFigures, add_checks

OUR_OWN_CHECKS = ("life.booked", "life.coverage")
NO_STRESS = Stress("")


@dataclass(frozen=True)
class Scenario:
    name: str
    label: str
    topic: str  # for its citation
    own_loss: Expr = Const(0)
    stress: Stress = NO_STRESS
    also: Stress | None = None  # on other products, at the same time


class Fall:
    """Gathers an instant fall in some assets: the insurer's own loss, and the factor on those that back unit funds."""

    def __init__(self, insurer: Insurer) -> None:
        self._linked = insurer.assets.table["linked"]
        self._factors: Floats = np.ones(len(self._linked))
        self.losses: list[Expr] = []

    def add(self, rows: Rows, where: Mask, stress: Expr, rule: str) -> None:
        loss = rows.step("Loss, unless it backs unit funds", when(rows.linked, 0, rows.value * stress), rule=rule)
        self.losses.append(rows.sum(loss))
        self._factors[where] = 1 - stress.value

    def scenario(self, name: str, label: str, topic: str) -> Scenario:
        return Scenario(name, label, topic, total(self.losses), Stress("", asset_factor=self._factors[self._linked]))


class Outcomes:
    def __init__(self, calc: Calculation, insurer: Insurer, scenarios: Sequence[Scenario], add_ons: dict[str, Shift]):
        self._calc, self._prefix = calc, insurer.stress_prefix
        self._scenarios = {scenario.name: scenario for scenario in scenarios}
        self._losses: dict[str, Charge] = {}
        parts = {
            self._prefix + s.name: [
                replace(stress, name=self._prefix + s.name + " (2)" * n)
                for n, stress in enumerate((s.stress, s.also))
                if stress
            ]
            for s in scenarios
        }
        assets, liabilities = insurer.assets.table, insurer.liabilities.table
        self.valuation = value(
            insurer.data,
            [stress for stresses in parts.values() for stress in stresses],
            assets=assets.take(assets["linked"]),
            liabilities=liabilities.take(insurer.unit_liabilities),
            add_ons=add_ons,
        )
        result = self.valuation.total
        self._effects = {name: reduce(add, (result.effects[s.name] for s in each)) for name, each in parts.items()}
        self._figures = StressFigures(calc, replace(result, effects=self._effects))
        findings = (finding for finding in self.valuation.findings if finding.code not in OUR_OWN_CHECKS)
        add_checks(calc, findings, cite(calc, "best_estimate"))

    def __contains__(self, name: str) -> bool:
        return name in self._scenarios

    def loss(self, name: str) -> Charge:
        """The figure `stress.NAME`, negative for a gain, as a gross and a net loss. Nil where nothing is exposed."""
        if name in self._scenarios and name not in self._losses:
            self._losses[name] = self._loss(self._scenarios[name])
        return self._losses.get(name, NIL)

    def _loss(self, scenario: Scenario) -> Charge:
        calc, name, id = self._calc, self._prefix + scenario.name, f"stress.{scenario.name}"
        assets, liabilities = self._figures.sides(name, scenario.label)
        formula = scenario.own_loss + liabilities - assets
        loss = calc.figure(id, scenario.label, formula, rule=cite(calc, scenario.topic), signed=True)
        table, bonus = calc.data["stress_results"], self._effects[name].discretionary
        rows = np.flatnonzero(names_stress(table, name) & table.given("discretionary_change")).tolist()
        if calc.is_supplied(id) or not (rows or bonus):
            return Charge.of(loss)
        calc.reading(2)
        label = f"{scenario.label}: change in future discretionary benefits"
        actions = total(input_cell(table, row, "discretionary_change", f"{label}, from your model") for row in rows)
        return Charge(loss - Modelled(label, bonus, PROJECTION) if bonus else loss, loss + actions)
