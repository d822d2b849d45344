"""`solvcli reserves`: the order of the valuation."""

from collections.abc import Mapping

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Modelled
from solvcli.figures.functions import given_or, total
from solvcli.figures.result import Presentation
from solvcli.regimes.base import Handed, Regime
from solvcli.regimes.reserves import checks
from solvcli.regimes.reserves.balance_sheet import check_balance_sheet, solvency
from solvcli.regimes.reserves.business import OTHER_RESERVES, Business, mathematical_reserves
from solvcli.regimes.reserves.edits import check_edits
from solvcli.regimes.reserves.expense_reserve import expense_reserve
from solvcli.regimes.reserves.interest import maximum_interest
from solvcli.regimes.reserves.margin import required_margin
from solvcli.regimes.reserves.office import Office
from solvcli.regimes.reserves.policies import DRIVERS, PROJECTION, Projection, value_book
from solvcli.regimes.reserves.presentation import present
from solvcli.regimes.reserves.reinsurance import reinsurance_allowance
from solvcli.regimes.reserves.resilience import resilience_reserve
from solvcli.regimes.reserves.survey import SURVEYED, survey
from solvcli.regimes.reserves.tables import SCHEMA
from solvcli.regimes.reserves.validation import prepare, report_nil_driver


def calculate(calc: Calculation, office: Office, companions: Mapping[str, Handed]) -> Presentation:
    calc.reading(1, 2)
    if (calc.data["bases"]["tax_rate"] > 0).any():
        calc.reading(6)
    projection = _central_projection(calc, office)
    reserves = expense_reserve(calc, office, projection, office.held)
    old = projection.valued[office.old_method, True].reserve.sum()
    label = "Non-unit reserve by the old per-policy method"
    calc.figure("per_policy_method", label, Modelled(label, old, PROJECTION), rule="3.10, 3.20")

    business = Business(calc, office, reserves)
    resilience_reserve(calc, office)
    reinsurance_allowance(calc, office, business)
    if calc.data.entity.has("additional_reserves"):
        further = given_or(calc.item("additional_reserves"), 0)
        calc.figure("additional_reserves", "Additional reserves", further, rule="3.17, 3.24")
    others = total(calc[id] for id in OTHER_RESERVES if id in calc)
    mathematical_reserves(calc, business, others)
    required_margin(calc, office, business, others)
    solvency(calc, office)
    maximum_interest(calc, office, reserves.outcome)
    survey(calc, office, projection, others)

    checks.check_tests(calc, office)
    checks.check_groups(calc, office, projection)
    checks.check_bulk_lapses(calc, office, reserves)
    checks.check_policies(calc, office, reserves)
    check_balance_sheet(calc, office)
    check_edits(calc, office)
    return present(calc, office, reserves, business)


def _central_projection(calc: Calculation, office: Office) -> Projection:
    by_policy = [(office.held, False), (office.held, True), (office.old_method, True)]
    projection = value_book(office, office.central, [office.held, office.old_method, *SURVEYED], by_policy=by_policy)
    for group in office.groups:
        driver = projection.drivers[False][group.products, DRIVERS.index(group.driver), 0]
        if group.has_running_expenses and driver.sum() <= 0:
            report_nil_driver(group, calc.problems)
    calc.problems.refuse_if_any()
    return projection


REGIME = Regime(
    name="reserves",
    schema=SCHEMA,
    ruleset=lambda day: "ireland-vrwp-2010",
    prepare=prepare,
    calculate=calculate,
    samples={"life": "linked-office", "working-party": "working-party"},
    blank_tables={
        "life": tuple(table.name for table in SCHEMA.tables),
        "working-party": ("policies", "products", "decrements", "bases", "risk_groups"),
    },
)
