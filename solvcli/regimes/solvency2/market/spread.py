"""Spread risk, Arts 175 to 180."""

from collections.abc import Iterator

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Unit
from solvcli.figures.factors import FactorColumn
from solvcli.figures.functions import all_of, at_least_nil, given_or, higher_of, lower_of, total, when
from solvcli.figures.rows import Rows
from solvcli.regimes.solvency2.charges import Charge, added, cite, floored, is_needed, named, worst
from solvcli.regimes.solvency2.formulas import along, count_below, joined, rounded_up
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.market.derivatives import derivatives
from solvcli.regimes.solvency2.ratings import UNRATED, credit_step, has_ratio, row_key, solvency_ratio, step_of
from solvcli.regimes.solvency2.scenarios import Fall, Outcomes, Scenario
from solvcli.regimes.solvency2.words import INFRASTRUCTURE_DEBT, SECURITISATIONS

SHEET = "Spread risk"
ORDINARY = ("bond", "deposit", "guaranteed_deposit")


def spread_scenarios(calc: Calculation, insurer: Insurer) -> Iterator[Scenario]:
    if is_needed(calc, "market.spread.bonds"):
        yield _bonds(calc, insurer)
    if is_needed(calc, "market.spread.securitisations"):
        yield _securitisations(calc, insurer)
    if is_needed(calc, "market.spread.derivatives"):
        yield from _credit_derivatives(calc, insurer)


def spread_risk(calc: Calculation, outcomes: Outcomes) -> Charge:
    def part(id: str, label: str, *names: str) -> Charge:
        return named(calc, f"market.spread.{id}", label, "spread", lambda: floored(worst(*map(outcomes.loss, names))))

    return added(
        part("bonds", "Bonds and loans", "spread"),
        part("securitisations", "Securitisations", "spread_securitisations"),
        part("derivatives", "Credit derivatives", "spread_derivatives_up", "spread_derivatives_down"),
    )


class _Bands:
    """The rows' durations, and the bands that hold them. A band includes its upper end."""

    def __init__(self, calc: Calculation, rows: Rows) -> None:
        self._rules, self._rows = calc.rules, rows
        duration = higher_of(
            given_or(rows.spread_duration, rows.modified_duration), calc.rules.number("spread.least_duration")
        )
        self.duration = rows.step("Duration", duration, Unit.NUMBER, rule="Art. 176(2)")
        starts = calc.rules.table("spread.band_start")
        self._band = rows.step("Band", count_below(FactorColumn(starts, keys=False), self.duration), Unit.NUMBER)
        self._within = rows.step("Duration within the band", self.duration - starts[self._band], Unit.NUMBER)

    def stress(self, table: str, step: Expr, label: str = "Stress") -> Expr:
        """A step that a table of bonds lacks takes the ordinary row."""
        rows, key = self._rows, self._rows.step("Step and band", joined(row_key(step), self._band), Unit.TEXT)

        def factor(letter: str) -> Expr:
            factors = self._rules.table(table, letter)
            if table == "spread.bond" or table.startswith("securitisation"):
                return rows.step(letter, factors[key], Unit.RATIO)
            return rows.step(letter, factors.get(key, self._rules.table("spread.bond", letter)[key]), Unit.RATIO)

        return rows.step(label, lower_of(1, factor("a") + factor("b") * self._within), Unit.RATIO)


def _bonds(calc: Calculation, insurer: Insurer) -> Scenario:
    fall, rule, assets = Fall(insurer), cite(calc, "spread"), insurer.assets.table
    by_ratio = insurer.treated(*ORDINARY) & has_ratio(assets)
    kinds = {"bond": insurer.treated(*ORDINARY) & ~by_ratio}
    kinds |= {name: insurer.treated(name) for name in ("covered_bond", "sovereign", *INFRASTRUCTURE_DEBT)}
    for name, where in kinds.items():
        if where.any():
            title = "Bonds, loans and deposits" if name == "bond" else name.replace("_", " ").capitalize()
            rows = insurer.asset_rows(title, where, SHEET)
            step = credit_step(calc, rows)
            stress = _Bands(calc, rows).stress(f"spread.{name}", step)
            if name == "bond" and assets.has("collateral"):
                stress = _after_collateral(calc, rows, step, stress)
            fall.add(rows, where, stress, rule)
    if by_ratio.any():
        rows = insurer.asset_rows("Unrated insurers and banks", by_ratio, SHEET)
        fall.add(rows, by_ratio, _by_solvency_ratio(calc, rows), rule)
    return fall.scenario("spread", "Spreads widen on bonds and loans", "spread")


def _after_collateral(calc: Calculation, rows: Rows, step: Expr, stress: Expr) -> Expr:
    """The three cases of Art. 176(5) are one average, of the stress and the part of it that collateral leaves bare."""
    weight = calc.rules.number("spread.collateral_relief")
    bare = lower_of(stress, at_least_nil(1 - rows.collateral / rows.value))
    relieved = when(all_of(step >= UNRATED, rows.value > 0), (1 - weight) * stress + weight * bare, stress)
    return rows.step("Stress after collateral", relieved, Unit.RATIO, rule="Art. 176(5)")


def _by_solvency_ratio(calc: Calculation, rows: Rows) -> Expr:
    step = along(rows, "Step", solvency_ratio(calc, rows), calc.rules.table("spread.step_of_ratio"))
    upper, bands = rows.step("Step above", rounded_up(step), Unit.NUMBER), _Bands(calc, rows)
    worse = bands.stress("spread.bond", upper, "Stress of the step above")
    better = bands.stress("spread.bond", upper - 1, "Stress of the step below")
    return rows.step("Stress", worse - (upper - step) * (worse - better), Unit.RATIO, rule="Art. 180(4)")


def _securitisations(calc: Calculation, insurer: Insurer) -> Scenario:
    fall = Fall(insurer)
    for name in SECURITISATIONS:
        if (where := insurer.treated(name)).any():
            rows = insurer.asset_rows(f"Securitisations: {name.replace('_', ' ')}", where, SHEET)
            step, bands, table = credit_step(calc, rows, needs_two=True), _Bands(calc, rows), f"securitisation.{name}"
            if name.startswith("sts"):
                stress = bands.stress(table, step)
            else:
                yearly = rows.step("Stress a year", calc.rules.table(table)[row_key(step)], Unit.RATIO)
                stress = rows.step("Stress", lower_of(1, yearly * bands.duration), Unit.RATIO)
            fall.add(rows, where, stress, cite(calc, "spread"))
    return fall.scenario("spread_securitisations", "Spreads widen on securitisations", "spread")


def _credit_derivatives(calc: Calculation, insurer: Insurer) -> Iterator[Scenario]:
    """A positive exposure is protection sold."""
    losses: dict[str, list[Expr]] = {"up": [Const(0)], "down": [Const(0)]}
    for rows in derivatives(calc, insurer, "credit", SHEET):
        step = rows.step("Step of the underlying", step_of(calc, rows, "underlying_rating"), Unit.NUMBER)
        position = rows.step(
            "Exposure × duration", rows.exposure * given_or(rows.spread_duration, rows.modified_duration)
        )
        widening = position * calc.rules.table("spread.widening")[row_key(step)]
        narrowing = -position * rows.credit_spread * calc.rules.number("spread.narrowing")
        losses["up"].append(rows.sum(rows.step("Loss, spreads up", widening, rule="Art. 179")))
        losses["down"].append(rows.sum(rows.step("Loss, spreads down", narrowing, rule="Art. 179")))
    for way, parts in losses.items():
        if len(parts) > 1 or f"{insurer.stress_prefix}spread_derivatives_{way}" in insurer.stresses_given:
            yield Scenario(
                f"spread_derivatives_{way}", f"Spreads {way} under credit derivatives", "spread", total(parts)
            )
