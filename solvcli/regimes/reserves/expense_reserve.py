"""The reserve of section 3.19: policy reserves plus group reserves, on whichever of the four tests gives most."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Figure, Modelled, Operand, Unit, as_expr
from solvcli.figures.functions import choose, higher_of, reaches, total, when
from solvcli.regimes.reserves.groups import Group, lowest_first
from solvcli.regimes.reserves.office import Changes, Office
from solvcli.regimes.reserves.policies import PROJECTION, Projection, Valued
from solvcli.regimes.reserves.run_off import TESTS, RunOff, Setting, Test, run_off

TIE_PLACES = 6  # tests that agree to so many decimals tie, and the earlier one bites


@dataclass(frozen=True, eq=False)
class Outcome:
    """One test's result."""

    setting: Setting
    run_offs: dict[Group, RunOff]
    groups: dict[Group, Figure]
    attributable: Figure
    total: Figure

    @property
    def policies(self) -> Valued:
        return self.setting.projection.valued[self.setting.changes, self.setting.test.lapses]


@dataclass(frozen=True, eq=False)
class Reserves:
    projection: Projection
    outcomes: dict[Test, Outcome]
    biting: Figure  # the test's number, from 1

    @property
    def test(self) -> Test:
        return TESTS[int(self.biting.value) - 1]

    @property
    def outcome(self) -> Outcome:
        return self.outcomes[self.test]

    def held(self, part: Callable[[Outcome], Operand]) -> Expr:
        """A part of the test that bites, as a formula that follows it."""
        parts = [part(self.outcomes[test]) if test in self.outcomes else 0 for test in TESTS]
        return choose(self.biting, *parts) if len(self.outcomes) > 1 else as_expr(part(self.outcome))


def why_not_run(test: Test, office: Office, changes: Changes) -> str:
    """Nothing, for a test that is run."""
    if test.closed and not any(group.has_closed_fund for group in office.groups):
        return "No risk group has closed-fund expenses."
    if test.lapses and not office.lapses.any():
        return "No product has a lapse rate."
    if changes.lapses and office.lapses.any() and not test.lapses:
        return "allow_lapses is set, so the reserves take credit for lapses."
    return ""


def expense_reserve(calc: Calculation, office: Office, projection: Projection, changes: Changes) -> Reserves:
    """Without group expense reserves, the groups' expenses are in the policies' own, and no fund is closed."""
    tests = [test for test in TESTS if not why_not_run(test, office, changes)]
    tests = [test for test in tests if changes.group_expenses or not test.closed]
    outcomes = {test: _outcome(Setting(calc, office, projection, changes, test)) for test in tests}
    totals = higher_of(*(outcome.total for outcome in outcomes.values()))
    greatest = calc.figure("tests.greatest", "Greatest of the tests", totals, rule="3.19.7")
    number = as_expr(_number(tests[-1]))
    for test in reversed(tests[:-1]):
        number = when(reaches(outcomes[test].total, greatest, TIE_PLACES), _number(test), number)
    biting = calc.figure("biting_test", "Number of the test that bites", number, rule="3.19.3", unit=Unit.NUMBER)
    reserves = Reserves(projection, outcomes, biting)

    own = reserves.held(lambda outcome: outcome.attributable)
    attributable = calc.figure("attributable", "Reserves for attributable expenses", own, rule="3.19.4")

    def of_group(group: Group) -> Figure:
        held = reserves.held(lambda outcome: outcome.groups.get(group, 0))
        return calc.figure(f"{group.id}.non_attributable", group.name, held, rule="3.19.6")

    shared = total(of_group(group) for group in office.groups)
    non_attributable = calc.figure("non_attributable", "Reserves for non-attributable expenses", shared, rule="3.19.7")
    calc.figure("reserve", "Non-unit reserve", attributable + non_attributable, rule="3.19")
    return reserves


def after_bulk_lapse(outcome: Outcome, lapsing: Group) -> float:
    """The test's total once the group's bulk lapse has happened, 3.17."""
    run_offs, surviving = dict(outcome.run_offs), 1 - lapsing.cell("bulk_lapse").value
    for group in lowest_first(list(run_offs)):
        is_within = lapsing in (group, *group.ancestors)
        if is_within or group in lapsing.ancestors:
            below = [(child, run_offs[child]) for child in group.children]
            run_offs[group] = run_off(outcome.setting, group, below, surviving if is_within else 1)
    setting = outcome.setting
    each = setting.projection.each[setting.changes, setting.test.lapses]
    as_assets = -each[np.isin(setting.office.book.product, lapsing.products)].clip(None, 0).sum()
    policies = outcome.attributable.value + (1 - surviving) * as_assets  # a negative reserve goes with its policy
    return float(policies + sum(run.reserve.value for run in run_offs.values()))


def _number(test: Test) -> int:
    return TESTS.index(test) + 1


def _outcome(setting: Setting) -> Outcome:
    calc, test = setting.calc, setting.test
    groups = setting.office.groups if setting.changes.group_expenses else []
    run_offs: dict[Group, RunOff] = {}
    for group in lowest_first(groups):
        run_offs[group] = run_off(setting, group, [(child, run_offs[child]) for child in group.children])

    def figure(id: str, label: str, formula: Operand, rule: str) -> Figure:
        return calc.figure(f"tests.{test.name}.{id}", f"{label} ({test.label.lower()})", formula, rule=rule)

    policies = setting.projection.valued[setting.changes, test.lapses].reserve.sum()
    attributable = figure(
        "attributable", "Policy reserves", Modelled("Policy reserves", policies, PROJECTION), "3.19.4"
    )
    own = {group: figure(group.id, group.name, run_offs[group].reserve, "3.19.6") for group in groups}
    shared = figure("non_attributable", "Group reserves", total(own.values()), "3.19.7")
    both = calc.figure(f"tests.{test.name}", test.label, attributable + shared, rule="3.19.7")
    return Outcome(setting, run_offs, own, attributable, both)
