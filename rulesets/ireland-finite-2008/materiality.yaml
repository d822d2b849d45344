premiums:
  label: Share of gross written premiums above which the business is material
  rule: footnote 1
  value: 3%
provisions:
  label: Share of gross technical provisions above which the business is material
  rule: footnote 1
  value: 3%
economic_risk:
  label: Share of the available margin above which its maximum economic risk is material
  rule: footnote 1
  value: 5%
