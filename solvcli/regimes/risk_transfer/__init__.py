"""`solvcli risk-transfer`: the Expected Reinsurer Deficit, the 10-10 rule and each contract's category.

terms, timing, cover, cash_flows, accounts   the contract, written once as formulas over outcomes
models, scenarios, life, sampling, severity  where the outcomes come from
measures, exact, simulation, break_even      what is measured on them
categories, assessment, notes, edits         what follows for each treaty
memorandum, attestation, presentation        how it is shown
"""
