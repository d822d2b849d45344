"""A protected cell company from its cells: paragraphs 24 to 34, 44 and 53."""

import re
from collections.abc import Sequence

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Figure, Operand
from solvcli.figures.functions import all_of, at_least_nil, higher_of, lower_of, reaches, share, total, when
from solvcli.figures.rows import Rows
from solvcli.regimes.guernsey.insurer import Insurer
from solvcli.regimes.guernsey.requirements import MCR, PCR

ADDED_UP = re.compile(
    r"(market|default|premium|reserve|underwriting|stress|best_estimate|balance|shareholders_funds|mcr\.|pcr\.)"
    r".*|resources\.(net_assets|basis|ineligible|\w+_adjustment)"
)
PARAGRAPHS = {
    "pcr": {"cell": "para 25", "short": "para 26", "core": "para 27", "limit": "para 28", "floor": "paras 24, 29"},
    "mcr": {"cell": "para 30", "short": "para 31", "core": "para 32", "limit": "para 33", "floor": "paras 24, 34"},
}
MOST_IN_A_FORMULA = 8


def across_cells(label: str, amounts: dict[str, Expr]) -> Expr:
    """A total by cell. A long one is listed on a sheet, since a formula has a limited length."""
    if len(amounts) <= MOST_IN_A_FORMULA:
        return total(amounts.values())
    rows = Rows(label, len(amounts), sheet="Cell totals")
    rows.caption("Cell", list(amounts))
    return rows.sum(rows.stack(label, list(amounts.values())))


def add_up_cells(calc: Calculation, insurers: Sequence[Insurer]) -> None:
    """The company's total of each figure that adds up. These inform; no requirement rests on them."""
    by_id: dict[str, dict[str, Figure]] = {}
    names = {insurer.calc.prefix: insurer.cell for insurer in insurers}
    for full_id, figure in calc.figures.items():
        found = re.fullmatch(r"(cells\.\w+\.)(?:(general|life)\.)?(.+)", full_id)
        if found and ADDED_UP.fullmatch(found[3]) and not (found[2] and found[3] == "pcr.formula"):
            by_id.setdefault(found[3], {})[f"{names[found[1]]} {found[2] or ''}".strip()] = figure
    for id, figures in by_id.items():
        first = next(iter(figures.values()))
        calc.figure(id, first.label, across_cells(first.label, dict(figures)), rule=first.rule)


def company_capital(calc: Calculation, insurers: Sequence[Insurer], floor: Figure) -> None:
    calc.reading(13)
    mcrs = calc.figure("mcr.cells", "Sum of the notional MCRs", _summed(insurers, "mcr"), rule="para 44")
    mcr = calc.figure("mcr", MCR, higher_of(mcrs, floor), rule="para 44")
    pcrs = calc.figure("pcr.cells", "Sum of the notional PCRs", _summed(insurers, "pcr"), rule="para 53")
    added = _company_adjustment(calc, "pcr_adjustment", "pcr", "", "para 48(b)")
    pcr = calc.figure("pcr", PCR, pcrs + added, rule="para 53", at_least=mcr)

    deducted = _company_adjustment(calc, "pcr_resources_adjustment", "resources.pcr", " (deducted)", "para 22(c)")
    for_mcr = _company_adjustment(calc, "mcr_resources_adjustment", "resources.mcr", "", "para 23(c)")
    _resources(calc, insurers, "pcr", all_of(reaches(floor, mcr), reaches(floor, pcr)), -deducted)
    _resources(calc, insurers, "mcr", reaches(floor, mcr), for_mcr - deducted)


def _company_adjustment(calc: Calculation, item: str, id: str, sign: str, rule: str) -> Expr:
    """An adjustment in `entity`, which is the whole company's and no cell's."""
    if not calc.data.entity.has(item):
        return calc.item(item)
    return calc.figure(f"{id}.company_adjustment", f"Adjustment to the whole company{sign}", calc.item(item), rule=rule)


def _resources(calc: Calculation, insurers: Sequence[Insurer], test: str, at_floor: Expr, adjustment: Operand) -> None:
    name, rule, id = test.upper(), PARAGRAPHS[test], f"resources.{test}"
    (core,), cells = [each for each in insurers if each.is_core], [each for each in insurers if not each.is_core]

    for cell in cells:
        short = when(cell.setting("recourse"), at_least_nil(cell.calc[test] - cell.calc[f"{id}.own"]))
        cell.calc.figure(f"{id}.claim", f"{name} shortfall with recourse", short, rule=rule["short"])
    claims = calc.figure(
        f"{id}.claims", f"{name} shortfalls with recourse", _summed(cells, f"{id}.claim"), rule=rule["short"]
    )
    surplus = at_least_nil(core.calc[f"{id}.own"] - core.calc[test])
    given = calc.figure(
        f"{id}.allocated", f"Core capital allocated for the {name}", lower_of(surplus, claims), rule=rule["limit"]
    )

    label = f"Notional resources to meet the {name}"
    core.calc.figure(id, label, core.calc[f"{id}.own"] - given, rule=rule["core"])
    for cell in cells:
        part = given * share(cell.calc[f"{id}.claim"], claims)
        part = cell.calc.figure(f"{id}.allocated", f"Core capital for the {name}", part, rule=rule["short"])
        cell.calc.figure(id, label, lower_of(cell.calc[f"{id}.own"], cell.calc[test]) + part, rule=rule["cell"])
    for each in insurers:
        lacking = f"{each.cell} is short of its notional {name} by {each.calc[test].value - each.calc[id].value:,.0f}."
        covered = reaches(each.calc[id], each.calc[test])
        each.calc.expect(f"{test}.covered", f"The notional {name} is covered", covered, lacking, rule=rule["cell"])

    usual = calc.figure(f"{id}.cells", f"Sum of the notional {name} resources", _summed(insurers, id), rule="para 24")
    everything = calc.figure(
        f"{id}.own", f"All core and cell capital for the {name}", _summed(insurers, f"{id}.own"), rule=rule["floor"]
    )
    counted = when(
        at_floor, higher_of(usual + adjustment, lower_of(everything + adjustment, calc[test])), usual + adjustment
    )
    calc.figure(id, f"Capital resources to meet the {name}", counted, rule=rule["floor"])
    if at_floor.value:
        calc.reading(14)


def _summed(insurers: Sequence[Insurer], id: str) -> Expr:
    label = insurers[0].calc[id].label if insurers else ""
    return across_cells(label, {insurer.cell: insurer.calc[id] for insurer in insurers})
