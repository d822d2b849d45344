"""What the return states beside its figures."""

import re
from collections.abc import Iterator

from solvcli.figures.calculation import Calculation
from solvcli.figures.functions import reaches, when
from solvcli.figures.layout import Block, Statement, Statements
from solvcli.regimes.guernsey.consents import consents
from solvcli.regimes.guernsey.insurer import Insurer
from solvcli.regimes.guernsey.own_assessment import own_assessment
from solvcli.regimes.guernsey.side import Side
from solvcli.regimes.guernsey.validation import Company

CATEGORIES = {
    1: "commercial life insurer",
    2: "commercial life reinsurer",
    3: "commercial general insurer",
    4: "commercial general reinsurer",
    5: "captive",
    6: "special purpose entity",
}
_BROUGHT_IN = "It is brought in at its nominal value, and counts towards the PCR alone."
_SUBORDINATED = "It is subordinated, in writing, to the claims of all"
# What the insurer asserts by giving a row one of these classes.
ASSERTED = {
    "letter_of_credit_type_1": (
        "It is irrevocable, in the insurer's favour, and from a Recognised Bank in a Recognised Territory.",
        "Schedules 3, 6",
    ),
    "letter_of_credit_type_2": (_BROUGHT_IN, "para 186(a)"),
    "other_off_balance_sheet": (_BROUGHT_IN, "para 186(a)"),
    "uncalled_capital": (f"It has been issued and is unpaid. {_BROUGHT_IN}", "para 186(b)"),
    "strategic_equity": (
        "It is held for the long term, under a clear strategy and a durable link, and is likely to be materially less "
        "volatile than other equity.",
        "Schedule 10, section 5",
    ),
    "surplus_funds": ("They are with-profits profits not yet allocated to policyholders.", "para 186(c)"),
    "subordinated_loan": (f"{_SUBORDINATED} policyholders.", "para 186(d)"),
    "shareholder_loan": (f"{_SUBORDINATED} other creditors.", "para 186(d); Schedule 3"),
    "unearned_profit": ("The provisions keep a risk adjustment at least at the PCR's confidence level.", "para 186(e)"),
}
ASSERTED_BY_COLUMN = {
    "offset": ("A legal right of set-off is in place, in writing.", "para 67"),
    "parent_rating": ("The counterparty is an unrated bank, licensed in Guernsey.", "Schedule 8, section 2"),
    "government_guaranteed": ("A government or a listed supranational explicitly backs the bond.", "para 86"),
}


def statements(calc: Calculation, company: Company, sides: list[Side]) -> list[Block]:
    general = [*(_category(calc, insurer) for insurer in company.insurers), _accounting_standard(calc)]
    general.append(own_assessment(calc, sides))
    if rationale := calc.data.entity["pcr_sufficient_rationale"]:
        general.append(Statement("The board's rationale", rationale, "para 200(c)"))
    if "ratio.pcr" in calc:
        general.append(_stage(calc))
    asserted = list(_asserted(company))
    conditions = [Statements("Conditions that the insurer asserts", asserted)] * bool(asserted)
    return [Statements("Statements", general), *conditions, *consents(calc)]


def _category(calc: Calculation, insurer: Insurer) -> Statement:
    said = f"Category {insurer.category}, {CATEGORIES[insurer.category]}, writing {insurer.business} business."
    if not insurer.has_requirements:
        return Statement(insurer.cell or "Category", f"{said} No PCR or MCR applies.", "paras 6, 46, 56")
    level = calc.rules.section("capital").plain("confidence_level")[insurer.category]
    return Statement(
        insurer.cell or "Category", f"{said} The PCR's confidence level is {level * 100:g}%.", "paras 6, 49"
    )


def _accounting_standard(calc: Calculation) -> Statement:
    standard, label = calc.data.entity["accounting_standard"], "The accounts follow a recognised standard"
    if standard is None:
        calc.not_run("accounting_standard", label, "The entity item accounting_standard is not given.", rule="para 182")
    else:
        names = calc.rules.section("capital").plain("accounting_standards")
        known = any(_bare(name) in _bare(standard) for each in names.values() for name in each.split(","))
        message = f'"{standard}" is not one of {", ".join(names)}.'
        calc.expect("accounting_standard", label, known, message, rule="para 182; Schedule 1")
    return Statement("Accounting standard", standard or "Not stated.", "para 182")


def _bare(name: str) -> str:
    return re.sub(r"\W", "", name.lower())


def _stage(calc: Calculation) -> Statement:
    threshold = calc.rules.section("capital").number("normal_supervision")
    covered = when(reaches(threshold * calc["pcr"], calc["resources.pcr"]), "Stage 1", "Normal")
    stage = when(reaches(calc["resources.pcr"], calc["pcr"]), covered, "PCR breach")
    stage = when(reaches(calc["resources.mcr"], calc["mcr"]), stage, "MCR breach")
    return Statement("Indicated stage of supervision", stage, "guidance; unconfirmed")


def _asserted(company: Company) -> Iterator[Statement]:
    assets, liabilities = company.sheet.assets.table, company.sheet.liabilities.table
    for kind, (condition, rule) in ASSERTED.items():
        if any((table.is_in("class", kind) & table["basis_adjustment"]).any() for table in (assets, liabilities)):
            yield Statement(kind.replace("_", " ").capitalize(), condition, rule)
    for column, (condition, rule) in ASSERTED_BY_COLUMN.items():
        if assets.has(column) and assets[column].astype(bool).any():
            yield Statement(column.replace("_", " ").capitalize(), condition, rule)
