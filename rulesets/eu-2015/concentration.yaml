threshold:
  label: Concentration threshold, by credit quality step
  rule: Art. 185
  values: {0: 3%, 1: 3%, 2: 3%, 3: 1.5%, 4: 1.5%, 5: 1.5%, 6: 1.5%}

factor:
  label: Concentration factor, by credit quality step
  rule: Art. 186(1)
  values: {0: 12%, 1: 12%, 2: 21%, 3: 27%, 4: 73%, 5: 73%, 6: 73%}

sovereign_factor:
  label: Concentration factor of other governments in their own currency
  rule: Art. 187(4)
  values: {0: 0%, 1: 0%, 2: 12%, 3: 21%, 4: 27%, 5: 73%, 6: 73%}

unrated_step:
  label: Credit quality step of an unrated exposure
  rule: Art. 182(5)
  value: 5

step_of_ratio:
  label: Concentration step of an unrated insurer, by solvency ratio
  rule: Art. 182, as amended by Regulation 2019/981
  status: second-hand
  values: {0.95: 5, 1.0: 3.82, 1.22: 3, 1.75: 2, 1.96: 1}

covered_bond:
  label: Concentration of covered bonds
  rule: Art. 187(1)
  values: {threshold: 15%, worst_step: 1}

property:
  label: Concentration of a single property
  rule: Art. 187(2)
  values: {threshold: 10%, factor: 12%}

correlation:
  label: Correlation between names
  rule: Art. 183(1)
  value: 0
