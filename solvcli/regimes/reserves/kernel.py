"""Each policy's non-unit cash flows, reserve and unused margins, sections 3.19.4 and 3.19.5.

All the regime's compiled code is in this file. Numba's cache notices a change to it, and `compiled` one to the step.
"""

from typing import Any, NamedTuple

import numpy as np

from solvcli.valuation.book import Terms
from solvcli.valuation.projection.basis import Basis
from solvcli.valuation.projection.compiling import compiled, inner
from solvcli.valuation.projection.step import project
from solvcli.valuation.stress import Floats

POLICIES, UNIT_RESERVE, SUM_AT_RISK, MATURING = range(4)  # the rows of Totals.drivers


class Rates(NamedTuple):
    """What the reserves need beside the projection's own basis."""

    discount: float  # over one step
    claim_discount: float  # from when a step's claims are paid, to its start
    after_tax: float  # of an expense
    fund_factor: float
    clawback_months: float
    is_guaranteed: bool  # the surrender values are a floor to the reserves
    is_discretionary: bool  # they need not be paid, so they do not bar a negative reserve


class Method(NamedTuple):
    """One way to value a policy's projection."""

    kept: float  # the share that is not reinsured
    overhead: float  # added to the yearly expense
    recovered: float  # the share of clawback that counts
    may_be_negative: float  # 1 or 0


class Flows(NamedTuple):
    """Room for one policy, by step."""

    income: Floats  # premium and charges less benefits, which a reinsurer shares
    outgo: Floats  # attributable expenses and commission
    overhead: Floats  # the cost of a yearly expense of 1
    clawback: Floats
    net: Floats
    floor: Floats  # the lowest that the reserve may be


class Totals(NamedTuple):
    reserves: Floats  # [method, policy], with its count
    at_risk: Floats  # [policy]: the benefit above the unit fund today, with its count
    held: Floats  # [method, step]: the reserves at its start
    unused: Floats  # [method, step]
    drivers: Floats  # [driver, step]


@inner
def cash_reserve(flows: Flows, last: int, discount: float, count: float, held: Floats, unused: Floats) -> float:
    """The least reserve that leaves no step short, working back from the last. Adds to `held` and `unused`."""
    reserve = 0.0
    for t in range(last, -1, -1):
        needed = reserve * discount - flows.net[t]
        reserve = needed if needed > flows.floor[t] else flows.floor[t]
        held[t] += count * reserve
        unused[t] += count * (reserve - needed)
    return reserve


@inner
def _separate(policy: Any, terms: Terms, basis: Basis, rates: Rates, steps: Any, flows: Flows, drivers: Floats) -> None:
    """Take the insurer's own cash flows out of a projection, and add the policy to the drivers."""
    of_a_year = basis.months_per_step / 12
    for t in range(policy.steps + 1):
        step = steps[t]
        above_fund = (step.claims + step.surrenders - step.fund_released) * rates.claim_discount
        paid = 0.0 if terms.is_linked else step.income + step.maturity
        flows.income[t] = step.premium - step.allocated + step.charges - above_fund - paid
        flows.outgo[t] = (step.expense + step.commission) * rates.after_tax
        flows.overhead[t] = step.in_force * basis.expense_index[t] * (of_a_year * rates.after_tax)
        flows.clawback[t] = 0.0
        drivers[POLICIES, t] += policy.count * step.in_force
        drivers[UNIT_RESERVE, t] += policy.count * step.fund
        drivers[SUM_AT_RISK, t] += policy.count * (step.cover - step.fund)
    if not terms.is_linked:
        drivers[MATURING, policy.steps] += policy.count * steps[policy.steps].maturity


@inner
def _claw_back(policy: Any, terms: Terms, basis: Basis, rates: Rates, steps: Any, flows: Flows) -> None:
    """A lapse at the end of a step repays the unearned part of the initial commission paid by then."""
    frequency = max(policy.frequency, 1)
    for t in range(policy.steps):
        months = policy.months + (t + 1) * basis.months_per_step
        if months >= rates.clawback_months:
            break
        instalments = (min(months, 12, policy.premium_end) * frequency + 11) // 12
        unearned = terms.initial_commission * policy.premium * instalments / frequency
        unearned *= 1 - months / rates.clawback_months
        flows.clawback[t] = steps[t].lapses * unearned * rates.after_tax * rates.claim_discount


@compiled
def reserve_policies(
    policies: Any,
    terms: Terms,
    basis: Basis,
    rates: Rates,
    methods: Floats,
    sick: Floats,
    steps: Any,
    flows: Flows,
    totals: Totals,
) -> None:
    """Project each policy once, and value it by each row of `methods`. `steps` and `flows` keep the last one's."""
    for i in range(len(policies)):
        policy = policies[i]
        if policy.steps < 0:
            continue
        project(policy, terms, basis, rates.fund_factor, sick, steps)
        _separate(policy, terms, basis, rates, steps, flows, totals.drivers)
        _claw_back(policy, terms, basis, rates, steps, flows)
        totals.at_risk[i] = policy.count * (steps[0].cover - steps[0].fund)
        for m in range(len(methods)):
            method = Method(methods[m, 0], methods[m, 1], methods[m, 2], methods[m, 3])
            penalty = method.may_be_negative * method.kept * terms.surrender_penalty
            has_value = policy.surrender_value > 0 and not rates.is_discretionary
            lowest = -np.inf if method.may_be_negative and not terms.is_linked and not has_value else 0.0
            for t in range(policy.steps + 1):
                outgo = flows.outgo[t] + method.overhead * flows.overhead[t] - method.recovered * flows.clawback[t]
                flows.net[t] = method.kept * flows.income[t] - outgo
                flows.floor[t] = lowest - penalty * steps[t].fund
                if rates.is_guaranteed and steps[t].cash_value > 0:
                    flows.floor[t] = method.kept * steps[t].cash_value
            reserve = cash_reserve(flows, policy.steps, rates.discount, policy.count, totals.held[m], totals.unused[m])
            totals.reserves[m, i] = policy.count * reserve
