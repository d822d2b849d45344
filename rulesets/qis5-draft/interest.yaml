relative_up:
  rule: Slides, Market Risk
  status: borrowed
  note: The slide gives only the largest, 70%.

relative_down:
  rule: Slides, Market Risk
  status: borrowed
  note: The slide gives only the largest, 75%.

least_up:
  rule: Slides, Market Risk
  note: The slide has a least fall, and no least rise.
  value: 0%

least_down:
  label: Least fall in interest rates
  rule: Slides, Market Risk
  value: 1%

floor:
  rule: Slides, Market Risk
  values: {1: 0%}

volatility:
  label: Change in interest rate volatility
  rule: Slides, Market Risk
  values: {up: 12%, down: -3%}
