correlations:
  label: Correlations between life risks
  rule: Art. 136(3)
  correlations:
    mortality: [1, -0.25, 0.25, 0.25, 0, 0, 0.25]
    longevity: [-0.25, 1, 0, 0.25, 0.25, 0.25, 0]
    disability: [0.25, 0, 1, 0.5, 0, 0, 0.25]
    expense: [0.25, 0.25, 0.5, 1, 0.5, 0.5, 0.25]
    revision: [0, 0.25, 0, 0.5, 1, 0, 0]
    lapse: [0, 0.25, 0, 0.5, 0, 1, 0.25]
    catastrophe: [0.25, 0, 0.25, 0.25, 0, 0.25, 1]

mortality:
  label: Rise in mortality
  rule: Art. 137
  value: 15%

longevity:
  label: Fall in mortality
  rule: Art. 138
  value: 20%

disability:
  label: Rise in disability rates, and fall in recovery rates
  rule: Art. 139
  values: {first_year: 35%, later: 25%, recovery: 20%}

expense:
  label: Rise in expenses and in their inflation
  rule: Art. 140
  values: {level: 10%, inflation: 1%}

revision:
  label: Rise in revisable annuities
  rule: Art. 141
  value: 3%

lapse:
  label: Change in lapse rates
  rule: Art. 142(2) and (3)
  values: {up: 50%, down: 50%, most_down: 20%}

mass_lapse:
  label: Share of policies that lapse at once
  rule: Art. 142(6)
  values: {ordinary: 40%, higher: 70%}

higher_mass_lapse:
  label: Products that take the higher mass lapse
  rule: Art. 142(6)(a)
  value: group_pension

catastrophe:
  label: Addition to mortality for a year
  rule: Art. 143
  value: 0.15%
