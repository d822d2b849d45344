cost_of_capital:
  label: Cost of capital
  rule: Art. 39
  value: 6%

drivers:
  label: What each life risk runs off with
  rule: Art. 58, reading 12
  values:
    mortality: capital_at_risk
    longevity: benefits
    disability: benefits
    expense: expenses
    revision: benefits
    lapse: in_force
    catastrophe: capital_at_risk
