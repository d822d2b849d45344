"""The required margin, the guarantee fund and the internal model route (sections 4.2.3, 4.4 and 4.5)."""

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Figure, Unit
from solvcli.figures.functions import at_least_nil, given_or, higher_of, reaches, share, when
from solvcli.inputs.dataset import Entity
from solvcli.regimes.finite.capital import RULE
from solvcli.regimes.finite.materiality import Materiality

FUND_RULE, MODEL_RULE = "section 4.4", "section 4.5"


def uses_internal_model(entity: Entity) -> bool:
    return entity.has("internal_model_capital") and entity.has("internal_model_letter")


def requirement(calc: Calculation, material: Materiality) -> Figure:
    entity, on_model = calc.data.entity, uses_internal_model(calc.data.entity)
    margin: Expr = calc.figure(
        "standard_margin", "S, or S+ where S is nil", calc["capital"] + calc["add_on"], rule=RULE
    )
    other = given_or(calc.item("other_required_margin"), 0)
    if entity.has("internal_model_capital"):
        modelled, traditional = _internal_model(calc, other)
        margin, other = (modelled, traditional) if on_model else (margin, other)
    if entity.has("ordinary_margin") and not on_model:
        label = "Margin as ordinary reinsurance, if immaterial"
        ordinary = calc.figure("ordinary_margin", label, calc.item("ordinary_margin"), rule="section 1.1")
        margin = when(material.holds, margin, ordinary)
    if entity.has("margin_adjustment"):
        calc.reading(16)
        label = "The regulator's adjustment"
        adjustment = calc.figure("margin_adjustment", label, calc.item("margin_adjustment"), rule="section 6.2")
        margin = at_least_nil(margin + adjustment)
    label = "Required margin, life finite business"
    required = calc.figure("required_margin", label, margin, rule=MODEL_RULE if on_model else RULE)
    rest = calc.figure("other_required_margin", "Required margin, other business", other, rule=FUND_RULE)
    _check_other_business(calc)

    fund = calc.figure("guarantee_fund", "Minimum guarantee fund", _fund(calc, material), rule=FUND_RULE)
    figure = calc.figure("requirement", "Requirement", higher_of(required + rest, fund), rule=FUND_RULE)
    _cover(calc, figure)
    return figure


def _fund(calc: Calculation, material: Materiality) -> Expr:
    data = calc.data
    has_rate = data.entity["reporting_currency"] == "EUR" or "EUR" in data["fx_rates"]["currency"]
    if uses_internal_model(data.entity) or not (material.holds.value or has_rate):
        return Const(0)
    rate = calc.exchange_rate("EUR", "for the minimum guarantee fund, which is in euro")
    return when(material.holds, calc.rules.number("capital.guarantee_fund") * rate)


def _internal_model(calc: Calculation, statutory: Expr) -> tuple[Figure, Expr]:
    """What the model asks for the finite business, and for the rest."""
    entity = calc.data.entity
    capital, rest, rule = calc.item("internal_model_capital"), statutory, MODEL_RULE
    if entity["internal_model_scope"] == "whole":
        calc.reading(11)
        rule, label = "footnote 15", "Internal model, traditional business"
        traditional = higher_of(calc.item("internal_model_traditional"), statutory)
        rest = calc.figure("internal_model.traditional", label, traditional, rule=rule)
        capital = at_least_nil(capital - rest)
    figure = calc.figure("internal_model", "Internal model, life finite business", capital, rule=rule)
    standard = calc["standard_margin"]
    if standard.value > 0:
        label = "Internal model as a share of the standard margin"
        calc.figure("internal_model.share", label, share(figure, standard), rule="section 4.5.1.2", unit=Unit.RATIO)
    message = (
        "Without internal_model_letter, the model's figure is shown but not used: "
        "the standard margin and the guarantee fund apply."
    )
    label = "The internal model has its letter of no objection"
    calc.expect("internal_model.letter", label, uses_internal_model(entity), message, rule=MODEL_RULE)
    return figure, rest


def _check_other_business(calc: Calculation) -> None:
    entity = calc.data.entity
    if entity.has("other_required_margin"):
        return
    calc.assume("other_required_margin is not given, so no other business is counted in the requirement.")
    finite = {"premiums": entity["finite_premiums"], "provisions": entity["finite_provisions"]}
    if finite["provisions"] is None:
        finite["provisions"] = calc["provisions"].value
    if any(round((entity[f"total_{name}"] or 0) - (amount or 0)) > 0 for name, amount in finite.items()):
        message = "The totals show other business, but other_required_margin is not given. The requirement omits it."
        calc.warn("margin.other_business", "The requirement covers the whole undertaking", message, rule=FUND_RULE)


def _cover(calc: Calculation, required: Figure) -> None:
    label, rule = "Available solvency margin", "section 4.1"
    available = calc.figure("available_margin", label, calc.item("available_solvency_margin"), rule=rule)
    surplus = calc.figure("surplus", "Surplus over the requirement", available - required, rule=rule)
    if required.value > 0:
        calc.figure("ratio", "Cover", share(available, required), rule=rule, unit=Unit.RATIO)
    holds = reaches(available, required)
    message = "" if holds.value else f"The available margin is {-surplus.value:,.0f} short of {required.value:,.0f}."
    calc.require(
        "margin.cover", "The available margin covers the requirement", holds, message, rule="sections 4.2, 4.4"
    )
