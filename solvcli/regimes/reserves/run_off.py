"""One risk group's run-off under one test: its expenses (3.19.3), and its reserve for them (3.19.6)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Unit
from solvcli.figures.functions import all_of, at_least_nil, given_or, lower_of, total, when
from solvcli.figures.rows import Rows
from solvcli.regimes.reserves.groups import Group
from solvcli.regimes.reserves.office import Changes, Office
from solvcli.regimes.reserves.policies import DRIVERS, PROJECTION, Projection
from solvcli.valuation.stress import Floats


class Test(NamedTuple):
    name: str
    label: str
    closed: bool
    lapses: bool


TESTS = (
    Test("open_no_lapses", "Open fund, no lapses", False, False),
    Test("open_lapses", "Open fund, lapses", False, True),
    Test("closed_no_lapses", "Closed fund, no lapses", True, False),
    Test("closed_lapses", "Closed fund, lapses", True, True),
)


@dataclass(frozen=True, eq=False)
class Setting:
    """What the groups of one test share."""

    calc: Calculation
    office: Office
    projection: Projection
    changes: Changes
    test: Test


@dataclass(frozen=True, eq=False)
class RunOff:
    rows: Rows
    expenses: Expr
    margins: Expr
    held: Expr  # the reserve at the start of each step
    unused: Expr
    reserve: Expr


def run_off(setting: Setting, group: Group, below: Sequence[tuple[Group, RunOff]], surviving: float = 1) -> RunOff:
    """`below` are the groups directly beneath it, and `surviving` the share of its own margins after a bulk lapse."""
    calc, projection, test = setting.calc, setting.projection, setting.test
    per_year = setting.office.book.steps_per_year
    size = int(max([1, *projection.steps[group.products], *(child.rows.size for _, child in below)]))
    if test.closed and group.has_closed_fund:  # closing costs money even if no policy is left by then
        size = max(size, int(calc.rules.plain("expenses.months_to_closure")) * per_year // 12 + 1)
    rows = Rows(calc.titled(f"{group.name}: {test.label.lower()}"), size, sheet=calc.titled(test.label))
    names = [f"Year {t}" if per_year == 1 else f"Year {t // per_year}, month {t % per_year + 1}" for t in range(size)]
    rows.caption("Step", names)
    month = rows.modelled("Months elapsed", np.arange(size) * (12.0 / per_year), PROJECTION, Unit.NUMBER)
    interest, inflation, tax = (
        projection.basis.group_rate(column, group) for column in ("interest", "expense_inflation", "tax_rate")
    )

    index = rows.step("Inflation index", (1 + inflation) ** (month / 12), Unit.NUMBER)
    cost = _expenses(setting, group, rows, month)
    expenses = rows.step("Non-attributable expenses", cost * index * (1 - tax), rule="3.19.3")

    unused = projection.valued[setting.changes, test.lapses].unused[group.own_products]
    margins: Expr = rows.modelled("Unused policy margins", surviving * _by_step(unused, size), PROJECTION)
    if below:
        passed = [rows.step(f"Passed up by {child.name}", _from(rows, run.rows, run.unused)) for child, run in below]
        margins = rows.step("Unused margins", total([margins, *passed]), rule="3.19.7")

    net = rows.step("Margins less expenses", margins - expenses, rule="3.19.6")
    discount = rows.step("Discount factor", (1 + interest * (1 - tax)) ** (-month / 12), Unit.NUMBER)
    outflow = rows.step("Discounted net outflow", -net * discount)
    running = rows.running_total("Running sum", outflow)
    ahead = rows.highest_ahead("Greatest running sum ahead", running)
    before = rows.step("Running sum before this step", rows.pick(running, np.arange(size) - 1))
    held = rows.step("Reserve at the start", at_least_nil(ahead - before) / discount, rule="3.18")
    left = rows.step("Left unused", at_least_nil(before - ahead) / discount, rule="3.19.7")
    return RunOff(rows, expenses, margins, held, left, at_least_nil(rows.highest(running)))


def _expenses(setting: Setting, group: Group, rows: Rows, month: Expr) -> Expr:
    """Each step's expenses, in today's money and before tax."""
    drivers = setting.projection.drivers[setting.test.lapses][group.products, DRIVERS.index(group.driver)]
    label = f"Driver: {group.driver.replace('_', ' ')}"
    driver = rows.modelled(label, _by_step(drivers, rows.size), PROJECTION)
    first = rows.at(driver, 0)
    first.label = "its first value"
    left = rows.step("Share of expenses left", when(first > 0, lower_of(1, driver / first), 1), Unit.RATIO)
    cost = group.cell("expenses") * left / setting.office.book.steps_per_year
    if setting.test.closed and group.has_closed_fund:
        return _closed_fund(setting, group, rows, month, left, rows.step("Open-fund expenses", cost))
    return cost


def _closed_fund(setting: Setting, group: Group, rows: Rows, month: Expr, left: Expr, open_fund: Expr) -> Expr:
    """Appendix 3, 3.5.5 and 3.5.6. A step that straddles a date takes each side in proportion."""
    book, closure = setting.office.book, setting.calc.rules.number("expenses.months_to_closure")
    length = book.months_per_step

    def given(column: str) -> Expr:
        return group.cell(column) if group.has(column) else given_or(group.cell(column), 0)

    def part_before(label: str, months: Expr) -> Expr:
        return rows.step(label, at_least_nil(lower_of(1, (months - month) / length)), Unit.RATIO)

    still_open = part_before("Part of the step before closure", closure)
    overrun = when(closure > 0, given("new_business_overrun") * still_open * length / closure)
    closing = when(all_of(month <= closure, closure < month + length), given("closure_costs"))
    one_off = rows.step("New business overrun", overrun, rule="App. 3")
    one_off += rows.step("Closure costs", closing, rule="App. 3")

    outsourcing: Expr = Const(0)
    if group.has("outsourcer_fee"):
        counts = setting.projection.drivers[setting.test.lapses][group.products, DRIVERS.index("policies")]
        attributable = counts * book.data["products"]["expense"][group.products, np.newaxis]
        policies = rows.modelled("Policies in force", _by_step(counts, rows.size), PROJECTION)
        reserved = rows.modelled("Yearly attributable expense", _by_step(attributable, rows.size), PROJECTION)
        outsourcing = at_least_nil(given("outsourcer_fee") * policies - reserved)
    overheads = given_or(group.cell("remaining_overheads"), group.cell("expenses")) * left
    closed = rows.step("Closed-fund expenses", (overheads + outsourcing) / book.steps_per_year, rule="3.19.3")
    unchanged = part_before("Part of the step before the transition ends", closure + given("transition_months"))
    return rows.step("Expenses in today's money", unchanged * open_fund + (1 - unchanged) * closed + one_off)


def _by_step(by_product: Floats, size: int) -> Floats:
    added = by_product.sum(axis=0)[:size]
    return np.pad(added, (0, size - len(added)))


def _from(rows: Rows, other: Rows, step: Expr) -> Expr:
    positions = np.arange(rows.size)
    return rows.pick(step, np.where(positions < other.size, positions, -1))
