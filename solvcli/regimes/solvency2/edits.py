"""A check that holds in every run, and fails in the workbook after an edit that its formulas cannot follow.

The run sorts rows into workings by their words, and revalues unit funds and bonds with cash flows by a model.
"""

from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from solvcli.figures.calculation import Calculation
from solvcli.figures.edits import SHEET, differs, expect_no_edits, rows_where
from solvcli.figures.expr import Const, Expr, Op, Unit
from solvcli.figures.functions import all_of, any_of, given_or, is_given, total, when
from solvcli.figures.rows import Rows
from solvcli.inputs.schema import Kind
from solvcli.inputs.table import Table
from solvcli.regimes.solvency2.ratings import RATING_COLUMNS

_OF_ANY_HOLDING = ("class", "currency", "underlying", "business", "off_balance_sheet")
_OF_AN_ASSET = ("country", "eu_treatment", "counterparty", "counterparty_group", "government_guaranteed", "fund")
SORTED_BY = {
    "assets": (*_OF_ANY_HOLDING, *_OF_AN_ASSET, "linked", "regulated"),
    "look_through": (*_OF_ANY_HOLDING, *_OF_AN_ASSET, "regulated"),
    "liabilities": (*_OF_ANY_HOLDING, "deferred_tax"),
    "lines": ("line", "segment", "region"),
    "own_funds": ("tier", "ancillary", "kind"),
}


def _join(left: Any, right: Any) -> Any:
    """Each distinct pair is spelt once."""
    (a, lefts), (b, rights) = (pd.factorize(part) for part in np.broadcast_arrays(left, right))
    codes, pairs = pd.factorize(a * len(rights) + b)
    return (lefts.astype(object)[pairs // len(rights)] + "/" + rights.astype(object)[pairs % len(rights)])[codes]


_JOIN = Op("join", _join, '{0}&"/"&{1}', "{0}, {1}")


def check_edits(calc: Calculation) -> None:
    expect_no_edits(calc, [_edits(calc, calc.data[name]) for name in SORTED_BY if calc.data.has(name)])


def _edits(calc: Calculation, table: Table) -> Expr:
    rows = Rows.of(table, calc.titled(table.name), sheet=SHEET)
    words = [
        when(rows[name], "yes", "no") if table.spec.column(name).kind is Kind.FLAG else rows[name]
        for name in SORTED_BY[table.name]
        if table.has(name)
    ]
    signs = []
    if table.has("modified_duration"):
        words.append(when(is_given(rows.modified_duration), when(rows.modified_duration > 0, "dated", "nil"), ""))
    if table.has("solvency_ratio"):
        words.append(when(is_given(rows.solvency_ratio), "ratio", ""))
    if table.name == "assets":
        is_modelled = any_of(rows.linked, is_given(rows.nominal))
        by_rating = any_of(
            rows.linked, rows["class"].equals("covered_bond"), is_given(rows.solvency_ratio), rows.regulated
        )
        words += [when(by_rating, rows[name], "") for name in RATING_COLUMNS if table.has(name)]
        words += [when(all_of(rows.linked, rows.long_term_equity), "long", "")] * table.has("long_term_equity")
        if not isinstance(is_modelled, Const):
            parts = (
                "value",
                "local_value",
                "modified_duration",
                "spread_duration",
                "nominal",
                "coupon",
                "maturity_years",
            )
            now = rows.step(
                "Sum of the modelled numbers",
                when(is_modelled, total(given_or(rows[p], 0) for p in parts)),
                Unit.NUMBER,
            )
            signs.append(abs(now - rows.modelled("That sum at the run", now.value, "the run", Unit.NUMBER)) > 1e-5)
    if not words:
        return Const(0)
    return rows_where(rows, [*signs, differs(rows, "Words", rows.step("Words", reduce(_JOIN, words), Unit.TEXT))])
