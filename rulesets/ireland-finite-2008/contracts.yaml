conditions_from:
  label: Contracts entered into from this day need the conditions of Regulation 62
  rule: chapter 3
  value: 2006-07-15
condition_d_from:
  label: Contracts entered into from this day also need that of Regulation 62(1)(d)
  rule: chapter 3
  value: 2007-01-01
