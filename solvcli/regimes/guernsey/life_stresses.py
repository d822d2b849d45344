"""The stresses of Schedule 10, as data for the valuation."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvcli.figures.factors import Rules
from solvcli.inputs.table import Table
from solvcli.inputs.tables.balance_sheet import BONDS, CREDIT_BONDS
from solvcli.valuation.stress import RateChange, Shift, Stress, parallel

# Each stress: its label, the figure that it feeds, and its paragraph.
STRESSES = {
    "interest_up": ("Interest rates rise", "market.interest", "para 83(a)"),
    "interest_down": ("Interest rates fall", "market.interest", "para 83(b)"),
    "inflation_nominal": ("Inflation and nominal rates rise", "market.inflation", "para 85"),
    "inflation_real": ("Inflation rises and real rates fall", "market.inflation", "para 85"),
    "spread": ("Spreads widen", "market.spread", "paras 87, 88"),
    "currency_up": ("Foreign currencies rise", "market.currency", "para 90(a)"),
    "currency_down": ("Foreign currencies fall", "market.currency", "para 90(b)"),
    "equity": ("Equities fall", "market.equity", "para 92"),
    "property": ("Property falls", "market.property", "para 94"),
    "mortality": ("Mortality rises", "underwriting.mortality", "para 103"),
    "longevity": ("Mortality falls", "underwriting.longevity", "para 105"),
    "morbidity": ("Morbidity rises", "underwriting.morbidity", "para 107"),
    "lapse_up": ("Lapses rise", "underwriting.lapse", "para 109(a)"),
    "lapse_down": ("Lapses fall", "underwriting.lapse", "para 109(b)"),
    "lapse_mass": ("Mass lapse", "underwriting.lapse", "para 109(c)"),
    "expense": ("Expenses rise", "underwriting.expense", "para 111"),
    "life_pandemic": ("Life pandemic", "underwriting.catastrophe", "para 113(a)"),
    "morbidity_pandemic": ("Morbidity pandemic", "underwriting.catastrophe", "para 113(b)"),
    "mass_accident": ("Mass accident", "underwriting.catastrophe", "para 113(c)"),
}
PER_THOUSAND, PER_HUNDRED_THOUSAND = 1e-3, 1e-5  # the units of the catastrophe rates


def market_stresses(rules: Rules, assets: Table, grades: NDArray[Any], follows_asset_yield: bool) -> Iterator[Stress]:
    for name in ("interest_up", "interest_down"):
        yield Stress(name, shift=_in_proportion(rules.plain(name)), shift_is_relative=True)
    rise = rules.plain("inflation")
    yield Stress("inflation_nominal", shift=parallel(rise), inflation=rise)
    yield Stress("inflation_real", inflation=rise)
    yield _spread(rules, assets, grades, follows_asset_yield)
    for direction, change in rules.plain("currency").items():
        yield Stress(f"currency_{direction}", fx=change)
    falls = sum(assets.is_in("class", kind) * fall for kind, fall in rules.plain("equity").items())
    yield Stress("equity", asset_factor=1 - np.asarray(falls))
    yield Stress("property", asset_factor=1 - assets.is_in("class", "property") * rules.plain("property"))


def _in_proportion(shocks: dict[float, float]) -> Shift:
    maturities = sorted(shocks)
    return lambda terms, spot, currency: spot * np.interp(terms, maturities, [shocks[term] for term in maturities])


def _spread(rules: Rules, assets: Table, grades: NDArray[Any], follows_asset_yield: bool) -> Stress:
    bands = rules.plain("spread_band")

    def by_rating(parameter: str, *classes: str) -> NDArray[np.float64]:
        factors = rules.plain(parameter)
        by_grade = np.array([factors[bands[grade]] for grade in range(len(bands))])
        return by_grade[grades.astype(int)] * assets.is_in("class", *classes)

    widening = by_rating("bond_spread", "corporate_bond", "covered_bond")
    widening += by_rating("securitised_spread", "securitised") + by_rating("resecuritised_spread", "resecuritised")
    backing = assets["value"] * (assets.is_in("class", *BONDS) & ~assets["linked"])
    mean = float(backing @ widening / backing.sum()) if follows_asset_yield and backing.sum() > 0 else 0.0
    kept = 1 - by_rating("default_factor", *CREDIT_BONDS)
    return Stress("spread", asset_spread=widening, asset_factor=kept, liability_spread=mean)


def underwriting_stresses(rules: Rules) -> Iterator[Stress]:
    def adverse(name: str, *changes: RateChange) -> Stress:
        return Stress(name, rates=changes, only_adverse=True)

    size = rules.plain
    yield adverse("mortality", RateChange("mortality", 1 + size("mortality")))
    yield adverse("longevity", RateChange("mortality", 1 - size("longevity")))
    yield adverse(
        "morbidity", RateChange("morbidity", 1 + size("inception")), RateChange("recovery", 1 - size("recovery"))
    )
    yield adverse("lapse_up", RateChange("lapse", 1 + size("lapse_up")))
    yield adverse("lapse_down", RateChange("lapse", 1 - size("lapse_down"), max_fall=size("lapse_down_limit")))
    yield Stress("lapse_mass", mass_lapse=size("lapse_mass"))
    yield Stress("expense", expense_factor=1 + size("expense"))
    deaths, illness = size("life_pandemic") * PER_THOUSAND, size("morbidity_pandemic") * PER_HUNDRED_THOUSAND
    yield adverse("life_pandemic", RateChange("mortality", add=deaths, years="first"))
    yield adverse("morbidity_pandemic", RateChange("morbidity", add=illness, years="first"))
    yield Stress(
        "mass_accident", accident={event: rate * PER_HUNDRED_THOUSAND for event, rate in size("mass_accident").items()}
    )
