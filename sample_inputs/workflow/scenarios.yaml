# Scenarios for the made-up insurer in ../insurer. docs/workflow.md lists every edit.
#   solvcli whatif sample_inputs/insurer --scenarios sample_inputs/workflow/scenarios.yaml --target 150%
#   solvcli orsa sample_inputs/insurer sample_inputs/workflow --scenarios sample_inputs/workflow/scenarios.yaml
format: 1
scenarios:
  - name: Special dividend
    description: Paid out of cash.
    edits:
      - dividend: 4,000,000

  - name: Alpine Re downgraded
    edits:
      - downgrade: {notches: 6, where: {counterparty: Alpine Re}}

  - name: Equities sold for gilts
    edits:
      - sell:
          where: {class: listed_equity}
          buy: {name: Gilt 2030, class: government_bond, rating: AA, modified_duration: 3.2, counterparty: UK Government}

  - name: Motor grows by 20%
    edits:
      - grow: {line: Motor, by: 20%}

  - name: Recession
    description: Markets fall, credit weakens and liability claims come in higher.
    year: 1 # for `orsa`: at the end of the plan's first year
    edits:
      - market_fall: 30%
      - spreads: 1.5%
      - interest_rates: -1%
      - reserves: {line: General Liability, by: 25%}

  - name: Storm and reinsurer failure
    description: A net storm loss, and Tidewater Re pays 40 in the 100.
    year: 2
    edits:
      - loss: {amount: 9000000, line: Property}
      - write_down: {where: {counterparty: Tidewater Re}, by: 60%}
