"""Excel charts, drawn from live cells on a sheet of their own."""

from collections.abc import Sequence
from typing import Any

from solvcli.figures.expr import Expr, Operand, Unit, as_expr
from solvcli.figures.functions import higher_of, lower_of, total
from solvcli.figures.layout import Chart
from solvcli.outputs.styles import AMBER, GREEN, GREY, NAVY, RED, RULE, TEAL, Book
from solvcli.outputs.workbook.addresses import Addresses
from solvcli.outputs.workbook.cells import write_formula, write_value

CHART_ROWS = 15
MOST_LABELLED = 12
COLOURS = (NAVY, TEAL, AMBER, GREEN, RED, GREY)
FONT = {"name": "Calibri", "size": 9, "color": GREY}
UNSEEN = "Base"
WATERFALL_COLOURS = {"Total": NAVY, "Rise": TEAL, "Fall": AMBER}


class ChartData:
    """The sheet that holds each chart's series, one chart under another."""

    name = "Chart data"

    def __init__(self, charts: Sequence[Chart]) -> None:
        self._placed: dict[int, tuple[Chart, int, dict[str, list[Expr]]]] = {}
        row = 0
        for chart in {id(chart): chart for chart in charts}.values():
            series = {name: [as_expr(point) for point in points] for name, points in chart.series.items()}
            self._placed[id(chart)] = (chart, row, _waterfall(chart) if chart.kind == "waterfall" else series)
            row += len(chart.labels) + 2

    def write(self, book: Book, sheet: Any, addresses: Addresses) -> None:
        sheet.set_column(0, 0, 40)
        sheet.set_column(1, 12, 15)
        for chart, top, series in self._placed.values():
            for column, name in enumerate((chart.title, *series)):
                write_value(sheet, top, column, name, book.format("header"))
            for offset, label in enumerate(chart.labels):
                write_value(sheet, top + 1 + offset, 0, label, book.format())
                for column, points in enumerate(series.values(), start=1):
                    formula, format = addresses.formula(points[offset], self.name), book.format(chart.unit.value)
                    write_formula(sheet, top + 1 + offset, column, formula, points[offset].value, format)

    def drawn(self, book: Book, chart: Chart, width: int) -> Any:
        _, top, series = self._placed[id(chart)]
        first, last, stacked = top + 1, top + len(chart.labels), chart.kind == "waterfall"
        number_format = {Unit.RATIO: "0.0%", Unit.AMOUNT: "#,##0"}.get(chart.unit, "General")
        kind = {"bars": "bar", "lines": "line"}.get(chart.kind, "column")
        drawing = book.xlsx.add_chart({"type": kind, **({"subtype": "stacked"} if stacked else {})})
        for column, (name, points) in enumerate(series.items(), start=1):
            colour = WATERFALL_COLOURS.get(name.split()[0]) if stacked else COLOURS[(column - 1) % len(COLOURS)]
            paint = {"color": colour} if colour else {"none": True}
            look: dict[str, Any] = {"line": paint | {"width": 2}} if kind == "line" else {"fill": paint, "gap": 45}
            if kind != "line" and not stacked and len(points) * len(series) <= MOST_LABELLED:
                look["data_labels"] = {"value": True, "num_format": number_format, "font": FONT}
            drawing.add_series(
                {
                    "name": [self.name, top, column],
                    "categories": [self.name, first, 0, last, 0],
                    "categories_data": list(chart.labels),
                    "values": [self.name, first, column, last, column],
                    "values_data": [point.value for point in points],
                    **look,
                }
            )
        grid = {"visible": True, "line": {"color": RULE}}
        values = {"num_format": number_format, "num_font": FONT, "line": {"none": True}, "major_gridlines": grid}
        labels = {"num_font": FONT, "line": {"color": RULE}, "label_position": "low", "reverse": kind == "bar"}
        drawing.set_x_axis(values if kind == "bar" else labels)
        drawing.set_y_axis(labels if kind == "bar" else values)
        drawing.set_title(
            {"name": [self.name, top, 0], "data": [chart.title], "name_font": FONT | {"size": 11, "color": NAVY}}
        )
        drawing.set_legend({"none": True} if stacked or len(series) == 1 else {"position": "bottom", "font": FONT})
        drawing.set_chartarea({"border": {"none": True}})
        drawing.set_size({"width": width, "height": CHART_ROWS * 20 - 4})
        return drawing


def _waterfall(chart: Chart) -> dict[str, list[Expr]]:
    """Stacked columns on an unseen base. A step that crosses the axis has a piece on each side."""
    names = (UNSEEN, "Total", "Rise", "Fall", "Rise below nil", "Fall below nil")
    series: dict[str, list[Expr]] = {name: [] for name in names}
    so_far: list[Operand] = []
    for position, point in enumerate(next(iter(chart.series.values()))):
        if position in chart.totals:
            so_far, pieces = [point], [0, point, 0, 0, 0, 0]
        else:
            start, end = total(so_far), total([*so_far, point])
            so_far.append(point)
            above, below = higher_of(end, 0) - higher_of(start, 0), lower_of(end, 0) - lower_of(start, 0)
            base = higher_of(0, lower_of(start, end)) + lower_of(0, higher_of(start, end))
            pieces = [base, 0, higher_of(above, 0), higher_of(-above, 0), lower_of(-below, 0), lower_of(below, 0)]
        for name, piece in zip(names, pieces, strict=True):
            series[name].append(as_expr(piece))
    return series
