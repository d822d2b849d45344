correlations_up:
  label: Market correlations where a rise in interest rates bites
  rule: Art. 164(3)
  correlations:
    interest: [1, 0, 0, 0, 0, 0.25]
    equity: [0, 1, 0.75, 0.75, 0, 0.25]
    property: [0, 0.75, 1, 0.5, 0, 0.25]
    spread: [0, 0.75, 0.5, 1, 0, 0.25]
    concentration: [0, 0, 0, 0, 1, 0]
    currency: [0.25, 0.25, 0.25, 0.25, 0, 1]

correlations_down:
  label: Market correlations where a fall in interest rates bites
  rule: Art. 164(3)
  correlations:
    interest: [1, 0.5, 0.5, 0.5, 0, 0.25]
    equity: [0.5, 1, 0.75, 0.75, 0, 0.25]
    property: [0.5, 0.75, 1, 0.5, 0, 0.25]
    spread: [0.5, 0.75, 0.5, 1, 0, 0.25]
    concentration: [0, 0, 0, 0, 1, 0]
    currency: [0.25, 0.25, 0.25, 0.25, 0, 1]

property:
  label: Fall in property
  rule: Art. 174
  value: 25%

currency:
  label: Rise or fall in each foreign currency
  rule: Art. 188(3) and (4)
  value: 25%
