adjustment_limit:
  rule: Art. 172(4), as amended by Regulation 2026/269
  value: 13%
