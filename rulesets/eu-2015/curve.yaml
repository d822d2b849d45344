method:
  label: Extrapolation of the curve
  rule: Art. 46
  value: smith_wilson

least_alpha:
  label: Least speed of convergence
  rule: EIOPA technical documentation
  status: second-hand
  value: 0.05

tolerance:
  label: Gap to the ultimate forward rate at the convergence point
  rule: EIOPA technical documentation
  status: second-hand
  value: 0.01%

convergence:
  label: Years from the last liquid point to convergence, and the earliest convergence point
  rule: EIOPA technical documentation
  status: second-hand
  values: {years: 40, earliest: 60}

own_convergence:
  label: Currencies with their own years to convergence
  rule: EIOPA technical documentation
  status: second-hand
  values: {SEK: 10}

credit_adjustment:
  label: Usual range of the credit risk adjustment
  rule: Art. 45
  values: {least: 0.1%, most: 0.35%}
