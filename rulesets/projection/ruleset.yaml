format: 1
name: projection
title: Best estimate projection
regime: project
status: in force
source: docs/life.md
note: It holds no law and no parameters, only the conventions of the projection.
readings:
  1: >-
    Premiums, annuities and expenses are paid at the start of a step. Deaths, illness and lapses follow in that order.
    The best estimate is the present value of outgo less premiums, unit funds included, with no floor.
  2: >-
    Reinsurance cedes the same share of premiums and benefits, and no expenses or commission.
  3: >-
    Unit funds grow at the forward rates of the curve that discounts them.
  4: >-
    An annuity in payment cannot lapse, and the premiums of a deferred annuity stop when it is first paid.
  5: >-
    Future bonus compounds on the sum assured and the declared bonus at each policy anniversary.
