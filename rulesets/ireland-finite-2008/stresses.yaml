equity_fall:
  label: "A: fall in equities"
  rule: section 4.2.1.1
  value: 40%
property_fall:
  label: "B: fall in property"
  rule: section 4.2.1.1
  value: 30%
yield_change:
  label: "C: change in government bond yields"
  rule: section 4.2.1.1
  value: 1.5%
spread_rise:
  label: "D: rise in spreads by grade"
  rule: section 4.2.1.1
  values: {1: 0.60%, 2: 1.60%, 3: 1.75%, 4: 2.10%, 5: 5.00%, 6: 10.00%}
spread_maturity:
  label: "D: maturity in years for which the rises are stated"
  rule: section 4.2.1.1
  value: 10
spread_group:
  label: "D: row of the correlation table by grade"
  rule: section 4.2.2
  values: {1: D1, 2: D2, 3: D3, 4: D4, 5: D4, 6: D4}
mortality_next_year:
  label: "E: rise in next year's mortality"
  rule: section 4.2.1.2
  value: 30%
mortality_improvement:
  label: "F: yearly improvement in mortality"
  rule: section 4.2.1.2
  value: 2.5%
mortality_long_term:
  label: "G: lasting rise in mortality"
  rule: section 4.2.1.2
  value: 10%
mortality_level:
  label: "H: level of next year's mortality"
  rule: section 4.2.1.2
  value: 0.2%
morbidity_next_year:
  label: "I: rise in next year's morbidity"
  rule: section 4.2.1.3
  values: {M: 60%, F: 30%}
lapse_next_year:
  label: "J: change in next year's lapses"
  rule: section 4.2.1.4
  values: {up: 80%, down: -50%}
lapse_long_term:
  label: "K: share of J's change that lasts"
  rule: section 4.2.1.4
  value: 50%
