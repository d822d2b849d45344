"""The return as its readers see it."""

from collections.abc import Sequence

from solvcli.figures.calculation import Calculation
from solvcli.figures.checks import Status
from solvcli.figures.expr import Expr
from solvcli.figures.functions import reaches, when
from solvcli.figures.layout import Block, Cell, Chart, Grid, Line, Listing, Note, Part, Statement, Statements
from solvcli.figures.result import Headline, Presentation
from solvcli.regimes.finite.capital import READINGS_OF_H, TERMS
from solvcli.regimes.finite.correlations import Correlations, correlation_blocks
from solvcli.regimes.finite.disclosures.base import Disclosure
from solvcli.regimes.finite.governance import Governance
from solvcli.regimes.finite.grades import AGENCIES, nominated
from solvcli.regimes.finite.margin import uses_internal_model
from solvcli.regimes.finite.materiality import Materiality
from solvcli.regimes.finite.names import STRESSES, TESTS, label_of, stresses_of
from solvcli.regimes.finite.stress_tests import Tested
from solvcli.regimes.finite.wording import MARK, NOT_PROVIDED, long_date

TITLE = f"{MARK}: annual return"
LEVELS = {"portfolio": "The whole portfolio", "subset": "Each subset, then added", "treaty": "Each treaty, then added"}


def present(
    calc: Calculation,
    tested: Tested,
    used: Correlations,
    material: Materiality,
    contracts: Sequence[Block],
    disclosed: Sequence[Disclosure],
    excuse: str,
    rest: Governance,
) -> Presentation:
    margin = _margin(calc)
    due = Note(f"{MARK}. This return is due by {long_date(rest.due)} (section 6.1).")
    parts = [
        Part("Stress tests", [*_stress_blocks(calc, tested.has_balance_sheet), *_supplied_effects(calc)]),
        Part("Aggregation", [*_aggregation(calc, tested), *correlation_blocks(calc, used)]),
        *_units(tested),
        Part("Required margin", [margin, *_margin_notes(calc), *material.blocks, _elections(calc)]),
        Part("Contracts", contracts or [Note("There is no treaties table, so no contract is classified.")]),
        *(Part(each.title, _disclosure_blocks(each, excuse), in_report=False) for each in disclosed),
        Part("Policy and issues", _governance_blocks(rest), in_report=False),
    ]
    has_ratio = "ratio" in calc
    keys = [calc[id] for id in ("required_margin", "requirement", "available_margin", *["ratio"] * has_ratio)]
    headline = Headline(calc["requirement"].id, calc["available_margin"].id, calc["ratio"].id if has_ratio else None)
    context = {"disclosures": disclosed, "excuse": excuse, "threshold": calc["disclosures.threshold"], "rest": rest}
    details = {
        "due_date": rest.due.isoformat(),
        "material_risks": {
            each.topic: [{"name": risk.title, "amount": float(risk.amount.value)} for risk in each.material]
            for each in disclosed
        },
    }
    summary = [margin, _waterfall(calc), due]
    return Presentation(TITLE, _verdict(calc), keys, summary, parts, headline, "finite.html", context, details)


def _verdict(calc: Calculation) -> str:
    required, surplus = calc["requirement"].value, calc["surplus"].value
    basis = "requirement"
    if not calc["material"].value:
        basis = "indicative requirement"
    elif 0 < calc["guarantee_fund"].value == required:
        basis = "minimum guarantee fund"
    amount = f"the {basis} of {calc.data.entity['reporting_currency']} {required:,.0f}"
    amount += ", under the internal model," * uses_internal_model(calc.data.entity)
    failed = [check for check in calc.checks if check.status is Status.FAILED]
    others = [check for check in failed if check.code != f"{calc.prefix}margin.cover"]
    if len(others) < len(failed):
        said = f"The available margin falls short of {amount} by {-surplus:,.0f}"
    else:
        said = f"The available margin covers {amount} with {surplus:z,.0f} to spare"
    if others:
        count = "one other requirement is" if len(others) == 1 else f"{len(others)} other requirements are"
        said += f", {'and' if len(others) < len(failed) else 'but'} {count} not met"
    elif any(c.status is Status.WARNING and c.code == f"{calc.prefix}disclosures.narrative" for c in calc.checks):
        said += "; the disclosures are not yet complete"
    return said + ("." if calc["material"].value else "; the finite business is immaterial.")


def _margin(calc: Calculation) -> Listing:
    ids = ["capital", "add_on", "internal_model", "ordinary_margin", "margin_adjustment", "required_margin"]
    ids += ["other_required_margin", "guarantee_fund", "requirement", "available_margin", "surplus", "ratio"]
    totals = ("required_margin", "requirement", "ratio")
    return Listing("Solvency margin", [Line(calc[id], id not in totals, id in totals) for id in ids if id in calc])


def _margin_notes(calc: Calculation) -> list[Block]:
    entity = calc.data.entity
    blocks: list[Block] = []
    if "internal_model" in calc:
        ids = ("standard_margin", "internal_model", "internal_model.share", "internal_model.traditional")
        blocks.append(
            Listing("The internal model beside the standard one", [Line(calc[id]) for id in ids if id in calc])
        )
    if uses_internal_model(entity):
        letter = entity["internal_model_letter"]
        blocks.append(Note(f"Under the letter of no objection {letter}, the model's figure replaces S and the fund."))
    return blocks


def _waterfall(calc: Calculation) -> Chart:
    groups = {"Equity": "A", "Property": "B", "Yields": "C", "Spreads": "D", "Mortality": "EFGH", "Morbidity": "I"}
    bars: dict[str, Expr] = {}
    for name, letters in (groups | {"Lapse": "JK"}).items():
        first, *others = (calc[f"capital.{letter}"] for letter in letters)
        bars[name] = sum(others, first)
    bars |= {"Diversification": calc["capital"] - calc["capital.undiversified"], "S": calc["capital"]}
    return Chart("From the stress tests to S", "waterfall", list(bars), {"Capital": list(bars.values())}, totals=[8])


def _stress_blocks(calc: Calculation, has_balance_sheet: bool) -> list[Block]:
    before, rows = calc["net_assets"], list[list[Cell]]()
    for name in STRESSES:
        loss = calc[f"stress.{name}"]
        sides = [calc[id] if (id := f"stress.{name}.{side}") in calc else None for side in ("assets", "liabilities")]
        net: list[Cell] = [before, before - loss] if has_balance_sheet else []
        rows.append([label_of(name), *sides, *net, loss])
    header = ["Stress", "Change in assets", "Change in liabilities"]
    header += ["Net assets before", "Net assets after"] * has_balance_sheet
    grid = Grid("Each stress test (section 4.2.1)", [*header, "Fall in net assets"], rows)
    if not has_balance_sheet:
        return [grid, Note("Net assets before and after each stress cannot be shown without assets and liabilities.")]
    ids = ("assets", "liabilities", "net_assets", "provisions", "best_estimate")
    lines = [Line(calc[id], total=id == "net_assets") for id in ids if id in calc]
    return [Listing("Balance sheet of the business tested", lines), grid]


def _supplied_effects(calc: Calculation) -> list[Block]:
    table = calc.data["stress_results"]
    columns = [name for name in ("stress", "treaty", "subset", "description") if table.given(name).any()]
    if "description" not in columns:
        return []
    rows: list[list[Cell]] = [[table[name][row] for name in columns] for row in range(len(table))]
    described = [row for row in rows if row[-1]]
    return [Grid("Effects taken from the undertaking's own model", [name.capitalize() for name in columns], described)]


def _capital(calc: Calculation) -> Listing:
    lines = [Line(calc[f"capital.{test}"], 1) for test in TESTS]
    return Listing(
        "Capital for each test", [*lines, Line(calc["capital.undiversified"]), Line(calc["capital"], total=True)]
    )


def _aggregation(calc: Calculation, tested: Tested) -> list[Block]:
    ids = [f"capital.{id}" for id in TERMS]
    ids += [id for reading in READINGS_OF_H for id in (f"stress.H.{reading}", f"capital.h_{reading}") if id in calc]
    blocks: list[Block] = [_capital(calc), Listing("Both readings of the paper", [Line(calc[id]) for id in ids])]
    if not tested.is_split:
        blocks.insert(1, Statements("More onerous direction", [_direction(calc, test) for test in ("C", "J")]))
    if "stress.H.floor" not in calc:
        blocks.append(Note("H is shown one way only, since there are no policies to project both ways."))
    elif calc.data.has("cash_flows") or calc.data.has("stress_results"):
        blocks.append(Note("Only the policies are projected both ways. Results from another model for H serve both."))
    return blocks


def _direction(calc: Calculation, test: str) -> Statement:
    up, down = (calc[f"stress.{name}"] for name in stresses_of(test))
    subject = label_of(test) + ", and so K" * (test == "J")
    return Statement(subject, when(reaches(0, abs(up - down)), "neither", when(up > down, "up", "down")), up.rule)


def _units(tested: Tested) -> list[Part]:
    if not tested.is_split:
        return []
    by = str(tested.portions[0].by)
    ids = ("net_assets", "capital.undiversified", "capital", "add_on")
    rows: list[list[Cell]] = [
        [unit.name, *(unit.calc.figures.get(unit.calc.prefix + id) for id in ids)] for unit in tested.portions
    ]
    header = (by.capitalize(), "Net assets", "The tests added", "S", "Add-on")
    overview = Part(f"Each {by}", [Grid(f"Results by {by} (footnote 8)", header, rows)])
    return [
        overview,
        *(
            Part(unit.name, [*_stress_blocks(unit.calc, tested.has_balance_sheet), _capital(unit.calc)])
            for unit in tested.portions
        ),
    ]


def _elections(calc: Calculation) -> Statements:
    entity = calc.data.entity
    agencies = ", ".join(AGENCIES[column][0] for column in nominated(entity["nominated_agencies"])[0])
    scale = "The ten-year rise applies at every maturity."
    if calc.data.has("spread_scale"):
        points = sorted(
            zip(calc.data["spread_scale"]["maturity_years"], calc.data["spread_scale"]["factor"], strict=True)
        )
        factors = ", ".join(f"{factor:g} at {years:g}" for years, factor in points)
        scale = f"{entity['spread_scale_method']}\nMultiples of the ten-year rise, by years to maturity: {factors}."
    statements = [
        Statement("Level of the calculation", LEVELS[entity["aggregation"]], "footnote 8"),
        Statement("Rating agencies", f"{agencies}. The worst rating counts.", "footnote 21"),
        Statement("Spreads by maturity", scale, "footnote 10"),
        Statement("Cross terms in S", TERMS[entity["correlation_terms"]].capitalize(), "section 4.2.3"),
        Statement("Stress H", READINGS_OF_H[entity["stress_h"]].capitalize(), "section 4.2.1.2"),
    ]
    if entity.has("approved_add_on"):
        statements.append(Statement("Letter for the add-on", entity["add_on_letter"] or NOT_PROVIDED, "section 4.2.3"))
    return Statements("Choices that the paper leaves open", statements)


def _disclosure_blocks(made: Disclosure, excuse: str) -> list[Block]:
    blocks: list[Block] = [Note(f"{MARK}, {made.rule}. {excuse}".strip()), *made.blocks]
    if made.narrative.texts or made.needs_narrative:
        blocks.append(Statements("Narrative", made.narrative.statements()))
    fallback = "The general strategy applies." if made.general_strategy else NOT_PROVIDED
    said = [Statement(each.title, each.strategy or fallback, "footnote 20") for each in made.material]
    said += [Statement("General strategy", made.general_strategy, "footnote 20")] * bool(made.general_strategy)
    return [*blocks, *[Statements("Strategies for the material risks", said)] * bool(said)]


def _governance_blocks(rest: Governance) -> list[Block]:
    groups = {"Other narrative": rest.passages, "Internal model": rest.application}
    written = [
        Statements(title, [statement for each in passages for statement in each.statements()])
        for title, passages in groups.items()
        if passages
    ]
    return [rest.policy, *written]
