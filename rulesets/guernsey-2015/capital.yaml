# Floors, the MCR, and the thresholds of Part 8. Amounts are in sterling.

floor:
  label: Capital floor in sterling
  rule: para 12
  values: {general: 100000, life: 250000, composite: 250000}

shareholders_funds:
  label: Least shareholders' funds, as a share of the floor
  rule: para 11
  value: 75%

mcr_premiums:
  label: MCR factor on premiums
  rule: para 37(a)
  value: 12%

mcr_reserves:
  label: MCR factor on reserves
  rule: para 37(b)
  value: 12%

mcr_life_reserves:
  label: MCR factor on life reserves
  rule: para 40(a)
  value: 2.5%

confidence_level:
  label: Confidence level by category
  rule: para 49
  values: {1: 99.5%, 2: 97.5%, 3: 99.5%, 4: 97.5%, 5: 90%}

osca_limit:
  label: Limit in sterling for an OSCA alone
  rule: para 201
  values: {life_premium: 25000000, life_provisions: 250000000, domestic_premium: 5000000}

accounting_standards:
  label: Recognised accounting standards
  rule: Schedule 1
  note: Words by which the entity item accounting_standard is recognised.
  values:
    IFRS: IFRS, International Financial Reporting, FRS 101
    UK GAAP: UK GAAP, United Kingdom, FRS 102, FRS 103
    US GAAP: US GAAP, United States

normal_supervision:
  label: PCR cover above which supervision is normal
  rule: the Commission's guidance on its ladder of intervention
  status: unconfirmed
  note: Not part of the Rules.
  value: 105%
