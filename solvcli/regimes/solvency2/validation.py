"""Resolves the input, and lists every reason to refuse it."""

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.regimes.solvency2.boundaries import within_boundaries
from solvcli.regimes.solvency2.charges import is_needed
from solvcli.regimes.solvency2.classification import rows_at, segments, treatments
from solvcli.regimes.solvency2.coverage import refuse_gaps
from solvcli.regimes.solvency2.curves import fit_curves, with_fitted
from solvcli.regimes.solvency2.data_checks import check_data
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.lines import STAND_INS
from solvcli.regimes.solvency2.market.derivatives import validate_derivatives
from solvcli.regimes.solvency2.market.equity import LABELS
from solvcli.regimes.solvency2.market.interest import needed_ways
from solvcli.regimes.solvency2.mcr import floor_kinds
from solvcli.regimes.solvency2.nonlife import PREMIUM_RESERVE, SEGMENTS_OF
from solvcli.regimes.solvency2.own_funds import validate_own_funds
from solvcli.regimes.solvency2.risk_margin import businesses
from solvcli.regimes.solvency2.supplied import claim_supplied, supplied_modules
from solvcli.regimes.solvency2.words import (
    DERIVATIVES,
    EQUITY_TYPES,
    REINSURANCE,
    SPREAD,
    STRESSES,
)
from solvcli.valuation.holdings import balance_sheet
from solvcli.valuation.holdings_checks import check_holdings
from solvcli.valuation.validation import validate


def prepare(calc: Calculation) -> Insurer:
    claim_supplied(calc)
    fits, sheet = fit_curves(calc), balance_sheet(calc.data, calc.problems)
    data = within_boundaries(calc, with_fitted(calc.data, fits))
    treatment, segment = treatments(calc, sheet.assets.table), segments(calc, data["lines"])
    insurer = Insurer(
        data, sheet.assets, sheet.liabilities, treatment, segment, fits, bool(calc.prefix), supplied_modules(calc)
    )
    for check in (_life, _holdings, validate_derivatives, _equities, _lines, _operational, refuse_gaps):
        check(calc, insurer)
    if not calc.problems:
        check_data(calc, insurer)
    if not insurer.is_companion:
        _mcr(calc, insurer)
        validate_own_funds(calc, insurer)
        if not calc.problems and insurer.has_balance_sheet:
            check_holdings(calc, sheet)
    return insurer


def stress_names(calc: Calculation, insurer: Insurer) -> list[str]:
    ways, foreign = ("up", "down"), [currency.lower() for currency in insurer.foreign_currencies]
    names = [name for stresses in STRESSES.values() for name in stresses]
    names += [f"{stem}_{way}" for stem in ("interest", "spread_derivatives") for way in ways]
    names += [f"equity_{kind}" for kind in LABELS]
    names += ["property", "spread", "spread_securitisations", "concentration", "default_type1", "default_type2"]
    names += [f"{stem}_{way}_{code}" for stem in ("interest", "currency") for way in ways for code in foreign]
    volatile = [stem for stem in ("interest", "equity") if calc.rules.has(f"{stem}.volatility")]
    return [
        insurer.stress_prefix + name for name in (*names, *(f"{s}_volatility_{way}" for s in volatile for way in ways))
    ]


def _life(calc: Calculation, insurer: Insurer) -> None:
    data, products = insurer.data, insurer.products
    others = sorted(name for name in insurer.stresses_given if not name.startswith(insurer.stress_prefix))
    validate(
        data,
        calc.problems,
        [*stress_names(calc, insurer), *others],
        discounted=bool(insurer.fits) or not data.has("market_rates"),
    )
    if others:
        message = f"These are taken to be another regime's, and are left out: {', '.join(others)}. Ours start with eu."
        missed = [name for name in others if insurer.stress_prefix + name not in insurer.stresses_given]
        calc.assume(message) if len(missed) < len(others) else calc.warn(
            "stress.others", "Every stress is ours", message
        )
    is_shared = any(item.table == "entity" and item.text in ("category", "pcr_method") for item in data.unrecognised)
    if is_shared and insurer.stresses_given and not insurer.stress_prefix:
        message = "This workbook serves Guernsey too, yet its stresses are taken as the EU's. Start ours with eu."
        calc.warn("stress.others", "Every stress is ours", message)
    is_health = products.is_in("type", "income_protection", "critical_illness") & ~products.given("eu_module")
    if is_health.any():
        message = (
            f"{', '.join(products['product'][is_health])}: taken as life business. Confirm it in the column eu_module."
        )
        calc.warn("life.health", "Health products are told apart", message, rule="Art. 55")
    if calc.rules.has("provisions.illiquidity_premium"):
        for column, rows in (
            ("transitional_rate", products.given("transitional_rate")),
            ("illiquidity", products.is_in("illiquidity", "full")),
        ):
            message = f"This {column} is for annuities only. Change it, or the product's type."
            products.report(calc.problems, rows & ~products.is_in("type", "annuity"), column, "E811", message)


def _holdings(calc: Calculation, insurer: Insurer) -> None:
    assets, liabilities, problems = insurer.assets.table, insurer.liabilities.table, calc.problems
    if is_needed(calc, "market"):
        dated = insurer.treated(*SPREAD) | (insurer.treated("exempt_government") & ~assets.is_in("class", "cash"))
        dated |= insurer.treated("qualifying_mortgage") & bool(needed_ways(calc))
        assets.require(
            problems, "modified_duration", "for the spread and interest rate risk of a bond, loan or deposit", dated
        )
    if is_needed(calc, "default.type1"):
        is_contract = insurer.treated(*DERIVATIVES, *REINSURANCE) & ~assets.is_in("class", "reinsurance_receivable")
        is_own = ~assets["linked"] | insurer.treated(*REINSURANCE)
        why = "for the loss given default (Art. 192); write 0 where it lowers no charge, or supply default.type1"
        assets.require(problems, "risk_mitigation", why, is_contract & is_own & (insurer.assets.lineage.part < 0))
    if insurer.cedes and not insurer.replaced_recoverables.any():
        message = (
            "The policies' reinsured_share values the life recoverables, and a row with a modified_duration would be "
            "counted as well. Empty it in the rows that the policies value."
        )
        assets.report(problems, insurer.life_recoverables, "modified_duration", "E816", message)
    parts = insurer.data["look_through"]
    for column in ("guarantee", "vega"):
        message = f"A {column} cannot be scaled to your share of a fund. Empty it, or list that share in assets."
        parts.report(problems, np.abs(parts[column]) > 0, column, "E816", message)
    if insurer.shows_life and insurer.shows_nonlife:
        why = "to tell life from general business"
        liabilities.require(problems, "business", why, liabilities.is_in("class", "technical_provision"))
        assets.require(problems, "business", why, assets.is_in("class", "reinsurance_recoverable"))


def _equities(calc: Calculation, insurer: Insurer) -> None:
    entity, assets = calc.data.entity, insurer.assets.table
    if not is_needed(calc, "market.equity"):
        return
    if calc.rules.has("equity.symmetric_adjustment"):
        if entity.has("symmetric_adjustment"):
            calc.assume("The study sets its own symmetric adjustment, so the item symmetric_adjustment is not used.")
        return
    is_standard = (
        insurer.treated(*EQUITY_TYPES) & ~assets.is_in("class", "strategic_equity") & ~assets["long_term_equity"]
    )
    if is_standard.any() or any(h.table.is_in("underlying", "equity").any() for h, _, _ in insurer.sides()):
        entity.require(calc.problems, "symmetric_adjustment", "for the equity charge; EIOPA publishes it each month")
    if entity.has("symmetric_adjustment") and abs(entity["symmetric_adjustment"]) > (
        limit := calc.rules.plain("equity.adjustment_limit")
    ):
        message = f"The symmetric adjustment must be within {limit:.0%} of nil under these rules (Art. 172(4))."
        calc.problems.add("E813", message, entity.place("symmetric_adjustment"))


def _lines(calc: Calculation, insurer: Insurer) -> None:
    lines, problems = insurer.data["lines"], calc.problems
    for column in ("gross_claim_reserves", "gross_premium_reserves"):
        lines.require(problems, column, "for the best estimate; write 0 if there are none")
    charged = [
        segment for module, id in PREMIUM_RESERVE.items() if is_needed(calc, id) for segment in SEGMENTS_OF[module]
    ]
    for column, written in STAND_INS.items():
        is_used = (
            is_needed(calc, "operational.premiums") if column.startswith("gross") else np.isin(insurer.segment, charged)
        )
        lines.require(problems, column, f"unless {written} is given", ~lines.given(written) & is_used)
    if not insurer.is_companion and not calc.is_supplied("mcr", "mcr.linear", "mcr.nonlife"):
        lines.require(problems, "gross_written_premium", "for the MCR")
    message = "premium_recoverable is part of reinsurance_recoverable, and leaves a negative amount for claims."
    is_more = lines["premium_recoverable"] > np.maximum(lines["reinsurance_recoverable"], 0)
    lines.report(problems, is_more & (lines["gross_claim_reserves"] >= 0), "premium_recoverable", "E813", message)
    unsplit = (
        (lines["reinsurance_recoverable"] > 0)
        & (lines["gross_premium_reserves"] > 0)
        & ~lines.given("premium_recoverable")
    )
    if charged and unsplit.any():
        message = (
            f"premium_recoverable is empty in {rows_at(lines, unsplit)}, so all the recoverables are taken off "
            "the claims provision. That understates reserve risk if some are on premium reserves."
        )
        calc.warn(
            "lines.premium_recoverable",
            "Recoverables are split between claims and premiums",
            message,
            rule="Art. 116(6)",
        )


def _operational(calc: Calculation, insurer: Insurer) -> None:
    entity, problems, why = calc.data.entity, calc.problems, "for operational risk, unless operational is supplied"
    has_linked = (
        insurer.products.is_in("type", "unit_linked").any()
        or insurer.liabilities.table.is_in("class", "linked_liability").any()
    )
    needed = []
    if is_needed(calc, "operational.premiums"):
        insurer.data["lines"].require(problems, "prior_gross_earned_premium", why)
        kinds = ["life"] * (insurer.has_life or entity.has("life_earned_premium")) + ["linked"] * bool(has_linked)
        needed += [f"{prior}{kind}_earned_premium" for kind in kinds for prior in ("", "prior_")]
    needed += ["linked_expenses"] * bool(has_linked and is_needed(calc, "operational.linked"))
    if calc.rules.has("operational.provision_growth") and is_needed(calc, "operational.provisions"):
        needed += [f"prior_{business}_provisions" for business in businesses(insurer)]
    for item in needed:
        entity.require(problems, item, why)
    for prior in ("", "prior_"):
        whole, part = (f"{prior}{kind}_earned_premium" for kind in ("life", "linked"))
        if entity.has(whole) and (entity[part] or 0) > entity[whole]:
            problems.add("E813", f"{part} is part of {whole}, and cannot exceed it.", entity.place(part))


def _mcr(calc: Calculation, insurer: Insurer) -> None:
    entity = calc.data.entity
    is_unprojected = insurer.data.has("cash_flows") or insurer.booked_provisions.any()
    if not calc.is_supplied("mcr", "mcr.linear", "mcr.life", "mcr.life.capital_at_risk") and (
        is_unprojected or insurer.products.is_in("type", "income_protection").any()
    ):
        why = "for the MCR of income protection, and of life business that is not in policies (Art. 251)"
        entity.require(calc.problems, "capital_at_risk", why)
    if entity["discretionary_benefits"] and not calc.is_supplied(
        "mcr", "mcr.linear", "mcr.life", "mcr.life.guaranteed"
    ):
        why = "for the MCR of with-profits business that is not in policies (Art. 251)"
        entity.require(calc.problems, "guaranteed_benefits", why)
    has_floor = calc.is_supplied("mcr", "mcr.absolute_floor") or entity.has("mcr_absolute_floor")
    if (
        not has_floor
        and floor_kinds(calc, insurer)
        and "EUR" not in (insurer.currency, *calc.data["fx_rates"]["currency"])
    ):
        message = "The MCR's absolute floor is in euro. Add EUR to fx_rates, or give the item mcr_absolute_floor."
        calc.problems.add("E215", message, entity.place("reporting_currency"))
