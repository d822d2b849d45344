"""Own funds, Arts 69 to 82."""

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Operand, Unit
from solvcli.figures.functions import at_least_nil, lower_of, reaches, total
from solvcli.figures.rows import input_cell
from solvcli.regimes.solvency2.charges import cite, is_absent, item_or_nil
from solvcli.regimes.solvency2.insurer import SUBORDINATED_LOANS, Insurer
from solvcli.regimes.solvency2.requirement import net_deferred_tax
from solvcli.regimes.solvency2.words import ANCILLARY_ITEMS, BASIC_ITEMS, TIERS

SUBORDINATED, RESERVE, TAX = "subordinated_liabilities", "reconciliation_reserve", "deferred_tax_assets"
Items = dict[tuple[bool, str], dict[str, Expr]]
"""By whether they are ancillary and by kind, the amount in each tier."""


def kinds_of(insurer: Insurer) -> np.ndarray:
    """An item below unrestricted tier 1 with no kind is subordinated debt, if the balance sheet has any."""
    table = insurer.data["own_funds"]
    has_debt = insurer.liabilities.table.is_in("class", *SUBORDINATED_LOANS).any()
    is_debt = has_debt & ~table.is_in("tier", "1") & ~table["ancillary"]
    return np.where(table.given("kind"), table["kind"], np.where(is_debt, SUBORDINATED, "other"))


def validate_own_funds(calc: Calculation, insurer: Insurer) -> None:
    table, problems, kinds = calc.data["own_funds"], calc.problems, kinds_of(insurer)
    ancillary, is_first = table["ancillary"], table.is_in("tier", "1")
    message = "Ancillary own funds are tier 2 or 3 (Directive Art. 94). Change the tier."
    table.report(problems, ancillary & table.is_in("tier", "1", "1_restricted"), "tier", "E814", message)
    fits = np.where(ancillary, np.isin(kinds, list(ANCILLARY_ITEMS)), np.isin(kinds, list(BASIC_ITEMS)))
    message = f"Ancillary items are of the kinds {', '.join(ANCILLARY_ITEMS)}, and basic items of the others."
    table.report(problems, ~fits, "kind", "E814", message)
    table.report(problems, (kinds == RESERVE) & ~is_first, "tier", "E814", "The reconciliation reserve is tier 1.")
    message = "Net deferred tax assets are tier 3 (Art. 76)."
    table.report(problems, (kinds == TAX) & ~table.is_in("tier", "3"), "tier", "E814", message)
    message = "Subordinated liabilities are at best restricted tier 1 (Art. 82(3)). Write 1_restricted, 2 or 3."
    table.report(problems, (kinds == SUBORDINATED) & is_first, "tier", "E814", message)
    table.report(
        problems, (table["amount"] < 0) & ~is_first, "amount", "E814", "Only tier 1 can hold a negative amount."
    )
    liabilities = insurer.liabilities.table
    owed = np.nansum(liabilities["value"][liabilities.is_in("class", *SUBORDINATED_LOANS)])
    counted = np.nansum(table["amount"][kinds == SUBORDINATED])
    if insurer.has_balance_sheet and counted > owed + 1:
        message = (
            f"own_funds counts {counted:,.0f} of subordinated liabilities, and liabilities has {owed:,.0f}. Add the "
            "rest there, or give the kind of each item that is not debt."
        )
        table.report(problems, kinds == SUBORDINATED, "amount", "E815", message)
    elif insurer.has_balance_sheet and owed > counted + 1:
        calc.assume(f"{owed - counted:,.0f} of subordinated loans are not in own_funds, and count only as liabilities.")


def own_funds(calc: Calculation, insurer: Insurer) -> Items:
    table, kinds, rule = calc.data["own_funds"], kinds_of(insurer), cite(calc, "own_funds")
    items: Items = {}
    for row, (tier, ancillary, kind) in enumerate(zip(table["tier"], table["ancillary"], kinds, strict=True)):
        tiers = items.setdefault((bool(ancillary), str(kind)), {})
        tiers[tier] = tiers.get(tier, Const(0)) + input_cell(
            table, row, "amount", table["name"][row] or "own-fund item"
        )
    if (guessed := (kinds == SUBORDINATED) & ~table.given("kind")).any():
        calc.assume(
            f"{guessed.sum()} lower-tier own-fund item(s) have no kind, and are taken as subordinated liabilities."
        )

    deductions = item_or_nil(calc, "own_shares") + item_or_nil(calc, "foreseeable_dividends")
    stated = total(items.pop((False, RESERVE), {}).values())
    if insurer.has_balance_sheet:
        if insurer.treated("deferred_tax").any():
            tax = at_least_nil(-net_deferred_tax(calc, insurer))
            if listed := items.get((False, TAX)):
                amount = total(listed.values())
                message = f"own_funds states {amount.value:,.0f}. That of the balance sheet, {tax.value:,.0f}, is used."
                label = "The stated net deferred tax assets agree"
                calc.expect("own_funds.deferred_tax", label, abs(amount - tax) < 1, message, rule="Art. 76")
            items[False, TAX] = {"3": tax}
        in_excess = [t for (ancillary, kind), t in items.items() if not ancillary and kind != SUBORDINATED]
        others = total(amount for tiers in in_excess for amount in tiers.values())
        others = calc.figure("own_funds.other_basic", "Other basic own-fund items", others, rule=rule, signed=True)
        formula = calc["balance_sheet.excess"] - deductions - others
    else:
        formula = stated - deductions
    reserve = calc.figure(
        f"own_funds.{RESERVE}", "Reconciliation reserve", formula, rule=cite(calc, "reconciliation"), signed=True
    )
    if insurer.has_balance_sheet and not is_absent(stated):
        message = f"own_funds states {stated.value:,.0f}. That of the balance sheet, {reserve.value:,.0f}, is used."
        calc.expect("own_funds.reserve", "The stated reconciliation reserve agrees", abs(stated - reserve) < 1, message)
    items[False, RESERVE] = {"1": reserve}

    for ancillary, name in ((False, "basic"), (True, "ancillary")):
        for tier, label in list(TIERS.items())[2 * ancillary :]:
            amount = total(tiers.get(tier, 0) for (its, _), tiers in items.items() if its == ancillary)
            calc.figure(f"own_funds.{name}.tier{tier}", f"{label}, {name}", amount, rule=rule, signed=True)
    _eligible(calc)
    return items


def _eligible(calc: Calculation) -> None:
    rules, rule = calc.rules.section("own_funds"), cite(calc, "limits")
    basic = {tier: calc[f"own_funds.basic.tier{tier}"] for tier in TIERS}

    def figure(id: str, label: str, formula: Operand) -> Expr:
        return calc.figure(f"own_funds.{id}", label, formula, rule=rule, signed=True)

    limit = rules.number("restricted_limit")
    most = at_least_nil(basic["1"]) * limit / (1 - limit)
    restricted = figure("restricted", "Restricted tier 1 within its limit", lower_of(basic["1_restricted"], most))
    tier1 = basic["1"] + restricted
    tier2: Expr = basic["2"]
    if not is_absent(basic["1_restricted"]):
        tier2 = tier2 + rules.number("restricted_excess") * (basic["1_restricted"] - restricted)

    limits, scr = rules.table("scr_limits"), calc["scr"]
    available = tier2 + calc["own_funds.ancillary.tier2"]
    second = figure(
        "scr.tier2", "Tier 2 eligible for the SCR", lower_of(available, limits["tier2"] * scr, limits["together"] * scr)
    )
    available = basic["3"] + calc["own_funds.ancillary.tier3"]
    third = figure(
        "scr.tier3",
        "Tier 3 eligible for the SCR",
        lower_of(available, limits["tier3"] * scr, limits["together"] * scr - second),
    )
    figure("scr", "Eligible own funds for the SCR", tier1 + second + third)
    second = figure(
        "mcr.tier2", "Tier 2 eligible for the MCR", lower_of(tier2, rules.number("mcr_limit") * calc["mcr"])
    )
    figure("mcr", "Eligible own funds for the MCR", tier1 + second)


def check_cover(calc: Calculation) -> None:
    for id in ("scr", "mcr"):
        name, rule, label = id.upper(), cite(calc, f"cover_{id}"), f"Eligible own funds cover the {id.upper()}"
        if f"own_funds.{id}" not in calc:
            calc.not_run(f"{id}.cover", label, "There is neither a balance sheet nor own_funds.", rule=rule)
            continue
        funds, required = calc[f"own_funds.{id}"], calc[id]
        if required.value > 0:
            calc.figure(f"ratio.{id}", f"{name} ratio", funds / required, rule=rule, unit=Unit.RATIO)
        message = f"They are {funds.value:,.0f}, and the {name} is {required.value:,.0f}."
        calc.require(f"{id}.cover", label, reaches(funds, required), message, rule=rule)
