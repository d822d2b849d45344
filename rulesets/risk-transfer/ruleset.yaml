format: 1
name: risk-transfer
title: Risk transfer benchmarks for FAS 113 and SSAP 62
regime: risk-transfer
status: in force
source: >-
  Freihaut and Vendetti, Actuarial Details of Risk Transfer Come to the Forefront, June 2008 (the article); Financial
  Regulator, Life Finite Reinsurance, April 2008, sections 2.3 and 5.2 (the Irish paper)
note: >-
  Neither accounting standard sets a number. The thresholds are benchmarks of practice, from the article Actuarial
  Details of Risk Transfer Come to the Forefront (Freihaut and Vendetti, 2008).
readings:
  1: >-
    The reinsurer's gain is the present value of every cash flow between the two parties, at one rate. ERD is the
    expected loss as a share of the present value of gross premium, and passes above its threshold. 10-10 passes on its
    thresholds as well as above them.
  2: >-
    Where premium varies with losses, each outcome's loss is measured against its own premium, with reinstatement
    premiums, swing adjustments and repaid deficits. The entity item premium_base = expected selects the expected premium.
  3: >-
    The corridor applies to the undiscounted loss ratio, and the cap to what the corridor leaves. A sliding scale reads
    the ceded loss ratio after both. With loss_carry_forward, losses beyond the end of the slide count in the next
    year's slide, and no credit is carried.
  4: >-
    Reinstatement premiums are paid as the losses are, on the premium before any swing, and bear no commission. Swing,
    slide and profit commission are worked out on ultimate, undiscounted losses, and are settled at adjustment_time, or
    else as the losses are paid.
  5: >-
    Funds withheld take in the premium net of commission, and pay losses for as long as they last. The balance is released
    at commutation_time, or else with the last payment of any outcome. Reinstatement premiums, swing, slide and profit
    commission are settled in cash, outside the account.
  6: >-
    The cedant knows its losses when it may commute, and does so whenever the experience account exceeds the present
    value of what it would still receive. The account is debited with losses and all commission. Otherwise the shortfall
    is the deficit to which deficit_repayment applies. Without commutation_time, all this happens at the last payment.
  7: >-
    Each year has the same premium and yearly terms. Years are independent, unless scenarios spell them out. Uncertain
    parameters hold through all the years of a run, and a year loss table's years are taken in their order.
  8: >-
    A pareto severity starts at nil (Lomax, or Pareto type II). single_pareto is the one that starts at a threshold.
  9: >-
    The premium approaches the value of the cover where using up the whole cover would not give the reinsurer a
    significant loss, as the 10-10 rule measures one.
  10: >-
    A life treaty takes its share of gross premiums and benefits, and none of the cedant's expenses or commission. Yearly
    terms apply by year of account, and are settled at its end unless adjustment_time is given.
