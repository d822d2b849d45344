"""The Solvency II balance sheet, in the rows of S.02.01."""

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Unit
from solvcli.figures.functions import share, total
from solvcli.figures.layout import Line
from solvcli.regimes.solvency2.charges import cite, is_absent
from solvcli.regimes.solvency2.insurer import SUBORDINATED_LOANS, Insurer
from solvcli.regimes.solvency2.lines import Lines
from solvcli.regimes.solvency2.words import HEALTH_SEGMENTS, UNCOUNTED
from solvcli.valuation.holdings import Holdings

# Row code, depth and label. A row with deeper ones beneath it is their sum.
ASSET_ROWS = """
R0030 0 Intangible assets | R0040 0 Deferred tax assets | R0060 0 Property, plant and equipment held for own use
R0070 0 Investments, other than those held for linked contracts | R0080 1 Property, other than for own use
R0090 1 Holdings in related undertakings, including participations | R0100 1 Equities | R0110 2 Listed
R0120 2 Unlisted | R0130 1 Bonds | R0140 2 Government bonds | R0150 2 Corporate bonds
R0170 2 Collateralised securities | R0180 1 Collective investment undertakings | R0190 1 Derivatives
R0200 1 Deposits other than cash equivalents | R0210 1 Other investments
R0220 0 Assets held for index-linked and unit-linked contracts | R0230 0 Loans and mortgages
R0270 0 Reinsurance recoverables | R0280 1 Non-life, and health similar to non-life | R0310 1 Life
R0350 0 Deposits to cedants | R0360 0 Insurance and intermediaries receivables | R0370 0 Reinsurance receivables
R0380 0 Receivables (trade, not insurance) | R0400 0 Own-fund items called up but not yet paid in
R0410 0 Cash and cash equivalents | R0420 0 Any other assets
"""
LIABILITY_ROWS = """
R0510 0 Technical provisions, non-life | R0520 1 Non-life, excluding health | R0540 2 Best estimate
R0550 2 Risk margin | R0560 1 Health similar to non-life | R0580 2 Best estimate | R0590 2 Risk margin
R0600 0 Technical provisions, life, excluding linked | R0670 1 Best estimate | R0680 1 Risk margin
R0690 0 Technical provisions, index-linked and unit-linked | R0710 1 Best estimate | R0720 1 Risk margin
R0740 0 Contingent liabilities | R0780 0 Deferred tax liabilities | R0790 0 Derivatives
R0810 0 Financial liabilities | R0840 0 Payables | R0850 0 Subordinated liabilities | R0880 0 Any other liabilities
"""
_ROW_OF_ASSET = {
    "R0030": ("intangible",),
    "R0080": ("property",),
    "R0090": ("strategic_equity",),
    "R0110": ("listed_equity",),
    "R0120": ("unlisted_equity",),
    "R0140": ("government_bond",),
    "R0150": ("corporate_bond", "covered_bond"),
    "R0170": ("securitised", "resecuritised"),
    "R0190": ("derivative",),
    "R0210": ("other_investment",),
    "R0230": ("loan", "mortgage_loan"),
    "R0360": ("receivable",),
    "R0370": ("reinsurance_receivable",),
    "R0410": ("cash",),
    "R0420": ("other_asset",),
}
_ROW_OF_TREATMENT = {
    "R0040": ("deferred_tax",),
    "R0060": ("own_use_property",),
    "R0200": ("deposit", "guaranteed_deposit"),
    "R0350": ("cedant_deposit",),
    "R0380": ("other_receivable",),
    "R0400": ("called_up_capital",),
}
_ROW_OF_LIABILITY = {
    "R0790": ("derivative",),
    "R0810": ("loan",),
    "R0840": ("payable",),
    "R0850": SUBORDINATED_LOANS,
    "R0880": ("other_liability",),
}


def balance_sheet(calc: Calculation, insurer: Insurer, lines: Lines) -> list[Line]:
    """Makes `balance_sheet.ROW` for each row, and the three totals."""
    rule = cite(calc, "balance_sheet")
    amounts = _sums(insurer.assets, "Assets", _asset_codes(insurer))
    amounts |= _sums(insurer.liabilities, "Liabilities", _liability_codes(calc, insurer))
    amounts |= {"R0280": calc["best_estimate.nonlife.ceded"], "R0310": calc["best_estimate.life.ceded"]}
    amounts |= _provisions(calc, insurer, lines)
    shown: list[Line] = []
    for id, code, layout in (("assets", "R0500", ASSET_ROWS), ("liabilities", "R0900", LIABILITY_ROWS)):
        own = _lines(calc, layout, amounts, rule)
        whole = total(line.figure for line in own if not line.level)
        shown += [
            *own,
            Line(calc.figure(f"balance_sheet.{id}", f"Total {id}", whole, rule=rule, signed=True), 0, True, code),
        ]
    excess = calc["balance_sheet.assets"] - calc["balance_sheet.liabilities"]
    excess = calc.figure("balance_sheet.excess", "Excess of assets over liabilities", excess, rule=rule, signed=True)
    return [*shown, Line(excess, 0, True, "R1000")]


def _lines(calc: Calculation, layout: str, amounts: dict[str, Expr], rule: str) -> list[Line]:
    """From the bottom up, so that a row finds the rows beneath it made. Rows with nothing in them are left out."""
    lines: list[Line] = []
    beneath: dict[int, list[Expr]] = {}
    for entry in reversed(layout.strip().replace("\n", "|").split("|")):
        code, depth, label = entry.strip().split(maxsplit=2)
        level = int(depth)
        formula = amounts.get(code, total(reversed(beneath.pop(level + 1, []))))
        if not is_absent(formula):
            figure = calc.figure(f"balance_sheet.{code.lower()}", label, formula, rule=rule, signed=True)
            beneath.setdefault(level, []).append(figure)
            lines.insert(0, Line(figure, level, code=code))
    return lines


def _sums(holdings: Holdings, title: str, codes: np.ndarray) -> dict[str, Expr]:
    if not (where := codes != "").any():
        return {}
    rows = holdings.rows(title, where, sheet="Balance sheet rows")
    row = rows.modelled(
        "Row of S.02.01", np.char.lower(codes[where]).astype(object), "its class and treatment", Unit.TEXT
    )
    return {str(code): rows.sum(rows.value, where=(row, code.lower())) for code in np.unique(codes[where])}


def _asset_codes(insurer: Insurer) -> np.ndarray:
    table, lineage = insurer.assets.table, insurer.assets.lineage
    codes = np.full(len(table), "", dtype="U5")
    for code, classes in _ROW_OF_ASSET.items():
        codes[table.is_in("class", *classes)] = code
    for code, treatments in _ROW_OF_TREATMENT.items():
        codes[insurer.treated(*treatments)] = code
    codes[insurer.data["assets"].is_in("class", "fund")[lineage.root] | (lineage.part >= 0) | lineage.is_remainder] = (
        "R0180"
    )
    codes[table["linked"]] = "R0220"
    codes[insurer.treated(*UNCOUNTED, "guarantee_given") | table.is_in("class", "reinsurance_recoverable")] = ""
    return codes


def _liability_codes(calc: Calculation, insurer: Insurer) -> np.ndarray:
    table = insurer.liabilities.table
    codes = np.full(len(table), "", dtype="U5")
    for code, classes in _ROW_OF_LIABILITY.items():
        codes[table.is_in("class", *classes)] = code
    codes[table["deferred_tax"]] = "R0780"
    codes[table.is_in("class", "contingent") | (table["off_balance_sheet"] & (codes != "") & (codes != "R0790"))] = (
        "R0740"
    )
    is_special = table.is_in("class", "surplus_funds", "unearned_profit").any() or "R0740" in codes
    if is_special or insurer.treated("off_balance_sheet").any():
        calc.reading(11)
    return codes


def _provisions(calc: Calculation, insurer: Insurer, lines: Lines) -> dict[str, Expr]:
    """The risk margin is shown in proportion to best estimates, except that a composite's two margins are known."""
    linked, health = calc["best_estimate.life.linked"], lines.total(lines.gross_provisions, HEALTH_SEGMENTS)
    life, nonlife = calc["best_estimate.life.gross"], calc["best_estimate.nonlife.gross"]
    amounts: dict[str, Expr] = {"R0540": nonlife, "R0580": health, "R0670": life, "R0710": linked}
    amounts["R0540"] = nonlife - health
    amounts["R0670"] = life if is_absent(linked) else life - linked
    margin_rows = {"life": {"R0670": "R0680", "R0710": "R0720"}, "nonlife": {"R0540": "R0550", "R0580": "R0590"}}
    if "risk_margin.life" in calc and "risk_margin.nonlife" in calc:
        splits = [(calc[f"risk_margin.{kind}"], rows) for kind, rows in margin_rows.items()]
    else:
        splits = [(calc["risk_margin"], margin_rows["nonlife"] | margin_rows["life"])]
    for margin, rows in splits:
        first, *others = [code for code in rows if not is_absent(amounts[code])] or list(rows)[:1]
        whole = total(abs(amounts[code]) for code in (first, *others))
        parts = {rows[code]: margin * share(abs(amounts[code]), whole) for code in others}
        amounts |= {rows[first]: margin - total(parts.values()), **parts}
    return amounts
