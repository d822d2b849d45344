"""The return as its readers see it."""

from collections.abc import Sequence

from solvcli.figures.calculation import Calculation
from solvcli.figures.checks import Status
from solvcli.figures.layout import Block, Line, Listing, Note, Part, Statement, Statements
from solvcli.figures.result import Headline, Presentation
from solvcli.regimes.finite.capital import READINGS_OF_H, TERMS
from solvcli.regimes.finite.correlations import Correlations
from solvcli.regimes.finite.disclosures.base import Disclosure
from solvcli.regimes.finite.governance import Governance
from solvcli.regimes.finite.grades import AGENCIES, nominated
from solvcli.regimes.finite.margin import uses_internal_model
from solvcli.regimes.finite.materiality import Materiality
from solvcli.regimes.finite.stress_pages import stress_parts, waterfall
from solvcli.regimes.finite.stress_tests import Tested
from solvcli.regimes.finite.wording import MARK, NOT_PROVIDED, long_date

TITLE = f"{MARK}: annual return"
GOVERNANCE = "Policy and material issues"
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
        *stress_parts(calc, tested, used),
        Part("Required margin", [margin, *_margin_notes(calc), *material.blocks, _elections(calc)]),
        Part("Contracts", contracts or [Note("There is no treaties table, so no contract is classified.")]),
        *(Part(each.title, _disclosure_blocks(each, excuse)) for each in disclosed),
        Part(GOVERNANCE, _governance_blocks(rest)),
    ]
    has_ratio = "ratio" in calc
    keys = [calc[id] for id in ("required_margin", "requirement", "available_margin", *["ratio"] * has_ratio)]
    headline = Headline(calc["requirement"].id, calc["available_margin"].id, calc["ratio"].id if has_ratio else None)
    own_layout = parts[-len(disclosed) - 1 :]  # the template sets these out itself
    context = {
        "disclosures": disclosed,
        "disclosure_parts": own_layout[:-1],
        "governance_part": own_layout[-1],
        "governance": rest,
        "excuse": excuse,
        "threshold": calc["disclosures.threshold"],
    }
    details = {
        "due_date": rest.due.isoformat(),
        "material_risks": {
            each.topic: [{"name": risk.title, "amount": float(risk.amount.value)} for risk in each.material]
            for each in disclosed
        },
    }
    summary: list[Block] = [margin, waterfall(calc), due]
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
    others = [Statement(subject, text, made.rule) for subject, text in made.other_strategies]
    groups = {"Strategies for the material risks": said, "Other strategies": others}
    return [*blocks, *(Statements(title, statements) for title, statements in groups.items() if statements)]


def _governance_blocks(rest: Governance) -> list[Block]:
    groups = {"Other narrative": rest.passages, "Internal model": rest.application}
    written = [
        Statements(title, [statement for each in passages for statement in each.statements()])
        for title, passages in groups.items()
        if passages
    ]
    return [rest.policy, *written]
