corridor:
  label: Least and most MCR, as shares of the SCR
  rule: Art. 248(2)
  values: {floor: 25%, cap: 45%}

life:
  label: Linear MCR of life business
  rule: Art. 251(1)
  values: {guaranteed: 3.7%, discretionary: -5.2%, linked: 0.7%, other: 2.1%, capital_at_risk: 0.07%}

provision_factor:
  label: Linear MCR on net best estimates
  rule: Annex XIX
  values:
    medical_expense: 4.7%
    income_protection: 13.1%
    workers_compensation: 10.7%
    motor_liability: 8.5%
    other_motor: 7.5%
    marine_aviation_transport: 10.3%
    fire_property: 9.4%
    general_liability: 10.3%
    credit_suretyship: 17.7%
    legal_expenses: 11.3%
    assistance: 18.6%
    miscellaneous: 18.6%
    np_casualty: 18.6%
    np_marine: 18.6%
    np_property: 18.6%
    np_health: 18.6%

premium_factor:
  label: Linear MCR on net written premiums
  rule: Annex XIX
  values:
    medical_expense: 4.7%
    income_protection: 8.5%
    workers_compensation: 7.5%
    motor_liability: 9.4%
    other_motor: 7.5%
    marine_aviation_transport: 14%
    fire_property: 7.5%
    general_liability: 13.1%
    credit_suretyship: 11.3%
    legal_expenses: 6.6%
    assistance: 8.5%
    miscellaneous: 12.2%
    np_casualty: 15.9%
    np_marine: 15.9%
    np_property: 15.9%
    np_health: 15.9%

absolute_floor:
  label: Absolute floor of the MCR, in euro
  rule: Directive 2009/138, Art. 129(1)(d), as indexed
  status: second-hand
  values:
    nonlife: 2700000
    nonlife_liability: 4000000
    life: 4000000
    reinsurer: 3900000
    captive_reinsurer: 1300000

earlier_floor:
  label: Absolute floor of the MCR before its last indexation, in euro
  rule: Directive 2009/138, Art. 129(1)(d)
  status: unconfirmed
  note: Filings show 2.5 and 3.7 million. The others, and the date, are from memory.
  values:
    nonlife: 2500000
    nonlife_liability: 3700000
    life: 3700000
    reinsurer: 3600000
    captive_reinsurer: 1200000

earlier_floor_until:
  label: Last day of the earlier floors
  rule: Directive 2009/138, Art. 300
  status: unconfirmed
  value: 2022-10-18

liability_segments:
  label: Segments taken to hold classes 10 to 15
  rule: Directive 2009/138, Annex I
  values: [motor_liability, marine_aviation_transport, general_liability, credit_suretyship]
