months_to_closure:
  label: Months until a closed fund stops writing new business
  rule: Appendix 2, INSPRU 1.2.50R(2)(d)
  value: 12
