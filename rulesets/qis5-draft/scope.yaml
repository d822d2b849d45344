eea:
  rule: Slides, Market Risk

other_oecd:
  rule: Slides, Market Risk
  note: Today's members, not those of 2010.

exempt_governments:
  rule: Slides, Market Risk
  value: eea_or_oecd

instead:
  rule: Slides, Market Risk
  replace: true
  values:
    defaulted_loan: bond
    repo: bond
    qualifying_mortgage: bond
    infrastructure_debt: bond
    infrastructure_corporate_debt: bond
    sts_senior: non_sts
    sts_non_senior: non_sts
    non_sts_senior: non_sts
    infrastructure_equity: type2_equity
    infrastructure_corporate_equity: type2_equity
    margined_derivative: derivative
    cleared_derivative: derivative
    partly_cleared_derivative: derivative
