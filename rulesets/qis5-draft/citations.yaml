figures:
  rule: The briefing. Topics that it does not cover cite the Regulation
  values:
    scr: Slide, Standard Formula
    bscr: Slide, Standard Formula
    market: Slides, Market Risk
    interest: Slides, Market Risk
    interest_up: Slides, Market Risk
    interest_down: Slides, Market Risk
    equity: Slides, Market Risk
    property: Slides, Market Risk
    spread: Slides, Market Risk
    concentration: Slides, Market Risk
    currency: Slides, Market Risk
    default: Slides, Counterparty Risk
    type1: Slides, Counterparty Risk
    type2: Slides, Counterparty Risk
    life: Slides, Life Underwriting Risk
    mortality: Slides, Life Underwriting Risk
    longevity: Slides, Life Underwriting Risk
    disability: Slides, Life Underwriting Risk
    expense: Slides, Life Underwriting Risk
    lapse: Slides, Life Underwriting Risk
    catastrophe: Slides, Life Underwriting Risk
    intangible: Slide, SCR Other
    operational: Slide, Operational Risk
    best_estimate: Slide, Best Estimate
    risk_margin: Slide, Technical Provisions
    own_funds: Slides, Own Funds
    limits: Slides, Own Funds
