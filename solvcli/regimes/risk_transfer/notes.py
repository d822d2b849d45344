"""The readings, defaults and warnings that a treaty's terms and model call for."""

import numpy as np

from solvcli.regimes.risk_transfer.life import has_yearly_terms
from solvcli.regimes.risk_transfer.measures import Book, Distribution
from solvcli.regimes.risk_transfer.models import Model, Source
from solvcli.regimes.risk_transfer.outcomes import ANALYSIS
from solvcli.regimes.risk_transfer.scenarios import varies_investment
from solvcli.regimes.risk_transfer.terms import QUOTA_SHARE, Terms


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

    if terms.type == QUOTA_SHARE and source.is_ratio and terms["share"].value != 1:
        calc.assume("The loss is the loss ratio times this reinsurer's premium, so share does not reduce it again.")
    if terms.type == QUOTA_SHARE and source.is_life and terms.has("premium"):
        calc.assume("The premiums are those of the life model, and not the premium in treaties.")
    if terms.has("reinstatements") and terms.uses("reinstatements") and not terms.has("reinstatement_rate"):
        calc.assume("No reinstatement_rate is given, so reinstatements are free.")
    if source is Source.CASH_FLOWS and has_yearly_terms(terms):
        flows = calc.data["scenario_cash_flows"]
        if not np.any(flows.given("year") & flows.is_in("model", model.name)):
            calc.assume("Its cash flows name no year, so its terms apply once, to the totals of its whole lifetime.")

    left_out = [terms.text("other_limiting_terms")] if terms.text("other_limiting_terms") else []
    left_out += ["a separate agreement"] * terms.uses("side_agreements")
    if terms.uses("loss_carry_forward") and not terms.uses("profit_commission", "slide_to", "experience_account"):
        left_out.append("loss_carry_forward, which has no profit commission or sliding scale to act on")
    if left_out:
        message = f"The figures of {terms.name} leave out: {'; '.join(left_out)}."
        calc.warn("terms", "Every term is in the cash flows", message, rule=ANALYSIS)
    if varies_investment(model) and not book.basis.in_other_return:
        message = f"The investment_result of {model.name} is left out of {terms.name}: only insurance risk counts here."
        calc.warn("investment_risk", "Only insurance risk is varied", message, rule=ANALYSIS)
