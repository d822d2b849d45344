premium_factor:
  label: Operational risk on earned premiums
  rule: Art. 204(3)
  values: {life: 4%, nonlife: 3%}

provision_factor:
  label: Operational risk on provisions
  rule: Art. 204(4)
  values: {life: 0.45%, nonlife: 3%}

premium_growth:
  label: Premiums, as a share of those a year before, above which growth is charged again
  rule: Art. 204(3)
  value: 120%

cap:
  label: Cap on operational risk, as a share of the basic SCR
  rule: Art. 204(1)
  value: 30%

linked_expenses:
  label: Operational risk on unit-linked expenses
  rule: Art. 204(1)
  value: 25%
