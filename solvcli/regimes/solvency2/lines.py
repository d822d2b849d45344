"""The rows of `lines`, as amounts by segment."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Unit
from solvcli.figures.functions import given_or, total
from solvcli.figures.rows import Rows
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.words import SEGMENTS

# Earned premiums that the formula needs, and the written ones that stand in where they are empty.
STAND_INS = {
    "net_earned_premium": "gross_written_premium",
    "forecast_net_earned_premium": "forecast_gross_premium",
    "gross_earned_premium": "gross_written_premium",
}


class Lines:
    """Each amount is a column of workings, made when it is first asked for."""

    def __init__(self, calc: Calculation, insurer: Insurer) -> None:
        self._calc, self._segment, self._table = calc, insurer.segment, calc.data["lines"]
        self.segments = [segment for segment in SEGMENTS if segment in insurer.segment]
        self.rows = rows = Rows.of(self._table, calc.titled("Lines"), sheet="Premiums and reserves")
        rows.caption("Segment", insurer.segment.tolist())
        rows.caption("Region", rows.region)
        rows.caption("Name", rows["name"])

    def total(self, step: Expr, segments: Iterable[str] = SEGMENTS, region: str = "") -> Expr:
        wanted = np.isin(self._segment, list(segments)) & (self._table.is_in("region", region) if region else True)
        if wanted.all():
            return self.rows.sum(step)
        return total(self.rows.at(step, row) for row in np.flatnonzero(wanted).tolist())

    def regions(self, segment: str) -> list[str]:
        return list(dict.fromkeys(self._table["region"][self._segment == segment]))

    @cached_property
    def gross_provisions(self) -> Expr:
        return self.rows.step("Gross best estimate", self.rows.gross_claim_reserves + self.rows.gross_premium_reserves)

    @cached_property
    def recoverables(self) -> Expr:
        return self.rows.step("Recoverable", self.rows.reinsurance_recoverable)

    @cached_property
    def net_provisions(self) -> Expr:
        return self.rows.step("Net best estimate", self.gross_provisions - self.recoverables)

    @cached_property
    def net_claims(self) -> Expr:
        on_claims = self.recoverables - given_or(self.rows.premium_recoverable, 0)
        return self.rows.step("Net claims provision", self.rows.gross_claim_reserves - on_claims, rule="Art. 116(6)")

    @cached_property
    def net_written(self) -> Expr:
        return self.rows.step("Net written premium", self.rows.gross_written_premium - self.rows.ceded_premium)

    @cached_property
    def net_earned(self) -> Expr:
        written = self.rows.gross_written_premium - self.rows.ceded_premium
        return self._earned("Net earned, last 12 months", "net_earned_premium", written)

    @cached_property
    def net_forecast(self) -> Expr:
        written = self.rows.forecast_gross_premium - self.rows.forecast_ceded_premium
        return self._earned("Net earned, next 12 months", "forecast_net_earned_premium", written)

    @cached_property
    def gross_earned(self) -> Expr:
        return self._earned("Gross earned", "gross_earned_premium", self.rows.gross_written_premium)

    @cached_property
    def prior_gross_earned(self) -> Expr:
        return self.rows.step("Gross earned, the year before", self.rows.prior_gross_earned_premium)

    @cached_property
    def later(self) -> Expr:
        rows, later = self.rows, given_or(self.rows.later_premium, 0)
        if self._table.given("later_premium_multi_year").any():
            later += self._calc.rules.number("volume.multi_year_weight") * given_or(rows.later_premium_multi_year, 0)
        return rows.step("Later premiums", later, Unit.AMOUNT, rule="Art. 116(3)")

    def _earned(self, label: str, column: str, written: Expr) -> Expr:
        if self._table.given(column).all():
            return self.rows.step(label, self.rows[column])
        message = f"Where {column} is empty, written premium stands in for it. Give it if the two differ."
        self._calc.warn(f"lines.{column}", "Earned premiums are given", message)
        return self.rows.step(label, given_or(self.rows[column], written))
