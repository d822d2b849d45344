"""The balance sheet under stress, and how the three ways in add up. Interest is a flat 4% unless a test says not."""

import numpy as np
from pytest import approx

from solvcli.valuation.stress import RateChange, Stress, parallel
from tests.valuation.books import V, finding, loss, one, valued

UP, DOLLAR = Stress("up", shift=parallel(0.01)), Stress("fx", fx=0.25)
DEATHS = Stress("mortality", rates=(RateChange("mortality", 1.5),))
ENDOWMENT = {"type": "endowment", "mortality": 0}, {"sum_assured": 1000, "term_years": 2}


def test_a_bond_is_repriced_at_the_spread_that_gives_its_value():
    def price(spread):
        return 5 / (1.02 + spread) ** 0.5 + 105 / (1.03 + spread) ** 1.5

    bond = {"class": "corporate_bond", "value": price(0.02), "nominal": 100, "coupon": 0.05, "maturity_years": 1.5}
    rows = {"assets": [bond], "curves": [{"term": 1, "rate": 0.02}, {"term": 2, "rate": 0.04}]}
    assert loss(UP, **rows) == approx(price(0.02) - price(0.03))
    wider = Stress("s", asset_spread=np.array([0.03]), asset_factor=np.array([0.9]))
    assert loss(wider, **rows) == approx(price(0.02) - 0.9 * price(0.05))


def test_a_row_with_a_duration_moves_by_the_shift_at_that_term_and_not_below_nil():
    bond = {"class": "government_bond", "value": 100, "modified_duration": 5}
    curves = [{"term": 0, "rate": 0}, {"term": 10, "rate": 0.06}]
    assert loss(Stress("s", shift=lambda terms, spot, currency: spot / 2), assets=[bond], curves=curves) == approx(7.5)
    assert loss(Stress("s", shift=parallel(0.3)), assets=[bond]) == 100
    indexed = [bond | {"index_linked": "yes"}]
    assert loss(Stress("nominal", shift=parallel(0.01), inflation=0.01), assets=indexed) == 0
    assert loss(Stress("real", inflation=0.01), assets=indexed) == approx(-5)


def test_a_foreign_policy_uses_its_own_curve_and_moves_with_its_currency():
    product, policy = ENDOWMENT
    curves = [{"term": 1, "rate": 0.04, "currency": "GBP"}, {"term": 1, "rate": 0.1, "currency": "USD"}]
    rows = one(product, policy | {"currency": "USD"}, curves=curves)
    provision = [{"class": "technical_provision", "value": 800, "currency": "USD"}]
    valuation = valued(DOLLAR, Stress("euro", fx=0.25, fx_currency="EUR"), **rows, liabilities=provision)
    assert valuation.total.best_estimate.net == approx(1000 / 1.21)
    assert valuation.total.effects["fx"].loss == approx(250 / 1.21)
    assert valuation.total.effects["euro"].loss == 0
    assert finding(valuation, "life.curves").passed
    assert finding(valued(**one(product, policy | {"currency": "USD"})), "life.curves").passed is False


def test_a_matched_foreign_unit_fund_moves_once():
    rows = one({"type": "unit_linked", "mortality": 0.1}, {"fund_value": 1000, "term_years": 5, "currency": "USD"})
    linked = [{"class": "listed_equity", "value": 1000, "currency": "USD", "linked": "yes"}]
    effect = valued(DOLLAR, **rows, assets=linked).total.effects["fx"]
    assert (effect.assets, effect.liabilities) == approx((250, 250))


def test_a_liability_spread_and_a_product_s_add_on_join_the_curve():
    rows = one(*ENDOWMENT, cash_flows=[{"time": 2, "amount": 500}])
    assert loss(Stress("s", liability_spread=0.01), **rows) == approx(1500 / 1.05**2 - 1500 * V**2)
    total = valued(Stress("s", add_on_factor=0.5), **rows, add_ons={"p": parallel(0.02)}).total
    assert total.best_estimate.net == approx(1000 / 1.06**2 + 500 * V**2)
    assert total.effects["s"].loss == approx(1000 / 1.05**2 - 1000 / 1.06**2)


def test_base_cash_flows_serve_market_stresses_and_a_stress_s_rows_replace_them():
    flows = [
        {"time": 1, "amount": 104},
        {"time": 2, "amount": 200, "index_linked": "yes", "stress": "Base"},
        {"time": 1, "amount": 416, "stress": "Mortality"},
    ]
    valuation = valued(
        UP, DEATHS, Stress("real", inflation=0.01), Stress("expense", expense_factor=2), cash_flows=flows
    )
    base, effects = 100 + 200 * V**2, valuation.total.effects
    assert valuation.total.best_estimate.net == approx(base)
    assert effects["up"].loss == approx(104 / 1.05 + 200 / 1.05**2 - base)
    assert effects["mortality"].loss == approx(400 - base)
    assert effects["real"].loss == approx(100 + 200 / 1.03**2 - base)
    assert "no rows for expense, so" in finding(valuation, "life.coverage").message


def test_the_three_ways_in_add_to_the_balance_sheet_rows():
    rows = one(*ENDOWMENT, cash_flows=[{"time": 1, "amount": 100}])
    rows["stress_results"] = [{"stress": "up", "asset_change": 3, "liability_change": -4, "description": "Swaps"}]
    rows["assets"] = [{"class": "government_bond", "value": 1000, "modified_duration": 2}]
    rows["liabilities"] = [
        {"class": "technical_provision", "value": 1000},
        {"class": "loan", "value": 50, "modified_duration": 4},
    ]
    valuation = valued(UP, **rows)
    effect = valuation.total.effects["up"]
    assert effect.assets == approx(-20 + 3)
    assert effect.liabilities == approx(1000 * (1.05**-2 - V**2) + 100 * (1 / 1.05 - V) - 2 - 4)
    assert effect.descriptions == ("Swaps",)
    assert finding(valuation, "life.booked").passed  # 1,021 against 1,000


def test_a_recoverable_is_replaced_only_where_a_product_is_reinsured():
    product, policy = ENDOWMENT
    recoverable = [{"class": "reinsurance_recoverable", "value": 400, "currency": "USD"}]
    assert loss(DOLLAR, **one(product, policy), assets=recoverable) == approx(-100)
    assert loss(DOLLAR, **one(product | {"reinsured_share": 0.5}, policy), assets=recoverable) == 0


def test_with_stress_results_alone_the_booked_rows_move_and_gaps_are_named():
    rows = {
        "assets": [{"class": "listed_equity", "value": 100, "linked": "yes"}],
        "liabilities": [{"class": "linked_liability", "value": 100}, {"class": "technical_provision", "value": 70}],
        "stress_results": [{"stress": "mortality", "liability_change": 9}],
    }
    equity = Stress("equity", asset_factor=np.array([0.6]))
    valuation = valued(equity, DEATHS, UP, Stress("lapse", mass_lapse=0.4), **rows, curves=None)
    assert [effect.loss for effect in valuation.total.effects.values()] == approx([0, 9, 0, 0])
    assert "no rows for up, lapse, so" in finding(valuation, "life.coverage").message
    assert finding(valuation, "life.booked").passed is None


def test_unit_funds_follow_the_linked_assets_of_their_own_cell():
    policies = [{"product": "p", "fund_value": 100, "term_years": 1, "cell": cell} for cell in "AB"]
    assets = [
        {"class": kind, "value": 100, "linked": "yes", "cell": cell}
        for kind, cell in (("listed_equity", "A"), ("cash", "B"))
    ]
    products = [{"product": "p", "type": "unit_linked", "mortality": 0}]
    equity = Stress("s", asset_factor=np.array([0.6, 1]))
    groups = valued(equity, products=products, policies=policies, assets=assets, by="cell").groups
    assert [groups[cell].effects["s"].policies for cell in "AB"] == approx([-40, 0])
