"""The market risk module, Art. 164."""

from collections.abc import Iterator

from solvcli.figures.calculation import Calculation
from solvcli.figures.functions import when
from solvcli.regimes.solvency2.charges import Charge, aggregated, combined, floored, is_needed, named
from solvcli.regimes.solvency2.curves import CurveRows
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.market.concentration import concentration_scenario
from solvcli.regimes.solvency2.market.currency import currency_risk, currency_scenarios
from solvcli.regimes.solvency2.market.equity import equity_risk, equity_scenarios, property_scenario
from solvcli.regimes.solvency2.market.interest import WAYS, Interest
from solvcli.regimes.solvency2.market.spread import spread_risk, spread_scenarios
from solvcli.regimes.solvency2.scenarios import Outcomes, Scenario


class Market:
    def __init__(self, calc: Calculation, insurer: Insurer, curves: CurveRows) -> None:
        self._calc, self._insurer, self._interest = calc, insurer, Interest(calc, insurer, curves)

    def scenarios(self) -> Iterator[Scenario]:
        calc, insurer = self._calc, self._insurer
        yield from self._interest.scenarios()
        yield from equity_scenarios(calc, insurer)
        if is_needed(calc, "market.property"):
            yield property_scenario(calc, insurer)
        yield from spread_scenarios(calc, insurer)
        if is_needed(calc, "market.concentration"):
            yield concentration_scenario(calc, insurer)
        yield from currency_scenarios(calc, insurer)

    def charge(self, outcomes: Outcomes) -> Charge:
        calc = self._calc
        interest, rates_rise = self._interest.charge(outcomes)
        risks = {
            "equity": lambda: equity_risk(calc, outcomes),
            "property": lambda: floored(outcomes.loss("property")),
            "spread": lambda: spread_risk(calc, outcomes),
            "concentration": lambda: floored(outcomes.loss("concentration")),
            "currency": lambda: currency_risk(calc, self._insurer, outcomes),
        }
        charges = {"interest": interest}
        charges |= {r: named(calc, f"market.{r}", f"{r.capitalize()} risk", r, make) for r, make in risks.items()}
        up, down = (
            aggregated(calc, f"Market risk, rates {way}", charges, f"market.correlations_{way}") for way in WAYS
        )
        return combined(lambda if_up, if_down: when(rates_rise, if_up, if_down), up, down)
