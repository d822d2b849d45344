yield_reduction:
  label: Reduction of the risk-adjusted yield
  rule: Section 5.11; S.I. 360/1994, Annex IV, para 7(3)
  value: 2.5%
reinvestment_after_years:
  label: Years after which new money is limited
  rule: S.I. 360/1994, Annex IV, para 7
  status: unconfirmed
  value: 3
reinvestment_limit:
  label: Most that new money may earn
  rule: S.I. 360/1994, Annex IV, para 7
  status: unconfirmed
  value: 7.5%
