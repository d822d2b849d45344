illiquidity_premium:
  label: Illiquidity premium in euro, by years
  rule: Slide, Risk Free Rates
  values:
    EUR: {15: 0.53%, 20: 0%}

illiquidity_share:
  label: Share of the illiquidity premium on each curve
  rule: Slide, Risk Free Rates
  values: {full: 100%, half: 50%, none: 0%}

risk_driver:
  label: Risk driver of each type of product
  rule: Slide, Technical Provisions
  values:
    term: death
    whole_life: death
    endowment: savings
    annuity: survival
    critical_illness: disability
    income_protection: disability
    unit_linked: savings
    with_profits: savings
