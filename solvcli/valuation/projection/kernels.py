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
def same_course(one: Any, other: Any) -> bool:
    """Whether two policies differ in nothing but the size of their premium and of their benefit."""
    return (
        (one.sex == other.sex)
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

    Without a fund or a surrender value, present values are proportional to the premium and to the benefit. Such a
    policy is projected for amounts of 1, and the result also serves those after it that run the same course.
    """
    premiums = benefits = expenses = commission = bonus = at(counts_gains, 0)
    projected = -1
    for i in range(len(policies)):
        policy, group = policies[i], groups[i]
        if policy.steps < 0:
            continue
        premium_size = benefit_size = policy.count
        scales = not terms.is_linked and np.isnan(policy.surrender_value)
        if scales:
            premium_size *= policy.premium
            benefit_size *= policy.annuity if terms.is_annuity or terms.is_income_protection else policy.sum_assured
            policy.premium = policy.annuity = policy.sum_assured = 1.0
        if not (scales and projected >= 0 and same_course(policy, policies[projected])):
            premiums, benefits, expenses, commission, bonus = project(
                policy, terms, basis, at(fund_factors, group), sick, None
            )
            projected = i if scales else -1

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
def add_flows(policies: Any, terms: Terms, basis: Basis, sick: Floats, steps: Any, totals: Floats) -> None:
    """Add each policy's FLOWS and BALANCES (see run_off) to `totals`, by step.

    A maturity counts in the step that it ends. `steps` is left holding those of the last policy.
    """
    kept = 1 - terms.reinsured_share
    for policy in policies:
        if policy.steps < 0:
            continue
        project(policy, terms, basis, 1.0, sick, steps)
        maturity = steps[policy.steps].maturity
        value = maturity * kept * basis.discount[policy.steps]
        for t in range(max(policy.steps, 1) - 1, -1, -1):
            step, total, count = steps[t], totals[t], policy.count
            on_exit = step.claims + step.surrenders
            value += ((step.income - step.premium) * kept + step.expense + step.commission) * basis.discount[t]
            value += on_exit * kept * basis.claim_discount[t]
            benefits, best_estimate = step.income + on_exit + maturity, value / max(basis.discount[t], 1e-300)
            total[0] += count * step.premium
            total[1] += count * benefits
            total[2] += count * step.expense
            total[3] += count * step.commission
            total[4] += count * (benefits - step.premium) * terms.reinsured_share
            total[5] += count * step.in_force
            total[6] += count * step.fund
            total[7] += count * best_estimate
            total[8] += count * max(step.cover * kept - best_estimate, 0.0)
            maturity = 0.0
