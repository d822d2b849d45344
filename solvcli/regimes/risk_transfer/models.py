"""The loss models that the tables define, by name."""

import math
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from solvcli.figures.columns import Positions
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table
from solvcli.regimes.risk_transfer.tables import LIFE_FACTORS


class Source(Enum):
    LOSSES = "scenarios of loss"
    RATIOS = "scenarios of the loss ratio"
    CASH_FLOWS = "life cash flows by scenario"
    PROJECTION = "the life projection under scenarios"
    COMPOUND = "a model of frequency and severity"
    LOGNORMAL_RATIO = "a lognormal loss ratio"
    YEAR_TABLE = "a year loss table"

    @property
    def is_life(self) -> bool:
        return self in (Source.CASH_FLOWS, Source.PROJECTION)

    @property
    def is_ratio(self) -> bool:
        return self in (Source.RATIOS, Source.LOGNORMAL_RATIO)

    @property
    def is_sampled(self) -> bool:
        return self in (Source.COMPOUND, Source.LOGNORMAL_RATIO, Source.YEAR_TABLE)


@dataclass(frozen=True, eq=False)
class Model:
    name: str
    source: Source
    table: Table  # scenarios or loss_models
    positions: Positions

    @cached_property
    def _first_row(self) -> dict[str, Any]:
        return {column.name: self.table[column.name][self.positions[0]] for column in self.table.spec.columns}

    def number(self, column: str) -> float:
        """A parameter of a row of loss_models; nil where it is empty."""
        value = float(self._first_row[column])
        return 0.0 if math.isnan(value) else value

    def word(self, column: str) -> str:
        return str(self._first_row[column])

    @cached_property
    def years(self) -> int | None:
        """How many years its scenarios spell out, if they do."""
        if self.source not in (Source.LOSSES, Source.RATIOS) or not self.table.given("year")[self.positions].any():
            return None
        return int(np.nanmax(self.table["year"][self.positions]))

    @cached_property
    def scenario_numbers(self) -> Positions:
        """For each row, its scenario's number. Only a scenario of several years has several rows."""
        if self.years is None:
            return np.arange(len(self.positions))
        return np.asarray(pd.factorize(self.table["scenario"][self.positions])[0])

    @cached_property
    def leading(self) -> Positions:
        """For each scenario, the first row that gives its probability."""
        order = np.argsort(~self.table.given("probability")[self.positions], kind="stable")
        return self.positions[order[np.unique(self.scenario_numbers[order], return_index=True)[1]]]


def by_name(table: Table, column: str) -> dict[str, Positions]:
    if not table.has(column):
        return {}
    groups = table.frame.groupby(column, observed=True, sort=False).indices
    return {name: positions for name, positions in groups.items() if name}


def models_in(data: Dataset) -> dict[str, Model]:
    scenarios, fitted = data["scenarios"], data["loss_models"]
    with_flows, with_events = by_name(data["scenario_cash_flows"], "model"), by_name(data["year_losses"], "model")
    models = {}
    for name, rows in by_name(scenarios, "model").items():
        if name in with_flows:
            source = Source.CASH_FLOWS
        elif any(scenarios.given(factor)[rows].any() for factor in LIFE_FACTORS):
            source = Source.PROJECTION
        else:
            ratios, losses = (scenarios.given(column)[rows].sum() for column in ("loss_ratio", "loss"))
            source = Source.RATIOS if ratios > losses else Source.LOSSES
        models[name] = Model(name, source, scenarios, rows)
    for name, rows in by_name(fitted, "model").items():
        if name in with_events or fitted.given("table_years")[rows[0]]:
            source = Source.YEAR_TABLE
        elif fitted.given("loss_ratio_mean")[rows[0]] or fitted.given("loss_ratio_cv")[rows[0]]:
            source = Source.LOGNORMAL_RATIO
        else:
            source = Source.COMPOUND
        models.setdefault(name, Model(name, source, fitted, rows))
    return models
