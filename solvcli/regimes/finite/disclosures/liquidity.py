"""Liquidity risk: the next 24 months of projected cash flows against liquid assets (section 6.2.2)."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd

from solvcli.figures.expr import Const, Expr, Unit
from solvcli.figures.functions import all_of, at_least_nil, given_or, is_one_of, not_, total, when
from solvcli.figures.layout import Block, Cell, Chart, Grid, Line, Listing, Note
from solvcli.figures.rows import Rows
from solvcli.inputs.dataset import Dataset
from solvcli.regimes.finite.disclosures.base import Discloser, Disclosure, Potential
from solvcli.valuation.holdings import BalanceSheet
from solvcli.valuation.run_off import run_off

RULE = "section 6.2.2"
SHEET = "Liquidity workings"
LIQUID = ("cash", "government_bond")
QUARTER = 3
ORIGIN = "the projection of the policies and cash_flows"


def liquidity(disclose: Discloser, sheet: BalanceSheet) -> Disclosure:
    calc, data = disclose.calc, disclose.calc.data
    months = int(calc.rules.plain("returns.liquidity_months"))
    liquid = calc.figure("liquidity.liquid_assets", "Liquid assets", _liquid_assets(sheet), rule=RULE)
    calc.reading(13)
    if not (data.has("policies") or data.has("cash_flows")):
        finding = f"Liquid assets are {liquid.value:,.0f}. There are no policies or cash_flows to project against them."
        return disclose.finish("liquidity", RULE, finding, [], [])

    steps, step_months = _projected(data, months)
    rows = Rows("Projected cash flows", len(steps), sheet=SHEET)
    rows.caption("To the end of month", [str((step + 1) * step_months) for step in range(len(steps))])
    income = rows.modelled("Premiums", steps.premiums.to_numpy(), ORIGIN)
    outgo = rows.modelled("Outgo", (steps.net + steps.premiums).to_numpy(), ORIGIN)
    released = steps.released.to_numpy() * sheet.assets.table["linked"].any()
    from_funds = rows.modelled("From unit funds", released, ORIGIN) if released.any() else Const(0)
    net = rows.step("Net outgo", outgo - income - from_funds)
    so_far = rows.running_total("Net outgo so far", net)

    calc.figure("liquidity.net_outgo", f"Net outgo over {months} months", rows.sum(net), rule=RULE)
    peak = calc.figure("liquidity.peak", "Highest cumulative net outgo", at_least_nil(rows.highest(so_far)), rule=RULE)
    payables = calc.figure("liquidity.payables", "Payables", _payables(sheet), rule=RULE)
    shortfall = calc.figure("liquidity.shortfall", "Shortfall", at_least_nil(peak + payables - liquid), rule=RULE)

    columns = {"Premiums": income, "Outgo": outgo, "From unit funds": from_funds, "Net outgo": net}
    columns = {title: step for title, step in columns.items() if not isinstance(step, Const)}
    per_line = max(QUARTER // step_months, 1)
    lines: list[list[Cell]] = []
    left: list[Expr] = []
    for first in range(0, rows.size, per_line):
        these = range(first, min(first + per_line, rows.size))
        left.append(liquid - payables - rows.at(so_far, these[-1]))
        sums = (total(rows.at(step, row) for row in these) for step in columns.values())
        lines.append([f"{first * step_months + 1} to {(these[-1] + 1) * step_months}", *sums, left[-1]])
    note = (
        "Outgo is benefits, expenses and commission, net of retrocession, with any net cash flows from another "
        "model. The flows are expected values, without a stress, investment income or new treaties."
    )
    if data.has("stress_results"):
        note += " They leave out any business that is measured only by the undertaking's own stress results."
    blocks: list[Block] = [
        Listing("Liquid assets against need", [Line(peak), Line(payables), Line(liquid), Line(shortfall, total=True)]),
        Grid("Projected cash flows", ("Months", *columns, "Liquid assets left"), lines),
        Note(note),
        Chart("Liquid assets left, by months ahead", "columns", [str(line[0]) for line in lines], {"Left": left}),
    ]
    outcome = f"a shortfall of {shortfall.value:,.0f}" if shortfall.value > 0 else "no shortfall"
    finding = (
        f"Over the next {months} months, payables and net outgo call for at most {peak.value + payables.value:,.0f}. "
        f"Liquid assets are {liquid.value:,.0f}, which leaves {outcome}."
    )
    return disclose.finish("liquidity", RULE, finding, blocks, [Potential("Shortfall", shortfall)])


def _projected(data: Dataset, months: int) -> tuple[pd.DataFrame, int]:
    """The steps within the horizon, with the fall in unit funds during each; and the months in a step."""
    step_months = 12 // int(data.entity["steps_per_year"])
    years = min(months // 12 + 1, data.entity["projection_years"] or math.inf)  # a step more, for the closing funds
    near = replace(data, entity=replace(data.entity, values={**data.entity.values, "projection_years": float(years)}))
    count = max(math.ceil(months / step_months), 1)
    steps = run_off(near).reindex(range(count + 1), fill_value=0.0)
    return steps.assign(released=np.append(-np.diff(steps.unit_funds), 0)).iloc[:count], step_months


def _liquid_assets(sheet: BalanceSheet) -> Expr:
    if not (own := ~sheet.assets.table["linked"]).any():
        return Const(0)
    rows = sheet.assets.rows("Liquid assets", own, sheet=SHEET)
    by_class = when(all_of(is_one_of(rows["class"], LIQUID), not_(rows.off_balance_sheet)), "yes", "no")
    is_liquid = rows.step("Liquid", given_or(rows.liquid, by_class), Unit.TEXT)
    return rows.sum(rows.value, (is_liquid, "yes"))


def _payables(sheet: BalanceSheet) -> Expr:
    where = sheet.liabilities.table.is_in("class", "payable")
    if not where.any():
        return Const(0)
    rows = sheet.liabilities.rows("Payables", where, sheet=SHEET)
    return rows.sum(rows.value)
