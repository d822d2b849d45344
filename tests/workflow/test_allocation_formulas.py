"""Allocation of small formulas, whose shares are worked out here."""

import math

import numpy as np
import pandas as pd
import pytest

from solvcli.figures.allocation.allocate import allocate
from solvcli.figures.correlation import diversified
from solvcli.figures.expr import Figure, Modelled
from solvcli.figures.factors import Factors, Parameter
from solvcli.figures.functions import at_least_nil, higher_of, share, sqrt, when
from solvcli.figures.rows import Rows
from solvcli.inputs.options import ReadOptions
from solvcli.inputs.reader import read
from solvcli.inputs.schema import Schema
from solvcli.inputs.tables.balance_sheet import ASSETS
from solvcli.inputs.tables.common import ENTITY_ITEMS
from solvcli.problems import Problems
from solvcli.rules.ruleset import Entry
from tests.helpers import close, entity

HALF = Factors(Entry("c", "Correlations", "", None, is_correlation=True), {"a": [1, 0.5], "b": [0.5, 1]})
FLOOR = Parameter(Factors(Entry("floor", "Floor", "", 500), {"": 500}), 0)


@pytest.fixture(scope="module")
def data():
    assets = pd.DataFrame(
        {
            "id": ["E1", "E2", "C1"],
            "class": ["equity", "equity", "cash"],
            "value": [100, 200, 4000],
            "counterparty": ["Acme", "Acme", "Bank"],
        }
    )
    return read([{"entity": entity(), "assets": assets}], Schema(ENTITY_ITEMS, (ASSETS,)), ReadOptions(), Problems())


def figure(id, formula):
    return Figure(id, formula, "", id.upper())


def two_risks(data):
    """a = 300 of equity, b = 10% of 4,000 of cash = 400."""
    rows = Rows.of(data["assets"], "Assets")
    is_cash = rows["class"].equals("cash")
    a = figure("a", rows.sum(rows.step("Equity", when(is_cash, 0, rows.value))))
    b = figure("b", rows.sum(rows.step("Cash", when(is_cash, rows.value * 0.1))))
    return a, b


def amounts(shares):
    return {share.name: share.amount for share in shares}


def test_correlated_risks_are_shared_by_euler(data):
    a, b = two_risks(data)
    found = allocate(figure("total", diversified("", {"a": a, "b": b}, HALF)), data)
    total = math.sqrt(300**2 + 400**2 + 300 * 400)
    of_a, of_b = 300 * (300 + 200) / total, 400 * (400 + 150) / total
    assert amounts(found.risks) == close({"A": of_a, "B": of_b})
    assert [risk.alone for risk in found.risks] == close([300, 400])
    assert amounts(found.holdings.listed("")) == close({"C1": of_b, "E2": of_a * 2 / 3, "E1": of_a / 3})
    assert amounts(found.counterparties.listed("")) == close({"Bank": of_b, "Acme": of_a})
    assert [holding.id for holding in found.holdings.members] == ["C1", "E2", "E1"]


def test_a_sum_less_its_diversification_is_shared_as_the_square_root_is(data):
    a, b = two_risks(data)
    benefit = figure("diversification", a + b - sqrt(a * a + b**2))
    found = allocate(figure("total", a + b - benefit), data)
    assert amounts(found.risks) == close({"A": 300**2 / 500, "B": 400**2 / 500})


def test_a_floor_and_a_modelled_amount_are_items_of_their_own(data):
    a, b = two_risks(data)
    formula = figure("formula", sqrt(a**2 + b**2) * 0.5 + Modelled("Extra", 50, "a model"))
    found = allocate(figure("total", higher_of(formula, FLOOR)), data)
    assert amounts(found.risks) == close({"A": 90, "B": 160, "Extra": 50, "Rise to the minimum: Floor": 200})
    assert amounts(found.holdings.rest) == close({"From a model": 50, "Rise to the minimum: Floor": 200})


def test_a_charge_on_a_group_goes_back_to_its_rows(data):
    """Half of each counterparty's excess over 5% of all assets: 0.5 x (4,300 - 2 x 215), or 45% of each holding."""
    rows = Rows.of(data["assets"], "Assets")
    value = rows.step("Value", rows.value)
    group = rows.group_total("Group", value, np.array([0, 0, 1]))
    excess = rows.step("Excess", at_least_nil(group - rows.sum(value) * 0.05) * share(value, group))
    found = allocate(figure("total", rows.sum(excess) * 0.5), data)
    assert amounts(found.holdings.listed("")) == close({"C1": 1800, "E2": 90, "E1": 45})


def test_a_branch_that_is_not_taken_has_no_share_even_where_it_is_undefined(data):
    rows = Rows.of(data["assets"], "Assets")
    nil = figure("nil", rows.sum(rows.step("Nil", rows.value - rows.value)))
    charge = rows.step("Charge", when(nil > 0, rows.value * rows.value / nil, rows.value * 0.25))
    found = allocate(figure("total", rows.sum(charge) + sqrt(nil * nil)), data)
    assert amounts(found.holdings.listed("")) == close({"C1": 1000, "E2": 50, "E1": 25})
