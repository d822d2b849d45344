"""The checks on the groups, the tests and the policies."""

import re
from dataclasses import replace

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Modelled
from solvcli.figures.functions import reaches
from solvcli.regimes.reserves.expense_reserve import Reserves, after_bulk_lapse, why_not_run
from solvcli.regimes.reserves.groups import Group
from solvcli.regimes.reserves.office import RECOMMENDED, Office
from solvcli.regimes.reserves.policies import DRIVERS, Projection
from solvcli.regimes.reserves.run_off import TESTS
from solvcli.regimes.reserves.survey import LABELS
from solvcli.valuation.curves import Curves
from solvcli.valuation.findings import book_findings
from solvcli.valuation.stress_figures import add_checks

CASH_FLOWS = re.compile(r"\bcash[ _-]?flows", re.IGNORECASE)
FEW_POLICIES = 0.01  # of a group's policies today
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


def check_groups(calc: Calculation, office: Office, projection: Projection) -> None:
    products = calc.data["products"]
    linked, protection = office.is_linked & office.in_use, products.is_in("type", *PROTECTION) & office.in_use
    mixed = [g.name for g in office.groups if linked[g.own_products].any() and protection[g.own_products].any()]
    message = f"Linked and protection business share {', '.join(mixed)}, although their expense risks differ."
    calc.expect("groups.homogeneous", "Linked and protection business are apart", not mixed, message, rule="3.19.1")
    silent = [group.name for group in office.groups if not group.has("justification")]
    message = f"risk_groups gives no justification for {', '.join(silent)}."
    calc.expect("groups.justified", "Every risk group is justified", not silent, message, rule="3.21")

    def ends_early(group: Group) -> bool:
        drivers = projection.drivers[False][group.products].sum(axis=0)
        policies, driver = drivers[DRIVERS.index("policies")], drivers[DRIVERS.index(group.driver)]
        return bool(((driver <= 0) & (policies > FEW_POLICIES * policies[0])).any())

    early = [group.name for group in office.groups if group.has_running_expenses and ends_early(group)]
    message = (
        f"The driver of {', '.join(early)} falls to nil while policies are still in force, so nothing is held for "
        "their overheads then. Choose another driver, such as policies."
    )
    calc.expect("groups.drivers", "Overheads last as long as the policies", not early, message, rule="3.19.3")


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
            f"If {100 * group.cell('bulk_lapse').value:g}% of the policies with margins in {group.name} lapsed, a "
            f"further {extra.value:,.0f} would be needed. Only what you give as additional_reserves is held for it."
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

    guaranteed = products["product"][office.in_use & office.is_linked & products["investment_risk"]]
    if len(guaranteed) and not calc.data.entity.has("additional_reserves"):
        message = (
            f"Nothing is held for the guarantee on the units of {', '.join(guaranteed)}. Give additional_reserves."
        )
        calc.warn("policies.guarantees", "Guarantees on units are reserved for", message, rule="1.1")
    unread = (each.message for each in calc.data.decisions if each.message.startswith("Not read"))
    if any(CASH_FLOWS.search(message) for message in unread):
        message = "The table cash_flows is not valued here. Include the reserve for it in additional_reserves."
        calc.warn("policies.cash_flows", "All the business is valued", message)
    _check_surrender_values(calc, office, reserves)


def _check_surrender_values(calc: Calculation, office: Office, reserves: Reserves) -> None:
    book, products = office.book, calc.data["products"]
    values = np.nan_to_num(book.table["surrender_value"])
    is_guaranteed = products.is_in("surrender_basis", "guaranteed") & office.in_use & ~office.is_linked
    is_unsaid = ~products.given("surrender_basis") & ~office.is_linked
    if not values.any() and not is_guaranteed.any():
        return
    calc.reading(14)
    kept = book.of_products((office.uncredited * is_unsaid).tolist(), 0.0)
    owed = values * book.columns["count"] * kept * ~book.past_term
    gap = (owed - reserves.projection.each[office.held, reserves.test.lapses])[owed > 0]
    faults = []
    if (gap > 0).any():
        faults.append(
            f"Surrender values exceed the reserves by {gap[gap > 0].sum():,.0f} in all, in {(gap > 0).sum():,} of the "
            "rows of policies. Give their products a surrender_basis: guaranteed holds the difference."
        )
    if len(bare := products["product"][is_guaranteed & (office.by_product(values) == 0)]):
        faults.append(f"The surrender_basis of {', '.join(bare)} is guaranteed, but no policy has a surrender_value.")
    label = "Reserves cover guaranteed surrender values"
    calc.expect("policies.surrender_values", label, not faults, " ".join(faults), rule="3.15, 6.2")
