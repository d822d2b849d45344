format: 1
name: guernsey-2015
title: Guernsey, 2015 Rules
regime: pcr
source: The Insurance Business (Solvency) Rules 2015, Guernsey Financial Services Commission
status: superseded
valid_from: 2015-05-01
note: >
  These are the Rules as made in 2015. They were amended in 2018 and reissued in 2021, and a 2024 paper raises the
  capital floor of retail general insurers to £250,000. Those texts are not reflected here: check them before you sign.

readings:
  1: >
    Intangibles, subordinated and shareholder loans, surplus funds and unearned profit go to nil and bear no risk.
    Assets off the balance sheet and contingent liabilities come in, and bear the risks of their class. A row with
    basis_adjustment = no declines an optional adjustment of para 186.
  2: >
    Type 1 letters of credit are the only assets off the balance sheet that help to cover the MCR. One with a negative
    value is a liability, and counts against it.
  3: >
    Paras 48(b) and 57(f) speak of one adjustment. It is added to the formula once, and the MCR is then the floor.
  4: >
    Category 6 has no PCR, MCR or ratio; such a cell adds no surplus to its company, but its deficit counts. The two
    sides of a composite are measured apart, and joined only by the method that the insurer states (paras 43, 55).
  5: >
    Any row with a modified duration is sensitive to interest rates. A duration on the edge of two bands is in the
    longer one.
  6: >
    Spread risk falls on corporate, covered, securitised and re-securitised bonds, by spread duration or else modified
    duration, and on any other row that has a spread duration. As in para 86, government bonds are exempt.
  7: Each foreign currency is netted alone, and the absolute positions are added.
  8: >
    Strategic equity is charged as unlisted. A derivative, asset or liability, is charged on its stated exposure, or
    else on its absolute value.
  9: >
    Premium and reserve capital are limited row by row, never below nil, and then added by line; "71(a)" in para 74 is
    taken to mean 72(a). Where net reserves, before para 39, reach the maximum payable, that maximum comes out of the
    MCR's reserves and any excess stays in. Schedule 9 is used as printed, though only captives correlate the two
    health lines.
  10: >
    An overdue receivable is charged in full, with no recovery and nothing further; other plain receivables are not
    charged. Other default risk covers cash, loans, reinsurance, assets off the balance sheet and, in life business,
    derivatives. Linked assets are outside it.
  11: >
    Collateral, and then offset, first reduce their own row. What is left over is shared in proportion among the same
    counterparty's other exposures; in general business offset reaches its whole group. Nothing passes between cells,
    or to or from a row without a counterparty.
  12: >
    The worst of a row's ratings counts. For default risk an unrated row takes its parent_rating. AM Best's scale is
    mapped as in Appendix 1 of the Irish paper on finite reinsurance, with C++ and lower taken as below B.
  13: >
    The core's surplus is shared among short cells with recourse in proportion to their shortfalls, for the PCR and the
    MCR apart. Any deficit left counts in the company's total, which decides the verdict. One life cell makes the
    company's floor that of long term business.
  14: >
    Where the company's requirement is the capital floor (paras 29, 34), its resources are the higher of the usual total
    and all its capital up to the requirement.
  15: Each life stress is run alone, and its result is the fall in net assets.
  16: >
    The interest shock is linear between the printed maturities and flat beyond them. The equity stress also covers
    other investments.
  17: >
    The inflation stress of para 85 is the worse of two cases: nominal rates rise with inflation, or they stay and real
    rates fall. Expense inflation rises in both.
  18: >
    Bonds are repriced at the wider spread, and then lose the default factor. Liabilities stay as they are, a prudent
    simplification (para 78), unless liability_discounting is asset_yield: then the mean widening over all non-linked
    bonds is added to their discount rate (para 88).
  19: All foreign currencies move at once. Derivatives move only as stress_results says.
  20: >
    Mortality, longevity, morbidity, lapse and catastrophe stresses count only policies whose liability rises. The
    expense stress counts all, and leaves commission alone. Pandemics last twelve months. Mass lapse costs the excess
    of surrender value over best estimate.
  21: >
    The five mass accident rates have lost their headings in our copy. From their proportions we infer death, permanent
    disability, ten-year disability, twelve-month disability and medical treatment.
  22: >
    The life MCR and capital resources use the booked provisions. The stresses move the best estimate, net of
    reinsurance.
  23: Management actions (para 77) enter only through stress_results, with their description.
