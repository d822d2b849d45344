months_to_closure:
  label: Months to closure
  rule: Appendix 2, INSPRU 1.2.50R(2)(d)
  value: 12
