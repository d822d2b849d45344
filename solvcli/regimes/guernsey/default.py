"""Counterparty default risk: paragraphs 64 to 67 for general business, and 95 to 100 for life."""

from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvcli.figures.expr import Const, Expr, Figure, Unit, is_constant
from solvcli.figures.functions import all_of, any_of, at_least_nil, is_one_of, not_, share, when
from solvcli.figures.layout import Grid
from solvcli.inputs.table import Table
from solvcli.inputs.tables.balance_sheet import RECEIVABLES
from solvcli.regimes.guernsey.side import Side, aggregated
from solvcli.valuation.columns import name_keys

REINSURANCE = ("reinsurance_receivable", "reinsurance_recoverable")
EXPOSED = ("cash", "loan", "mortgage_loan", "receivable", *REINSURANCE)
PARAGRAPHS = {
    "general": {"total": "para 64", "receivables": "para 65", "other": "para 66", "offset": "para 67"},
    "life": {"total": "para 95", "receivables": "para 97", "other": "para 99", "offset": "para 100"},
}


def default_risk(side: Side) -> Figure:
    rule, exposures = PARAGRAPHS[side.business], _Exposures(side)

    def risks() -> dict[str, Figure]:
        figure = side.calc.figure
        return {
            "receivables": figure(
                "default.receivables", "Receivables", exposures.receivables, rule=rule["receivables"]
            ),
            "other": figure("default.other", "Other exposures", exposures.other, rule=rule["other"]),
        }

    correlations = side.rules("default").table
    return aggregated(
        side, "default", "Counterparty default risk", risks, lambda: correlations("correlation"), rule["total"]
    )


def has_default_risk(side: Side) -> Expr:
    """Which assets are exposures to a counterparty (reading 10). In general business para 63(c) charges derivatives."""
    assets = side.assets
    is_derivative = assets.kind.equals("derivative")
    if side.business == "life":
        further = any_of(assets.is_off, is_derivative)
    else:
        further = all_of(assets.is_off, not_(is_derivative))
    return all_of(any_of(is_one_of(assets.kind, EXPOSED), further), assets.is_counted, not_(assets.rows.linked))


class _Exposures:
    def __init__(self, side: Side) -> None:
        self.side, self.rows, self.kind = side, side.assets.rows, side.assets.kind
        self.rules, self.rule = side.rules("default"), PARAGRAPHS[side.business]

    def receivables(self) -> Expr:
        factor = self.rules.table("receivable_factor")
        charge = when(self.is_overdue, factor["overdue"], when(self.kind.equals("receivable"), factor["current"]))
        return self.rows.sum(self.rows.step("Receivable capital", self.net * charge, rule=self.rule["receivables"]))

    def other(self) -> Expr:
        rows, rules, rule, net = self.rows, self.rules, self.rule["other"], self.net
        grade = self.side.grade
        if not isinstance(rows.parent_rating, Const):
            grade = when(grade > 0, grade, self.side.rules("ratings").table("grade").get(rows.parent_rating))
        is_charged = all_of(net > 0, not_(any_of(self.is_overdue, self.kind.equals("receivable"))))
        band = rows.step("Default band", when(is_charged, rules.table("band")[grade], "none"), Unit.TEXT, rule=rule)
        recovery, factors = rules.table("recovery_rate"), rules.table("factor")
        recovered = when(is_one_of(self.kind, REINSURANCE), recovery["reinsurers"], recovery["other"])
        capital = rows.step("Other default capital", net * (1 - recovered) * factors.get(band), rule=rule)
        by_band = [
            [name, rows.sum(net, where=(band, name)), factors[name], rows.sum(capital, where=(band, name))]
            for name in factors.keys
        ]
        header = ("Rating", "Net exposure", "Factor", "Capital, after recovery")
        self.side.exhibits["default"].append(Grid("Other exposures by rating", header, by_band, {2: Unit.RATIO}))
        return rows.sum(capital)

    @cached_property
    def is_overdue(self) -> Expr:
        is_late = self.rows.days_overdue > self.rules.number("overdue_days")
        return self.rows.step("Overdue", all_of(is_one_of(self.kind, RECEIVABLES), is_late), Unit.TEXT)

    @cached_property
    def net(self) -> Expr:
        """Each row's exposure after collateral and offset."""
        side, rows, rule = self.side, self.rows, self.rule["offset"]
        side.calc.reading(10)
        is_exposed = rows.step("Has default risk", has_default_risk(side), Unit.TEXT)
        gross = rows.step("Gross exposure", when(is_exposed, at_least_nil(side.assets.value)), rule=self.rule["total"])
        if not rows.table or is_constant(rows.collateral + rows.offset, 0):
            return gross

        def spare(cover: Expr, exposure: Expr) -> Expr:
            return cover if is_constant(cover, 0) else when(is_exposed, at_least_nil(cover - exposure))

        side.calc.reading(11)
        own = rows.step("After its own cover", at_least_nil(gross - rows.collateral - rows.offset), rule=rule)
        spare_collateral = spare(rows.collateral, gross)
        spare_offset = spare(rows.offset, at_least_nil(gross - rows.collateral))
        parties, groups = _parties(rows.table)
        after_collateral = self._shared("collateral", own, spare_collateral, parties)
        return self._shared("offset", after_collateral, spare_offset, groups if side.business == "general" else parties)

    def _shared(self, cover: str, exposure: Expr, spare: Expr, pools: NDArray[np.intp]) -> Expr:
        """Exposure less its share of the cover that other rows of its pool did not need."""
        rows, rule = self.rows, self.rule["offset"]
        if is_constant(spare, 0):
            return exposure
        pooled = rows.group_total(f"Spare {cover} of the pool", rows.step(f"Spare {cover}", spare, rule=rule), pools)
        covered = share(pooled, rows.group_total(f"Exposure that shares {cover}", exposure, pools))
        return rows.step(f"After shared {cover}", exposure * at_least_nil(1 - covered), rule=rule)


def _parties(table: Table) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """A number for each row's counterparty, and one for its group. A row without a counterparty stands alone."""
    size, named = len(table), table.given("counterparty")
    party = np.where(named, _codes(table, "counterparty"), size + np.arange(size))
    stated = pd.Series(_codes(table, "counterparty_group")).where(named & table.given("counterparty_group"))
    group = stated.fillna(stated.groupby(party).transform("min"))  # a counterparty's group need be given only once
    return party, (group + 2 * size).fillna(pd.Series(party)).to_numpy(dtype=np.intp)


def _codes(table: Table, column: str) -> NDArray[np.intp]:
    """Numbers for names that do not depend on the order of the rows."""
    return pd.factorize(name_keys(table, column), sort=True)[0]
