"""The table `lines`, a year on."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from solvcli.inputs.table import Table
from solvcli.problems import Problems
from solvcli.workflow.scenarios.books import Floats
from solvcli.workflow.scenarios.provisions import RECOVERABLES
from solvcli.workflow.scenarios.tables import Mask, amount_columns, scaled, with_columns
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
NET_FORECAST_EARNED, CEDED_UNEARNED = "forecast_net_earned_premium", "premium_recoverable"
ROUNDING = 0.005


def gross_reserves(lines: Table) -> Floats:
    return np.nan_to_num(lines["gross_claim_reserves"]) + np.nan_to_num(lines["gross_premium_reserves"])


def rolled_lines(lines: Table, this_year: Table, next_year: Table) -> Table:
    """Several rows of one line share its plan as they share its forecast, or its reserves."""
    columns: dict[str, Any] = {name: np.zeros(len(lines)) for name in (*WRITTEN, *FORECAST)}
    columns |= {left: np.nan_to_num(lines[left]) for _, _, left in CLAIM_ACCOUNTS}
    problems = Problems()
    for key in dict.fromkeys(line_keys(lines)):
        rows = rows_of_line(lines, key)
        for plan, names in ((this_year, WRITTEN), (next_year, FORECAST)):
            for name, planned, forecast in zip(names, PLANNED_PREMIUMS, FORECAST, strict=True):
                shares = _shares(lines, rows, forecast, FORECAST[0], NET_FORECAST_EARNED, WRITTEN[0])
                columns[name] += plan[planned][rows_of_line(plan, key)].sum() * shares
        own = rows_of_line(this_year, key)
        for incurred, paid, left in CLAIM_ACCOUNTS:
            rise = (this_year[incurred] - this_year[paid])[own].sum()
            columns[left] = columns[left] + rise * shares_of(lines[left], rows)
            if rise < 0 and (remaining := columns[left][rows].sum()) < -ROUNDING:
                message = f"{paid} would leave {left} at {remaining:,.0f}. Lower it, or raise {incurred}."
                this_year.report(problems, own, paid, "E934", message)
    problems.refuse_if_any()
    return _with_the_rest(lines, with_columns(lines, columns))


def ceded_unearned(lines: Table) -> Floats:
    """The reinsurers' share of the premium reserves, where it is given apart."""
    return np.nan_to_num(lines[CEDED_UNEARNED]) if lines.has(CEDED_UNEARNED) else np.zeros(len(lines))


def without_proportion(old: Table, new: Table) -> Iterator[tuple[str, str]]:
    """By a code, each amount that stays as it was because what it should follow was nil."""
    for name, leader, what in (
        ("gross_premium_reserves", lambda lines: lines[WRITTEN[0]], "written premium"),
        ("max_net_exposure", _net_forecast, "net forecast premium"),
        ("max_future_payable", _net_reserves, "net reserve"),
    ):
        rows = old.given(name) & (np.nan_to_num(leader(old)) == 0)
        rows &= (leader(new) != 0) | ((old[name] != 0) & (name == "gross_premium_reserves"))
        for key in dict.fromkeys(line_keys(old.take(rows))):
            line, amount = " ".join(filter(None, key)), old[name][rows & rows_of_line(old, key)].sum()
            said = f"For {line}, {name} stays at {amount:,.0f}, as there was no {what} for it to keep in step with."
            code = ".".join(filter(None, ("plan", *key, name)))
            yield code, f"{said} Set it in a scenario, or run the year directly."


def _shares(lines: Table, rows: Mask, *names: str) -> Floats:
    """By the first of these columns that has anything in the rows."""
    name = next((name for name in names if lines.has(name) and np.nan_to_num(lines[name][rows]).any()), names[0])
    return shares_of(lines[name], rows)


def _net_forecast(lines: Table) -> Floats:
    return lines[FORECAST[0]] - lines[FORECAST[1]] - lines[FORECAST[2]]


def _net_reserves(lines: Table) -> Floats:
    return gross_reserves(lines) - lines["reinsurance_recoverable"]


def _premium_followed(lines: Table, name: str) -> Floats:
    """What a premium that the plan does not give keeps in step with: written or forecast, gross or net."""
    gross, _, ceded = FORECAST if name.startswith(FUTURE) else WRITTEN
    return np.nan_to_num(lines[gross] if "gross" in name else lines[gross] - lines[ceded])


def _with_the_rest(old: Table, new: Table) -> Table:
    """Each column that the plan does not give keeps its proportion to the nearest one that it does."""

    def in_step(name: str, before: Floats, after: Floats) -> Table:
        return scaled(new, [name], np.divide(after, before, out=np.ones(len(old)), where=np.nan_to_num(before) != 0))

    follows = {
        "gross_premium_reserves": WRITTEN[0],
        "ceded_premium_disallowed": "ceded_premium",
        CEDED_UNEARNED: "ceded_premium",
    }
    for name, leader in follows.items():
        new = in_step(name, old[leader], new[leader])
    recoverable = new["reinsurance_recoverable"] + ceded_unearned(new) - ceded_unearned(old)
    new = with_columns(new, {"reinsurance_recoverable": recoverable})
    new = in_step("recoverable_disallowed", old["reinsurance_recoverable"], recoverable)
    new = in_step("max_net_exposure", _net_forecast(old), _net_forecast(new))
    new = scaled(
        in_step("max_future_payable", _net_reserves(old), _net_reserves(new)), ["portfolio_transfer_premium"], 0
    )
    done = {*WRITTEN, *FORECAST, *follows, *RECOVERABLES, "gross_claim_reserves"}
    done |= {"max_net_exposure", "max_future_payable", "portfolio_transfer_premium"}
    for name in sorted(set(amount_columns(old)) - done):
        if "premium" in name and "provision" not in name:
            before, after = (_premium_followed(lines, name) for lines in (old, new))
            new = in_step(name, before, after)
            if "earned" in name:  # with no proportion to keep, all that is written is earned
                new = with_columns(new, {name: np.where(before == 0, after, new[name])})
        else:
            new = in_step(name, _net_reserves(old), _net_reserves(new))
    prior = [name for name in amount_columns(old) if name.startswith("prior_") and old.has(name.removeprefix("prior_"))]
    return with_columns(new, {name: old[name.removeprefix("prior_")] for name in prior})
