"""The valuation policy by policy: every row's reserve, and one policy's steps."""

import numpy as np

from solvcli.figures.result import Result
from solvcli.regimes.reserves.expense_reserve import Reserves
from solvcli.regimes.reserves.office import Office
from solvcli.regimes.reserves.projecting import Projector
from solvcli.valuation.policy_files import aligned_lines, policies_csv, policy_row

STEP_COLUMNS = {
    "step": "Step",
    "in_force": "In force",
    "unit_reserve": "Unit reserve",
    "premium": "Premium kept",
    "charges": "Charges",
    "benefits": "Benefit cost",
    "commission": "Commission",
    "expense": "Expense",
    "flow": "Cash flow",
    "reserve": "Reserve",
    "unused_margin": "Unused margin",
    "old_expense": "Old expense",
    "old_flow": "Old cash flow",
    "old_reserve": "Old reserve",
}


def _parts(result: Result) -> tuple[Office, Reserves]:
    context = result.presentation.context
    return context["office"], context["reserves"]


def per_policy_csv(result: Result) -> bytes:
    """Each row's reserve on the test that bites, and by the old method: net of reinsurance, and with its count."""
    office, reserves = _parts(result)
    each = reserves.projection.each
    columns = {"reserve": each[office.held, reserves.test.lapses], "per_policy_method": each[office.old_method, True]}
    return policies_csv(office.book.table, columns)


def steps_of(result: Result, id: str) -> tuple[list[dict[str, float]], float]:
    """One policy's steps on the test that bites, for a count of 1; and its row's reserve."""
    office, reserves = _parts(result)
    row, lapses = policy_row(office.book.table, id), reserves.test.lapses
    policy = office.book.records(np.array([row]))
    policy["count"] = 1
    segment = next(segment for segment in office.book.segments if row in segment.rows)
    projector = Projector(office, segment, office.central, lapses)
    new, old = (projector.run(policy, [projector.method(changes)]) for changes in (office.held, office.old_method))
    steps, kept = new.steps, new.steps["premium"] - new.steps["allocated"]
    overhead = new.flows.overhead * office.overheads[projector.product] / (projector.rates.after_tax or 1)
    columns = {
        "step": np.arange(len(steps)),
        "in_force": steps["in_force"],
        "unit_reserve": steps["fund"],
        "premium": kept,
        "charges": steps["charges"],
        "benefits": kept + steps["charges"] - new.flows.income,
        "commission": steps["commission"],
        "expense": steps["expense"],
        "flow": new.flows.net,
        "reserve": new.totals.held[0],
        "unused_margin": new.totals.unused[0],
        "old_expense": steps["expense"] + overhead,
        "old_flow": old.flows.net,
        "old_reserve": old.totals.held[0],
    }
    last = int(policy["steps"][0])
    count = last + bool(last >= 0 and new.flows.net[last])  # the row after the last step holds only a maturity
    listed = [{name: float(values[t]) + 0.0 for name, values in columns.items()} for t in range(count)]
    return listed, float(reserves.projection.each[office.held, lapses][row])


def steps_table(result: Result, id: str, steps: list[dict[str, float]], reserve: float) -> list[str]:
    return [
        f"Policy {id}: expected amounts for one policy ({_parts(result)[1].test.label.lower()})",
        *aligned_lines(steps, STEP_COLUMNS, {"step": 0, "in_force": 6}),
        "Cash flows and reserves are after reinsurance and tax, and the other columns before them.",
        f"With its count, and any floor at the reserve without lapses, the row's reserve is {reserve:,.2f}.",
    ]
