"""`solvcli project`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from solvcli.cli.calculate import Shared, calculate, calculating, deliver

PerPolicy = Annotated[
    Path | None,
    typer.Option("--per-policy", metavar="FILE.csv", help="Write each policy's best estimate to this file."),
]
Policy = Annotated[
    str | None, typer.Option("--policy", metavar="ID", help="Print one policy's steps, to check by hand.")
]


@calculating
def project(shared: Shared, per_policy: PerPolicy = None, policy: Policy = None) -> None:
    """Best estimate cash flows of life policies, under no regime."""
    from solvcli.outputs.console import console, text
    from solvcli.regimes.project.per_policy import per_policy_csv, steps_of, steps_table

    result = calculate("project", shared)
    if policy is not None:
        steps, best_estimate = steps_of(result, policy)
        details = {"policy": {"id": policy, "best_estimate": best_estimate, "steps": steps}}
        result = replace(
            result, presentation=replace(result.presentation, details={**result.presentation.details, **details})
        )
    deliver(result, shared, {per_policy: per_policy_csv(result)} if per_policy else None)
    if policy is not None and not shared.json:
        console().print(text("\n".join(["", *steps_table(policy, steps, best_estimate)])), soft_wrap=True)
