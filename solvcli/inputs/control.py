"""Control totals, for the user to tick against the ledger."""

import numpy as np

from solvcli.inputs.context import Context
from solvcli.inputs.schema import Kind
from solvcli.inputs.table import Table
from solvcli.problems import Place

TOPIC = "control total"


def record_control_totals(table: Table, context: Context) -> None:
    """Rows and the sum of the main amount, for each file or sheet. Two that are the same are warned of."""
    amounts = [column.name for column in table.spec.columns if column.kind is Kind.AMOUNT and table.has(column.name)]
    amount = next((name for name in amounts if table.given(name).any()), None)
    sizes = np.bincount(table.source_of_row, minlength=len(table.sources))
    ends = np.cumsum(sizes)
    totals: dict[Place, tuple[int, float]] = {}
    for source, size, end in zip(table.sources, sizes.tolist(), ends.tolist(), strict=True):
        rows, total = totals.get(Place(source.file, source.sheet), (0, 0.0))
        more = float(np.nansum(table[amount][end - size : end])) if amount else 0
        totals[Place(source.file, source.sheet)] = (rows + size, total + more)
    seen: dict[tuple[int, float], Place] = {}
    for place, (rows, total) in totals.items():
        summed = f", {amount} {total:,.2f}" if amount else ""
        context.decide(TOPIC, f"{table.name}: {rows:,} row{'s' * (rows != 1)}{summed}.", place)
        if total and seen.setdefault((rows, round(total, 2)), place) != place:
            message = f"This has the same rows and total as {seen[rows, round(total, 2)]}, and both are counted."
            context.decide("sheet", f"{message} Remove it if it is a copy.", place, warning=True)
