"""The Minimum Capital Requirement, Arts 248 to 253."""

from collections.abc import Callable
from functools import partial

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Operand
from solvcli.figures.functions import at_least_nil, higher_of, lower_of, total
from solvcli.regimes.solvency2.charges import cite, is_absent
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.lines import Lines
from solvcli.regimes.solvency2.provisions import LifeParts
from solvcli.regimes.solvency2.words import SEGMENTS

LIFE_ROWS = {
    "guaranteed": ("R0210", "With profits: guaranteed benefits"),
    "discretionary": ("R0220", "With profits: future discretionary benefits"),
    "linked": ("R0230", "Index-linked and unit-linked obligations"),
    "other": ("R0240", "Other life and health obligations"),
    "capital_at_risk": ("R0250", "Total capital at risk"),
}


def minimum_capital(calc: Calculation, insurer: Insurer, lines: Lines, life: LifeParts) -> None:
    def figure(id: str, label: str, formula: Operand | Callable[[], Operand], topic: str = "mcr") -> Expr:
        return calc.figure(f"mcr{id}", label, formula, rule=cite(calc, topic), signed=topic != "mcr" or id == ".linear")

    def linear() -> Expr:
        nonlife = figure(".nonlife", "Linear MCR, non-life", lambda: _nonlife(calc, lines), "mcr_nonlife")
        return nonlife + figure(".life", "Linear MCR, life", lambda: _life(calc, life), "mcr_life")

    def whole() -> Expr:
        corridor, formula = calc.rules.table("mcr.corridor"), figure(".linear", "Linear MCR", linear)
        cap, floor = (figure(f".{end}", f"MCR {end}", corridor[end] * calc["scr"]) for end in ("cap", "floor"))
        combined = figure(".combined", "Combined MCR", lower_of(higher_of(formula, floor), cap))
        return higher_of(combined, figure(".absolute_floor", "Absolute floor", lambda: _floor(calc, insurer, lines)))

    figure("", "Minimum Capital Requirement", whole)


def _nonlife(calc: Calculation, lines: Lines) -> Expr:
    terms = []
    for segment, (_, name) in SEGMENTS.items():
        parts = (
            ("best_estimate", "net best estimate", "provision_factor", lambda: lines.net_provisions),
            ("premium", "net written premium", "premium_factor", lambda: lines.net_written),
        )
        for part, label, factor, step in parts:
            id = f"mcr.nonlife.{segment}.{part}"
            if segment in lines.segments or calc.is_supplied(id):
                formula = partial(lambda step, segment: lines.total(step(), [segment]), step, segment)
                amount = calc.figure(id, f"{name}: {label}", formula, rule=cite(calc, "mcr_nonlife"), signed=True)
                terms.append(calc.rules.table(f"mcr.{factor}")[segment] * at_least_nil(amount))
    return total(terms)


def _life(calc: Calculation, life: LifeParts) -> Expr:
    gross, ceded, discretionary = (calc[f"best_estimate.{id}"] for id in ("life.gross", "life.ceded", "discretionary"))
    other = Const(0) if is_absent(gross) else gross - ceded - life.guaranteed - discretionary - life.linked
    formulas = (life.guaranteed, discretionary, life.linked, other, life.capital_at_risk)
    amounts = {
        part: calc.figure(f"mcr.life.{part}", label, formula, rule=cite(calc, "mcr_life"), signed=True)
        for (part, (_, label)), formula in zip(LIFE_ROWS.items(), formulas, strict=True)
    }
    present = {part: amount for part, amount in amounts.items() if not is_absent(amount)}
    return total(calc.rules.table("mcr.life")[part] * at_least_nil(amount) for part, amount in present.items())


def floor_kinds(calc: Calculation, insurer: Insurer) -> list[str]:
    """The floors that apply, which a composite adds."""
    chosen, is_liable = calc.data.entity["undertaking"], False
    if chosen not in (None, "composite"):
        return [chosen]
    if insurer.data.has("lines"):
        is_liable = not set(insurer.segment).isdisjoint(calc.rules.plain("mcr.liability_segments"))
    nonlife = ["nonlife_liability" if is_liable else "nonlife"] * bool(chosen or insurer.has_nonlife)
    return ["life"] * bool(chosen or insurer.has_life) + nonlife


def _floor(calc: Calculation, insurer: Insurer, lines: Lines) -> Expr:
    entity = calc.data.entity
    if entity.has("mcr_absolute_floor"):
        return calc.item("mcr_absolute_floor")
    if not (kinds := floor_kinds(calc, insurer)):
        message = "It is taken as nil, since nothing says what is written. Give undertaking or mcr_absolute_floor."
        calc.warn("mcr.absolute_floor", "The MCR has its absolute floor", message, rule=cite(calc, "mcr"))
        return Const(0)
    if not entity.has("undertaking"):
        calc.assume(
            f"There is no item undertaking, so the absolute floor is a direct insurer's: {' plus '.join(kinds)}."
        )
    entries = calc.rules.ruleset.entries
    is_earlier = (
        calc.rules.ruleset.status != "draft" and entity["valuation_date"] <= entries["mcr.earlier_floor_until"].value
    )
    floors = calc.rules.table("mcr.earlier_floor" if is_earlier else "mcr.absolute_floor")
    return total(floors[kind] for kind in kinds) * calc.exchange_rate("EUR", "for the MCR's absolute floor")
