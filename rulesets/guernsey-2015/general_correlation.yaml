# General business: the matrices of Schedule 9.

pcr:
  label: PCR correlations
  rule: Schedule 9
  correlations:
    insurer: &pcr
      market:  [1, 0.25, 0.25, 0.25]
      default: [0.25, 1, 0.5, 0.5]
      premium: [0.25, 0.5, 1, 0.5]
      reserve: [0.25, 0.5, 0.5, 1]
    reinsurer: *pcr
    captive:
      market:  [1, 0, 0, 0]
      default: [0, 1, 0.25, 0.25]
      premium: [0, 0.25, 1, 0.25]
      reserve: [0, 0.25, 0.25, 1]

market:
  label: Market risk correlations
  rule: Schedule 9
  correlations:
    insurer: &market
      interest: [1, 0, 0.25, 0]
      spread:   [0, 1, 0.25, 0.75]
      currency: [0.25, 0.25, 1, 0.25]
      other:    [0, 0.75, 0.25, 1]
    reinsurer: *market
    captive:
      interest: [1, 0, 0, 0]
      spread:   [0, 1, 0, 0.5]
      currency: [0, 0, 1, 0]
      other:    [0, 0.5, 0, 1]

lines:
  label: Line correlations
  rule: Schedule 9
  correlations:
    insurer: &lines
      general_liability:             [1, 0.5, 0.25, 0.5, 0.25, 0.25, 0.25, 0.5, 0.5, 0, 0]
      legal_expenses:                [0.5, 1, 0.5, 0.25, 0.25, 0.25, 0.25, 0.5, 0.5, 0, 0]
      marine_aviation_and_transport: [0.25, 0.5, 1, 0.25, 0.25, 0.25, 0.25, 0.5, 0.25, 0, 0]
      motor:                         [0.5, 0.25, 0.25, 1, 0.5, 0.25, 0.25, 0.25, 0.5, 0, 0]
      property:                      [0.25, 0.25, 0.25, 0.5, 1, 0.5, 0.25, 0.25, 0.5, 0, 0]
      miscellaneous:                 [0.25, 0.25, 0.25, 0.25, 0.5, 1, 0.5, 0.25, 0.5, 0, 0]
      casualty_non_proportional:     [0.25, 0.25, 0.25, 0.25, 0.25, 0.5, 1, 0.25, 0.25, 0, 0]
      mat_non_proportional:          [0.5, 0.5, 0.5, 0.25, 0.25, 0.25, 0.25, 1, 0.5, 0, 0]
      property_non_proportional:     [0.5, 0.5, 0.25, 0.5, 0.5, 0.5, 0.25, 0.5, 1, 0, 0]
      health:                        [0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0]
      health_non_proportional:       [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]
    reinsurer: *lines
    captive:
      general_liability:             [1, 0.25, 0, 0.25, 0, 0, 0, 0.25, 0.25, 0, 0]
      legal_expenses:                [0.25, 1, 0.25, 0, 0, 0, 0, 0.25, 0.25, 0, 0]
      marine_aviation_and_transport: [0, 0.25, 1, 0, 0, 0, 0, 0.25, 0, 0, 0]
      motor:                         [0.25, 0, 0, 1, 0.25, 0, 0, 0, 0.25, 0, 0]
      property:                      [0, 0, 0, 0.25, 1, 0.25, 0, 0, 0.25, 0, 0]
      miscellaneous:                 [0, 0, 0, 0, 0.25, 1, 0.25, 0, 0.25, 0, 0]
      casualty_non_proportional:     [0, 0, 0, 0, 0, 0.25, 1, 0, 0, 0, 0]
      mat_non_proportional:          [0.25, 0.25, 0.25, 0, 0, 0, 0, 1, 0.25, 0, 0]
      property_non_proportional:     [0.25, 0.25, 0, 0.25, 0.25, 0.25, 0, 0.25, 1, 0, 0]
      health:                        [0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0.25]
      health_non_proportional:       [0, 0, 0, 0, 0, 0, 0, 0, 0, 0.25, 1]
