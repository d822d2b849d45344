# What `solvcli whatif` runs without --scenarios. One that matches no row of the insurer's tables is left out.
format: 1
scenarios:
  - name: Equities and property fall 25%
    edits:
      - market_fall: 25%
  - name: Interest rates up 1%
    edits:
      - interest_rates: 1%
  - name: Interest rates down 1%
    edits:
      - interest_rates: -1%
  - name: Credit spreads up 1%
    edits:
      - spreads: 1%
  - name: Foreign currencies up 10%
    edits:
      - currency: 10%
  - name: Foreign currencies down 10%
    edits:
      - currency: -10%
  - name: Bonds down three notches
    edits:
      - downgrade: {notches: 3, where: {class: [corporate_bond, covered_bond, securitised, resecuritised]}}
  - name: Banks down three notches
    edits:
      - downgrade: {notches: 3, where: {class: cash}}
  - name: Reinsurers down three notches
    edits:
      - downgrade: {notches: 3, where: {class: [reinsurance_recoverable, reinsurance_receivable]}}
  - name: Premiums up 20%
    edits:
      - grow: 20%
  - name: Claim reserves up 10%
    edits:
      - reserves: 10%
  - name: Mortality up 10%
    edits:
      - scale: {table: products, columns: mortality_factor, by: 10%}
  - name: Mortality down 10%
    edits:
      - scale: {table: products, columns: mortality_factor, by: -10%}
  - name: Policy expenses up 10%
    edits:
      - scale: {table: products, columns: expense, by: 10%}
