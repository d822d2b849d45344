"""The checks on the groups, the tests and the policies."""

from dataclasses import replace

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Modelled
from solvcli.figures.functions import reaches, total
from solvcli.figures.rows import input_cell
from solvcli.regimes.reserves.expense_reserve import Reserves, after_bulk_lapse, why_not_run
from solvcli.regimes.reserves.office import RECOMMENDED, Office
from solvcli.regimes.reserves.run_off import TESTS
from solvcli.regimes.reserves.survey import LABELS
from solvcli.valuation.curves import Curves
from solvcli.valuation.findings import book_findings
from solvcli.valuation.stress_figures import add_checks

LINKED_TOLERANCE = 0.01  # of the unit funds, for the units that an insurer holds in its own box
PROTECTION = ("term", "whole_life", "critical_illness", "income_protection")


def check_tests(calc: Calculation, office: Office) -> None:
    for test in TESTS:
        code, label = f"tests.{test.name}", f"The test is run: {test.label.lower()}"
        if why := why_not_run(test, office, office.held):
            calc.not_run(code, label, why, rule="3.19.3")
        else:
            calc.expect(code, label, True, rule="3.19.3")
    if office.lapses.any():
        calc.reading(3)
        products = calc.data["products"]
        without = products["product"][office.in_use & ~office.lapses & ~products.is_in("type", "annuity")]
        message = f"These have no lapse rate, so none lapse in any test: {', '.join(without)}."
        calc.expect("tests.lapse_rates", "Every product has a lapse rate", not len(without), message, rule="3.19.3")
    if any(group.has_closed_fund for group in office.groups):
        calc.reading(4)
        unchanged = [
            group.name
            for group in office.groups
            if not any(each.has_closed_fund for each in (group, *group.ancestors)) and group.has_running_expenses
        ]
        message = f"These have no closed-fund inputs, so their expenses stay as they are: {', '.join(unchanged)}."
        calc.expect("tests.closed_fund", "Every group has closed-fund expenses", not unchanged, message, rule="3.19.3")
    made = [
        label.lower()
        for label, held, recommended in zip(LABELS.values(), office.held, RECOMMENDED, strict=True)
        if held != recommended
    ]
    message = f"The reserves take credit for {' and '.join(made)}, which needs a change to the 1994 regulations."
    calc.expect("method.recommended", "Only the recommended change is made", not made, message, rule="1.4, 3.15")
    if office.held.negative_reserves:
        holds, message = reaches(calc["mathematical_reserves"], 0), "The reserves as a whole are negative."
        calc.expect("method.not_negative", "The reserves as a whole are not negative", holds, message, rule="App. 1")


def check_groups(calc: Calculation, office: Office) -> None:
    products = calc.data["products"]
    linked, protection = office.is_linked & office.in_use, products.is_in("type", *PROTECTION) & office.in_use
    mixed = [g.name for g in office.groups if linked[g.own_products].any() and protection[g.own_products].any()]
    message = f"Linked and protection business share {', '.join(mixed)}, although their expense risks differ."
    calc.expect("groups.homogeneous", "Linked and protection business are apart", not mixed, message, rule="3.19.1")
    silent = [group.name for group in office.groups if not group.has("justification")]
    message = f"risk_groups gives no justification for {', '.join(silent)}."
    calc.expect("groups.justified", "Every risk group is justified", not silent, message, rule="3.21")


def check_bulk_lapses(calc: Calculation, office: Office, reserves: Reserves) -> None:
    for group in office.groups:
        code, label = f"{group.id}.bulk_lapse", f"The reserves withstand a bulk lapse in {group.name}"
        if not group.has("bulk_lapse"):
            calc.not_run(code, label, "The group has no bulk_lapse rate.", rule="3.17")
            continue
        calc.reading(5)
        worst = max(after_bulk_lapse(outcome, group) for outcome in reserves.outcomes.values())
        origin = "the tests, repeated with fewer margins"
        rise = Modelled(
            f"Further reserve after a bulk lapse ({group.name})", max(worst - calc["reserve"].value, 0), origin
        )
        extra = calc.figure(code, rise.label, rise, rule="3.17")
        message = (
            f"If {group.cell('bulk_lapse').value:.0%} of the policies with margins in {group.name} lapsed, a further "
            f"{extra.value:,.0f} would be needed. It is not included in the reserves."
        )
        calc.expect(code, label, reaches(0, extra), message, rule="3.17")


def check_policies(calc: Calculation, office: Office, reserves: Reserves) -> None:
    book, products = office.book, calc.data["products"]
    rates = [office.central.rate("expense_inflation", name) for name in products["product"][office.in_use]]
    rates += [office.central.group_rate("expense_inflation", group) for group in office.groups]
    is_given = not any(isinstance(rate, Const) for rate in rates)
    message = "The central basis gives no expense_inflation for some or all expenses, so those stay level."
    calc.expect("bases.inflation", "Expense inflation is given", is_given, message, rule="App. 3, 3.5.1")
    for finding in book_findings(book, Curves(book.data)):
        if finding.code == "life.options":
            finding = replace(finding, message=finding.message.partition(", unless")[0].rstrip(".") + ".")
        add_checks(calc, [finding] * (finding.code != "life.curves"))
    if {segment.currency for segment in book.segments} != {calc.data.entity["reporting_currency"]}:
        calc.assume("Policies in other currencies are valued on the same bases.")

    beyond = products["product"][office.in_use & products.is_in("type", "with_profits", "income_protection")]
    message = (
        f"{', '.join(beyond)}: valued by discounted cash flow, with no net premium valuation and no solvency margin "
        "for health business. Check that this is adequate."
    )
    calc.expect("method.scope", "The method suits every product", not len(beyond), message, rule="6.2, 6.6")

    if book.table.has("surrender_value"):
        kept = book.of_products((office.kept * ~office.is_linked).tolist(), 0.0)
        value = np.nan_to_num(book.table["surrender_value"]) * book.columns["count"] * kept * ~book.past_term
        gap = (value - reserves.projection.each[office.held, reserves.test.lapses])[value > 0]
        message = (
            f"The reserves of {(gap > 0).sum():,} rows of policies are below their surrender values, by "
            f"{gap[gap > 0].sum():,.0f} in all. Where those values are guaranteed, hold the difference as well."
        )
        calc.expect("policies.surrender_values", "Reserves cover surrender values", not (gap > 0).any(), message)

    assets, funds = office.sheet.assets.table, calc["unit_funds"].value
    linked = assets["value"][assets["linked"] & office.counted_assets].sum()
    if len(assets) and (funds or linked):
        message = f"The linked assets are {linked:,.0f}, and the unit funds net of reinsurance {funds:,.0f}."
        matches = bool(abs(linked - funds) <= LINKED_TOLERANCE * funds)
        calc.expect("assets.linked", "The linked assets match the unit funds", matches, message, rule="6.4")


def check_workbook(calc: Calculation) -> None:
    """A check that turns to a warning in the workbook once an input of the projection is edited there."""
    edits: list[Expr] = []
    for table in (calc.data["bases"], calc.data["risk_groups"]):
        for column in (column.name for column in table.spec.columns if column.kind.is_numeric):
            cells = [input_cell(table, row, column) for row in np.flatnonzero(table.given(column)).tolist()]
            edits += [abs(cell - cell.value) for cell in cells]
    label = "The projected values still belong to the numbers in bases and risk_groups (if not, run again)"
    calc.expect("workbook.current", label, reaches(0, total(edits), 8))
