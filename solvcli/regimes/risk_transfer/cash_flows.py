"""Every cash flow between cedant and reinsurer, and its present value. This is the only copy of the contract.

The rows are scenarios, whose steps become live formulas in the workbook, or a batch of simulated runs.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solvcli.figures.expr import Expr, Unit, is_constant
from solvcli.figures.functions import at_least_nil, higher_of, lower_of, share, total
from solvcli.regimes.risk_transfer.accounts import closing_time, commutation, interest_forgone
from solvcli.regimes.risk_transfer.cover import ceded_loss, layer
from solvcli.regimes.risk_transfer.flows import Flow, Item
from solvcli.regimes.risk_transfer.outcomes import ANALYSIS, NIL, Outcomes, Year
from solvcli.regimes.risk_transfer.terms import Terms


@dataclass
class _Carried:
    """What one year hands to the next."""

    ceded: Expr = NIL
    beyond_slide: Expr = NIL
    deficit: Expr = NIL


@dataclass(frozen=True)
class Values:
    """Present values, for each outcome."""

    items: dict[Item, Expr]
    gain: Expr

    @property
    def premium(self) -> Expr:
        return self.items.get(Item.PREMIUM, NIL)

    @property
    def lowest_premium(self) -> float:
        return float(np.min(self.premium.value))


def present_values(terms: Terms, outcomes: Outcomes) -> Values:
    rows, carried = outcomes.rows, _Carried()
    flows = [flow for year in outcomes.years for flow in _of_year(terms, year, carried)]
    flows = [flow for flow in flows if not is_constant(flow.amount, 0)]
    closing = closing_time(terms, flows)
    others = {
        Item.FUNDS_WITHHELD: interest_forgone(terms, rows, flows, closing),
        Item.INVESTMENT: outcomes.investment_result,
    }
    flows += commutation(terms, rows, flows, closing)

    items = {}
    for item in Item:
        own = [flow for flow in flows if flow.item is item]
        value = total(flow.amount * flow.timing.average("discount factor", terms.discount) for flow in own)
        if not is_constant(value := value + others.get(item, NIL), 0):
            items[item] = rows.step(f"{item.label}, present value", value, rule=ANALYSIS)
    return Values(items, rows.step("Reinsurer's gain", net_of(items), rule=ANALYSIS))


def net_of(items: dict[Item, Expr]) -> Expr:
    net: Expr = NIL
    for item, value in items.items():
        net = net + value if item.is_income else net - value
    return net


def _of_year(terms: Terms, year: Year, carried: _Carried) -> list[Flow]:
    ceded = ceded_loss(terms, year, carried.ceded)
    if terms.has("term_limit"):
        carried.ceded = year.step("Ceded so far", carried.ceded + ceded)
    flows = [
        Flow(Item.PREMIUM, year.premium, year.premium_timing),
        Flow(Item.COMMISSION, terms["ceding_commission"] * year.premium, year.premium_timing),
        Flow(Item.LOSSES, ceded, year.loss_timing),
        *([Flow(Item.COMMISSION, *year.allowance)] if year.allowance else []),
        *_reinstatement_premium(terms, year, ceded),
        *_swing(terms, year, ceded),
        *_sliding_scale(terms, year, ceded, carried),
    ]
    return [*flows, *_profit_commission(terms, year, flows, carried)]


def _reinstatement_premium(terms: Terms, year: Year, ceded: Expr) -> Iterator[Flow]:
    """Pro rata to the amount of limit that is restored, and paid as the losses are."""
    if terms.has("reinstatements") and terms.has("reinstatement_rate"):
        restored = lower_of(ceded / (terms["share"] * terms["limit"]), terms["reinstatements"])
        restored = year.step("Limits reinstated", restored, Unit.NUMBER)
        premium = year.step("Reinstatement premium", terms["reinstatement_rate"] * year.premium * restored)
        yield Flow(Item.PREMIUM, premium, year.loss_timing, is_adjustment=True)


def _swing(terms: Terms, year: Year, ceded: Expr) -> Iterator[Flow]:
    """The premium is provisional, and is adjusted to the loaded losses, between a minimum and a maximum."""
    if terms.has("swing_loading"):
        rated = terms["swing_basic_premium"] + terms["swing_loading"] * ceded
        final = lower_of(higher_of(rated, terms["swing_min_premium"]), terms["swing_max_premium"]) * terms.price
        adjustment = year.step("Swing adjustment", year.step("Swing-rated premium", final) - year.premium)
        yield Flow(Item.PREMIUM, adjustment, year.adjustment_timing, is_adjustment=True)
        yield Flow(Item.COMMISSION, terms["ceding_commission"] * adjustment, year.adjustment_timing, is_adjustment=True)


def _sliding_scale(terms: Terms, year: Year, ceded: Expr, carried: _Carried) -> Iterator[Flow]:
    """The commission is provisional, and falls in a straight line from its maximum to its minimum."""
    if terms.has("slide_to"):
        highest, width = terms["slide_max_commission"], terms["slide_to"] - terms["slide_from"]
        counted = ceded + carried.beyond_slide
        ratio = year.step("Loss ratio for the slide", share(counted, year.premium), Unit.RATIO)
        fall = (highest - terms["slide_min_commission"]) * layer(ratio, terms["slide_from"], width) / width
        rate = year.step("Sliding commission", highest - fall, Unit.RATIO)
        adjustment = year.step("Commission adjustment", (rate - terms["ceding_commission"]) * year.premium)
        yield Flow(Item.COMMISSION, adjustment, year.adjustment_timing, is_adjustment=True)
        if terms.uses("loss_carry_forward"):
            beyond = at_least_nil(counted - terms["slide_to"] * year.premium)
            carried.beyond_slide = year.step("Loss carried forward", terms["loss_carry_forward"] * beyond)


def _profit_commission(terms: Terms, year: Year, flows: list[Flow], carried: _Carried) -> Iterator[Flow]:
    """A share of the year's undiscounted profit, after the reinsurer's margin and any deficit brought forward."""
    if terms.has("profit_commission"):
        premium = total(flow.amount for flow in flows if flow.item is Item.PREMIUM)
        outgo = total(flow.amount for flow in flows if flow.item is not Item.PREMIUM)
        profit = year.step("Profit to share", premium * (1 - terms["reinsurer_margin"]) - outgo - carried.deficit)
        commission = year.step("Profit commission", terms["profit_commission"] * at_least_nil(profit))
        yield Flow(Item.PROFIT_COMMISSION, commission, year.adjustment_timing, is_adjustment=True)
        if terms.uses("loss_carry_forward"):
            carried.deficit = year.step("Deficit carried forward", terms["loss_carry_forward"] * at_least_nil(-profit))
