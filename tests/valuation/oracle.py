"""The projection of docs/life.md in plain Python, sharing no code with the kernel, and random books to try it on."""

import math
import random
from itertools import count

LAST_AGE = 104
CURVE = {1: 0.02, 10: 0.04}


def spot(years):
    return CURVE[1] + (CURVE[10] - CURVE[1]) * (min(max(years, 1), 10) - 1) / 9


def tabulated(table, sex, age, duration):
    if not isinstance(table, str):
        return table
    return {
        "life": min(0.9, 0.0001 * 1.09**age) * (0.7 if sex == "F" else 1) * (0.5, 0.8, 1)[min(duration, 2)],
        "sick": 0.0004 * min(age, LAST_AGE),
        "exit": (0.7, 0.2, 0.05)[min(duration, 2)],
    }[table]


def decrements():
    ages = range(20, LAST_AGE + 1)
    keys = [("life", sex, age, duration) for sex in "MF" for age in ages for duration in range(3)]
    rows = [dict(zip(("table", "sex", "age", "duration"), key, strict=True), rate=tabulated(*key)) for key in keys]
    rows += [{"table": "sick", "age": age, "rate": tabulated("sick", "", age, 0)} for age in ages]
    return rows + [{"table": "exit", "duration": k, "rate": tabulated("exit", "", 0, k)} for k in range(3)]


def project(
    policy, product, items, change=lambda name, rate, year, sex: rate, shift=0, inflation=0, expenses=1, fund=1
):
    """The net best estimate of one row."""
    p, kind, m = policy.get, product["type"], items["steps_per_year"]
    delay = {"start": 0, "mid": 0.5, "end": 1}[items["claim_timing"]]
    inflation += items["expense_inflation"]
    start, term = p("months_in_force"), 12 * p("term_years", math.inf)
    vesting = 12 * p("deferred_years", 0)
    if start > term:
        return 0

    def v(step):
        return (1 + spot(step / m) + shift) ** (-step / m)

    def rate(name, duration):
        if name == "mortality" and product[name] == "life" and age > LAST_AGE:
            return 1
        yearly = tabulated(product[name], p("sex"), age, duration) if name in product else 0
        yearly *= product.get("mortality_factor", 1) if name == "mortality" else 1
        yearly = change(name, yearly, t // m, p("sex")) if name in product else 0
        return 1 - (1 - min(yearly, 1)) ** (1 / m)

    def assured(months):
        anniversaries = months // 12 - start // 12
        return (p("sum_assured", 0) + p("declared_bonus", 0)) * (1 + product.get("bonus_rate", 0)) ** anniversaries

    healthy, sick = (0, {p("months_in_claim") * m // 12: 1}) if p("in_claim") else (1, {})
    fund *= p("fund_value", 0)
    at_term = assured(term) if kind in ("endowment", "with_profits") and term < math.inf else 0
    shared = own = 0
    vested = None
    for t in count():
        d = start + 12 * t // m
        age, disabled = p("entry_age") + d // 12, sum(sick.values())
        if d >= term:
            shared += healthy * (at_term + fund) * v(t)
            break
        if healthy + disabled == 0 and d >= vesting + 12 * p("guaranteed_years", 0):
            break
        frequency, premium = p("premium_frequency") if m == 12 else 1, 0
        if (m == 1 or d % (12 // frequency) == 0) and d < 12 * p("premium_years", math.inf) and not 0 < vesting <= d:
            premium = p("premium", 0) / frequency
        shared -= healthy * premium * v(t)
        own += healthy * premium * product["initial_commission" if d < 12 else "renewal_commission"] * v(t)
        own += (healthy + disabled) * expenses * product["expense"] / m * (1 + inflation) ** (t / m) * v(t)
        rise = inflation if p("escalation") == "inflation" else p("escalation", 0)
        income, in_payment = (
            p("annuity", 0) / m * (1 + rise) ** (d // 12 - start // 12),
            kind == "annuity" and d >= vesting,
        )
        if in_payment:
            vested = healthy if vested is None else vested
            shared += (vested if d < vesting + 12 * p("guaranteed_years", 0) else healthy) * income * v(t)
        shared += disabled * income * v(t)

        on_lapse = 0
        if "surrender_value" in policy:
            run = min((t + delay) * 12 / m / (term - start), 1)
            on_lapse = p("surrender_value") + (at_term - p("surrender_value")) * run
        if kind == "unit_linked":
            fund += premium * product["allocation"]
            own += healthy * fund * (product["fund_commission"] + product["investment_expense"]) / m * v(t)
            fund = max(fund - (fund * product["management_charge"] + product["policy_fee"]) / m, 0)
            withdrawn = min(fund, p("withdrawal", 0) / m)
            shared += healthy * withdrawn * v(t)
            fund = (fund - withdrawn) * v(t) / v(t + 1)
            on_lapse = fund * (1 - product["surrender_penalty"])

        q = rate("mortality", d // 12)
        deaths = healthy * q
        ill = (healthy - deaths) * rate("morbidity", d // 12)
        lapses = 0 if in_payment else (healthy - deaths - ill) * rate("lapse", d // 12)
        claims = ill + deaths * product["accelerated"] if kind == "critical_illness" else deaths
        shared += (claims * max(assured(d), fund) + lapses * on_lapse) * v(t + delay)
        healthy -= deaths + ill + lapses
        if kind == "income_protection":
            recovery = {k: rate("recovery", k) for k in {steps // m for steps in sick}}
            healthy += sum(lives * (1 - q) * recovery[steps // m] for steps, lives in sick.items())
            sick = {steps + 1: lives * (1 - q) * (1 - recovery[steps // m]) for steps, lives in sick.items()} | {0: ill}
    return p("count") * (shared * (1 - product["reinsured_share"]) + own)


TYPES = {
    "term": {},
    "whole_life": {},
    "endowment": {},
    "annuity": {"mortality_factor": 0.8},
    "critical_illness": {"morbidity": "sick"},
    "income_protection": {"morbidity": "sick", "recovery": "exit"},
    "with_profits": {"bonus_rate": 0.02},
    "unit_linked": {
        "allocation": 0.95,
        "management_charge": 0.01,
        "policy_fee": 400,
        "fund_commission": 0.004,
        "investment_expense": 0.001,
        "surrender_penalty": 0.03,
    },
}


def random_book(seed, size):
    """The entity items, the products by name, and the policies. Some policies differ only in their amounts."""
    r = random.Random(seed)
    items = {"steps_per_year": (12, 1)[seed % 2], "claim_timing": ("end", "mid", "start")[seed % 3]}
    products = {
        kind: {
            "product": kind,
            "type": kind,
            "mortality": "life",
            "lapse": r.choice(["exit", 0.06]),
            "expense": r.uniform(0, 90),
            "initial_commission": r.random(),
            "renewal_commission": 0.03,
            "reinsured_share": r.choice([0, 0.4]),
            "accelerated": kind == "critical_illness" and r.random() < 0.5,
        }
        | own
        for kind, own in TYPES.items()
    }
    policies = []
    for number in range(size):
        kind = list(TYPES)[number % len(TYPES)]
        policy = {
            "sex": r.choice("MF"),
            "entry_age": r.randint(70, 98),
            "months_in_force": r.choice([0, 5, 24, 61, 72]),
        }
        policy |= {"premium_frequency": r.choice([1, 2, 4, 12])}
        may = {"premium_years": r.randint(1, 9), "term_years": r.choice([5, 6, 7.5, 15])}
        if kind == "whole_life":
            del may["term_years"]
        if kind in ("endowment", "income_protection"):
            policy["term_years"] = may["term_years"]
        if kind in ("annuity", "income_protection"):
            may["escalation"] = r.choice([0.03, "inflation"])
        if kind == "annuity":
            may |= {"deferred_years": r.choice([2.5, 8]), "guaranteed_years": r.choice([5, 15])}
        if kind == "income_protection" and r.random() < 0.4:
            policy |= {"in_claim": True, "months_in_claim": r.randint(0, 40)}
        may |= {"withdrawal": 900} if kind == "unit_linked" else {"surrender_value": r.uniform(0, 5e3)}
        policy |= {name: given for name, given in may.items() if r.random() < 0.5}
        for copy in range(r.choice([1, 1, 2])):
            amounts = {"premium": r.uniform(0, 2e3), "count": r.randint(1, 5)}
            amounts["annuity" if kind in ("annuity", "income_protection") else "sum_assured"] = r.uniform(0, 2e4)
            amounts |= {"fund_value": r.uniform(0, 2e4)} if kind == "unit_linked" else {}
            amounts |= {"declared_bonus": r.uniform(0, 3e3)} if kind == "with_profits" else {}
            policies.append({"id": f"{number}-{copy}", "product": kind} | policy | amounts)
    return items | {"expense_inflation": 0.025}, products, policies


def as_tables(items, products, policies):
    curves = [{"term": term, "rate": rate} for term, rate in CURVE.items()]
    tables = {"products": list(products.values()), "policies": policies, "decrements": decrements(), "curves": curves}
    return {"items": items, **tables}
