# Tables by years are linear between their terms and flat outside them.

relative_up:
  label: Relative rise in interest rates, by years
  rule: Art. 166(1)
  values: {
    1: 70%, 2: 70%, 3: 64%, 4: 59%, 5: 55%, 6: 52%, 7: 49%, 8: 47%, 9: 44%, 10: 42%,
    11: 39%, 12: 37%, 13: 35%, 14: 34%, 15: 33%, 16: 31%, 17: 30%, 18: 29%, 19: 27%, 20: 26%,
    90: 20%,
  }

relative_down:
  label: Relative fall in interest rates, by years
  rule: Art. 167(1)
  values: {
    1: 75%, 2: 65%, 3: 56%, 4: 50%, 5: 46%, 6: 42%, 7: 39%, 8: 36%, 9: 33%, 10: 31%,
    11: 30%, 12: 29%, 13: 28%, 14: 28%, 15: 27%, 16: 28%, 17: 28%, 18: 28%, 19: 29%, 20: 29%,
    90: 20%,
  }

least_up:
  label: Least rise in interest rates
  rule: Art. 166(2)
  value: 1%

floor:
  label: Rate below which interest rates do not fall, by years
  rule: Art. 167(2)
  values: {1: 0%}
