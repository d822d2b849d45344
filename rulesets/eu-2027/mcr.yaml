provision_factor:
  rule: Annex XIX, as amended by Regulation 2026/269
  status: second-hand
  values:
    medical_expense: 5.4%
    income_protection: 13.1%
    workers_compensation: 10.3%
    motor_liability: 8.5%
    other_motor: 7.5%
    marine_aviation_transport: 10.3%
    fire_property: 9.4%
    general_liability: 10.3%
    credit_suretyship: 16%
    legal_expenses: 5.2%
    assistance: 20.3%
    miscellaneous: 18.6%
    np_casualty: 18.6%
    np_marine: 18.6%
    np_property: 18.6%
    np_health: 15.9%

premium_factor:
  rule: Annex XIX, as amended by Regulation 2026/269
  status: second-hand
  values:
    medical_expense: 4.7%
    income_protection: 8%
    workers_compensation: 9%
    motor_liability: 9.4%
    other_motor: 7.5%
    marine_aviation_transport: 14%
    fire_property: 7.5%
    general_liability: 13.1%
    credit_suretyship: 17.7%
    legal_expenses: 7.8%
    assistance: 6%
    miscellaneous: 12.2%
    np_casualty: 15.9%
    np_marine: 15.9%
    np_property: 15.9%
    np_health: 15.9%
