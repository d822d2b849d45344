# Ratings as grades, from 1 for AAA to 7 for below B. The highest grade counts, and 0 is unrated.

grade:
  label: Rating grade
  rule: Schedules 5 and 8
  values: {
    AAA: 1, Aaa: 1,
    AA+: 2, AA: 2, AA-: 2, Aa1: 2, Aa2: 2, Aa3: 2,
    A+: 3, A: 3, A-: 3, A1: 3, A2: 3, A3: 3,
    BBB+: 4, BBB: 4, BBB-: 4, Baa1: 4, Baa2: 4, Baa3: 4,
    BB+: 5, BB: 5, BB-: 5, Ba1: 5, Ba2: 5, Ba3: 5,
    B+: 6, B: 6, B-: 6, B1: 6, B2: 6, B3: 6,
    CCC+: 7, CCC: 7, CCC-: 7, Caa1: 7, Caa2: 7, Caa3: 7, CC: 7, Ca: 7, C: 7, RD: 7, SD: 7, D: 7,
  }

am_best_grade:
  label: AM Best grade
  rule: Schedule 5; Life Finite Reinsurance (Ireland, 2008), Appendix 1
  note: The Rules accept AM Best without mapping its scale (reading 12).
  values: {A++: 1, A+: 2, A: 3, A-: 3, B++: 4, B+: 4, B: 5, B-: 6, C++: 7, C+: 7, C: 7, C-: 7, D: 7, E: 7, F: 7}
