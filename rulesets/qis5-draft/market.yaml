property:
  rule: Slides, Market Risk
  value: 25%

currency:
  rule: Slides, Market Risk
  value: 25%

correlations_up: {status: borrowed, rule: "eu-2015, Art. 164(3)"}
correlations_down: {status: borrowed, rule: "eu-2015, Art. 164(3)"}
