"""Small life inputs, written as plain rows."""

import pandas as pd

from solvcli.inputs.options import ReadOptions
from solvcli.inputs.reader import read
from solvcli.inputs.schema import Schema
from solvcli.inputs.tables.balance_sheet import ASSETS, LIABILITIES
from solvcli.inputs.tables.common import ENTITY_ITEMS, FX_RATES
from solvcli.inputs.tables.life import LIFE
from solvcli.problems import Problems
from solvcli.valuation.holdings import balance_sheet
from solvcli.valuation.life import value
from solvcli.valuation.validation import validate
from tests.helpers import entity

SCHEMA = Schema(ENTITY_ITEMS, (ASSETS, LIABILITIES, FX_RATES)).merged(LIFE)
V = 1 / 1.04


def tables_of(items=None, **rows):
    """Yearly steps at a flat 4%, unless told otherwise. A table given as None is left out."""
    rows = {"curves": [{"term": 1, "rate": 0.04}]} | rows
    frames = {name: pd.DataFrame(each) for name, each in rows.items() if each is not None}
    return {"entity": entity(**{"steps_per_year": 1} | (items or {})), **frames}


def load(*files, items=None, names=None, mapping=None, **rows):
    problems = Problems()
    data = read([tables_of(items, **rows), *files], SCHEMA, ReadOptions(mapping=mapping), problems)
    validate(data, problems, names)
    problems.refuse_if_any()
    return data


def one(product, policy, **more):
    """The tables of a single policy."""
    return {"products": [{"product": "p"} | product], "policies": [{"id": "1", "product": "p"} | policy], **more}


def valued(*stresses, by=None, add_ons=None, **rows):
    data = load(**rows)
    sheet = balance_sheet(data, problems := Problems())
    problems.refuse_if_any()
    return value(data, stresses, assets=sheet.assets.table, liabilities=sheet.liabilities.table, by=by, add_ons=add_ons)


def best_estimate(product, policy, **more):
    return valued(**one(product, policy, **more)).total.best_estimate.net


def loss(stress, **rows):
    return valued(stress, **rows).total.effects[stress.name].loss


def finding(valuation, code):
    return next(each for each in valuation.findings if each.code == code)
