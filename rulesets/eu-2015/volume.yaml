multiple:
  label: Standard deviations of premium and reserve risk that are held
  rule: Arts 115 and 146
  value: 3

multi_year_weight:
  label: Weight of later premiums on new multi-year contracts
  rule: Arts 116(3) and 147(3)
  status: second-hand
  value: 30%

reinsurance_adjustment:
  label: Adjustment of premium risk for non-proportional reinsurance
  rule: Art. 117(3)
  values: {motor_liability: 80%, fire_property: 80%, general_liability: 80%}

geography:
  label: Share of the volume that geography can diversify
  rule: Arts 116(2) and 147(2)
  value: 25%

undiversified:
  label: Segments without geographical diversification
  rule: Annex III(5)
  values: [credit_suretyship, np_casualty, np_marine, np_property, np_health]
