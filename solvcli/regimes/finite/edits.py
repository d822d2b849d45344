"""The edits to the workbook that its formulas cannot follow."""

from solvcli.figures.calculation import Calculation
from solvcli.figures.edits import SHEET, expect_no_edits, rows_edited, value_edited
from solvcli.figures.expr import Expr
from solvcli.figures.functions import is_given, when
from solvcli.figures.rows import Rows
from solvcli.regimes.finite.disclosures.listed_risks import FACTS
from solvcli.regimes.finite.grades import grade_of
from solvcli.regimes.finite.market import SPREAD_CLASSES
from solvcli.valuation.bonds import has_cash_flows
from solvcli.valuation.holdings import BalanceSheet

SORTED_BY = ("class", "counterparty", "counterparty_group", "country", "business_class")
"""The run puts each row in its workings, and names the lines of the disclosures, by these words."""
USED_IF_GIVEN = {
    "liabilities": ("modified_duration",),
    "treaties": ("npv_loss", "npv_profit"),
    "treaty_risks": tuple(FACTS),
    "operational_risks": ("loss", "likelihood"),
}
"""No formula refers to an empty cell of these columns."""


def check_edits(calc: Calculation, sheet: BalanceSheet) -> None:
    data, assets, counts = calc.data, sheet.assets.table, []
    for name in ("assets", "liabilities", "look_through", "treaties", "treaty_risks", "operational_risks"):
        if data.has(name):
            table, rows = data[name], Rows.of(data[name], f"Edits to {name}", sheet=SHEET)
            watched = {column: rows[column] for column in SORTED_BY if table.has(column)}
            if table.has("local_value"):  # each row's exchange rate was chosen by the run
                watched["currency"] = rows.currency
            if name == "look_through":  # weights that added to 100% have no row for a remainder
                watched["weight"] = rows.weight
            for column in filter(table.has, USED_IF_GIVEN.get(name, ())):
                watched[f"{column} is given"] = when(is_given(rows[column]), 1)
            counts.append(rows_edited(rows, watched))

    is_scaled = data.has("spread_scale") & assets.is_in("class", *SPREAD_CLASSES) & ~assets.given("maturity_years")
    is_modelled = has_cash_flows(assets) | assets["linked"] | is_scaled
    if is_modelled.any():
        rows = sheet.assets.rows("Edits to the assets that a model has used", is_modelled, sheet=SHEET)
        numbers = {name: rows[name] for name in ("value", "modified_duration", "spread_duration")}
        counts.append(rows_edited(rows, numbers | {"grade": grade_of(calc, rows), "class used": rows["class"]}))
    if (units := sheet.liabilities.table.is_in("class", "linked_liability")).any():
        rows = sheet.liabilities.rows("Edits to the linked liabilities", units, sheet=SHEET)
        counts.append(rows_edited(rows, {"value": rows.value}))
    expect_no_edits(calc, [*counts, *map(value_edited, _factors_in_models(calc, sheet))])


def _factors_in_models(calc: Calculation, sheet: BalanceSheet) -> list[Expr]:
    """Those that feed a formula, and also a repricing or the projection."""
    rules, assets = calc.rules.section("stresses"), sheet.assets.table
    are_linked, are_repriced = assets["linked"].any(), has_cash_flows(assets).any()
    factors: list[Expr] = []
    if are_linked or are_repriced or calc.data.has("policies") or calc.data.has("cash_flows"):
        factors.append(rules.number("yield_change"))
    if are_linked or are_repriced:
        rises = rules.table("spread_rise")
        factors += (rises[grade] for grade in rises.keys)
    if are_linked:
        factors += (rules.number("equity_fall"), rules.number("property_fall"))
    return factors
