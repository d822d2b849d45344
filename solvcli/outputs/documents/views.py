"""The filters and names that every template can use."""

from typing import Any

from markupsafe import Markup

from solvcli.figures.checks import Status
from solvcli.figures.expr import Unit
from solvcli.outputs.documents.basis import basis, check_counts, checks_in_order
from solvcli.outputs.documents.charts import chart_svg
from solvcli.outputs.documents.tables import panels
from solvcli.outputs.documents.wording import paragraphs, show, supplied
from solvcli.outputs.styles import AMBER, GREEN, GREY, NAVY, PALE, RED, RULE, TEAL
from solvcli.version import __version__

COLOURS = {"navy": NAVY, "teal": TEAL, "pale": PALE, "grey": GREY, "rule": RULE}
COLOURS |= {"green": GREEN, "amber": AMBER, "red": RED}

FILTERS: dict[str, Any] = {
    "show": show,
    "amount": lambda value: show(value, Unit.AMOUNT),
    "ratio": lambda value: show(value, Unit.RATIO),
    "number": lambda value: show(value, Unit.NUMBER),
    "paragraphs": paragraphs,
    "supplied": supplied,
    "kind": lambda block: type(block).__name__.lower(),
    "svg": lambda chart: Markup(chart_svg(chart)),
    "panels": panels,
    "basis": basis,
    "check_counts": check_counts,
    "checks_in_order": checks_in_order,
}
GLOBALS: dict[str, Any] = {"version": __version__, "colours": COLOURS, "Status": Status, "Unit": Unit}
