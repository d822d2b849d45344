"""The available assets, their test against the margin and the guarantee fund, and checks of the balance sheet."""

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Unit
from solvcli.figures.functions import given_or, higher_of, reaches, share
from solvcli.regimes.reserves.margin import RULE
from solvcli.regimes.reserves.office import Office
from solvcli.valuation.holdings_checks import check_holdings

BOOKED_RESERVES = ("technical_provision", "linked_liability")  # the reserves computed here take their place
TOLERANCE = 0.01  # for rounding, and for the units that an insurer holds in its own box


def solvency(calc: Calculation, office: Office) -> None:
    """The guarantee fund, and the test of the available assets against it and the margin."""
    data = calc.data
    has_euro = data.entity["reporting_currency"] == "EUR" or "EUR" in data["fx_rates"]["currency"]
    if "required_margin" in calc and has_euro:
        rules = calc.rules.section("margin")
        in_euro = higher_of(rules.number("minimum_guarantee_fund"), given_or(calc.item("minimum_guarantee_fund"), 0))
        least = in_euro * calc.exchange_rate("EUR", "for the minimum guarantee fund")
        fund = higher_of(calc["required_margin"] / rules.number("guarantee_fund_divisor"), least)
        calc.figure("guarantee_fund", "Guarantee fund", fund, rule=RULE)
    if data.has("assets"):
        _available_assets(calc, office)
    if "available_assets" in calc and "required_margin" in calc and calc["required_margin"].value > 0:
        cover = share(calc["available_assets"], calc["required_margin"])
        calc.figure("cover", "Cover of the required margin", cover, rule=RULE, unit=Unit.RATIO)

    for id, words in (("required_margin", "required solvency margin"), ("guarantee_fund", "guarantee fund")):
        code, label = f"solvency.{id}", f"The available assets cover the {words}"
        if id in calc and "available_assets" in calc:
            available, needed = calc["available_assets"], calc[id]
            message = f"The available assets are {available.value:,.0f} and the {words} is {needed.value:,.0f}."
            calc.require(code, label, reaches(available, needed), message, rule=RULE)
        elif "required_margin" in calc and id not in calc:
            message = "The minimum guarantee fund is in euro, so it is not tested. Add EUR to fx_rates."
            calc.warn(code, label, message, rule=RULE)
        else:
            why = "There is no table assets." if id in calc else "The required margin is not computed."
            calc.not_run(code, label, why, rule=RULE)
    if "available_assets" in calc and "required_margin" not in calc:
        message = f"The available assets are {calc['available_assets'].value:,.0f}."
        label = "The assets cover the reserves and the other liabilities"
        calc.require("solvency.reserves", label, reaches(calc["available_assets"], 0), message, rule="App. 1")


def _available_assets(calc: Calculation, office: Office) -> None:
    calc.reading(12)
    sheet, table = office.sheet, office.sheet.liabilities.table
    assets = sheet.assets.rows(calc.titled("Assets counted"), office.counted_assets)
    replaced = table.is_in("class", *BOOKED_RESERVES, "contingent")
    owed = sheet.liabilities.rows(calc.titled("Other liabilities"), ~replaced & ~table["off_balance_sheet"])
    held = calc.figure("assets", "Assets", assets.sum(assets["value"]), rule="App. 1")
    others = calc.figure("other_liabilities", "Other liabilities", owed.sum(owed["value"]), rule="App. 1")
    calc.figure("available_assets", "Available assets", held - calc["mathematical_reserves"] - others, rule="App. 1")
    if not len(table):
        calc.assume("There is no table liabilities, so the reserves are taken to be the only liabilities.")


def check_balance_sheet(calc: Calculation, office: Office) -> None:
    assets, liabilities, funds = office.sheet.assets.table, office.sheet.liabilities.table, calc["unit_funds"].value
    linked = assets["value"][assets["linked"] & office.counted_assets].sum()
    if len(assets) and (funds or linked):
        message = f"The linked assets are {linked:,.0f}, and the unit funds net of reinsurance {funds:,.0f}."
        matches = bool(abs(linked - funds) <= TOLERANCE * funds)
        calc.expect("assets.linked", "The linked assets match the unit funds", matches, message, rule="6.4")

    if (backing := assets["value"][office.backing].sum()) > 0:
        message = (
            f"The backing assets are {backing:,.0f} and the non-unit reserve {calc['reserve'].value:,.0f}. The yield "
            "and the resilience test take the rest of it to be backed by more of the same assets."
        )
        suffices = bool(backing >= calc["reserve"].value)
        calc.expect("assets.backing", "The backing assets cover the non-unit reserve", suffices, message, rule="5.2")

    if (is_booked := liabilities.is_in("class", *BOOKED_RESERVES)).any():
        ceded = assets["value"][assets.is_in("class", "reinsurance_recoverable")].sum()
        booked, computed = liabilities["value"][is_booked].sum() - ceded, calc["mathematical_reserves"].value
        message = (
            f"Provisions of {booked:,.0f} are booked, net of reinsurance, and the reserves of {computed:,.0f} computed "
            "here replace them. Class any that are not for these policies' future, such as claims outstanding, as "
            "other_liability."
        )
        agrees = bool(abs(booked - computed) <= TOLERANCE * abs(computed - funds))
        calc.expect("liabilities.booked", "The reserves agree with those booked", agrees, message, rule="App. 1")
    check_holdings(calc, office.sheet)
