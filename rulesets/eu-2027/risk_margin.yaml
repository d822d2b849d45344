cost_of_capital:
  rule: Art. 39, as amended by Regulation 2026/269
  value: 4.75%

taper:
  label: Yearly taper of future capital, and its floor
  rule: Art. 37, as amended by Regulation 2026/269
  status: second-hand
  values: {yearly: 96%, floor: 50%}
