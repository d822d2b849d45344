"""The table `lines`, a year on."""

from typing import Any

import numpy as np

from solvcli.inputs.table import Table
from solvcli.problems import Problems
from solvcli.workflow.scenarios.books import Floats
from solvcli.workflow.scenarios.provisions import RECOVERABLES
from solvcli.workflow.scenarios.tables import amount_columns, scaled, with_columns
from solvcli.workflow.scenarios.underwriting import (
    CLAIM_ACCOUNTS,
    FUTURE,
    PLANNED_PREMIUMS,
    line_keys,
    rows_of_line,
    shares_of,
)

WRITTEN = ("gross_written_premium", "premium_deductions", "ceded_premium")
FORECAST = ("forecast_gross_premium", "forecast_commission", "forecast_ceded_premium")
ROUNDING = 0.005


def gross_reserves(lines: Table) -> Floats:
    return np.nan_to_num(lines["gross_claim_reserves"]) + np.nan_to_num(lines["gross_premium_reserves"])


def rolled_lines(lines: Table, this_year: Table, next_year: Table) -> Table:
    """Several rows of one line share its plan as they share its forecast premium, or its reserves."""
    columns: dict[str, Any] = {name: np.zeros(len(lines)) for name in (*WRITTEN, *FORECAST)}
    columns |= {left: np.nan_to_num(lines[left]) for _, _, left in CLAIM_ACCOUNTS}
    problems = Problems()
    for key in dict.fromkeys(line_keys(lines)):
        rows = rows_of_line(lines, key)
        for plan, names in ((this_year, WRITTEN), (next_year, FORECAST)):
            for name, planned in zip(names, PLANNED_PREMIUMS, strict=True):
                columns[name] += plan[planned][rows_of_line(plan, key)].sum() * shares_of(lines[FORECAST[0]], rows)
        own = rows_of_line(this_year, key)
        for incurred, paid, left in CLAIM_ACCOUNTS:
            rise = (this_year[incurred] - this_year[paid])[own].sum()
            columns[left] = columns[left] + rise * shares_of(lines[left], rows)
            if rise < 0 and (remaining := columns[left][rows].sum()) < -ROUNDING:
                message = f"{paid} would leave {left} at {remaining:,.0f}. Lower it, or raise {incurred}."
                this_year.report(problems, own, paid, "E934", message)
    problems.refuse_if_any()
    return _with_the_rest(lines, with_columns(lines, columns))


def _with_the_rest(old: Table, new: Table) -> Table:
    """Each column that the plan does not give keeps its proportion to the nearest one that it does."""

    def net_forecast(lines: Table) -> Floats:
        return lines[FORECAST[0]] - lines[FORECAST[1]] - lines[FORECAST[2]]

    def in_step(names: list[str], before: Floats, after: Floats) -> Table:
        return scaled(new, names, np.divide(after, before, out=np.ones(len(old)), where=np.nan_to_num(before) != 0))

    follows = {
        "gross_premium_reserves": WRITTEN[0],
        "ceded_premium_disallowed": "ceded_premium",
        **dict.fromkeys(RECOVERABLES[1:], RECOVERABLES[0]),
    }
    for name, leader in follows.items():
        new = in_step([name], old[leader], new[leader])
    new = in_step(["max_net_exposure"], net_forecast(old), net_forecast(new))
    net_old, net_new = (gross_reserves(lines) - lines["reinsurance_recoverable"] for lines in (old, new))
    new = scaled(in_step(["max_future_payable"], net_old, net_new), ["portfolio_transfer_premium"], 0)
    done = {*WRITTEN, *FORECAST, *follows, "max_net_exposure", "max_future_payable", "portfolio_transfer_premium"}
    for name in sorted(set(amount_columns(old)) - done - {left for _, _, left in CLAIM_ACCOUNTS}):
        if "premium" in name and "provision" not in name:
            leader = FORECAST[0] if name.startswith(FUTURE) else WRITTEN[0]
            new = in_step([name], old[leader], new[leader])
        else:
            new = in_step([name], net_old, net_new)
    prior = [name for name in amount_columns(old) if name.startswith("prior_") and old.has(name.removeprefix("prior_"))]
    return with_columns(new, {name: old[name.removeprefix("prior_")] for name in prior})
