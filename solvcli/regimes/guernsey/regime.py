"""`solvcli pcr`: the course of the calculation."""

from collections.abc import Mapping

from solvcli.figures.calculation import Calculation
from solvcli.figures.result import Presentation
from solvcli.inputs.dataset import Dataset
from solvcli.regimes.base import Companion, Handed, Regime
from solvcli.regimes.guernsey.cells import add_up_cells, company_capital
from solvcli.regimes.guernsey.cover import check_cover, in_sterling
from solvcli.regimes.guernsey.data_checks import check_adjustment, check_side, check_supplied
from solvcli.regimes.guernsey.edits import check_edits
from solvcli.regimes.guernsey.mcr import capital_floor
from solvcli.regimes.guernsey.presentation import present
from solvcli.regimes.guernsey.requirements import MCR, PCR, requirements
from solvcli.regimes.guernsey.resources import capital_resources
from solvcli.regimes.guernsey.side import Side
from solvcli.regimes.guernsey.statements import statements
from solvcli.regimes.guernsey.tables import SCHEMA
from solvcli.regimes.guernsey.validation import Company, prepare
from solvcli.valuation.holdings_checks import check_holdings

EU = Companion("scr", "eu", "EU formula")
_BALANCE_SHEET = ("assets", "liabilities")
_OPTIONAL = ("look_through", "fx_rates", "basis_adjustments", "supplied")
_LIFE = ("policies", "products", "curves", "decrements", "cash_flows", "stress_results")


def calculate(calc: Calculation, company: Company, handed: Mapping[str, Handed]) -> Presentation:
    eu = handed.get(EU.prefix)
    floor = capital_floor(calc, {business for insurer in company.insurers for business in insurer.businesses})
    all_sides = []
    for insurer in company.insurers:
        sides = [Side(insurer, business, company.sheet) for business in insurer.businesses]
        all_sides += sides
        capital_resources(insurer, sides)
        if insurer.has_requirements:
            requirements(insurer, sides, 0 if company.is_pcc else floor, eu.calc["scr"] if eu else None)
            for side in sides:
                check_side(side)
        else:
            calc.reading(4)
            if company.is_pcc:
                insurer.calc.figure("mcr", MCR, 0, rule="para 46")
                insurer.calc.figure("pcr", PCR, 0, rule="para 56")
        check_adjustment(insurer)
    if company.is_pcc:
        add_up_cells(calc, company.insurers)
        company_capital(calc, company.insurers, floor)

    before = len(calc.checks)
    check_cover(calc)
    calc.checks[:] = [*calc.checks[before:], *calc.checks[:before]]  # the requirements lead the list
    in_sterling(calc)
    check_holdings(calc, company.sheet)
    check_supplied(calc)
    check_edits(calc, all_sides)
    return present(calc, company, all_sides, statements(calc, company, all_sides), eu.presentation.parts if eu else ())


def _companions(data: Dataset) -> tuple[Companion, ...]:
    return (EU,) if data.entity["pcr_method"] == "eu" and not data.has("cells") else ()


REGIME = Regime(
    name="pcr",
    schema=SCHEMA,
    ruleset=lambda day: "guernsey-2015",
    prepare=prepare,
    calculate=calculate,
    samples={"general": "insurer", "captive": "captive", "life": "life", "cells": "cells"},
    blank_tables={
        "general": (*_BALANCE_SHEET, "lines", *_OPTIONAL),
        "captive": (*_BALANCE_SHEET, "lines", *_OPTIONAL),
        "life": (*_BALANCE_SHEET, *_LIFE, *_OPTIONAL),
        "cells": ("cells", *_BALANCE_SHEET, "lines", *_LIFE, *_OPTIONAL),
    },
    companions=_companions,
)
