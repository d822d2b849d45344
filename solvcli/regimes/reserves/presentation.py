"""The verdict and the summary, and the order of the return."""

from collections.abc import Iterator

from solvcli.figures.calculation import Calculation
from solvcli.figures.checks import Status
from solvcli.figures.expr import Unit
from solvcli.figures.layout import Block, Chart, Part
from solvcli.figures.result import Headline, Presentation
from solvcli.figures.spelling import shown
from solvcli.regimes.reserves import documents, parts
from solvcli.regimes.reserves.business import OTHER_RESERVES, Business
from solvcli.regimes.reserves.expense_reserve import Reserves
from solvcli.regimes.reserves.office import Office

TITLE = "Expense reserves and Solvency I valuation"
BREACHES = {
    "solvency.required_margin": "the available assets are below the required margin",
    "solvency.guarantee_fund": "the available assets are below the guarantee fund",
    "solvency.reserves": "the assets are below the liabilities",
    "interest.maximum": "the valuation interest is above the maximum",
}


def present(calc: Calculation, office: Office, reserves: Reserves, business: Business) -> Presentation:
    solvency = ("mathematical_reserves", "required_margin", "available_assets", "cover")
    key = ("reserve", "per_policy_method", *(solvency if "cover" in calc else ("attributable", "non_attributable")))
    groups = documents.group_pages(office, reserves)
    justification = [block for page in groups for block in (page.statements, *page.blocks)]
    every_part = [
        Part("Reserves", parts.reserves_blocks(calc, office, reserves, business)),
        Part("Resilience", parts.resilience_blocks(calc, office)),
        Part("Valuation interest", parts.interest_blocks(calc)),
        Part("Reinsurance", parts.reinsurance_blocks(calc)),
        Part("Solvency margin", parts.margin_blocks(calc)),
        Part("The four changes", parts.survey_blocks(calc)),
        Part("Expense disclosure", documents.disclosure(calc, office), in_report=False),
        Part("Risk groups", justification, in_report=False),
    ]
    return Presentation(
        TITLE,
        _verdict(calc, reserves),
        [calc[id] for id in key],
        list(_summary(calc, reserves)),
        [part for part in every_part if part.blocks],
        Headline(*(id if id in calc else None for id in ("required_margin", "available_assets", "cover"))),
        "reserves.html",
        {"disclosure": every_part[-2].blocks, "groups": groups, "office": office, "reserves": reserves},
        {"biting_test": reserves.test.name, "run_off": {page.group.name: page.by_year for page in groups}},
    )


def _verdict(calc: Calculation, reserves: Reserves) -> str:
    new, old = (shown(calc[id].value, Unit.AMOUNT) for id in ("reserve", "per_policy_method"))
    position = f"The non-unit reserve is {new} ({reserves.test.label.lower()}), against {old} by the old method."
    if "cover" in calc:
        position += f" Available assets are {shown(calc['cover'].value, Unit.RATIO)} of the required margin."
    failed = [check.code.removeprefix(calc.prefix) for check in calc.checks if check.status is Status.FAILED]
    breaches = [words for code, words in BREACHES.items() if any(each.startswith(code) for each in failed)]
    return f"In breach: {', and '.join(breaches)}. {position}" if breaches else position


def _summary(calc: Calculation, reserves: Reserves) -> Iterator[Block]:
    lines = ("  attributable", "  non_attributable", "=reserve", "unit_funds", *OTHER_RESERVES)
    solvency = ("available_assets", "required_margin", "guarantee_fund")
    yield from parts.listing(calc, "Valuation", *lines, "=mathematical_reserves", *solvency, "per_policy_method")
    yield parts.tests_grid(calc, reserves)
    old, own, shared, new = (calc[id] for id in ("per_policy_method", "attributable", "non_attributable", "reserve"))
    labels = ("Old per-policy method", "Overheads taken off the policies", "Group reserves", "New method")
    steps = {"Reserve": [old, own - old, shared, new]}
    yield Chart("From the old method to the new", "waterfall", labels, steps, totals=[0, 3])
