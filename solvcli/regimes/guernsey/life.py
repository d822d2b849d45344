"""Market and underwriting risk of life business, paragraphs 76 to 114."""

from dataclasses import replace

import numpy as np

from solvcli.figures.expr import Expr, Figure
from solvcli.figures.functions import at_least_nil, higher_of
from solvcli.figures.layout import Note
from solvcli.inputs.table import Table
from solvcli.regimes.guernsey.life_stresses import STRESSES, market_stresses, underwriting_stresses
from solvcli.regimes.guernsey.side import Ledger, Side, aggregated
from solvcli.valuation.columns import names_stress
from solvcli.valuation.life import SOURCES, value
from solvcli.valuation.stress import Stress
from solvcli.valuation.stress_figures import StressFigures, add_checks, best_estimate_figure

MARKET_RISKS = {
    "interest": ("Real interest rate risk", "para 83"),
    "inflation": ("Inflation risk", "para 85"),
    "spread": ("Spread risk", "para 87"),
    "currency": ("Currency risk", "para 90"),
    "equity": ("Equity risk", "para 92"),
    "property": ("Property risk", "para 94"),
}
UNDERWRITING_RISKS = {
    "mortality": ("Mortality risk", "para 103"),
    "longevity": ("Longevity risk", "para 105"),
    "morbidity": ("Disability and morbidity risk", "para 107"),
    "lapse": ("Lapse risk", "para 109"),
    "expense": ("Expense risk", "para 111"),
}
CATASTROPHES = ("life_pandemic", "morbidity_pandemic", "mass_accident")
NOT_LIVE = (
    "Changes in assets and liabilities come from repricing and projection. In the workbook they are values: "
    "run again after changing a holding, a policy or a stress."
)


def life_risks(side: Side) -> tuple[Figure, Figure]:
    """Market risk and underwriting risk."""
    calc, stresses, correlations = side.calc, _valued(side), side.rules("life_correlation").table

    def stress(name: str) -> Figure:
        label, _, rule = STRESSES[name]
        return stresses.figure(name, label, rule)

    def worst(risk: str) -> Expr:
        return higher_of(0, *(stress(name) for name, (_, feeds, _) in STRESSES.items() if feeds == risk))

    def risks(module: str, parts: dict[str, tuple[str, str]]) -> dict[str, Figure]:
        def risk(id: str, label: str, rule: str) -> Figure:
            return calc.figure(id, label, lambda: worst(id), rule=rule)

        return {name: risk(f"{module}.{name}", label, rule) for name, (label, rule) in parts.items()}

    def catastrophe(name: str) -> Figure:
        label, feeds, rule = STRESSES[name]
        return calc.figure(f"{feeds}.{name}", label, lambda: at_least_nil(stress(name)), rule=rule)

    def catastrophes() -> dict[str, Figure]:
        return {name: catastrophe(name) for name in CATASTROPHES}

    def underwriting_risks() -> dict[str, Figure]:
        return risks("underwriting", UNDERWRITING_RISKS) | {
            "catastrophe": aggregated(
                side,
                "underwriting.catastrophe",
                "Catastrophe risk",
                catastrophes,
                lambda: correlations("catastrophe"),
                "para 113",
            )
        }

    market = aggregated(
        side, "market", "Market risk", lambda: risks("market", MARKET_RISKS), lambda: correlations("market"), "para 79"
    )
    underwriting = aggregated(
        side, "underwriting", "Underwriting risk", underwriting_risks, lambda: correlations("underwriting"), "para 101"
    )
    if (grid := stresses.grid()).rows:
        side.exhibits["stress"] += [grid, Note(NOT_LIVE)]
    return market, underwriting


def _valued(side: Side) -> StressFigures:
    """Run the stresses that no supplied figure makes needless."""
    calc, data, insurer = side.calc, side.calc.data, side.insurer
    (assets, kept), (liabilities, _) = _stressed_rows(side.assets), _stressed_rows(side.liabilities)
    stresses: list[Stress] = []
    if not calc.is_supplied("market"):
        follows_yield = data.entity["liability_discounting"] == "asset_yield"
        grades = np.broadcast_to(side.grade.value, len(kept))[kept]
        stresses += market_stresses(side.rules("life_market"), assets, grades, follows_yield)
        calc.reading(16, 17, 18, 19)
        if not follows_yield:
            calc.assume("Liabilities do not move in the spread stress, a prudent simplification (para 78).")
    if not calc.is_supplied("underwriting"):
        stresses += underwriting_stresses(side.rules("life_underwriting"))
        calc.reading(20, 21)
    needed = [
        stress
        for stress in stresses
        if not calc.is_supplied(feeds := STRESSES[stress.name][1], f"{feeds}.{stress.name}", f"stress.{stress.name}")
    ]
    own_results = insurer.owns(data["stress_results"])
    if insurer.row is not None:
        own = {name: data[name].take(insurer.owns(data[name])) for name in SOURCES if data.has(name)}
        data = replace(data, tables={**data.tables, **own})
    valuation = value(data, needed, assets=assets, liabilities=liabilities)

    calc.reading(15, *[23] * bool(own_results.any()))
    if valuation.total.has_best_estimate:
        best_estimate_figure(calc, valuation.total, "para 76")
    add_checks(calc, valuation.findings, "para 76")
    if any(np.any(ledger.kind.value == "derivative") for ledger in (side.assets, side.liabilities)):
        message = "Derivatives do not move in any market stress. Give their effects in stress_results."
        results = data["stress_results"]
        in_markets = [names_stress(results, name) for name, (_, feeds, _) in STRESSES.items() if "market" in feeds]
        is_told = calc.is_supplied("market") or bool(np.any(np.array(in_markets) & own_results))
        calc.expect("life.derivatives", "Derivatives have stress results", is_told, message, rule="para 80")
    return StressFigures(calc, valuation.total, own_results)


def _stressed_rows(ledger: Ledger) -> tuple[Table, np.ndarray]:
    """The rows on the regulatory balance sheet, less derivatives (reading 19), and their mask."""
    table = ledger.rows.table
    assert table is not None
    kept = ~table.is_in("class", "derivative") & ledger.is_counted.value
    return table.take(kept), kept
