# Tables with a and b are laid out as in spread.yaml. The others are for each year of duration.

sts_senior:
  label: Spread stress on senior STS securitisations
  rule: Art. 178(3) and (5)
  status: second-hand
  values:
    a:
      0: [0%, 5%, 8%, 11%, 14%]
      1: [0%, 6%, 9.5%, 12%, 14.5%]
      2: [0%, 8%, 12%, 15%, 18%]
      3: [0%, 14%, 22.5%, 28%, 33.5%]
      4: [0%, 28%, 43.5%, 54.5%, 57.5%]
      5: [0%, 47%, 73.5%, 76.5%, 79.5%]
      6: [0%, 47%, 73.5%, 76.5%, 79.5%]
      unrated: [0%, 23%, 35.5%, 44.5%, 47%]
    b:
      0: [1%, 0.6%, 0.6%, 0.6%, 0.6%]
      1: [1.2%, 0.7%, 0.5%, 0.5%, 0.5%]
      2: [1.6%, 0.8%, 0.6%, 0.6%, 0.6%]
      3: [2.8%, 1.7%, 1.1%, 1.1%, 0.6%]
      4: [5.6%, 3.1%, 2.2%, 0.6%, 0.6%]
      5: [9.4%, 5.3%, 0.6%, 0.6%, 0.6%]
      6: [9.4%, 5.3%, 0.6%, 0.6%, 0.6%]
      unrated: [4.6%, 2.5%, 1.8%, 0.5%, 0.5%]

sts_non_senior:
  label: Spread stress on other STS securitisations
  rule: Art. 178(4)
  status: second-hand
  values:
    a:
      0: [0%, 14%, 22%, 30%, 38%]
      1: [0%, 17%, 26.5%, 34%, 41.5%]
      2: [0%, 23%, 34.5%, 42.5%, 50.5%]
      3: [0%, 39.5%, 63%, 79%, 95%]
      4: [0%, 79%, 100%, 100%, 100%]
      5: [0%, 100%, 100%, 100%, 100%]
      6: [0%, 100%, 100%, 100%, 100%]
      unrated: [100%, 100%, 100%, 100%, 100%]
    b:
      0: [2.8%, 1.6%, 1.6%, 1.6%, 1.6%]
      1: [3.4%, 1.9%, 1.5%, 1.5%, 1.5%]
      2: [4.6%, 2.3%, 1.6%, 1.6%, 1.6%]
      3: [7.9%, 4.7%, 3.2%, 3.2%, 1.6%]
      4: [15.8%, 8.8%, 0%, 0%, 0%]
      5: [26.7%, 0%, 0%, 0%, 0%]
      6: [26.7%, 0%, 0%, 0%, 0%]
      unrated: [0%, 0%, 0%, 0%, 0%]

non_sts_senior:
  label: Yearly spread stress on senior securitisations that are not STS
  rule: Art. 178(8) and (9)
  status: second-hand
  values: {0: 12.5%, 1: 13.4%, 2: 16.6%, 3: 19.7%, 4: 82%, 5: 100%, 6: 100%, unrated: 100%}

non_sts:
  label: Yearly spread stress on other securitisations that are not STS
  rule: Art. 178(8) and (9)
  status: second-hand
  values: {0: 12.5%, 1: 13.4%, 2: 16.6%, 3: 19.7%, 4: 82%, 5: 100%, 6: 100%, unrated: 100%}

resecuritisation:
  label: Yearly spread stress on resecuritisations
  rule: Art. 178(7) and (9)
  status: second-hand
  values: {0: 33%, 1: 40%, 2: 51%, 3: 91%, 4: 100%, 5: 100%, 6: 100%, unrated: 100%}
