step:
  label: Credit quality step of each rating
  rule: Art. 3
  values: {
    AAA: 0, Aaa: 0,
    AA+: 1, AA: 1, AA-: 1, Aa1: 1, Aa2: 1, Aa3: 1,
    A+: 2, A: 2, A-: 2, A1: 2, A2: 2, A3: 2,
    BBB+: 3, BBB: 3, BBB-: 3, Baa1: 3, Baa2: 3, Baa3: 3,
    BB+: 4, BB: 4, BB-: 4, Ba1: 4, Ba2: 4, Ba3: 4,
    B+: 5, B: 5, B-: 5, B1: 5, B2: 5, B3: 5,
    CCC+: 6, CCC: 6, CCC-: 6, Caa1: 6, Caa2: 6, Caa3: 6, CC: 6, Ca: 6, C: 6, RD: 6, SD: 6, D: 6,
  }

am_best_step:
  label: Credit quality step of each of AM Best's ratings
  rule: Art. 3
  status: unconfirmed
  values: {A++: 1, A+: 1, A: 2, A-: 2, B++: 3, B+: 3, B: 4, B-: 4, C++: 5, C+: 5, C: 6, C-: 6, D: 6, E: 6, F: 6}

regulated_ratio:
  label: Solvency ratio taken for an unrated bank or equivalent insurer that meets its requirements
  rule: Arts 180(7), 180(8), 199(6) and 199(7)
  value: 100%
