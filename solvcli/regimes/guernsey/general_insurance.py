"""Premium and reserve risk, paragraphs 68 to 74."""

from collections.abc import Callable

from solvcli.figures.expr import Expr, Figure, Unit
from solvcli.figures.functions import at_least_nil, is_given, lower_of, when
from solvcli.figures.layout import Cell, Grid
from solvcli.inputs.tables.lines import LINE_NAMES
from solvcli.regimes.guernsey.side import Side, aggregated


def premium_risk(side: Side) -> Figure:
    def by_row() -> tuple[Expr, Expr]:
        lines, factor = side.lines, side.rules("general").table("premium_factor")
        net = lines.forecast_gross_premium - lines.forecast_commission - lines.forecast_ceded_premium
        net = lines.step("Net forecast premium", net, rule="para 69(a)")
        by_factor = lines.step("Premium times factor", net * factor[side.line], rule="para 69(a)")
        limited = when(is_given(lines.max_net_exposure), lower_of(by_factor, lines.max_net_exposure - net), by_factor)
        return net, lines.step("Premium capital", at_least_nil(limited), rule="para 69")

    return _over_lines(side, "premium", by_row, "para 69", "para 68")


def reserve_risk(side: Side) -> Figure:
    def by_row() -> tuple[Expr, Expr]:
        lines, factor, net = side.lines, side.rules("general").table("reserve_factor"), side.net_reserves
        by_factor = lines.step("Reserves times factor", net * factor[side.line], rule="para 72(a)")
        headroom = lines.max_future_payable - net
        limited = when(is_given(lines.max_future_payable), lower_of(by_factor, headroom), by_factor)
        return net, lines.step("Reserve capital", at_least_nil(limited), rule="paras 72 to 74")

    return _over_lines(side, "reserve", by_row, "paras 72 to 74", "para 71")


def _over_lines(side: Side, risk: str, by_row: Callable[[], tuple[Expr, Expr]], line_rule: str, rule: str) -> Figure:
    """The rows' capital added by line, and diversified. Every line has a figure, so that the workbook stays live."""

    def by_line() -> dict[str, Figure]:
        if not side.lines.size:
            return {}
        side.calc.reading(9)
        (volume, capital), lines = by_row(), side.lines
        factor, figures, shown = side.rules("general").table(f"{risk}_factor"), {}, list[list[Cell]]()
        for line, name in LINE_NAMES.items():
            of_line = lines.sum(capital, where=(side.line, line))
            figures[line] = side.calc.figure(f"{risk}.{line}", f"{name} {risk} risk", of_line, rule=line_rule)
            if line in side.line.value or figures[line].value:
                net = None if figures[line].supplied else lines.sum(volume, where=(side.line, line))
                shown.append([name, net, factor[line], figures[line]])
        header = ("Line", volume.label, "Factor", "Capital, after limits")
        side.exhibits[risk].append(Grid(f"{risk.capitalize()} risk by line", header, shown, {2: Unit.RATIO}))
        return figures

    correlations = side.rules("general_correlation").table
    return aggregated(side, risk, f"{risk.capitalize()} risk", by_line, lambda: correlations("lines"), rule)
