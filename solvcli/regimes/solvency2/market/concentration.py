"""Market risk concentrations, Arts 182 to 187."""

from collections.abc import Iterator

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Unit
from solvcli.figures.functions import at_least_nil, higher_of, lower_of, share, sqrt, total, when
from solvcli.figures.rows import Rows
from solvcli.regimes.solvency2.charges import cite
from solvcli.regimes.solvency2.formulas import along, rounded_up
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.names import Names, expect_named, name_codes
from solvcli.regimes.solvency2.ratings import UNRATED, by_ratio, credit_step, has_ratio, solvency_ratio
from solvcli.regimes.solvency2.scenarios import Scenario
from solvcli.regimes.solvency2.words import EQUITY_TYPES, PROPERTY, SPREAD
from solvcli.valuation.columns import Codes, Mask

SHEET = "Concentration"
NAMES, COVERED, SOVEREIGNS, PROPERTIES = "Exposures", "Covered bonds", "Other governments", "Properties"
UNCHARGED = "In the base, without a charge"
WITHOUT_CHARGE = ("exempt_government", "guaranteed_deposit", "diversified_fund", "other_asset")


def concentration_scenario(calc: Calculation, insurer: Insurer) -> Scenario:
    in_base = insurer.own_assets & insurer.treated(*SPREAD, *EQUITY_TYPES, *PROPERTY, *WITHOUT_CHARGE)
    if not in_base.any():
        return Scenario("concentration", "Concentrated holdings fall", "concentration")
    rule, rules = cite(calc, "concentration"), calc.rules.section("concentration")
    kinds = {kind: where for kind, where in _kinds(calc, insurer, in_base) if where.any()}
    blocks = {kind: insurer.asset_rows(kind, where, SHEET) for kind, where in kinds.items()}
    values = total(rows.sum(rows.value) for rows in blocks.values())
    base = calc.figure("market.concentration.assets", "Assets in the calculation base", values, rule=rule)

    squares, sums = [], []
    for kind, rows in blocks.items():
        if kind != UNCHARGED:
            assert rows.table is not None
            codes = name_codes(rows.table, by_group=False) if kind == PROPERTIES else insurer.names(kinds[kind])
            names, loss = _losses(calc, kind, rows, codes, base)
            squares.append(names.sum(names.step("Charge squared", loss**2)))
            sums.append((kind, names.sum(loss), squares[-1]))
    is_named = in_base & ~insurer.treated(*WITHOUT_CHARGE, *PROPERTY)
    if is_named.any():
        expect_named(calc, "concentration.names", insurer.assets.table.take(is_named), rule)
    # Properties are independent of everything; other names share one correlation, which only QIS5 sets above nil.
    others = [(amount, square) for kind, amount, square in sums if kind != PROPERTIES]
    across = total(amount for amount, _ in others) ** 2 - total(square for _, square in others)
    loss = sqrt(total(squares) + rules.number("correlation") * across)
    return Scenario("concentration", "Concentrated holdings fall", "concentration", loss)


def _kinds(calc: Calculation, insurer: Insurer, in_base: Mask) -> Iterator[tuple[str, Mask]]:
    covered = in_base & insurer.treated("covered_bond")
    if covered.any():
        steps = credit_step(calc, insurer.assets.rows("", covered)).value
        covered[covered] = steps <= calc.rules.plain("concentration.covered_bond")["worst_step"]
    apart = {
        COVERED: covered,
        SOVEREIGNS: in_base & insurer.treated("sovereign"),
        PROPERTIES: in_base & insurer.treated(*PROPERTY),
        UNCHARGED: in_base & insurer.treated(*WITHOUT_CHARGE),
    }
    yield NAMES, in_base & ~np.any(list(apart.values()), axis=0)
    yield from apart.items()


def _losses(calc: Calculation, kind: str, rows: Rows, codes: Codes, base: Expr) -> tuple[Rows, Expr]:
    rules, names = calc.rules.section("concentration"), Names(rows, codes, kind)
    exposure = names.total("Exposure", rows.value)
    if kind == PROPERTIES:
        threshold, factor = rules.table("property")["threshold"], rules.table("property")["factor"]
    else:
        weighted = names.total("Value × step", rows.step("Value × step", rows.value * _step(calc, rows)))
        average = rounded_up(higher_of(0, lower_of(UNRATED - 1, share(weighted, exposure))))
        step = names.rows.step("Average step, rounded up", average, Unit.NUMBER, rule="Art. 182(4)")
        threshold = rules.table("covered_bond")["threshold"] if kind == COVERED else rules.table("threshold")[step]
        factor = rules.table("sovereign_factor" if kind == SOVEREIGNS else "factor")[step]
    excess = names.rows.step("Excess exposure", at_least_nil(exposure - threshold * base), rule="Art. 184")
    return names.rows, names.rows.step("Charge", excess * factor, rule="Art. 183(2)")


def _step(calc: Calculation, rows: Rows) -> Expr:
    assert rows.table is not None
    step, rules = credit_step(calc, rows), calc.rules.section("concentration")
    unrated: Expr = rules.number("unrated_step")
    if has_ratio(rows.table).any():
        of_ratio = along(rows, "Step of the ratio", solvency_ratio(calc, rows), rules.table("step_of_ratio"))
        unrated = when(by_ratio(rows, step), of_ratio, unrated)
    return rows.step("Step", when(step < UNRATED, step, unrated), Unit.NUMBER, rule="Art. 182(5)")
