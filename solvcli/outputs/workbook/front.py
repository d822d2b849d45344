"""The pages that every return has: the summary, the checks, and the basis of preparation."""

from typing import Any

from solvcli.figures.checks import FOLLOWS_EDITS, Check, Status
from solvcli.figures.expr import Expr
from solvcli.figures.functions import when
from solvcli.figures.layout import Grid, Note, Statement, Statements
from solvcli.figures.result import Result
from solvcli.outputs.styles import AMBER, GREEN, GREY, RED, Book
from solvcli.outputs.workbook.addresses import Addresses, Spot, literal
from solvcli.outputs.workbook.pages import Page, Placed
from solvcli.version import __version__

SUMMARY_COLUMNS = 6
VERDICT_ROW = 4
FIRST_CHECK_ROW = 4
MOST_FINDINGS = 6
OUT_OF_DATE = "Out of date: the formulas cannot follow an edit. Do not use these figures. Run solvcli again."
STATUS_COLOURS = {Status.PASSED: GREEN, Status.FAILED: RED, Status.WARNING: AMBER, Status.NOT_RUN: GREY}


def subtitle(result: Result, named: bool = True) -> str:
    entity, ruleset = result.data.entity, result.ruleset
    return (
        f"{entity['name'] + ' at' if named else 'At'} {entity['valuation_date']}, in {entity['reporting_currency']}. "
        f"{ruleset.title} ({ruleset.name}, {ruleset.status})."
    )


def titled_page(name: str, title: str, widths: list[float], result: Result, addresses: Addresses) -> Page:
    page = Page(name, widths, addresses)
    page.add(Placed(0, title, ("title",)), height=24)
    page.add(Placed(0, subtitle(result), ("quiet",)))
    page.add(height=9)
    return page


def summary_page(result: Result, addresses: Addresses) -> Page:
    shown, page = result.presentation, Page("Summary", [22, *[17] * (SUMMARY_COLUMNS - 1)], addresses, claims=False)
    page.across(result.data.entity["name"], "title", height=25)
    page.across(shown.title, "heading", height=18)
    page.across(subtitle(result, named=False), "quiet")
    page.add(height=6)
    verdict = _live_verdict(result, addresses)
    page.add(Placed(0, shown.verdict, ("banner", "wrap"), SUMMARY_COLUMNS, formula=verdict), height=34)
    page.add(height=6)
    cards = shown.key_figures[:SUMMARY_COLUMNS]
    span = SUMMARY_COLUMNS // max(len(cards), 1)
    page.add(*(Placed(n * span, card.label, ("card",), span) for n, card in enumerate(cards)), height=27)
    page.add(*(Placed(n * span, card, (card.unit.value, "large"), span) for n, card in enumerate(cards)), height=27)
    page.add(height=9)
    for block in shown.summary:
        page.add_block(block, brief=True)
    findings = [*result.with_status(Status.FAILED), *result.with_status(Status.WARNING)]
    for check in findings[:MOST_FINDINGS]:
        page.across(f"{check.status.value.capitalize()}: {check.message or check.label}", "quiet")
    counts = ", ".join(f"{len(result.with_status(status))} {status.value}" for status in Status)
    page.across(f"Checks at the time of the run: {counts}. The Checks sheet lists them all.", "quiet")
    return page


def checks_page(result: Result, addresses: Addresses) -> Page:
    page = titled_page("Checks", "Checks", [52, 10, 72, 20, 30], result, addresses)
    titles = ("Check", "Status", "Found at the time of the run", "Rule", "Code")
    page.add(*(Placed(column, title, ("header",)) for column, title in enumerate(titles)))
    for check in result.checks:
        cells = (check.label, _status(check), check.message, check.rule, check.code)
        page.add(*(Placed(n, cell, ("ruled", "wrap", "quiet" * (n > 2))) for n, cell in enumerate(cells)))
    return page


def basis_page(result: Result, addresses: Addresses) -> Page:
    data, ruleset = result.data, result.ruleset
    page = titled_page("Basis", "Basis of preparation", [34, 100, 30], result, addresses)
    legend = [
        Statement(
            "Blue on white",
            "An input or factor that formulas follow. The verdict says if an edit needs a run.",
        ),
        Statement("Black, on an input sheet", "An input that needs a new run. So does a new row, or sorting the rows."),
        Statement(
            "Italic on cream", "A value from a projection, a simulation or another model. It does not recalculate."
        ),
    ]
    page.add_block(Statements("How to read this workbook", legend))
    if ruleset.note:
        page.add_block(Note(ruleset.note))
    run = [("Tool", f"solvcli {__version__}"), (f"Ruleset {ruleset.name}", f"SHA-256 {ruleset.sha256}")]
    lists = {
        "Readings": [(f"Reading {number}", text) for number, text in result.readings.items()],
        "Defaults applied": [("Default", text) for text in result.defaults],
        "Overrides": list(data.entity.overrides.items()),
        "Supplied figures": [(figure.id, figure.supplied or "") for figure in result.supplied],
        "How the input was read": [(d.topic, f"{d.place}: {d.message}".lstrip(": ")) for d in data.decisions],
        "This run": [*run, *((file.name, f"SHA-256 {file.sha256}") for file in data.files)],
    }
    for title, rows in lists.items():
        if rows:
            page.add_block(Grid("", (title, ""), rows))
    return page


def colour_statuses(book: Book, summary: Any, checks: Any, result: Result) -> None:
    last = FIRST_CHECK_ROW + len(result.checks) - 1
    for status, colour in STATUS_COLOURS.items():
        format = book.xlsx.add_format({"font_color": colour, "bold": True})
        rule = {"type": "cell", "criteria": "==", "value": f'"{status.value}"', "format": format}
        checks.conditional_format(FIRST_CHECK_ROW, 1, last, 1, rule)
    checks.freeze_panes(FIRST_CHECK_ROW, 0)
    as_run = f"LEFT($A${VERDICT_ROW + 1},20)={literal(result.presentation.verdict[:20])}"
    for criteria, colour in ((as_run, RED if result.breached else GREEN), (f"NOT({as_run})", AMBER)):
        rule = {"type": "formula", "criteria": f"={criteria}", "format": book.xlsx.add_format({"bg_color": colour})}
        summary.conditional_format(VERDICT_ROW, 0, VERDICT_ROW, SUMMARY_COLUMNS - 1, rule)


def _live_verdict(result: Result, addresses: Addresses) -> str:
    """The run's verdict quotes its figures, so it stands only while they do."""
    failed = _count(result, Status.FAILED)
    as_run = [f"{failed}={len(result.with_status(Status.FAILED))}"]
    for figure in result.presentation.key_figures:
        leeway = literal(float(f"{1e-9 * max(abs(figure.value), 1):.0e}"))
        as_run.append(f"ABS({addresses.homes[figure].cell()}-({literal(figure.value)}))<{leeway}")
    edited = f'"Edited since the run. Requirements now breached: "&{failed}&". Run solvcli again before signing."'
    verdict = f"IF(AND({','.join(as_run)}),{literal(result.presentation.verdict)},{edited})"
    for row, check in enumerate(result.checks, start=FIRST_CHECK_ROW):
        if check.code == FOLLOWS_EDITS:
            verdict = f'IF({Spot("Checks", row, 1).cell()}="{Status.PASSED.value}",{verdict},{literal(OUT_OF_DATE)})'
    return verdict


def _status(check: Check) -> Expr | str:
    return check.status.value if check.test is None else when(check.test, Status.PASSED.value, check.otherwise.value)


def _count(result: Result, status: Status) -> str:
    return f'COUNTIF({Spot("Checks", FIRST_CHECK_ROW, 1).area("", len(result.checks))},"{status.value}")'
