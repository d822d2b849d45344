"""Regulatory capital resources, paragraphs 22 and 23, and shareholders' funds."""

from collections.abc import Callable

from solvcli.figures.expr import Expr, Figure
from solvcli.figures.functions import all_of, at_least_nil, not_, total, when
from solvcli.figures.rows import Rows
from solvcli.regimes.guernsey.insurer import Insurer
from solvcli.regimes.guernsey.side import Ledger, Side


def capital_resources(insurer: Insurer, sides: list[Side]) -> None:
    """A cell's resources are `resources.pcr.own` and `resources.mcr.own`, until the company caps and allocates them."""
    calc, own = insurer.calc, "" if insurer.row is None else ".own"
    assets, liabilities = [side.assets for side in sides], [side.liabilities for side in sides]
    calc.reading(1, 2)

    def summed(id: str, label: str, ledgers: list[Ledger], step: Callable[[Ledger], Expr], rule: str) -> Figure:
        return calc.figure(id, label, total(ledger.rows.sum(step(ledger)) for ledger in ledgers), rule=rule)

    booked = summed("balance.assets.accounts", "Assets in the accounts", assets, lambda a: a.accounts, "para 182")
    owed = summed(
        "balance.liabilities.accounts", "Liabilities in the accounts", liabilities, lambda a: a.accounts, "para 182"
    )
    held = summed("balance.assets", "Regulatory assets", assets, lambda a: a.value, "paras 185, 186")
    due = summed("balance.liabilities", "Regulatory liabilities", liabilities, lambda a: a.value, "paras 185, 186")
    further = calc.figure("balance.further", "Further basis adjustments", _further(insurer), rule="para 185(d), (e)")

    net_assets = calc.figure("resources.net_assets", "Net assets in the accounts", booked - owed, rule="para 22(a)")
    basis = calc.figure("resources.basis", "Basis adjustments", held - due - net_assets + further, rule="para 22(b)")
    deducted = insurer.setting("pcr_resources_adjustment")
    deducted = calc.figure("resources.pcr_adjustment", "Regulatory adjustment (deducted)", deducted, rule="para 22(c)")
    label = "Own resources" if own else "Capital resources"
    for_pcr = calc.figure(
        f"resources.pcr{own}", f"{label} to meet the PCR", net_assets + basis - deducted, rule="para 22"
    )

    ineligible = summed(
        "resources.ineligible", "Not eligible for the MCR (deducted)", assets, _not_for_mcr, "para 23(b)"
    )
    added = insurer.setting("mcr_resources_adjustment")
    added = calc.figure("resources.mcr_adjustment", "Regulatory adjustment", added, rule="para 23(c)")
    calc.figure(f"resources.mcr{own}", f"{label} to meet the MCR", for_pcr - ineligible + added, rule="para 23")

    loans = total(each.rows.sum(each.accounts, where=(each.kind, "shareholder_loan")) for each in liabilities)
    calc.figure("shareholders_funds", "Shareholders' funds", net_assets + loans, rule="Schedule 3")


def _not_for_mcr(assets: Ledger) -> Expr:
    """An off-balance-sheet row with a negative value is a liability, and stays in."""
    is_ineligible = all_of(assets.is_off, not_(assets.kind.equals("letter_of_credit_type_1")))
    return assets.rows.step("Not for the MCR", when(is_ineligible, at_least_nil(assets.value)), rule="para 23(b)")


def _further(insurer: Insurer) -> Expr:
    table, title = insurer.calc.data["basis_adjustments"], "Further adjustments"
    rows = Rows.of(table, insurer.calc.titled(title), insurer.owns(table), sheet=title)
    rows.caption("Description", rows.description)
    return rows.sum(rows.step("Amount", rows.amount))
