"""The projection policy by policy: every row's best estimate, and one policy's steps."""

from solvcli.figures.result import Result
from solvcli.valuation.policy_files import aligned_lines, policies_csv, policy_row
from solvcli.valuation.run_off import policy_steps

STEP_COLUMNS = {
    "step": "Step",
    "months_in_force": "Months",
    "age": "Age",
    "in_force": "In force",
    "in_claim": "In claim",
    "deaths": "Deaths",
    "illnesses": "Illnesses",
    "lapses": "Lapses",
    "fund": "Fund",
    "premium": "Premium",
    "commission": "Commission",
    "expense": "Expense",
    "income": "Income",
    "maturity": "Maturity",
    "discount": "Discount",
    "claims": "Claims",
    "surrenders": "Surrenders",
    "claim_discount": "Claim discount",
    "present_value": "Present value",
}
PROPORTIONS = ("in_force", "in_claim", "deaths", "illnesses", "lapses", "discount", "claim_discount")
DIGITS = dict.fromkeys(("step", "months_in_force", "age"), 0) | dict.fromkeys(PROPORTIONS, 6)


def per_policy_csv(result: Result) -> bytes:
    """`id` and `best_estimate` for every row, net of reinsurance and with its count."""
    return policies_csv(result.data["policies"], {"best_estimate": result.presentation.context["policy_values"]})


def steps_of(result: Result, id: str) -> tuple[list[dict[str, float]], float]:
    """One policy's steps for a count of 1 and before reinsurance, and its row's best estimate."""
    row = policy_row(result.data["policies"], id)
    steps = policy_steps(result.data, row)
    at_start = steps.commission + steps.expense + steps.income + steps.maturity - steps.premium
    steps["present_value"] = at_start * steps.discount + (steps.claims + steps.surrenders) * steps.claim_discount
    value = float(result.presentation.context["policy_values"][row])
    return steps.dropna(axis="columns").to_dict("records"), value


def steps_table(id: str, steps: list[dict[str, float]], best_estimate: float) -> list[str]:
    """Lines for checking by hand, never wrapped or cut. Columns that are nil throughout are left out."""
    gross = sum(step["present_value"] for step in steps)
    return [
        f"Policy {id}: expected amounts for one policy, before reinsurance",
        *aligned_lines(steps, STEP_COLUMNS, DIGITS),
        f"The present values add up to {gross:,.2f}." if steps else "It is past its term.",
        f"With its count and net of reinsurance, the row's best estimate is {best_estimate:,.2f}.",
    ]
