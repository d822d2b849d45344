"""What a regime writes its figures, checks and readings into."""

from __future__ import annotations

import math
from collections.abc import Callable
from copy import copy

from solvcli.figures.checks import Check, Status
from solvcli.figures.columns import unit_of
from solvcli.figures.expr import Const, Expr, Figure, InputCell, Operand, Unit, as_expr
from solvcli.figures.factors import Rules
from solvcli.figures.functions import higher_of
from solvcli.figures.rows import IS_YES, input_cell
from solvcli.figures.supplied import Supplied
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.schema import Kind
from solvcli.inputs.table import empty_value
from solvcli.problems import Problems
from solvcli.rules.ruleset import Ruleset


class Calculation:
    def __init__(self, data: Dataset, ruleset: Ruleset, problems: Problems) -> None:
        self.data, self.rules, self.problems = data, Rules(ruleset), problems
        self.supplied = Supplied(data, problems, ruleset.regime)
        self.figures: dict[str, Figure] = {}
        self.checks: list[Check] = []
        self.readings: dict[str, str] = {}
        self.defaults: list[str] = []
        self.prefix, self.scope = "", ""

    def within(self, prefix: str, scope: str) -> Calculation:
        """The same calculation, for a part such as one cell. Ids and check codes gain the prefix, labels the scope."""
        inner = copy(self)
        inner.prefix, inner.scope = f"{self.prefix}{prefix}.", f"{self.scope}, {scope}" if self.scope else scope
        return inner

    def under(self, ruleset: Ruleset, prefix: str, scope: str) -> Calculation:
        """The same calculation, for another regime's figures inside this return."""
        inner = self.within(prefix, scope)
        inner.rules = Rules(ruleset, used=self.rules.used)
        return inner

    def titled(self, title: str) -> str:
        return f"{self.scope}: {title}" if self.scope else title

    def __getitem__(self, id: str) -> Figure:
        return self.figures[self.prefix + id]

    def __contains__(self, id: str) -> bool:
        return self.prefix + id in self.figures

    def is_supplied(self, *ids: str) -> bool:
        return any(self.prefix + id in self.supplied for id in ids)

    def figure(
        self,
        id: str,
        label: str,
        formula: Operand | Callable[[], Operand],
        *,
        rule: str,
        unit: Unit = Unit.AMOUNT,
        signed: bool = False,
        at_least: Expr | None = None,
    ) -> Figure:
        """Name a result. An amount that the user supplied replaces it, and a callable formula is then never called.

        `signed` allows a negative supplied value. `at_least` is a floor that holds for a supplied value too.
        """
        if id in self:
            raise ValueError(f"the figure {self.prefix}{id} is defined twice")
        source = None
        if unit is Unit.AMOUNT and self.is_supplied(id):
            formula, source = self.supplied.take(self.prefix + id, signed, self.problems)
        elif callable(formula):
            formula = formula()
        if at_least is not None:
            formula = higher_of(formula, at_least)
        figure = Figure(self.prefix + id, as_expr(formula), rule, label, unit, source)
        if not math.isfinite(figure.value):
            message = f"{self.titled(label)} ({figure.id}) has no finite value. Look for empty or extreme inputs to it."
            self.problems.add("E214", message)
            self.problems.refuse_if_any()
        self.figures[figure.id] = figure
        return figure

    def item(self, name: str) -> Expr:
        """An `entity` item, for use in a formula. One that was not given is its default, or empty."""
        entity, column = self.data.entity, self.data.schema.item(name)
        value = entity[name]
        if not entity.has(name):
            return Const(empty_value(column))
        cell = InputCell("entity", name, "value", value, name, entity.place(name), unit_of(column))
        return IS_YES(cell) if column.kind is Kind.FLAG else cell

    def exchange_rate(self, currency: str, why: str) -> Expr:
        """Reporting currency for one unit of another. `why` ends the sentence "It is needed ..."."""
        if currency == self.data.entity["reporting_currency"]:
            return Const(1)
        rates = self.data["fx_rates"]
        if currency not in rates["currency"]:
            place = self.data.entity.place("reporting_currency")
            self.problems.add("E215", f"The table fx_rates has no rate for {currency}. It is needed {why}.", place)
            self.problems.refuse_if_any()
        return input_cell(rates, list(rates["currency"]).index(currency), "rate", f"{currency} exchange rate")

    def require(self, code: str, label: str, test: Expr | bool, message: str = "", *, rule: str = "") -> bool:
        """A requirement, whose breach gives exit 3. `label` says what should hold, and `message` what was found."""
        return self._check(code, label, test, message, rule, Status.FAILED)

    def expect(self, code: str, label: str, test: Expr | bool, message: str = "", *, rule: str = "") -> bool:
        """A check that warns. Its `message` is shown only where it does."""
        holds = bool(as_expr(test).value)
        return self._check(code, label, test, "" if holds else message, rule, Status.WARNING)

    def warn(self, code: str, label: str, message: str, *, rule: str = "") -> None:
        self._check(code, label, False, message, rule, Status.WARNING)

    def not_run(self, code: str, label: str, why: str, *, rule: str = "") -> None:
        self._check(code, label, False, why, rule, Status.NOT_RUN)

    def reading(self, *numbers: int | str) -> None:
        """Record that these readings of the ruleset touched the return."""
        ruleset = self.rules.ruleset
        for number in map(str, numbers):
            self.readings[f"{ruleset.regime} {number}"] = ruleset.readings[number]

    def assume(self, text: str) -> None:
        """Record a default that was applied for want of an input."""
        if self.titled(text) not in self.defaults:
            self.defaults.append(self.titled(text))

    def _check(self, code: str, label: str, test: Expr | bool, message: str, rule: str, otherwise: Status) -> bool:
        test = as_expr(test)
        status = Status.PASSED if test.value else otherwise
        live = None if isinstance(test, Const) else test
        self.checks.append(Check(self.prefix + code, self.titled(label), status, message, rule, live, otherwise))
        return status is Status.PASSED
