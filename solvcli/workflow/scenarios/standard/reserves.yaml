# The standard sensitivities of `solvcli reserves`, whose provisions follow the table bases and no curve.
format: 1
scenarios:
  - name: Equities and property fall 25%
    edits:
      - market_fall: 25%
  - name: Credit spreads up 1%
    edits:
      - spreads: 1%
  - name: Valuation interest down 0.5%
    edits:
      - shift: {table: bases, columns: interest, by: -0.5%}
  - name: Unit growth down 1%
    edits:
      - shift: {table: bases, columns: unit_growth, by: -1%}
  - name: Expense inflation up 1%
    edits:
      - shift: {table: bases, columns: expense_inflation, by: 1%}
  - name: Mortality up 10%
    edits:
      - scale: {table: products, columns: mortality_factor, by: 10%}
  - name: Mortality down 10%
    edits:
      - scale: {table: products, columns: mortality_factor, by: -10%}
  - name: Policy expenses up 10%
    edits:
      - scale: {table: products, columns: expense, by: 10%}
  - name: Overheads up 10%
    edits:
      - scale: {table: risk_groups, columns: expenses, by: 10%}
