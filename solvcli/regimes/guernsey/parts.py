"""The sheets of the return, and the sections of the report."""

from collections.abc import Iterator, Sequence

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr
from solvcli.figures.layout import Block, Cell, Grid, Line, Listing, Part
from solvcli.inputs.tables.balance_sheet import ASSET_CLASSES, LIABILITY_CLASSES
from solvcli.regimes.guernsey.cells import across_cells
from solvcli.regimes.guernsey.insurer import Insurer
from solvcli.regimes.guernsey.life import CATASTROPHES, MARKET_RISKS, UNDERWRITING_RISKS
from solvcli.regimes.guernsey.side import Ledger, Side

MODULES = ("market", "default", "premium", "reserve", "underwriting")
# For each part of the return: the risks that it shows, each with the figures directly below it.
RISK_PARTS: dict[str, dict[str, tuple[str, ...]]] = {
    "Market risk": {"market": (*MARKET_RISKS, "other")},
    "Default risk": {"default": ("receivables", "other")},
    "Premium and reserve risk": {"premium": (), "reserve": ()},
    "Underwriting risk": {
        "underwriting": (*UNDERWRITING_RISKS, "catastrophe"),
        "underwriting.catastrophe": CATASTROPHES,
    },
    "Stress results": {"best_estimate": ("gross", "ceded"), "stress": ()},
}


def listing(calc: Calculation, title: str, *ids: str) -> list[Block]:
    """The figures that exist among these. An id after "=" is a total, and one after " " is indented."""
    lines = [
        Line(calc[id.strip("= ")], int(id.startswith(" ")), id.startswith("=")) for id in ids if id.strip("= ") in calc
    ]
    return [Listing(title, lines)] * bool(lines)


def pcr_listing(calc: Calculation, title: str = "PCR") -> list[Block]:
    parts, of_company = (*MODULES, "pcr.diversification"), ("pcr.cells", "pcr.company_adjustment")
    return listing(calc, title, *(f" {id}" for id in parts), "pcr.formula", "pcr.adjustment", *of_company, "=pcr")


def capital_blocks(calc: Calculation) -> list[Block]:
    def of_cells(test: str) -> tuple[str, ...]:
        steps = ("own", "claim", "claims", "allocated", "cells", "company_adjustment")
        return tuple(f"resources.{test}.{step}" for step in steps)

    return [
        *pcr_listing(calc),
        *listing(calc, "MCR", "mcr.premiums", "mcr.reserves", "mcr.cells", "capital_floor", "=mcr"),
        *listing(
            calc,
            "Capital resources",
            *(
                "resources.net_assets",
                "resources.basis",
                "resources.pcr_adjustment",
                *of_cells("pcr"),
                "=resources.pcr",
            ),
            *("resources.ineligible", "resources.mcr_adjustment", *of_cells("mcr"), "=resources.mcr"),
        ),
        *listing(
            calc,
            "Cover",
            *("surplus.pcr", "=ratio.pcr", "surplus.mcr", "=ratio.mcr"),
            *("shareholders_funds", "shareholders_funds.minimum"),
        ),
    ]


def risk_parts(side: Side) -> Iterator[Part]:
    for title, risks in RISK_PARTS.items():
        blocks: list[Block] = []
        for risk, below in risks.items():
            exhibits = side.exhibits.get(risk, [])
            ids = (*(f" {risk}.{name}" for name in (*below, "diversification")), f"={risk}")
            totals = listing(side.calc, side.calc[risk].label, *ids) if risk in side.calc else []
            blocks += [*totals, *exhibits] if below else [*exhibits, *totals]
        if blocks:
            yield Part(title, blocks)


def side_blocks(side: Side) -> list[Block]:
    """Everything about one cell, or one side of a composite."""
    return [*capital_blocks(side.calc), *(block for part in risk_parts(side) for block in part.blocks)]


def balance_sheet_part(calc: Calculation, sides: Sequence[Side]) -> Part:
    header = ("In the accounts", "Basis adjustment", "Regulatory")
    blocks: list[Block] = []
    for title, classes, ledgers in (
        ("Assets", ASSET_CLASSES, {side.calc.scope: side.assets for side in sides}),
        ("Liabilities", LIABILITY_CLASSES, {side.calc.scope: side.liabilities for side in sides}),
    ):
        rows = [row for kind in classes if (row := _class_row(kind, ledgers))]
        booked, regulatory = calc[f"balance.{title.lower()}.accounts"], calc[f"balance.{title.lower()}"]
        rows.append([f"Total {title.lower()}", booked, regulatory - booked, regulatory])
        blocks.append(Grid("", (title, *header), rows, total=True))
    net_assets, basis, further = calc["resources.net_assets"], calc["resources.basis"], calc["balance.further"]
    net: list[list[Cell]] = [
        [further.label, None, further, further],
        ["Net assets", net_assets, basis, net_assets + basis],
    ]
    return Part("Balance sheet", [*blocks, Grid("", ("Net", *header), net, total=True)])


def _class_row(kind: str, ledgers: dict[str, Ledger]) -> list[Cell]:
    label = kind.replace("_", " ").capitalize()
    holding = {
        name: each for name, each in ledgers.items() if each.rows.table and each.rows.table.is_in("class", kind).any()
    }

    def summed(column: str, step: str) -> Expr:
        by_cell = {name: each.rows.sum(getattr(each, step), where=(each.kind, kind)) for name, each in holding.items()}
        return across_cells(f"{label}, {column}", by_cell)

    booked, regulatory = summed("in the accounts", "accounts"), summed("regulatory", "value")
    return [label, booked, regulatory - booked, regulatory] if holding else []


def cells_grid(calc: Calculation, insurers: Sequence[Insurer], test: str) -> Grid:
    id, name = f"resources.{test}", test.upper()
    rows: list[list[Cell]] = [
        [
            each.cell,
            each.calc[test],
            each.calc[f"{id}.own"],
            -calc[f"{id}.allocated"] if each.is_core else each.calc[f"{id}.allocated"],
            each.calc[id],
            each.calc[id] - each.calc[test],
        ]
        for each in insurers
    ]
    required, counted = calc[f"{test}.cells"], calc[f"{id}.cells"]
    rows.append(["Sum", required, calc[f"{id}.own"], None, counted, counted - required])
    header = ("Cell", f"Notional {name}", "Own resources", "From the core", "Counted", "Surplus")
    return Grid(f"Cells against the {name}", header, rows, total=True)
