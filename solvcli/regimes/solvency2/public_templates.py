"""The return in the layouts of the public templates S.23.01, S.25.01 and S.28.01, with their row codes."""

from collections.abc import Sequence

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Operand, as_expr
from solvcli.figures.functions import total
from solvcli.figures.layout import Block, Cell, Grid, Line, Listing, Note, Part
from solvcli.regimes.solvency2.charges import item_or_nil
from solvcli.regimes.solvency2.mcr import LIFE_ROWS
from solvcli.regimes.solvency2.own_funds import Items
from solvcli.regimes.solvency2.words import ANCILLARY_ITEMS, BASIC_ITEMS, SEGMENTS, TIERS

NOT_XBRL = Note(
    "This follows the public template's rows, and leaves out those with nothing in them. It is not an XBRL filing."
)
SCR_ROWS = {
    "market": "R0010",
    "default": "R0020",
    "life": "R0030",
    "health": "R0040",
    "nonlife": "R0050",
    "bscr.diversification": "R0060",
    "intangible": "R0070",
    "bscr": "R0100",
    "operational": "R0130",
    "adjustment.provisions": "R0140",
    "adjustment.tax": "R0150",
    "scr.before_add_on": "R0200",
    "add_on": "R0210",
    "scr": "R0220",
}
MCR_ROWS = {
    "mcr.nonlife": "R0010",
    "mcr.life": "R0200",
    "mcr.linear": "R0300",
    "scr": "R0310",
    "mcr.cap": "R0320",
    "mcr.floor": "R0330",
    "mcr.combined": "R0340",
    "mcr.absolute_floor": "R0350",
    "mcr": "R0400",
}
COVER_ROWS = {"scr": "R0580", "mcr": "R0600", "ratio.scr": "R0620", "ratio.mcr": "R0640"}


def _coded(calc: Calculation, title: str, codes: dict[str, str], totals: Sequence[str] = ()) -> Listing:
    return Listing(title, [Line(calc[id], 0, id in totals, code) for id, code in codes.items() if id in calc])


def s02(lines: Sequence[Line]) -> Part:
    return Part("S.02.01 Balance sheet", [Listing("Solvency II value (C0010)", lines), NOT_XBRL])


def s25(calc: Calculation) -> Part:
    return Part("S.25.01 SCR", [_coded(calc, "Solvency Capital Requirement", SCR_ROWS, ("bscr", "scr")), NOT_XBRL])


def s28(calc: Calculation) -> Part:
    blocks: list[Block] = []
    ids = {
        f"{code}  {name}": [f"mcr.nonlife.{s}.{part}" for part in ("best_estimate", "premium")]
        for s, (code, name) in SEGMENTS.items()
    }
    rows: list[list[Cell]] = [
        [row, *(calc.figures.get(id) for id in pair)] for row, pair in ids.items() if any(id in calc for id in pair)
    ]
    if rows:
        blocks.append(
            Grid("Non-life obligations", ("Segment", "Net best estimate (C0020)", "Net written premium (C0030)"), rows)
        )
    life = _coded(
        calc,
        "Life obligations, net of reinsurance",
        {f"mcr.life.{part}": code for part, (code, _) in LIFE_ROWS.items()},
    )
    blocks += [life] * any(line.figure.value for line in life.lines)
    blocks.append(_coded(calc, "Overall MCR calculation", MCR_ROWS, ("mcr",)))
    if len(blocks) == 3:
        blocks.append(Note("A composite files S.28.02, whose notional life and non-life MCRs are not computed here."))
    return Part("S.28.01 MCR", [*blocks, NOT_XBRL])


def s23(calc: Calculation, items: Items) -> Part:
    def row(code: str, label: str, tiers: dict[str, Expr], whole: Operand | None = None) -> list[Cell]:
        return [f"{code}  {label}", as_expr(total(tiers.values()) if whole is None else whole), *map(tiers.get, TIERS)]

    def listed(ancillary: bool, kinds: dict[str, tuple[str, str]]) -> list[list[Cell]]:
        return [row(*kinds[kind], items[ancillary, kind]) for kind in kinds if (ancillary, kind) in items]

    basic: dict[str, Expr] = {tier: calc[f"own_funds.basic.tier{tier}"] for tier in TIERS}
    ancillary: dict[str, Expr] = {tier: calc[f"own_funds.ancillary.tier{tier}"] for tier in ("2", "3")}
    first: dict[str, Expr] = {"1": basic["1"], "1_restricted": calc["own_funds.restricted"]}
    for_scr = first | {tier: calc[f"own_funds.scr.tier{tier}"] for tier in ancillary}
    rows = [
        *listed(False, BASIC_ITEMS),
        row("R0290", "Total basic own funds after deductions", basic),
        *listed(True, ANCILLARY_ITEMS),
        row("R0400", "Total ancillary own funds", ancillary),
        row("R0500", "Available to meet the SCR", {tier: basic[tier] + ancillary.get(tier, 0) for tier in TIERS}),
        row("R0510", "Available to meet the MCR", {tier: basic[tier] for tier in TIERS if tier != "3"}),
        row("R0540", "Eligible to meet the SCR", for_scr, calc["own_funds.scr"]),
        row("R0550", "Eligible to meet the MCR", first | {"2": calc["own_funds.mcr.tier2"]}, calc["own_funds.mcr"]),
    ]
    header = ("Item", "Total (C0010)", *(f"{name} (C00{20 + 10 * at})" for at, name in enumerate(TIERS.values())))
    blocks: list[Block] = [Grid("Own funds", header, rows), _coded(calc, "Cover", COVER_ROWS)]
    if "own_funds.other_basic" in calc:
        reserve: list[list[Cell]] = [
            ["R0700  Excess of assets over liabilities", calc["balance_sheet.excess"]],
            ["R0710  Own shares", item_or_nil(calc, "own_shares")],
            [
                "R0720  Foreseeable dividends, distributions and charges",
                item_or_nil(calc, "foreseeable_dividends"),
            ],
            ["R0730  Other basic own-fund items", calc["own_funds.other_basic"]],
            ["R0760  Reconciliation reserve", calc["own_funds.reconciliation_reserve"]],
        ]
        blocks.append(Grid("Reconciliation reserve", ("Item", "Value (C0060)"), reserve, total=True))
    return Part("S.23.01 Own funds", [*blocks, NOT_XBRL])
