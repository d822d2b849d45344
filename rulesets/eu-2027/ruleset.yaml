format: 1
name: eu-2027
extends: eu-2015
title: Solvency II standard formula from 30 January 2027
status: in force
source: Regulation (EU) 2015/35 as amended by Regulation (EU) 2026/269
valid_from: 2027-01-30
valid_to: null
note: >
  Adopted, and applying from 30 January 2027. The amending Regulation was not seen with its tables, so most changes are
  second-hand. Check them against the Official Journal before you file.

readings:
  14: >
    Art. 46. Up to the first smoothing point, forward rates are constant between quoted terms. The last liquid forward
    rate, unless given, is the forward rate between the last two quoted terms up to that point.
  15: >
    Arts 166(2a) and 167. Beyond the first smoothing point, a shock is the difference between two extrapolations: of the
    shocked rates towards the shifted ultimate forward rate, and of the unshocked rates. Each starts from the forward
    rate over the last quarter of the years up to that point. We have not seen the text of this paragraph.
