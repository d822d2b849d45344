# Loss given default = loss x (value + mitigation x risk-mitigating effect) - collateral x factor x collateral held.

correlations:
  label: Correlation of type 1 and type 2 exposures
  rule: Art. 189(1)
  correlations:
    type1: [1, 0.75]
    type2: [0.75, 1]

most_names:
  label: Most names for which deposits with cedants, or called-up capital, are type 1
  rule: Art. 189(2)
  value: 15

probability:
  label: Probability of default, by credit quality step
  rule: Art. 199(2) and (9)
  values: {0: 0.002%, 1: 0.01%, 2: 0.05%, 3: 0.24%, 4: 1.2%, 5: 4.2%, 6: 4.2%, unrated: 4.2%}

probability_of_ratio:
  label: Probability of default of an unrated insurer, by solvency ratio
  rule: Art. 199(3)
  values: {0.75: 4.2%, 0.95: 1.2%, 1.0: 0.5%, 1.22: 0.24%, 1.25: 0.2%, 1.5: 0.1%, 1.75: 0.05%, 1.96: 0.01%}

variance:
  label: Constants of the variance of type 1 losses
  rule: Art. 201
  values: {between: 1.25, within: 1.5, within_base: 2.5}

multiple:
  label: Standard deviations that are held
  rule: Art. 200
  values: {low: 3, high: 5}

limit:
  label: Standard deviation, as a share of all losses given default, up to which each multiple applies
  rule: Art. 200
  values: {low: 7%, high: 20%}

reinsurance:
  label: Loss given default of reinsurance
  rule: Arts 192(2) and 197(7)
  values: {loss: 50%, mitigation: 50%, collateral: 100%, factor: 50%}

pledged_reinsurance:
  label: Loss given default of a reinsurer that has pledged most of its assets
  rule: Arts 192(2) and 197(7)
  status: second-hand
  note: The factor is F', which was 90% as first published.
  values: {loss: 90%, mitigation: 50%, collateral: 100%, factor: 18%}

derivative:
  label: Loss given default of a derivative
  rule: Arts 192(3c) and 197(7)
  values: {loss: 90%, mitigation: 100%, collateral: 100%, factor: 90%}

margined_derivative:
  label: Loss given default of a margined derivative
  rule: Art. 192(3b)
  status: second-hand
  values: {loss: 90%, mitigation: 50%, collateral: 50%, factor: 90%}

cleared_derivative:
  label: Loss given default of a cleared derivative
  rule: Art. 192(3)
  status: second-hand
  values: {loss: 18%, mitigation: 50%, collateral: 50%, factor: 18%}

partly_cleared_derivative:
  label: Loss given default of a cleared derivative under paragraph 3a
  rule: Art. 192(3a)
  status: second-hand
  values: {loss: 16%, mitigation: 50%, collateral: 50%, factor: 16%}

mortgage:
  label: Loss given default of a qualifying mortgage loan
  rule: Art. 192(4)
  values: {property: 80%, floor: 0%}

type2:
  label: Charge on type 2 exposures
  rule: Art. 202
  values: {overdue: 90%, other: 15%}

overdue_days:
  label: Days taken for three months
  rule: Art. 202
  value: 90
