"""Non-life and health underwriting risk, Arts 114 to 117 and 144 to 148. Only premium and reserve risk is computed."""

from solvcli.figures.calculation import Calculation
from solvcli.figures.correlation import diversified
from solvcli.figures.expr import Const, Expr, Unit
from solvcli.figures.functions import at_least_nil, higher_of, share, sqrt, total, when
from solvcli.regimes.solvency2.charges import NIL, Charge, aggregated, cite, combined, is_absent, named
from solvcli.regimes.solvency2.lines import Lines
from solvcli.regimes.solvency2.words import HEALTH_SEGMENTS, NONLIFE_SEGMENTS, SEGMENTS

PREMIUM_RESERVE = {"nonlife": "nonlife.premium_reserve", "health": "health.nslt.premium_reserve"}
SEGMENTS_OF = {"nonlife": NONLIFE_SEGMENTS, "health": HEALTH_SEGMENTS}
HEALTH_CATASTROPHES = ("mass_accident", "accident_concentration", "pandemic")


def nonlife_risk(calc: Calculation, lines: Lines) -> Charge:
    charges = {
        "premium_reserve": _premium_reserve(calc, lines, "nonlife"),
        "catastrophe": _supplied(calc, "nonlife.catastrophe", "Non-life catastrophe risk", "nonlife_catastrophe"),
        "lapse": _supplied(calc, "nonlife.lapse", "Non-life lapse risk", "nonlife_lapse"),
    }
    return aggregated(calc, "Non-life risk", charges, "nonlife.correlations")


def health_risk(calc: Calculation, lines: Lines) -> Charge:
    def nslt() -> Charge:
        premium_reserve = _premium_reserve(calc, lines, "health")
        lapse = _supplied(calc, "health.nslt.lapse", "Health lapse risk", "health_lapse")
        return _independent(premium_reserve, lapse)

    def catastrophe() -> Charge:
        ids = {f"health.catastrophe.{kind}": kind.replace("_", " ").capitalize() for kind in HEALTH_CATASTROPHES}
        parts = [_supplied(calc, id, label, "health_catastrophe") for id, label in ids.items() if calc.is_supplied(id)]
        return _independent(*parts)

    charges = {
        "nslt": named(calc, "health.nslt", "Health similar to non-life", "health_nslt", nslt),
        "slt": _supplied(calc, "health.slt", "Health similar to life", "health_slt"),
        "catastrophe": named(calc, "health.catastrophe", "Health catastrophe risk", "health_catastrophe", catastrophe),
    }
    return aggregated(calc, "Health risk", charges, "health.correlations")


def _supplied(calc: Calculation, id: str, label: str, topic: str) -> Charge:
    """Nil only where the insurer has no such business: validation has seen to that."""
    return named(calc, id, label, topic, lambda: NIL)


def _independent(*charges: Charge) -> Charge:
    present = [charge for charge in charges if not is_absent(charge.gross)]
    return combined(lambda *amounts: sqrt(total(amount**2 for amount in amounts)), *present)


def _premium_reserve(calc: Calculation, lines: Lines, module: str) -> Charge:
    def charge() -> Charge:
        segments = [segment for segment in lines.segments if segment in SEGMENTS_OF[module]]
        if not segments:
            return NIL
        calc.reading(8, 9)
        amounts = {segment: _segment(calc, lines, module, segment) for segment in segments}
        title, correlations = f"Premium and reserve risk, {module}", calc.rules.table(f"{module}.segment_correlations")
        return Charge.of(diversified(title, amounts, correlations))

    label = f"{'Health' if module == 'health' else 'Non-life'} premium and reserve risk"
    return named(calc, PREMIUM_RESERVE[module], label, f"{module}_premium_reserve", charge)


def _segment(calc: Calculation, lines: Lines, module: str, segment: str) -> Expr:
    """The charge on one segment alone."""
    id, name, rule = (
        f"{PREMIUM_RESERVE[module]}.{segment}",
        SEGMENTS[segment][1],
        cite(calc, f"{module}_premium_reserve"),
    )
    rules, common = calc.rules.section(module), calc.rules.section("volume")

    def figure(part: str, label: str, formula: Expr, unit: Unit = Unit.AMOUNT) -> Expr:
        return calc.figure(f"{id}.{part}", f"{name}: {label}", formula, rule=rule, unit=unit)

    def volumes(region: str = "") -> tuple[Expr, Expr]:
        steps = (lines.net_forecast, lines.net_earned, lines.later, lines.net_claims)
        forecast, earned, later, claims = (lines.total(step, [segment], region) for step in steps)
        return at_least_nil(higher_of(forecast, earned) + later), at_least_nil(claims)

    premium, reserve = map(figure, ("premium", "reserve"), ("premium volume", "reserve volume"), volumes())
    regions = lines.regions(segment)
    spread: Expr = Const(1)
    if len(regions) > 1 and "" in regions:
        calc.assume(f"{name} has a row without a region, so it takes no geographical diversification.")
    elif len(regions) > 1 and segment not in common.plain("undiversified"):
        sizes = [figure(region, f"volume in {region.replace('_', ' ')}", total(volumes(region))) for region in regions]
        spread = when(total(sizes) > 0, total(size**2 for size in sizes) / total(sizes) ** 2, 1)
    spread = figure("geography", "geographical factor", spread, Unit.RATIO)
    volume = figure("volume", "volume", (premium + reserve) * (1 - common.number("geography") * (1 - spread)))

    of_premium = (
        rules.table("premium_deviation")[segment] * common.table("reinsurance_adjustment").get(segment, 1) * premium
    )
    of_reserve = rules.table("reserve_deviation")[segment] * reserve
    deviation = share(sqrt(of_premium**2 + of_premium * of_reserve + of_reserve**2), premium + reserve)
    deviation = figure("deviation", "standard deviation", deviation, Unit.RATIO)
    return calc.figure(id, name, common.number("multiple") * deviation * volume, rule=rule)
