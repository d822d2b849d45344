"""The edits to the workbook that its formulas cannot follow."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvcli.figures.calculation import Calculation
from solvcli.figures.columns import Step, Whole
from solvcli.figures.edits import SHEET, differs, expect_no_edits, rows_where
from solvcli.figures.expr import Expr, Op
from solvcli.figures.functions import all_of, is_given, is_one_of, not_, when
from solvcli.figures.rows import input_column
from solvcli.inputs.tables.balance_sheet import ASSET_CLASSES, BONDS, LIABILITY_CLASSES
from solvcli.regimes.guernsey.cells import across_cells
from solvcli.regimes.guernsey.general_market import currencies_held
from solvcli.regimes.guernsey.side import Ledger, Side
from solvcli.valuation.holdings import Holdings

TOLERANCE = 1e-6
UNLISTED = Op(
    "unlisted",
    lambda words, *listed: len(set(words) - set(listed)),
    "SUMPRODUCT(--ISNA(MATCH({0},{{{rest}}},0)))",
    "rows whose {0} is not one of ours",
)


def check_edits(calc: Calculation, sides: list[Side]) -> None:
    counts = {
        f"{side.calc.scope} {name}".strip(): _edits(side, ledger, holdings, classes)
        for side in sides
        for name, ledger, holdings, classes in (
            ("assets", side.assets, side.sheet.assets, ASSET_CLASSES),
            ("liabilities", side.liabilities, side.sheet.liabilities, LIABILITY_CLASSES),
        )
        if ledger.rows.size
    }
    keeps_floor = is_given(calc.item("capital_floor")) if calc.data.entity.has("capital_floor") else True
    expect_no_edits(calc, [across_cells(SHEET, counts), when(keeps_floor, 0, 1)])


def _edits(side: Side, ledger: Ledger, holdings: Holdings, classes: dict[str, Any]) -> Expr:
    """How many such edits these rows have had."""
    rows, own = ledger.rows, side.insurer.owns(holdings.table, side.business)
    count = rows_where(rows, _signs(side, ledger, holdings, own))
    if isinstance(ledger.kind, Step):
        count += UNLISTED(Whole(ledger.kind), *classes)
    if holdings.lineage.levels:  # weights that added to 100% have no row for a remainder
        held = len(np.unique(holdings.lineage.root[own]))
        count += when(abs(rows.sum(rows.share_of_holding) - held) > TOLERANCE, 1)
    return count


def _signs(side: Side, ledger: Ledger, holdings: Holdings, own: NDArray[np.bool_]) -> Iterator[Expr]:
    rows, is_assets = ledger.rows, ledger is side.assets
    if is_assets:
        yield all_of(is_one_of(ledger.kind, BONDS), not_(is_given(rows.modified_duration)))
    if holdings.source.has("local_value"):  # each row's exchange rate was chosen by the run
        root = holdings.lineage.root[own]
        value, currency = (input_column(rows, holdings.source, name, root) for name in ("value", "currency"))
        rates = side.calc.data["fx_rates"]["currency"]
        has_rate = holdings.source.is_in("currency", "", side.calc.data.entity["reporting_currency"], *rates)[root]
        yield all_of(
            not_(is_given(value)), differs(rows, "Currency", currency, np.where(has_rate, currency.value, "?"))
        )
    is_derived = np.isfinite(holdings.derived_duration[own])
    if is_derived.any():  # the yield, and so the duration, rests on the value
        worth = rows.modelled("Value behind the duration", np.where(is_derived, rows.value.value, np.nan), "the run")
        yield when(is_given(worth), abs(rows.value - worth) > TOLERANCE, False)
    if "market.currency" in side.calc and side.business == "general":  # two new currencies would net
        yield not_(is_one_of(rows.currency, currencies_held(side)))
    if "stress" in side.exhibits:  # life stresses were applied to the rows as they stood
        amounts = {"Regulatory value": ledger.value, "Duration": rows.modified_duration}
        words = {"Class": ledger.kind, "Currency": rows.currency}
        if is_assets:
            amounts |= {"Grade": side.grade, "Linked": when(rows.linked, 1)}
        yield from (differs(rows, label, now) for label, now in (amounts | words).items())
