format: 1
name: eu-2015
title: Solvency II standard formula
regime: scr
status: in force
source: Commission Delegated Regulation (EU) 2015/35, as amended up to Regulation (EU) 2019/981
valid_from: 2020-01-01
valid_to: 2027-01-29
note: >
  Articles are the Regulation's unless the Directive is named. A parameter marked second-hand was seen only in other
  programs' tables, and one marked unconfirmed in no document at all.

readings:
  1: >
    Arts 83(5), 165 and 188. Each currency's interest or currency charge is floored at nil before the currencies are
    added, so a gain in one offsets no loss in another.
  2: >
    Arts 83(1) and 206. A gross charge holds future discretionary benefits at their value before the stress. A net charge
    lets their value move, at unchanged bonus rates, and adds the management actions in discretionary_change.
  3: >
    Arts 176(1) and 189(2). Cash with a duration or a maturity is a deposit, with spread and concentration risk. Other
    cash is at bank, and is a type 1 exposure.
  4: >
    Arts 4 and 6. Of several ratings the second best counts. A securitisation that one agency alone rates is unrated,
    but the column rating is taken to hold an assessment that meets both articles.
  5: >
    Art. 202. A receivable is from an intermediary unless eu_treatment says otherwise, and three months are 90 days.
  6: >
    Art. 189. The default of a counterparty inside unit funds falls on policyholders, and is not charged.
  7: >
    Arts 166 to 188. A derivative moves in a straight line with its exposure, and one on equities is type 1. Give an
    option's results in stress_results.
  8: >
    Art. 117(2). A segment's standard deviation is the root of the numerator, divided by the volume. The copy of the
    first published text that we read puts the volume under the root, which the published results do not bear out.
  9: >
    Arts 116(6) and 204(4). The reserves in lines, and booked provisions that nothing projects, are best estimates:
    discounted, and without a risk margin.
  10: >
    Art. 207. Tax absorbs the loss at one rate, up to the net deferred tax liability and the tax on the future profits
    that the insurer states. Deferred taxes are as booked, and are not recomputed for the provisions found here.
  11: >
    Directive Arts 75 and 91. Surplus funds and unearned profit are not liabilities. Contingent liabilities count at
    their value. Assets off the balance sheet count only as ancillary own funds that own_funds lists.
    Subordinated loans are not stressed, since a change in their value leaves basic own funds as they are.
  12: >
    Arts 38 and 58. Each life risk runs off with its driver. Business without cash flows runs off by the same share each
    year, so that its mean term is its modified duration. Market risk is left out. A composite's life and non-life
    business go to two undertakings, which share default and operational risk in proportion to underwriting risk.
  13: >
    Art. 18. At a contract boundary protection ends, and a unit-linked policy pays no further premiums.
