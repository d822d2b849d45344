most_names:
  rule: Slides, Counterparty Risk
  value: 15

multiple:
  rule: Slides, Counterparty Risk
  values: {low: 3, high: 5}

reinsurance:
  rule: Slides, Counterparty Risk
  values: {loss: 50%, mitigation: 100%, collateral: 100%, factor: 100%}

pledged_reinsurance:
  rule: Slides, Counterparty Risk
  values: {loss: 90%, mitigation: 100%, collateral: 100%, factor: 100%}

derivative:
  rule: Slides, Counterparty Risk
  values: {loss: 90%, mitigation: 100%, collateral: 100%, factor: 100%}

type2:
  rule: Slides, Counterparty Risk
  values: {overdue: 90%, other: 15%}

overdue_days:
  rule: Slides, Counterparty Risk
  value: 90

correlations: {status: borrowed, rule: "eu-2015, Art. 189(1)"}
probability: {status: borrowed, rule: "eu-2015, Art. 199(2) and (9)"}
probability_of_ratio: {status: borrowed, rule: "eu-2015, Art. 199(3)"}
variance: {status: borrowed, rule: "eu-2015, Art. 201"}
limit: {status: borrowed, rule: "eu-2015, Art. 200"}
margined_derivative: {status: borrowed, rule: "eu-2015, Art. 192(3b)"}
cleared_derivative: {status: borrowed, rule: "eu-2015, Art. 192(3)"}
partly_cleared_derivative: {status: borrowed, rule: "eu-2015, Art. 192(3a)"}
mortgage: {status: borrowed, rule: "eu-2015, Art. 192(4)"}
