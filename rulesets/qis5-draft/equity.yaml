fall:
  rule: Slides, Market Risk
  values: {type1: 39%, type2: 49%}

reduced_fall:
  rule: Slides, Market Risk
  value: 22%

symmetric_adjustment:
  label: Symmetric adjustment of the study
  rule: Slides, Market Risk
  value: -9%

volatility:
  label: Change in equity volatility
  rule: Slides, Market Risk
  values: {up: 10%, down: -3%}

infrastructure_fall: {status: borrowed, rule: "eu-2015, Art. 169(3) and (4)"}
infrastructure_adjustment: {status: borrowed, rule: "eu-2015, Art. 169(3) and (4)"}
adjustment_limit: {status: borrowed, rule: "eu-2015, Art. 172(4)"}
correlations: {status: borrowed, rule: "eu-2015, Art. 168(4)"}
