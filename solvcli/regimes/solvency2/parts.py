"""The parts of the return that show how each module and the provisions are made up."""

from collections.abc import Sequence

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Unit
from solvcli.figures.layout import Block, Cell, Chart, Grid, Line, Listing, Note, Part
from solvcli.regimes.solvency2 import qis5
from solvcli.regimes.solvency2.charges import is_absent, made
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.nonlife import PREMIUM_RESERVE, SEGMENTS_OF
from solvcli.regimes.solvency2.words import MARKET_RISKS, STRESSES

SEGMENT_COLUMNS = {
    ".premium": "Premium volume",
    ".reserve": "Reserve volume",
    ".geography": "Geographical factor",
    ".volume": "Volume",
    ".deviation": "Standard deviation",
    "": "Charge alone",
}
SHOWN_TERMS = (1, 2, 3, 5, 10, 15, 20, 30, 40, 60, 100)


def _ids(calc: Calculation, head: str) -> list[str]:
    own = (id.removeprefix(calc.prefix) for id in calc.figures if id.startswith(calc.prefix))
    return [id for id in own if id.startswith(f"{head}.") and not id.endswith(".net")]


def tree(calc: Calculation, title: str, head: str, leaving: str = "") -> list[Block]:
    """A figure after those whose ids lie beneath it. Each of those is followed by its own parts, indented."""
    if head not in calc or is_absent(calc[head]):
        return []
    ids = [id for id in _ids(calc, head) if not (leaving and id.startswith(f"{leaving}."))]
    parents = {id: id.rpartition(".")[0] for id in ids}
    parents |= {id: "market.interest" for id in ids if id.startswith("market.interest_")}

    def beneath(parent: str, level: int) -> list[Line]:
        children = [id for id in ids if parents[id] == parent or (parent == head and parents[id] not in (*ids, head))]
        shown = [id for id in children if not level or not is_absent(calc[id])]
        return [line for id in shown for line in (Line(calc[id], level), *beneath(id, level + 1))]

    return [Listing(title, [*beneath(head, 0), Line(calc[head], total=True)])]


def _chart(calc: Calculation, title: str, ids: Sequence[str]) -> list[Block]:
    figures = [figure for figure in made(calc, ids) if figure.value]
    return [Chart(title, "bars", [f.label for f in figures], {"Capital": figures})] * (len(figures) > 1)


def _segments(calc: Calculation, module: str) -> list[Block]:
    ids = [id for segment in SEGMENTS_OF[module] if (id := f"{PREMIUM_RESERVE[module]}.{segment}") in calc]
    rows: list[list[Cell]] = [[calc[id].label, *(calc[id + column] for column in SEGMENT_COLUMNS)] for id in ids]
    return [Grid("Premium and reserve risk by segment", ("Segment", *SEGMENT_COLUMNS.values()), rows)] * bool(rows)


def module_parts(calc: Calculation) -> list[Part]:
    stresses = [Line(figure) for figure in made(calc, _ids(calc, "stress")) if not is_absent(figure)]
    nets = [
        id.removeprefix(calc.prefix)[:-4] for id in calc.figures if id.startswith(calc.prefix) and id.endswith(".net")
    ]
    absorbed: list[list[Cell]] = [[calc[id].label, calc[id], calc[f"{id}.net"]] for id in nets]
    parts: dict[str, list[Block]] = {
        "Market risk": [
            *tree(calc, "Market risk", "market"),
            *_chart(calc, "Market risks before diversification", [f"market.{risk}" for risk in MARKET_RISKS]),
        ],
        "Counterparty default": tree(calc, "Counterparty default risk", "default"),
        "Underwriting risk": [
            *tree(calc, "Life", "life"),
            *_chart(calc, "Life risks before diversification", [f"life.{risk}" for risk in STRESSES]),
            *tree(calc, "Non-life", "nonlife", PREMIUM_RESERVE["nonlife"]),
            *_segments(calc, "nonlife"),
            *tree(calc, "Health", "health", PREMIUM_RESERVE["health"]),
            *_segments(calc, "health"),
        ],
        "Stresses": [Listing("Fall in own funds; a gain is negative", stresses)] * bool(stresses),
        "Operational risk": tree(calc, "Operational risk", "operational"),
        "Loss absorption": [Grid("Charges before and after discretionary benefits", ("Risk", "Gross", "Net"), absorbed)]
        * bool(absorbed),
    }
    return [Part(title, blocks) for title, blocks in parts.items() if blocks]


def provisions_part(calc: Calculation, insurer: Insurer) -> list[Part]:
    order = ("life.gross", "life.linked", "discretionary", "nonlife.gross", "gross", "life.ceded", "nonlife.ceded")
    figures = [figure for figure in made(calc, [f"best_estimate.{id}" for id in order]) if not is_absent(figure)]
    if len(figures) < 2:
        return []
    lines = [Line(figure, figure.label.startswith("Of which")) for figure in figures]
    blocks: list[Block] = [Listing("Best estimate", [*lines, Line(calc["best_estimate"], total=True)])]
    blocks += tree(calc, "Risk margin", "risk_margin", "risk_margin.default")
    if qis5.applies(calc, insurer):
        rows: list[list[Cell]] = [
            [label, *(calc[f"best_estimate.segments.{line}.{driver}"] for driver in qis5.DRIVERS)]
            for line, label in qis5.BUSINESS_LINES.items()
        ]
        blocks.append(
            Grid("Gross best estimate of policies, by segment", ("Business", *map(str.capitalize, qis5.DRIVERS)), rows)
        )
        pair = made(calc, ("best_estimate.transitional", "best_estimate.full_curve"))
        blocks += [Listing("Transitional rate", [Line(figure) for figure in pair])] * bool(pair)
    return [Part("Technical provisions", blocks)]


def curves_part(insurer: Insurer) -> list[Part]:
    if not (fits := insurer.fits):
        return []
    ultimate = insurer.data["curve_parameters"]["ultimate_forward_rate"]
    about: list[list[Cell]] = [
        [f.currency, f.method, f.last_point, float(ultimate[f.row]), float(f.alpha)] for f in fits
    ]
    header = ("Currency", "Method", "Extrapolated from", "Ultimate forward rate", "Alpha")
    spots: list[list[Cell]] = [[str(term), *(float(f.spots[f.terms == term][0]) for f in fits)] for term in SHOWN_TERMS]
    return [
        Part(
            "Fitted curves",
            [
                Grid("Parameters", header, about, {2: Unit.NUMBER, 3: Unit.RATIO, 4: Unit.NUMBER}),
                Grid(
                    "Spot rates",
                    ("Years", *(f.currency for f in fits)),
                    spots,
                    dict.fromkeys(range(1, len(fits) + 1), Unit.RATIO),
                ),
                Note("These are values from the fit. They do not follow an edit to market_rates in the workbook."),
            ],
        )
    ]
