"""Equity risk, Arts 168 to 172, and property risk, Art. 174."""

from collections.abc import Iterator
from functools import partial

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Unit
from solvcli.figures.functions import any_of, when
from solvcli.regimes.solvency2.charges import (
    Charge,
    added,
    aggregated,
    cite,
    floored,
    is_needed,
    item_or_nil,
    named,
    worst,
)
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.market.derivatives import derivatives, volatility_scenarios
from solvcli.regimes.solvency2.scenarios import Fall, Outcomes, Scenario
from solvcli.regimes.solvency2.words import EQUITY_TYPES, PROPERTY

LABELS = {
    "type1": "Type 1 equities",
    "type2": "Type 2 equities",
    "infrastructure": "Infrastructure equities",
    "infrastructure_corporate": "Infrastructure corporate equities",
}


def _fall(calc: Calculation, kind: str) -> Expr:
    rules = calc.rules.section("equity")
    if rules.has("symmetric_adjustment"):
        adjustment: Expr = rules.number("symmetric_adjustment")
    else:  # it may be absent only where every equity takes the reduced fall
        adjustment = item_or_nil(calc, "symmetric_adjustment")
    if kind in rules.table("fall").keys:
        formula = rules.table("fall")[kind] + adjustment
    else:
        formula = rules.table("infrastructure_fall")[kind] + rules.table("infrastructure_adjustment")[kind] * adjustment
    id = f"market.equity.{kind}.fall"
    return (
        calc[id]
        if id in calc
        else calc.figure(
            id, f"Fall applied to {LABELS[kind].lower()}", formula, rule=cite(calc, "equity"), unit=Unit.RATIO
        )
    )


def equity_scenarios(calc: Calculation, insurer: Insurer) -> Iterator[Scenario]:
    rule = cite(calc, "equity")
    for kind, label in LABELS.items():
        if not is_needed(calc, f"market.equity.{kind}"):
            continue
        fall, where = Fall(insurer), insurer.treated(*(name for name, its in EQUITY_TYPES.items() if its == kind))
        if where.any():
            rows = insurer.asset_rows(label, where, "Equity and property")
            is_reduced = any_of(rows["class"].equals("strategic_equity"), rows.long_term_equity)
            stress = when(is_reduced, calc.rules.number("equity.reduced_fall"), _fall(calc, kind))
            fall.add(rows, where, rows.step("Fall", stress, Unit.RATIO, rule=rule), rule)
        for rows in derivatives(calc, insurer, "equity", "Equity and property") if kind == "type1" else ():
            fall.losses.append(rows.sum(rows.step("Loss", rows.exposure * _fall(calc, kind), rule=rule)))
        if fall.losses or f"{insurer.stress_prefix}equity_{kind}" in insurer.stresses_given:
            yield fall.scenario(f"equity_{kind}", f"{label} fall", "equity")
    if is_needed(calc, "market.equity.type1"):
        yield from volatility_scenarios(calc, insurer, "equity")


def equity_risk(calc: Calculation, outcomes: Outcomes) -> Charge:
    def one_type(kind: str) -> Charge:
        loss = outcomes.loss(f"equity_{kind}")
        if kind == "type1" and "equity_volatility_up" in outcomes:
            loss = worst(*(added(loss, outcomes.loss(f"equity_volatility_{way}")) for way in ("up", "down")))
        return floored(loss)

    type1, *others = (
        named(calc, f"market.equity.{kind}", label, "equity", partial(one_type, kind))
        for kind, label in LABELS.items()
        if kind.startswith("type") or f"equity_{kind}" in outcomes or calc.is_supplied(f"market.equity.{kind}")
    )
    return aggregated(calc, "Equity risk", {"type1": type1, "type2": added(*others)}, "equity.correlations")


def property_scenario(calc: Calculation, insurer: Insurer) -> Scenario:
    fall, where = Fall(insurer), insurer.treated(*PROPERTY)
    if where.any():
        rows = insurer.asset_rows("Property", where, "Equity and property")
        fall.add(rows, where, calc.rules.number("market.property"), cite(calc, "property"))
    return fall.scenario("property", "Property falls", "property")
