"""Inputs that could leave a risk out, or count an amount twice."""

import math

import pytest

import solvcli
from tests.helpers import close
from tests.solvency2.builders import LIFE_ITEMS, NO_CATASTROPHE, flat, line, refusal, scr, warnings

ANNUITIES = {
    "products": [{"product": "P", "type": "annuity", "mortality": 0, "reinsured_share": 0.5}],
    "policies": [{"product": "P", "annuity": 100, "term_years": 2}],
    "curves": flat(0.0),
}
REINSURER = {"class": "reinsurance_recoverable", "value": 100, "risk_mitigation": 0, "counterparty": "Re"}
CASH = "class,value,counterparty\ncash,1000,Bank"
BOOKED = LIFE_ITEMS | {"capital_at_risk": 0}
BESIDE_LIFE = {"life": 0, "risk_margin": 0}


def test_a_group_given_in_one_row_serves_in_every_module():
    run = scr(
        assets="""
        class,value,rating,modified_duration,counterparty,counterparty_group
        corporate_bond,100,A,1,One,G
        cash,300,A,,One,
        cash,700,A,,Two,G
        corporate_bond,100,A,1,Two,
        """
    )
    assert run["default.type1"] == close(3 * 1000 * math.sqrt(0.0005 * 0.9995))
    assert run["market.concentration"] == close(0.21 * (200 - 0.03 * 200))


def test_a_life_recoverable_is_counted_once_and_reconciled():
    run = scr(None, LIFE_ITEMS, assets=[REINSURER], **ANNUITIES)
    assert run["balance_sheet.assets"] == close(100) and "life.recoverables" not in warnings(run)
    assert "counted as well" in refusal(None, LIFE_ITEMS, assets=[REINSURER | {"modified_duration": 1}], **ANNUITIES)
    assert "life.recoverables" in warnings(scr(None, LIFE_ITEMS, assets=[REINSURER | {"value": 0}], **ANNUITIES))


def test_annuities_do_not_stand_in_for_a_linked_liability():
    items = BOOKED | dict.fromkeys(("linked_earned_premium", "prior_linked_earned_premium", "linked_expenses"), 0)
    tables = ANNUITIES | {
        "assets": [REINSURER],
        "liabilities": "class,value\ntechnical_provision,200\nlinked_liability,9",
    }
    assert "no policy is unit-linked" in refusal(None, items, **tables)
    run = scr(None, items, BESIDE_LIFE, **tables)
    assert [run["best_estimate.life.gross"], run["best_estimate.life.linked"]] == close([209, 9])


def test_a_provision_beside_the_policies_that_value_it_is_noticed():
    liabilities = "class,value,modified_duration\ntechnical_provision,200,1"
    run = scr(None, BOOKED, BESIDE_LIFE, assets=[REINSURER], liabilities=liabilities, **ANNUITIES)
    assert "life.booked" in warnings(run)


@pytest.mark.parametrize("cession", [{"ceded_premium": 5}, {"forecast_ceded_premium": 5}, {"gross_earned_premium": 15}])
def test_a_reinsurer_that_owes_nothing_yet_has_default_risk(cession):
    lines = [line("fire_property", 10, **cession)]
    assert "no asset names the reinsurer" in refusal(None, None, NO_CATASTROPHE, assets=CASH, lines=lines)
    run = scr(None, None, NO_CATASTROPHE, assets=[REINSURER | {"value": 0, "risk_mitigation": 80}], lines=lines)
    assert run["default.type1.lgd"] == close(0.5 * 0.5 * 80)


def test_the_risk_margin_never_guesses_how_long_reserves_last():
    supplied = NO_CATASTROPHE | {"market": 0, "default": 0}
    tables = {"lines": [line("general_liability", 0, 100)], "curves": flat(0.03)}
    assert "risk_margin" not in scr(None, None, supplied, **tables).figures
    assert "The risk margin needs" in refusal(None, None, supplied, assets=CASH, **tables)
    liabilities = "class,value,modified_duration\ntechnical_provision,1,2\ntechnical_provision,900,"
    run = scr(None, BOOKED, {"life": 5, "market": 0}, assets=CASH, liabilities=liabilities)
    assert "risk_margin.run_off" in warnings(run)


def test_what_moves_with_rates_needs_a_duration():
    assert "modified_duration is missing" in refusal(
        assets="class,value,eu_treatment\nmortgage_loan,9,qualifying_mortgage"
    )
    assert "interest.durations" in warnings(scr(assets=[REINSURER]))
    assert "interest.durations" in warnings(scr(assets=CASH, liabilities="class,value\nloan,5"))
    assert not warnings(scr(assets=[REINSURER | {"modified_duration": 0}]))


def test_interest_results_cover_only_their_own_currency_and_only_once():
    def given(provision, ending=""):
        results = f"stress,liability_change\ninterest_up{ending},-8\ninterest_down{ending},7"
        liabilities = [{"class": "technical_provision", "value": 100, **provision}]
        return {"assets": CASH, "liabilities": liabilities, "stress_results": results}

    assert "interest_up_usd and interest_down_usd" in refusal(None, BOOKED, BESIDE_LIFE, **given({"currency": "USD"}))
    assert scr(None, BOOKED, BESIDE_LIFE, **given({"currency": "USD"}, "_usd"))["market.interest"] == close(7)
    assert "interest.counted_once" in warnings(scr(None, BOOKED, BESIDE_LIFE, **given({"modified_duration": 4})))


def test_an_asset_without_a_charge_is_confirmed():
    assert "assets.other" in warnings(scr(assets="class,value\nother_asset,5"))
    assert not warnings(scr(assets="class,value,eu_treatment\nother_asset,5,other_asset"))


def test_a_net_deferred_tax_asset_is_tier_3_whatever_is_stated():
    assets = "class,value,eu_treatment\nother_asset,50,deferred_tax"
    run = scr(assets=assets, own_funds="tier,amount,kind\n3,10,deferred_tax_assets")
    assert [run["own_funds.basic.tier1"], run["own_funds.basic.tier3"]] == close([0, 50])
    assert "own_funds.deferred_tax" in warnings(run)


FUND = "fund,weight,class,eu_treatment,guarantee,modified_duration\nF,1,mortgage_loan,qualifying_mortgage,9000,3"


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"assets": "class,value,fund\nfund,10,F", "look_through": FUND}, "cannot be scaled"),
        ({"assets": "class,value,cell\ncash,9,\ncash,9,A"}, "ring-fenced"),
        ({"own_funds": "tier,amount,kind\n1,10,deferred_tax_assets"}, "are tier 3"),
        ({"items": {"discretionary_benefits": 5}}, "guaranteed_benefits"),
        ({"lines": [line("fire_property", premium_recoverable=5)]}, "part of reinsurance_recoverable"),
    ],
)
def test_refusals(given, words):
    with pytest.raises(solvcli.Refused, match=words):
        scr(**given)
