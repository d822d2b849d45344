premium_growth:
  rule: Slide, Operational Risk
  value: 110%

provision_growth:
  label: Provisions, as a share of those a year before, above which growth is charged again
  rule: Slide, Operational Risk
  value: 110%

cap:
  rule: Slide, Operational Risk
  value: 30%

linked_expenses:
  rule: Slide, Operational Risk
  value: 25%

premium_factor:
  rule: Slide, Operational Risk
  status: borrowed
  note: The 4% for life is on the slide. The non-life factor is borrowed.

provision_factor:
  rule: Slide, Operational Risk
  status: borrowed
  note: The 0.45% for life is on the slide. The non-life factor is borrowed.
