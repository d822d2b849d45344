"""Charts as SVG. Bars and waterfalls lie on their side, so that long names and many of them stay readable."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import cycle, groupby

from solvcli.figures.expr import Unit
from solvcli.figures.layout import Chart, value_of
from solvcli.outputs.documents.drawing import LINE, WIDTH, Axis, Canvas, width_of, wrapped
from solvcli.outputs.documents.wording import show, supplied
from solvcli.outputs.styles import AMBER, GREEN, GREY, NAVY, RED, RULE, TEAL

SERIES_COLOURS = (NAVY, TEAL, AMBER, GREEN, "#7A5195", "#7FA6C9", RED, GREY, "#8FBF6B", "#D98CA3")
WIDEST_NAMES = 250
TALLEST_PANEL = 760  # so that each panel fits on a page
PLOT_HEIGHT = 210
ROUND_STEPS = (1, 2, 5, 10, 20, 25, 50, 100, 200, 250, 500, 1000)


@dataclass(frozen=True)
class _Bar:
    start: float
    end: float
    value: float
    colour: str
    supplied: bool
    total: bool = False


def chart_svg(chart: Chart) -> str:
    """One picture, or several on the same scale where there are more bars than a page holds."""
    if not chart.labels or not chart.series:
        canvas = Canvas()
        canvas.text(0, 10, "Nothing to show.", colour=GREY)
        return canvas.svg(chart.title, 24)
    if chart.kind in ("columns", "lines"):
        return _upright(chart)
    return _sideways(chart, _waterfall_rows(chart) if chart.kind == "waterfall" else _bar_rows(chart))


def _values(chart: Chart, name: str) -> list[float]:
    values = [value_of(point) for point in chart.series[name]][: len(chart.labels)]
    values += [None] * (len(chart.labels) - len(values))
    return [float(value) if isinstance(value, int | float) and math.isfinite(value) else math.nan for value in values]


def _is_supplied(chart: Chart, name: str, position: int) -> bool:
    return any(map(supplied, chart.series[name][position : position + 1]))


def _colours(chart: Chart) -> list[tuple[str, str]]:
    return list(zip(chart.series, cycle(SERIES_COLOURS if len(chart.series) > 1 else (TEAL,))))


def _bar_rows(chart: Chart) -> list[list[_Bar]]:
    series = [
        [_Bar(0, value, value, colour, _is_supplied(chart, name, n)) for n, value in enumerate(_values(chart, name))]
        for name, colour in _colours(chart)
    ]
    return [list(row) for row in zip(*series, strict=True)]


def _waterfall_rows(chart: Chart) -> list[list[_Bar]]:
    name, level, rows = next(iter(chart.series)), 0.0, []
    totals = {position % len(chart.labels) for position in chart.totals}
    for n, value in enumerate(_values(chart, name)):
        start = 0.0 if n in totals else level
        level = start + (0 if math.isnan(value) else value)
        colour = NAVY if n in totals else TEAL if value >= 0 else AMBER
        rows.append([_Bar(start, level, value, colour, _is_supplied(chart, name, n), n in totals)])
    return rows


def _printed(value: float, unit: Unit, is_supplied: bool = False) -> str:
    return (show(value, unit) or "n/a") + " supplied" * is_supplied


def _mark_label(name: str, value: float, unit: Unit) -> str:
    return name if any(character.isdigit() for character in name) else f"{name} {_printed(value, unit)}"


def _sideways(chart: Chart, rows: list[list[_Bar]]) -> str:
    bars = [bar for row in rows for bar in row]
    axis = Axis([*(edge for bar in bars for edge in (bar.start, bar.end)), *chart.marks.values()], chart.unit)
    names = [wrapped(str(label), WIDEST_NAMES, 2) for label in chart.labels]
    left = max(width_of(lines) for lines in names) * 1.06 + 18
    right = WIDTH - width_of([_printed(bar.value, chart.unit, bar.supplied) for bar in bars]) * 1.1 - 18
    thickness = 16 if len(rows[0]) == 1 else 13
    pitch = max(thickness * len(rows[0]) + 9, LINE * max(map(len, names)) + 4)
    per_panel = math.ceil(len(rows) / math.ceil(len(rows) / max(TALLEST_PANEL // pitch, 1)))

    def x(value: float) -> float:
        return axis.position(value, left, right)

    def panel(first: int) -> str:
        canvas, listed = Canvas(), rows[first : first + per_panel]
        above = canvas.legend(_colours(chart), 0) if len(rows[0]) > 1 else 0
        marks = _stacked_marks(chart, [x(value) for value in chart.marks.values()])
        top = above + 4 + LINE * max((tier + 1 for _, _, _, tier in marks), default=0)
        bottom = top + pitch * len(listed)
        for tick, label in zip(axis.ticks, axis.labels, strict=True):
            canvas.line([(x(tick), top), (x(tick), bottom)], RULE if tick else GREY, 0.7)
            canvas.text(x(tick), bottom + 11, label, "middle", GREY)
        for n, row in enumerate(listed):
            middle, lines = top + pitch * (n + 0.5), names[first + n]
            for count, line in enumerate(lines):
                canvas.text(0, middle + LINE * (count - (len(lines) - 1) / 2), line, bold=row[0].total)
            for count, bar in enumerate(row):
                y = middle + thickness * (count - len(row) / 2)
                if bar.value and not math.isnan(bar.value):
                    canvas.box(x(bar.start), y, x(bar.end), y + thickness - 1, bar.colour)
                value = _printed(bar.value, chart.unit, bar.supplied)
                canvas.text(WIDTH - 1, y + thickness / 2, value, "end", bold=bar.total)
                if chart.kind == "waterfall" and n + 1 < len(listed):
                    canvas.line([(x(bar.end), y + thickness - 1), (x(bar.end), y + pitch)], GREY, 0.8)
        for label, at, centre, tier in marks:
            canvas.line([(at, top - 3), (at, bottom)], RED, 1.2, dashed=True)
            canvas.text(centre, top - 11 - LINE * tier, label, "middle", RED)
        return canvas.svg(chart.title, bottom + 22)

    return "".join(panel(first) for first in range(0, len(rows), per_panel))


def _stacked_marks(chart: Chart, positions: Sequence[float]) -> list[tuple[str, float, float, int]]:
    """Each threshold's label, line, label centre and tier. A label rises a tier where it would touch another."""
    placed, ends = [], list[float]()
    for at, (name, value) in sorted(zip(positions, chart.marks.items(), strict=True)):
        label = wrapped(_mark_label(name, value, chart.unit), WIDTH / 2, 1)[0]
        half = width_of([label]) / 2 + 3
        centre = min(max(at, half), WIDTH - half)
        tier = next((n for n, end in enumerate(ends) if end <= centre - half), len(ends))
        ends[tier : tier + 1] = [centre + half]
        placed.append((label, at, centre, tier))
    return placed


def _upright(chart: Chart) -> str:
    series = [(name, colour, _values(chart, name)) for name, colour in _colours(chart)]
    axis = Axis([*(value for _, _, values in series for value in values), *chart.marks.values()], chart.unit)
    marks = {_mark_label(name, value, chart.unit): value for name, value in chart.marks.items()}
    left, right = width_of(axis.labels) + 12, WIDTH - min(width_of(list(marks)), 150) - 12
    pitch = (right - left) / len(chart.labels)
    labels = [str(label) for label in chart.labels]
    if chart.kind == "columns" and width_of(labels) > 60 and not _fit_under(labels, pitch):
        return _sideways(chart, _bar_rows(chart))  # names cannot be thinned out as years can

    canvas = Canvas()
    named = [
        (name + " (with supplied figures)" * any(_is_supplied(chart, name, n) for n in range(len(labels))), colour)
        for name, colour, _ in series
    ]
    top = 16 + (canvas.legend(named, 0) if len(series) > 1 or named[0][0] != series[0][0] else 0)
    bottom = top + PLOT_HEIGHT

    def y(value: float) -> float:
        return axis.position(value, bottom, top)

    for tick, label in zip(axis.ticks, axis.labels, strict=True):
        canvas.line([(left, y(tick)), (right, y(tick))], RULE if tick else GREY, 0.7)
        canvas.text(left - 6, y(tick), label, "end", GREY)
    slot = min(pitch * 0.76 / len(series), 70)
    printed = [_printed(value, chart.unit) for _, _, values in series for value in values]
    has_room = width_of(printed) <= (pitch if len(series) == 1 else slot)
    for count, (_, colour, values) in enumerate(series):
        points = [(left + pitch * (n + 0.5), value) for n, value in enumerate(values)]
        for missing, run in groupby(points, key=lambda point: math.isnan(point[1])):
            known = [] if missing else list(run)
            if chart.kind == "lines" and known:
                canvas.line([(x, y(value)) for x, value in known], colour, 2)
            for x, value in known:
                if chart.kind == "columns":
                    x += slot * (count - (len(series) - 1) / 2)
                    canvas.box(x - slot * 0.47, y(0), x + slot * 0.47, y(value), colour)
                    if has_room:
                        canvas.text(x, y(max(value, 0)) - 8, _printed(value, chart.unit), "middle")
                elif len(points) <= 24 or len(known) == 1:
                    canvas.dot(x, y(value), colour)
    free = math.inf
    for label, value in sorted(marks.items(), key=lambda mark: mark[1]):
        free = min(y(value), free - LINE)
        canvas.line([(left, y(value)), (right, y(value))], RED, 1.2, dashed=True)
        canvas.text(right + 6, max(free, 7), wrapped(label, 150, 1)[0], colour=RED)
    return canvas.svg(chart.title, _label_categories(canvas, labels, left, pitch, bottom + 12))


def _fit_under(labels: Sequence[str], pitch: float) -> bool:
    words = [word for label in labels for word in label.split()]
    return width_of(words) <= pitch - 4 and all(len(wrapped(label, pitch - 4, 4)) <= 3 for label in labels)


def _label_categories(canvas: Canvas, labels: Sequence[str], left: float, pitch: float, y: float) -> float:
    """Every label where they fit, else every so many. Returns the height that the picture needs."""
    every = 1 if _fit_under(labels, pitch) else math.ceil((min(width_of(labels), 90) + 14) / pitch)
    every = next((step for step in ROUND_STEPS if step >= every), every)
    tallest = 1
    for n in range(0, len(labels), every):
        lines = wrapped(labels[n], pitch * every - 4, 3)
        tallest, half = max(tallest, len(lines)), width_of(lines) / 2
        for count, line in enumerate(lines):
            canvas.text(min(max(left + pitch * (n + 0.5), half), WIDTH - half), y + LINE * count, line, "middle", GREY)
    return y + LINE * tallest
