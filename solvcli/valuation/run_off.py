"""Cash flows and balances through time, on the base: for charts, liquidity and risk margins."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from solvcli.inputs.dataset import Dataset
from solvcli.progress import working
from solvcli.valuation.book import Book, Segment, book_of
from solvcli.valuation.columns import Codes, Mask, coded, names_stress
from solvcli.valuation.curves import Curves
from solvcli.valuation.stress import BASE, Floats, Shift, Stress

if TYPE_CHECKING:
    from solvcli.valuation.projection.basis import Basis

FLOWS = ("premiums", "benefits", "expenses", "commission", "ceded")
BALANCES = ("in_force", "unit_funds", "best_estimate", "capital_at_risk")


def run_off(data: Dataset, add_ons: Mapping[str, Shift] | None = None) -> pd.DataFrame:
    """One row for each projection step, from policies and the base rows of cash_flows.

    `time` is the step's start in years. FLOWS, `cash_flows` and their `net` outgo are undiscounted amounts paid in the
    step, which includes a maturity or an outside cash flow at its very end. BALANCES are expected values at its start,
    net of reinsurance; `capital_at_risk` counts only the policies where it is positive.
    """
    book, curves, flows = book_of(data), Curves(data), data["cash_flows"]
    per_year, flows = book.steps_per_year, flows.take(names_stress(flows, BASE.name))
    step_of = np.maximum(np.ceil(flows["time"] * per_year - 1e-9).astype(int) - 1, 0)
    steps = max([1, *(segment.steps for segment in book.segments), *(step_of + 1)])
    totals = np.zeros((steps, len(FLOWS + BALANCES)))
    if book.segments:
        _add_policies(book, curves, add_ons or {}, totals)
    frame = pd.DataFrame(totals, columns=[*FLOWS, *BALANCES])
    frame.insert(0, "time", times := np.arange(steps) / per_year)
    frame["cash_flows"] = np.bincount(step_of, flows["amount"], steps).astype(float)
    codes, currencies = coded(flows, "currency", curves.reporting_currency)
    for code, currency in enumerate(currencies):
        time, amount = flows["time"][codes == code], flows["amount"][codes == code]
        present = np.bincount(step_of[codes == code], amount * (1 + curves.spot(time, currency)) ** -time, steps)
        frame["best_estimate"] += present[::-1].cumsum()[::-1] * (1 + curves.spot(times, currency)) ** times
    frame["net"] = frame.benefits + frame.expenses + frame.commission - frame.premiums - frame.ceded + frame.cash_flows
    return frame


def yearly(steps: pd.DataFrame) -> pd.DataFrame:
    """A run-off by projection year, indexed from 1: flows added up, and balances as at the start of the year."""
    how = {name: "first" if name in ("time", *BALANCES) else "sum" for name in steps.columns}
    return steps.groupby((steps["time"].astype(int) + 1).rename("year")).agg(how)


def dated_flows(data: Dataset, stress: Stress, chosen: Mask) -> pd.DataFrame:
    """The gross `premiums` and `benefits` of the chosen policies under a stress of their rates, by `year` and `time`.

    Years count from 0. Income is dated at the start of its step, and other benefits as `claim_timing` says.
    """
    from solvcli.valuation.projection.basis import single_basis
    from solvcli.valuation.projection.compiling import in_order
    from solvcli.valuation.projection.policies import chunks

    book, curves = book_of(data), Curves(data)

    def work(task: tuple[Segment, Codes]) -> pd.DataFrame:
        segment, rows = task

        def spot(terms: Floats) -> Floats:
            return np.nan_to_num(curves.spot(terms, segment.currency))  # only unit funds need a curve

        basis = single_basis(book, segment, spot, data.entity["expense_inflation"] or 0.0, stress)
        totals, terms = _project(book, segment, basis, rows), segment.product.terms
        step, delay = np.arange(len(totals)), 0 if terms.is_annuity or terms.is_income_protection else basis.claim_delay
        dated = (
            {"year": step // book.steps_per_year, "time": (step + late) / book.steps_per_year, name: totals[:, column]}
            for column, (name, late) in enumerate(zip(FLOWS, (0, delay), strict=False))
        )
        return pd.concat(map(pd.DataFrame, dated))

    tasks = ((segment, rows) for segment in book.segments for rows in chunks(segment.rows[chosen[segment.rows]]))
    return pd.concat(in_order(work, tasks)).groupby(["year", "time"], as_index=False).sum()


def policy_steps(data: Dataset, row: int) -> pd.DataFrame:
    """The steps of one row of policies, for a count of 1, with the discount factors that give its value."""
    from solvcli.valuation.projection.basis import claims_room
    from solvcli.valuation.projection.compiling import announcing_compilation
    from solvcli.valuation.projection.kernels import fill_steps
    from solvcli.valuation.projection.step import STEP

    book = book_of(data)
    segment = next(segment for segment in book.segments if row in segment.rows)
    basis = _basis(book, Curves(data), segment, None)
    steps = np.zeros(book.steps[row] + 1, STEP)
    if len(steps):
        with announcing_compilation():
            fill_steps(book.records(np.array([row])), segment.product.terms, basis, claims_room(basis), steps)
    frame, t = pd.DataFrame(steps), np.arange(len(steps))
    months = book.months[row] + t * book.months_per_step
    frame.insert(0, "step", t)
    frame.insert(1, "months_in_force", months)
    frame.insert(2, "age", book.entry_age[row] + months // 12 if book.entry_age[row] >= 0 else np.nan)
    return frame.assign(discount=basis.discount[t], claim_discount=basis.claim_discount[t])


def _basis(book: Book, curves: Curves, segment: Segment, add_on: Shift | None) -> "Basis":
    from solvcli.valuation.projection.basis import single_basis
    from solvcli.valuation.projection.policies import liability_spot

    inflation = book.data.entity["expense_inflation"] or 0.0
    return single_basis(book, segment, lambda terms: liability_spot(curves, terms, segment, add_on, BASE), inflation)


def _project(book: Book, segment: Segment, basis: "Basis", rows: Codes) -> Floats:
    from solvcli.valuation.projection.basis import claims_room
    from solvcli.valuation.projection.kernels import add_flows
    from solvcli.valuation.projection.step import STEP

    totals, steps = np.zeros((len(FLOWS + BALANCES), max(segment.steps, 1))), np.zeros(segment.steps + 1, STEP)
    room = np.empty((5, max(len(steps), len(rows))))
    add_flows(book.records(rows), segment.product.terms, basis, claims_room(basis), steps, room, totals)
    return totals.T


def _add_policies(book: Book, curves: Curves, add_ons: Mapping[str, Shift], totals: Floats) -> None:
    from solvcli.valuation.projection.compiling import in_order
    from solvcli.valuation.projection.policies import alike_together, chunks

    def tasks() -> Iterator[tuple[Segment, "Basis", Codes]]:
        for segment in book.segments:
            basis = _basis(book, curves, segment, add_ons.get(segment.product.name))
            yield from ((segment, basis, rows) for rows in chunks(alike_together(book, segment)))

    done = in_order(lambda task: (task[2], _project(book, *task)), tasks())
    with working("Adding up cash flows", len(book.table)) as advance:
        for rows, found in done:
            totals[: len(found)] += found
            advance(len(rows))
