"""The capital floor and the Minimum Capital Requirement, paragraphs 12 and 37 to 42."""

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Figure
from solvcli.figures.functions import all_of, any_of, is_given, not_, reaches, when
from solvcli.regimes.guernsey.side import Side


def capital_floor(calc: Calculation, businesses: set[str]) -> Figure:
    if calc.data.entity.has("capital_floor"):
        return calc.figure("capital_floor", "Capital floor", calc.item("capital_floor"), rule="para 12(iv)")
    business = "composite" if len(businesses) > 1 else next(iter(businesses))
    in_sterling = calc.rules.section("capital").table("floor")[business]
    rate = calc.exchange_rate("GBP", "to convert the capital floor")
    return calc.figure("capital_floor", "Capital floor", in_sterling * rate, rule="para 12")


def mcr_measures(side: Side) -> list[Figure]:
    """The amounts of which the MCR is the highest, beside the floor."""
    if side.business == "life":
        return [side.calc.figure("mcr.reserves", "MCR on reserves", _on_life_reserves(side), rule="paras 40 to 42")]
    return [
        side.calc.figure("mcr.premiums", "MCR on premiums", _on_premiums(side), rule="para 37(a)"),
        side.calc.figure("mcr.reserves", "MCR on reserves", _on_reserves(side), rule="para 37(b)"),
    ]


def _on_premiums(side: Side) -> Expr:
    lines = side.lines
    written = lines.gross_written_premium + lines.portfolio_transfer_premium
    net = written - lines.premium_deductions - lines.ceded_premium + lines.ceded_premium_disallowed
    premium = lines.sum(lines.step("Net premium for the MCR", net, rule="paras 37(a), 38, 39"))
    return side.rules("capital").number("mcr_premiums") * premium


def _on_reserves(side: Side) -> Expr:
    lines, net, maximum = side.lines, side.net_reserves, side.lines.max_future_payable
    at_maximum = when(is_given(maximum), when(reaches(net, maximum), maximum))
    counted = net + lines.recoverable_disallowed - lines.step("Reserved to maximum", at_maximum, rule="para 73")
    reserves = lines.sum(lines.step("Net reserves for the MCR", counted, rule="paras 37(b), 39"))
    side.calc.reading(9)
    return side.rules("capital").number("mcr_reserves") * reserves


def _on_life_reserves(side: Side) -> Expr:
    assets, liabilities = side.assets, side.liabilities
    provisions = liabilities.rows.sum(liabilities.value, where=(liabilities.kind, "technical_provision"))
    is_left_out = any_of(assets.rows.mcr_disallowed, assets.rows.linked)
    allowed = when(all_of(assets.kind.equals("reinsurance_recoverable"), not_(is_left_out)), assets.value)
    reinsurance = assets.rows.sum(assets.rows.step("Reinsurance for the MCR", allowed, rule="paras 41, 42"))
    side.calc.reading(22)
    return side.rules("capital").number("mcr_life_reserves") * (provisions - reinsurance)
