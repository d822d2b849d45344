"""A small schema, a clean table of assets, and a reader that shows what it said."""

import datetime as dt
from dataclasses import dataclass

import pandas as pd

from solvcli.inputs.dataset import Dataset
from solvcli.inputs.options import ReadOptions
from solvcli.inputs.reader import read
from solvcli.inputs.schema import Column, Kind, Schema, TableSpec
from solvcli.inputs.tables.balance_sheet import ASSETS, LIABILITIES, look_through
from solvcli.inputs.tables.common import CELL, ENTITY_ITEMS, FX_RATES
from solvcli.problems import Problems

PRODUCTS = TableSpec(
    "products",
    "",
    (
        Column("product", Kind.TEXT, "", required=True, unique=True),
        Column("lapse", Kind.RATE_OR_NAME, ""),
        Column("expense", Kind.AMOUNT, ""),
    ),
)
POLICIES = TableSpec(
    "policies",
    "",
    (
        Column("id", Kind.TEXT, "", unique=True),
        Column("product", Kind.TEXT, "", required=True, refers_to=("products", "product")),
        Column("premium", Kind.AMOUNT, ""),
        Column("date_of_birth", Kind.DATE, ""),
        CELL,
    ),
)
SCHEMA = Schema(
    (
        *ENTITY_ITEMS,
        Column("share_capital", Kind.AMOUNT, ""),
        Column("inflation", Kind.RATE, ""),
        Column("category", Kind.CHOICE, "", choices={"3": (), "5": ()}),
    ),
    (ASSETS, LIABILITIES, look_through(ASSETS), FX_RATES, PRODUCTS, POLICIES),
)
ENTITY = {"name": "Example", "valuation_date": "2026-12-31", "reporting_currency": "GBP"}

HEADER = ["id", "name", "class", "value", "currency", "rating", "modified_duration", "coupon", "maturity_date"]
ROWS = [
    ["001", "Gilt 2031", "government_bond", 1234500.0, "GBP", "AA-", 4.25, 0.045, dt.date(2031, 4, 3)],
    ["002", "Gilt 2046", "government_bond", 2000000.0, "GBP", "AA-", 13.5, 0.041, dt.date(2046, 2, 28)],
    ["NA", "Société Générale", "corporate_bond", 750250.0, "EUR", "Baa2", 3.0, 0.0575, dt.date(2029, 12, 1)],
    ["004", "Total SE", "listed_equity", 300000.0, "EUR", "", "", "", ""],
    ["005", "Overdraft, current account", "cash", -1005.0, "USD", "A", "", "", ""],
]
TOTAL = 1234500 + 2000000 + 750250 + 300000 - 1005


def clean():
    return [list(HEADER), *map(list, ROWS)]


def with_column(name, values, header=None):
    """The clean table, with one column written another way."""
    rows = clean()
    for row, value in zip(rows, [header or name, *values], strict=True):
        row[HEADER.index(name)] = value
    return rows


@dataclass
class Outcome:
    data: Dataset
    problems: Problems

    @property
    def errors(self):
        return "\n".join(map(str, self.problems.found))

    @property
    def said(self):
        return "\n".join(f"{each.place}: {each.message}" for each in self.data.decisions)

    @property
    def warnings(self):
        return "\n".join(f"{each.place}: {each.message}" for each in self.data.decisions if each.warning)

    def column(self, name, table="assets"):
        assert not self.errors
        return ["" if pd.isna(value) else value for value in self.data[table][name].tolist()]

    def assert_clean(self, warned=False):
        assert [list(row) for row in zip(*map(self.column, HEADER), strict=True)] == ROWS
        assert bool(self.warnings) == warned, self.warnings
        return self

    def assert_refused(self, code, *words):
        assert [problem.code for problem in self.problems.found] == [code], self.errors
        for word in words:
            assert word in self.errors


def reading(*inputs, entity=ENTITY, schema=SCHEMA, **options):
    problems = Problems()
    return Outcome(read(inputs, schema, ReadOptions(entity, **options), problems), problems)
