"""The tables that more than one regime reads."""

# Every command's tables. A sheet with one of these names is never taken for another table by its columns.
_NAMES = """
assets bases basis_adjustments cash_flows cells correlations curve_parameters curves decrements default_probabilities
disclosures fx_rates liabilities lines look_through loss_models market_rates operational_risks own_funds patterns
policies products reinsurers risk_groups scenario_cash_flows scenarios spread_scale stress_results supplied treaties
treaty_risks year_losses assessment plan
"""
ALL_TABLES = tuple(_NAMES.split())
