correlations:
  label: Correlations between the modules
  rule: Directive 2009/138, Annex IV
  correlations:
    market: [1, 0.25, 0.25, 0.25, 0.25]
    default: [0.25, 1, 0.25, 0.25, 0.5]
    life: [0.25, 0.25, 1, 0.25, 0]
    health: [0.25, 0.25, 0.25, 1, 0]
    nonlife: [0.25, 0.5, 0, 0, 1]

intangible:
  label: Charge on intangible assets
  rule: Art. 203
  value: 80%
