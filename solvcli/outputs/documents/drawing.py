"""A small SVG canvas, and the axes and labels that every chart needs."""

import math
from collections.abc import Iterable, Sequence
from html import escape
from textwrap import wrap

from solvcli.figures.expr import Unit
from solvcli.outputs.styles import GREY

WIDTH = 720
TYPE_SIZE = 12
CHARACTER = 6.4  # a generous mean width at that size
LINE = 14
INK = "#1D2733"
FONTS = "'Segoe UI', 'Helvetica Neue', Arial, 'Libertinus Serif', sans-serif"


class Canvas:
    def __init__(self) -> None:
        self._shapes: list[str] = []

    def box(self, x1: float, y1: float, x2: float, y2: float, colour: str) -> None:
        """Between two corners, and never too thin to see."""
        size = f'width="{max(abs(x2 - x1), 0.8):.1f}" height="{max(abs(y2 - y1), 0.8):.1f}"'
        self._shapes.append(f'<rect x="{min(x1, x2):.1f}" y="{min(y1, y2):.1f}" {size} fill="{colour}"/>')

    def line(self, points: Iterable[tuple[float, float]], colour: str, width: float = 1, dashed: bool = False) -> None:
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        stroke = f'stroke="{colour}" stroke-width="{width}"' + ' stroke-dasharray="5 3"' * dashed
        self._shapes.append(f'<polyline points="{path}" fill="none" stroke-linejoin="round" {stroke}/>')

    def dot(self, x: float, y: float, colour: str) -> None:
        self._shapes.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3" fill="{colour}"/>')

    def text(self, x: float, y: float, text: str, anchor: str = "start", colour: str = INK, bold: bool = False) -> None:
        """`y` is the middle of the line."""
        look = f'text-anchor="{anchor}" fill="{colour}"' + ' font-weight="bold"' * bold
        self._shapes.append(f'<text x="{x:.1f}" y="{y + 4:.1f}" {look}>{escape(text)}</text>')

    def legend(self, entries: Iterable[tuple[str, str]], y: float) -> float:
        """Names with their colours, from `y` down. Returns where they end."""
        x = 0.0
        for name, colour in entries:
            name = wrapped(name, WIDTH - 40, 1)[0]
            if x and x + width_of([name]) + 16 > WIDTH:
                x, y = 0, y + LINE + 4
            self.box(x, y + 2, x + 10, y + 12, colour)
            self.text(x + 15, y + 7, name, colour=GREY)
            x += width_of([name]) + 34
        return y + LINE + 8

    def svg(self, title: str, height: float) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {math.ceil(height)}" role="img" '
            f'aria-label="{escape(title)}" font-family="{FONTS}" font-size="{TYPE_SIZE}">{"".join(self._shapes)}</svg>'
        )


class Axis:
    """Round ticks that span nil and every value."""

    def __init__(self, values: Iterable[float], unit: Unit) -> None:
        finite = [0.0, *filter(math.isfinite, values)]
        low, high = min(finite), max(finite)
        if high - low < (1 if unit is Unit.AMOUNT else 1e-9):
            high = low + 1
        power = 10.0 ** math.floor(math.log10(high / 6 - low / 6))
        step = next(size * power for size in (1, 2, 2.5, 5, 10, 20) if size * power >= high / 6 - low / 6)
        first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
        self.ticks = [n * step for n in range(first, last + 1)]
        self.labels = [_tick_label(tick, unit, max(-low, high)) for tick in self.ticks]

    def position(self, value: float, start: float, end: float) -> float:
        return start + (end - start) * (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])


def _tick_label(tick: float, unit: Unit, largest: float) -> str:
    if unit is Unit.RATIO:
        return f"{tick * 100:z,g}%"
    for size, suffix in ((1e9, "bn"), (1e6, "m"), (1e3, "k")):
        if unit is Unit.AMOUNT and tick and largest >= size:
            return f"{tick / size:z,g}{suffix}"
    return f"{tick:z,.10g}"


def width_of(texts: Sequence[str]) -> float:
    return CHARACTER * max(map(len, texts), default=0)


def wrapped(text: str, width: float, most_lines: int) -> list[str]:
    characters = max(int(width / CHARACTER + 0.01), 2)
    if most_lines == 1 or len(text) <= characters:
        return [text if len(text) <= characters else text[: characters - 1] + "…"]
    lines = wrap(text, characters) or [""]
    return (
        lines if len(lines) <= most_lines else [*lines[: most_lines - 1], lines[most_lines - 1][: characters - 1] + "…"]
    )
