"""The regime's figures at each year end, under the base plan or a scenario."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from solvcli.inputs.dataset import Dataset
from solvcli.problems import Problems, refusal
from solvcli.workflow.orsa.plan import checked_plan, plan_years
from solvcli.workflow.orsa.roll import roll_forward
from solvcli.workflow.scenarios.apply import Engine, within
from solvcli.workflow.scenarios.file import Scenario
from solvcli.workflow.summary import Summary

BASE = Scenario("Base plan", ())
LIQUIDITY = "liquidity"
# The figures, with their signs, of the net life provisions that a regime works out in the place of those booked.
OWN_PROVISIONS = {"mathematical_reserves": 1, "best_estimate.life.gross": 1, "best_estimate.life.ceded": -1}


@dataclass(frozen=True)
class YearEnd:
    summary: Summary
    account: Mapping[str, float] = field(default_factory=dict)

    @property
    def year(self) -> int:
        return int(self.summary.data.entity["valuation_date"].year)


@dataclass(frozen=True)
class Path:
    """From the valuation date to the end of the plan."""

    scenario: Scenario
    years: Sequence[YearEnd]
    notes: Sequence[str] = ()

    @property
    def id(self) -> str:
        return "base" if self.scenario is BASE else f"scenarios.{self.scenario.id}"

    @property
    def first_breach(self) -> YearEnd | None:
        return next((end for end in self.years if end.summary.breaches), None)


def base_path(engine: Engine, opening: Summary) -> Path:
    return Path(BASE, _onward(engine, BASE, [YearEnd(opening)]))


def scenario_path(engine: Engine, base: Path, scenario: Scenario) -> Path:
    """It follows the base plan up to its year, is shown just after its edits, and goes on under the plan."""
    with within(scenario):
        if scenario.year >= len(base.years):
            message = f"year is {scenario.year}, and the plan has {len(base.years) - 1}. 0 is the valuation date."
            raise refusal("E935", message, scenario.place)
        *earlier, end = base.years[: scenario.year + 1]
        data, notes = engine.apply(end.summary.data, scenario)
        if data.tables.get("plan") is not end.summary.data.tables.get("plan"):
            data = checked_plan(data, problems := Problems())
            problems.refuse_if_any()
            if plan_years(data) != plan_years(end.summary.data):
                raise refusal("E935", "The edits change the years of the plan, which must stay.", scenario.place)
        summary = Summary.of(engine.calculate(data))
        borrowed = {code: said for code, said in end.summary.breaches.items() if code == LIQUIDITY}
        end = replace(end, summary=replace(summary, breaches={**summary.breaches, **borrowed}))
    return Path(scenario, _onward(engine, scenario, [*earlier, end]), notes)


def _onward(engine: Engine, scenario: Scenario, years: list[YearEnd]) -> list[YearEnd]:
    def provisions(data: Dataset) -> float:
        known = years[-1].summary
        figures = known.figures if data.tables is known.data.tables else engine.calculate(data).figures
        return sum(sign * figures[id].value for id, sign in OWN_PROVISIONS.items() if id in figures)

    has_own = not OWN_PROVISIONS.keys().isdisjoint(years[-1].summary.figures)
    for year in plan_years(years[-1].summary.data):
        with within(scenario, f", at the end of {year}"):
            rolled = roll_forward(years[-1].summary.data, provisions if has_own else None)
            summary = Summary.of(engine.calculate(rolled.data))
        doubts = dict(rolled.doubts)
        if summary.ruleset != (before := years[-1].summary.ruleset):
            said = f"The ruleset changes from {before} to {summary.ruleset}. Give --ruleset to hold one throughout."
            doubts[f"plan.ruleset.{summary.ruleset}"] = said
        summary = replace(summary, warnings={**summary.warnings, **doubts})
        if rolled.overdraft:
            short = (
                f"The liquid assets fall short of the year's payments by {rolled.overdraft:,.0f}, which is borrowed."
            )
            summary = replace(summary, breaches={**summary.breaches, LIQUIDITY: short})
        years.append(YearEnd(summary, rolled.account))
    return years
