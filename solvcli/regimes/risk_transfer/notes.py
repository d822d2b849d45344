"""The readings, defaults and warnings that a treaty's terms and model call for."""

from collections.abc import Iterator

import numpy as np

from solvcli.inputs.dataset import Dataset
from solvcli.regimes.risk_transfer.life import has_yearly_terms, years_of_account, years_without_premium
from solvcli.regimes.risk_transfer.measures import Book, Distribution
from solvcli.regimes.risk_transfer.models import Model, Source
from solvcli.regimes.risk_transfer.outcomes import ANALYSIS, Outcomes
from solvcli.regimes.risk_transfer.scenarios import varies_investment
from solvcli.regimes.risk_transfer.terms import EXCESS_OF_LOSS, QUOTA_SHARE, Terms
from solvcli.regimes.risk_transfer.timing import Pattern


def note_assumptions(book: Book, terms: Terms, model: Model, distribution: Distribution) -> None:
    calc, source = book.calc, model.source
    applies = {
        1: True,
        2: distribution.premium_varies,
        3: terms.uses("corridor_to", "loss_ratio_cap", "slide_to"),
        4: terms.uses("reinstatement_rate", "swing_loading", "slide_to", "profit_commission"),
        5: terms.uses("funds_withheld"),
        6: terms.uses("experience_account"),
        7: terms.years > 1 and not source.is_life,
        8: source is Source.COMPOUND and model.word("severity") == "pareto",
        10: source.is_life,
    }
    calc.reading(*(number for number, applied in applies.items() if applied))

    for assumption in _assumptions(calc.data, terms, model):
        calc.assume(assumption)
    if missing := left_out(terms, model):
        message = f"The figures of {terms.name} leave out: {missing}."
        calc.warn("terms", "Every term is in the cash flows", message, rule=ANALYSIS)
    if varies_investment(model) and not book.basis.in_other_return:
        message = f"The investment_result of {model.name} is left out of {terms.name}: only insurance risk counts here."
        calc.warn("investment_risk", "Only insurance risk is varied", message, rule=ANALYSIS)
    if in_months := [pattern.name for pattern in terms.patterns.values() if _looks_like_months(pattern)]:
        message = f"The times of {' and '.join(in_months)} look like months. {terms.name} reads them as years."
        calc.warn("pattern", "Payment times are in years", message, rule=ANALYSIS)
    if terms.type == EXCESS_OF_LOSS and source is Source.YEAR_TABLE and (count := _repeated_events(calc.data, model)):
        message = (
            f"In {model.name}, {count:,} of the rows repeat an event of the same year. {terms.name} takes each row "
            "as a loss of its own. If they are parts of one loss, add them into one row."
        )
        calc.warn("events", "Each row of the year loss table is one event", message, rule=ANALYSIS)


def note_years_without_premium(book: Book, terms: Terms, outcomes: Outcomes) -> None:
    if years := years_without_premium(terms, outcomes):
        message = (
            f"{terms.name} has claims and no premium in {len(years)} of its years, first in year {years[0]}. Its loss "
            "ratio terms are then nil amounts, so a cap pays nothing. State them as amounts if that is not meant."
        )
        book.calc.warn("ratios", "Each year has a premium for its loss ratios", message, rule=ANALYSIS)


def left_out(terms: Terms, model: Model) -> str:
    """The terms that no cash flow reflects."""
    found = [terms.text("other_limiting_terms")] if terms.text("other_limiting_terms") else []
    found += ["a separate agreement"] * terms.uses("side_agreements")
    if terms.uses("loss_carry_forward") and not terms.uses("profit_commission", "slide_to", "experience_account"):
        found.append("loss_carry_forward, which has no profit commission or sliding scale to act on")
    elif terms.uses("loss_carry_forward") and terms.years == 1 and not model.source.is_life:
        found.append("loss_carry_forward, since only one year is tested")
    return "; ".join(found)


def _assumptions(data: Dataset, terms: Terms, model: Model) -> Iterator[str]:
    source = model.source
    if terms.type == QUOTA_SHARE and source.is_ratio and terms["share"].value != 1:
        yield "The loss is the loss ratio times this reinsurer's premium, so share does not reduce it again."
    if terms.type == QUOTA_SHARE and source.is_life and terms.has("premium"):
        yield "The premiums are those of the life model, and not the premium in treaties."
    if terms.type != QUOTA_SHARE and source.is_life:
        yield "The reinsurer receives the premium in treaties, and has no part in the model's premium or commission."
    if terms.uses("reinstatements") and not terms.has("reinstatement_rate"):
        yield "No reinstatement_rate is given, so reinstatements are free."
    if source is Source.CASH_FLOWS and years_of_account(data, model) is None:
        if has_yearly_terms(terms) or terms.has("years"):
            yield "Its cash flows name no year, so all count, and its terms apply once, over its whole lifetime."
    elif not terms.has("years") and (source.is_life or terms.years > 1):
        yield "years is not given, so the cover runs through every year of the model."


def _looks_like_months(pattern: Pattern) -> bool:
    times = pattern.own["time"]
    return len(times) > 1 and times.max() >= 12 and not np.any(times % 3)


def _repeated_events(data: Dataset, model: Model) -> int:
    table = data["year_losses"]
    named = table.is_in("model", model.name) & table.given("event")
    return int(table.frame[named].duplicated(["year", "event"]).sum()) if named.any() else 0
