"""The projection policy by policy: every row's best estimate, and one policy's steps."""

import pyarrow as pa
from pyarrow import csv

from solvcli.figures.result import Result
from solvcli.inputs.table import Table
from solvcli.problems import refusal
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


def policy_ids(policies: Table) -> pa.Array:
    """Without an id column, each policy goes by its row's number."""
    ids = pa.array(policies.frame["id"] if policies.has("id") else policies.row_numbers)
    return ids.cast(pa.string())


def per_policy_csv(result: Result) -> bytes:
    """`id` and `best_estimate` for every row, net of reinsurance and with its count."""
    table = pa.table({"id": policy_ids(result.data["policies"]), "value": result.presentation.context["policy_values"]})
    for quoting in ("none", "needed"):  # "needed" quotes all text, so it is kept for ids that do need it
        sink = pa.BufferOutputStream()
        sink.write(b"id,best_estimate\n")
        try:
            csv.write_csv(table, sink, csv.WriteOptions(include_header=False, quoting_style=quoting))
            break
        except pa.ArrowInvalid:
            continue
    return bytes(sink.getvalue())


def steps_of(result: Result, id: str) -> tuple[list[dict[str, float]], float]:
    """One policy's steps for a count of 1 and before reinsurance, and its row's best estimate."""
    policies = result.data["policies"]
    row = policy_ids(policies).index(id).as_py()
    if row < 0:
        goes_by = "an id in policies" if policies.has("id") else "a row number of policies, which has no id column"
        raise refusal("E318", f'There is no policy "{id}". --policy takes {goes_by}.')
    steps = policy_steps(result.data, row)
    at_start = steps.commission + steps.expense + steps.income + steps.maturity - steps.premium
    steps["present_value"] = at_start * steps.discount + (steps.claims + steps.surrenders) * steps.claim_discount
    value = float(result.presentation.context["policy_values"][row])
    return steps.dropna(axis="columns").to_dict("records"), value


def steps_table(id: str, steps: list[dict[str, float]], best_estimate: float) -> list[str]:
    """Lines for checking by hand, never wrapped or cut. Columns that are nil throughout are left out."""
    columns = []
    for name, title in STEP_COLUMNS.items():
        if any(step.get(name) for step in steps) or (name == "step" and steps):
            digits = 0 if name in ("step", "months_in_force", "age") else 6 if name in PROPORTIONS else 2
            cells = [title, *(f"{step[name]:.{digits}f}" for step in steps)]
            columns.append([cell.rjust(max(map(len, cells))) for cell in cells])
    gross = sum(step["present_value"] for step in steps)
    return [
        f"Policy {id}: expected amounts for one policy, before reinsurance",
        *("  ".join(row) for row in zip(*columns, strict=True)),
        f"The present values add up to {gross:,.2f}." if steps else "It is past its term.",
        f"With its count and net of reinsurance, the row's best estimate is {best_estimate:,.2f}.",
    ]
