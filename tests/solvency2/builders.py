"""Small inputs for the tests of `solvcli scr`."""

import io
import math

import pandas as pd
import pytest

import solvcli
from tests.helpers import SAMPLES, entity

LIFE, GENERAL = SAMPLES / "solvency2-life", SAMPLES / "solvency2-general"
LIFE_ITEMS = {"life_earned_premium": 0, "prior_life_earned_premium": 0, "prior_life_provisions": 0, "steps_per_year": 1}
NO_CATASTROPHE = {"nonlife.catastrophe": 0, "nonlife.lapse": 0}


def csv(text):
    lines = "\n".join(line.strip() for line in text.strip().splitlines())
    return pd.read_csv(io.StringIO(lines), dtype=str, keep_default_na=False)


def flat(rate, *currencies):
    return pd.DataFrame({"term": 1, "rate": rate, "currency": list(currencies or ["EUR"])})


def inputs(items=None, supplied=None, **tables):
    found = {name: csv(t) if isinstance(t, str) else pd.DataFrame(t) for name, t in tables.items() if t is not None}
    given = {"reporting_currency": "EUR", "symmetric_adjustment": 0, "mcr_absolute_floor": 0} | (items or {})
    found["entity"] = entity(**given)
    if supplied:
        found["supplied"] = pd.DataFrame({"figure": list(supplied), "value": list(supplied.values())})
    return found


def scr(ruleset=None, items=None, supplied=None, **tables):
    if "assets" in tables:
        tables.setdefault("curves", flat(0.03))
    return solvcli.run("scr", inputs(items, supplied, **tables), ruleset=ruleset)


def refusal(*arguments, **tables):
    with pytest.raises(solvcli.Refused) as caught:
        scr(*arguments, **tables)
    return str(caught.value)


def warnings(run):
    return {check["code"] for check in run.checks if check["status"] == "warning"}


def root(a, b, correlation=0.0):
    return math.sqrt(a * a + 2 * correlation * a * b + b * b)


def line(segment, premium=0, reserve=0, **more):
    zeros = ("gross_premium_reserves", "gross_written_premium", "gross_earned_premium", "prior_gross_earned_premium")
    volumes = {"net_earned_premium": premium, "forecast_net_earned_premium": premium, "gross_claim_reserves": reserve}
    return {"segment": segment, **dict.fromkeys(zeros, 0), **volumes, **more}
