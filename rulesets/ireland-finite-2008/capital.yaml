# The lower triangle, as the paper prints it, so that each correlation is one number here and one cell in a return.
correlations:
  label: Correlation
  rule: section 4.2.2
  pairs:
    D1: {C: 30%}
    D2: {C: 20%, D1: 60%}
    D3: {C: -10%, D1: 40%, D2: 60%}
    D4: {C: -30%, D1: 10%, D2: 40%, D3: 70%}
    A: {C: -10%, D1: -10%, D2: -10%, D3: -30%, D4: -50%}
    B: {C: 30%, D1: 10%, D2: 10%, D3: 0%, D4: -20%, A: 10%}
guarantee_fund:
  label: Minimum guarantee fund in euro
  rule: section 4.4
  value: 50000000
