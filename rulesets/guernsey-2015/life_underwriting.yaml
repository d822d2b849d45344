# Life business: the underwriting stresses of Schedule 10.

mortality:
  label: Rise in mortality
  rule: Schedule 10, section 8
  values: {insurer: 15.0%, reinsurer: 11.5%, captive: 7.5%}

longevity:
  label: Fall in mortality
  rule: Schedule 10, section 8
  values: {insurer: 20.0%, reinsurer: 15.0%, captive: 10.0%}

inception:
  label: Rise in inception rates
  rule: Schedule 10, section 8
  values: {insurer: 25.0%, reinsurer: 19.0%, captive: 12.5%}

recovery:
  label: Fall in recovery rates
  rule: Schedule 10, section 8
  values: {insurer: 20.0%, reinsurer: 15.0%, captive: 10.0%}

lapse_up:
  label: Rise in lapse rates
  rule: Schedule 10, section 8
  values: {insurer: 50.0%, reinsurer: 38.0%, captive: 25.0%}

lapse_down:
  label: Fall in lapse rates
  rule: Schedule 10, section 8
  values: {insurer: 50.0%, reinsurer: 38.0%, captive: 25.0%}

lapse_mass:
  label: Mass lapse
  rule: Schedule 10, section 8
  values: {insurer: 40.0%, reinsurer: 30.0%, captive: 20.0%}

expense:
  label: Rise in expenses
  rule: Schedule 10, section 8
  values: {insurer: 10.0%, reinsurer: 7.5%, captive: 5.0%}

lapse_down_limit:
  label: Largest fall in a lapse rate
  rule: Schedule 10, section 8
  value: 20%

life_pandemic:
  label: Pandemic deaths per 1,000 lives
  rule: Schedule 10, section 8
  values: {insurer: 1.5, reinsurer: 1.14, captive: 0.745}

morbidity_pandemic:
  label: Pandemic illness per 100,000 lives
  rule: Schedule 10, section 8
  values: {insurer: 7.5, reinsurer: 5.7, captive: 3.75}

mass_accident:
  label: Mass accident per 100,000 lives
  rule: Schedule 10, section 8
  status: unconfirmed
  note: The rates are as printed. Our copy has lost their headings, which are inferred (reading 21).
  values:
    death:                           {insurer: 25, reinsurer: 19, captive: 12.5}
    permanent_disability_benefit:    {insurer: 3.75, reinsurer: 2.75, captive: 1.75}
    ten_year_disability_benefit:     {insurer: 12.5, reinsurer: 9.5, captive: 6.25}
    twelve_month_disability_benefit: {insurer: 33.75, reinsurer: 25.75, captive: 16.75}
    medical_benefit:                 {insurer: 75, reinsurer: 57, captive: 37.25}
