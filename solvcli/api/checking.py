"""Reading and validation without a calculation."""

from collections.abc import Sequence
from functools import reduce

from solvcli.api.registry import PACKAGES, regime_named
from solvcli.api.runner import load, validate
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.options import ReadOptions
from solvcli.inputs.reader import Input, names_given
from solvcli.inputs.schema import Schema
from solvcli.problems import Problem, Problems, Refused
from solvcli.regimes.base import Regime


def check_inputs(
    inputs: Sequence[Input], name: str | None, options: ReadOptions, ruleset: str | None = None
) -> tuple[str, Dataset, Sequence[Problem]]:
    """The regime's name, what was read, and every reason for which the regime would refuse it."""
    regime, problems = regime_named(name) if name else likeliest_regime(inputs, options), Problems()
    data = load(regime, inputs, options, problems)
    try:
        validate(regime, data, ruleset, problems)
    except Refused as refused:
        return regime.name, data, list(dict.fromkeys((*problems.found, *refused.problems)))
    return regime.name, data, ()


def likeliest_regime(inputs: Sequence[Input], options: ReadOptions) -> Regime:
    """The one that reads most of the tables and entity items; of equals, the one that lacks and asks least."""
    regimes = [regime_named(name) for name in PACKAGES]
    tables, items = names_given(inputs, reduce(Schema.merged, (regime.schema for regime in regimes)), options)

    def fit(regime: Regime) -> tuple[int, int]:
        known = [(table.name in tables, table.required) for table in regime.schema.tables]
        known += [(item.name in items, item.required) for item in regime.schema.items]
        return sum(given for given, _ in known), -sum(required and not given for given, required in known)

    best = [regime for regime in regimes if fit(regime) == max(map(fit, regimes))]
    reads = {regime.name: {table.name for table in regime.schema.tables} for regime in best}
    return next(regime for regime in best if not any(other < reads[regime.name] for other in reads.values()))
