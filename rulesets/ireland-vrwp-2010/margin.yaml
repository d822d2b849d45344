reserves:
  label: Margin on reserves
  rule: S.I. 729/2004
  status: unconfirmed
  values: {investment_risk: 4%, fixed_expenses: 1%}
fixed_expenses_years:
  label: Years beyond which an expense allowance counts as fixed
  rule: S.I. 729/2004
  status: unconfirmed
  value: 5
administrative_expenses:
  label: Margin on administrative expenses
  rule: S.I. 729/2004
  status: unconfirmed
  value: 25%
capital_at_risk:
  label: Margin on capital at risk
  rule: S.I. 729/2004
  status: unconfirmed
  values: {short_term: 0.1%, medium_term: 0.15%, other: 0.3%}
term_years:
  label: Longest term assurance in each band, in years
  rule: S.I. 729/2004
  status: unconfirmed
  values: {short_term: 3, medium_term: 5}
lowest_net_ratio:
  label: Lowest ratio of net to gross
  rule: Section 4.3.4
  values: {reserves: 85%, capital_at_risk: 50%}
guarantee_fund_divisor:
  label: Required margin over guarantee fund
  rule: S.I. 729/2004
  status: unconfirmed
  value: 3
minimum_guarantee_fund:
  label: Minimum guarantee fund in euro
  rule: S.I. 729/2004
  status: unconfirmed
  value: 3000000
