"""The draft of the ORSA or OSCA."""

import pathlib
from collections.abc import Iterator, Sequence
from typing import Any

from solvcli.api.writing import input_paths
from solvcli.figures.allocation.layout import allocation_parts
from solvcli.figures.expr import Unit
from solvcli.figures.layout import Block, Grid, Note, Part, Statement, Statements
from solvcli.figures.result import Result
from solvcli.figures.spelling import shown
from solvcli.workflow.orsa import exhibits, narrative
from solvcli.workflow.orsa.plan import plan_doubts
from solvcli.workflow.orsa.projection import OWN_PROVISIONS, Path
from solvcli.workflow.orsa.roll import ACCOUNT, LIFE_LIABILITIES
from solvcli.workflow.paper import Paper, figure_data, subtitle_of
from solvcli.workflow.whatif.paper import provenance, scenario_data, scenario_grid
from solvcli.workflow.whatif.study import base_warnings

TITLES = {"orsa": "Own Risk and Solvency Assessment", "osca": "Own Solvency Capital Assessment"}
DUE = "own_assessment"  # among a return's details, which assessment is due
SHARED = "The tables share out the requirement at the valuation date, after diversification (Euler)."
ALSO_FOLLOWED = ("mcr", "resources.mcr", "own_funds.mcr", "ratio.mcr")


def _due(result: Result) -> list[Statement]:
    found = result.presentation.details.get(DUE)
    return [Statement(found["subject"], found["text"], found["rule"])] if found else []


def kind_due(result: Result) -> str:
    """An OSCA, where the return finds that no full ORSA is due."""
    found = result.presentation.details.get(DUE)
    return "osca" if found and found["due"] != "orsa" else "orsa"


def orsa_paper(
    result: Result, paths: Sequence[Path], target: float | None, warnings: Sequence[str], file: pathlib.Path | None
) -> Paper:
    data, kind, (base, *others) = result.data, kind_due(result), paths
    headings = narrative.sections(data["assessment"], kind == "orsa")
    checklists = narrative.checklists(data["assessment"], bool(result.supplied))
    gaps = narrative.gaps(headings, checklists)
    roles = vars(result.presentation.headline).values()
    ids = [id for id in (*roles, *ALSO_FOLLOWED) if id in result.figures]
    ids = list(dict.fromkeys(ids or [figure.id for figure in result.presentation.key_figures]))
    outlook: list[Block] = [exhibits.projected(base, ids), *exhibits.ratios(paths, target)]
    plan: list[Block] = [exhibits.account(base)] if base.years[1:] else []
    plan += [exhibits.balance_sheets(base)] if base.years[1:] and _books_provisions(result) else []
    stressed: list[Block] = [*exhibits.findings(paths), *(exhibits.projected(path, ids) for path in others)]
    method: list[Block] = [Note(text) for text in exhibits.METHOD] if base.years[1:] else []
    method += [scenario_grid([path.scenario for path in others], with_years=True)] if others else []
    allocation = allocation_parts(result.allocation)[0].blocks if result.allocation else []
    due, notes = _due(result), dict.fromkeys(note for path in others for note in path.notes)
    placed: dict[str, list[Block]] = {
        "scope": [Statements("", due)] if due else [],
        "own_capital": list(exhibits.own_capital(base, target)),
        "risks": [Note(SHARED), *(block for block in allocation if isinstance(block, Grid))] if allocation else [],
        "methods": method,
        "continuity": [*plan, *stressed],
        "investment": [*exhibits.asset_mix(data), *_consents(result)],
    }
    parts = [
        Part("Outlook", [*outlook, *placed["own_capital"]]),
        Part("Plan", [*plan, *method]),
        Part("Scenarios", stressed),
        Part("Checklists", [checklist.as_checklist() for checklist in checklists]),
    ]
    return Paper(
        "orsa",
        TITLES[kind],
        data.entity["name"],
        subtitle_of(result),
        _verdict(paths),
        base.first_breach is not None,
        [*outlook, *exhibits.findings(paths)],
        [part for part in parts if part.blocks],
        {
            "regime": result.regime,
            "kind": kind,
            **provenance(result),
            "target": target,
            "figures": {id: figure for path in paths for id, figure in _figures(path)},
            "base": _path_data(base),
            "scenarios": [scenario_data(path.scenario) | _path_data(path) for path in others],
            "assessment": gaps,
        },
        [*base_warnings(result), *_doubts(result, base, target), *notes, *warnings, *narrative.gap_warnings(gaps)],
        [*input_paths(result), *filter(None, [file])],
        "orsa.html",
        {"result": result, "outlook": outlook, "sections": headings, "checklists": checklists, "exhibits": placed},
    )


def _books_provisions(result: Result) -> bool:
    """Whether the tables hold a whole balance sheet. A regime that works out its own provisions needs none booked."""
    is_booked = result.data["liabilities"].is_in("class", *LIFE_LIABILITIES).any()
    return result.data.has("assets") and bool(is_booked or OWN_PROVISIONS.keys().isdisjoint(result.figures))


def _consents(result: Result) -> Iterator[Block]:
    checks = [check for check in result.checks if "191" in check.rule]
    rows = [(check.label, check.status.value, check.message, check.rule) for check in checks]
    if rows:
        yield Grid("Found by the return", ("Check", "Status", "Found", "Rule"), rows)


def _figures(path: Path) -> Iterator[tuple[str, dict[str, Any]]]:
    for end in path.years:
        prefix = f"{path.id}.{end.year}"
        yield from end.summary.figures_under(prefix).items()
        yield from ((f"{prefix}.plan.{id}", figure_data(ACCOUNT[id][0], value)) for id, value in end.account.items())


def _path_data(path: Path) -> dict[str, Any]:
    return {"years": {str(end.year): end.summary.as_data() for end in path.years}, "notes": list(path.notes)}


def _doubts(result: Result, base: Path, target: float | None) -> Iterator[str]:
    yield from plan_doubts(result.data)
    if result.regime != "pcr":
        yield "The headings and checklists are those of the Guernsey Rules, whatever regime gives the figures."
    if target and (years := [str(end.year) for end in base.years if (end.summary.get("ratio") or target) < target]):
        yield f"The base plan is below the target of {shown(target, Unit.RATIO)} in {', '.join(years)}."


def _verdict(paths: Sequence[Path]) -> str:
    base, *others = paths
    if breach := base.first_breach:
        said = [f"The base plan breaches a requirement in {breach.year}: {', '.join(breach.summary.breaches)}."]
    elif base.years[1:]:
        said = [f"The base plan meets every requirement up to {base.years[-1].year}."]
    else:
        said = ["Every requirement is met at the valuation date. There is no plan to project."]
    ratios = [(ratio, end.year) for end in base.years if (ratio := end.summary.get("ratio")) is not None]
    if ratios[1:]:
        said.append(f"Its lowest ratio is {shown(min(ratios)[0], Unit.RATIO)}, in {min(ratios)[1]}.")
    if others:
        count = sum(path.first_breach is not None for path in others)
        scenarios = f"{len(others)} scenario{'s' * (len(others) > 1)}"
        said.append(f"Of {scenarios}, {count or 'none'} {'has' if count < 2 else 'have'} a breach.")
    return " ".join(said)
