"""Worked examples of section 3.19."""

import numpy as np
import pytest

from solvcli.regimes.reserves.kernel import Flows, cash_reserve
from tests.helpers import close
from tests.reserves.offices import BOND, CENTRAL, GROUP, POLICY, TERM, check, status, value

HALF_LAPSE = BOND | {"lapse": 0.5}


@pytest.fixture(scope="module")
def reserve_of():
    """The kernel's own recursion, as plain Python."""

    def of(net):
        flows = Flows(*np.zeros((len(Flows._fields), len(net))))._replace(net=np.array(net, float))
        held, unused = np.zeros((2, len(net)))
        return cash_reserve.py_func(flows, len(net) - 1, 1.0, 1.0, held, unused), unused.tolist()

    return of


def test_a_margin_that_is_needed_later_is_not_unused(reserve_of):
    assert reserve_of([3, 2, -2, -2, -2, 3]) == (1, [0, 0, 0, 0, 0, 3])


def test_a_late_margin_does_not_pay_for_early_strain(reserve_of):
    assert reserve_of([-1, -1, -1, -1, 2]) == (4, [0, 0, 0, 0, 2])


@pytest.mark.parametrize(("flows", "reserve"), [((3, 2, -2, -2, -2, 3), 1), ((-1, -1, -1, -1, 2), 4)])
def test_the_same_flows_in_a_group(flows, reserve):
    """Each year has one policy that leaves a margin in that year alone, and the group spends 2 a year."""
    policies = [{"id": "anchor", "product": "term", "sum_assured": 0, "term_years": len(flows)}]
    products, rates = [TERM], []
    for year, flow in enumerate(flows):  # all of this policy's premium goes in claims, except in its own year
        products.append(TERM | {"product": f"p{year}", "mortality": f"t{year}"})
        rates += [{"table": f"t{year}", "duration": k, "rate": 0 if k == year else 1e-12} for k in range(len(flows))]
        cover = {"sum_assured": (flow + 2) * 1e12, "premium": flow + 2, "term_years": len(flows)}
        policies.append({"id": f"p{year}", "product": f"p{year}"} | cover)
    run = value(products=products, policies=policies, decrements=rates, groups=[GROUP | {"expenses": 2}])
    assert (run["attributable"], run["non_attributable"]) == close((0, reserve))


def test_open_fund_without_lapses_bites():
    run = value(products=[HALF_LAPSE], groups=[GROUP | {"expenses": 130, "remaining_overheads": 50}])
    assert run["tests.open_no_lapses"] == close(30 * 3)
    assert run["tests.open_lapses"] == close(30 * (1 + 0.5 + 0.25))
    assert run["tests.closed_no_lapses"] == run["tests.closed_lapses"] == close(30)
    assert (run["reserve"], run["biting_test"]) == close((90, 1))


def test_open_fund_with_lapses_bites():
    """The margins lapse, but a policy without any keeps half of the expenses alive."""
    stayer = {"id": "B", "product": "term", "sum_assured": 0, "term_years": 3}
    group = GROUP | {"expenses": 100, "remaining_overheads": 0}
    run = value(products=[HALF_LAPSE, TERM], policies=[POLICY, stayer], groups=[group])
    assert run["tests.open_no_lapses"] == run["tests.closed_lapses"] == 0
    assert (run["reserve"], run["biting_test"]) == close(((75 - 50) + (62.5 - 25), 2))
    assert run.to_dict()["details"]["biting_test"] == "open_lapses"


def test_closed_fund_without_lapses_bites():
    group = GROUP | {"expenses": 80, "new_business_overrun": 30, "outsourcer_fee": 70, "remaining_overheads": 60}
    run = value(products=[HALF_LAPSE], groups=[group])
    assert run["tests.open_no_lapses"] == 0
    assert run["tests.closed_lapses"] == close(10 + 30 * 0.5 + 30 * 0.25)
    assert (run["reserve"], run["biting_test"]) == close((10 + 30 + 30, 3))


def test_closed_fund_with_lapses_bites():
    run = value(products=[HALF_LAPSE], groups=[GROUP | {"expenses": 20, "closure_costs": 200}])
    assert run["tests.closed_no_lapses"] == close(200 - 80 - 80)
    assert (run["reserve"], run["biting_test"]) == close((200 - 80 - 40, 4))


def test_tests_without_inputs_are_not_run():
    run = value()
    for name in ("open_lapses", "closed_no_lapses", "closed_lapses"):
        assert status(run, f"tests.{name}") == "not run" and f"tests.{name}" not in run.figures
    assert status(run, "groups.linked.bulk_lapse") == "not run"


@pytest.mark.parametrize("steps", [1, 12])
def test_open_expenses_last_through_the_transition(steps):
    group = GROUP | {"expenses": 400, "remaining_overheads": 160, "transition_months": 18, "closure_costs": 50}
    run = value(groups=[group | {"new_business_overrun": 24}], items={"steps_per_year": steps})
    assert run["tests.closed_no_lapses"] == close(24 + 50 + 400 * 2.5 + 160 * 0.5 - 300)


def test_the_outsourcer_takes_over_the_attributable_expense():
    run = value(products=[BOND | {"expense": 100}], groups=[GROUP | {"outsourcer_fee": 130}])
    assert run["tests.closed_no_lapses"] == close(2 * (130 - 100))


def test_closure_costs_are_due_even_if_the_policies_have_ended():
    run = value(policies=[POLICY | {"term_years": 1}], groups=[GROUP | {"closure_costs": 250}])
    assert run["reserve"] == close(250 - 100)


def test_lapses_never_lower_a_policy_reserve_but_may_raise_one():
    costly = BOND | {"lapse": 0.5, "expense": 110}
    cash = {"id": "B", "product": "term", "sum_assured": 0, "term_years": 2, "surrender_value": 40}
    run = value(products=[costly, TERM | {"lapse": 0.5}], policies=[POLICY, cash])
    assert run["tests.open_no_lapses.attributable"] == close(30)
    assert run["tests.open_lapses.attributable"] == close(30 + 0.5 * 20)  # the value has fallen to 20 after a year
    assert "by 30 in all" in check(run, "policies.surrender_values")["message"]


def family(rich=40, poor=130, top=100, **more):
    groups = [
        {"risk_group": "top", "expenses": 0},
        {"risk_group": "parent", "parent": "top", "expenses": top},
        {"risk_group": "rich", "parent": "parent", "expenses": rich} | more,
        {"risk_group": "poor", "parent": "parent", "expenses": poor},
    ]
    products = [BOND | {"product": name, "risk_group": name} for name in ("rich", "poor")]
    return {
        "groups": groups,
        "products": products,
        "policies": [POLICY | {"id": p, "product": p} for p in ("rich", "poor")],
    }


def test_margins_pass_up_and_never_sideways():
    run = value(**family())
    held = [run[f"groups.{name}.non_attributable"] for name in ("rich", "poor", "parent", "top")]
    assert held == close([0, 3 * 30, 3 * (100 - 60), 0])
    assert run["per_policy_method"] == close(3 * (130 + 50 - 100))  # the rich policy bears 40 + 50 of its 100


def test_margins_pass_up_two_levels():
    parts = family(top=10)
    parts["groups"][0]["expenses"] = 70
    assert value(**parts)["groups.top.non_attributable"] == close(3 * (70 - (60 - 10)))


def test_a_group_keeps_the_margins_that_it_needs_later():
    """Margins less expenses are 60, 20 and -60 in the child, which so leaves 20 unused in the first year."""
    groups = [{"risk_group": "top", "expenses": 15}, GROUP | {"parent": "top", "expenses": 40}]
    run = value(groups=groups, bases=[CENTRAL | {"expense_inflation": 1}])
    assert run["groups.linked.non_attributable"] == 0
    assert run["groups.top.non_attributable"] == close(15 + 30 + 60 - 20)


def test_a_bulk_lapse_takes_margins_from_the_group_and_its_parent():
    run = value(**family(bulk_lapse=0.7))
    assert run["groups.rich.bulk_lapse"] == close(3 * (40 - 30) + 3 * 60)
    assert run["reserve"] == close(210) and status(run, "groups.rich.bulk_lapse") == "warning"
    assert status(value(groups=[GROUP | {"expenses": 50, "bulk_lapse": 0.5}]), "groups.linked.bulk_lapse") == "passed"


@pytest.mark.parametrize(("timing", "delay"), [("start", 0), ("mid", 0.5), ("end", 1)])
def test_a_protection_group(timing, delay):
    rates = [{"table": "q", "duration": year, "rate": rate} for year, rate in enumerate((0.01, 0.03))]
    run = value(
        products=[TERM | {"mortality": "q", "expense": 10, "renewal_commission": 0.05}],
        policies=[{"product": "term", "sum_assured": 10_000, "premium": 250, "term_years": 2, "count": 2}],
        groups=[GROUP | {"expenses": 300, "driver": "sum_at_risk"}],
        bases=[CENTRAL | {"interest": 0.04}],
        decrements=rates,
        items={"claim_timing": timing},
    )
    first = 250 - 10 - 100 / 1.04**delay
    second = 0.99 * (250 - 12.5 - 10 - 300 / 1.04**delay)
    assert run["attributable"] == 0
    assert run["non_attributable"] == close(300 - 2 * (first + second / 1.04) + 300 * 0.99 / 1.04)


def test_an_endowment_reserves_for_its_maturity():
    policy = {"product": "term", "sum_assured": 1000, "premium": 300, "term_years": 2}
    run = value(products=[TERM | {"type": "endowment"}], policies=[policy], bases=[CENTRAL | {"interest": 0.05}])
    assert run["reserve"] == close(1000 / 1.05**2 - 300 - 300 / 1.05)


@pytest.mark.parametrize(
    ("driver", "left"),
    [
        ("policies", 1 / 2),
        ("unit_reserve", 3000 / 4000),
        ("sum_at_risk", 500 / 2500),
        ("reserve", (3000 + 10) / (4000 + 10 + 20)),
    ],
)
def test_each_driver(driver, left):
    policies = [
        POLICY | {"fund_value": 1000, "sum_assured": 3000, "term_years": 1},
        POLICY | {"id": "B", "fund_value": 3000, "sum_assured": 3500, "term_years": 2},
    ]
    product = BOND | {"management_charge": 0, "expense": 10}
    run = value(products=[product], policies=policies, groups=[GROUP | {"expenses": 100, "driver": driver}])
    assert run["non_attributable"] == close(100 + 100 * left)


def test_expenses_do_not_rise_with_their_driver():
    group = GROUP | {"expenses": 200, "driver": "unit_reserve"}
    assert value(groups=[group], bases=[CENTRAL | {"unit_growth": 0.1}])["reserve"] == close(100 + 90 + 79)


def test_gross_growth_lets_charges_leave_the_fund():
    run = value(products=[BOND | {"expense": 100}], bases=[CENTRAL | {"growth_basis": "gross"}])
    assert run["reserve"] == close(1 + 1.99)


def test_tax_and_a_product_with_its_own_basis():
    own = {"basis": "central", "product": "bond", "interest": 0.05, "tax_rate": 0.2}
    run = value(products=[BOND | {"expense": 150}], groups=[GROUP | {"expenses": 50}], bases=[CENTRAL, own])
    annuity = 1 + 1 / 1.04 + 1 / 1.04**2
    assert (run["attributable"], run["non_attributable"]) == close((20 * annuity, 40 * annuity))


def test_the_old_method_shares_expenses_by_count():
    policies = [POLICY | {"count": 3}, POLICY | {"id": "B", "fund_value": 0}]
    assert value(policies=policies, groups=[GROUP | {"expenses": 200}])["per_policy_method"] == close(3 * 50)


def test_warnings_about_the_groups():
    run = value(products=[BOND, TERM], policies=[POLICY, {"product": "term", "sum_assured": 1, "term_years": 1}])
    assert status(run, "groups.homogeneous") == status(run, "groups.justified") == "warning"
    run = value(groups=[GROUP | {"justification": "One product."}])
    assert status(run, "groups.homogeneous") == status(run, "groups.justified") == "passed"
    assert status(value(bases=[CENTRAL | {"expense_inflation": None}]), "bases.inflation") == "warning"


def test_policies_that_mature_today_are_owed_their_benefits():
    due = {"id": "B", "product": "term", "sum_assured": 700, "term_years": 3, "months_in_force": 36}
    gone = POLICY | {"id": "C", "months_in_force": 48}
    run = value(products=[BOND, TERM | {"type": "endowment"}], policies=[POLICY | {"months_in_force": 36}, due, gone])
    assert (run["unit_funds"], run["reserve"]) == (10_000, 700)
