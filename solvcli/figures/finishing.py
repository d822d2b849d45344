"""Turns a Calculation into a Result, with the checks that every regime owes its reader."""

import re
from dataclasses import replace

from solvcli.figures.allocation.allocate import allocate
from solvcli.figures.allocation.layout import allocation_parts
from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Unit
from solvcli.figures.result import Presentation, Result
from solvcli.figures.spelling import shown


def finish(calc: Calculation, regime: str, presentation: Presentation, allocated: bool = True) -> Result:
    calc.supplied.report_unknown(calc.figures, calc.problems)
    calc.problems.refuse_if_any()
    _check_ruleset(calc)
    for decision in calc.data.decisions:
        if decision.warning:
            code = "input." + re.sub(r"\W+", "_", decision.topic)
            calc.warn(code, "The input was read without doubt", f"{decision.place}: {decision.message}".lstrip(": "))
    if unused := calc.supplied.superseded():
        message = f"Not used, because a figure above is supplied too: {', '.join(unused)}."
        calc.warn("supplied.unused", "Every supplied figure is used", message)
    in_order = sorted(calc.readings.items(), key=lambda item: [part.zfill(4) for part in item[0].split()])
    requirement = calc.figures.get(presentation.headline.requirement or "") if allocated else None
    allocation = allocate(requirement, calc.data) if requirement is not None and requirement.value > 0 else None
    if allocation:
        presentation = replace(presentation, parts=[*presentation.parts, *allocation_parts(allocation)])
    return Result(
        regime,
        calc.data,
        calc.rules.ruleset,
        calc.figures,
        calc.checks,
        {key.removeprefix(f"{calc.rules.ruleset.regime} "): text for key, text in in_order},
        [*_schema_defaults(calc), *calc.defaults],
        list(calc.rules.used.values()),
        presentation,
        allocation,
    )


def _check_ruleset(calc: Calculation) -> None:
    ruleset, day = calc.rules.ruleset, calc.data.entity["valuation_date"]
    message = f"{ruleset.name} ({ruleset.status}) applies {ruleset.dates}, and the valuation date is {day}."
    calc.expect("ruleset.dates", "The ruleset covers the valuation date", ruleset.covers(day), message)
    if ruleset.path:
        changes = f", which changes {', '.join(ruleset.changed)}" if ruleset.changed else ""
        calc.warn("ruleset.own", "The ruleset is a shipped one", f"This run uses your own {ruleset.name}{changes}.")
    for certainty in ("unconfirmed", "borrowed"):
        entries = {t.entry.id: t.entry.label for t in calc.rules.used.values() if t.entry.certainty == certainty}
        if entries:
            message = (
                f"{certainty.capitalize()}: " + "; ".join(f"{label} ({id})" for id, label in entries.items()) + "."
            )
            calc.warn(f"ruleset.{certainty}", "Every parameter used is confirmed against its source", message)


def _schema_defaults(calc: Calculation) -> list[str]:
    data = calc.data
    absent = [
        (f"entity item {item.name}", item.default)
        for item in data.schema.items
        if item.name in data.entity.consulted and not data.entity.has(item.name)
    ]
    for table in data.tables.values():
        absent += [(f"{table.name}.{c.name}", c.default) for c in table.spec.columns if not table.has(c.name)]
    return [
        f"{name} is not given, and is taken as {shown(default, Unit.NUMBER)}." for name, default in absent if default
    ]
