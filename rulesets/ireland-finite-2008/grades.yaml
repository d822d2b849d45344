# A rating that is not listed is in the lowest grade.
letters:
  label: Grade of an S&P, Fitch or Moody's rating
  rule: Appendix 1
  values: {
    AAA: 1, AA+: 2, AA: 2, AA-: 2, A+: 3, A: 3, A-: 3, BBB+: 4, BBB: 4, BBB-: 4, BB+: 5, BB: 5, BB-: 5,
    Aaa: 1, Aa1: 2, Aa2: 2, Aa3: 2, A1: 3, A2: 3, A3: 3, Baa1: 4, Baa2: 4, Baa3: 4, Ba1: 5, Ba2: 5, Ba3: 5,
  }
am_best:
  label: Grade of an AM Best rating
  rule: Appendix 1
  values: {A++: 1, A+: 2, A: 3, A-: 3, B++: 4, B+: 4, B: 5}
lowest:
  label: Grade of any lower rating, and of the unrated
  rule: Appendix 1
  value: 6
