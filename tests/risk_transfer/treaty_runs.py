"""Small runs of `risk-transfer`."""

import pandas as pd
import pytest

import solvcli
from tests.helpers import entity

PATTERNS = pd.DataFrame(
    [("late", 2, 1), ("halves", 1, 0.5), ("halves", 3, 0.5), ("twice", 0, 0.5), ("twice", 1, 0.5)],
    columns=["pattern", "time", "share"],
)


def scenarios(column, outcomes):
    """From {loss or loss ratio: probability}."""
    rows = [("m", f"S{n}", chance, value) for n, (value, chance) in enumerate(outcomes.items(), 1)]
    return pd.DataFrame(rows, columns=["model", "scenario", "probability", column])


def inputs(terms, items=None, **tables):
    treaties = [{"treaty": "t", "model": "m"} | each for each in (terms if isinstance(terms, list) else [terms])]
    return {"entity": entity(**(items or {})), "treaties": pd.DataFrame(treaties), "patterns": PATTERNS} | tables


def run(terms, items=None, **tables):
    return solvcli.run("risk-transfer", inputs(terms, items, **tables))


def of(result, treaty="t"):
    prefix = f"treaties.{treaty}."
    return {id.removeprefix(prefix): value for id, value in result.figures.items() if id.startswith(prefix)}


def quota_share(ratios, items=None, **terms):
    """A premium of 1,000."""
    terms = {"type": "quota_share", "premium": 1000} | terms
    return of(run(terms, items, scenarios=scenarios("loss_ratio", ratios)))


def layer(losses, items=None, **terms):
    """400 over 100, for a premium of 100."""
    terms = {"type": "excess_of_loss", "premium": 100, "attachment": 100, "limit": 400} | terms
    return of(run(terms, items, scenarios=scenarios("loss", losses)))


def model(**parameters):
    return pd.DataFrame([{"model": "m"} | parameters])


def status(result, code):
    return next(check["status"] for check in result.checks if check["code"] == code)


def refusals(terms, items=None, **tables):
    with pytest.raises(solvcli.Refused) as refused:
        run(terms, items, **tables)
    return refused.value.problems
