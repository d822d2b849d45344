format: 1
name: ireland-finite-2008
title: Life Finite Reinsurance, April 2008
regime: finite
status: superseded
source: Financial Regulator (Ireland), Life Finite Reinsurance, April 2008
valid_from: 2008-04-01
valid_to: 2015-12-31
note: Solvency II replaced it from 2016 for the undertakings in its scope.
readings:
  1: >-
    The second row headed Grade 1 in the correlation table is Grade 3. Stress D is therefore split four ways, with
    grades 4 to 6 together, and C is the table's government bond row. E to K are uncorrelated with everything.
  2: >-
    The printed formula lists each cross term once, yet defines it for every x not equal to y. We sum over ordered
    pairs, the usual quadratic form. The entity item correlation_terms = pairs_once selects the other reading.
  3: >-
    A covers all equity classes and other investments. C moves every row with a duration or cash flows, and the
    liabilities, with no floor on rates. D covers corporate, municipal, covered and securitised bonds, loans and
    mortgages, each at its grade's ten-year rise unless the firm gives a scale. Unrated is grade 6.
  4: >-
    Gains and losses net across the policies within a unit of aggregation. The results of several units are added.
  5: >-
    F compounds from the start, so mortality in projection year k = 1, 2, ... has had k years of improvement.
  6: >-
    H is read as printed: for a year, mortality rates below the stated level rise to it. The entity item stress_h =
    additive adds that level to every rate instead.
  7: >-
    I raises male disability like male critical illness, although the paper leaves it out.
  8: >-
    K changes lapse rates for ever by its share of J's change, in the direction that was worse in J. Where J is the
    same both ways, the worse direction of K counts.
  9: >-
    Where S is nil, the add-on is the approved charge, or else each asset that covers the gross provisions times its
    investment charge factor. Those factors are in the non-life paper, so the firm gives them.
  10: >-
    Footnote 8 lets the required margin itself be calculated by unit, so each treaty or subset whose S is nil takes the
    add-on. One approved charge serves all such units together.
  11: >-
    Under a model of the whole business, the traditional business needs the higher of the model's figure for it and its
    statutory minimum. The finite business needs the rest of the model's total (footnote 15).
  12: >-
    For footnote 20, the loss potential of a credit exposure or a concentration is its whole amount, that of liquidity
    is the shortfall, and that of a treaty or operational risk is the stated loss, each without its likelihood.
  13: >-
    Cash and government bonds are liquid unless the firm marks them otherwise. Payables fall due at once, and no
    investment income is counted. Linked assets meet only the fall in the unit funds.
  14: >-
    A contract is indicated as finite when it transfers significant risk, a feature limits that risk, and it has one of
    the two features of section 2.2. The firm's own classification stands where it is given.
  15: >-
    Immaterial business needs the margin of ordinary life reinsurance, and no guarantee fund under this paper. Where
    that margin is not given, the result of the stress tests stands in for it.
  16: >-
    The regulator's adjustment is added to the required margin before the guarantee fund is applied, also where an
    internal model replaces S.
