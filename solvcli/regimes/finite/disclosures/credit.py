"""Credit risk: exposure by counterparty and by grade (section 6.2.1)."""

from functools import reduce

import numpy as np
import pandas as pd

from solvcli.figures.expr import Expr, Unit
from solvcli.figures.functions import at_least_nil, given_or, share
from solvcli.figures.layout import Block, Cell, Grid, Note
from solvcli.figures.rows import Rows
from solvcli.inputs.tables.balance_sheet import BONDS, OFF_BALANCE_SHEET, RECEIVABLES
from solvcli.regimes.finite.disclosures.base import NOT_NAMED, Discloser, Disclosure, Potential
from solvcli.regimes.finite.grades import grade_of
from solvcli.regimes.finite.sums import added
from solvcli.valuation.doubts import rows_named
from solvcli.valuation.holdings import Holdings

RULE = "section 6.2.1"
OWED = (
    *BONDS,
    *RECEIVABLES,
    *OFF_BALANCE_SHEET,
    "loan",
    "mortgage_loan",
    "cash",
    "derivative",
    "reinsurance_recoverable",
)


def party(rows: Rows) -> Expr:
    """The group, else the counterparty. A row that names neither stands alone, under its name or id."""
    columns = ("name", "counterparty", "counterparty_group")
    named = reduce(lambda otherwise, column: given_or(rows[column], otherwise), columns, given_or(rows.id, NOT_NAMED))
    return rows.step("Counterparty", named, Unit.TEXT)


def net_exposure(rows: Rows) -> Expr:
    return rows.step("Net exposure", at_least_nil(rows.value - rows.offset - rows.collateral), rule=RULE)


def credit(disclose: Discloser, assets: Holdings) -> Disclosure:
    calc, table = disclose.calc, assets.table
    where = table.is_in("class", *OWED) & ~table["linked"]
    if not where.any():
        return disclose.finish("credit", RULE, "The inputs hold no asset that depends on another party.", [], [])
    rows = assets.rows("Credit exposures", where, sheet="Credit workings")
    key, grade = party(rows), grade_of(calc, rows)
    gross, net = rows.step("Exposure", at_least_nil(rows.value)), net_exposure(rows)
    whole = calc.figure("credit.exposure", "Net credit exposure", rows.sum(net), rule=RULE)

    names, sum_for, has_others = disclose.ranked(rows, key, net)
    amounts = {name: (sum_for(gross, name), sum_for(net, name)) for name in names}
    potentials = [Potential(name, exposure) for name, (_, exposure) in amounts.items()]
    listed = Rows("Counterparties listed", len(names), sheet="Credit workings")
    listed.caption("Counterparty", names)
    largest = listed.highest(listed.stack("Net exposure", [each.amount for each in potentials]))
    calc.figure("credit.largest", "Largest net exposure to one counterparty", largest, rule=RULE)
    lines: list[list[Cell]] = [
        [name, _grades(key, grade, name), before, after, share(after, whole), disclose.mark(after)]
        for name, (before, after) in amounts.items()
    ]
    if has_others:
        before = added("Exposures listed", {name: pair[0] for name, pair in amounts.items()})
        after = added("Net exposures listed", {name: pair[1] for name, pair in amounts.items()})
        lines.append(["All others", "", rows.sum(gross) - before, whole - after, share(whole - after, whole), ""])
    lines.append(["Total", "", rows.sum(gross), whole, share(whole, whole), ""])

    grades = calc.rules.table("stresses.spread_rise").keys
    by_grade: list[list[Cell]] = []
    for n in grades:
        figure = calc.figure(f"credit.grade_{n}", f"Net exposure in grade {n}", rows.sum(net, (grade, n)), rule=RULE)
        by_grade.append([f"Grade {n}" + ", and unrated" * (n == grades[-1]), figure, share(figure, whole)])
    header = ("Counterparty", "Grade", "Exposure", "Net exposure", "Share", "Material")
    note = (
        "Net exposure is after legally enforceable set-off and collateral. The members of a group are added together. "
        "Linked assets are left out, because policyholders bear their risk."
    )
    blocks: list[Block] = [
        Grid("Exposure by counterparty", header, lines, {4: Unit.RATIO}, total=True),
        Note(note),
        Grid("Exposure by grade (Appendix 1)", ("Grade", "Net exposure", "Share"), by_grade, {2: Unit.RATIO}),
    ]
    unnamed = where & ~table.given("counterparty") & ~table.given("counterparty_group")
    grouped = pd.unique(table["counterparty"][table.given("counterparty") & table.given("counterparty_group")])
    ungrouped = where & ~table.given("counterparty_group") & table.is_in("counterparty", *grouped)
    faults = {"no counterparty": unnamed, "no counterparty_group, which the counterparty's other rows have,": ungrouped}
    message = " ".join(
        f"An exposure with {fault} is listed apart, so a name's total may be understated: {rows_named(table, mask)}."
        for fault, mask in faults.items()
        if mask.any()
    )
    calc.expect("disclosures.credit.names", "Every exposure names its counterparty", not message, message, rule=RULE)
    finding = f"Net credit exposure is {whole.value:,.0f}. The largest is {largest.value:,.0f}, to {names[0]}"
    return disclose.finish("credit", RULE, finding.rstrip(".") + ".", blocks, potentials)


def _grades(key: Expr, grade: Expr, name: str) -> str:
    keys, grades = np.broadcast_arrays(np.atleast_1d(key.value), np.atleast_1d(grade.value))
    best, worst = grades[keys == name].min(), grades[keys == name].max()
    return f"{best:g}" if best == worst else f"{best:g} to {worst:g}"
