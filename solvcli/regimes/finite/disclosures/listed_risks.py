"""The two disclosures that the undertaking lists itself: treaty risk (6.2.3) and operational risk (6.2.5)."""

from collections.abc import Iterable

import numpy as np

from solvcli.figures.expr import Unit
from solvcli.figures.functions import higher_of, total
from solvcli.figures.layout import Block, Cell, Grid, Statement, Statements
from solvcli.figures.rows import input_cell
from solvcli.inputs.table import Table
from solvcli.regimes.finite.disclosures.base import Discloser, Disclosure, Potential
from solvcli.regimes.finite.wording import NOT_PROVIDED

TREATY_RULE, OPERATIONAL_RULE = "section 6.2.3", "section 6.2.5"
FACTS = {
    "attachment": "Attaches at",
    "max_loss": "Maximum loss",
    "premium": "Premium",
    "specific_reserves": "Specific reserves",
    "general_reserves": "General reserves",
}


def treaty(disclose: Discloser) -> Disclosure:
    table, rule = disclose.calc.data["treaty_risks"], TREATY_RULE
    if not len(table):
        return disclose.finish("treaty", rule, "The inputs list no risk of a particular treaty.", [], [])
    names = [f"{name}: {risk}" for name, risk in zip(table["treaty"], table["risk"], strict=True)]
    potentials = _potentials(table, names, "max_loss", range(len(table)), "treaty")
    lines = [[name, *(_cell(table, row, column) for column in FACTS)] for row, name in enumerate(names)]
    natures = [Statement(name, table["nature"][row] or NOT_PROVIDED, rule) for row, name in enumerate(names)]
    blocks: list[Block] = [
        Grid("Risks that no stress test reflects", ("Treaty and risk", *FACTS.values()), lines),
        Statements("Nature of the loss required", natures),
    ]
    gaps = _gaps(table, names, ("nature", *FACTS))
    disclose.insist("disclosures.treaty.facts", "Each treaty risk has its five facts", not gaps, gaps, rule)
    finding = _largest(disclose, "treaty", "maximum loss", potentials, len(table), rule)
    return disclose.finish("treaty", rule, finding, blocks, potentials, needs_narrative=False)


def operational(disclose: Discloser) -> Disclosure:
    calc, table, rule = disclose.calc, disclose.calc.data["operational_risks"], OPERATIONAL_RULE
    wanted, names = int(calc.rules.plain("returns.operational_risks")), list(table["risk"])
    order = np.argsort(-np.nan_to_num(table["loss"], nan=-1), kind="stable").tolist()
    complete = int((table.given("loss") & table.given("likelihood"))[order[:wanted]].sum())
    message = f"The top {wanted} each need a loss and a likelihood, and in operational_risks {complete} have both."
    message = f"{message} {_gaps(table, names, ('loss', 'likelihood'))}".strip()
    label = f"The top {wanted} operational risks are given, each with its loss and likelihood"
    disclose.insist("disclosures.operational.top", label, complete >= wanted, message, rule)

    potentials = _potentials(table, names, "loss", order, "risk")
    lines: list[list[Cell]] = [
        [names[row], _cell(table, row, "loss"), _cell(table, row, "likelihood")] for row in order
    ]
    lines += [[f"Risk {number + 1}: {NOT_PROVIDED}", None, None] for number in range(len(table), wanted)]
    header = ("Risk", "Potential loss", "Likelihood in a year")
    blocks: list[Block] = [
        Grid("Top operational risks, under the most severe scenario", header, lines, {2: Unit.RATIO})
    ]
    scenarios = [Statement(names[row], table["description"][row], rule) for row in order if table["description"][row]]
    blocks += [Statements("Scenarios", scenarios)] * bool(scenarios)
    finding = _largest(disclose, "operational", "potential loss", potentials, len(table), rule)
    return disclose.finish("operational", rule, finding, blocks, potentials, needs_narrative=False)


def _cell(table: Table, row: int, column: str) -> Cell:
    return input_cell(table, row, column) if table.given(column)[row] else NOT_PROVIDED


def _potentials(table: Table, names: list[str], column: str, order: Iterable[int], subject: str) -> list[Potential]:
    return [
        Potential(
            names[row],
            input_cell(table, row, column, f"{column} of {names[row]}"),
            table["strategy"][row],
            subject=table[subject][row],
        )
        for row in order
        if table.given(column)[row]
    ]


def _gaps(table: Table, names: list[str], columns: tuple[str, ...]) -> str:
    empty = ([column for column in columns if not table.given(column)[row]] for row in range(len(table)))
    return " ".join(f'"{name}" has no {", ".join(gaps)}.' for name, gaps in zip(names, empty, strict=True) if gaps)


def _largest(disclose: Discloser, topic: str, what: str, potentials: list[Potential], count: int, rule: str) -> str:
    """The figures of the disclosure, and a sentence on them."""
    said = f"The undertaking lists {count or 'no'} {topic} risk{'s' * (count != 1)}."
    if not potentials:
        return said
    amounts = [each.amount for each in potentials]
    disclose.calc.figure(f"{topic}_risk.total", f"Each {topic} risk's {what}, added", total(amounts), rule=rule)
    largest = disclose.calc.figure(f"{topic}_risk.largest", f"Largest {what}", higher_of(*amounts), rule=rule)
    return f"{said} The largest {what} is {largest.value:,.0f}."
