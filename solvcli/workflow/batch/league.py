"""The league table, and the JUnit file for a CI server."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from solvcli.figures.expr import Unit
from solvcli.figures.layout import Block, Cell, Chart, Grid, Note, Part
from solvcli.inputs.values.field import listed
from solvcli.outputs.record import FILE
from solvcli.workflow.batch.insurer import Insurer, Outcome, Settings, State
from solvcli.workflow.paper import Paper

JUNIT = "junit.xml"
ROLES = ("requirement", "resources", "ratio")
MOST_BARS, ON_SCREEN = 20, 40
WORDS = {State.MET: "met", State.BREACH: "in breach", State.REFUSED: "refused", State.ERROR: "failed on a bug of ours"}
_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def league_paper(
    folder: Path, settings: Settings, insurers: Sequence[Insurer], outcomes: Sequence[Outcome], passed_over: list[str]
) -> Paper:
    """Those that need attention come first: refusals, then breaches, then the lowest ratios."""
    ranked = sorted(outcomes, key=lambda each: (list(State).index(each.state), _ratio(each), each.name))
    counts = Counter(each.state for each in reversed(ranked))
    tally = ", ".join(f"{count:,} {WORDS[state]}" for state, count in counts.items())
    rulesets = ", ".join(sorted({each.ruleset for each in outcomes if each.ruleset}))
    faults = [(each.name, line) for each in ranked for line in _faults(each)]
    parts = [Part("League table", [_grid(ranked), *_chart(ranked)])]
    parts += [Part("Breaches and refusals", [Grid("", ("Folder", "Found"), faults)])] * bool(faults)
    more = [Note(f"The league table lists all {len(ranked):,}.")] * (len(ranked) > ON_SCREEN)
    return Paper(
        "league",
        "League table",
        f"The insurers in {folder.resolve().name}",
        f"solvcli {settings.regime}{f', under {rulesets}' * bool(rulesets)}. Each insurer is in its own currency.",
        f"{len(ranked):,} insurer{'s' * (len(ranked) > 1)}: {tally}.",
        set(counts) != {State.MET},
        [_grid(ranked[:ON_SCREEN], brief=True), *more],
        parts,
        {"regime": settings.regime, "insurers": [_data(each) for each in ranked]},
        list(_warnings(settings, ranked, passed_over)),
        [insurer.path for insurer in insurers],
        widths=(26, 46, 12, 10, 15, 15, 11, 10, 12),
    )


def _ratio(outcome: Outcome) -> float:
    return outcome.headline["ratio"][1] if "ratio" in outcome.headline else math.inf


def _faults(outcome: Outcome) -> Sequence[str]:
    return outcome.breaches if outcome.entity else [outcome.message]


def _data(outcome: Outcome) -> dict[str, Any]:
    values = {role: outcome.headline[role][1] if role in outcome.headline else None for role in ROLES}
    return {key: value for key, value in vars(outcome).items() if key != "headline"} | values


def _grid(outcomes: Sequence[Outcome], brief: bool = False) -> Grid:
    roles = [role for role in ROLES if any(role in each.headline for each in outcomes)]
    items = {"name": "Insurer"} | ({} if brief else {"valuation_date": "Date"}) | {"reporting_currency": "Currency"}
    rows: list[Sequence[Cell]] = [
        (
            each.name,
            *(each.entity.get(item) for item in items),
            *(each.headline[role][1] if role in each.headline else None for role in roles),
            each.warnings if each.entity else None,
            WORDS[each.state],
        )
        for each in outcomes
    ]
    header = ["Folder", *items.values(), *map(str.capitalize, roles), "Warnings", "Result"]
    return Grid("", header, rows, {header.index("Ratio"): Unit.RATIO} if "ratio" in roles else {})


def _chart(outcomes: Sequence[Outcome]) -> list[Block]:
    lowest = sorted((each for each in outcomes if "ratio" in each.headline), key=_ratio)[:MOST_BARS]
    names, series = [each.name for each in lowest], {"Ratio": [_ratio(each) for each in lowest]}
    return [Chart("The lowest ratios", "bars", names, series, Unit.RATIO, marks={"100%": 1.0})] if lowest[1:] else []


def _warnings(settings: Settings, outcomes: Sequence[Outcome], passed_over: list[str]) -> Iterator[str]:
    if passed_over:
        yield f"Not run, being neither a workbook nor a folder: {listed(passed_over)}."
    if old := [each.name for each in outcomes if not each.entity and (settings.output / each.name / FILE).exists()]:
        yield f"These have no new return, and their folders still hold one from an earlier run: {listed(old, 50)}."


def junit_xml(regime: str, outcomes: Sequence[Outcome]) -> bytes:
    """One test for each insurer. A breach is a failure, and a refusal an error."""

    def clean(text: str) -> str:
        return _NOT_XML.sub("?", text)

    counts = {
        "tests": str(len(outcomes)),
        "failures": str(sum(each.state is State.BREACH for each in outcomes)),
        "errors": str(sum(not each.entity for each in outcomes)),
    }
    root = ElementTree.Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", {"name": f"solvcli {regime}", **counts, "skipped": "0"})
    for each in sorted(outcomes, key=lambda each: each.name):
        case = ElementTree.SubElement(suite, "testcase", classname=f"solvcli.{regime}", name=clean(each.name))
        if each.state is not State.MET:
            tag = "failure" if each.state is State.BREACH else "error"
            message = each.message if each.entity else WORDS[each.state].capitalize()
            fault = ElementTree.SubElement(case, tag, type=each.state.value, message=clean(message))
            fault.text = clean("\n".join(_faults(each)))
        if each.entity:
            ElementTree.SubElement(case, "system-out").text = clean(each.message)
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True)) + b"\n"
