months_to_file:
  label: Months after the year end within which the return is due
  rule: section 6.1
  value: 6
material_loss:
  label: Share of the available margin above which a loss potential needs a strategy
  rule: footnote 20
  value: 5%
liquidity_months:
  label: Months that the liquidity disclosure covers
  rule: section 6.2.2
  value: 24
operational_risks:
  label: Operational risks to disclose
  rule: section 6.2.5
  value: 5
model_signatures:
  label: Directors who sign an application for an internal model
  rule: section 4.5.2
  value: 2
