"""Each contract term, worked by hand. With one scenario, the expected gain is that scenario's."""

import pandas as pd
import pytest

from tests.helpers import close
from tests.risk_transfer.treaty_runs import layer, model, of, quota_share, run, scenarios, status


def gain(treaty, outcome, **terms):
    return treaty({outcome: 1}, **terms)["expected_gain"]


def path(column, values, **terms):
    """One scenario of several years."""
    rows = [{"model": "m", "scenario": "S", "year": n, "probability": 1, column: v} for n, v in enumerate(values, 1)]
    return of(run({"type": "quota_share", "premium": 1000, "discount_rate": 0} | terms, scenarios=pd.DataFrame(rows)))


def events(losses, **terms):
    """One year of several events, under 400 over 100 for a premium of 100."""
    table = pd.DataFrame({"model": "m", "year": 1, "loss": losses})
    terms = {"type": "excess_of_loss", "premium": 100, "attachment": 100, "limit": 400} | terms
    return of(run(terms, year_losses=table, loss_models=model(table_years=1)))


@pytest.mark.parametrize(("loss", "ceded"), [(50, 0), (100, 0), (350, 250), (900, 400)])
def test_attachment_and_limit(loss, ceded):
    assert gain(layer, loss) == close(100 - ceded)


def test_an_empty_limit_is_unlimited():
    assert gain(layer, 900, limit=None) == close(100 - 800)


def test_share_reduces_the_loss_and_not_the_premium():
    assert gain(layer, 900, share=0.25) == close(100 - 0.25 * 400)
    assert gain(quota_share, 0.7, share=0.25) == close(1000 - 700)
    assert gain(layer, 900, type="quota_share", attachment=None, limit=None, share=0.2) == close(100 - 180)


def test_aggregate_deductible_and_limit():
    losses = [600, 300, 50, 450]  # 400 + 200 + 0 + 350 to the layer
    assert events(losses)["pv.losses"] == close(950)
    assert events(losses, aggregate_deductible=300)["pv.losses"] == close(650)
    assert events(losses, aggregate_deductible=300, aggregate_limit=600, share=0.5)["pv.losses"] == close(300)
    assert gain(quota_share, 1.5, aggregate_limit=2400, share=0.5) == close(1000 - 1200)


def test_reinstatements_limit_the_year_and_are_paid_pro_rata():
    used_up = events([600, 300, 450], reinstatements=1, reinstatement_rate=0.5)
    assert (used_up["pv.losses"], used_up["pv.premium"]) == close((800, 150))
    assert used_up["erd"] == close(650 / 150)
    assert events([600, 600], reinstatements=0)["pv.losses"] == close(400)
    partly = layer({400: 1}, reinstatements=2, reinstatement_rate=1, share=0.5, pattern="late", discount_rate=0.1)
    assert partly["pv.premium"] == close(100 + 100 * 300 / 400 / 1.21)


def test_stop_loss_by_amounts_and_by_ratios():
    assert events([300, 50, 20], type="stop_loss")["pv.losses"] == close(270)
    ratios = {"type": "stop_loss", "premium": 50, "subject_premium": 2000, "attachment_ratio": 0.8, "limit_ratio": 0.3}
    assert quota_share({0.7: 0.5, 0.9: 0.3, 1.5: 0.2}, **ratios)["pv.losses"] == close(0.3 * 200 + 0.2 * 600)


def test_commission_falls_at_once_and_losses_by_their_pattern():
    found = gain(quota_share, 0.8, ceding_commission=0.3, pattern="halves", discount_rate=0.05)
    assert found == close(700 - 400 / 1.05 - 400 / 1.05**3)


def test_premium_instalments_carry_their_commission_and_lower_the_base():
    figures = quota_share({1.0: 1}, ceding_commission=0.2, premium_pattern="twice", discount_rate=0.25)
    assert (figures["pv.premium"], figures["pv.commission"]) == close((900, 180))
    assert figures["erd"] == close(280 / 900)


@pytest.mark.parametrize(("ratio", "ceded"), [(0.7, 700), (0.9, 800), (1.2, 900), (2.0, 1200)])
def test_corridor_and_then_cap(ratio, ceded):
    assert gain(quota_share, ratio, corridor_from=0.8, corridor_to=1.1, loss_ratio_cap=1.2) == close(1000 - ceded)


SLIDE = {"slide_max_commission": 0.35, "slide_min_commission": 0.25, "slide_from": 0.5, "slide_to": 0.7}


@pytest.mark.parametrize(("ratio", "rate"), [(0.4, 0.35), (0.55, 0.325), (0.9, 0.25)])
def test_sliding_scale(ratio, rate):
    figures = quota_share({ratio: 1}, ceding_commission=0.3, adjustment_time=1, discount_rate=0.1, **SLIDE)
    assert figures["pv.commission"] == close(300 + (rate - 0.3) * 1000 / 1.1)


@pytest.mark.parametrize(("ratio", "paid"), [(0.4, 0.5 * (1000 - 100 - 200 - 400)), (0.75, 0)])
def test_profit_commission(ratio, paid):
    terms = {"ceding_commission": 0.2, "profit_commission": 0.5, "reinsurer_margin": 0.1}
    figures = quota_share({ratio: 1}, pattern="late", discount_rate=0.1, **terms)
    assert figures["pv.profit_commission"] == close(paid / 1.21)


@pytest.mark.parametrize(("loss", "premium"), [(0, 60), (200, 10 + 125), (500, 300)])
def test_swing_rating(loss, premium):
    swing = {"swing_loading": 1.25, "swing_basic_premium": 10, "swing_min_premium": 60, "swing_max_premium": 300}
    figures = layer({loss: 1}, adjustment_time=2, discount_rate=0.1, ceding_commission=0.1, **swing)
    assert figures["pv.premium"] == close(100 + (premium - 100) / 1.21)
    assert figures["pv.commission"] == close(0.1 * figures["pv.premium"])


def test_the_premium_base_is_each_scenarios_own_or_the_expected():
    losses, terms = {0: 0.8, 500: 0.2}, {"reinstatements": 1, "reinstatement_rate": 1}
    assert layer(losses, **terms)["erd"] == close(0.2 * 200 / 200)
    assert layer(losses, {"premium_base": "expected"}, **terms)["erd"] == close(0.2 * 200 / 120)


WITHHELD = {"ceding_commission": 0.2, "funds_withheld": 0.75, "pattern": "halves", "discount_rate": 0.1}


def test_funds_withheld_are_followed_as_cash():
    """Of the 800 net, 200 is paid and 600 held at 2%."""
    released = (600 * 1.02 - 200) * 1.02**2 - 200
    assert gain(quota_share, 0.4, funds_withheld_rate=0.02, **WITHHELD) == close(200 + released / 1.1**3)
    later = gain(quota_share, 0.4, funds_withheld_rate=0.02, commutation_time=5, **WITHHELD)
    assert later == close(200 + released * 1.02**2 / 1.1**5)
    sooner = gain(quota_share, 0.4, funds_withheld_rate=0.02, commutation_time=2, **WITHHELD)
    assert sooner == close(200 + (612 - 200) * 1.02 / 1.1**2 - 200 / 1.1**3)
    used_up = gain(quota_share, 1.4, funds_withheld_rate=0.02, **WITHHELD)
    assert used_up == close(200 - (700 - 612) / 1.1 - 700 / 1.1**3)


def test_funds_withheld_at_the_discount_rate_cost_nothing():
    assert quota_share({0.4: 1}, funds_withheld_rate=0.1, **WITHHELD)["pv.funds_withheld"] == close(0)


ACCOUNT = {"experience_account": 0.9, "experience_account_rate": 0.03, "commutation_time": 2}
ACCOUNT |= {"pattern": "halves", "discount_rate": 0.1}


def test_the_cedant_commutes_when_the_account_exceeds_what_is_still_due():
    balance = 900 * 1.03**2 - 300 * 1.03
    assert gain(quota_share, 0.6, **ACCOUNT) == close(1000 - 300 / 1.1 - balance / 1.1**2)
    assert gain(quota_share, 1.4, **ACCOUNT) == close(1000 - 700 / 1.1 - 700 / 1.1**3)


def test_a_deficit_is_repaid_as_premium():
    deficit = 700 * 1.03 + 700 / 1.1 - 900 * 1.03**2
    assert quota_share({1.4: 1}, deficit_repayment=0.5, **ACCOUNT)["pv.premium"] == close(1000 + 0.5 * deficit / 1.21)


def test_each_year_starts_a_year_later_and_the_term_limit_spans_them():
    figures = path("loss_ratio", [0.9, 1.5, 0.8], term_limit=2600, pattern="late", discount_rate=0.1)
    assert figures["pv.premium"] == close(1000 + 1000 / 1.1 + 1000 / 1.21)
    assert figures["pv.losses"] == close(900 / 1.1**2 + 1500 / 1.1**3 + 200 / 1.1**4)


def test_a_deficit_is_carried_forward_against_profit_commission():
    ratios = [1.3, 0.9, 0.4]
    assert path("loss_ratio", ratios, profit_commission=0.5)["pv.profit_commission"] == close(50 + 300)
    carried = path("loss_ratio", ratios, profit_commission=0.5, loss_carry_forward="yes")
    assert carried["pv.profit_commission"] == close(0.5 * (600 - 200))


def test_losses_beyond_the_slide_are_carried_forward():
    terms = SLIDE | {"ceding_commission": 0.3}
    assert path("loss_ratio", [0.8, 0.5], **terms)["pv.commission"] == close(250 + 350)
    assert path("loss_ratio", [0.8, 0.5], loss_carry_forward="yes", **terms)["pv.commission"] == close(250 + 300)


def test_years_that_are_not_spelt_out_are_independent():
    figures = quota_share({0.8: 0.9, 2.0: 0.1}, years=2, discount_rate=0)
    assert figures["erd"] == close((2 * 0.9 * 0.1 * 800 + 0.01 * 2000) / 2000)


def test_noughts_under_another_types_terms_are_empty():
    terms = {
        "type": "quota_share",
        "premium": 1000,
        "attachment": 0,
        "limit": 0,
        "reinstatements": 0,
        "swing_loading": 0,
    }
    assert of(run(terms, scenarios=scenarios("loss_ratio", {0.7: 1})))["expected_gain"] == close(300)


def test_a_pattern_row_that_pays_nothing_does_not_keep_an_account_open():
    padded = pd.DataFrame({"pattern": "late", "time": [2, 9], "share": [1, 0]})
    terms = {"type": "quota_share", "premium": 1000, "pattern": "late", "discount_rate": 0.1}
    withheld = terms | {"funds_withheld": 1, "funds_withheld_rate": 0.02}
    account = terms | {"treaty": "u", "experience_account": 0.9, "experience_account_rate": 0.03}
    result = run([withheld, account], scenarios=scenarios("loss_ratio", {0.4: 1}), patterns=padded)
    assert result["treaties.t.expected_gain"] == close((1000 * 1.02**2 - 400) / 1.21)
    assert result["treaties.u.expected_gain"] == close(1000 - 900 * 1.03**2 / 1.21)


def test_the_terms_together_over_two_years():
    """Year 1 cedes 1,200 less a corridor of 100, and year 2 cedes 300. Losses and adjustments fall at 2 and 3."""
    terms = SLIDE | {"ceding_commission": 0.3, "corridor_from": 0.8, "corridor_to": 0.9, "loss_carry_forward": "yes"}
    terms |= {"profit_commission": 0.5, "funds_withheld": 1, "funds_withheld_rate": 0.02}
    figures = path("loss_ratio", [1.2, 0.3], pattern="late", discount_rate=0.1, **terms)
    returned = 50  # in each year: the 400 beyond the slide takes year 2 to 70% as well
    profit_commission = 0.5 * ((1000 - 250 - 300) - (1100 + 250 - 1000))
    released = ((700 * 1.02 + 700) * 1.02 - 1100) * 1.02 - 300
    assert figures["expected_gain"] == close(returned / 1.1**2 + (released + returned - profit_commission) / 1.1**3)


def test_what_the_figures_may_misread_or_leave_out_is_said():
    terms = {"type": "excess_of_loss", "premium": 100, "attachment": 100, "pattern": "p", "discount_rate": 0.04}
    terms |= {"profit_commission": 0.2, "loss_carry_forward": "yes"}
    tables = {
        "patterns": pd.DataFrame({"pattern": "p", "time": [12, 24], "share": 0.5}),
        "year_losses": pd.DataFrame({"model": "m", "year": 1, "event": "Storm", "loss": [300, 400]}),
    }
    result = run(terms, loss_models=model(table_years=5), **tables)
    assert {status(result, f"treaties.t.{code}") for code in ("pattern", "events", "terms")} == {"warning"}
