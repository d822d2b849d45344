"""--into and --compare from end to end, as files, a part of result.json and lines for the terminal."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from solvcli.figures.expr import Unit
from solvcli.figures.layout import Grid
from solvcli.figures.result import Result
from solvcli.outputs.documents.render import document_files
from solvcli.outputs.into.book import Book
from solvcli.outputs.into.comparing import Compared, compare
from solvcli.outputs.into.filling import check_writable, fill
from solvcli.outputs.into.mapping import read_cell_map
from solvcli.outputs.into.placing import place_all
from solvcli.problems import Place, Problems, refusal

HEADER = ("Cell", "Ours is", "Ours", "Theirs", "Difference", "Tolerance", "Note")
MOST_AGREEING = 500  # listed in the document; result.json has them all


@dataclass(frozen=True)
class Outcome:
    verdict: str
    warnings: Sequence[str]
    files: dict[str, bytes]  # for the output folder
    record: dict[str, Any]  # for result.json
    differences: Sequence[Compared] = field(default_factory=list)


def filled_copy(result: Result, workbook: Path, cell_map: Path) -> Outcome:
    problems, book = Problems(), Book(workbook)
    placed, warnings = place_all(result, book, read_cell_map(cell_map, problems), problems)
    placed = [one for one in placed if not one.link.compare_only]
    check_writable(book, placed, problems)
    problems.refuse_if_any()
    if not placed:
        raise refusal("E415", "No entry gives a cell to write, so there is nothing to fill.", Place(cell_map.name))
    content, losses = fill(book, placed)
    name, count = f"{workbook.stem}-filled{workbook.suffix}", sum(one.value is not None for one in placed)
    record = {**_about(book, cell_map), "file": name, "cells": count, "warnings": warnings + losses}
    verdict = f"Filled {_cells(count)} of {book.name}, in the copy {name}."
    return Outcome(verdict, warnings + losses, {name: content}, {"filled": record})


def comparison(
    result: Result, workbook: Path, cell_map: Path, formats: Sequence[str] = (), templates: Path | None = None
) -> Outcome:
    problems, book = Problems(), Book(workbook)
    placed, warnings = place_all(result, book, read_cell_map(cell_map, problems), problems)
    problems.refuse_if_any()
    compared = [compare(book, one) for one in sorted(placed, key=lambda one: bool(one.link.table))]  # figures first
    compared = [one for one in compared if not (one.agrees and one.ours is None and one.theirs is None)]
    if not compared:
        raise refusal(
            "E415", "Every entry is empty on both sides, so there is nothing to compare.", Place(cell_map.name)
        )
    if book.is_calculated_by_hand:
        warnings.append(f"{book.name} is set to manual calculation, so its stored results may be out of date.")
    differing, agreeing = ([one for one in compared if one.agrees is wanted] for wanted in (False, True))
    verdict = f"{book.name} agrees with this run in {'all ' * (len(compared) > 1)}{_cells(len(compared))} compared."
    if differing:
        verdict = f"{book.name} differs from this run in {len(differing):,} of {_cells(len(compared))} compared."
    record = {**_about(book, cell_map), "agrees": not differing, "warnings": warnings}
    context = {
        **record,
        "result": result,
        "verdict": verdict,
        "differing": as_grid("Cells that differ", differing),
        "agreeing": as_grid("Cells that agree", agreeing[:MOST_AGREEING]),
        "unlisted": len(agreeing[MOST_AGREEING:]),
    }
    files = document_files("comparison", "comparison.html", context, formats, templates)
    return Outcome(verdict, warnings, files, {"comparison": {**record, "cells": list(map(vars, compared))}}, differing)


def as_grid(title: str, compared: Sequence[Compared]) -> Grid:
    rows = [(one.cell, one.source, *_numbers(one), one.note) for one in compared]
    width = len(HEADER) - (not any(one.note for one in compared))
    return Grid(title, HEADER[:width], [row[:width] for row in rows], dict.fromkeys(range(width), Unit.NUMBER))


def _numbers(one: Compared) -> list[Any]:
    """To two digits past the tolerance's first, so that a difference always shows and noise does not."""
    decimals = 1 - int(f"{one.tolerance:e}".partition("e")[2]) if one.tolerance else 12
    values = (one.ours, one.theirs, one.difference)
    return [*(round(v, max(decimals, 0)) if isinstance(v, float) else v for v in values), one.tolerance]


def _about(book: Book, cell_map: Path) -> dict[str, Any]:
    return {"workbook": book.name, "sha256": book.package.sha256, "mapping": cell_map.name}


def _cells(count: int) -> str:
    return f"{count:,} cell{'s' * (count != 1)}"
