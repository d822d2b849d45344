"""`solvcli reserves`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from solvcli.cli.calculate import Shared, calculate, calculating, deliver
from solvcli.cli.project import Policy

PerPolicy = Annotated[
    Path | None, typer.Option("--per-policy", metavar="FILE.csv", help="Write each policy's reserve to this file.")
]


@calculating
def reserves(shared: Shared, per_policy: PerPolicy = None, policy: Policy = None) -> None:
    """Irish Solvency I expense reserves by risk group, and the valuation around them."""
    result = calculate("reserves", shared)

    from solvcli.outputs.console import console, text
    from solvcli.regimes.reserves.per_policy import per_policy_csv, steps_of, steps_table

    if policy is not None:
        steps, reserve = steps_of(result, policy)
        details = {**result.presentation.details, "policy": {"id": policy, "reserve": reserve, "steps": steps}}
        result = replace(result, presentation=replace(result.presentation, details=details))
        if not shared.json:  # before the summary, which ends the run where a requirement is breached
            console().print(text("\n".join([*steps_table(result, policy, steps, reserve), ""])), soft_wrap=True)
    deliver(result, shared, {per_policy: per_policy_csv(result)} if per_policy else None)
