"""Small inputs for the finite return."""

import pandas as pd
import pytest

import solvcli
from solvcli.problems import Refused
from tests.helpers import entity

MARGIN = 100_000_000
UNDERWRITING = ("E", "F", "G", "H", "I", "J_up", "J_down", "K_up", "K_down")


def tables_of(items=None, **tables):
    """Each table is a list of rows, and each row a dict."""
    given = {"reporting_currency": "EUR", "valuation_date": "2014-12-31", "available_solvency_margin": MARGIN}
    return {"entity": entity(**given | (items or {}))} | {name: pd.DataFrame(rows) for name, rows in tables.items()}


def run(items=None, ruleset=None, **tables):
    return solvcli.run("finite", tables_of(items, **tables), ruleset=ruleset)


def refused(items=None, ruleset=None, **tables):
    with pytest.raises(Refused) as caught:
        run(items, ruleset, **tables)
    return caught.value.problems


def losses(treaty=None, **by_stress):
    """Rows of stress_results."""
    where = {"treaty": treaty} if treaty else {}
    return [{"stress": name, "liability_change": loss, **where} for name, loss in by_stress.items()]


def asset(kind, value, **more):
    return {"class": kind, "value": value, **more}


def check(result, code):
    return next(each for each in result.checks if each["code"] == code)


def status(result, code):
    return check(result, code)["status"]


def policies(products, rows, items=None, rate=0.0, **tables):
    """A run on yearly steps and a flat curve, so that it can be followed by hand."""
    curves = [{"term": 1, "rate": rate}]
    return run({"steps_per_year": 1} | (items or {}), products=products, policies=rows, curves=curves, **tables)
