"""What stresses A to D do to the rows of the balance sheet (section 4.2.1.1)."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Unit
from solvcli.figures.functions import given_or, is_one_of, lower_of, total, when
from solvcli.figures.rows import Rows
from solvcli.inputs.table import Table
from solvcli.inputs.tables.balance_sheet import CREDIT_BONDS, EQUITIES
from solvcli.regimes.finite.grades import grade_of
from solvcli.regimes.finite.names import ASSET_RULE, SPREAD_TESTS
from solvcli.regimes.finite.units import Portion
from solvcli.valuation.bonds import has_cash_flows
from solvcli.valuation.columns import Mask, filled
from solvcli.valuation.curves import Curves
from solvcli.valuation.holdings import BalanceSheet
from solvcli.valuation.market import Repricer
from solvcli.valuation.stress import Stress, parallel

FALLS = {"A": ("equity_fall", (*EQUITIES, "other_investment")), "B": ("property_fall", ("property",))}
SPREAD_CLASSES = (*CREDIT_BONDS, "loan", "mortgage_loan")
SHEET = "Asset stresses"


class Market:
    """Rows move by formula, except bonds with cash flows, which are repriced."""

    def __init__(self, calc: Calculation, sheet: BalanceSheet) -> None:
        self.calc, self.sheet, self.rules = calc, sheet, calc.rules.section("stresses")
        change = self.rules.number("yield_change")
        self.shifts = {"C_up": change, "C_down": -change}
        self._falls = {name: np.zeros(len(sheet.assets)) for name in FALLS}
        self._rises = {name: np.zeros(len(sheet.assets)) for name in SPREAD_TESTS}

    def asset_changes(self, portion: Portion) -> dict[str, Expr]:
        """The rise in the unit's assets, by stress."""
        table = self.sheet.assets.table
        own, repriced, linked = portion.rows_in(table), has_cash_flows(table), table["linked"]
        losses: dict[str, list[Expr]] = defaultdict(list)
        for title, where, work in (
            ("Assets", ~repriced & ~linked, self._by_formula),
            ("Linked assets", ~repriced & linked, self._by_formula),
            ("Bonds with cash flows", repriced, self._repriced),
        ):
            if (own & where).any():
                rows = self.sheet.assets.rows(portion.calc.titled(title), own & where, sheet=SHEET)
                for name, loss in work(rows, own & where).items():
                    losses[name].append(loss)
        return {name: -total(parts) for name, parts in losses.items()}

    def liability_changes(self, portion: Portion) -> dict[str, Expr]:
        """The rise in the liabilities that have a duration of their own."""
        liabilities = self.sheet.liabilities
        where = portion.rows_in(liabilities.table) & liabilities.table.given("modified_duration")
        if not where.any():
            return {}
        rows = liabilities.rows(portion.calc.titled("Liabilities with a duration"), where, sheet=SHEET)
        return {name: -loss for name, loss in self._yield_losses(rows).items()}

    def for_the_projection(self) -> tuple[Table, Table, list[Stress]]:
        """The assets that unit funds follow, the liabilities left to move, and stresses A to D for those rows."""
        assets, liabilities = self.sheet.assets.table, self.sheet.liabilities.table
        kept = assets["linked"] | assets.is_in("class", "reinsurance_recoverable")
        if liabilities.has("modified_duration"):
            still = liabilities["modified_duration"] * 0
            liabilities = replace(liabilities, frame=liabilities.frame.assign(modified_duration=still))
        stresses = [
            *(Stress(name, asset_factor=1 - fall[kept]) for name, fall in self._falls.items()),
            *(Stress(name, shift=parallel(shift.value)) for name, shift in self.shifts.items()),
            *(Stress(name, asset_spread=rise[kept]) for name, rise in self._rises.items()),
        ]
        return assets.take(kept), liabilities, stresses

    def _by_formula(self, rows: Rows, where: Mask) -> dict[str, Expr]:
        losses = {}
        for name, (parameter, classes) in FALLS.items():
            fall = when(is_one_of(rows["class"], classes), self.rules.number(parameter))
            self._falls[name][where] = fall.value
            losses[name] = rows.sum(rows.step(f"Fall in {name}", rows.value * fall, rule=ASSET_RULE))
        duration = given_or(rows.spread_duration, given_or(rows.modified_duration, 0))
        duration = rows.step("Spread duration", duration, Unit.NUMBER)
        rise, test = self._spread_rise(rows, where)
        loss = rows.step("Fall in D", rows.value * lower_of(1, duration * rise), rule=ASSET_RULE)
        return losses | self._yield_losses(rows) | {name: rows.sum(loss, (test, name)) for name in SPREAD_TESTS}

    def _yield_losses(self, rows: Rows) -> dict[str, Expr]:
        duration = rows.step("Duration", given_or(rows.modified_duration, 0), Unit.NUMBER)
        return {
            name: rows.sum(rows.step(f"Fall in {name}", rows.value * lower_of(1, duration * shift), rule=ASSET_RULE))
            for name, shift in self.shifts.items()
        }

    def _repriced(self, rows: Rows, where: Mask) -> dict[str, Expr]:
        bonds = Repricer(self.sheet.assets.table.take(where), Curves(self.calc.data), is_assets=True)
        rise, test = self._spread_rise(rows, where)

        def fall(stress: Stress) -> Expr:
            return rows.modelled(f"Fall in {stress.name}", 0 - bonds.changes(stress), "repricing the bond's cash flows")

        losses = {name: rows.sum(fall(Stress(name, parallel(shift.value)))) for name, shift in self.shifts.items()}
        loss = fall(Stress("D", asset_spread=np.broadcast_to(rise.value, rows.size)))
        return losses | {name: rows.sum(loss, (test, name)) for name in SPREAD_TESTS}

    def _spread_rise(self, rows: Rows, where: Mask) -> tuple[Expr, Expr]:
        """Each row's rise in spread, and which of D1 to D4 it falls in."""
        grade = grade_of(self.calc, rows)
        test = rows.step("Part of D", self.rules.table("spread_group")[grade], Unit.TEXT, rule="section 4.2.2")
        scaled = self.rules.table("spread_rise")[grade] * self._maturity_scale(rows)
        rise = when(is_one_of(rows["class"], SPREAD_CLASSES), scaled)
        rise = rows.step("Rise in spread", rise, Unit.RATIO, rule=ASSET_RULE)
        for name in SPREAD_TESTS:
            self._rises[name][where] = rise.value * (test.value == name)
        return rise, test

    def _maturity_scale(self, rows: Rows) -> Expr:
        """The firm's own multiple of the stated rise (footnote 10)."""
        scale, table = self.calc.data["spread_scale"], rows.table
        if not len(scale) or table is None:
            return Const(1)
        undated = ~table.given("maturity_years")
        duration = np.where(table.given("spread_duration"), table["spread_duration"], table["modified_duration"])
        if (undated & table.is_in("class", *SPREAD_CLASSES)).any():
            self.calc.assume("An asset without a maturity takes its factor from spread_scale at its duration.")
        maturity = np.where(undated, np.nan_to_num(duration), filled(table, "maturity_years"))
        return rows.modelled("Factor for maturity", scale_at(scale, maturity), "spread_scale", Unit.NUMBER)


def scale_at(scale: Table, maturity: np.ndarray | float) -> np.ndarray:
    """Linear between the rows of spread_scale, and flat outside them."""
    order = np.argsort(scale["maturity_years"])
    return np.asarray(np.interp(maturity, scale["maturity_years"][order], scale["factor"][order]))
