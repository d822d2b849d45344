format: 1
name: ireland-vrwp-2010
title: Irish Solvency I life valuation, with the working party's expense reserves
regime: reserves
status: superseded
source: Society of Actuaries in Ireland, Report of the Valuation Regulations Working Party, March 2010
valid_to: 2015-12-31
note: >-
  The report is a professional body's proposal under Solvency I, which Solvency II replaced in 2016. Numbers of
  S.I. 360/1994 and S.I. 729/2004 that it does not print are marked unconfirmed.
readings:
  1: >-
    A policy's cash flows fall at the start of each step, with claims discounted to there. An unused margin is what
    remains once the policy's own reserve is held and released, so a margin that it needs later is not passed on.
  2: >-
    A group's expenses fall as its driver falls and never rise with it. A parent's driver covers every policy beneath it.
    The sum at risk is the benefit above the unit fund, and the reserve is unit fund plus policy reserve, of the
    policies in force.
  3: >-
    With lapses, each policy holds at least its reserve without them. That excess is not released as a margin, which
    would take credit for discontinuance. Prudent lapses are the product's rates times the basis's lapse_factor.
  4: >-
    A closed fund bears the overrun evenly until closure, the closure costs at closure, and open-fund expenses until
    the transition ends. It then bears the remaining overheads, which run off with the driver, and whatever the
    outsourcer's fee exceeds the policies' attributable expense by in total.
  5: >-
    A bulk lapse removes that share of the unused margins of a group and of those beneath it, at once. Expenses do not
    fall, no reserve is released, and that share of any negative reserves is lost. Section 3.17 asks for a check and
    leaves the response to the actuary, so nothing is added to the reserves.
  6: Tax reduces interest, and is relieved in full on expenses and commission. Unit growth is taken as given, after tax.
  7: >-
    Each non-linked asset that backs the reserves does so in proportion to its value. The resilience reserve is the
    shortfall itself, as if held in cash, and unit funds are taken to be matched by linked assets. A zero-coupon deposit
    moves as a zero-coupon bond.
  8: >-
    The reinvested share is the part of the reserves, discounted over their run-off, that today's assets no longer cover
    once three years have passed. That share earns no more than the reinvestment limit.
  9: >-
    A policy ceded to an unapproved reinsurer holds the higher of its gross and net reserves. Only its net margins meet
    group expenses, since the reinsurer is still paid. The margin held through the limits on reinsurance is
    shown beside the allowance for default, and is not deducted from it.
  10: >-
    In the solvency margin, a linked product's non-unit reserves take the rate of its unit funds. A group's reserve takes
    the highest rate of its products, and other reserves the highest of all. Critical illness cover counts as capital
    at risk, and only term assurance has the lower rates.
  11: >-
    Clawback is the initial commission paid, falling to nil in a straight line over the clawback period. A negative
    reserve is allowed where a policy has no surrender value or a discretionary one, and for a linked policy up to its
    surrender penalty.
  12: >-
    Available assets are the assets on the balance sheet, without intangibles and reinsurers' share of provisions, less
    the reserves computed here and every other liability. No admissibility limit is applied.
  13: >-
    The survey's current basis is the old per-policy method. The resilience reserve, the reinsurance allowance and any
    additional reserves stay as they are held through all four changes.
  14: >-
    Where a product's surrender values are guaranteed, each policy's reserve is at least that value at every step, so
    that no later strain arises. The report states no such floor, so it applies only where surrender_basis says so.
