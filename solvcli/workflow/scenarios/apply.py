"""Applies a scenario, and checks what results as the reader checks an input."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from solvcli.api import runner
from solvcli.figures.result import Result
from solvcli.inputs.context import Context
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.mapping import UserMap
from solvcli.inputs.references import check_references, check_unique, unify_spellings
from solvcli.inputs.table import Table
from solvcli.problems import Problems, Refused, did_you_mean
from solvcli.regimes.base import Regime
from solvcli.rules.ruleset import Ruleset
from solvcli.workflow.scenarios import actions, books, markets, plain_edits, underwriting
from solvcli.workflow.scenarios.arguments import Arguments
from solvcli.workflow.scenarios.file import Edit, Scenario
from solvcli.workflow.scenarios.provisions import follow_best_estimate, is_on_curves

Editor = Callable[[Arguments], Dataset]
MARKETS: Mapping[str, Editor] = {
    "market_fall": markets.market_fall,
    "write_down": markets.write_down,
    "interest_rates": markets.interest_rates,
    "spreads": markets.spreads,
    "currency": markets.currency,
}
EDITS: Mapping[str, Editor] = {
    "dividend": actions.dividend,
    "capital": actions.capital,
    "loss": actions.loss,
    "sell": actions.sell,
    "downgrade": actions.downgrade,
    "grow": underwriting.grow,
    "reserves": underwriting.reserves,
    **MARKETS,
    "set": plain_edits.set_cells,
    "scale": plain_edits.scale,
    "shift": plain_edits.shift,
    "add": plain_edits.add,
    "remove": plain_edits.remove,
    "entity": plain_edits.entity,
}
ASSUMPTIONS = ("products", "decrements", "curves")


@dataclass(frozen=True)
class Engine:
    """A regime under the ruleset that the user chose, or under that of each valuation date."""

    regime: Regime
    ruleset: Ruleset | str | Path | None = None

    def calculate(self, data: Dataset) -> Result:
        return runner.calculate(self.regime, data, self.ruleset, allocated=False)

    def apply(self, data: Dataset, scenario: Scenario) -> tuple[Dataset, list[str]]:
        """The edited data, and what must be said about it."""
        notes: list[str] = []
        for edit in scenario.edits:
            data = self.edit(data, edit, notes)
        return data, list(dict.fromkeys(notes))

    def edit(self, data: Dataset, edit: Edit, notes: list[str]) -> Dataset:
        args = Arguments(edit, data, notes)
        if edit.kind not in EDITS:
            raise args.fault(f"is not an edit.{did_you_mean(edit.kind, EDITS) or ' Use ' + ', '.join(EDITS) + '.'}")
        edited = _checked(data, EDITS[edit.kind](args))
        new_basis = edited.entity is not data.entity or any(_differs(data, edited, name) for name in ASSUMPTIONS)
        if (new_basis or edit.kind in MARKETS) and is_on_curves(data) and is_on_curves(edited) and data.has("assets"):
            runner.validate(self.regime, edited, self.ruleset, Problems())
            edited = follow_best_estimate(data, edited)
        if not books.has_stated_resources(edited):
            return edited
        return books.with_stated_resources(edited, books.net_assets(edited) - books.net_assets(data))


@contextmanager
def within(scenario: Scenario, when: str = "") -> Iterator[None]:
    """Say in each refusal which scenario it arose in."""
    try:
        yield
    except Refused as refused:
        lead = f'In "{scenario.name}"{when}: '
        raise Refused(*(replace(each, message=lead + each.message) for each in refused.problems)) from None


def _differs(before: Dataset, after: Dataset, name: str) -> bool:
    return before.tables.get(name) is not after.tables.get(name)


def _checked(before: Dataset, data: Dataset) -> Dataset:
    problems = Problems()
    context = Context(data.schema, data.options, problems, UserMap(), data.entity)
    copies = {name: replace(table, frame=table.frame.copy(deep=False)) for name, table in data.tables.items()}
    unify_spellings(copies, context)
    tables = copies if context.decisions else dict(data.tables)  # a table that is as it was stays the same object
    for name in (name for name in tables if _differs(before, data, name)):
        _check_ranges(tables[name], problems)
        old = before[name]
        keys = [column.name for column in old.spec.columns if column.unique and tables[name].has(column.name)]
        if any(not old.has(key) or not old.frame[key].equals(tables[name].frame[key]) for key in keys):
            check_unique(tables[name], context)
    check_references(tables, context, set())
    problems.refuse_if_any()
    return replace(data, tables=tables, entity=data.entity if data.entity is before.entity else context.entity)


def _check_ranges(table: Table, problems: Problems) -> None:
    for column in (column for column in table.spec.columns if column.kind.is_numeric and table.has(column.name)):
        least = -np.inf if column.minimum is None else column.minimum
        most = np.inf if column.maximum is None else column.maximum
        outside = (table[column.name] < least) | (table[column.name] > most)
        message = f"{column.name} would be outside its range, {least:g} to {most:g}. Make the edit smaller."
        table.report(problems, outside, column.name, "E924", message)
