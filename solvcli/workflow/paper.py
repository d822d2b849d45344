"""A board paper: one content for the terminal, a workbook, a page and JSON."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from rich.console import Console

from solvcli.figures.expr import Const, Figure, Unit
from solvcli.figures.layout import Block, Note, Part
from solvcli.figures.result import Result
from solvcli.outputs.console import text
from solvcli.outputs.files import write_files
from solvcli.outputs.record import FORMAT, as_json
from solvcli.outputs.terminal import print_block
from solvcli.version import __version__

WIDEST_UPRIGHT = 150  # characters
VALUES = "These are values at the time of the run."


@dataclass(frozen=True)
class Paper:
    stem: str  # of its files
    title: str
    subject: str  # whom it is about
    subtitle: str  # the date, currency and ruleset
    verdict: str
    breached: bool | None  # None where the verdict is neither good nor bad
    summary: Sequence[Block]  # for the terminal
    parts: Sequence[Part]
    data: Mapping[str, Any]
    warnings: Sequence[str] = ()
    inputs: Sequence[Path] = ()  # never overwritten
    template: str = "paper.html"
    context: Mapping[str, Any] = field(default_factory=dict)
    widths: Sequence[float] = (46, *[16] * 6)  # of the workbook's columns

    def as_json(self) -> str:
        about = {"format": FORMAT, "version": __version__, "title": self.title, "verdict": self.verdict}
        return as_json({**about, **self.data, "warnings": list(self.warnings)})


def subtitle_of(result: Result) -> str:
    entity, ruleset = result.data.entity, result.ruleset
    when = f"At {entity['valuation_date']}, in {entity['reporting_currency']}"
    return f"{when}. {ruleset.title} ({ruleset.name}, {ruleset.status})."


def valued(value: float, unit: Unit) -> Figure:
    """A value that keeps its own unit, in a column that mixes amounts and ratios."""
    return Figure("", Const(value), "", unit=unit)


def figure_data(label: str, value: float, unit: Unit = Unit.AMOUNT, rule: str = "") -> dict[str, Any]:
    return {"value": value, "label": label, "rule": rule, "unit": unit.value}


def print_paper(console: Console, paper: Paper, written: Sequence[Path] = ()) -> None:
    console.print(text(f"{paper.subject}: {paper.title}", "bold"))
    console.print(text(paper.subtitle, "dim"), end="\n\n")
    for block in paper.summary:
        print_block(console, block)
    for warning in paper.warnings:
        console.print(text("warning", "yellow"), text(warning))
    if written:
        console.print(text(f"Written: {', '.join(map(str, written))}", "dim"))
    if paper.warnings or written:
        console.print()
    console.print(text(paper.verdict, {True: "bold red", False: "bold green", None: "bold"}[paper.breached]))


def write_paper(
    paper: Paper,
    folder: Path,
    formats: Sequence[str] = (),
    templates: Path | None = None,
    beside: Mapping[str, bytes] | None = None,
) -> list[Path]:
    from solvcli.outputs.documents.render import document_files

    documents = document_files(paper.stem, paper.template, {"paper": paper, **paper.context}, formats, templates)
    own = {f"{paper.stem}.xlsx": _workbook(paper), **documents, f"{paper.stem}.json": paper.as_json().encode()}
    files = {folder / name: content for name, content in {**(beside or {}), **own}.items()}
    write_files(files, paper.inputs, [folder / f"{paper.stem}.{format}" for format in ("pdf", "docx")])
    return list(dict.fromkeys(folder / Path(name).parts[0] for name in (*own, *(beside or ()))))


def _workbook(paper: Paper) -> bytes:
    """A sheet for each part, whose title must be one that Excel takes."""
    from solvcli.outputs.styles import Book
    from solvcli.outputs.workbook.addresses import Addresses
    from solvcli.outputs.workbook.charts import ChartData
    from solvcli.outputs.workbook.pages import Page, Placed
    from solvcli.outputs.workbook.writer import A4

    addresses, pages = Addresses(), list[Page]()
    for part in paper.parts:
        page = Page(part.title, paper.widths, addresses)
        page.add(Placed(0, f"{paper.subject}: {part.title if pages else paper.title}", ("title",)), height=24)
        page.across(f"{paper.subtitle} {VALUES}", "quiet")
        page.add(height=9)
        if not pages:
            page.across(paper.verdict, "banner", height=34)
            page.add(height=9)
        for block in (*part.blocks, *(() if pages else (Note(f"Warning: {each}") for each in paper.warnings))):
            page.add_block(block)
        pages.append(page)
    book, charts = Book(paper.title, "solvcli paper"), ChartData([chart for page in pages for _, chart in page.charts])
    for page in pages:
        sheet = book.sheet(page.name)
        sheet.set_paper(A4)
        if sum(page.widths) > WIDEST_UPRIGHT:
            sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        page.write(book, sheet, charts)
    if any(page.charts for page in pages):
        charts.write(book, book.sheet(charts.name), addresses)
    return book.close()
