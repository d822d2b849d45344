"""Interest rate risk, Arts 165 to 167."""

from collections.abc import Iterator
from functools import partial

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Unit
from solvcli.figures.functions import lower_of, total
from solvcli.figures.rows import Rows
from solvcli.inputs.table import Table
from solvcli.regimes.solvency2.charges import NIL, Charge, added, charge_of, cite, floored, is_needed, named, worst
from solvcli.regimes.solvency2.curves import CurveRows
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.market.derivatives import derivatives, volatility_scenarios
from solvcli.regimes.solvency2.market.shocks import Shock
from solvcli.regimes.solvency2.scenarios import Outcomes, Scenario
from solvcli.valuation.bonds import has_cash_flows
from solvcli.valuation.columns import Mask, coded
from solvcli.valuation.curves import Curves
from solvcli.valuation.market import Repricer
from solvcli.valuation.stress import Stress

WAYS = ("up", "down")
SHEET = "Interest rate risk"


def is_sensitive(table: Table) -> Mask:
    """A derivative moves with rates only where they are its underlying."""
    is_other = table.is_in("class", "derivative") & ~table.is_in("underlying", "interest")
    return (table["modified_duration"] > 0) & ~is_other


def exposed_currencies(insurer: Insurer) -> list[str]:
    """Those in which something that we value depends on the curve."""
    assets = insurer.assets.table
    tables = [holdings.table.take(own & is_sensitive(holdings.table)) for holdings, own, _ in insurer.sides()]
    tables += [
        assets.take(assets["linked"] & is_sensitive(assets)),
        insurer.data["policies"],
        insurer.data["cash_flows"],
    ]
    return sorted({currency for table in tables for currency in coded(table, "currency", insurer.currency)[1]})


def needed_ways(calc: Calculation) -> list[str]:
    return [way for way in WAYS if is_needed(calc, "market.interest") and is_needed(calc, f"market.interest_{way}")]


def stress_name(insurer: Insurer, way: str, currency: str) -> str:
    return f"interest_{way}" + f"_{currency.lower()}" * (currency != insurer.currency)


class Interest:
    def __init__(self, calc: Calculation, insurer: Insurer, curve_rows: CurveRows) -> None:
        self._calc, self._insurer, self._curve_rows, self._curves = calc, insurer, curve_rows, Curves(insurer.data)
        self._ways = needed_ways(calc)
        self._shocks: list[Shock] = []

    def scenarios(self) -> Iterator[Scenario]:
        calc, insurer = self._calc, self._insurer
        if not self._ways:
            return
        exposed = exposed_currencies(insurer)
        for currency in (insurer.currency, *insurer.foreign_currencies):
            shocks = [Shock(calc, self._curves, currency, way) for way in self._ways if currency in exposed]
            losses = [*self._by_duration(shocks), *self._repriced(shocks)] if shocks else []
            self._shocks += shocks
            for at, way in enumerate(self._ways):
                name = stress_name(insurer, way, currency)
                if shocks or insurer.stress_prefix + name in insurer.stresses_given:
                    own, stress = total(each[at] for each in losses), Stress("", shift=shocks[at] if shocks else None)
                    yield Scenario(name, f"{currency} interest rates {way}", f"interest_{way}", own, stress)
        borrowed = [currency for currency in exposed if self._curves.is_borrowed(currency)]
        if set(exposed) - {insurer.currency}:
            message = f"{', '.join(borrowed)}: another currency's curve is shocked in its place. Add each to curves."
            calc.expect(
                "interest.curves", "Each currency has its own curve", not borrowed, message, rule=cite(calc, "interest")
            )
            calc.reading(1)
        yield from volatility_scenarios(calc, insurer, "interest")

    def _shifts(self, rows: Rows, shocks: list[Shock]) -> tuple[Expr, list[Expr]]:
        duration = rows.step("Modified duration", rows.modified_duration, Unit.NUMBER)
        spot = self._curve_rows.spot(rows, duration, shocks[0].currency)
        return duration, [shock.shift(rows, duration, spot) for shock in shocks]

    def _by_duration(self, shocks: list[Shock]) -> Iterator[list[Expr]]:
        """A row falls by its duration times the shift at that term, and never below nil."""
        insurer, currency = self._insurer, shocks[0].currency
        for holdings, own, side in insurer.sides():
            table, is_assets = holdings.table, holdings is insurer.assets
            where = own & is_sensitive(table) & table.is_in("currency", currency) & ~table.is_in("class", "derivative")
            where &= ~has_cash_flows(table) if is_assets else True
            if where.any():
                rows = holdings.rows(f"{side} in {currency}, by duration", where, sheet=SHEET)
                duration, shifts = self._shifts(rows, shocks)
                falls = [rows.value * lower_of(1, duration * shift) for shift in shifts]
                yield self._sums(rows, falls if is_assets else [-fall for fall in falls])
        for rows in derivatives(self._calc, insurer, "interest", SHEET, currency):
            duration, shifts = self._shifts(rows, shocks)
            yield self._sums(rows, [rows.exposure * duration * shift for shift in shifts])

    def _repriced(self, shocks: list[Shock]) -> Iterator[list[Expr]]:
        assets, currency = self._insurer.assets, shocks[0].currency
        where = self._insurer.own_assets & has_cash_flows(assets.table) & assets.table.is_in("currency", currency)
        if where.any():
            rows = assets.rows(f"Bonds in {currency}, by cash flows", where, sheet=SHEET)
            bonds = Repricer(assets.table.take(where), self._curves, is_assets=True)
            shares = (-bonds.changes(Stress(f"interest_{shock.way}", shift=shock)) / bonds.values for shock in shocks)
            origin = "repricing the bond's cash flows"
            falls = [
                rows.modelled(f"Fall, rates {way}", share, origin, Unit.RATIO)
                for way, share in zip(self._ways, shares, strict=True)
            ]
            yield self._sums(rows, [rows.value * fall for fall in falls])

    def _sums(self, rows: Rows, losses: list[Expr]) -> list[Expr]:
        return [rows.sum(rows.step(f"Loss, rates {way}", loss)) for way, loss in zip(self._ways, losses, strict=True)]

    def charge(self, outcomes: Outcomes) -> tuple[Charge, Expr]:
        """The charge, and whether it is that for a rise."""
        calc = self._calc
        is_supplied = calc.is_supplied("market.interest")
        for way in WAYS:
            if not is_supplied or calc.is_supplied(f"market.interest_{way}"):
                named(
                    calc,
                    f"market.interest_{way}",
                    f"Interest rates {way}",
                    f"interest_{way}",
                    partial(self._one_way, outcomes, way),
                )
        up, down = (charge_of(calc, f"market.interest_{way}") for way in WAYS)
        charge = named(calc, "market.interest", "Interest rate risk", "interest", lambda: worst(up, down))
        if lacking := list(dict.fromkeys(shock.currency for shock in self._shocks if shock.lacks_long_end)):
            message = (
                f"The tabulated shocks are applied to {', '.join(lacking)} at every term, though beyond the first "
                "smoothing point the rules extrapolate them. Give each a row of curve_parameters."
            )
            calc.warn("interest.long_end", "Long rates are shocked by extrapolation", message, rule="Art. 166(2a)")
        if not is_supplied:
            return charge, up.net > down.net
        if calc.data.entity.has("interest_direction"):
            return charge, calc.item("interest_direction").equals("up")
        if up is not NIL or down is not NIL:
            return charge, up.net > down.net
        message = "market.interest is taken to be for a fall, which correlates more. Set the item interest_direction."
        calc.warn(
            "interest.direction", "The direction of the interest charge is known", message, rule=cite(calc, "market")
        )
        return charge, Const(False)

    def _one_way(self, outcomes: Outcomes, way: str) -> Charge:
        insurer = self._insurer
        home, *foreign = (
            outcomes.loss(stress_name(insurer, way, c)) for c in (insurer.currency, *insurer.foreign_currencies)
        )
        if "interest_volatility_up" in outcomes:
            home = worst(*(added(home, outcomes.loss(f"interest_volatility_{each}")) for each in WAYS))
        return added(*map(floored, (home, *foreign)))
