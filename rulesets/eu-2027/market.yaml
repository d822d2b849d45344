correlations_down:
  rule: Art. 164(3), as amended by Regulation 2026/269
  status: second-hand
  correlations:
    interest: [1, 0.5, 0.5, 0.25, 0, 0.25]
    equity: [0.5, 1, 0.75, 0.75, 0, 0.25]
    property: [0.5, 0.75, 1, 0.5, 0, 0.25]
    spread: [0.25, 0.75, 0.5, 1, 0, 0.25]
    concentration: [0, 0, 0, 0, 1, 0]
    currency: [0.25, 0.25, 0.25, 0.25, 0, 1]
