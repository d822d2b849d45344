# The standard sensitivities of `solvcli risk-transfer`.
format: 1
scenarios:
  - name: Discount rate up 1%
    edits:
      - shift: {table: treaties, columns: discount_rate, by: 1%}
  - name: Premiums up 10%
    edits:
      - scale: {table: treaties, columns: premium, by: 10%}
  - name: Scenario losses down 10%
    edits:
      - scale: {table: scenarios, columns: [loss, loss_ratio], by: -10%}
  - name: Modelled losses down 10%
    edits:
      - scale: {table: loss_models, columns: [severity_mean, loss_ratio_mean], by: -10%}
  - name: Modelled volatility down 20%
    edits:
      - scale: {table: loss_models, columns: [severity_cv, loss_ratio_cv], by: -20%}
