correlations:
  label: Correlations between health risks
  rule: Art. 144(3)
  correlations:
    nslt: [1, 0.5, 0.25]
    slt: [0.5, 1, 0.25]
    catastrophe: [0.25, 0.25, 1]

premium_deviation:
  label: Standard deviation of gross health premium risk
  rule: Annex XIV
  status: second-hand
  values: {medical_expense: 5%, income_protection: 8.5%, workers_compensation: 9.6%, np_health: 17%}

reserve_deviation:
  label: Standard deviation of health reserve risk
  rule: Annex XIV
  status: second-hand
  values: {medical_expense: 5.7%, income_protection: 14%, workers_compensation: 11%, np_health: 17%}

segment_correlations:
  label: Correlations between health segments
  rule: Annex XV
  correlations:
    medical_expense: [1, 0.5, 0.5, 0.5]
    income_protection: [0.5, 1, 0.5, 0.5]
    workers_compensation: [0.5, 0.5, 1, 0.5]
    np_health: [0.5, 0.5, 0.5, 1]
