"""The add-on S+, for business whose S is nil (section 4.2.3)."""

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Figure
from solvcli.figures.functions import all_of, given_or, reaches, when
from solvcli.regimes.finite.capital import RULE
from solvcli.regimes.finite.margin import uses_internal_model
from solvcli.regimes.finite.stress_tests import Tested
from solvcli.regimes.finite.sums import added, how_many
from solvcli.regimes.finite.units import LIFE_TABLES, PROVISIONS, Portion
from solvcli.valuation.holdings import BalanceSheet

LABEL = "Add-on S+"
FACTOR = "investment_charge_factor"
CENTS = 2  # an S that rounds to nil at this many places is nil


def add_on(calc: Calculation, sheet: BalanceSheet, tested: Tested, needed: bool) -> Figure:
    """Nil where S is positive. It is not `needed` where an internal model or immateriality sets S aside."""
    units = [unit for unit in tested.portions if _has_business(unit, sheet)]
    is_nil = {unit: reaches(0, unit.calc["capital"], CENTS) for unit in units}
    any_nil = how_many("S is nil", {unit.name: nil for unit, nil in is_nil.items()}) > 0
    if any_nil.value:
        calc.reading(9, *[10] * tested.is_split)
    if calc.data.entity.has("approved_add_on"):
        figure = calc.figure("add_on", LABEL, when(any_nil, calc.item("approved_add_on")), rule=f"{RULE}, item 1")
        if any_nil.value:
            message = "approved_add_on needs a letter of no objection. Give its reference as add_on_letter."
            has_letter = calc.data.entity.has("add_on_letter")
            calc.expect("add_on.letter", "The add-on has its letter", has_letter, message, rule=RULE)
        unserved = when(figure > 0, 0, when(any_nil, 1))
    else:
        charges = {unit: _investment_charge(unit, sheet, needed and is_nil[unit].value) for unit in units}
        calc.problems.refuse_if_any()
        applied = {
            unit: unit.calc.figure("add_on", LABEL, when(is_nil[unit], charge), rule=f"{RULE}, item 2")
            for unit, charge in charges.items()
        }
        if tested.is_split:
            each = {unit.name: figure for unit, figure in applied.items()}
            calc.figure("add_on", LABEL, added(LABEL, each), rule=f"{RULE}, item 2")
        both_nil = {unit.name: all_of(is_nil[unit], applied[unit] <= 0) for unit in units}
        unserved = how_many("S and the add-on are both nil", both_nil)
    message = f"S is nil, and so is the add-on. Give approved_add_on, or the assets' {FACTOR}."
    if not uses_internal_model(calc.data.entity):
        calc.expect("add_on.adequate", "Where S is nil, there is an add-on", unserved < 1, message, rule=RULE)
    return calc["add_on"]


def _has_business(unit: Portion, sheet: BalanceSheet) -> bool:
    """Shareholders' assets that no treaty or subset claims are no business, and need no add-on."""
    liabilities = sheet.liabilities.table
    if unit.by is None or unit.key:
        return True
    provisions = unit.rows_in(liabilities) & liabilities.is_in("class", *PROVISIONS)
    return bool(provisions.any() or any(unit.rows_in(unit.calc.data[name]).any() for name in LIFE_TABLES[:2]))


def _investment_charge(unit: Portion, sheet: BalanceSheet, needed: bool) -> Expr:
    """On the assets that have a factor, which are those that cover the gross provisions."""
    calc, table = unit.calc, sheet.assets.table
    own = unit.rows_in(table)
    covering = own & table.given(FACTOR)
    if not covering.any():
        if needed:
            whose = f" for {unit.name}" if unit.by else ""
            message = (
                f"S is nil{whose}, so {RULE} requires an add-on. Give the entity item approved_add_on, or give each "
                f"asset that covers the gross provisions its {FACTOR} from section 4.2.1 of the paper Non-Life Finite "
                "Reinsurance. If S should not be nil, look for missing assets, policies or stress_results."
            )
            calc.problems.add("E510", message, calc.data.entity.place("approved_add_on"))
        return Const(0)
    covered, provisions = table["value"][covering].sum(), calc["provisions"].value
    if needed and round(provisions - covered, CENTS) > 0:
        gap = f"The assets with a factor come to {covered:,.0f}, and the gross provisions to {provisions:,.0f}."
        message = f"{gap} Give an {FACTOR} to every asset that covers them."
        table.report(calc.problems, own & ~covering & (table["value"] > 0), FACTOR, "E511", message)
        calc.warn("add_on.cover", "The assets in the add-on cover the gross provisions", gap, rule=RULE)
    rows = sheet.assets.rows(calc.titled("Investment charge"), own, sheet="Add-on")
    charge = rows.sum(rows.step("Charge", when(rows.value > 0, rows.value * given_or(rows[FACTOR], 0)), rule=RULE))
    return calc.figure("add_on.investment_charge", "Investment charge", charge, rule=f"{RULE}, item 2")
