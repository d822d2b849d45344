"""The balance sheet as regimes measure it: funds looked through, local values converted, durations filled in.

Each of those is a formula over the user's cells, so the workbook stays live. `Holdings.table` has the same values as
plain columns, for models and validation.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvcli.figures.columns import InputColumn, Pick
from solvcli.figures.expr import PRODUCT, Const, Expr, Op, Unit
from solvcli.figures.functions import all_of, given_or, is_given, is_one_of, when
from solvcli.figures.rows import COPY, Rows, as_read, input_column
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table, empty_value
from solvcli.inputs.tables.balance_sheet import BONDS, CREDIT_BONDS, look_through
from solvcli.problems import Problems
from solvcli.valuation.bonds import bond_flows, has_cash_flows, implied_spread, modified_duration
from solvcli.valuation.columns import name_keys
from solvcli.valuation.look_through import Lineage, trace_funds

DAYS_A_YEAR = 365.25
LONGEST_MATURITY = 1000  # custodians date a perpetual bond in the year 9999
SHARED_AMONG_PARTS = ("offset", "collateral")
IN_THE_WHOLE_FUND = ("nominal", "exposure", "income")
# A division that the allocation of capital does not look into, so that no charge lands on a fund's other parts.
AS_RATIO = Op("as a ratio", np.divide, "{0}/{1}", "{0} / {1}", PRODUCT)


class Holdings:
    """The assets, or the liabilities."""

    def __init__(self, data: Dataset, source: Table, parts: Table | None, problems: Problems) -> None:
        self._data, self.source, self._parts = data, source, parts
        self.lineage = Lineage(np.arange(len(source))) if parts is None else trace_funds(source, parts, problems)
        self.derived_duration = self.implied_yield = np.full(len(self.lineage.root), np.nan)
        self._report_missing_values(problems)
        self.table = self._resolved()
        if parts is not None:
            self._resolve_bonds(problems)

    def __len__(self) -> int:
        return len(self.table)

    def rows(self, title: str, where: NDArray[Any] | None = None, *, sheet: str = "") -> Rows:
        """Workings on all the holdings, or on those of a mask, captioned with their ids and names."""
        positions = np.arange(len(self)) if where is None else np.arange(len(self))[where]
        table = self.table if len(positions) == len(self) else self.table.take(positions)
        rows = Rows(title, len(positions), sheet=sheet, table=table, column=self._columns(positions))
        rows.caption("Id", rows["id"])
        rows.caption("Name", rows["name"])
        return rows

    def _columns(self, positions: NDArray[np.intp]) -> Callable[[Rows, str], Expr]:
        lineage = self.lineage.take(positions)

        def column(rows: Rows, name: str) -> Expr:
            if name == "value":
                return rows.step("Value", self._value(rows, lineage) * rows["share_of_holding"])
            if name == "share_of_holding":
                return rows.step("Share of the holding", self._share(rows, lineage), Unit.RATIO)
            if name == "class":
                return rows.step("Class", self._class(rows, lineage), Unit.TEXT)
            if name == "currency":
                return rows.step("Currency", self._currency(rows, lineage), Unit.TEXT)
            given = self._given(rows, lineage, name)
            if name == "modified_duration" and np.isfinite(derived := self.derived_duration[positions]).any():
                from_flows = rows.modelled("Duration from cash flows", derived, "the bond's yield", Unit.NUMBER)
                return rows.step("Duration", given_or(given, COPY(from_flows)), Unit.NUMBER)
            if name in SHARED_AMONG_PARTS:
                return given * rows["share_of_holding"]
            if name in IN_THE_WHOLE_FUND and lineage.levels and not isinstance(given, Const):
                return self._scaled(rows, lineage, name, given)
            return given

        return column

    def _given(self, rows: Rows, lineage: Lineage, name: str) -> Expr:
        """A column as the user gave it: of the part where a fund is looked through, else of the holding."""
        parts, part = self._parts, lineage.part
        if parts is None or not lineage.levels or not self._describes_part(name):
            return input_column(rows, self.source, name, lineage.root)
        column = self.source.spec.column(name)
        own = np.where(part < 0, lineage.root, -1) if name in ("id", "name") else lineage.direct
        cells: Expr = Const(empty_value(column))
        for table, positions in ((self.source, own), (parts, part)):
            if table.has(name):
                cells = Pick(rows, InputColumn(table, name), positions, cells)
        return as_read(cells, column)

    def _describes_part(self, name: str) -> bool:
        assert self._parts is not None
        return name not in ("fund", "value") and any(column.name == name for column in self._parts.spec.columns)

    def _value(self, rows: Rows, lineage: Lineage) -> Expr:
        value = input_column(rows, self.source, "value", lineage.root)
        if not self.source.has("local_value"):
            return value
        rates = self._data["fx_rates"]
        found = pd.Index(rates["currency"], dtype=object).get_indexer(self.source["currency"][lineage.root])
        rate = Pick(rows, InputColumn(rates, "rate"), found, 1) if len(rates) else Const(1)
        return given_or(value, input_column(rows, self.source, "local_value", lineage.root) * rate)

    def _share(self, rows: Rows, lineage: Lineage) -> Expr:
        share: Expr = Const(1)
        for level, rest in zip(lineage.levels, lineage.remainder_levels, strict=True):
            weight, unlisted = self._weights
            share = share * rows.pick(weight, level, rows.pick(unlisted, rest, 1) if (rest >= 0).any() else 1)
        return share

    @cached_property
    def _funds(self) -> tuple[Rows, NDArray[np.intp]]:
        """Workings on `look_through`, and a number for each row's fund."""
        assert self._parts is not None
        parts = Rows.of(self._parts, "Fund weights")
        parts.caption("Fund", parts["fund"])
        parts.caption("Id", parts["id"])
        return parts, pd.factorize(name_keys(self._parts, "fund"))[0]

    @cached_property
    def _weights(self) -> tuple[Expr, Expr]:
        parts, funds = self._funds
        weight = parts.step("Weight", parts["weight"], Unit.RATIO)
        listed = parts.group_total("Weight listed", weight, funds)
        return weight, parts.step("Not looked through", 1 - listed, Unit.RATIO)

    @cached_property
    def _exposure_weight(self) -> Expr:
        """Each part's exposure over its fund's size. A future may be worth nil, so all valued parts give that."""
        parts, funds = self._funds
        weight = parts.step("Weight with a value", when(is_given(parts.value), abs(parts.weight)), Unit.RATIO)
        weights = parts.group_total("Fund's weights with a value", weight, funds)
        values = parts.group_total("Fund's values", parts.step("Size", abs(given_or(parts.value, 0))), funds)
        is_known = all_of(is_given(parts.exposure), weights > 0, values > 0)
        return parts.step(
            "Exposure weight", when(is_known, AS_RATIO(parts.exposure * weights, values), np.nan), Unit.RATIO
        )

    def _class(self, rows: Rows, lineage: Lineage) -> Expr:
        given = self._given(rows, lineage, "class")
        if self._parts is None:
            return given
        guaranteed = all_of(rows["government_guaranteed"], is_one_of(given, CREDIT_BONDS))
        whole_fund = is_one_of(given, ("fund", "") if lineage.levels else ("fund",))
        return when(whole_fund, "other_investment", when(guaranteed, "government_bond", given))

    def _currency(self, rows: Rows, lineage: Lineage) -> Expr:
        """A part with no currency of its own has that of the nearest fund above it that states one."""
        held_in = input_column(rows, self.source, "currency", lineage.root)
        currency = given_or(held_in, self._data.entity["reporting_currency"] or "")
        for level in lineage.levels:
            assert self._parts is not None
            currency = given_or(input_column(rows, self._parts, "currency", level), currency)
        return currency

    def _scaled(self, rows: Rows, lineage: Lineage, name: str, given: Expr) -> Expr:
        """A part's nominal or exposure in the whole fund, scaled to what is held of it."""
        assert self._parts is not None
        direct = input_column(rows, self.source, name, lineage.direct)
        if not self._parts.has(name):
            return direct
        if name == "exposure":
            weight = rows.pick(self._exposure_weight, lineage.part, np.nan)
            is_scaled, scaled = is_given(weight), weight * self._value(rows, lineage) * self._share(rows, lineage.funds)
        else:
            whole = input_column(rows, self._parts, "value", lineage.part)
            is_scaled, scaled = all_of(is_given(given), abs(given_or(whole, 0)) > 0), given * rows["value"] / whole
        return rows.step(f"{name.capitalize()} held", when(is_scaled, scaled, COPY(direct)))

    def _resolved(self) -> Table:
        source, lineage, parts = self.source, self.lineage, self._parts
        rows = Rows("", len(lineage.root), column=self._columns(np.arange(len(lineage.root))))
        if parts is None or not lineage.levels:
            table, names = source, ["class", "value", "currency"]
        else:
            part = lineage.part
            table = Table(
                source.spec,
                pd.DataFrame(index=range(rows.size)),
                (*source.sources, *parts.sources),
                np.where(part < 0, source.source_of_row[lineage.root], parts.source_of_row[part] + len(source.sources)),
                np.where(part < 0, source.row_numbers[lineage.root], parts.row_numbers[part]),
            )
            in_either = (c.name for c in source.spec.columns if source.has(c.name) or parts.has(c.name))
            names = list(dict.fromkeys(("class", "value", "currency", *in_either)))
        columns = {name: _as_column(rows[name].value, rows.size) for name in names}
        return replace(table, frame=table.frame.reindex(range(rows.size)).assign(**columns))

    def _report_missing_values(self, problems: Problems) -> None:
        source, data = self.source, self._data
        source.require(problems, "value", "for every row, unless local_value is given", ~source.given("local_value"))
        known = ("", data.entity["reporting_currency"] or "", *data["fx_rates"]["currency"])
        source.report(
            problems,
            ~source.given("value") & source.given("local_value") & ~source.is_in("currency", *known),
            "currency",
            "E215",
            lambda row: f"The table fx_rates has no rate for {source['currency'][row]}, to convert local_value.",
        )
        if self._parts is None:
            return
        rates = data["fx_rates"]
        is_home = rates.is_in("currency", known[1]) & (np.abs(rates["rate"] - 1) > 1e-9)
        message = "The reporting currency's own rate must be 1. Give each rate as reporting currency for one unit."
        rates.report(problems, is_home & rates.given("currency"), "rate", "E215", message)
        if self._parts.given("exposure").any():
            unscaled = (np.abs(self._parts["exposure"]) > 0) & np.logical_not(is_given(self._exposure_weight).value)
            message = "To scale this exposure, some part of its fund needs both a value and a weight other than nil."
            self._parts.report(problems, unscaled & self._parts.given("weight"), "value", "E103", message)

    def _resolve_bonds(self, problems: Problems) -> None:
        table, today = self.table, self._data.entity["valuation_date"]
        if table.has("maturity_date") and today:
            days = (table["maturity_date"] - np.datetime64(today, "D")) / np.timedelta64(1, "D")
            years = np.where(table.given("maturity_years"), table["maturity_years"], days / DAYS_A_YEAR)
            table = replace(table, frame=table.frame.assign(maturity_years=years))
        if table.has("maturity_years"):
            years = table["maturity_years"].clip(max=LONGEST_MATURITY)
            table = replace(table, frame=table.frame.assign(maturity_years=years))
        needed = has_cash_flows(table) & ~table.given("modified_duration")
        if needed.any():
            bonds = table.take(needed)
            flows = bond_flows(bonds)
            self.implied_yield, self.derived_duration = self.implied_yield.copy(), self.derived_duration.copy()
            self.implied_yield[needed] = implied_spread(flows, bonds["value"])
            self.derived_duration[needed] = modified_duration(flows, self.implied_yield[needed])
            durations = np.where(needed, self.derived_duration, table["modified_duration"])
            table = replace(table, frame=table.frame.assign(modified_duration=durations))
        self.table = table

    def require_durations(self, problems: Problems, rows: NDArray[np.bool_] | bool = True) -> None:
        """Refuse a bond with neither a duration nor cash flows."""
        bonds = self.table.is_in("class", *BONDS) & self.table.given("value") & rows
        why = "for a bond, unless it has a nominal, a coupon and a maturity after the valuation date"
        self.table.require(problems, "modified_duration", why, bonds)


def _as_column(value: Any, size: int) -> Any:
    values = np.broadcast_to(np.asarray(value, dtype=object if isinstance(value, str) else None), size)
    return pd.Categorical(values) if values.dtype == object else values


@dataclass(frozen=True)
class BalanceSheet:
    assets: Holdings
    liabilities: Holdings


def balance_sheet(data: Dataset, problems: Problems) -> BalanceSheet:
    """The schema must have `assets`, `liabilities` and `fx_rates`. Faults are added to `problems`."""
    parts = data.tables.get("look_through") or Table.empty(look_through(data["assets"].spec))
    assets = Holdings(data, data["assets"], parts, problems)
    assets.require_durations(problems)
    return BalanceSheet(assets, Holdings(data, data["liabilities"], None, problems))
