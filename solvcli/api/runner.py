"""The stages of a run: read, validate, calculate."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from solvcli.api.registry import regime_named
from solvcli.figures.calculation import Calculation
from solvcli.figures.finishing import finish
from solvcli.figures.result import Result
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.options import ReadOptions
from solvcli.inputs.reader import Input, read
from solvcli.problems import Problems, refusal
from solvcli.regimes.base import Handed, Regime
from solvcli.rules.loader import load_ruleset
from solvcli.rules.ruleset import Ruleset


def run(regime: Regime, inputs: Sequence[Input], options: ReadOptions, ruleset: str | Path | None = None) -> Result:
    problems = Problems()
    return calculate(regime, load(regime, inputs, options, problems), ruleset, problems)


def load(regime: Regime, inputs: Sequence[Input], options: ReadOptions, problems: Problems) -> Dataset:
    """Read what the regime needs, and what its companions need where the data calls for any."""
    first_look = Problems()
    data = read(inputs, regime.schema, options, first_look)
    schema = regime.schema
    for companion in regime.companions(data):
        schema = schema.merged(regime_named(companion.regime).schema)
    if schema is not regime.schema:
        return read(inputs, schema, options, problems)
    problems.extend(first_look)
    return data


@dataclass(frozen=True)
class Validated:
    """Input in which neither the reader nor the regime found a fault."""

    calc: Calculation
    prepared: Any
    companions: list[tuple[str, Regime, Calculation, Any]]


def validate(regime: Regime, data: Dataset, ruleset: Ruleset | str | Path | None, problems: Problems) -> Validated:
    tables_missing = any(table.required and table.name not in data.tables for table in data.schema.tables)
    if tables_missing or any(item.required and not data.entity.has(item.name) for item in data.schema.items):
        problems.refuse_if_any()  # a regime cannot say more without these
    day = data.entity["valuation_date"]
    calc = Calculation(data, _ruleset_for(regime, ruleset or regime.ruleset(day)), problems)
    prepared, companions = regime.prepare(calc), []
    for companion in regime.companions(data):
        other = regime_named(companion.regime)
        inner = calc.under(load_ruleset(other.ruleset(day)), companion.prefix, companion.scope)
        companions.append((companion.prefix, other, inner, other.prepare(inner)))
    problems.refuse_if_any()
    return Validated(calc, prepared, companions)


def calculate(
    regime: Regime,
    data: Dataset,
    ruleset: Ruleset | str | Path | None = None,
    problems: Problems | None = None,
    *,
    allocated: bool = True,
) -> Result:
    valid = validate(regime, data, ruleset, Problems() if problems is None else problems)
    handed = {
        prefix: Handed(inner, other.calculate(inner, prepared, {}))
        for prefix, other, inner, prepared in valid.companions
    }
    return finish(valid.calc, regime.name, regime.calculate(valid.calc, valid.prepared, handed), allocated)


def _ruleset_for(regime: Regime, chosen: Ruleset | str | Path) -> Ruleset:
    ruleset = chosen if isinstance(chosen, Ruleset) else load_ruleset(chosen)
    if ruleset.regime != regime.name:
        raise refusal("E206", f"The ruleset {ruleset.name} is for `solvcli {ruleset.regime}`, not `{regime.name}`.")
    return ruleset
