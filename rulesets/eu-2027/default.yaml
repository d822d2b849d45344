pledged_reinsurance:
  rule: Art. 192(2), as amended by Regulation 2026/269
  status: second-hand
  values: {factor: 90%}

mortgage:
  rule: Art. 192(4), as amended by Regulation 2026/269
  status: second-hand
  values: {floor: 5%}
