"""The risk margin by cost of capital, Arts 37 to 39, with each risk run off on a driver (Art. 58)."""

from collections.abc import Mapping

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Unit
from solvcli.figures.functions import higher_of, lower_of, share, total, when
from solvcli.figures.rows import Rows
from solvcli.regimes.solvency2.charges import charge_of, cite, is_absent
from solvcli.regimes.solvency2.classification import rows_at
from solvcli.regimes.solvency2.curves import YEARS, CurveRows
from solvcli.regimes.solvency2.default import Default
from solvcli.regimes.solvency2.formulas import diversified_by_row
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.words import STRESSES
from solvcli.valuation.columns import Mask
from solvcli.valuation.curves import Curves
from solvcli.valuation.run_off import run_off, yearly
from solvcli.valuation.stress import Floats, Shift

SHEET = "Risk margin workings"
NAMES = {"life": "life", "nonlife": "non-life"}


def businesses(insurer: Insurer) -> list[str]:
    return ["life"] * insurer.has_life + ["nonlife"] * insurer.has_nonlife


def obstacle(calc: Calculation, insurer: Insurer) -> str:
    """What keeps us from computing a risk margin for this business, if anything."""
    table, has_duration = insurer.liabilities.table, insurer.liabilities.table.given("modified_duration")
    if calc.is_supplied("scr", "bscr"):
        return "the modules of the SCR, which a supplied scr or bscr hides"
    if not Curves(insurer.data).serves(insurer.currency):
        return f"a risk-free curve for {insurer.currency}"
    if insurer.has_life and not insurer.is_modelled and not (insurer.life_provisions & has_duration).any():
        return "policies, cash_flows or the modified_duration of the life provisions"
    if np.any(insurer.nonlife_provisions & ~has_duration & (table["value"] != 0)):
        return "the modified_duration of the non-life provisions"
    lines = insurer.data["lines"]
    if not insurer.nonlife_provisions.any() and np.any(lines["gross_claim_reserves"] + lines["gross_premium_reserves"]):
        return "the reserves of lines in liabilities, as a technical_provision with its modified_duration"
    return ""


class RiskMargin:
    def __init__(self, calc: Calculation, insurer: Insurer, curves: CurveRows, add_ons: Mapping[str, Shift]) -> None:
        self._calc, self._insurer, self._curves, self._add_ons = calc, insurer, curves, add_ons
        self._rules, self._rule = calc.rules.section("risk_margin"), cite(calc, "risk_margin")

    def figure(self, default: Default) -> None:
        calc, insurer = self._calc, self._insurer
        if not calc.is_supplied("risk_margin") and businesses(insurer) and (needs := obstacle(calc, insurer)):
            calc.not_run("risk_margin", "The risk margin is computed", f"It needs {needs}.", rule=self._rule)
        elif businesses(insurer) or calc.is_supplied("risk_margin") or insurer.has_balance_sheet:
            calc.figure("risk_margin", "Risk margin", lambda: self._whole(default), rule=self._rule)

    def _whole(self, default: Default) -> Expr:
        calc, kinds = self._calc, businesses(self._insurer)
        if not kinds:
            return Const(0)
        calc.reading(12)
        credit = calc.figure(
            "risk_margin.default", "Default risk of the business", default.of_the_business, rule=self._rule
        )
        modules = {kind: self._modules(kind, kinds) for kind in kinds}
        sizes = {kind: total(amounts.values()) for kind, amounts in modules.items()}
        margins = []
        for kind in kinds:
            part: Expr = Const(1)
            if len(kinds) > 1:
                part = share(sizes["life"], total(sizes.values()))
                label, formula = (
                    f"Share of default and operational risk, {NAMES[kind]}",
                    part if kind == "life" else 1 - part,
                )
                part = calc.figure(f"risk_margin.{kind}.share", label, formula, rule=self._rule, unit=Unit.RATIO)
            margin = self._margin(kind, modules[kind], credit * part, part)
            margins.append(calc.figure(f"risk_margin.{kind}", f"Risk margin, {NAMES[kind]}", margin, rule=self._rule))
        return total(margins)

    def _modules(self, kind: str, kinds: list[str]) -> dict[str, Expr]:
        """Today's net charges. A composite's health risk goes with its non-life business, if it has health lines."""
        has_health_lines = not is_absent(charge_of(self._calc, "health.nslt").gross)
        keeps_health = len(kinds) == 1 or (kind == "nonlife") == has_health_lines
        names = ("life", "health", "nonlife") if len(kinds) == 1 else (kind, *["health"] * keeps_health)
        return {name: net for name in names if not is_absent(net := charge_of(self._calc, name).net)}

    def _margin(self, kind: str, modules: dict[str, Expr], credit: Expr, part: Expr) -> Expr:
        calc, insurer = self._calc, self._insurer
        projected = self._projected() if kind == "life" and insurer.is_modelled else {}
        size = len(projected["outgo"]) if projected else len(YEARS)
        rows = Rows(calc.titled(f"Risk margin, {NAMES[kind]}"), size, sheet=SHEET)
        year = rows.stack("Years from now", np.arange(size).tolist(), Unit.NUMBER)
        drivers = {
            name: rows.modelled(
                f"Share left: {name.replace('_', ' ')}", left, "the run-off of the business", Unit.RATIO
            )
            for name, left in projected.items()
        }
        provisions = insurer.life_provisions if kind == "life" else insurer.nonlife_provisions
        general = drivers["outgo"] if drivers else self._by_duration(rows, year, kind, provisions)

        amounts = {name: rows.step(f"{name.capitalize()} risk", amount * general) for name, amount in modules.items()}
        if "life" in modules and not calc.is_supplied("life") and drivers:
            driver = self._rules.plain("drivers")
            risks = {risk: net for risk in STRESSES if not is_absent(net := charge_of(calc, f"life.{risk}").net)}
            risks = {r: rows.step(r.capitalize(), net * drivers.get(driver[r], general)) for r, net in risks.items()}
            amounts["life"] = diversified_by_row(rows, "Life risk", risks, calc.rules.table("life.correlations"))
        amounts["default"] = rows.step("Default risk", credit * general)
        basic = diversified_by_row(rows, "Basic SCR", amounts, calc.rules.table("scr.correlations"))
        capital = rows.step("SCR", basic + self._operational(basic, part * general), rule="Art. 38")

        if self._rules.has("taper"):
            taper = self._rules.table("taper")
            capital = capital * rows.step("Taper", higher_of(taper["yearly"] ** year, taper["floor"]), Unit.RATIO)
        present = capital / (1 + self._curves.spot(rows, year + 1, insurer.currency)) ** (year + 1)
        return self._rules.number("cost_of_capital") * rows.sum(rows.step("Discounted SCR", present, rule="Art. 37"))

    def _operational(self, basic: Expr, left: Expr) -> Expr:
        """The cap is on the reference undertaking's own basic SCR."""
        calc = self._calc
        if calc.is_supplied("operational"):
            return calc["operational"] * left
        uncapped = higher_of(calc["operational.premiums"], calc["operational.provisions"]) * left
        return lower_of(calc.rules.number("operational.cap") * basic, uncapped) + calc["operational.linked"] * left

    def _by_duration(self, rows: Rows, year: Expr, kind: str, provisions: Mask) -> Expr:
        liabilities = self._insurer.liabilities
        duration: Expr = Const(1)
        if (undated := provisions & ~liabilities.table.given("modified_duration")).any() and kind == "life":
            message = (
                f"Nothing says how the provisions in {rows_at(liabilities.table, undated)} run off, so they take the "
                "mean term of the others. Give policies or cash_flows, or supply risk_margin."
            )
            self._calc.warn("risk_margin.run_off", "Every provision has a run-off", message, rule=self._rule)
        if (where := provisions & liabilities.table.given("modified_duration")).any():
            each = liabilities.rows(f"Duration of the {NAMES[kind]} provisions", where, sheet=SHEET)
            size = each.step("Size", abs(each.value))
            mean = share(each.sum(each.step("Size × duration", size * each.modified_duration)), each.sum(size))
            duration = higher_of(1, mean)
        label = f"Mean term of the {NAMES[kind]} provisions"
        duration = self._calc.figure(f"risk_margin.{kind}.duration", label, duration, rule=self._rule, unit=Unit.NUMBER)
        return rows.step("Share left", when(year > 0, (1 - 1 / duration) ** year, 1), Unit.RATIO)

    def _projected(self) -> dict[str, Floats]:
        """Each driver at the start of each year, as a share of today's. One that starts at nil is left out."""
        data = self._insurer.data
        years = yearly(run_off(data, self._add_ons))
        times = years["time"].to_numpy()
        start, middle = ((1 + Curves(data).spot(t, self._insurer.currency)) ** -t for t in (times, times + 0.5))

        def remaining(flows: Floats) -> Floats:
            return np.asarray(np.cumsum((flows * middle)[::-1])[::-1] / start)

        outgo = years["benefits"] + years["expenses"] + years["cash_flows"].abs()
        found = {name: remaining(years[name].to_numpy()) for name in ("benefits", "expenses")}
        found |= {name: years[name].to_numpy() for name in ("capital_at_risk", "in_force")}
        found = {} if data.has("cash_flows") else found  # they would speak for the policies alone
        found["outgo"] = remaining(outgo.to_numpy()) if outgo.any() else (times == 0) * 1.0
        return {name: amounts / amounts[0] for name, amounts in found.items() if amounts[0] > 0}
