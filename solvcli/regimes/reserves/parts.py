"""The tables of the return."""

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr
from solvcli.figures.functions import when
from solvcli.figures.ids import slug
from solvcli.figures.layout import Block, Cell, Grid, Line, Listing, Note
from solvcli.regimes.reserves import survey
from solvcli.regimes.reserves.business import OTHER_RESERVES, Business
from solvcli.regimes.reserves.expense_reserve import Reserves
from solvcli.regimes.reserves.interest import CLASSINGS
from solvcli.regimes.reserves.office import Office
from solvcli.regimes.reserves.policies import TERM_BANDS
from solvcli.regimes.reserves.reinsurance import REINSURER_FIGURES
from solvcli.regimes.reserves.run_off import TESTS


def listing(calc: Calculation, title: str, *ids: str) -> list[Block]:
    """Those of the figures that exist. Two leading spaces indent an id, and = marks a total."""
    lines = [
        Line(calc[id], (len(marked) - len(marked.lstrip())) // 2, "=" in marked)
        for marked in ids
        if (id := marked.lstrip(" =")) in calc
    ]
    return [Listing(title, lines)] if lines else []


def _figure(calc: Calculation, id: str) -> Cell:
    return calc.figures.get(calc.prefix + id)


def tests_grid(calc: Calculation, reserves: Reserves) -> Grid:
    rows: list[list[Cell]] = []
    for number, test in enumerate(TESTS, start=1):
        amounts = [_figure(calc, f"tests.{test.name}{part}") for part in (".attributable", ".non_attributable", "")]
        bites = when(reserves.biting.equals(number), "bites", "") if test in reserves.outcomes else "not run"
        rows.append([test.label, *amounts, bites])
    return Grid("The four tests", ("Test", "Policies", "Groups", "Total", "Result"), rows)


def reserves_blocks(calc: Calculation, office: Office, reserves: Reserves, business: Business) -> list[Block]:
    groups = (f"    {group.id}.non_attributable" for group in office.groups)
    held = ("  attributable", "  non_attributable", *groups, "=reserve", "per_policy_method")
    whole = ("  unit_funds", "  reserve", *(f"  {id}" for id in OTHER_RESERVES), "=mathematical_reserves")
    tests = [test for test in TESTS if test in reserves.outcomes]
    by_group: list[list[Cell]] = [
        [
            group.name,
            *(reserves.outcomes[test].groups[group] for test in tests),
            _figure(calc, f"{group.id}.bulk_lapse"),
        ]
        for group in office.groups
    ]
    header = ["Group", *(test.label for test in tests), "More after a bulk lapse"]
    if all(row[-1] is None for row in by_group):
        header, by_group = header[:-1], [row[:-1] for row in by_group]
    rows, steps = business.rows, (business.funds, business.policy_reserves, business.offset)
    by_product: list[list[Cell]] = [
        [office.book.products[product].name, float(office.counts[product]), *(rows.at(step, row) for step in steps)]
        for row, product in enumerate(business.products)
    ]
    by_product.append(["Total", float(office.counts.sum()), *(rows.sum(step) for step in steps)])
    columns = ("Product", "Policies", "Unit funds", "Policy reserves", "Reinsurance offset")
    return [
        *listing(calc, "Non-unit reserve", *held),
        tests_grid(calc, reserves),
        *listing(calc, "The test that bites", "tests.greatest", "biting_test"),
        Grid("Group reserves under each test", header, by_group),
        Grid("By product, net of reinsurance", columns, by_product, total=True),
        *listing(calc, "Mathematical reserves", *whole),
    ]


def resilience_blocks(calc: Calculation, office: Office) -> list[Block]:
    scenarios = [basis for basis in office.scenarios if f"resilience.{basis.id}.shortfall" in calc]
    results = ("increase", "reserve", "asset_change", "assets", "shortfall")
    header = ("Scenario", "Rise in reserve", "Non-unit reserve", "Change in assets", "Backing assets", "Shortfall")
    rows: list[list[Cell]] = [[b.name, *(calc[f"resilience.{b.id}.{id}"] for id in results)] for b in scenarios]
    return [*([Grid("Scenarios", header, rows)] if rows else []), *listing(calc, "The worst shortfall", "=resilience")]


def interest_blocks(calc: Calculation) -> list[Block]:
    steps = ("yield", "existing", "reinvestment", "reinvested_share")
    blocks = listing(calc, "Maximum rate", *(f"interest.{id}" for id in steps), "=interest.maximum")
    if "interest.variable_interest.maximum" in calc:
        rows: list[list[Cell]] = [
            [words.capitalize(), *(calc[f"interest.{classing}.{id}"] for id in ("yield", "existing", "maximum"))]
            for classing, words in CLASSINGS.items()
        ]
        header = ("Classing", "Yield after risk", "Existing assets", "Maximum")
        blocks.append(Grid("Index-linked bonds, classed either way (5.4)", header, rows))
    return blocks


def reinsurance_blocks(calc: Calculation) -> list[Block]:
    if not calc["reinsurance.offset"].value and "reinsurance.allowance" not in calc:
        return []
    ids = ("offset", "allowance", "margin_held", "concentration")
    blocks = listing(calc, "Reinsurance", *(f"reinsurance.{id}" for id in ids), "mathematical_reserves.gross")
    if "reinsurance.concentration" in calc:
        table = calc.data["reinsurers"]
        rows: list[list[Cell]] = [
            [
                f"{name} ({rating or 'unrated'}{'' if approved else ', not approved'})",
                *(calc[f"reinsurers.{slug(name)}.{id}"] for id in REINSURER_FIGURES),
            ]
            for name, rating, approved in zip(table["reinsurer"], table["rating"], table["approved"], strict=True)
        ]
        blocks.append(Grid("By reinsurer", ("Reinsurer", *(label for label, _ in REINSURER_FIGURES.values())), rows))
    return blocks


def margin_blocks(calc: Calculation) -> list[Block]:
    def limited(id: str) -> tuple[str, ...]:
        return f"    {id}.gross", f"    {id}.net_ratio", f"  {id}"

    margin = (*limited("required_margin.reserves"), "  required_margin.expenses")
    margin += (*limited("required_margin.capital_at_risk"), "=required_margin", "guarantee_fund")
    at_risk = (*(f"  capital_at_risk.{band}" for band in TERM_BANDS), "=capital_at_risk", "capital_at_risk.net")
    available = ("  assets", "  mathematical_reserves", "  other_liabilities", "=available_assets", "cover")
    return [
        *listing(calc, "Required margin", *margin),
        *listing(calc, "Capital at risk", *at_risk),
        *(listing(calc, "Available assets", *available) if "available_assets" in calc else []),
    ]


def survey_blocks(calc: Calculation) -> list[Block]:
    measures = [m for m in survey.MEASURES if m != "required_margin" or f"survey.current.{m}" in calc]
    header = ["Change", *(survey.MEASURES[measure].capitalize() for measure in measures)]

    def effects(way: str) -> list[list[Cell]]:
        rows: list[list[Cell]] = []
        for number, (name, label) in enumerate(survey.LABELS.items(), start=1):
            cells = [_figure(calc, f"survey.{way}.{name}.{measure}") for measure in measures]
            rows.append([f"{number}. {label}{'' if cells[0] is not None else ' (not run)'}", *cells])
        return rows

    def end(column: tuple[Cell, ...]) -> Cell:
        return None if column[0] is None else sum((cell for cell in column if isinstance(cell, Expr)), Const(0))

    current: list[Cell] = ["Current statutory basis", *(_figure(calc, f"survey.current.{m}") for m in measures)]
    in_order = [current, *effects("in_order")]
    in_order.append(["With all the changes", *map(end, list(zip(*in_order, strict=True))[1:])])
    return [
        Grid("Each change on top of those before it", header, in_order, total=True),
        Grid("Each change alone", header, effects("alone")),
        Note(
            "The working party surveyed all four changes and recommended only the third. The old per-policy method has "
            "no closed-fund test, so the third change raises the reserves where that test costs more than it saves."
        ),
    ]
