"""Sets the shared projection up on a valuation basis, and runs some policies of one product through the kernel."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from solvcli.regimes.reserves.bases import Basis
from solvcli.regimes.reserves.kernel import Flows, Method, Rates, Totals, reserve_policies
from solvcli.regimes.reserves.office import Changes, Office
from solvcli.valuation.book import Segment
from solvcli.valuation.projection.basis import claims_room, single_basis
from solvcli.valuation.projection.step import STEP
from solvcli.valuation.stress import RateChange, Stress


@dataclass(frozen=True, eq=False)
class Projected:
    """The totals of some policies, with the steps and flows of the last of them by the last method."""

    totals: Totals
    steps: Any
    flows: Flows


class Projector:
    """One segment on one basis, with or without lapses. `fund_change` serves a product without a fund_shock."""

    def __init__(self, office: Office, segment: Segment, basis: Basis, lapses: bool, fund_change: float = 0) -> None:
        book, products = office.book, office.book.data["products"]
        self.office, self.segment, self.product = office, segment, book.products.index(segment.product)

        def rate(column: str) -> Any:
            return basis.rate(column, segment.product.name).value

        after_tax = 1 - rate("tax_rate")
        lapsing = Stress("", rates=(RateChange("lapse", rate("lapse_factor") * lapses),))
        tables = single_basis(
            book, segment, lambda terms: rate("interest") * after_tax, rate("expense_inflation"), lapsing
        )
        growth = (1 + np.nan_to_num(rate("unit_growth"))) ** (1 / book.steps_per_year)
        self.basis = tables._replace(
            growth=np.full_like(tables.growth, growth), charges_leave_fund=rate("growth_basis") == "gross"
        )
        claws_back = lapses and office.has_clawback[self.product]
        self.recovered = 1 - products["clawback_credit_risk"][self.product] if claws_back else 0.0
        self.rates = Rates(
            float(tables.discount[1]),
            float(tables.claim_discount[0]),
            after_tax,
            1 + (fund_change if np.isnan(rate("fund_shock")) else rate("fund_shock")),
            float(products["clawback_months"][self.product]) if claws_back else 0.0,
            products["surrender_basis"][self.product] == "guaranteed",
            products["surrender_basis"][self.product] == "discretionary",
        )

    def method(self, changes: Changes, gross: bool = False) -> Method:
        """What these changes mean for the product. Those that mean the same compare equal, and are valued once."""
        terms = self.segment.product.terms
        return Method(
            1.0 if gross else self.office.kept[self.product],
            0.0 if changes.group_expenses else self.office.overheads[self.product],
            self.recovered * changes.clawback,
            float(changes.negative_reserves and (terms.surrender_penalty > 0 or not terms.is_linked)),
        )

    def run(self, policies: Any, methods: list[Method]) -> Projected:
        length, count = self.segment.steps + 1, len(methods)
        steps, flows = np.zeros(length, STEP), Flows(*np.zeros((len(Flows._fields), length)))
        shapes: tuple[Any, ...] = ((count, len(policies)), len(policies), (count, length), (count, length), (4, length))
        totals = Totals(*(np.zeros(shape) for shape in shapes))
        terms, room = self.segment.product.terms, claims_room(self.basis)
        reserve_policies(policies, terms, self.basis, self.rates, np.array(methods), room, steps, flows, totals)
        return Projected(totals, steps, flows)
