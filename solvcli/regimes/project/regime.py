"""`solvcli project`: the best estimate of policies and outside cash flows, by product and by year."""

from collections.abc import Mapping

import pandas as pd

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Figure, Modelled, Unit
from solvcli.figures.functions import total
from solvcli.figures.ids import report_clashes, slug
from solvcli.figures.layout import Cell, Chart, Grid, Line, Listing, Note, Part
from solvcli.figures.result import Presentation
from solvcli.inputs.schema import Schema
from solvcli.inputs.tables.common import ENTITY_ITEMS
from solvcli.inputs.tables.life import LIFE
from solvcli.regimes.base import Handed, Regime
from solvcli.valuation.book import book_of
from solvcli.valuation.life import value
from solvcli.valuation.results import BestEstimate
from solvcli.valuation.run_off import run_off, yearly
from solvcli.valuation.stress_figures import DISCOUNTING, PROJECTION, add_checks
from solvcli.valuation.validation import validate

RULE = "projection"
PARTS = {"benefits": "Benefits", "expenses": "Expenses", "commission": "Commission", "premiums": "Premiums"}
YEARLY = {
    "in_force": "In force at start",
    **PARTS,
    "ceded": "Ceded, net",
    "cash_flows": "Other models",
    "net": "Net outgo",
    "best_estimate": "Best estimate at start",
}
SUM = "The best estimate is the outgo less the premiums, and then less what is ceded."
CHARTED_SHARE = 0.995  # of all the cash flows; the chart leaves out the thin tail beyond it


def prepare(calc: Calculation) -> None:
    data = calc.data
    if not data.has("policies") and not data.has("cash_flows") and not calc.problems:
        calc.problems.add("E102", "There is nothing to project. Add a sheet or file named policies or cash_flows.")
    validate(data, calc.problems)
    report_clashes(data["products"], "product", calc.problems)


def calculate(calc: Calculation, prepared: None, companions: Mapping[str, Handed]) -> Presentation:
    valuation = value(calc.data)
    products = {name: _product(calc, name, estimate) for name, estimate in valuation.products.items()}
    lines = _totals(calc, products, valuation.total.best_estimate)
    add_checks(calc, valuation.findings)
    _readings(calc)

    best_estimate = calc["best_estimate"]
    years = yearly(run_off(calc.data))
    listing, chart = Listing("Present values", lines), _chart(years)
    by_product = [_by_product(calc, products)] if products else []
    currency = calc.data.entity["reporting_currency"]
    return Presentation(
        "Best estimate projection",
        f"The best estimate is {currency} {best_estimate.value:,.0f}, net of reinsurance.",
        [best_estimate, *(calc[id] for id in ("pv.benefits", "pv.premiums", "pv.expenses"))],
        [listing, Note(SUM), *by_product, chart],
        [Part("Best estimate", [listing, *by_product], in_report=False), Part("Yearly cash flows", [_by_year(years)])],
        context={"policy_values": valuation.policy_values},
        details={"yearly_cash_flows": years.drop(columns="time").reset_index().to_dict("records")},
    )


def _product(calc: Calculation, name: str, estimate: BestEstimate) -> dict[str, Figure]:
    """One product's figures, by the ids of the totals that they add to."""
    own = calc.within(f"products.{slug(name)}", name)

    def modelled(id: str, label: str, amount: float, unit: Unit = Unit.AMOUNT) -> Figure:
        label = own.titled(label)
        return own.figure(id, label, Modelled(label, amount, PROJECTION, unit), rule=RULE, unit=unit)

    figures = {f"pv.{part}": modelled(f"pv.{part}", label, getattr(estimate, part)) for part, label in PARTS.items()}
    benefits, expenses, commission, premiums = figures.values()
    ceded = modelled("best_estimate.ceded", "Ceded to reinsurers", estimate.ceded)
    net = benefits + expenses + commission - premiums - ceded
    return figures | {
        "policies": modelled("policies", "Policies in force", estimate.policies, Unit.NUMBER),
        "best_estimate.ceded": ceded,
        "best_estimate": own.figure("best_estimate", own.titled("Best estimate"), net, rule=RULE),
    }


def _totals(calc: Calculation, products: Mapping[str, Mapping[str, Figure]], whole: BestEstimate) -> list[Line]:
    def added(id: str, label: str, unit: Unit = Unit.AMOUNT) -> Figure:
        return calc.figure(id, label, total(own[id] for own in products.values()), rule=RULE, unit=unit)

    def modelled(id: str, label: str, amount: float, origin: str) -> Figure:
        return calc.figure(id, label, Modelled(label, amount, origin), rule=RULE)

    added("policies", "Policies in force", Unit.NUMBER)
    benefits, expenses, commission, premiums = (
        added(f"pv.{part}", f"Present value of {label.lower()}") for part, label in PARTS.items()
    )
    lines, outgo = [Line(benefits)], benefits + expenses + commission - premiums
    if whole.discretionary:
        lines.append(Line(modelled("pv.discretionary", "Of which future bonus", whole.discretionary, PROJECTION), 1))
    lines += [Line(expenses), Line(commission), Line(premiums)]
    if calc.data.has("cash_flows"):
        outside = modelled("pv.cash_flows", "Present value of other models' outgo", whole.cash_flows, DISCOUNTING)
        lines, outgo = [*lines, Line(outside)], outgo + outside
    gross = calc.figure("best_estimate.gross", "Best estimate before reinsurance", outgo, rule=RULE)
    ceded = added("best_estimate.ceded", "Ceded to reinsurers")
    net = calc.figure("best_estimate", "Best estimate", gross - ceded, rule=RULE)
    return [*lines, Line(gross, total=True), Line(ceded), Line(net, total=True)]


def _readings(calc: Calculation) -> None:
    products = [segment.product for segment in book_of(calc.data).segments]
    types = {product.type for product in products}
    cedes = any(product.terms.reinsured_share for product in products)
    applies = (bool(products), cedes, "unit_linked" in types, "annuity" in types, "with_profits" in types)
    calc.reading(*(number for number, applied in enumerate(applies, 1) if applied))


def _by_product(calc: Calculation, products: Mapping[str, Mapping[str, Figure]]) -> Grid:
    columns = {"policies": "Policies", **{f"pv.{part}": label for part, label in PARTS.items()}}
    columns |= {"best_estimate.ceded": "Ceded", "best_estimate": "Best estimate"}
    rows: list[list[Cell]] = [[name, *(own[id] for id in columns)] for name, own in products.items()]
    net = total(own["best_estimate"] for own in products.values())
    rows.append(["All policies", *(net if id == "best_estimate" else calc[id] for id in columns)])
    return Grid("By product", ["Product", *columns.values()], rows, total=True)


def _by_year(years: pd.DataFrame) -> Grid:
    shown = [name for name in YEARLY if years[name].any()]
    matters = (years[shown].abs() >= 0.5).any(axis=1)
    kept = years.loc[: matters.index[matters].max() if matters.any() else 1, shown]
    rows = [[str(year), *amounts] for year, amounts in zip(kept.index, kept.to_numpy().tolist(), strict=True)]
    return Grid("Expected cash flows, as projected and not discounted", ["Year", *map(YEARLY.__getitem__, shown)], rows)


def _chart(years: pd.DataFrame) -> Chart:
    size = (years.premiums + years.benefits + years.expenses + years.cash_flows.abs()).cumsum()
    kept = years.iloc[: int((size < CHARTED_SHARE * size.iloc[-1]).sum()) + 1]
    series = {"Premiums": kept.premiums, "Benefits": kept.benefits, "Net outgo": kept.net}
    lines = {name: amounts.tolist() for name, amounts in series.items() if amounts.any() or name == "Net outgo"}
    return Chart("Expected cash flows by projection year", "lines", [str(year) for year in kept.index], lines)


REGIME = Regime(
    "project",
    Schema(ENTITY_ITEMS, ()).merged(LIFE),
    lambda day: "projection",
    prepare,
    calculate,
    {"life": "life"},
    {"life": ("policies", "products", "curves", "decrements", "cash_flows")},
)
