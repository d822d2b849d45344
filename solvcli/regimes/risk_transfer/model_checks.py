"""Every reason to refuse the loss models and the patterns."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvcli.figures.columns import Positions
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table
from solvcli.problems import Problems, did_you_mean
from solvcli.regimes.risk_transfer.models import Model, Source, by_name
from solvcli.regimes.risk_transfer.tables import LIFE_FACTORS

TOLERANCE = 1e-9
_COMPOUND = ("frequency", "frequency_mean", "severity", "severity_mean", "severity_cv")
_RATIO = ("loss_ratio_mean", "loss_ratio_cv")
NEEDED = {Source.COMPOUND: _COMPOUND, Source.LOGNORMAL_RATIO: _RATIO, Source.YEAR_TABLE: ("table_years",)}
NEEDED |= {Source.LOSSES: ("loss",), Source.RATIOS: ("loss_ratio",)}
OPTIONAL = {
    Source.COMPOUND: ("frequency_variance", "frequency_uncertainty", "severity_uncertainty"),
    Source.LOGNORMAL_RATIO: ("loss_ratio_uncertainty",),
    Source.LOSSES: ("year",),
    Source.RATIOS: ("year",),
    Source.PROJECTION: LIFE_FACTORS,
}
OF_ANY_MODEL = ("model", "scenario", "probability", "investment_result")


def check_models(data: Dataset, models: Mapping[str, Model], problems: Problems) -> None:
    patterns, fitted = data["patterns"], data["loss_models"]
    for name, rows in by_name(patterns, "pattern").items():
        _adds_to_one(patterns, rows, "share", f'The shares of the pattern "{name}"', problems)
    twice = fitted.is_in("model", *by_name(data["scenarios"], "model"))
    fitted.report(problems, twice, "model", "E710", "This model is in scenarios too. Rename one of them.")
    for table, home, what in (
        ("year_losses", fitted, "table_years"),
        ("scenario_cash_flows", data["scenarios"], "probabilities"),
    ):
        for name, rows in by_name(data[table], "model").items():
            if not home.is_in("model", name).any():
                message = f'The model "{name}" has no row in {home.name}. Add it there, with its {what}.'
                problems.add("E711", message + did_you_mean(name, models), data[table].place(rows[0], "model"))
    for model in models.values():
        _columns(model, problems)
        if model.source is Source.YEAR_TABLE:
            _year_table(data["year_losses"], model, problems)
        elif model.source.is_sampled:
            _parameters(model, problems)
        else:
            _scenarios(model, problems)
        if model.source is Source.CASH_FLOWS:
            _cash_flows(data["scenario_cash_flows"], model, problems)


def _mask(table: Table, rows: Positions) -> NDArray[np.bool_]:
    mask = np.zeros(len(table), bool)
    mask[rows] = True
    return mask


def _adds_to_one(table: Table, rows: Positions, column: str, what: str, problems: Problems) -> None:
    if abs((added := table[column][rows].sum()) - 1) > TOLERANCE:
        problems.add("E712", f"{what} add to {added:.12g}. They must add to 1.", table.place(rows[0], column))


def _columns(model: Model, problems: Problems) -> None:
    table, own, needed = model.table, _mask(model.table, model.positions), NEEDED.get(model.source, ())
    for name in needed:
        table.require(problems, name, f"for {model.source.value}", own)
    for column in table.spec.columns:
        if column.name not in (*OF_ANY_MODEL, *needed, *OPTIONAL.get(model.source, ())) and table.has(column.name):
            given = table.given(column.name) & (table[column.name] != 0)
            message = f'{column.name} does not apply to "{model.name}", which is {model.source.value}. Leave it empty.'
            table.report(problems, own & given, column.name, "E713", message)


def _scenarios(model: Model, problems: Problems) -> None:
    table, rows, own = model.table, model.positions, _mask(model.table, model.positions)
    if model.years is not None or model.source is Source.CASH_FLOWS:
        table.require(problems, "scenario", "to tell which rows belong together", own)
    keys = pd.DataFrame({"scenario": table["scenario"][rows], "year": table["year"][rows]})
    repeated = rows[keys.duplicated().to_numpy() & table.given("scenario")[rows]]
    message = (
        "An earlier row has this scenario. Rename it, give each row its year, or put several events in year_losses."
    )
    table.report(problems, _mask(table, repeated), "scenario", "E714", message)
    table.require(problems, "probability", "to weigh the scenario", _mask(table, model.leading))
    _adds_to_one(table, model.leading, "probability", f'The probabilities of the model "{model.name}"', problems)
    if model.years is not None:
        numbers = model.scenario_numbers
        table.require(problems, "year", "since other rows of the model have one", own)
        message = f"This scenario lacks some of the model's {model.years} years. Give each a row, with 0 for no loss."
        table.report(problems, _mask(table, model.leading[np.bincount(numbers) < model.years]), "year", "E715", message)
        differs = np.abs(table["probability"][rows] - table["probability"][model.leading][numbers]) > TOLERANCE
        message = (
            "Another year of this scenario has a different probability. Repeat the whole scenario's, or give it once."
        )
        table.report(problems, _mask(table, rows[differs]), "probability", "E715", message)


def _parameters(model: Model, problems: Problems) -> None:
    table, row = model.table, int(model.positions[0])

    def refuse(column: str, message: str) -> None:
        problems.add("E716", message, table.place(row, column))

    for column in ("frequency_mean", "severity_mean", "loss_ratio_mean"):
        if column in NEEDED[model.source] and table[column][row] == 0:
            refuse(column, f"{column} must be above nil.")
    variance, mean = table["frequency_variance"][row], table["frequency_mean"][row]
    if model.word("frequency") == "negative_binomial":
        table.require(problems, "frequency_variance", "for a negative binomial", _mask(table, model.positions))
        if variance <= mean:
            refuse("frequency_variance", "A negative binomial's variance must be above its mean. Else use poisson.")
    elif model.word("frequency") == "poisson" and variance > 0 and variance != mean:
        refuse("frequency_variance", "A Poisson's variance is its mean. Leave this empty, or use negative_binomial.")
    if model.word("severity") == "pareto" and table["severity_cv"][row] <= 1:
        refuse(
            "severity_cv", "A Pareto from nil has a severity_cv above 1. For one from a threshold, use single_pareto."
        )


def _year_table(table: Table, model: Model, problems: Problems) -> None:
    years, place = table["year"][table.is_in("model", model.name)], model.table.place(model.positions[0], "table_years")
    if not len(years):
        problems.add("E717", f'The table year_losses has no rows for the model "{model.name}". Add them.', place)
    elif 0 < model.number("table_years") <= np.ptp(years):
        message = f"The years of year_losses run from {years.min():.0f} to {years.max():.0f}, which is more than this."
        problems.add("E717", f"{message} Give the number of years that the model simulated.", place)


def _cash_flows(table: Table, model: Model, problems: Problems) -> None:
    own, names = table.is_in("model", model.name), list(model.table["scenario"][model.positions])

    def unknown(row: int) -> str:
        name = table["scenario"][row]
        return f'The model has no scenario "{name}" in scenarios.{did_you_mean(name, names)}'

    table.report(problems, own & ~table.is_in("scenario", *names, ""), "scenario", "E718", unknown)
    without = model.positions[~pd.Index(names).isin(table["scenario"][own])]
    message = "This scenario has no rows in scenario_cash_flows. Add them."
    model.table.report(problems, _mask(model.table, without), "scenario", "E718", message)
    if not (table.given("claims") & own).any():
        table.require(problems, "claims", "to find the reinsurer's loss", own)
    message = "This time is before its year of account begins. Count time from inception, and year from 1."
    table.report(problems, own & (table["time"] < table["year"] - 1 - TOLERANCE), "time", "E718", message)
    if (table.given("year") & own).any():
        table.require(problems, "year", "since other rows of the model have one", own)
