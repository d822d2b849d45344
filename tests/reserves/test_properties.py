"""Properties of random books, and a plain valuation of them that shares no code with the product."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from solvcli.api import runner
from solvcli.inputs.options import ReadOptions
from solvcli.regimes.reserves.per_policy import steps_of
from solvcli.regimes.reserves.regime import REGIME
from tests.helpers import close
from tests.reserves.offices import greatest_sum, office, value

pick = st.sampled_from
DRIVERS = ("policies", "unit_reserve", "sum_at_risk", "reserve")


@st.composite
def books(draw):
    """A linked group and a protection group, under one parent."""

    def product(name, **terms):
        rates = {
            "mortality": draw(pick([0.002, 0.03])),
            "lapse": draw(pick([0.2, 0.05])),
            "expense": draw(pick([20, 90])),
        }
        return (
            {"product": name, "risk_group": name, "initial_commission": 0.3, "renewal_commission": 0.02} | rates | terms
        )

    def policy(number):
        linked = number % 2 == 0
        return {
            "id": str(number),
            "product": "linked" if linked else "cover",
            "count": draw(st.integers(1, 9)),
            "term_years": draw(st.integers(3, 9)),
            "months_in_force": 12 * draw(st.integers(0, 2)),
            "premium": draw(pick([0, 120, 900])),
            "sum_assured": draw(pick([20_000, 16_000])),
            "fund_value": draw(st.integers(100, 15_000)) if linked else None,
        }

    def group(name, driver, parent="all"):
        amounts = ("expenses", "new_business_overrun", "closure_costs", "remaining_overheads")
        closing = {"transition_months": draw(pick([7, 0, 24])), "outsourcer_fee": draw(pick([60, 0])) if parent else 0}
        given = {column: draw(st.integers(0, 3000)) for column in amounts}
        return {"risk_group": name, "parent": parent, "driver": driver} | given | closing

    charges = {"management_charge": 0.015, "policy_fee": 30, "allocation": 0.96, "surrender_penalty": 0.01}
    rates = {name: draw(pick([0.05, 0, 0.02])) for name in ("interest", "unit_growth", "expense_inflation")}
    return {
        "products": [product("linked", type="unit_linked", **charges), product("cover", type="term")],
        "policies": [policy(number) for number in range(draw(st.integers(2, 5)))],
        "groups": [
            group("linked", draw(pick(DRIVERS))),
            group("cover", draw(pick(DRIVERS[::2]))),
            group("all", draw(pick(DRIVERS)), None),
        ],
        "bases": [{"basis": "central", "tax_rate": draw(pick([0.2, 0]))} | rates],
        "items": {"steps_per_year": draw(pick([12, 1]))},
    }


def plain_policy(policy, product, basis, m, lapses):
    """Each step's cash flow, policies, unit fund and sum at risk."""
    net = 1 - basis["tax_rate"]
    v = (1 + basis["interest"] * net) ** (-1 / m)
    dying, lapsing = (1 - (1 - rate) ** (1 / m) for rate in (product["mortality"], product["lapse"] * lapses))
    alive, fund, rows = policy["count"], policy["fund_value"] or 0, np.zeros((9 * m, 4))
    for t in range(policy["term_years"] * m - policy["months_in_force"] * m // 12):
        premium, opening = policy["premium"] / m, fund
        commission = premium * (0.3 if policy["months_in_force"] + 12 * t / m < 12 else 0.02)
        flow = premium - net * (commission + product["expense"] / m * (1 + basis["expense_inflation"]) ** (t / m))
        if product["type"] == "unit_linked":
            fund += 0.96 * premium
            charges = min(fund, (0.015 * fund + 30) / m)
            fund = (fund - charges) * (1 + basis["unit_growth"]) ** (1 / m)
            flow += charges - 0.96 * premium + v * (1 - dying) * lapsing * 0.01 * fund
        flow -= v * dying * max(policy["sum_assured"] - fund, 0)
        rows[t] = alive * np.array([flow, 1, opening, max(policy["sum_assured"] - opening, 0)])
        alive *= (1 - dying) * (1 - lapsing)
    return rows.T


def plain_total(book, lapses, closed):
    basis, m = book["bases"][0], book["items"]["steps_per_year"]
    net = 1 - basis["tax_rate"]
    v, t = (1 + basis["interest"] * net) ** (-1 / m), np.arange(9 * m)

    def reserve_and_unused(flows):
        held = np.array([max(0, -np.cumsum(flows[start:] * v ** t[: len(t) - start]).min()) for start in t])
        return held, held + flows - v * np.append(held[1:], 0)

    total, margins, drivers = (
        0,
        dict.fromkeys(("linked", "cover", "all"), 0),
        dict.fromkeys(("linked", "cover", "all"), 0),
    )
    for policy in book["policies"]:
        product = next(each for each in book["products"] if each["product"] == policy["product"])
        flows, alive, fund, at_risk = plain_policy(policy, product, basis, m, lapses)
        held, unused = reserve_and_unused(flows)
        total += max(held[0], greatest_sum(plain_policy(policy, product, basis, m, False)[0].tolist(), v))
        margins[policy["product"]] += unused
        for name in (policy["product"], "all"):
            drivers[name] += np.array([alive, fund, at_risk, fund + held])
    for group in book["groups"]:
        driver = drivers[group["risk_group"]][DRIVERS.index(group["driver"])]
        left = np.minimum(1, driver / driver[0])
        cost = group["expenses"] / m * left
        if closed:
            own = sum(each["expense"] for each in book["products"] if each["risk_group"] == group["risk_group"])
            fees = max(group["outsourcer_fee"] - own, 0) * drivers[group["risk_group"]][0]
            after = np.clip(t + 1 - (12 + group["transition_months"]) * m / 12, 0, 1)
            cost += after * ((group["remaining_overheads"] * left + fees) / m - cost)
            cost += group["new_business_overrun"] / m * (t < m) + group["closure_costs"] * (t == m)
        expenses = cost * net * (1 + basis["expense_inflation"]) ** (t / m)
        held, unused = reserve_and_unused(margins[group["risk_group"]] - expenses)
        total += held[0]
        margins["all"] = margins["all"] + unused
    return total


@settings(max_examples=10)
@given(books())
def test_a_plain_valuation_agrees(book):
    run = value(**book)
    for fund in ("open", "closed"):
        for lapses in ("no_lapses", "lapses"):
            assert run[f"tests.{fund}_{lapses}"] == close(plain_total(book, lapses == "lapses", fund == "closed"))


def never_runs_short(reserve, flows, growth):
    for flow in flows:
        reserve += flow
        if reserve < -1e-6:
            return False
        reserve *= growth
    return True


@settings(max_examples=10)
@given(books())
def test_once_reserves_are_held_no_later_flow_is_negative(book):
    result, basis = runner.run(REGIME, [office(**book)], ReadOptions()), book["bases"][0]
    growth = (1 + basis["interest"] * (1 - basis["tax_rate"])) ** (1 / book["items"]["steps_per_year"])
    for policy in book["policies"]:
        steps, reserve = steps_of(result, policy["id"])
        assert all(step["unused_margin"] >= 0 for step in steps)
        assert never_runs_short(reserve / policy["count"], [s["flow"] - s["unused_margin"] for s in steps], growth)
    for outcome in result.presentation.context["reserves"].outcomes.values():
        for run_off in outcome.run_offs.values():
            flows, reserve = run_off.margins.value - run_off.expenses.value, run_off.reserve.value
            assert (run_off.unused.value >= 0).all() and never_runs_short(reserve, flows - run_off.unused.value, growth)
            assert reserve < 0.01 or not never_runs_short(reserve - 0.01, flows, growth)


@settings(max_examples=6)
@given(books(), st.integers(0, 2), st.integers(1, 2000))
def test_higher_group_expenses_never_lower_the_reserve(book, group, more):
    before = value(**book)
    book["groups"][group]["expenses"] += more
    after = value(**book)
    assert after["attributable"] + after["non_attributable"] >= before["reserve"] - 1e-6
    assert after["per_policy_method"] >= before["per_policy_method"] - 1e-6


@settings(max_examples=5)
@given(books())
def test_splitting_and_reordering_policies_changes_nothing(book):
    halves = [p | {"id": p["id"] + half, "count": p["count"] / 2} for half in "ab" for p in reversed(book["policies"])]
    assert value(**book | {"policies": halves, "groups": book["groups"][::-1]}).figures == close(value(**book).figures)
