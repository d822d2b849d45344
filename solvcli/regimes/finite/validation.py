"""Every reason to refuse the input that can be seen before the stresses are run."""

import re
from dataclasses import dataclass

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.ids import report_clashes, slug
from solvcli.regimes.finite.correlations import Correlations, correlations
from solvcli.regimes.finite.grades import AGENCIES, nominated
from solvcli.regimes.finite.market import scale_at
from solvcli.regimes.finite.names import STRESSES, TESTS
from solvcli.regimes.finite.related import Family, families
from solvcli.regimes.finite.units import PREFIXES, prefix_of, split_tables, splitting_column
from solvcli.valuation.columns import coded, names_stress
from solvcli.valuation.holdings import BalanceSheet, balance_sheet
from solvcli.valuation.validation import require_source, validate

MAY_BE_SUPPLIED = {"capital", *(f"capital.{test}" for test in TESTS), *(f"stress.{name}" for name in STRESSES)}


@dataclass(frozen=True)
class Prepared:
    sheet: BalanceSheet
    correlations: Correlations
    families: list[Family]


def prepare(calc: Calculation) -> Prepared:
    data, problems = calc.data, calc.problems
    sheet = balance_sheet(data, problems)
    validate(data, problems, STRESSES)
    if _units(calc, sheet) and not data.entity.has("ordinary_margin"):  # with one, it waits for the materiality tests
        require_measured(calc, sheet)
    _stressed_cash_flows(calc)
    _items(calc)
    _spread_scale(calc)
    _supplied(calc)
    report_clashes(data["treaties"], "treaty", problems)
    return Prepared(sheet, correlations(calc), families(data["treaties"], problems))


def require_measured(calc: Calculation, sheet: BalanceSheet) -> None:
    """Refuse provisions whose risk nothing measures, except in a unit whose S is supplied."""
    by, table = splitting_column(calc), sheet.liabilities.table
    for name in coded(table, by)[1]:
        if calc.is_supplied(f"{prefix_of(by, name)}.capital" if by else "capital"):
            table = table.take(~table.is_in(by, name) if by else np.zeros(len(table), bool))
    require_source(calc.data, calc.problems, table, by)


def _units(calc: Calculation, sheet: BalanceSheet) -> bool:
    """Whether the tables can be split as `aggregation` asks."""
    if (by := splitting_column(calc)) is None:
        return True
    names: dict[str, str] = {}
    for table in split_tables(calc, sheet):
        report_clashes(table, by, calc.problems)
        for name in filter(None, coded(table, by)[1]):
            if (other := names.setdefault(slug(name), name)) != name:
                message = f'"{name}" and "{other}" would both be {slug(name)} in figure ids. Rename one.'
                table.report(calc.problems, table.is_in(by, name), by, "E213", message)
    if not names:
        message = f"aggregation is {by}, but no row names one. Add a column {by} to the tables, or choose portfolio."
        calc.problems.add("E503", message, calc.data.entity.place("aggregation"))
    return bool(names)


def _stressed_cash_flows(calc: Calculation) -> None:
    """A stress's rows replace the whole base of their unit, so a treaty left out of them would vanish."""
    flows, by = calc.data["cash_flows"], splitting_column(calc)
    unit, is_base = coded(flows, by)[0], names_stress(flows, "")
    for column in (name for name in PREFIXES if name != by and flows.has(name)):
        part, names = coded(flows, column)
        for stress in STRESSES:
            own = names_stress(flows, stress)
            named = own & flows.given(column)
            replaced = is_base & np.isin(unit, unit[named])
            pair = unit * len(names) + part
            if (left_out := replaced & ~np.isin(pair, pair[own])).any():
                name = names[part[left_out.argmax()]] or "rows without one"
                message = (
                    f"The rows for {stress} replace all the base rows, but there are none for the {column} {name}. "
                    "Repeat its base rows under that stress."
                )
                flows.report(calc.problems, left_out, column, "E504", message)


def _items(calc: Calculation) -> None:
    entity, problems = calc.data.entity, calc.problems
    if unknown := nominated(entity["nominated_agencies"])[1]:
        agencies = ", ".join(name for name, _ in AGENCIES.values())
        message = f'"{unknown}" is not an agency of Appendix 1. Name one or more of {agencies}.'
        problems.add("E505", message, entity.place("nominated_agencies"))
    for name in ("premiums", "provisions"):
        part, whole = entity[f"finite_{name}"], entity[f"total_{name}"]
        if part is not None and whole is not None and part > whole:
            message = f"finite_{name} is more than total_{name}, which includes it. Check both and their units."
            problems.add("E506", message, entity.place(f"finite_{name}"))
    if entity.has("internal_model_letter"):
        entity.require(problems, "internal_model_capital", "because internal_model_letter is given")
    if entity.has("internal_model_capital") and entity["internal_model_scope"] == "whole":
        for item in ("internal_model_traditional", "other_required_margin"):
            entity.require(problems, item, "for a model of the whole business (footnote 15)")


def _spread_scale(calc: Calculation) -> None:
    scale = calc.data["spread_scale"]
    if not len(scale):
        return
    calc.data.entity.require(calc.problems, "spread_scale_method", "to say how spread_scale was derived (footnote 10)")
    years = calc.rules.plain("stresses.spread_maturity")
    if abs((factor := float(scale_at(scale, years))) - 1) > 1e-9:
        message = (
            f"The paper fixes the rise at {years} years, so the factor there must be 1. This scale gives {factor:g}."
        )
        calc.problems.add("E507", message, scale.place(int(np.argmin(abs(scale["maturity_years"] - years))), "factor"))


def _supplied(calc: Calculation) -> None:
    """Only what feeds the required margin may be supplied. With several units, their totals do not."""
    by, allowed = splitting_column(calc), {id.lower() for id in MAY_BE_SUPPLIED}
    prefix = rf"(?:{PREFIXES[by]}\.[^.]+|unallocated)\." if by else ""
    for id, row in calc.supplied.rows.items():
        found = re.fullmatch(rf"{re.escape(calc.prefix)}{prefix}(.+)", id)
        if id and not (found and found[1] in allowed):
            within = f", each for one {by}, as in {PREFIXES[by]}.NAME.capital.A" if by else ""
            message = (
                f"{id} cannot be supplied. Only a stress, a test's capital or capital can be{within}. "
                "An internal model's figure goes in internal_model_capital."
            )
            calc.problems.add("E508", message, calc.supplied.table.place(row, "figure"))
        elif found and found[1] == "capital":
            message = f"{id} is supplied. Unless it follows section 4.2, it is an internal model and needs a letter."
            calc.warn(f"supplied.{id}", "S is computed from the stress tests", message, rule="section 4.5")
