"""The expense disclosure of the valuation abstract (3.22), and the justification of the risk groups (3.21)."""

from dataclasses import dataclass

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Unit
from solvcli.figures.functions import total
from solvcli.figures.layout import Block, Cell, Chart, Grid, Note, Statement, Statements
from solvcli.regimes.reserves.expense_reserve import Reserves
from solvcli.regimes.reserves.groups import Group
from solvcli.regimes.reserves.office import Office

CHARTED_YEARS = 40
TABLED_YEARS = (0, 1, 2, 3, 4, 5, 10, 15, 20, 30, 40, 50, 75, 100)
ALLOWANCES = {
    "expense": "Expense a policy",
    "investment_expense": "Investment expense",
    "fund_commission": "Fund commission",
    "initial_commission": "Initial commission",
    "renewal_commission": "Renewal commission",
}
CLOSED_FUND = {
    "new_business_overrun": "Overrun before closure",
    "closure_costs": "Closure costs",
    "transition_months": "Months of transition",
    "outsourcer_fee": "Outsourcer's fee a policy",
    "remaining_overheads": "Remaining overheads",
}
RATES = {
    "interest": "Interest",
    "unit_growth": "Unit growth",
    "expense_inflation": "Expense inflation",
    "tax_rate": "Tax",
}


@dataclass(frozen=True)
class GroupPage:
    group: Group
    justification: str
    facts: Statements
    blocks: list[Block]
    by_year: dict[str, list[float]]

    @property
    def statements(self) -> Statements:
        """The facts and the justification together, for the workbook."""
        text = self.justification or "Not provided. Give it in the column justification of risk_groups."
        return Statements(self.facts.title, [Statement("Justification", text, "3.21"), *self.facts.statements])


def disclosure(calc: Calculation, office: Office) -> list[Block]:
    products, central = calc.data["products"], office.central
    used = [row for row in range(len(products)) if office.in_use[row]]
    columns = [name for name in ALLOWANCES if name == "expense" or products[name][used].any()]
    # What only the projection uses is shown as a value, so that the workbook does not offer it as a live input.
    allowances: list[list[Cell]] = [
        [products["product"][row], products["risk_group"][row], *(float(products[c][row]) for c in columns)]
        for row in used
    ]
    units = {2: Unit.NUMBER} | dict.fromkeys(range(3, len(columns) + 2), Unit.RATIO)
    overheads: list[list[Cell]] = [
        [group.name, group.table["parent"][group.row], group.driver.replace("_", " "), group.cell("expenses")]
        for group in office.groups
    ]
    overheads.append(["Total", "", "", total(group.cell("expenses") for group in office.groups)])
    closed: list[list[Cell]] = [
        [group.name, *(group.cell(column) if group.has(column) else None for column in CLOSED_FUND)]
        for group in office.groups
        if group.has_closed_fund
    ]

    def rates_of(row: int) -> list[Cell]:
        name, is_linked = products["product"][row], office.is_linked[row]
        rates = {column: central.rate(column, name) for column in RATES}
        cells: dict[str, Cell] = {**rates, "unit_growth": float(rates["unit_growth"].value) if is_linked else None}
        return [name, *cells.values(), f"{central.rate('growth_basis', name).value} of charges" if is_linked else ""]

    closing = Grid("If the fund closes to new business", ("Group", *CLOSED_FUND.values()), closed, {4: Unit.NUMBER})
    return [
        Note(
            "Each policy's reserve provides for the expenses that are directly attributable to it. Other expenses are "
            "provided for by homogeneous risk group, against the margins that the group's policies leave unused, and "
            "no group's provision is below nil. Amounts are for a year, at today's prices and before tax."
        ),
        Grid("Attributable expenses", ("Product", "Group", *(ALLOWANCES[c] for c in columns)), allowances, units),
        Grid("Non-attributable expenses", ("Group", "Parent", "Run off with", "First year"), overheads, total=True),
        *([closing] if closed else []),
        Grid(
            "Central basis",
            ("Product", *RATES.values(), "Growth is"),
            [rates_of(row) for row in used],
            dict.fromkeys(range(1, len(RATES) + 1), Unit.RATIO),
        ),
    ]


def group_pages(office: Office, reserves: Reserves) -> list[GroupPage]:
    return [_page(office, reserves, group) for group in office.groups]


def _page(office: Office, reserves: Reserves, group: Group) -> GroupPage:
    run_off, per_year = reserves.outcome.run_offs[group], office.book.steps_per_year
    rows = run_off.rows
    years = [range(start, min(start + per_year, rows.size)) for start in range(0, rows.size, per_year)]

    def in_year(step: Expr, year: int) -> Expr:
        return total(rows.at(step, row) for row in years[year])

    def table_row(year: int) -> list[Cell]:
        margins, expenses = in_year(run_off.margins, year), in_year(run_off.expenses, year)
        return [str(year), expenses, margins, margins - expenses, rows.at(run_off.held, years[year][0])]

    charted, test = range(min(len(years), CHARTED_YEARS)), reserves.test.label.lower()
    flows = {"Unused margins": run_off.margins, "Non-attributable expenses": run_off.expenses}
    series = {label: [in_year(step, year) for year in charted] for label, step in flows.items()}
    header = ("Year", "Expenses", "Unused margins", "Margins less expenses", "Reserve at the start")
    blocks: list[Block] = [
        Chart(f"{group.name}: margins against expenses by year ({test})", "lines", [*map(str, charted)], series),
        Grid("", header, [table_row(year) for year in TABLED_YEARS if year < len(years)]),
    ]
    by_year = {
        "expenses": [float(run_off.expenses.value[year].sum()) for year in years],
        "unused_margins": [float(run_off.margins.value[year].sum()) for year in years],
        "reserve": [float(run_off.held.value[year[0]]) for year in years],
    }
    return GroupPage(group, group.table["justification"][group.row], _facts(office, group), blocks, by_year)


def _facts(office: Office, group: Group) -> Statements:
    products = [office.book.products[row] for row in group.own_products]
    facts = {
        "Products": ", ".join(f"{product.name} ({product.type.replace('_', ' ')})" for product in products),
        "Groups beneath it": ", ".join(child.name for child in group.children),
        "Policies": f"{office.counts[group.products].sum():,.0f}",
        "Expenses run off with": group.driver.replace("_", " "),
        "Unused margins pass to": group.ancestors[0].name if group.ancestors else "no other group",
        "Bulk lapse tested": f"{group.cell('bulk_lapse').value:.1%}" if group.has("bulk_lapse") else "none",
    }
    rules = ("3.19.1", "3.19.7", "3.19.1", "3.19.3", "3.19.7", "3.17")
    said = (Statement(subject, text, rule) for (subject, text), rule in zip(facts.items(), rules, strict=True))
    return Statements(group.name, [statement for statement in said if statement.text])
