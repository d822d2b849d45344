"""Joins each treaty to its loss model, and refuses what cannot be tested."""

from collections.abc import Mapping

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.ids import report_clashes
from solvcli.inputs.dataset import Dataset
from solvcli.problems import did_you_mean
from solvcli.regimes.risk_transfer.assessment import Treaty
from solvcli.regimes.risk_transfer.categories import is_exempt, is_out_of_scope, may_be_self_evident
from solvcli.regimes.risk_transfer.life import policies_under, years_of_account
from solvcli.regimes.risk_transfer.model_checks import check_models
from solvcli.regimes.risk_transfer.models import Model, Source, by_name, models_in
from solvcli.regimes.risk_transfer.sampling import MOST_CLAIMS, draws_per_run
from solvcli.regimes.risk_transfer.scenarios import MOST_COMBINATIONS
from solvcli.regimes.risk_transfer.term_checks import TermChecks
from solvcli.regimes.risk_transfer.terms import EXCESS_OF_LOSS, QUOTA_SHARE, STOP_LOSS, Terms, terms_of
from solvcli.valuation.book import book_of
from solvcli.valuation.validation import validate

PAID_LATER = ("adjustment_time", "funds_withheld", "experience_account")


def prepare(calc: Calculation) -> list[Treaty]:
    """Inside another regime's return, a treaty that names no model is that regime's own affair."""
    data, problems, table = calc.data, calc.problems, calc.data["treaties"]
    if not len(table) and not calc.prefix:
        problems.add("E700", "The table treaties has no rows. Add one for each contract.")
    models = models_in(data)
    check_models(data, models, problems)
    report_clashes(table, "treaty", problems)
    treaties = [_treaty(data, row, models) for row in range(len(table))]
    for treaty in treaties:
        if treaty.terms.text("model") or not calc.prefix:
            _check(calc, treaty, models)

    if any(treaty.model and treaty.model.source is Source.PROJECTION for treaty in treaties):
        has_funds = data.has("policies") and bool(book_of(data).is_type("unit_linked").any())
        validate(data, problems, discounted=has_funds)
    for treaty in () if problems else treaties:
        if treaty.model:
            _check_size(calc, treaty.terms, treaty.model)
    return treaties


def _treaty(data: Dataset, row: int, models: Mapping[str, Model]) -> Treaty:
    table = data["treaties"]
    model = models.get(table["model"][row])
    type = table["type"][row] or (QUOTA_SHARE if model and model.source.is_life else "")
    years = int(table["years"][row]) if table.given("years")[row] else (model and model.years) or 1
    return Treaty(terms_of(table, row, data["patterns"], type, years), model)


def _check(calc: Calculation, treaty: Treaty, models: Mapping[str, Model]) -> None:
    terms, model = treaty.terms, treaty.model
    checks = TermChecks(terms, calc.problems)
    if (name := terms.text("model")) and model is None:
        checks.refuse(
            "E703", "model", f'there is no model "{name}" in scenarios or loss_models.{did_you_mean(name, models)}'
        )
    elif not name and is_out_of_scope(calc, terms):
        return
    elif not name and terms.uses("substantially_all") and not terms.type:
        checks.require("type", "to see whether the reinsurer can have substantially all the risk")
        return
    elif not name and is_exempt(calc, terms):
        checks.run()
        return
    elif not name and not may_be_self_evident(terms):
        checks.require("model", "because nothing shows that the treaty is exempt or reasonably self-evident")

    is_life = model is not None and model.source.is_life
    if not terms.type:
        checks.require("type", "to apply the treaty to its losses")
    if not (is_life and terms.type == QUOTA_SHARE):
        checks.require("premium", "to measure a loss against")
        if terms.has("premium") and not terms.uses("premium"):
            checks.refuse("E721", "premium", "premium is nil, so no loss can be measured against it. Give an amount.")
    checks.run()
    for column in ("pattern", "premium_pattern"):
        if (name := terms.text(column)) and column not in terms.patterns:
            hint = did_you_mean(name, by_name(calc.data["patterns"], "pattern"))
            checks.refuse("E704", column, f'there is no pattern "{name}" in patterns.{hint}')
    if is_life or terms.patterns or terms.years > 1 or terms.uses(*PAID_LATER):
        checks.require("discount_rate", "because some cash flows fall after inception; write 0 for none")
    has_ratios = terms.uses("attachment_ratio", "limit_ratio") or (model is not None and model.source.is_ratio)
    if terms.type == STOP_LOSS and has_ratios and not (model and _gives_premiums(calc.data, model)):
        checks.require("subject_premium", "to turn loss ratios into amounts")
    if model:
        _check_fit(calc, checks, terms, model)


def _gives_premiums(data: Dataset, model: Model) -> bool:
    flows = data["scenario_cash_flows"]
    return model.source is Source.PROJECTION or bool(np.any(flows["premium"][flows.is_in("model", model.name)] > 0))


def _check_fit(calc: Calculation, checks: TermChecks, terms: Terms, model: Model) -> None:
    source = model.source
    if terms.type == EXCESS_OF_LOSS and (source.is_ratio or source.is_life):
        message = f'an excess of loss needs single losses, and "{model.name}" is {source.value}. Is it a stop_loss?'
        checks.refuse("E705", "model", message)
    covered = years_of_account(calc.data, model) if source is Source.CASH_FLOWS else model.years
    if covered is not None and covered < terms.years:
        checks.refuse("E705", "years", f'the model "{model.name}" covers only {covered} of its {terms.years} years.')
    if source is Source.CASH_FLOWS and covered is None and terms.type == STOP_LOSS and terms.years > 1:
        message = f'a stop loss applies year by year, so give each cash flow of "{model.name}" its year.'
        checks.refuse("E705", "years", message)
    for column in terms.patterns if source.is_life else ():
        if column == "pattern" or terms.type == QUOTA_SHARE:
            checks.refuse("E705", column, f"a life model gives its own times. Leave {column} empty.")
    if source is Source.PROJECTION and not policies_under(calc.data, terms.name).any():
        checks.refuse(
            "E705", "model", f'the model "{model.name}" projects policies, and no row of policies is its own.'
        )


def _check_size(calc: Calculation, terms: Terms, model: Model) -> None:
    checks, source = TermChecks(terms, calc.problems), model.source
    if source is Source.COMPOUND:
        if (draws := draws_per_run(terms, model) * calc.data.entity["simulations"]) > MOST_CLAIMS:
            message = f"this would draw {draws:,.0f} claims. Lower simulations, or model the loss ratio."
            checks.refuse("E706", "model", message)
    elif source is Source.PROJECTION:
        if not np.any(book_of(calc.data).steps[policies_under(calc.data, terms.name)] > 0):
            checks.refuse("E705", "model", "all its policies are past their term, so there is nothing to project.")
    elif source in (Source.LOSSES, Source.RATIOS):
        combinations = len(model.positions) ** terms.years
        if model.years is None and terms.years > 1 and combinations > MOST_COMBINATIONS:
            message = f"{terms.years} independent years make over {MOST_COMBINATIONS:,} combinations of scenarios. "
            checks.refuse("E706", "years", message + "Spell out whole paths with the column year, or use loss_models.")
