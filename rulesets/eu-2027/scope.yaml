instead:
  rule: Art. 189, as amended by Regulation 2026/269
  status: second-hand
  note: Defaulted loans become type 2 and repos type 1, each at its value.
  replace: true
  values: {diversified_fund: type2_equity}
