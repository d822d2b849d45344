"""Small insurers for worked tests. Each row is a dict of columns."""

import pandas as pd
import pytest

import solvcli
from tests.helpers import entity


def row(kind, value, **columns):
    return {"class": kind, "value": value, **columns}


def line(name="Motor", **columns):
    return {"line": name, "gross_written_premium": 0, "forecast_gross_premium": 0, "gross_claim_reserves": 0} | columns


def tables(assets=(), liabilities=(), items=None, **others):
    given = {
        "assets": [*assets] or [row("other_asset", 0)],
        "liabilities": [*liabilities] or [row("payable", 0)],
        **others,
    }
    defaults = {} if "cells" in others else {"category": 3}
    return {"entity": entity(**defaults | (items or {}))} | {name: pd.DataFrame(rows) for name, rows in given.items()}


def pcr(*arguments, **options):
    return solvcli.run("pcr", tables(*arguments, **options))


def refused(*arguments, **options):
    with pytest.raises(solvcli.Refused) as refusal:
        pcr(*arguments, **options)
    return str(refusal.value)


def status(run, code):
    (found,) = [check["status"] for check in run.checks if check["code"] == code]
    return found


def said(run, subject):
    (found,) = [each["text"] for each in run.to_dict()["statements"] if each["subject"] == subject]
    return found
