"""One insurer's MCR and PCR from their parts: paragraphs 37 to 57, and 75."""

from solvcli.figures.expr import Expr, Figure, Operand
from solvcli.figures.functions import higher_of, sqrt
from solvcli.regimes.guernsey.default import default_risk
from solvcli.regimes.guernsey.general_insurance import premium_risk, reserve_risk
from solvcli.regimes.guernsey.general_market import market_risk
from solvcli.regimes.guernsey.insurer import Insurer
from solvcli.regimes.guernsey.life import life_risks
from solvcli.regimes.guernsey.mcr import mcr_measures
from solvcli.regimes.guernsey.side import Side, aggregated

PCR, MCR = "Prescribed Capital Requirement", "Minimum Capital Requirement"
FORMULA = "Standard formula"


def requirements(insurer: Insurer, sides: list[Side], floor: Operand, recognised: Figure | None) -> None:
    """`recognised` is the result of a recognised standard formula, which replaces Guernsey's (para 51)."""
    calc = insurer.calc
    if insurer.business == "composite":
        _composite(insurer, sides, floor, recognised)
        return
    (side,) = sides
    rule = "para 37" if side.business == "general" else "para 40"
    mcr = calc.figure("mcr", MCR, higher_of(*mcr_measures(side), floor), rule=rule)
    if not calc.is_supplied("pcr"):
        if recognised is None:
            _standard_formula(side)
        else:
            _recognised_formula(insurer, recognised)
    _pcr(insurer, mcr)


def _pcr(insurer: Insurer, mcr: Figure) -> Figure:
    calc = insurer.calc

    def adjusted() -> Expr:
        adjustment = insurer.setting("pcr_adjustment")
        return calc["pcr.formula"] + calc.figure(
            "pcr.adjustment", "Regulatory adjustment", adjustment, rule="para 48(b)", signed=True
        )

    calc.reading(3)
    return calc.figure("pcr", PCR, adjusted, rule="paras 48, 49", at_least=mcr)


def _recognised_formula(insurer: Insurer, result: Figure) -> Figure:
    return insurer.calc.figure("pcr.formula", "EU standard formula", result, rule="para 51; Schedule 4")


def _standard_formula(side: Side) -> Figure:
    def general() -> dict[str, Figure]:
        return {
            "market": market_risk(side),
            "default": default_risk(side),
            "premium": premium_risk(side),
            "reserve": reserve_risk(side),
        }

    def life() -> dict[str, Figure]:
        market, underwriting = life_risks(side)
        return {"market": market, "default": default_risk(side), "underwriting": underwriting}

    risks, rule = (general, "para 57") if side.business == "general" else (life, "para 75")
    correlations = side.rules(f"{side.business}_correlation").table
    return aggregated(side, "pcr.formula", FORMULA, risks, lambda: correlations("pcr"), rule)


def _composite(insurer: Insurer, sides: list[Side], floor: Operand, recognised: Figure | None) -> None:
    """Each side alone, and then the two together only by the method that the insurer states."""
    calc, method = insurer.calc, insurer.calc.data.entity["composite_method"]
    calc.reading(4)
    mcrs = [
        side.calc.figure("mcr", "MCR before the floor", higher_of(0, *mcr_measures(side)), rule="para 43")
        for side in sides
    ]
    is_own = recognised is None and not calc.is_supplied("pcr", "pcr.formula")
    formulas = [_standard_formula(side) for side in sides if is_own]
    message = (
        "" if method else "The sides are shown apart. Give the method agreed with the Commission as composite_method."
    )
    if not calc.require(
        "composite.method", "A composite's method is stated", bool(method), message, rule="paras 43, 55"
    ):
        return

    def joined() -> Expr:
        general, life = formulas
        if method == "correlated":
            return sqrt(general**2 + life**2 + 2 * calc.item("composite_correlation") * general * life)
        return general + life if method == "sum" else higher_of(general, life)

    both = higher_of(*mcrs) if method == "higher" else mcrs[0] + mcrs[1]
    mcr = calc.figure("mcr", MCR, higher_of(both, floor), rule="para 43")
    if recognised is not None:
        _recognised_formula(insurer, recognised)
    elif not calc.is_supplied("pcr"):
        calc.figure("pcr.formula", f"Both sides, by the method {method}", joined, rule="para 55")
    _pcr(insurer, mcr)
