"""The projection of one policy. This is the only copy of the step: see "One step" in docs/life.md.

Every number that depends on the basis is a float, or Lanes for sixteen stresses at once.
"""

from typing import Any

import numpy as np

from solvcli.valuation.book import FOR_LIFE, Terms
from solvcli.valuation.projection.basis import (
    ANNUITY_FACTOR,
    INFLATION,
    INVESTMENT_EXPENSE_FACTOR,
    UNIT,
    Basis,
    Rates,
)
from solvcli.valuation.projection.compiling import inner
from solvcli.valuation.projection.lanes import at, higher, lower, put
from solvcli.valuation.stress import Floats

LINKED, DISABILITY, ANNUITY, ILLNESS, WITH_BONUS, PLAIN = range(6)
STEP = np.dtype(
    [
        (name, np.float64)
        for name in (
            "in_force",  # at the start, the disabled included
            "in_claim",
            "deaths",
            "illnesses",
            "lapses",
            "fund",  # at the start, before the premium
            "cover",  # payable if all those in force died or were diagnosed at the start
            "cash_value",  # payable if all those in force lapsed at the start; nil for unit-linked policies
            "premium",  # this and the next six are paid at the start
            "allocated",  # the part of the premium that buys units
            "charges",  # taken from the fund
            "commission",
            "expense",
            "income",  # annuity, disability income, or withdrawal from the fund
            "maturity",  # only in the row after the last step
            "claims",  # on death or diagnosis; this and the next two are paid as claim_timing says
            "surrenders",
            "fund_released",  # the units of those who claim or lapse
        )
    ]
)
"""One step of one policy: expected amounts, before reinsurance, for a `count` of 1."""


@inner
def rate(rates: Rates, year: int, sex: int, age: int, duration: int) -> Any:
    cells = rates.cells
    row = cells[sex, min(age, cells.shape[1] - 1), min(duration, cells.shape[2] - 1)]
    return at(rates.values, min(year, rates.last_year) * rates.rows + row)


@inner
def age_claims(sick: Floats, basis: Basis, year: int, sex: int, age: int, surviving: Any, new: Any) -> Any:
    """Move the disabled on a step, and return how many recover and how many are then in claim.

    Row k holds those with k whole steps in claim, and the last row all the longer claims.
    """
    last, per_year = len(sick) - 1, 12 // basis.months_per_step
    before = at(sick, last) * surviving
    recovered = before * rate(basis.recovery, year, sex, age, last // per_year)
    longest = remaining = before - recovered
    put(sick, last, new * 0.0)
    for duration in range(last // per_year - 1, -1, -1):
        recovery, cohorts = rate(basis.recovery, year, sex, age, duration), new * 0.0
        staying = surviving * (1.0 - recovery)
        for row in range((duration + 1) * per_year - 1, duration * per_year - 1, -1):
            cohorts += at(sick, row)
            put(sick, row + 1, at(sick, row) * staying)
        recovered += cohorts * surviving * recovery
        remaining += cohorts * staying
    put(sick, 0, new)
    put(sick, last, at(sick, last) + longest)
    return recovered, remaining + new


@inner
def project(policy: Any, terms: Terms, basis: Basis, fund_factor: Any, sick: Floats, out: Any) -> Any:
    """The present values of premiums, benefits, expenses, commission and future bonus, for a `count` of 1.

    `policy` is a record of book.POLICY that is not past its term, and `sick` comes from `claims_room`. `out` is None,
    or an array of STEP whose rows 0 to `policy.steps` are filled; the last of them holds only the maturity.
    """
    kind = _kind(terms)
    if out is not None:
        return _project(kind, policy, terms, basis, fund_factor, sick, out)
    # Each call is inlined with its kind as a constant, which strips the other kinds' work out of its loop.
    if kind == LINKED:
        return _project(np.int64(LINKED), policy, terms, basis, fund_factor, sick, None)
    if kind == DISABILITY:
        return _project(np.int64(DISABILITY), policy, terms, basis, fund_factor, sick, None)
    if kind == ANNUITY:
        return _project(np.int64(ANNUITY), policy, terms, basis, fund_factor, sick, None)
    if kind == ILLNESS:
        return _project(np.int64(ILLNESS), policy, terms, basis, fund_factor, sick, None)
    if kind == WITH_BONUS:
        return _project(np.int64(WITH_BONUS), policy, terms, basis, fund_factor, sick, None)
    return _project(np.int64(PLAIN), policy, terms, basis, fund_factor, sick, None)


@inner
def _kind(terms: Terms) -> int:
    if terms.is_linked:
        return LINKED
    if terms.is_income_protection:
        return DISABILITY
    if terms.is_annuity:
        return ANNUITY
    if terms.pays_on_illness:
        return ILLNESS
    return WITH_BONUS if terms.bonus_rate > 0 else PLAIN


@inner
def _between(start: float, end: float, run: float) -> float:
    return start * (1 - run) + end * run


@inner
def _project(kind: int, policy: Any, terms: Terms, basis: Basis, fund_factor: Any, sick: Floats, out: Any) -> Any:
    one = at(basis.levels, UNIT)
    nil = one * 0.0
    step, sex = basis.months_per_step, policy.sex
    part = step / 12
    premiums = benefits = expenses = commissions = future_bonus = nil

    healthy, disabled = one, nil
    if kind == DISABILITY:
        for row in range(len(sick)):
            put(sick, row, nil)
        if policy.claim >= 0:
            healthy, disabled = nil, one
            put(sick, min(policy.claim // step, len(sick) - 1), one)
    vested = one  # those who lived to an annuity's first payment

    fund = fund_factor * policy.fund if kind == LINKED else nil
    assured = policy.sum_assured
    income = at(basis.levels, ANNUITY_FACTOR) * (policy.annuity * part)
    escalation = at(basis.levels, INFLATION) if np.isnan(policy.escalation) else one + policy.escalation
    instalment = policy.premium / (1 if step == 12 else max(policy.frequency, 1))
    due_in = 0  # bit k is set where a premium is due k months after an anniversary
    for month in range(0, 12, 1 if step == 12 else 12 // max(policy.frequency, 1)):
        due_in |= 1 << month

    # A surrender value runs in a straight line to the maturity benefit, whose future bonus is discretionary.
    has_surrender_value = kind != LINKED and not np.isnan(policy.surrender_value)
    final = policy.sum_assured if terms.pays_at_term else 0.0
    final_bonus = 0.0
    if kind == WITH_BONUS and policy.term < FOR_LIFE:
        for _ in range(policy.term // 12 - policy.months // 12):
            final_bonus += (final + final_bonus) * terms.bonus_rate
    slope = step / max(policy.term - policy.months, 1) if policy.term < FOR_LIFE else 0.0

    t = 0
    while t < policy.steps:
        # A spell lasts until the next policy anniversary or projection year, so its rates are constant.
        months = policy.months + t * step
        duration, year = months // 12, t * step // 12
        age = policy.entry_age + duration
        spell = 1 if step == 12 else min(12 - max(months % 12, t % 12), policy.steps - t)
        mortality = rate(basis.mortality, year, sex, age, duration)
        morbidity = rate(basis.morbidity, year, sex, age, duration)
        lapse = rate(basis.lapse, year, sex, age, duration)
        commission_rate = terms.initial_commission if duration == 0 else terms.renewal_commission

        for _ in range(spell):
            # 1. At the start of the step.
            discount, claim_discount = at(basis.discount, t), at(basis.claim_discount, t)
            is_due = (due_in >> (months - 12 * duration)) & 1 and months < policy.premium_end
            paid = instalment if is_due else 0.0
            in_force = healthy + disabled
            premium = healthy * paid
            commission = premium * commission_rate
            expense = in_force * at(basis.expense_index, t) * (terms.expense * part)
            outgo, can_lapse = nil, True
            if kind == DISABILITY:
                outgo = disabled * income
            elif kind == ANNUITY:
                if months < policy.vesting + step:
                    vested = healthy
                if months >= policy.vesting:
                    outgo, can_lapse = (vested if months < policy.guarantee else healthy) * income, False

            # 2. The unit fund.
            opening_fund, charges = fund, nil
            on_claim, on_lapse = one * assured, nil
            if kind == LINKED:
                fund += paid * terms.allocation
                held = healthy * fund
                commission += held * (terms.fund_commission * part)
                expense += held * at(basis.levels, INVESTMENT_EXPENSE_FACTOR) * (terms.investment_expense * part)
                charges = lower(fund, fund * (terms.management_charge * part) + terms.policy_fee * part)
                if basis.charges_leave_fund:
                    fund -= charges
                if policy.withdrawal > 0:
                    withdrawn = lower(fund, policy.withdrawal * part)
                    fund -= withdrawn
                    outgo = healthy * withdrawn
                fund *= at(basis.growth, t)
                on_claim, on_lapse = higher(fund, assured), fund * (1 - terms.surrender_penalty)

            # 3. Deaths, then illness among the survivors, then lapses among the rest.
            deaths = healthy * mortality
            staying = healthy - deaths
            claiming, illnesses = deaths if terms.pays_on_death else nil, nil
            if kind in (ILLNESS, DISABILITY):
                illnesses = staying * morbidity
                staying -= illnesses
                if kind == ILLNESS:
                    claiming += illnesses
            lapses = staying * lapse if can_lapse else nil
            staying -= lapses
            if has_surrender_value:
                run = min((t + basis.claim_delay) * slope, 1.0)
                on_lapse = one * _between(policy.surrender_value, final + final_bonus, run)
                if kind == WITH_BONUS:
                    future_bonus += lapses * claim_discount * (final_bonus * run)
            claims, surrenders = claiming * on_claim, lapses * on_lapse

            premiums += premium * discount
            commissions += commission * discount
            expenses += expense * discount
            benefits += outgo * discount + (claims + surrenders) * claim_discount
            if kind == WITH_BONUS:
                future_bonus += claiming * claim_discount * (assured - policy.sum_assured)

            if out is not None:
                row = out[t]
                row.in_force, row.in_claim, row.fund = in_force, disabled, healthy * opening_fund
                row.deaths, row.illnesses, row.lapses = in_force * mortality, illnesses, lapses
                is_covered = terms.pays_on_death or kind == ILLNESS
                row.cover = healthy * higher(opening_fund, assured) if is_covered else 0.0
                cash_value = _between(policy.surrender_value, final + final_bonus, t * slope)
                row.cash_value = healthy * cash_value if has_surrender_value and can_lapse else 0.0
                row.premium, row.commission, row.expense = premium, commission, expense
                row.allocated = premium * terms.allocation if kind == LINKED else 0.0
                row.charges, row.fund_released = healthy * charges, (deaths + lapses) * fund
                row.income, row.maturity, row.claims, row.surrenders = outgo, 0.0, claims, surrenders

            if kind == DISABILITY:
                recovered, disabled = age_claims(sick, basis, year, sex, age, one - mortality, illnesses)
                staying += recovered
            healthy = staying
            t += 1
            months += step

        if min(months, policy.term) // 12 > duration:
            assured *= 1 + terms.bonus_rate
            income *= escalation

    # Units belong to the policyholder, so they are paid out also where projection_years ends the policy early.
    maturity = healthy * fund
    if terms.pays_at_term and policy.months + t * step >= policy.term:
        maturity = healthy * assured
        future_bonus += healthy * at(basis.discount, t) * (assured - policy.sum_assured)
    benefits += maturity * at(basis.discount, t)
    if out is not None:
        row = out[t]
        row.in_force = row.in_claim = row.deaths = row.illnesses = row.lapses = row.fund = row.cover = 0.0
        row.premium = row.allocated = row.charges = row.commission = row.expense = row.income = 0.0
        row.claims = row.surrenders = row.fund_released = row.cash_value = 0.0
        row.maturity = maturity
    return premiums, benefits, expenses, commissions, future_bonus
