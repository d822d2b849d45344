"""The shocks to a risk-free curve, Arts 166 and 167: one formula, for balance-sheet rows and for the life engine."""

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.columns import Whole
from solvcli.figures.expr import Expr, Unit
from solvcli.figures.functions import higher_of, lower_of, when
from solvcli.figures.rows import Rows
from solvcli.regimes.solvency2.charges import cite
from solvcli.regimes.solvency2.curves import YEARS, convergence_speed, in_currency
from solvcli.regimes.solvency2.formulas import along, interpolated
from solvcli.valuation.curves import Curves
from solvcli.valuation.smoothing_point import SmoothedCurve
from solvcli.valuation.stress import Floats

LAST_FORWARD_FROM = 3 / 4  # of the first smoothing point: the euro's last liquid forward runs from 15 to 20 years


class Shock:
    """What is added to one currency's spot rates in one direction. An instance is a `Shift` for the life engine."""

    def __init__(self, calc: Calculation, curves: Curves, currency: str, way: str) -> None:
        self._calc, self._rules, self.currency, self.way = calc, calc.rules.section("interest"), currency, way
        self._long_end: tuple[float, Expr, Expr] | None = None
        self.longest_term = 0.0  # of those that it has been asked for
        rows = in_currency(calc.data, "curve_parameters", currency)
        if self._rules.has("ultimate_shift") and len(rows) and curves.serves(currency):
            self._long_end = self._extrapolated(curves, int(rows[0]))

    @property
    def lacks_long_end(self) -> bool:
        """Whether the rules extrapolate the shock at a term that was used, and the parameters to do so are absent."""
        if self._long_end or not self._rules.has("ultimate_shift"):
            return False
        return self.longest_term > min(self._calc.rules.ruleset.entries["curve.first_smoothing_point"].value.values())

    def __call__(self, terms: Floats, spot: Floats, currency: str) -> Floats | float:
        if currency != self.currency or not terms.size:
            return 0.0
        rows = Rows("", terms.size)
        return self.shift(
            rows, rows.modelled("", terms.ravel(), ""), rows.modelled("", spot.ravel(), "")
        ).value.reshape(terms.shape)

    def shift(self, rows: Rows, term: Expr, spot: Expr) -> Expr:
        self.longest_term = max(self.longest_term, float(np.max(term.value)))
        shift = self._size(rows, term, spot) if self.way == "up" else self._fall(rows, term, spot)
        if self._long_end:
            point, terms, shifts = self._long_end
            shift = when(term > point, interpolated(rows, f"Extrapolated shift {self.way}", term, terms, shifts), shift)
        return rows.step(f"Shift {self.way}", shift, Unit.RATIO, rule=cite(self._calc, f"interest_{self.way}"))

    def _size(self, rows: Rows, term: Expr, spot: Expr) -> Expr:
        rules, way = self._rules, self.way
        size = spot * along(rows, f"Relative shock {way}", term, rules.table(f"relative_{way}"))
        if rules.has(f"absolute_{way}"):
            size += along(rows, f"Further shock {way}", term, rules.table(f"absolute_{way}"))
        return higher_of(size, rules.number(f"least_{way}")) if rules.has(f"least_{way}") else size

    def _fall(self, rows: Rows, term: Expr, spot: Expr) -> Expr:
        """A rate that is below its floor already does not move."""
        floor = along(rows, "Floor", term, self._rules.table("floor"))
        return lower_of(0, higher_of(-self._size(rows, term, spot), floor - spot))

    def _extrapolated(self, curves: Curves, row: int) -> tuple[float, Expr, Expr] | None:
        calc, parameters = self._calc, self._calc.data["curve_parameters"]
        point = parameters["last_liquid_point"][row]
        if np.isnan(point) and not (point := calc.rules.plain("curve.first_smoothing_point").get(self.currency)):
            return None
        calc.reading(15)
        knots, terms = np.array([LAST_FORWARD_FROM * point, point]), np.union1d([point], YEARS[point < YEARS])
        spots, speed = curves.spot(knots, self.currency), convergence_speed(calc, self.currency, row)
        ultimate = parameters["ultimate_forward_rate"][row]
        moved = ultimate + self._rules.plain("ultimate_shift") * (1 if self.way == "up" else -1)
        shocked = SmoothedCurve.of_spots(knots, spots + self(knots, spots, self.currency)).spot(terms, moved, speed)
        shifts = shocked - SmoothedCurve.of_spots(knots, spots).spot(terms, ultimate, speed)
        rows = Rows(
            f"Shift {self.way} beyond the first smoothing point, {self.currency}", len(terms), sheet="Curve workings"
        )
        origin = "extrapolating the shocked curve"
        columns = rows.modelled("Term", terms, origin, Unit.NUMBER), rows.modelled("Shift", shifts, origin, Unit.RATIO)
        return float(point), Whole(columns[0]), Whole(columns[1])
