"""What a report says of how it was made."""

from solvcli.figures.checks import Check, Status
from solvcli.figures.factors import Factors
from solvcli.figures.layout import Grid
from solvcli.figures.result import Result
from solvcli.figures.spelling import shown
from solvcli.version import __version__

WORST_FIRST = (Status.FAILED, Status.WARNING, Status.NOT_RUN, Status.PASSED)
MOST_VALUES = 8


def checks_in_order(result: Result) -> list[Check]:
    return [check for status in WORST_FIRST for check in result.with_status(status)]


def check_counts(result: Result) -> str:
    failed, warned, not_run, passed = (len(result.with_status(status)) for status in WORST_FIRST)
    counts = f"{passed} passed, {failed} failed, {warned} gave a warning and {not_run} could not be run."
    return counts + " A check that was not run is not a pass." * bool(not_run)


def basis(result: Result) -> list[Grid]:
    data, ruleset = result.data, result.ruleset
    doubtful = [table for table in result.factors if table.entry.certainty != "confirmed"]
    grids = [
        Grid("Readings of the rules", ("Reading", "How we take the text"), list(result.readings.items())),
        Grid("Defaults applied", ("Where the input is silent",), [(text,) for text in result.defaults]),
        Grid("Overrides", ("Entity item", "Set for this run to"), list(data.entity.overrides.items())),
        Grid(
            "Supplied figures",
            ("Figure", "Value", "Stated source"),
            [(f"{figure.label} ({figure.id})", figure, figure.supplied) for figure in result.supplied],
        ),
        Grid(
            "Parameters that are not confirmed against their source",
            ("Parameter", "Value", "Status", "Rule"),
            [
                (t.label, _values(t), f"{t.entry.certainty}. {t.entry.note}".rstrip(". "), t.entry.rule)
                for t in doubtful
            ],
        ),
        Grid(
            "How the input was read",
            ("Where", "What was decided"),
            [(str(d.place) or d.topic, "Warning: " * d.warning + d.message) for d in data.decisions],
        ),
        Grid(
            f"Files read by solvcli {__version__}",
            ("File", "SHA-256"),
            [*((file.name, file.sha256) for file in data.files), (f"Ruleset {ruleset.name}", ruleset.sha256)],
        ),
    ]
    return [grid for grid in grids if grid.rows]


def _values(table: Factors) -> str:
    if table.entry.is_correlation or len(table.keys) > MOST_VALUES:
        return f"A table of {len(table.keys)} rows, given in the workbook"
    pairs = zip(table.keys, (shown(value, table.unit, exact=True) for value in table.values), strict=True)
    return "; ".join(value if key == "" else f"{key}: {value}" for key, value in pairs)
