"""The year-end work around a return. It knows tables and figures, and no regime's formulas.

saved      a finished run: finding its inputs again, and verifying it
change     the analysis of change between two runs
scenarios  named edits to an insurer's tables
whatif     scenarios side by side, and the solvers
orsa       the balance sheet rolled forward over a business plan
batch      many insurers at once
summary    what is kept of each of many runs
paper      what each of these shows and writes
"""
