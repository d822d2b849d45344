"""Counterparty default risk, Arts 189 to 202."""

from collections.abc import Iterator

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.columns import Step, Whole
from solvcli.figures.correlation import diversified
from solvcli.figures.expr import Const, Expr, Unit
from solvcli.figures.functions import all_of, at_least_nil, given_or, higher_of, share, sqrt, when
from solvcli.figures.rows import Rows
from solvcli.regimes.solvency2.charges import Charge, aggregated, cite, floored, is_needed, named
from solvcli.regimes.solvency2.formulas import along, with_all_names
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.names import Names, expect_named
from solvcli.regimes.solvency2.ratings import by_ratio, credit_step, has_ratio, row_key, solvency_ratio
from solvcli.regimes.solvency2.scenarios import Outcomes, Scenario
from solvcli.regimes.solvency2.words import DERIVATIVES, RECEIVABLES, REINSURANCE, TYPE1, TYPE2, TYPE_BY_COUNT
from solvcli.valuation.columns import Mask

SHEET = "Default risk"


class Default:
    def __init__(self, calc: Calculation, insurer: Insurer) -> None:
        self._calc, self._insurer, self._rules = calc, insurer, calc.rules.section("default")
        assets = insurer.assets.table
        borne = ~assets["linked"] | insurer.treated(*REINSURANCE)
        self._type1, self._type2 = insurer.treated(*TYPE1) & borne, insurer.treated(*TYPE2) & borne
        for treatment in TYPE_BY_COUNT:
            if (where := insurer.treated(treatment) & borne).any():
                is_few = insurer.names(where).max() < self._rules.plain("most_names")
                self._type1, self._type2 = self._type1 | (where & is_few), self._type2 | (where & ~is_few)
        if (insurer.treated(*TYPE1, *TYPE2) & ~borne).any() and is_needed(calc, "default"):
            calc.reading(6)

    def scenarios(self) -> Iterator[Scenario]:
        calc = self._calc
        if is_needed(calc, "default.type1"):
            if self._type1.any():
                expect_named(calc, "default.names", self._insurer.assets.table.take(self._type1), cite(calc, "type1"))
            loss = self._type1_loss(self._type1, "default.type1", "Type 1")
            yield Scenario("default_type1", "Type 1 counterparties default", "type1", loss)
        if is_needed(calc, "default.type2"):
            yield Scenario(
                "default_type2", "Type 2 counterparties default", "type2", self._type2_loss(self._type2, "Type 2")
            )

    def charge(self, outcomes: Outcomes) -> Charge:
        calc = self._calc
        charges = {
            "type1": named(
                calc, "default.type1", "Type 1 exposures", "type1", lambda: floored(outcomes.loss("default_type1"))
            ),
            "type2": named(
                calc, "default.type2", "Type 2 exposures", "type2", lambda: floored(outcomes.loss("default_type2"))
            ),
        }
        return aggregated(calc, "Default risk", charges, "default.correlations")

    def of_the_business(self) -> Expr:
        """The risk that goes with the obligations to a reference undertaking, Art. 38(1)(i)(iii)."""
        calc, title = self._calc, "Risk margin"
        if calc.is_supplied("default"):
            return calc["default"]
        related = self._insurer.treated(*REINSURANCE, *RECEIVABLES, "cedant_deposit")
        type1, type2 = (
            calc["default.type1"]
            if calc.is_supplied("default.type1")
            else self._type1_loss(self._type1 & related, "risk_margin.default", f"{title}, type 1"),
            calc["default.type2"]
            if calc.is_supplied("default.type2")
            else self._type2_loss(self._type2 & related, f"{title}, type 2"),
        )
        return diversified(
            f"{title}, default risk", {"type1": type1, "type2": type2}, self._rules.table("correlations")
        )

    def _rows(self, title: str, where: Mask) -> tuple[Rows, Expr, set[str]]:
        rows = self._insurer.asset_rows(f"{title} exposures", where, SHEET)
        return rows, rows.captions[-1], set(self._insurer.treatment[where].unique())

    def _type1_loss(self, where: Mask, id: str, title: str) -> Expr:
        if not where.any():
            return Const(0)
        calc, rule, constants = self._calc, cite(self._calc, "type1"), self._rules.table("variance")
        rows, treatment, present = self._rows(title, where)
        lgd = rows.step("Loss given default", self._lgd(rows, treatment, present), rule="Art. 192")
        expected = rows.step("Expected loss", lgd * self._probability(rows))

        by_name = Names(rows, self._insurer.names(where), f"{title} names")
        names, lgd = by_name.rows, by_name.total("Loss given default", lgd)
        p = names.step(
            "Probability of default",
            share(by_name.total("Expected loss", expected), lgd),
            Unit.RATIO,
            rule="Art. 199(1)",
        )
        weight = names.step("p (1 - p) × loss", p * (1 - p) * lgd)
        assert isinstance(p, Step) and isinstance(weight, Step)
        with_all = names.step(
            "With all names", when(p > 0, with_all_names(p, Whole(p), Whole(weight), constants["between"]))
        )
        between = names.step("Variance between", weight * with_all, rule="Art. 201(2)")
        within = names.step(
            "Variance within", constants["within"] * weight * lgd / (constants["within_base"] - p), rule="Art. 201(3)"
        )

        whole = calc.figure(f"{id}.lgd", f"{title}: total loss given default", names.sum(lgd), rule=rule)
        deviation = sqrt(names.sum(between) + names.sum(within))
        deviation = calc.figure(f"{id}.deviation", f"{title}: standard deviation of losses", deviation, rule=rule)
        limit, multiple = self._rules.table("limit"), self._rules.table("multiple")
        higher = when(deviation <= limit["high"] * whole, multiple["high"] * deviation, whole)
        return when(deviation <= limit["low"] * whole, multiple["low"] * deviation, higher)

    def _lgd(self, rows: Rows, treatment: Expr, present: set[str]) -> Expr:
        lgd = exposure = rows.step("Exposure after set-off", rows.value - rows.offset)
        for kind in (kind for kind in (*REINSURANCE, *DERIVATIVES) if kind in present):
            terms = self._rules.table(kind)
            collateral = terms["collateral"] * when(rows.collateral_in_full, 1, terms["factor"]) * rows.collateral
            own = terms["loss"] * (exposure + terms["mitigation"] * given_or(rows.risk_mitigation, 0)) - collateral
            lgd = when(treatment.equals(kind), rows.step(f"Loss, as {kind.replace('_', ' ')}", own), lgd)
            if "16" in self._calc.rules.ruleset.readings:
                self._calc.reading(16)
        return at_least_nil(lgd)

    def _probability(self, rows: Rows) -> Expr:
        assert rows.table is not None
        step = credit_step(self._calc, rows)
        probability = self._rules.table("probability")[row_key(step)]
        if has_ratio(rows.table).any():
            ratio = solvency_ratio(self._calc, rows)
            of_ratio = along(rows, "Probability of the ratio", ratio, self._rules.table("probability_of_ratio"))
            probability = when(by_ratio(rows, step), of_ratio, probability)
        return rows.step("Probability of default", probability, Unit.RATIO, rule="Art. 199")

    def _type2_loss(self, where: Mask, title: str) -> Expr:
        if not where.any():
            return Const(0)
        rows, treatment, present = self._rows(title, where)
        lgd, charges = rows.value - rows.offset, self._rules.table("type2")
        if "qualifying_mortgage" in present:
            terms = self._rules.table("mortgage")
            bare = lgd - terms["property"] * rows.collateral - given_or(rows.guarantee, 0)
            lgd = when(treatment.equals("qualifying_mortgage"), higher_of(bare, terms["floor"] * rows.value), lgd)
        lgd = rows.step("Loss given default", at_least_nil(lgd), rule="Art. 192")
        is_overdue = all_of(treatment.equals("intermediary"), rows.days_overdue > self._rules.number("overdue_days"))
        if np.any(is_overdue.value):
            self._calc.reading(5)
        return rows.sum(
            rows.step("Loss", lgd * when(is_overdue, charges["overdue"], charges["other"]), rule="Art. 202")
        )
