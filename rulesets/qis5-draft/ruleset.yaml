format: 1
name: qis5-draft
extends: eu-2015
title: Solvency II, draft fifth impact study (QIS5)
status: draft
source: Tomlin and Murphy, Solvency 2 Update, May 2010, on the draft QIS5 specification of April 2010
valid_from: 2009-12-31
valid_to: 2010-12-31
note: >
  A draft that never became law. Slides are cited by their titles. Where the briefing gives no value, that of eu-2015
  is borrowed, and each return lists the borrowed parameters that it used.

readings:
  14: >
    Slide, Operational Risk. The increase that is charged again is the part above 110% of last year's amount.
  15: >
    Slides, Market Risk. A volatility shock adds to the shock to rates or prices. That of interest rates joins the
    reporting currency, and that of equities joins global equities.
  16: >
    Slides, Counterparty Risk. The loss given default is the recoverables and the whole risk-mitigating effect, less the
    recovery on both, and then less the whole collateral.
  17: >
    Slide, Risk Free Rates. The illiquidity premium is added to spot rates, and falls in a straight line from 15 to 20
    years. A product takes half of it unless it says otherwise. Rows of cash_flows take none.
