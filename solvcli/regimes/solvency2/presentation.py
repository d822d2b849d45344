"""The verdict, the summary, and the order of the return."""

from collections.abc import Sequence

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Unit
from solvcli.figures.functions import reaches
from solvcli.figures.layout import Block, Chart, Line, Listing
from solvcli.figures.result import Headline, Presentation
from solvcli.figures.spelling import shown
from solvcli.regimes.solvency2.charges import made
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.own_funds import Items
from solvcli.regimes.solvency2.parts import curves_part, module_parts, provisions_part
from solvcli.regimes.solvency2.public_templates import SCR_ROWS, s02, s23, s25, s28

TOTALS = ("bscr", "scr")
SHORT_NAMES = {
    "market": "Market",
    "default": "Default",
    "life": "Life",
    "health": "Health",
    "nonlife": "Non-life",
    "bscr.diversification": "Diversification",
    "intangible": "Intangibles",
    "bscr": "Basic SCR",
    "operational": "Operational",
    "adjustment.provisions": "Provisions",
    "adjustment.tax": "Deferred tax",
    "add_on": "Add-on",
    "scr": "SCR",
}


def present(calc: Calculation, insurer: Insurer, sheet: Sequence[Line], funds: Items) -> Presentation:
    ids = [id for id in SCR_ROWS if id in SHORT_NAMES and id in calc and (calc[id].value or id in TOTALS)]
    totals = [at for at, id in enumerate(ids) if id in TOTALS]
    cover = made(calc, ("own_funds.scr", "ratio.scr", "mcr", "own_funds.mcr", "ratio.mcr"))
    summary: list[Block] = [
        Listing("Capital requirement", [Line(calc[id], total=id in TOTALS) for id in ids]),
        *[Listing("Cover", [Line(figure, total=figure.id.startswith("ratio")) for figure in cover])] * bool(cover),
    ]
    if len(ids) > 2:
        summary.append(
            Chart(
                "From the risks to the SCR",
                "waterfall",
                [SHORT_NAMES[id] for id in ids],
                {"Capital": made(calc, ids)},
                totals=totals,
            )
        )
    parts = [s25(calc), *module_parts(calc), *provisions_part(calc, insurer), *curves_part(insurer)]
    if not insurer.is_companion:
        parts = [*[s02(sheet)] * bool(sheet), *([s23(calc, funds)] if funds else []), parts[0], s28(calc), *parts[1:]]
    ratios = made(calc, ("ratio.scr", "ratio.mcr"))
    chart = Chart(
        "Cover of each requirement",
        "bars",
        [r.label for r in ratios],
        {"Cover": ratios},
        Unit.RATIO,
        marks={"Required": 1.0},
    )
    return Presentation(
        title="Solvency II standard formula",
        verdict="" if insurer.is_companion else _verdict(calc),
        key_figures=made(calc, ("scr", "own_funds.scr", "ratio.scr", "mcr", "ratio.mcr")),
        summary=summary,
        parts=parts,
        headline=Headline(*(id if id in calc else None for id in ("scr", "own_funds.scr", "ratio.scr"))),
        template="solvency2.html",
        context={"cover": chart if ratios else None},
    )


def _verdict(calc: Calculation) -> str:
    if "own_funds.scr" not in calc:
        scr, mcr = calc["scr"].value, calc["mcr"].value
        return f"The SCR is {scr:,.0f} and the MCR {mcr:,.0f}. No own funds are given to cover them."
    said = []
    for id in ("scr", "mcr"):
        funds, required = calc[f"own_funds.{id}"], calc[id]
        ratio = f" ({shown(calc[f'ratio.{id}'].value, Unit.RATIO)})" if f"ratio.{id}" in calc else ""
        state = "is met" if reaches(funds, required).value else f"is breached by {required.value - funds.value:,.0f}"
        said.append(f"the {id.upper()} {state}{ratio}")
    return "T" + " and ".join(said)[1:] + "."
