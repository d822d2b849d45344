# Life business: the matrices of Schedule 11.

pcr:
  label: Life PCR correlations
  rule: Schedule 11
  correlations:
    insurer: &pcr
      market:       [1, 0.25, 0.25]
      default:      [0.25, 1, 0.25]
      underwriting: [0.25, 0.25, 1]
    reinsurer: *pcr
    captive:
      market:       [1, 0, 0]
      default:      [0, 1, 0]
      underwriting: [0, 0, 1]

market:
  label: Life market risk correlations
  rule: Schedule 11
  correlations:
    insurer: &market
      interest:  [1, 0.25, 0.25, 0.25, 0.25, 0.25]
      inflation: [0.25, 1, 0.25, 0.25, 0.5, 0.5]
      spread:    [0.25, 0.25, 1, 0.25, 0.75, 0.5]
      currency:  [0.25, 0.25, 0.25, 1, 0.25, 0.25]
      equity:    [0.25, 0.5, 0.75, 0.25, 1, 0.75]
      property:  [0.25, 0.5, 0.5, 0.25, 0.75, 1]
    reinsurer: *market
    captive:
      interest:  [1, 0, 0, 0, 0, 0]
      inflation: [0, 1, 0, 0, 0.25, 0.25]
      spread:    [0, 0, 1, 0, 0.5, 0.25]
      currency:  [0, 0, 0, 1, 0, 0]
      equity:    [0, 0.25, 0.5, 0, 1, 0.5]
      property:  [0, 0.25, 0.25, 0, 0.5, 1]

underwriting:
  label: Underwriting risk correlations
  rule: Schedule 11
  correlations:
    insurer: &underwriting
      mortality:   [1, -0.25, 0.25, 0, 0.25, 0.25]
      longevity:   [-0.25, 1, 0, 0.25, 0.25, 0]
      morbidity:   [0.25, 0, 1, 0, 0.5, 0.25]
      lapse:       [0, 0.25, 0, 1, 0.5, 0.25]
      expense:     [0.25, 0.25, 0.5, 0.5, 1, 0.25]
      catastrophe: [0.25, 0, 0.25, 0.25, 0.25, 1]
    reinsurer: *underwriting
    captive:
      mortality:   [1, -0.5, 0, 0, 0, 0]
      longevity:   [-0.5, 1, 0, 0, 0, 0]
      morbidity:   [0, 0, 1, 0, 0.25, 0]
      lapse:       [0, 0, 0, 1, 0.25, 0]
      expense:     [0, 0, 0.25, 0.25, 1, 0]
      catastrophe: [0, 0, 0, 0, 0, 1]

catastrophe:
  label: Catastrophe risk correlations
  rule: Schedule 11
  correlations:
    life_pandemic:      [1, 0, 0]
    morbidity_pandemic: [0, 1, 0]
    mass_accident:      [0, 0, 1]
