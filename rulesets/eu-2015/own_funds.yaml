scr_limits:
  label: Most that lower tiers may cover of the SCR
  rule: Art. 82(1)
  values: {tier2: 50%, tier3: 15%, together: 50%}

mcr_limit:
  label: Most that tier 2 may cover of the MCR
  rule: Art. 82(2)
  value: 20%

restricted_limit:
  label: Most that restricted items may be of tier 1
  rule: Art. 82(3)
  value: 20%

restricted_excess:
  label: Share of restricted tier 1 above its limit that counts as tier 2
  rule: Art. 82
  status: unconfirmed
  value: 100%
