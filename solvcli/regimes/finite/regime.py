"""`solvcli finite`."""

from collections.abc import Mapping
from dataclasses import replace

from solvcli.figures.calculation import Calculation
from solvcli.figures.result import Presentation
from solvcli.regimes.base import Handed, Regime
from solvcli.regimes.finite.add_on import add_on
from solvcli.regimes.finite.classification import check_all_measured, classification_blocks, classify
from solvcli.regimes.finite.conditions import mandatory_conditions
from solvcli.regimes.finite.disclosures.assembly import disclosures
from solvcli.regimes.finite.doubts import check_inputs
from solvcli.regimes.finite.edits import check_edits
from solvcli.regimes.finite.governance import governance
from solvcli.regimes.finite.margin import requirement, uses_internal_model
from solvcli.regimes.finite.materiality import materiality
from solvcli.regimes.finite.modelled_treaties import (
    RISK_TRANSFER,
    benchmark_blocks,
    companions,
    drop_tests_without_a_model,
    memoranda,
)
from solvcli.regimes.finite.names import RULESET
from solvcli.regimes.finite.presentation import present
from solvcli.regimes.finite.stress_tests import stress_tests
from solvcli.regimes.finite.tables import SCHEMA
from solvcli.regimes.finite.validation import Prepared, prepare, require_measured
from solvcli.valuation.holdings_checks import check_holdings

ON_MODEL = "The disclosures are not required, because the internal model takes their place (section 4.5)."
IMMATERIAL = "The disclosures are not required, because the business is immaterial (section 1.1)."


def calculate(calc: Calculation, prepared: Prepared, handed: Mapping[str, Handed]) -> Presentation:
    check_inputs(calc, prepared.sheet)
    tested = stress_tests(calc, prepared.sheet, prepared.correlations)
    material = materiality(calc)
    is_material = bool(material.holds.value)
    excuse = ON_MODEL if uses_internal_model(calc.data.entity) else "" if is_material else IMMATERIAL
    if calc.data.entity.has("ordinary_margin") and is_material:
        require_measured(calc, prepared.sheet)
        calc.problems.refuse_if_any()
    add_on(calc, prepared.sheet, tested, needed=not excuse)
    requirement(calc, material)

    modelled = handed.get(RISK_TRANSFER.prefix)
    contracts = classify(calc, prepared.families, modelled)
    check_all_measured(calc, contracts)
    blocks = [
        *classification_blocks(calc, contracts),
        *benchmark_blocks(modelled),
        *mandatory_conditions(calc, contracts),
    ]
    disclosed = disclosures(calc, prepared.sheet, tested.valuation, excuse)
    rest = governance(calc, is_material)
    check_holdings(calc, prepared.sheet)
    check_edits(calc, prepared.sheet)
    drop_tests_without_a_model(calc)
    shown = present(calc, tested, prepared.correlations, material, blocks, disclosed, excuse, rest)
    return replace(shown, parts=[*shown.parts, *memoranda(modelled)])


REGIME = Regime(
    name="finite",
    schema=SCHEMA,
    ruleset=lambda day: RULESET,
    prepare=prepare,
    calculate=calculate,
    samples={"life": "finite"},
    companions=companions,
)
