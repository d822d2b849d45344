"""Which contracts are finite reinsurance (sections 2.2, 2.3 and 5.2)."""

from collections.abc import Sequence
from dataclasses import dataclass

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Figure, Unit
from solvcli.figures.functions import all_of, not_, reaches, share, total, when
from solvcli.figures.ids import slug
from solvcli.figures.layout import Block, Cell, Grid, Note
from solvcli.figures.rows import input_cell
from solvcli.regimes.base import Handed
from solvcli.regimes.finite.features import DEFINING, LIMITING_PROFIT, LIMITING_RISK, defining, present
from solvcli.regimes.finite.modelled_treaties import modelled_extremes
from solvcli.regimes.finite.related import Family
from solvcli.regimes.finite.sums import how_many
from solvcli.regimes.finite.units import LIFE_TABLES, PROVISIONS
from solvcli.valuation.columns import coded

TRANSFER_RULE, RULE = "section 2.3.1", "sections 2.2, 2.3.2"
FINITE, TRADITIONAL, NO_TRANSFER, OPEN = "finite", "traditional", "no significant risk transfer", "not determined"
RETROCESSION = "retrocession"
ANSWERS = {True: "yes", False: "no", None: "not stated"}


@dataclass(frozen=True)
class Contract:
    """A main contract, with those related to it. `indicated` is what its facts point to."""

    name: str
    row: int
    indicated: Expr
    own: str  # the firm's classification, if it gives one
    analysis: list[Cell]
    features: list[Cell]
    doubts: list[str]

    @property
    def classification(self) -> Expr:
        return Const(self.own) if self.own else self.indicated


def classify(calc: Calculation, families: Sequence[Family], handed: Handed | None) -> list[Contract]:
    label = "Each contract has been analysed for risk transfer"
    if not families:
        calc.not_run("contracts.analysis", label, "There is no treaties table.", rule="section 5.2.1")
        return []
    calc.reading(14)
    contracts = [_contract(calc, family, handed) for family in families]
    doubts = " ".join(f"{contract.name}: {doubt}" for contract in contracts for doubt in contract.doubts)
    calc.expect("contracts.analysis", label, not doubts, doubts, rule="section 5.2.1")

    def expect(code: str, label: str, faulty: dict[str, Expr], message: str, rule: str) -> None:
        names = "; ".join(name for name, fault in faulty.items() if fault.value)
        calc.expect(code, label, how_many(f"Exceptions to: {label}", faulty) < 1, f"{message}: {names}.", rule=rule)

    failing = {each.name: each.indicated.equals(NO_TRANSFER) for each in contracts}
    message = "The present value test shows no significant risk transfer in"
    expect("contracts.risk_transfer", "No contract fails the risk transfer test", failing, message, TRANSFER_RULE)
    other = {FINITE: TRADITIONAL, TRADITIONAL: FINITE}
    if differing := {each.name: each.indicated.equals(other[each.own]) for each in contracts if each.own}:
        message = "Your classification stands, but be ready to justify it, since the facts point the other way for"
        expect(
            "contracts.classification", "Your classifications agree with the facts", differing, message, "section 5.2"
        )
    return contracts


def _contract(calc: Calculation, family: Family, handed: Handed | None) -> Contract:
    table, main = calc.data["treaties"], family.main
    name, own = table["treaty"][main], table["classified_as"][main]
    if table["retrocession"][main]:
        return Contract(name, main, Const(RETROCESSION), "", [], [], [])
    inner, doubts = calc.within(f"treaties.{slug(name)}", name), list[str]()
    significant, tested = _risk_transfer(inner, family, handed, doubts)
    if table["side_agreements"][main] and not family.related:
        doubts.append("it has side agreements, but no row is related_to it.")

    limits, profit_limits = (present(table, family.rows, kind) for kind in (LIMITING_RISK, LIMITING_PROFIT))
    answers = [defining(table, family.rows, column) for column in DEFINING]
    kind = TRADITIONAL if not limits or answers == [False, False] else FINITE if any(answers) else OPEN
    if kind == OPEN:
        doubts.append("its risk is limited, so give time_value and moderates_experience.")
    indicated = Const(OPEN) if significant is None else when(significant, kind, NO_TRANSFER)
    result: Expr | str = OPEN if significant is None else when(significant, "significant", "not significant")
    if not tested and significant is not None:
        result = "self-evident" if significant.value else "not significant"
    together = " with ".join(table["treaty"][row] for row in family.rows)
    features: list[Cell] = [name, *(ANSWERS[each] for each in answers)]
    features += [", ".join(limits) or "none", ", ".join(profit_limits) or "none"]
    contract = Contract(name, main, indicated, own, [together, *(tested or [None] * 3), result], features, doubts)
    if contract.classification.value != OPEN:
        is_finite = when(contract.classification.equals(FINITE), 1)
        inner.figure("finite", "Finite reinsurance (1) or not (0)", is_finite, rule=RULE, unit=Unit.NUMBER)
    return contract


def _risk_transfer(
    calc: Calculation, family: Family, handed: Handed | None, doubts: list[str]
) -> tuple[Expr | None, list[Cell]]:
    """Whether it is significant, or None where that cannot be told; and the loss, the profit and their ratio."""
    table, main = calc.data["treaties"], family.main
    event, self_evident = (
        table["uncertain_event"][main],
        table["self_evident"][main] or table["substantially_all"][main],
    )
    extremes = _extremes(calc, family, handed)
    shown: list[Cell] = []
    significant: Expr | None = None
    if extremes:
        loss, profit = extremes
        label, shown = "Loss as a share of the maximum profit", [loss, profit, None]
        if profit.value > 0:
            shown[2] = calc.figure("loss_to_profit", label, share(loss, profit), rule=TRANSFER_RULE, unit=Unit.RATIO)
        can_lose = not_(reaches(0, loss))
        if calc.data.entity.has("risk_transfer_threshold"):
            significant = all_of(can_lose, reaches(loss, calc.item("risk_transfer_threshold") * profit))
        elif not can_lose.value:
            significant = can_lose
    if event == "no":
        significant = Const(False)
    elif significant is None and self_evident:
        significant = Const(True)
    elif significant is None:
        together = " for it and each related contract" * bool(family.related)
        wanted = "the entity item risk_transfer_threshold" if extremes else f"npv_loss and npv_profit{together}"
        doubts.append(f"its risk transfer is not self_evident, so give {wanted}.")
    elif significant.value and not event and not self_evident:
        doubts.append("confirm in uncertain_event that the loss comes from a possible event of commercial substance.")
    if significant is not None:
        label = "Risk transfer is significant (1) or not (0)"
        calc.figure("risk_transfer", label, when(significant, 1), rule=TRANSFER_RULE, unit=Unit.NUMBER)
    return significant, shown


def _extremes(calc: Calculation, family: Family, handed: Handed | None) -> tuple[Figure, Figure] | None:
    """A loss model's extremes serve only a contract that stands alone, since those of several need not coincide."""
    table = calc.data["treaties"]
    modelled = {} if family.related else modelled_extremes(handed, table["treaty"][family.main])
    found = {
        column: total(input_cell(table, row, column, f"{column} of {table['treaty'][row]}") for row in family.rows)
        if table.given(column)[family.rows].all()
        else modelled.get(column)
        for column in ("npv_loss", "npv_profit")
    }
    loss, profit = found.values()
    if loss is None or profit is None:
        return None
    return (
        calc.figure("npv_loss", "Present value loss", loss, rule=TRANSFER_RULE),
        calc.figure("npv_profit", "Maximum present value profit", profit, rule=TRANSFER_RULE),
    )


def check_all_measured(calc: Calculation, contracts: Sequence[Contract]) -> None:
    """Only finite treaties are tested. Where every row names its treaty, one with no row has no measured risk."""
    data = calc.data
    measured = {name for table in LIFE_TABLES for name in coded(data[table], "treaty")[1]}
    if contracts and measured - {""}:
        others = [c.name for c in contracts if c.classification.value == TRADITIONAL and c.name in measured]
        message = f"Traditional business is in the stress tests, where it can offset losses: {'; '.join(others)}."
        calc.expect(
            "contracts.only_finite", "Only finite business is tested", not others, message, rule="section 4.2.1"
        )
    if not measured or "" in measured:
        return
    provisions = data["liabilities"].take(data["liabilities"].is_in("class", *PROVISIONS))
    finite = [each.name for each in contracts if each.classification.value == FINITE]
    absent = [name for name in dict.fromkeys((*finite, *provisions["treaty"])) if name and name not in measured]
    message = f"No policy, cash flow or stress result names {'; '.join(absent)}, so its liabilities are not stressed."
    calc.expect(
        "contracts.measured", "Every finite treaty is in the stress tests", not absent, message, rule="section 4.2"
    )


def classification_blocks(calc: Calculation, contracts: Sequence[Contract]) -> list[Block]:
    inward = [contract for contract in contracts if contract.analysis]
    threshold = calc.data.entity["risk_transfer_threshold"]
    note = "The undertaking gives no threshold for significant risk transfer."
    if threshold is not None:
        note = (
            f"Under the undertaking's policy, risk transfer is significant where the present value loss is at least "
            f"{threshold * 100:g}% of the maximum profit, and comes from a possible event of commercial substance."
        )
    outcomes: list[list[Cell]] = [[each.name, each.indicated, each.own or "not stated"] for each in inward]
    blocks: list[Block] = [
        Grid("Classification", ("Contract", "Indicated by the facts", "The undertaking's classification"), outcomes),
        Grid(
            f"Risk transfer ({TRANSFER_RULE})",
            ("Contracts tested together", "Present value loss", "Maximum profit", "Loss to profit", "Risk transfer"),
            [contract.analysis for contract in inward],
        ),
        Note(note),
        Grid(
            "Features (sections 2.2 and 5.2)",
            ("Contract", "Time value of money", "Moderates experience", "Limits the risk", "Limits the profit"),
            [contract.features for contract in inward],
        ),
    ]
    outward = "; ".join(contract.name for contract in contracts if not contract.analysis)
    apart = Note(f"Retrocessions to third parties are not related contracts, and are not classified: {outward}.")
    return [*blocks * bool(inward), *[apart] * bool(outward)]
