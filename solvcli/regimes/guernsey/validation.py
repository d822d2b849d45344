"""Every reason to refuse a Guernsey return."""

import re
from dataclasses import dataclass

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.ids import report_clashes
from solvcli.regimes.guernsey.cover import sterling_rate
from solvcli.regimes.guernsey.insurer import BUSINESS_OF_CATEGORY, Insurer, insurers_in
from solvcli.regimes.guernsey.life_stresses import STRESSES
from solvcli.valuation.holdings import BalanceSheet, balance_sheet
from solvcli.valuation.life import SOURCES
from solvcli.valuation.validation import require_source, validate

TABLES_BY_CELL = ("assets", "liabilities", "lines", "basis_adjustments", *SOURCES)
_SCOPE = r"(cells\.\w+\.)?(general\.|life\.)?"
NEVER_SUPPLIED = re.compile(
    _SCOPE + r"(mcr|resources|ratio|surplus|balance|capital_floor|shareholders_funds|sterling)(\..*)?"
)
ONLY_SHOWN = re.compile(_SCOPE + r"(best_estimate.*|pcr\.cells|.*\.diversification)")


@dataclass(frozen=True)
class Company:
    insurers: list[Insurer]
    sheet: BalanceSheet

    @property
    def is_pcc(self) -> bool:
        return self.insurers[0].row is not None


def prepare(calc: Calculation) -> Company:
    data, problems = calc.data, calc.problems
    company = Company(insurers_in(calc), balance_sheet(data, problems))
    if company.is_pcc:
        _cells(calc)
    else:
        data.entity.require(problems, "category", "to choose the factors: a number from 1 to 6 (para 6)")
    if data.entity["composite_method"] == "correlated":
        data.entity.require(problems, "composite_correlation", "for the composite_method correlated")
    if not data.entity.has("capital_floor") and sterling_rate(calc) is None:
        message = "The table fx_rates has no rate for GBP. It is needed to convert the capital floor (para 12)."
        problems.add("E215", message, data.entity.place("reporting_currency"))
    if any("life" in insurer.businesses and insurer.has_requirements for insurer in company.insurers):
        validate(data, problems, list(STRESSES))
    for insurer in company.insurers:
        _business(insurer, company.sheet)
    _compulsory_adjustments(calc)
    _supplied(calc, company)
    return company


def uses_own_formula(insurer: Insurer, business: str) -> bool:
    """Whether the Guernsey formula has to be computed for this side."""
    elsewhere = insurer.calc.is_supplied("pcr", "pcr.formula") or insurer.calc_for(business).is_supplied("pcr.formula")
    return insurer.has_requirements and not elsewhere and insurer.calc.data.entity["pcr_method"] != "eu"


def _cells(calc: Calculation) -> None:
    data, problems, cells = calc.data, calc.problems, calc.data["cells"]
    report_clashes(cells, "cell", problems)
    if (cores := int(cells.is_in("kind", "core").sum())) != 1 and cells.given("kind").all():
        problems.add("E250", f"A cell company has one core, and this has {cores}.", cells.place(0, "kind"))
    for name in TABLES_BY_CELL:
        data[name].require(problems, "cell", "in a cell company, to say whose row this is")
    if data.entity["pcr_method"] == "eu":
        message = "Each cell needs its own SCR (para 54). Run solvcli scr for each, and supply it as pcr.formula."
        problems.add("E251", message, data.entity.place("pcr_method"))
    if "composite" in cells["business"]:
        data.entity.require(problems, "composite_method", "to add a composite cell to the company's total (para 55)")


def _business(insurer: Insurer, sheet: BalanceSheet) -> None:
    data, problems = insurer.calc.data, insurer.calc.problems
    place = data.entity.place("business") if insurer.row is None else data["cells"].place(insurer.row, "business")
    if BUSINESS_OF_CATEGORY.get(insurer.category, insurer.businesses[0]) not in insurer.businesses:
        message = f"Category {insurer.category} does not write {insurer.business} business (para 6). Correct either."
        problems.add("E252", message, place)
    if insurer.business == "composite":
        for table in (data["assets"], data["liabilities"]):
            table.require(problems, "business", "to put the row on one side of the composite", insurer.owns(table))
    if not insurer.category:
        return
    for business, names in (("general", ("lines",)), ("life", SOURCES)):
        for name in () if business in insurer.businesses else names:
            message = (
                f"This is {business} business, but business is {insurer.business}. Correct that, or use composite."
            )
            data[name].report(problems, insurer.owns(data[name]), "", "E253", message)
    if not insurer.has_requirements:
        return
    liabilities = sheet.liabilities.table
    if "general" in insurer.businesses:
        _lines(insurer, sheet)
    if (
        "life" in insurer.businesses
        and uses_own_formula(insurer, "life")
        and not insurer.calc_for("life").is_supplied("underwriting")
    ):
        own = liabilities.take(insurer.owns(liabilities, "life"))
        require_source(data, problems, own, None if insurer.row is None else "cell")


def _lines(insurer: Insurer, sheet: BalanceSheet) -> None:
    calc, problems = insurer.calc_for("general"), insurer.calc.problems
    lines, liabilities = calc.data["lines"], sheet.liabilities.table
    own = insurer.owns(lines)
    if not own.any():
        provisions = liabilities.is_in("class", "technical_provision") & (liabilities["value"] != 0)
        message = "Nothing measures the risk of this provision. Give its business in the table lines."
        liabilities.report(problems, provisions & insurer.owns(liabilities, "general"), "value", "E254", message)
        return
    needed = {"line": "to choose the factors", "gross_written_premium": "for the MCR; write 0 where there is none"}
    needed["gross_claim_reserves"] = "for reserve risk and the MCR; write 0 where there are none"
    if lines.has("gross_premium_reserves"):
        needed["gross_premium_reserves"] = needed["gross_claim_reserves"]
    for column, why in needed.items():
        lines.require(problems, column, why, own)
    if uses_own_formula(insurer, "general") and not calc.is_supplied("premium"):
        computed = np.array([not calc.is_supplied(f"premium.{line}") for line in lines["line"]])
        lines.require(problems, "forecast_gross_premium", "for premium risk; write 0 in run-off", own & computed)
    for limit in ("max_net_exposure", "max_future_payable"):
        message = f"{limit} cannot be negative. Leave it empty where there is no limit."
        lines.report(problems, own & (lines[limit] < 0), limit, "E255", message)


def _compulsory_adjustments(calc: Calculation) -> None:
    assets, liabilities = calc.data["assets"], calc.data["liabilities"]
    message = "This adjustment is compulsory (para 185). basis_adjustment = no is only for those of para 186."
    derivatives = assets.is_in("class", "derivative") & assets["off_balance_sheet"]
    for table, rows in (
        (assets, assets.is_in("class", "intangible") | derivatives),
        (liabilities, liabilities.is_in("class", "contingent") | liabilities["off_balance_sheet"]),
    ):
        table.report(calc.problems, rows & ~table["basis_adjustment"], "basis_adjustment", "E256", message)


def _supplied(calc: Calculation, company: Company) -> None:
    for id, row in calc.supplied.rows.items():
        place = calc.supplied.table.place(row, "figure")
        if NEVER_SUPPLIED.fullmatch(id):
            message = f"{id} cannot be supplied: the MCR and capital resources follow the Rules alone (paras 20, 118)."
            calc.problems.add("E257", message, place)
        elif ONLY_SHOWN.fullmatch(id):
            calc.problems.add("E257", f"The PCR does not rest on {id}. Supply the risk's own figure.", place)
        elif company.is_pcc and id != "pcr" and not id.startswith("cells."):
            calc.problems.add("E257", f"Each cell has its own {id} (para 54). Name the cell in this row.", place)
