correlations:
  label: Correlations between non-life risks
  rule: Art. 114(3)
  correlations:
    premium_reserve: [1, 0.25, 0]
    catastrophe: [0.25, 1, 0]
    lapse: [0, 0, 1]

premium_deviation:
  label: Standard deviation of gross premium risk
  rule: Annex II
  values:
    motor_liability: 10%
    other_motor: 8%
    marine_aviation_transport: 15%
    fire_property: 8%
    general_liability: 14%
    credit_suretyship: 19%
    legal_expenses: 8.3%
    assistance: 6.4%
    miscellaneous: 13%
    np_casualty: 17%
    np_marine: 17%
    np_property: 17%

reserve_deviation:
  label: Standard deviation of reserve risk
  rule: Annex II
  values:
    motor_liability: 9%
    other_motor: 8%
    marine_aviation_transport: 11%
    fire_property: 10%
    general_liability: 11%
    credit_suretyship: 17.2%
    legal_expenses: 5.5%
    assistance: 22%
    miscellaneous: 20%
    np_casualty: 20%
    np_marine: 20%
    np_property: 20%

segment_correlations:
  label: Correlations between non-life segments
  rule: Annex IV
  correlations:
    motor_liability: [1, 0.5, 0.5, 0.25, 0.5, 0.25, 0.5, 0.25, 0.5, 0.25, 0.25, 0.25]
    other_motor: [0.5, 1, 0.25, 0.25, 0.25, 0.25, 0.5, 0.5, 0.5, 0.25, 0.25, 0.25]
    marine_aviation_transport: [0.5, 0.25, 1, 0.25, 0.25, 0.25, 0.25, 0.5, 0.5, 0.25, 0.5, 0.25]
    fire_property: [0.25, 0.25, 0.25, 1, 0.25, 0.25, 0.25, 0.5, 0.5, 0.25, 0.5, 0.5]
    general_liability: [0.5, 0.25, 0.25, 0.25, 1, 0.5, 0.5, 0.25, 0.5, 0.5, 0.25, 0.25]
    credit_suretyship: [0.25, 0.25, 0.25, 0.25, 0.5, 1, 0.5, 0.25, 0.5, 0.5, 0.25, 0.25]
    legal_expenses: [0.5, 0.5, 0.25, 0.25, 0.5, 0.5, 1, 0.25, 0.5, 0.5, 0.25, 0.25]
    assistance: [0.25, 0.5, 0.5, 0.5, 0.25, 0.25, 0.25, 1, 0.5, 0.25, 0.25, 0.5]
    miscellaneous: [0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 1, 0.25, 0.5, 0.25]
    np_casualty: [0.25, 0.25, 0.25, 0.25, 0.5, 0.5, 0.5, 0.25, 0.25, 1, 0.25, 0.25]
    np_marine: [0.25, 0.25, 0.5, 0.5, 0.25, 0.25, 0.25, 0.25, 0.5, 0.25, 1, 0.25]
    np_property: [0.25, 0.25, 0.25, 0.5, 0.25, 0.25, 0.25, 0.5, 0.25, 0.25, 0.25, 1]
