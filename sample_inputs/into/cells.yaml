# Where the figures of `solvcli pcr` belong in board-pack.xlsx, a made-up firm's own workbook.
sheet: Solvency   # for cells that name no sheet
scale: thousands  # for every amount
cells:
  B4: {entity: name}
  B5: {entity: valuation_date}
  B6: {entity: reporting_currency}

  B9: market
  B10: default
  B11: [premium, reserve]  # added up
  B12: {figure: pcr.diversification, negate: true}
  B13: pcr.adjustment
  Resources: resources.pcr  # a defined name
  Minimum_capital: mcr

  Holdings!A2:A31: {table: assets, column: name}
  Holdings!B2:B31: {table: assets, column: rating}
  Holdings!C2:C31: {table: assets, column: value}

  # The workbook's own formulas, which are never written, but which --compare checks.
  B14: {figure: pcr, compare_only: true}
  B19: {figure: ratio.pcr, compare_only: true}
  Holdings!C32: {figure: balance.assets.accounts, compare_only: true}
