"""Whether the paper applies at all: section 1.1 and footnote 1."""

from dataclasses import dataclass

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Figure, Unit
from solvcli.figures.functions import any_of, not_, reaches, share, when
from solvcli.figures.layout import Block, Cell, Grid, Note
from solvcli.regimes.finite.names import ASSET_RULE, STRESSES, rule_of

RULE = "footnote 1"
TESTS = {
    "premiums": ("Gross written premiums", "finite_premiums", "total_premiums"),
    "provisions": ("Gross technical provisions", "finite_provisions", "total_provisions"),
    "economic_risk": ("Maximum economic risk", "maximum_economic_risk", "available_solvency_margin"),
}


@dataclass(frozen=True)
class Materiality:
    figure: Figure
    blocks: list[Block]

    @property
    def holds(self) -> Expr:
        return self.figure > 0


def materiality(calc: Calculation) -> Materiality:
    """The business is immaterial only where all three tests can be run, and it is below each."""
    entity, rules = calc.data.entity, calc.rules.section("materiality")
    rows: list[list[Cell]] = []
    exceeded, absent = [], []
    for id, (label, part_item, whole_item) in TESTS.items():
        part, whole, limit = calc.item(part_item), calc.item(whole_item), rules.number(id)
        lacking = [item for item in (part_item, whole_item) if not entity.has(item)]
        if lacking == ["finite_provisions"] and calc["provisions"].value > 0:
            calc.assume("finite_provisions is not given, so the materiality test uses the provisions in this return.")
            part, lacking = calc["provisions"], []
        if lacking:
            absent += lacking
            rows.append([label, None, None, None, limit, "not run"])
            continue
        exceeded.append(not_(reaches(limit * whole, part)))
        ratio = None
        if whole.value > 0:
            ratio = calc.figure(
                f"materiality.{id}", f"{label}, as a share", share(part, whole), rule=RULE, unit=Unit.RATIO
            )
        rows.append([label, part, whole, ratio, limit, when(exceeded[-1], "material", "below")])

    holds = any_of(bool(absent), calc.item("treat_as_material"), *exceeded)
    figure = calc.figure(
        "material", "The business is material (1) or not (0)", when(holds, 1), rule=RULE, unit=Unit.NUMBER
    )
    label = "The business is material, so the paper applies"
    if any(test.value for test in exceeded):
        said = "The business is material, so the paper applies."
    elif entity["treat_as_material"]:
        said = "The undertaking treats the business as material, so the paper applies."
    elif absent:
        said = f"The business is taken to be material, since these entity items are not given: {', '.join(absent)}."
        calc.not_run("materiality", label, said, rule=RULE)
    else:
        said = (
            "The business is below all three tests, so only Regulation 62 applies to it and there is no guarantee fund "
            "under this paper. A lesser amount can still be material: if it is, set treat_as_material."
        )
        calc.reading(15)
        _check_against_the_return(calc)
    if not absent or any(test.value for test in exceeded) or entity["treat_as_material"]:
        calc.expect("materiality", label, figure > 0, said, rule=RULE)
    header = ("Test", "Finite business", "Measured against", "Share", "Limit", "Result")
    note = "Premiums and provisions are set against the whole business, and risk against the available margin."
    return Materiality(
        figure, [Grid("Materiality", header, rows, {3: Unit.RATIO, 4: Unit.RATIO}), Note(f"{note} {said}")]
    )


def _check_against_the_return(calc: Calculation) -> None:
    """Immateriality removes the guarantee fund, so the amounts that it rests on are set against the other tables."""
    entity, faults = calc.data.entity, []
    provisions, risk = calc["provisions"].value, entity["maximum_economic_risk"]
    if round(provisions - calc.rules.number("materiality.provisions").value * entity["total_provisions"], 2) > 0:
        faults.append(f"The provisions in this return, {provisions:,.0f}, would be material. Check finite_provisions.")
    loss, name = max((calc[f"stress.{name}"].value, name) for name in STRESSES if rule_of(name) != ASSET_RULE)
    if round(loss - risk, 2) > 0:
        faults.append(f"Stress {name} alone loses {loss:,.0f}, which is more than the maximum_economic_risk.")
    label = "The amounts in the materiality tests agree with the rest of the return"
    calc.expect("materiality.inputs", label, not faults, " ".join(faults), rule=RULE)
