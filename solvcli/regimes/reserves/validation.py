"""Every reason to refuse the input of `solvcli reserves`."""

from dataclasses import replace

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.ids import report_clashes
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table
from solvcli.inputs.tables.life import LIFE
from solvcli.problems import Problems
from solvcli.regimes.reserves import reinsurance
from solvcli.regimes.reserves.bases import read_bases
from solvcli.regimes.reserves.groups import Group, risk_groups
from solvcli.regimes.reserves.office import Changes, Office, products_in_use
from solvcli.valuation.book import book_of
from solvcli.valuation.holdings import balance_sheet
from solvcli.valuation.validation import validate

MAY_BE_SUPPLIED = ("resilience", "reinsurance.allowance", "required_margin")


def prepare(calc: Calculation) -> Office:
    data, problems, entity = calc.data, calc.problems, calc.data.entity
    life = _for_the_engine(data)
    validate(life, problems, discounted=False)
    held = Changes(entity["allow_lapses"], entity["allow_clawback"], True, entity["allow_negative_reserves"])
    book = book_of(life)
    groups = risk_groups(data, products_in_use(book), problems)
    office = Office(book, groups, *read_bases(calc), balance_sheet(data, problems), held)
    report_clashes(data["risk_groups"], "risk_group", problems)
    if office.central.rows and not _has_faults(data["bases"], problems):
        _rates(office, problems)
    _drivers(office, problems)
    _closed_fund(office, problems)
    why = "to take credit for clawback; write 0 if every intermediary will repay"
    data["products"].require(problems, "clawback_credit_risk", why, data["products"]["clawback_months"] > 0)
    reinsurance.validate(calc)
    _supplied(calc)
    return office


def _for_the_engine(data: Dataset) -> Dataset:
    """The engine also looks at tables that are not read here. Inflation comes from the bases, and is checked there."""
    entity = replace(data.entity, values={**data.entity.values, "expense_inflation": 0.0})
    return replace(data, schema=data.schema.merged(LIFE), entity=entity)


def _has_faults(table: Table, problems: Problems) -> bool:
    sheets = {(source.file, source.sheet) for source in table.sources}
    return any((fault.place.file, fault.place.sheet) in sheets for fault in problems.found)


def report_nil_driver(group: Group, problems: Problems) -> None:
    message = (
        f"The group {group.name} has expenses, but its driver, {group.driver}, is nil at the valuation date, so they "
        "cannot run off. Choose another driver, or move the expenses to a group that has policies."
    )
    problems.add("E606", message, group.table.place(group.row, "driver" if group.table.has("driver") else "expenses"))


def _rates(office: Office, problems: Problems) -> None:
    central, is_complete = office.central, True
    for row in np.flatnonzero(office.in_use):
        name = office.book.products[row].name
        for column in ("interest", "unit_growth") if office.is_linked[row] else ("interest",):
            if np.isnan(central.rate(column, name).value):
                is_complete = False
                whose = f" for {name}" if central.rows.keys() != {""} else ""
                message = f"The central basis has no {column}{whose}. Give it, even if it is 0."
                problems.add("E607", message, central.place(column, name))
    for basis in (central, *office.scenarios) if is_complete else ():
        for group in office.groups:
            if np.isnan(basis.group_rate("interest", group).value):
                message = (
                    f"The group {group.name} has no one rate of interest on the basis {basis.name}. "
                    "Add a central row without a product, whose rates then serve the group's expenses."
                )
                problems.add("E607", message, basis.place("product"))


def _drivers(office: Office, problems: Problems) -> None:
    """The driver `reserve` is known only once the policies are valued."""
    book = office.book
    if not len(book.table) or _has_faults(book.table, problems):
        return  # policies that were refused would make their group look empty
    is_whole = sum(len(group.products) for group in office.groups if not group.ancestors) == office.in_use.sum()
    is_whole &= all(bool(group.ancestors) == group.has("parent") for group in office.groups)
    funds = book.columns["fund"] * book.of_products(office.is_linked.tolist(), False)
    covered = book.of_products([p.terms.pays_on_death or p.terms.pays_on_illness for p in book.products], False)
    sizes = {
        "policies": office.counts,
        "reserve": office.counts,
        "unit_reserve": office.by_product(funds),
        "sum_at_risk": office.by_product(np.maximum(book.columns["sum_assured"] - funds, 0) * covered),
    }
    for group in office.groups:
        is_known = (is_whole or group.own_products) and book.data["products"].given("type").all()
        if is_known and group.has_running_expenses and not sizes[group.driver][group.products].any():
            report_nil_driver(group, problems)


def _closed_fund(office: Office, problems: Problems) -> None:
    for group in office.groups:
        payer = next((above for above in group.ancestors if above.cell("outsourcer_fee").value > 0), None)
        if payer and group.cell("outsourcer_fee").value > 0:
            message = f"The group {payer.name} already pays an outsourcer for these policies. Give the fee only once."
            problems.add("E608", message, group.table.place(group.row, "outsourcer_fee"))


def _supplied(calc: Calculation) -> None:
    for id, row in calc.supplied.rows.items():
        if id.removeprefix(calc.prefix) not in MAY_BE_SUPPLIED:
            message = f"{id} cannot be supplied. Only these can: {', '.join(MAY_BE_SUPPLIED)}."
            calc.problems.add("E609", message, calc.supplied.table.place(row, "figure"))
