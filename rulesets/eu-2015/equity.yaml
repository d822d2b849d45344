fall:
  label: Fall in equities
  rule: Art. 169(1) and (2)
  values: {type1: 39%, type2: 49%}

infrastructure_fall:
  label: Fall in qualifying infrastructure equities
  rule: Art. 169(3) and (4)
  status: second-hand
  values: {infrastructure: 30%, infrastructure_corporate: 36%}

infrastructure_adjustment:
  label: Share of the symmetric adjustment that infrastructure takes
  rule: Art. 169(3) and (4)
  status: second-hand
  values: {infrastructure: 77%, infrastructure_corporate: 92%}

reduced_fall:
  label: Fall in strategic, long-term and duration-based equities
  rule: Arts 169, 170 and 171a
  value: 22%

adjustment_limit:
  label: Limit of the symmetric adjustment, either way
  rule: Art. 172(4)
  value: 10%

correlations:
  label: Correlation of type 1 equities with all others
  rule: Art. 168(4)
  correlations:
    type1: [1, 0.75]
    type2: [0.75, 1]
