# Stress = a + b x (duration - start of band). Rows are credit quality steps and columns are bands.
# A step that a table lacks takes the row of `bond`.

band_start:
  label: Duration above which each band starts
  rule: Art. 176(3)
  values: [0, 5, 10, 15, 20]

least_duration:
  label: Least duration
  rule: Art. 176(2)
  value: 1

bond:
  label: Spread stress on bonds and loans
  rule: Art. 176(3) and (4)
  note: As now consolidated. The first published text has 8.4, 10.9 and 13.4 for step 1, and 46.5 for step 4.
  values:
    a:
      0: [0%, 4.5%, 7%, 9.5%, 12%]
      1: [0%, 5.5%, 8.5%, 11%, 13.5%]
      2: [0%, 7%, 10.5%, 13%, 15.5%]
      3: [0%, 12.5%, 20%, 25%, 30%]
      4: [0%, 22.5%, 35%, 44%, 46.6%]
      5: [0%, 37.5%, 58.5%, 61%, 63.5%]
      6: [0%, 37.5%, 58.5%, 61%, 63.5%]
      unrated: [0%, 15%, 23.5%, 29.5%, 35.5%]
    b:
      0: [0.9%, 0.5%, 0.5%, 0.5%, 0.5%]
      1: [1.1%, 0.6%, 0.5%, 0.5%, 0.5%]
      2: [1.4%, 0.7%, 0.5%, 0.5%, 0.5%]
      3: [2.5%, 1.5%, 1%, 1%, 0.5%]
      4: [4.5%, 2.5%, 1.8%, 0.5%, 0.5%]
      5: [7.5%, 4.2%, 0.5%, 0.5%, 0.5%]
      6: [7.5%, 4.2%, 0.5%, 0.5%, 0.5%]
      unrated: [3%, 1.7%, 1.2%, 1.2%, 0.5%]

covered_bond:
  label: Spread stress on covered bonds
  rule: Art. 180(1)
  values:
    a:
      0: [0%, 3.5%, 6%, 8.5%, 11%]
      1: [0%, 4.5%, 7%, 9.5%, 12%]
    b:
      0: [0.7%, 0.5%, 0.5%, 0.5%, 0.5%]
      1: [0.9%, 0.5%, 0.5%, 0.5%, 0.5%]

sovereign:
  label: Spread stress on other governments in their own currency
  rule: Art. 180(3)
  values:
    a:
      0: [0%, 0%, 0%, 0%, 0%]
      1: [0%, 0%, 0%, 0%, 0%]
      2: [0%, 5.5%, 8.4%, 10.9%, 13.4%]
      3: [0%, 7%, 10.5%, 13%, 15.5%]
      4: [0%, 12.5%, 20%, 25%, 30%]
      5: [0%, 22.5%, 35%, 44%, 46.5%]
      6: [0%, 22.5%, 35%, 44%, 46.5%]
    b:
      0: [0%, 0%, 0%, 0%, 0%]
      1: [0%, 0%, 0%, 0%, 0%]
      2: [1.1%, 0.6%, 0.5%, 0.5%, 0.5%]
      3: [1.4%, 0.7%, 0.5%, 0.5%, 0.5%]
      4: [2.5%, 1.5%, 1%, 1%, 0.5%]
      5: [4.5%, 2.5%, 1.8%, 0.5%, 0.5%]
      6: [4.5%, 2.5%, 1.8%, 0.5%, 0.5%]

infrastructure_debt:
  label: Spread stress on qualifying infrastructure
  rule: Art. 180(11)
  values:
    a:
      0: [0%, 3.2%, 5%, 6.8%, 8.6%]
      1: [0%, 3.9%, 6.05%, 7.85%, 9.65%]
      2: [0%, 5%, 7.5%, 9.3%, 11.1%]
      3: [0%, 8.35%, 13.35%, 16.7%, 20.05%]
    b:
      0: [0.64%, 0.36%, 0.36%, 0.36%, 0.36%]
      1: [0.78%, 0.43%, 0.36%, 0.36%, 0.36%]
      2: [1%, 0.5%, 0.36%, 0.36%, 0.36%]
      3: [1.67%, 1%, 0.67%, 0.67%, 0.36%]

infrastructure_corporate_debt:
  label: Spread stress on qualifying infrastructure corporates
  rule: Art. 180(14)
  values:
    a:
      0: [0%, 3.38%, 5.25%, 7.13%, 9%]
      1: [0%, 4.13%, 6.38%, 8.25%, 10.13%]
      2: [0%, 5.25%, 7.88%, 9.75%, 11.63%]
      3: [0%, 9.38%, 15%, 18.75%, 22.5%]
    b:
      0: [0.68%, 0.38%, 0.38%, 0.38%, 0.38%]
      1: [0.83%, 0.45%, 0.38%, 0.38%, 0.38%]
      2: [1.05%, 0.53%, 0.38%, 0.38%, 0.38%]
      3: [1.88%, 1.13%, 0.75%, 0.75%, 0.38%]

step_of_ratio:
  label: Credit quality step of an unrated insurer, by solvency ratio
  rule: Art. 180(4)
  values: {0.75: 5, 0.95: 4, 1.22: 3, 1.75: 2, 1.96: 1}

collateral_relief:
  label: Weight of collateral in the stress on an unrated bond or loan
  rule: Art. 176(5)
  value: 50%

widening:
  label: Widening of spreads under credit derivatives
  rule: Art. 179(1) and (2)
  values: {0: 1.3%, 1: 1.5%, 2: 2.6%, 3: 4.5%, 4: 8.4%, 5: 16.2%, 6: 16.2%, unrated: 5%}

narrowing:
  label: Relative fall of spreads under credit derivatives
  rule: Art. 179(1)(b)
  value: 75%
