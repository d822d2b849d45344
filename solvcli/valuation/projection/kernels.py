"""The loops over policies."""

from typing import Any

import numpy as np

from solvcli.valuation.book import Terms
from solvcli.valuation.projection.basis import Basis
from solvcli.valuation.projection.compiling import compiled, inner
from solvcli.valuation.projection.lanes import at, base_of, put, where_positive
from solvcli.valuation.projection.step import project
from solvcli.valuation.stress import Floats


@inner
def scales(policy: Any, terms: Terms) -> bool:
    """Without a fund or a surrender value, cash flows are proportional to the premium, the benefit and the count."""
    return not terms.is_linked and np.isnan(policy.surrender_value)


@inner
def to_unit_size(policy: Any, terms: Terms) -> tuple[float, float]:
    """Give a policy that scales amounts of 1. Returns what its premiums and its benefits are to be multiplied by."""
    if not scales(policy, terms):
        return policy.count, policy.count
    premium, benefit = (
        policy.premium,
        policy.annuity if terms.is_annuity or terms.is_income_protection else policy.sum_assured,
    )
    policy.premium = policy.annuity = policy.sum_assured = 1.0
    return policy.count * premium, policy.count * benefit


@inner
def same_course(one: Any, other: Any, terms: Terms) -> bool:
    """Whether two policies differ only in size, so that one projection serves both."""
    return (
        scales(one, terms)
        & scales(other, terms)
        & (one.sex == other.sex)
        & (one.entry_age == other.entry_age)
        & (one.months == other.months)
        & (one.term == other.term)
        & (one.premium_end == other.premium_end)
        & (one.frequency == other.frequency)
        & (one.vesting == other.vesting)
        & (one.guarantee == other.guarantee)
        & (one.claim == other.claim)
        & ((one.escalation == other.escalation) | (np.isnan(one.escalation) & np.isnan(other.escalation)))
    )


@compiled
def value_policies(
    policies: Any,
    groups: Any,
    terms: Terms,
    basis: Basis,
    fund_factors: Floats,
    counts_gains: Floats,
    sick: Floats,
    parts: Floats,
    changes: Floats,
) -> None:
    """Value policies under sixteen stresses, the first of which is the base. `policies` is overwritten.

    `parts[:, i]` receives policy i's five present values on the base. Rows 3g to 3g + 2 of `changes` gather group g's
    changes in net best estimate, ceded best estimate and future bonus. `counts_gains` is infinite in the lanes where
    a fall in a policy's liability counts, and nil in the others.
    """
    premiums = benefits = expenses = commission = bonus = at(counts_gains, 0)
    for i in range(len(policies)):
        policy, group = policies[i], groups[i]
        if policy.steps < 0:
            continue
        premium_size, benefit_size = to_unit_size(policy, terms)
        if i == 0 or not same_course(policy, policies[i - 1], terms):
            fund_factor = at(fund_factors, group)
            premiums, benefits, expenses, commission, bonus = project(policy, terms, basis, fund_factor, sick, None)

        shared = benefits * benefit_size - premiums * premium_size
        ceded = shared * terms.reinsured_share
        net = shared - ceded + expenses * policy.count + commission * premium_size
        change = net - base_of(net)
        counted = change + at(counts_gains, 0)
        for row, amount in enumerate((change, ceded - base_of(ceded), (bonus - base_of(bonus)) * benefit_size)):
            put(changes, 3 * group + row, at(changes, 3 * group + row) + where_positive(counted, amount))
        parts[0, i] = base_of(premiums) * premium_size
        parts[1, i] = base_of(benefits) * benefit_size
        parts[2, i] = base_of(expenses) * policy.count
        parts[3, i] = base_of(commission) * premium_size
        parts[4, i] = base_of(bonus) * benefit_size


@compiled
def add_flows(
    policies: Any, terms: Terms, basis: Basis, sick: Floats, steps: Any, room: Floats, totals: Floats
) -> None:
    """Add the policies' FLOWS and BALANCES (see run_off) to the rows of `totals`, by step. `policies` is overwritten.

    A maturity counts in the step that it ends. `steps` and `room` are working space.
    """
    kept, at_risk = 1 - terms.reinsured_share, totals[8]
    per_premium, per_benefit, per_policy, premium_sizes, benefit_sizes = room[0], room[1], room[2], room[3], room[4]
    for i in range(len(policies)):
        premium_sizes[i], benefit_sizes[i] = to_unit_size(policies[i], terms)
    end = 0
    while end < len(policies):
        first, policy = end, policies[end]
        premium_size = benefit_size = count = 0.0
        while end == first or (end < len(policies) and same_course(policy, policies[end], terms)):
            premium_size += premium_sizes[end]
            benefit_size += benefit_sizes[end]
            count += policies[end].count
            end += 1
        if policy.steps < 0:
            continue

        project(policy, terms, basis, 1.0, sick, steps)
        maturity, length = steps[policy.steps].maturity, max(policy.steps, 1)
        of_premiums, of_benefits, of_expenses = 0.0, maturity * kept * basis.discount[policy.steps], 0.0
        for t in range(length - 1, -1, -1):
            step, discount = steps[t], basis.discount[t]
            on_exit, accumulation = step.claims + step.surrenders, 1 / max(discount, 1e-300)
            of_premiums += (step.commission - step.premium * kept) * discount
            of_benefits += (step.income * discount + on_exit * basis.claim_discount[t]) * kept
            of_expenses += step.expense * discount
            premiums, benefits = premium_size * step.premium, benefit_size * (step.income + on_exit + maturity)
            totals[0, t] += premiums
            totals[1, t] += benefits
            totals[2, t] += count * step.expense
            totals[3, t] += premium_size * step.commission
            totals[4, t] += (benefits - premiums) * terms.reinsured_share
            totals[5, t] += count * step.in_force
            totals[6, t] += count * step.fund
            totals[7, t] += (
                premium_size * of_premiums + benefit_size * of_benefits + count * of_expenses
            ) * accumulation
            per_premium[t], per_policy[t] = of_premiums * accumulation, of_expenses * accumulation
            per_benefit[t] = step.cover * kept - of_benefits * accumulation
            maturity = 0.0
        for i in range(first, end):
            premium_size, benefit_size, count = premium_sizes[i], benefit_sizes[i], policies[i].count
            for t in range(length):
                exposed = benefit_size * per_benefit[t] - premium_size * per_premium[t] - count * per_policy[t]
                at_risk[t] += exposed if exposed > 0 else 0.0


@compiled
def fill_steps(policies: Any, terms: Terms, basis: Basis, sick: Floats, steps: Any) -> None:
    """The steps of the first policy."""
    project(policies[0], terms, basis, 1.0, sick, steps)
