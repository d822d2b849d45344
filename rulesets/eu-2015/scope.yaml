eea:
  label: Members of the European Economic Area
  rule: Arts 168(2) and 180(2)
  values: [
    AT, BE, BG, CY, CZ, DE, DK, EE, ES, FI, FR, GR, HR, HU, IE, IS, IT, LI, LT, LU,
    LV, MT, NL, "NO", PL, PT, RO, SE, SI, SK,
  ]

other_oecd:
  label: Other members of the OECD
  rule: Art. 168(2)
  values: [
    AU, CA, CH, CL, CO, CR, GB, IL, JP, KR, MX, NZ, TR, US,
  ]

exempt_governments:
  label: Governments that carry no spread or concentration risk
  rule: Arts 180(2) and 187(3)
  value: eea_in_own_currency

instead:
  label: Treatments that these rules do not have, and what serves instead
  rule: Arts 168(3) and 176(1)
  values: {defaulted_loan: bond, repo: bond, diversified_fund: type2_equity}
