"""Small offices for the tests: yearly steps, nil interest and no deaths unless a test says otherwise."""

import pandas as pd
import pytest

import solvcli
from tests.helpers import entity

BOND = {"product": "bond", "type": "unit_linked", "risk_group": "linked", "management_charge": 0.01}
TERM = {"product": "term", "type": "term", "risk_group": "linked", "mortality": 0}
POLICY = {"id": "A", "product": "bond", "fund_value": 10_000, "term_years": 3}
GROUP = {"risk_group": "linked", "expenses": 0}
CENTRAL = {"basis": "central", "interest": 0, "unit_growth": 0, "growth_basis": "net", "expense_inflation": 0}


def office(products=(BOND,), policies=(POLICY,), groups=(GROUP,), bases=(CENTRAL,), items=None, **others):
    """As it stands: one bond whose fund stays at 10,000, and earns a margin of 100 in each of three years."""
    given = {"valuation_date": "2009-12-31", "reporting_currency": "EUR", "steps_per_year": 1} | (items or {})
    rows = {"products": products, "policies": policies, "risk_groups": groups, "bases": bases, **others}
    return {"entity": entity(**given), **{name: pd.DataFrame(list(each)) for name, each in rows.items()}}


def value(**parts):
    return solvcli.run("reserves", office(**parts))


def check(run, code):
    return next(each for each in run.checks if each["code"] == code)


def status(run, code):
    return check(run, code)["status"]


def refused(**parts):
    """Each problem's code, table, row and message."""
    with pytest.raises(solvcli.Refused) as caught:
        value(**parts)
    return list(caught.value.problems)


def greatest_sum(flows, discount=1.0):
    """Section 3.18 as it is written: the greatest running sum of discounted net outflows, at least nil."""
    return max(0, *(-sum(flow * discount**t for t, flow in enumerate(flows[:end])) for end in range(len(flows) + 1)))
