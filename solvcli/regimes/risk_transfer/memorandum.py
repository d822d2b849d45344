"""The memorandum of one treaty: a sheet of the workbook, and a section of the report."""

from collections.abc import Sequence
from itertools import pairwise

from solvcli.figures.expr import Const, Expr, Unit
from solvcli.figures.functions import ROUND, when
from solvcli.figures.layout import Block, Chart, Grid, Line, Listing, Note, Part, Statement, Statements
from solvcli.regimes.risk_transfer.assessment import Assessment, Tested
from solvcli.regimes.risk_transfer.break_even import HIGHEST_RATE, LOWEST_RATE, PRICE_STEPS
from solvcli.regimes.risk_transfer.categories import CATEGORIES
from solvcli.regimes.risk_transfer.descriptions import assumptions, terms_grid
from solvcli.regimes.risk_transfer.flows import Item
from solvcli.regimes.risk_transfer.measures import BAND_EDGES, MEASURES, Basis
from solvcli.regimes.risk_transfer.notes import left_out
from solvcli.regimes.risk_transfer.outcomes import ANALYSIS

MOST_SCENARIOS_LISTED = 30
TESTS = (
    *("loss_probability", "loss_severity", "erd", "erd.standard_error", "erd_test"),
    *("ten_ten_probability", "ten_ten_probability.standard_error", "ten_ten", "needs_test"),
)
OTHER_MEASURES = ("var", "tvar", "expected_deficit", "risk_coverage_ratio", "max_loss", "max_profit")
BREAK_EVEN = ("premium_headroom", "break_even_premium", "break_even_rate", "rate_headroom")
TOTALS = ("erd", "expected_gain")


def conclusion(assessment: Assessment) -> Expr:
    without_test = "Risk transfer needs no test."
    if isinstance(result := assessment.erd_result, str):
        return when(assessment.category.needs_test > 0, "It needs the test, and names no loss model.", without_test)
    otherwise = when(result.equals("fails"), "Risk transfer is not shown.", "The ERD test gives no clear answer.")
    tested = when(result.equals("passes"), "The treaty transfers risk, by the ERD test.", otherwise)
    return when(assessment.category.needs_test > 0, tested, without_test)


def memorandum(assessment: Assessment, basis: Basis) -> Part:
    category, terms, tested = assessment.category, assessment.terms, assessment.tested
    said = [] if basis.in_other_return else [Statement("Conclusion", conclusion(assessment), MEASURES)]
    said += [
        Statement("Category", category.name, CATEGORIES),
        Statement("Criterion", category.criterion, CATEGORIES),
        Statement("ERD test", assessment.erd_result, MEASURES),
        Statement("10-10 test", assessment.ten_ten_result, MEASURES),
    ]
    if assessment.model and (missing := left_out(terms, assessment.model)):
        said.append(Statement("Warning", f"The figures leave out: {missing}.", ANALYSIS))
    if not category.is_attested and category.needs_test.value:
        said.append(Statement("Scope", "Tested for GAAP. It predates SSAP 62, and is not attested.", CATEGORIES))
    if intent := terms.text("economic_intent"):
        said.append(Statement("Economic intent", intent, "Article, attestation 2"))
    blocks: list[Block] = [Statements(f"Verdict on {terms.name}", said), terms_grid(terms)]
    if tested is None:
        return Part(terms.name, [*blocks, _listing(assessment, "Tests", TESTS)])
    values = [*(item.id for item in Item), "expected_gain"]
    blocks += [
        assumptions(assessment, basis),
        _chart(tested),
        _listing(assessment, "Tests", TESTS),
        *_scenarios(tested),
        _listing(assessment, "Expected present values", values),
        _listing(assessment, "Other measures", OTHER_MEASURES),
        *_break_even(assessment),
    ]
    return Part(terms.name, blocks)


def _listing(assessment: Assessment, title: str, ids: Sequence[str]) -> Listing:
    return Listing(title, [Line(assessment.calc[id], total=id in TOTALS) for id in ids if id in assessment.calc])


def _band_name(low: float | None, high: float | None) -> str:
    kind = "Gain" if high is not None and high <= 0 else "Loss"
    sizes = sorted(abs(edge) for edge in (low, high) if edge is not None)
    return f"{kind} {sizes[0]:.0%} or more" if len(sizes) == 1 else f"{kind} {sizes[0] * 100:.0f} to {sizes[1]:.0%}"


def _chart(tested: Tested) -> Chart:
    names = [_band_name(*edges) for edges in pairwise((None, *BAND_EDGES, None))]
    chances = [
        ROUND(above - beyond, 9) for above, beyond in pairwise((Const(1), *tested.distribution.chances_above, Const(0)))
    ]
    return Chart(
        "Probability of each result, as a share of premium", "bars", names, {"Probability": chances}, Unit.RATIO
    )


def _scenarios(tested: Tested) -> list[Block]:
    """The article's exhibit."""
    rows = tested.scenarios[0].rows if tested.scenarios else None
    if rows is None:
        return []
    if rows.size > MOST_SCENARIOS_LISTED:
        return [Note(f"The workbook lists the {rows.size:,} scenarios, each with its workings.")]
    header = ("Scenario", "Probability", "Premium", "Gain", "Loss over premium")
    cells = [[rows.at(step, row) for step in tested.scenarios] for row in range(rows.size)]
    return [Grid("Present values by scenario", header, cells, {1: Unit.RATIO, 4: Unit.RATIO})]


def _break_even(assessment: Assessment) -> list[Block]:
    listing, notes = _listing(assessment, "Where the ERD test changes its answer", BREAK_EVEN), []
    if "premium_headroom" not in assessment.calc:
        notes.append(f"No premium up to {PRICE_STEPS[-1]} times higher or lower changes the ERD test.")
    if "break_even_rate" not in assessment.calc:
        notes.append(f"No discount rate from {LOWEST_RATE:.0%} to {HIGHEST_RATE:.0%} changes the ERD test.")
    return [*([listing] if listing.lines else []), *([Note(" ".join(notes))] if notes else [])]
