scr_limits:
  rule: Slides, Own Funds
  values: {tier2: 35%, tier3: 15%, together: 50%}

mcr_limit:
  rule: Slides, Own Funds
  value: 20%

restricted_limit:
  rule: Slides, Own Funds
  value: 20%
