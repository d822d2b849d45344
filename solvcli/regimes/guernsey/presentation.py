"""The verdict and the summary, and the order of the return."""

from collections.abc import Iterator, Sequence

from solvcli.figures.calculation import Calculation
from solvcli.figures.checks import Status
from solvcli.figures.expr import Expr, Unit
from solvcli.figures.layout import Block, Cell, Chart, Grid, Part, Statements
from solvcli.figures.result import Headline, Presentation
from solvcli.figures.spelling import shown
from solvcli.regimes.guernsey import parts
from solvcli.regimes.guernsey.cover import IN_STERLING
from solvcli.regimes.guernsey.own_assessment import Due
from solvcli.regimes.guernsey.side import Side
from solvcli.regimes.guernsey.validation import Company

TITLE = "Regulatory solvency return"
BREACHES = {
    "pcr.covered": "the PCR",
    "mcr.covered": "the MCR",
    "share_capital": "the least share capital",
    "shareholders_funds": "the least shareholders' funds",
}
MOST_CELLS_IN_SUMMARY = 12


def present(
    calc: Calculation, company: Company, sides: list[Side], statements: list[Block], recognised: Sequence[Part]
) -> Presentation:
    cover = ("ratio.pcr", "resources.pcr", "pcr", "ratio.mcr", "resources.mcr", "mcr")
    key_ids = cover if "pcr" in calc else ("resources.pcr", "shareholders_funds", "capital_floor")
    is_sterling = calc.data.entity["reporting_currency"] == "GBP"
    sterling = parts.listing(calc, "In sterling", *(f"sterling.{id}" for id in IN_STERLING if not is_sterling))
    said = (each for block in statements if isinstance(block, Statements) for each in block.statements)
    return Presentation(
        TITLE,
        _verdict(calc, company),
        [calc[id] for id in key_ids if id in calc],
        list(_summary(calc, company, sides)),
        [
            Part("Capital", [*parts.capital_blocks(calc), *sterling]),
            parts.balance_sheet_part(calc, sides),
            *_details(calc, company, sides),
            *recognised,
            Part("Statements", statements),
        ],
        Headline(*(id if id in calc else None for id in ("pcr", "resources.pcr", "ratio.pcr"))),
        details={"own_assessment": next(each.as_data() for each in said if isinstance(each, Due))},
    )


def _verdict(calc: Calculation, company: Company) -> str:
    failed = [check.code for check in calc.checks if check.status is Status.FAILED]
    breaches = [name for code, name in BREACHES.items() if code in failed]
    if "ratio.pcr" in calc:
        pcr, mcr = (shown(calc[id].value, Unit.RATIO) if id in calc else "all" for id in ("ratio.pcr", "ratio.mcr"))
        position = f"Capital resources are {pcr} of the PCR and {mcr} of the MCR."
    elif "composite.method" in failed:
        position = "No PCR or MCR is set until the method for joining the composite's sides is stated."
    else:
        position = "The PCR is nil." if "pcr" in calc else "No PCR or MCR applies to Category 6."
    if breaches:
        return f"In breach of {' and '.join(filter(None, (', '.join(breaches[:-1]), breaches[-1])))}. {position}"
    if failed:
        return f"Incomplete. {position}"
    short = {c.code.split(".")[1] for c in calc.checks if c.code.endswith(".covered") and c.status is Status.WARNING}
    cells = f" {len(short)} of the {len(company.insurers)} cells and core fell short alone." if short else ""
    return f"The capital requirements are met. {position}{cells}"


def _summary(calc: Calculation, company: Company, sides: list[Side]) -> Iterator[Block]:
    if company.is_pcc and "pcr" in calc and len(company.insurers) <= MOST_CELLS_IN_SUMMARY:
        yield parts.cells_grid(calc, company.insurers, "pcr")
    elif company.is_pcc or len(sides) == 1:
        yield from parts.pcr_listing(calc, "Prescribed Capital Requirement")
    else:
        for each in (*(side.calc for side in sides), calc):
            yield from parts.pcr_listing(each, each.scope or "Both sides")
    yield _tests(calc)
    if "pcr" in calc:
        yield _waterfall(calc, company)
        tests = [test for test in ("pcr", "mcr") if test in calc]
        amounts: dict[str, Sequence[Expr | float]] = {
            "Requirement": [calc[test] for test in tests],
            "Capital resources": [calc[f"resources.{test}"] for test in tests],
        }
        yield Chart("Resources against the requirements", "bars", [test.upper() for test in tests], amounts)


def _tests(calc: Calculation) -> Grid:
    tests = [(test.upper(), calc[test], calc[f"resources.{test}"]) for test in ("pcr", "mcr") if test in calc]
    pairs: list[tuple[str, Expr, Expr]] = list(tests)
    if calc.data.entity.has("paid_up_share_capital"):
        pairs.append(("Share capital", calc["capital_floor"], calc.item("paid_up_share_capital")))
    pairs.append(("Shareholders' funds", calc["shareholders_funds.minimum"], calc["shareholders_funds"]))
    rows: list[list[Cell]] = [
        [name, required, held, held - required, held / required if required.value > 0 else None]
        for name, required, held in pairs
    ]
    return Grid("", ("Test", "Required", "Held", "Surplus", "Cover"), rows, {4: Unit.RATIO})


def _waterfall(calc: Calculation, company: Company) -> Chart:
    steps: dict[str, Expr] = {id.capitalize(): calc[id] for id in parts.MODULES if id in calc}
    if "pcr.diversification" in calc:
        steps["Diversification"] = -calc["pcr.diversification"]
    elif "pcr.formula" in calc:
        steps = {calc["pcr.formula"].label: calc["pcr.formula"]}
    rest: Expr = calc["pcr"]
    for step in steps.values():
        rest = rest - step
    if abs(rest.value) > 0.005:
        steps["Adjustment and floor" if not company.is_pcc else "Adjustments and floors"] = rest
    steps["PCR"] = calc["pcr"]
    return Chart(
        "How the PCR builds up", "waterfall", list(steps), {"Capital": list(steps.values())}, totals=[len(steps) - 1]
    )


def _details(calc: Calculation, company: Company, sides: list[Side]) -> Iterator[Part]:
    if not company.is_pcc and len(sides) == 1:
        yield from parts.risk_parts(sides[0])
        return
    if company.is_pcc and "pcr" in calc:
        yield Part("Cells", [parts.cells_grid(calc, company.insurers, test) for test in ("pcr", "mcr")])
    for insurer in company.insurers:
        if company.is_pcc and insurer.business == "composite":
            yield Part(f"Cell {insurer.cell}", parts.capital_blocks(insurer.calc))
        for side in (side for side in sides if side.insurer is insurer):
            title = f"Cell {side.calc.scope}" if company.is_pcc and not insurer.is_core else side.calc.scope
            if blocks := parts.side_blocks(side):
                yield Part(title[0].upper() + title[1:], blocks)
