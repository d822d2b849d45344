"""A valuation as figures and checks. What was projected or repriced enters as labelled values."""

from collections.abc import Iterable

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.checks import Check, Status
from solvcli.figures.expr import Expr, Figure, Modelled, RowAmounts
from solvcli.figures.functions import given_or, total
from solvcli.figures.layout import Cell, Grid
from solvcli.figures.rows import input_cell
from solvcli.valuation.columns import Mask, names_stress
from solvcli.valuation.results import Finding, Result

PROJECTION = "the projection of the policies"
DISCOUNTING = "discounting cash_flows"
REPRICING = "repricing the balance sheet"


def best_estimate_figure(calc: Calculation, result: Result, rule: str) -> Figure:
    """`best_estimate`, which is net, beside `best_estimate.gross` and `best_estimate.ceded`."""
    estimate = result.best_estimate
    origin = " and ".join(name for source, name in _ORIGINS if source in result.sources) or PROJECTION

    def part(id: str, label: str, amount: float) -> Figure:
        return calc.figure(f"best_estimate.{id}", label, Modelled(label, amount, origin), rule=rule, signed=True)

    gross = part("gross", "Best estimate before reinsurance", estimate.gross)
    ceded = part("ceded", "Best estimate ceded to reinsurers", estimate.ceded)
    return calc.figure("best_estimate", "Best estimate", gross - ceded, rule=rule, signed=True)


_ORIGINS = (("policies", PROJECTION), ("cash_flows", DISCOUNTING))


class StressFigures:
    """Makes each `stress.NAME`, the fall in net assets, and then a table of them all.

    The rows of stress_results stay live in the workbook. Where `result` is that of some groups only, `rows` marks their
    rows of that table, as in `data["stress_results"].is_in("cell", name)`.
    """

    def __init__(self, calc: Calculation, result: Result, rows: Mask | bool = True) -> None:
        self.calc, self.result, self.rows = calc, result, rows
        self._lines: list[tuple[Cell, ...]] = []

    def sides(self, name: str, label: str) -> tuple[Expr, Expr]:
        """The rise in assets and the rise in liabilities."""
        effect, table = self.result.effects[name], self.calc.data["stress_results"]

        def modelled(what: str, amount: float, origin: str, by_row: tuple[RowAmounts, ...] = ()) -> list[Expr]:
            change = Modelled(f"{label}: change in {what}", amount, origin)
            change.by_row = by_row
            return [change] if amount else []

        def supplied(column: str) -> list[Expr]:
            rows = np.flatnonzero(names_stress(table, name) & self.rows).tolist()
            cells = (input_cell(table, row, column, f"{label}: {column} from your model") for row in rows)
            return [given_or(cell, 0) if np.isnan(cell.value) else cell for cell in cells]

        assets = [*modelled("assets", effect.asset_rows, REPRICING, effect.holdings), *supplied("asset_change")]
        liabilities = [
            *modelled("liability rows", effect.liability_rows, REPRICING),
            *modelled("the policies' best estimate", effect.policies, PROJECTION),
            *modelled("the value of cash_flows", effect.cash_flows, DISCOUNTING),
            *supplied("liability_change"),
        ]
        return total(assets), total(liabilities)

    def figure(self, name: str, label: str, rule: str) -> Figure:
        """`stress.NAME`, with its two sides as `stress.NAME.assets` and `stress.NAME.liabilities`."""
        calc, id = self.calc, f"stress.{name}"
        if calc.is_supplied(id):
            figure = calc.figure(id, label, 0, rule=rule, signed=True)
            self._lines.append((label, None, None, figure, ""))
            return figure
        assets, liabilities = (
            calc.figure(f"{id}.{side}", f"{label}: change in {side}", change, rule=rule, signed=True)
            for side, change in zip(("assets", "liabilities"), self.sides(name, label), strict=True)
        )
        figure = calc.figure(id, label, liabilities - assets, rule=rule, signed=True)
        self._lines.append((label, assets, liabilities, figure, "; ".join(self.result.effects[name].descriptions)))
        return figure

    def grid(self, title: str = "Stress results") -> Grid:
        """The figures made so far, with the descriptions from stress_results where there are any."""
        header = ("Stress", "Change in assets", "Change in liabilities", "Fall in net assets", "From your own model")
        width = len(header) - (not any(line[-1] for line in self._lines))
        return Grid(title, header[:width], [line[:width] for line in self._lines])


def add_checks(calc: Calculation, findings: Iterable[Finding], rule: str = "") -> None:
    """One check for each code; a finding that did not pass warns. Findings of several groups are named in it."""
    by_code: dict[str, list[Finding]] = {}
    for finding in findings:
        by_code.setdefault(finding.code, []).append(finding)
    for code, found in by_code.items():
        outcome = next(passed for passed in (False, True, None) if any(each.passed is passed for each in found))
        told = [each for each in found if each.passed is outcome]
        message = " ".join(f"{each.group}: " * (len(found) > 1 and bool(each.group)) + each.message for each in told)
        status = {False: Status.WARNING, True: Status.PASSED, None: Status.NOT_RUN}[outcome]
        calc.checks.append(Check(calc.prefix + code, calc.titled(found[0].title), status, message, rule))
