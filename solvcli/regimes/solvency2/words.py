"""The words that inputs may use: segments, regions and treatments."""

from solvcli.inputs.schema import words

# Each segment's row of S.28.01, and its label.
HEALTH_SEGMENTS = {
    "medical_expense": ("R0020", "Medical expense"),
    "income_protection": ("R0030", "Income protection"),
    "workers_compensation": ("R0040", "Workers' compensation"),
    "np_health": ("R0140", "Non-proportional health reinsurance"),
}
NONLIFE_SEGMENTS = {
    "motor_liability": ("R0050", "Motor vehicle liability"),
    "other_motor": ("R0060", "Other motor"),
    "marine_aviation_transport": ("R0070", "Marine, aviation and transport"),
    "fire_property": ("R0080", "Fire and other damage to property"),
    "general_liability": ("R0090", "General liability"),
    "credit_suretyship": ("R0100", "Credit and suretyship"),
    "legal_expenses": ("R0110", "Legal expenses"),
    "assistance": ("R0120", "Assistance"),
    "miscellaneous": ("R0130", "Miscellaneous financial loss"),
    "np_casualty": ("R0150", "Non-proportional casualty reinsurance"),
    "np_marine": ("R0160", "Non-proportional marine, aviation and transport reinsurance"),
    "np_property": ("R0170", "Non-proportional property reinsurance"),
}
SEGMENTS = dict(sorted((HEALTH_SEGMENTS | NONLIFE_SEGMENTS).items(), key=lambda item: item[1]))

REGIONS = words(
    "northern_europe",
    "western_europe",
    "eastern_europe",
    "southern_europe",
    "central_and_western_asia",
    "eastern_asia",
    "south_and_south_eastern_asia",
    "oceania",
    "northern_africa",
    "southern_africa",
    "northern_america_excluding_us",
    "caribbean_and_central_america",
    "eastern_south_america",
    "other_south_america",
    "north_east_us",
    "south_east_us",
    "mid_west_us",
    "western_us",
)

# Treatments, by the part of the formula that takes them.
DEBT = ("bond", "deposit", "guaranteed_deposit", "covered_bond", "sovereign")
INFRASTRUCTURE_DEBT = ("infrastructure_debt", "infrastructure_corporate_debt")
SECURITISATIONS = ("sts_senior", "sts_non_senior", "non_sts_senior", "non_sts", "resecuritisation")
SPREAD = (*DEBT, *INFRASTRUCTURE_DEBT, *SECURITISATIONS)
EQUITY_TYPES = {
    "type1_equity": "type1",
    "type2_equity": "type2",
    "diversified_fund": "type2",
    "infrastructure_equity": "infrastructure",
    "infrastructure_corporate_equity": "infrastructure_corporate",
}
PROPERTY = ("property", "own_use_property")
REINSURANCE = ("reinsurance", "pledged_reinsurance")
DERIVATIVES = ("derivative", "margined_derivative", "cleared_derivative", "partly_cleared_derivative")
TYPE_BY_COUNT = ("cedant_deposit", "called_up_capital")
TYPE1 = ("cash_at_bank", "repo", "guarantee_given", *REINSURANCE, *DERIVATIVES)
RECEIVABLES = ("intermediary", "other_receivable")
TYPE2 = (*RECEIVABLES, "qualifying_mortgage", "defaulted_loan")
UNCOUNTED = ("no_value", "off_balance_sheet")

_BONDS = ("bond", "exempt_government", *INFRASTRUCTURE_DEBT)
_EQUITIES = ("type2_equity", "type1_equity", "infrastructure_equity", "infrastructure_corporate_equity")

TREATMENTS_OF_CLASS = {
    "government_bond": ("bond", "exempt_government", "sovereign"),
    "corporate_bond": _BONDS,
    "covered_bond": ("covered_bond", "bond"),
    "securitised": ("non_sts", "non_sts_senior", "sts_senior", "sts_non_senior", "exempt_government"),
    "resecuritised": ("resecuritisation",),
    "loan": (*_BONDS, "sovereign", "defaulted_loan", "repo", "cedant_deposit"),
    "mortgage_loan": ("bond", "qualifying_mortgage", "defaulted_loan"),
    "cash": ("cash_at_bank", "deposit", "guaranteed_deposit", "exempt_government", "repo"),
    "listed_equity": _EQUITIES,
    "unlisted_equity": _EQUITIES,
    "strategic_equity": _EQUITIES,
    "property": PROPERTY,
    "derivative": DERIVATIVES,
    "other_investment": (*_EQUITIES, "diversified_fund"),
    "receivable": (*RECEIVABLES, *TYPE_BY_COUNT),
    "reinsurance_receivable": (*REINSURANCE, "cedant_deposit"),
    "reinsurance_recoverable": REINSURANCE,
    "intangible": ("intangible", "no_value"),
    "other_asset": ("other_asset", "deferred_tax", "no_value", "type2_equity", *TYPE_BY_COUNT),
    "other_off_balance_sheet": ("off_balance_sheet", "guarantee_given"),
}
"""What each class may be. The first is its default, unless country, currency or duration decide."""

TREATMENTS = words(*(treatment for allowed in TREATMENTS_OF_CLASS.values() for treatment in allowed))

# Each own-fund item's row of S.23.01, and its label.
BASIC_ITEMS = {
    "share_capital": ("R0010", "Ordinary share capital, gross of own shares"),
    "share_premium": ("R0030", "Share premium on ordinary shares"),
    "initial_funds": ("R0040", "Initial funds and members' contributions"),
    "mutual_member_accounts": ("R0050", "Subordinated mutual member accounts"),
    "surplus_funds": ("R0070", "Surplus funds"),
    "preference_shares": ("R0090", "Preference shares"),
    "preference_share_premium": ("R0110", "Share premium on preference shares"),
    "reconciliation_reserve": ("R0130", "Reconciliation reserve"),
    "subordinated_liabilities": ("R0140", "Subordinated liabilities"),
    "deferred_tax_assets": ("R0160", "Net deferred tax assets"),
    "other": ("R0180", "Other basic own funds"),
}
ANCILLARY_ITEMS = {
    "uncalled_capital": ("R0300", "Unpaid and uncalled ordinary share capital"),
    "letter_of_credit": ("R0340", "Letters of credit and guarantees under Article 96(2)"),
    "members_calls": ("R0360", "Supplementary members' calls"),
    "other": ("R0390", "Other ancillary own funds"),
}
TIERS = {"1": "Tier 1 unrestricted", "1_restricted": "Tier 1 restricted", "2": "Tier 2", "3": "Tier 3"}

STRESSES = {
    "mortality": {"mortality": "Mortality rises"},
    "longevity": {"longevity": "Mortality falls"},
    "disability": {"disability": "Disability rises"},
    "expense": {"expense": "Expenses rise"},
    "revision": {"revision": "Annuities are revised"},
    "lapse": {"lapse_up": "Lapses rise", "lapse_down": "Lapses fall", "lapse_mass": "Mass lapse"},
    "catastrophe": {"catastrophe": "Mortality catastrophe"},
}
"""The stresses of each life risk, with their labels."""
MARKET_RISKS = ("interest", "equity", "property", "spread", "concentration", "currency")
