mortality:
  rule: Slides, Life Underwriting Risk
  value: 15%

longevity:
  rule: Slides, Life Underwriting Risk
  value: 25%

disability:
  rule: Slides, Life Underwriting Risk
  values: {first_year: 50%, later: 25%, recovery: 20%}

expense:
  rule: Slides, Life Underwriting Risk
  values: {level: 10%, inflation: 1%}

lapse:
  rule: Slides, Life Underwriting Risk
  values: {up: 50%, down: 50%, most_down: 20%}

mass_lapse:
  rule: Slides, Life Underwriting Risk
  values: {ordinary: 30%, higher: 70%}

higher_mass_lapse:
  rule: Slides, Life Underwriting Risk
  value: non_retail

catastrophe:
  rule: Slides, Life Underwriting Risk
  value: 0.15%

correlations: {status: borrowed, rule: "eu-2015, Art. 136(3)"}
revision: {status: borrowed, rule: "eu-2015, Art. 141"}
