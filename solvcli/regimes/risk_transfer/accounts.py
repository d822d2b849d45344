"""Balances that earn interest at a rate of the contract's own: funds withheld, and an experience account."""

from collections.abc import Sequence

from solvcli.figures.expr import Expr, Unit
from solvcli.figures.functions import at_least_nil, higher_of, lower_of, total, when
from solvcli.figures.rows import Rows
from solvcli.regimes.risk_transfer.flows import Flow, Item
from solvcli.regimes.risk_transfer.outcomes import NIL
from solvcli.regimes.risk_transfer.terms import Terms
from solvcli.regimes.risk_transfer.timing import At

MOST_TIMES_COMPARED = 12  # in the workbook's formula for the last payment


def closing_time(terms: Terms, flows: Sequence[Flow]) -> Expr:
    """The time of commutation, or else of the last payment."""
    if terms.has("commutation_time") or not terms.uses("funds_withheld", "experience_account"):
        return terms["commutation_time"]
    times = sorted({id(flow.timing): flow.timing.last for flow in flows}.values(), key=lambda time: time.value)
    rows = Rows(f"{terms.name}. Closing the accounts", 1, sheet="Discounting")
    return rows.at(rows.step("Time of the last payment", higher_of(*times[-MOST_TIMES_COMPARED:]), Unit.NUMBER), 0)


def interest_forgone(terms: Terms, rows: Rows, flows: Sequence[Flow], closing: Expr) -> Expr:
    """What it costs the reinsurer, in present value, that the cedant holds its money at the credited rate.

    The premium net of commission goes into the account, and losses are paid from it for as long as it lasts.
    """
    if not terms.uses("funds_withheld"):
        return NIL
    withheld = terms["funds_withheld"]
    parts = {Item.PREMIUM: withheld, Item.COMMISSION: -withheld}
    times: dict[float, Expr] = {}
    movements: dict[float, list[Expr]] = {}
    for flow in flows:
        for time, share in () if flow.is_adjustment else flow.timing.payments():
            times.setdefault(time.value, time)
            amount = flow.amount * share
            movements.setdefault(time.value, []).append(parts[flow.item] * amount if flow.item in parts else -amount)

    order = sorted(times)
    edges = [*(lower_of(times[time], closing) for time in order), closing]
    balance: Expr = NIL
    cost_so_far: Expr = NIL
    for at, start, end in zip(order, edges, edges[1:], strict=False):
        balance = rows.step(f"Funds withheld at {at:g}", at_least_nil(balance + total(movements[at])))
        growth = rows.step(f"Growth from {at:g}", (1 + terms["funds_withheld_rate"]) ** (end - start), Unit.NUMBER)
        cost = balance * (terms.discount(start) - growth * terms.discount(end))
        cost_so_far = rows.step(f"Interest forgone, to the payment after {at:g}", cost_so_far + cost)
        balance = balance * growth
    return cost_so_far


def commutation(terms: Terms, rows: Rows, flows: Sequence[Flow], closing: Expr) -> list[Flow]:
    """The cedant commutes where the experience account is worth more than what it would otherwise still receive."""
    if not terms.uses("experience_account"):
        return []
    credited = 1 + terms["experience_account_rate"]

    def at_closing(time: Expr, part: Expr | float = 1) -> Expr:
        """What is paid by then has passed through the account, and what is not is discounted."""
        return when(time <= closing, part * credited ** (closing - time), (1 + terms.rate) ** (closing - time))

    def of_premium(time: Expr) -> Expr:
        return at_closing(time, terms["experience_account"])

    premiums = [flow for flow in flows if flow.item is Item.PREMIUM]
    others = [flow for flow in flows if flow.item is not Item.PREMIUM]
    credits = total(flow.amount * flow.timing.average("credit at commutation", of_premium) for flow in premiums)
    debits = total(flow.amount * flow.timing.average("value at commutation", at_closing) for flow in others)
    credits = rows.step("Premium credited, at commutation", credits)
    debits = rows.step("Losses and commission, paid or to come, at commutation", debits)
    refund = rows.step("Refund on commutation", at_least_nil(credits - debits))
    settled = [Flow(Item.EXPERIENCE_REFUND, refund, At(closing))]
    if terms.has("deficit_repayment"):
        repaid = rows.step("Deficit repaid", terms["deficit_repayment"] * at_least_nil(debits - credits))
        settled.append(Flow(Item.PREMIUM, repaid, At(closing)))
    return settled
