"""Risk-free curves: fitted to market rates where none is given, and laid out for formulas to read."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from solvcli.figures.calculation import Calculation
from solvcli.figures.columns import Step, Whole
from solvcli.figures.expr import Expr, Unit
from solvcli.figures.rows import Rows
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table
from solvcli.regimes.solvency2.formulas import interpolated
from solvcli.valuation.smith_wilson import Instruments, SmithWilson, converging_alpha
from solvcli.valuation.smoothing_point import SmoothedCurve
from solvcli.valuation.stress import Floats

YEARS = np.arange(1.0, 151)


@dataclass(frozen=True)
class Fit:
    currency: str
    method: str
    row: int  # of curve_parameters
    alpha: float
    last_point: float
    terms: Floats
    spots: Floats


def in_currency(data: Dataset, table: str, currency: str) -> np.ndarray:
    names = (currency, "") if currency == data.entity["reporting_currency"] else (currency,)
    return np.flatnonzero(data[table].is_in("currency", *names))


def convergence_speed(calc: Calculation, currency: str, row: int) -> float:
    """That of 2027, unless the user phases it in."""
    if (parameters := calc.data["curve_parameters"]).given("alpha")[row]:
        return float(parameters["alpha"][row])
    speeds = calc.rules.plain("curve.speed")
    return float(speeds.get(currency, speeds["other"]))


def fit_curves(calc: Calculation) -> tuple[Fit, ...]:
    data, problems = calc.data, calc.problems
    quotes, parameters, home = data["market_rates"], data["curve_parameters"], data.entity["reporting_currency"]
    repeated = pd.Series([currency or home for currency in parameters["currency"]]).duplicated().to_numpy()
    parameters.report(problems, repeated, "currency", "E803", "An earlier row has this currency. Keep one of them.")
    fits = []
    for currency in dict.fromkeys(currency or home for currency in quotes["currency"]):
        own, rows = (
            quotes.take(in_currency(data, "market_rates", currency)),
            in_currency(data, "curve_parameters", currency),
        )
        twice = pd.Series(own["term"]).duplicated().to_numpy()
        own.report(problems, twice, "term", "E803", "An earlier row has this term and currency. Keep one of them.")
        if len(in_currency(data, "curves", currency)):
            problems.add("E803", f"{currency} has both a curve and market_rates. Keep one of them.", own.place(0))
        elif not len(rows):
            message = f"To fit {currency}, add a row with its ultimate_forward_rate to the table curve_parameters."
            problems.add("E804", message, own.place(0))
        elif _is_complete(own) and _is_complete(parameters) and not twice.any():
            fits += _fit(calc, currency, own, int(rows[0]))
    return tuple(fits)


def _is_complete(table: Table) -> bool:
    return all(table.given(column.name).all() for column in table.spec.columns if column.required)


def _fit(calc: Calculation, currency: str, quotes: Table, row: int) -> list[Fit]:
    parameters, rules = calc.data["curve_parameters"], calc.rules.section("curve")
    ultimate, alpha = parameters["ultimate_forward_rate"][row], parameters["alpha"][row]
    is_smith_wilson = rules.plain("method") == "smith_wilson"
    last = parameters["last_liquid_point"][row]
    if np.isnan(last):
        usual = {} if is_smith_wilson else rules.plain("first_smoothing_point")
        last = usual.get(currency, quotes["term"].max())
        calc.assume(f"The {currency} curve has no last_liquid_point, and is extrapolated from {last:g} years.")
    if last not in quotes["term"]:
        message = f"market_rates has no {currency} rate at {last:g} years, where extrapolation starts. Add it."
        calc.problems.add("E804", message, parameters.place(row, "last_liquid_point"))
        return []
    order = np.argsort(quotes["term"])
    quotes = quotes.take(order[quotes["term"][order] <= last])
    is_swap, adjustment = quotes.is_in("instrument", "swap"), np.nan_to_num(parameters["credit_adjustment"][row])
    if is_swap.any():
        why = "to fit swap rates; write 0 for overnight index swaps"
        parameters.require(calc.problems, "credit_adjustment", why, np.arange(len(parameters)) == row)
    if adjustment:
        usual = rules.plain("credit_adjustment")
        message = f"That of {currency} is {adjustment:.2%}, outside {usual['least']:.2%} to {usual['most']:.2%}."
        label, holds = "The credit risk adjustment is in its range", usual["least"] <= adjustment <= usual["most"]
        calc.expect(f"curve.credit_adjustment.{currency.lower()}", label, holds, message, rule="Art. 45")
    instruments = Instruments.quoted(quotes["term"], quotes["rate"] - adjustment, quotes["coupon_frequency"] * is_swap)
    terms = np.union1d(YEARS, quotes["term"])
    if is_smith_wilson:
        alpha = _converging_alpha(calc, currency, instruments, ultimate, last) if np.isnan(alpha) else alpha
        spots = SmithWilson(instruments, ultimate, alpha).spot(terms) if alpha else terms * np.nan
    else:
        calc.reading(14)
        alpha, forward = convergence_speed(calc, currency, row), parameters["last_liquid_forward_rate"][row]
        spots = SmoothedCurve.bootstrapped(instruments).spot(
            terms, ultimate, alpha, None if np.isnan(forward) else forward
        )
    if not np.isfinite(spots).all():
        message = f"No curve with positive discount factors fits these {currency} rates. Check them, and alpha."
        calc.problems.add("E805", message, quotes.place(0))
        return []
    return [
        Fit(currency, "Smith-Wilson" if is_smith_wilson else "First smoothing point", row, alpha, last, terms, spots)
    ]


def _converging_alpha(calc: Calculation, currency: str, fitted: Instruments, ultimate: float, last: float) -> float:
    rules = calc.rules.section("curve")
    usual, own = rules.plain("convergence"), rules.plain("own_convergence")
    point = last + own[currency] if currency in own else max(last + usual["years"], usual["earliest"])
    return converging_alpha(fitted, ultimate, point, rules.plain("least_alpha"), rules.plain("tolerance")) or 0.0


def with_fitted(data: Dataset, fits: tuple[Fit, ...]) -> Dataset:
    """The dataset with the fitted curves after the user's own. They have the place of their parameters."""
    if not fits:
        return data
    given, parameters = data["curves"], data["curve_parameters"]
    frames = [pd.DataFrame({name: given[name] for name in ("term", "rate", "currency")})] * bool(len(given))
    frames += [pd.DataFrame({"term": fit.terms, "rate": fit.spots, "currency": fit.currency}) for fit in fits]
    rows = np.concatenate([np.full(len(fit.terms), fit.row) for fit in fits])
    curves = Table(
        given.spec,
        pd.concat(frames, ignore_index=True),
        (*given.sources, *parameters.sources),
        np.append(given.source_of_row, parameters.source_of_row[rows] + len(given.sources)),
        np.append(given.row_numbers, parameters.row_numbers[rows]),
    )
    return replace(data, tables={**data.tables, "curves": curves})


class CurveRows:
    """The curves as workings, which stay live where the user gave them."""

    def __init__(self, calc: Calculation, fits: tuple[Fit, ...]) -> None:
        self._calc, self._fits = calc, {fit.currency: fit for fit in fits}
        self._points: dict[str, tuple[Expr, Expr]] = {}

    def spot(self, rows: Rows, term: Expr, currency: str) -> Expr:
        table, home = self._calc.data["curves"], self._calc.data.entity["reporting_currency"]
        name = next(name for name in (currency, "", home) if name in self._fits or name in table["currency"])
        if name not in self._points:
            self._points[name] = self._lay_out(name, table)
        return interpolated(rows, "Risk-free rate", term, *self._points[name])

    def _lay_out(self, name: str, table: Table) -> tuple[Expr, Expr]:
        title = self._calc.titled(f"Risk-free curve {name}".strip())
        if fit := self._fits.get(name):
            rows = Rows(title, len(fit.terms), sheet="Curve workings")
            origin = f"the fit to market_rates ({fit.method})"
            term: Expr = rows.modelled("Term", fit.terms, origin, Unit.NUMBER)
            rate: Expr = rows.modelled("Spot rate", fit.spots, origin, Unit.RATIO)
        else:
            own = np.flatnonzero(table["currency"] == name)
            rows = Rows.of(table, title, own[np.argsort(table["term"][own])], sheet="Curve workings")
            term, rate = rows.step("Term", rows.term, Unit.NUMBER), rows.step("Spot rate", rows.rate, Unit.RATIO)
        assert isinstance(term, Step) and isinstance(rate, Step)
        return Whole(term), Whole(rate)
