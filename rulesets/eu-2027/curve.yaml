method:
  rule: Art. 46, as amended by Regulation 2026/269
  status: second-hand
  value: first_smoothing_point

speed:
  label: Speed of convergence
  rule: Art. 46, as amended by Regulation 2026/269
  status: second-hand
  values: {other: 11%, SEK: 40%}

first_smoothing_point:
  label: First smoothing point, in years
  rule: Art. 46, as amended by Regulation 2026/269
  status: second-hand
  values: {EUR: 20}
