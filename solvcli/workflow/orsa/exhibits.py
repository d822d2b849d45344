"""The tables and charts of the assessment."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from solvcli.figures.expr import Unit
from solvcli.figures.layout import Block, Cell, Chart, Grid, Note
from solvcli.inputs.dataset import Dataset
from solvcli.workflow.orsa.projection import Path
from solvcli.workflow.orsa.roll import ACCOUNT
from solvcli.workflow.paper import valued
from solvcli.workflow.scenarios import books

MOST_LINES = 6
METHOD = (
    "Each year the plan's premiums, claims and expenses move the reserves and the provisions. The net cash goes into, "
    "or comes out of, the liquid assets in proportion. Premium reserves and limits keep their "
    "proportion to the business.",
    "Ratings, durations, prices, exchange rates, debtors, creditors, loans and entity items stay as they are. So "
    "does the mix of any life book, whose size and premiums follow the plan. The last year's premiums are also its "
    "forecast.",
    "A scenario is shown just after its edits, and then follows the plan, with its investment income, tax and "
    "dividends. No other action is assumed.",
)


def projected(path: Path, ids: Sequence[str]) -> Grid:
    rows = [
        (path.years[0].summary.figures[id].label, *(end.summary.figures.get(id) for end in path.years)) for id in ids
    ]
    return Grid(path.scenario.name, ("At the year end", *(str(end.year) for end in path.years)), rows)


def account(path: Path) -> Grid:
    years = path.years[1:]
    rows: list[Sequence[Cell]] = [
        (label, *(end.account[id] for end in years))
        for id, (label, _) in ACCOUNT.items()
        if any(end.account[id] for end in years)
    ]
    rows.append(("Rise in net assets", *(sum(end.account.values()) for end in years)))
    return Grid("The plan's account", ("In the year", *(str(end.year) for end in years)), rows, total=True)


def balance_sheets(path: Path) -> Grid:
    def column(data: Dataset) -> list[float]:
        owed = data["liabilities"]
        provisions = books.values_of(data, owed)[owed.is_in("class", "technical_provision", "linked_liability")].sum()
        liquid = books.worth(data, np.any(books.liquid_assets(data), axis=0))
        others = books.booked(data, "assets") - liquid, provisions - books.booked(data, "liabilities")
        return [liquid, others[0], -float(provisions), float(others[1]), books.net_assets(data)]

    labels = (
        "Liquid assets",
        "Other assets",
        "Technical provisions",
        "Other liabilities",
        "Net assets in the accounts",
    )
    rows = list(zip(labels, *(column(end.summary.data) for end in path.years), strict=True))
    return Grid("The balance sheet", ("At the year end", *(str(end.year) for end in path.years)), rows, total=True)


def ratios(paths: Sequence[Path], target: float | None) -> Iterator[Block]:
    opening = paths[0].years[0].summary
    if opening.get("ratio") is None:
        return
    label, years = opening.figures[opening.headline.ratio or ""].label, [str(end.year) for end in paths[0].years]
    series = {path.scenario.name: [end.summary.get("ratio") for end in path.years] for path in paths}
    firsts = [f"{end.year}: {', '.join(end.summary.breaches)}" if (end := path.first_breach) else "" for path in paths]
    rows = [(name, *values, first) for (name, values), first in zip(series.items(), firsts, strict=True)]
    header = ("Scenario", *years, "First breach")[: len(years) + 1 + any(firsts)]
    yield Grid(label, header, [row[: len(header)] for row in rows], dict.fromkeys(range(len(header)), Unit.RATIO))
    whole = {name: [v for v in values if v is not None] for name, values in series.items() if None not in values}
    drawn = sorted(whole, key=lambda name: (name != paths[0].scenario.name, min(whole[name])))[:MOST_LINES]
    if years[1:] and drawn:
        title = f"{label}{': the base plan and the worst scenarios' * (len(whole) > MOST_LINES)}"
        marks = {"Requirement": 1.0} | ({"Target": target} if target else {})
        yield Chart(title, "lines", years, {name: whole[name] for name in drawn}, Unit.RATIO, marks=marks)


def findings(paths: Sequence[Path]) -> list[Block]:
    """Each breach and each new warning, in the first year that has it."""
    rows = []
    for path in paths:
        told = set(paths[0].years[0].summary.warnings)
        told |= {code for end in paths[0].years for code in end.summary.warnings if path is not paths[0]}
        for end in path.years:
            found = {**end.summary.breaches, **end.summary.warnings}
            rows += [(path.scenario.name, str(end.year), said) for code, said in found.items() if code not in told]
            told |= set(found)
    return [Grid("What the projections find", ("Scenario", "From", "Found"), rows)] if rows else []


def own_capital(path: Path, target: float | None) -> Iterator[Block]:
    opening = path.years[0].summary
    resources, requirement = opening.get("resources"), opening.get("requirement")
    if resources is None or requirement is None:
        return
    needs = {
        opening.figures[opening.headline.requirement or ""].label: requirement,
        "The insurer's own requirement": opening.data.entity["own_capital_requirement"],
        "At the target ratio": target and target * requirement,
    }
    rows = [(name, need, resources - need, resources / need) for name, need in needs.items() if need]
    yield Grid("Capital needed at the valuation date", ("Measure", "Needed", "Surplus", "Cover"), rows, {3: Unit.RATIO})
    if opening.data.entity["own_capital_requirement"] is None:
        yield Note("The entity item own_capital_requirement is not given, so no figure of the insurer's own is shown.")


def asset_mix(data: Dataset) -> Iterator[Block]:
    if data.has("assets"):
        assets = data["assets"]
        by_class = pd.Series(books.values_of(data, assets)).groupby(assets["class"]).sum().sort_values(ascending=False)
        total = float(by_class.sum())
        named = [(name.replace("_", " ").capitalize(), value) for name, value in (*by_class.items(), ("total", total))]
        rows = [(name, value, valued(value / total if total else 0.0, Unit.RATIO)) for name, value in named]
        yield Grid("Assets by class", ("Class", "Value", "Share"), rows, total=True)
