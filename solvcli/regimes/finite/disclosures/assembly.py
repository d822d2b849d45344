"""The five disclosures, in the paper's order (sections 4.3 and 6.2)."""

from solvcli.figures.calculation import Calculation
from solvcli.regimes.finite.disclosures.base import Discloser, Disclosure
from solvcli.regimes.finite.disclosures.concentration import concentration
from solvcli.regimes.finite.disclosures.credit import credit
from solvcli.regimes.finite.disclosures.liquidity import liquidity
from solvcli.regimes.finite.disclosures.listed_risks import operational, treaty
from solvcli.valuation.holdings import BalanceSheet
from solvcli.valuation.results import Valuation

RULE = "section 6.2"


def disclosures(calc: Calculation, sheet: BalanceSheet, valuation: Valuation, excuse: str) -> list[Disclosure]:
    """`excuse` says why they are not required, where they are not."""
    disclose = Discloser(calc, excuse)
    calc.reading(12)
    made = [
        credit(disclose, sheet.assets),
        liquidity(disclose, sheet),
        treaty(disclose),
        concentration(disclose, sheet, valuation),
        operational(disclose),
    ]
    label = "Each disclosure has the undertaking's own account"
    absent = ", ".join(each.topic for each in made if each.needs_narrative and not each.narrative.texts)
    if excuse:
        calc.not_run("disclosures.narrative", label, excuse, rule=RULE)
    else:
        message = f"The table disclosures has no text for {absent}. Where a risk is not significant, say so."
        calc.expect("disclosures.narrative", label, not absent, message, rule=RULE)
    return made
