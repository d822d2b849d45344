"""The reserves of each product, gross and net, on the test that bites."""

from collections.abc import Callable

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr
from solvcli.figures.functions import total
from solvcli.figures.rows import Rows
from solvcli.regimes.reserves.expense_reserve import Reserves
from solvcli.regimes.reserves.office import Office
from solvcli.regimes.reserves.policies import PROJECTION, Valued
from solvcli.valuation.stress import Floats

OTHER_RESERVES = ("resilience", "reinsurance.allowance", "additional_reserves")


class Business:
    """Workings with a row for each product that has policies. `products` are their rows in `products`."""

    def __init__(self, calc: Calculation, office: Office, reserves: Reserves) -> None:
        self.calc, self.reserves, self.products = calc, reserves, np.flatnonzero(office.in_use)
        self.rows = rows = Rows.of(calc.data["products"], calc.titled("Reserves by product"), self.products)
        rows.caption("Product", rows.product)
        funds = office.unit_funds
        self.gross_funds = rows.modelled("Unit funds, gross", funds[self.products], PROJECTION)
        self.funds = rows.modelled("Unit funds, net", (funds * office.uncredited)[self.products], PROJECTION)
        self.gross_policy_reserves = self.column("Policy reserves, gross", lambda valued: valued.gross_reserve)
        self.policy_reserves = self.column("Policy reserves, net", lambda valued: valued.reserve)
        self.gross = rows.step("Gross reserves", self.gross_funds + self.gross_policy_reserves)
        self.net = rows.step("Net reserves", self.funds + self.policy_reserves)
        self.offset = rows.step("Reinsurance offset", self.gross - self.net, rule="4.1")

    def column(self, label: str, part: Callable[[Valued], Floats]) -> Expr:
        """A result of the projection. Where lapses change it, a formula takes that of the test that bites."""
        outcomes = self.reserves.outcomes
        values = {test.lapses: part(outcome.policies)[self.products] for test, outcome in outcomes.items()}
        first, *others = values.values()
        if all(np.array_equal(first, other) for other in others):
            return self.rows.modelled(label, first, PROJECTION)
        steps = {
            lapses: self.rows.modelled(f"{label} ({'with' if lapses else 'no'} lapses)", amounts, PROJECTION)
            for lapses, amounts in values.items()
        }
        return self.rows.step(label, self.reserves.held(lambda outcome: steps[outcome.setting.test.lapses]))

    def offset_of(self, reinsurer: str) -> Expr:
        ceded = np.flatnonzero(self.calc.data["products"]["reinsurer"][self.products] == reinsurer)
        return total(self.rows.at(self.offset, row) for row in ceded.tolist())


def mathematical_reserves(calc: Calculation, business: Business, others: Expr) -> None:
    """`others` are the reserves that belong to no product or group."""
    rows = business.rows
    funds = calc.figure("unit_funds", "Unit funds", rows.sum(business.funds), rule="3.20")
    net = calc.figure("mathematical_reserves", "Mathematical reserves", funds + calc["reserve"] + others, rule="App. 1")
    offset = calc.figure("reinsurance.offset", "Reinsurance offset", rows.sum(business.offset), rule="4.1")
    calc.figure("mathematical_reserves.gross", "Mathematical reserves before reinsurance", net + offset, rule="4.1")
