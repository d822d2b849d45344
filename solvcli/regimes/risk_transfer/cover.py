"""What the reinsurer pays of a year's losses."""

from solvcli.figures.expr import Expr
from solvcli.figures.functions import at_least_nil, lower_of
from solvcli.regimes.risk_transfer.outcomes import Year
from solvcli.regimes.risk_transfer.terms import EXCESS_OF_LOSS, QUOTA_SHARE, STOP_LOSS, Terms


def layer(loss: Expr, attachment: Expr, limit: Expr | None) -> Expr:
    above = at_least_nil(loss - attachment)
    return above if limit is None else lower_of(above, limit)


def of_each_claim(terms: Terms, claim: Expr) -> Expr:
    """The part of one claim or event that counts towards the year's loss."""
    if terms.type != EXCESS_OF_LOSS:
        return claim
    return layer(claim, terms["attachment"], terms.cells.get("limit"))


def stop_loss_layer(terms: Terms, subject_premium: Expr) -> tuple[Expr, Expr | None]:
    """The attachment and the limit, each given as an amount or as a ratio."""
    attachment = terms["attachment"] + terms["attachment_ratio"] * subject_premium
    return attachment, terms["limit_ratio"] * subject_premium if terms.has("limit_ratio") else terms.cells.get("limit")


def yearly_limits(terms: Terms) -> list[Expr]:
    """The ceilings on a year's recovery, for 100%."""
    limits = [terms["aggregate_limit"]] if terms.has("aggregate_limit") else []
    return [*limits, (1 + terms["reinstatements"]) * terms["limit"]] if terms.has("reinstatements") else limits


def ceded_loss(terms: Terms, year: Year, ceded_before: Expr) -> Expr:
    ceded = _of_quota_share(terms, year) if terms.type == QUOTA_SHARE else _of_layer(terms, year)
    if terms.has("term_limit"):
        ceded = lower_of(
            year.step("Loss before the term limit", ceded), terms["share"] * terms["term_limit"] - ceded_before
        )
    return year.step("Ceded loss", ceded)


def _of_quota_share(terms: Terms, year: Year) -> Expr:
    loss = year.step("Share of losses", year.loss)
    if terms.has("corridor_from") and terms.has("corridor_to"):
        start, width = terms["corridor_from"], terms["corridor_to"] - terms["corridor_from"]
        loss = loss - year.step("Kept in the corridor", layer(loss, start * year.premium, width * year.premium))
    cap = [terms["loss_ratio_cap"] * year.premium] if terms.has("loss_ratio_cap") else []
    return lower_of(loss, *cap, *(terms["share"] * limit for limit in yearly_limits(terms)))


def _of_layer(terms: Terms, year: Year) -> Expr:
    loss = year.loss
    if terms.type == STOP_LOSS:
        loss = layer(year.step("Subject loss", loss), *stop_loss_layer(terms, year.subject_premium))
    loss = year.step("Loss to the layer", loss)
    if terms.has("aggregate_deductible"):
        loss = year.step("After the aggregate deductible", at_least_nil(loss - terms["aggregate_deductible"]))
    return terms["share"] * lower_of(loss, *yearly_limits(terms))
