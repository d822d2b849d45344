"""Every number of the ruleset: the reduction, the limits and the twelve months as the report prints them, and the
rest as the Solvency I life rules had them."""

from solvcli.rules.loader import load_ruleset

PRINTED = {
    "expenses.months_to_closure": 12,
    "interest.yield_reduction": 0.025,
    "margin.lowest_net_ratio": {"reserves": 0.85, "capital_at_risk": 0.5},
}
UNCONFIRMED = {
    "interest.reinvestment_after_years": 3,
    "interest.reinvestment_limit": 0.075,
    "margin.reserves": {"investment_risk": 0.04, "fixed_expenses": 0.01},
    "margin.fixed_expenses_years": 5,
    "margin.administrative_expenses": 0.25,
    "margin.capital_at_risk": {"short_term": 0.001, "medium_term": 0.0015, "other": 0.003},
    "margin.term_years": {"short_term": 3, "medium_term": 5},
    "margin.guarantee_fund_divisor": 3,
    "margin.minimum_guarantee_fund": 3_000_000,
}


def test_each_value_and_whether_it_is_confirmed():
    entries = load_ruleset("ireland-vrwp-2010").entries
    assert {id: entry.value for id, entry in entries.items()} == PRINTED | UNCONFIRMED
    assert {id for id, entry in entries.items() if entry.certainty == "unconfirmed"} == set(UNCONFIRMED)
