"""One treaty from its terms to its verdict."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from solvcli.figures.calculation import Calculation
from solvcli.figures.checks import Status
from solvcli.figures.expr import Const, Expr, Unit
from solvcli.figures.functions import any_of, when
from solvcli.figures.ids import slug
from solvcli.figures.spelling import shown
from solvcli.problems import refusal
from solvcli.regimes.risk_transfer import exact, life
from solvcli.regimes.risk_transfer.break_even import add_break_even
from solvcli.regimes.risk_transfer.cash_flows import present_values
from solvcli.regimes.risk_transfer.categories import CATEGORIES, Category, categorise
from solvcli.regimes.risk_transfer.edits import is_as_run
from solvcli.regimes.risk_transfer.measures import MEASURES, METHOD, Basis, Book, Distribution, conclude
from solvcli.regimes.risk_transfer.models import Model, Source
from solvcli.regimes.risk_transfer.notes import note_assumptions, note_years_without_premium
from solvcli.regimes.risk_transfer.outcomes import Build
from solvcli.regimes.risk_transfer.sampling import sample_of
from solvcli.regimes.risk_transfer.scenarios import scenario_outcomes
from solvcli.regimes.risk_transfer.simulation import simulate
from solvcli.regimes.risk_transfer.terms import QUOTA_SHARE, Terms

TOO_CLOSE = "too close to call"
OUT_OF_DATE = "terms changed: run again"  # seen only in a workbook that has been edited
ALWAYS = Const(True)
ERD_CHECK = "The ERD is above the threshold"


@dataclass(frozen=True)
class Treaty:
    terms: Terms
    model: Model | None


@dataclass(frozen=True)
class Tested:
    distribution: Distribution
    origin: str
    scenarios: Sequence[Expr]  # steps: name, probability, premium, gain and relative loss; none for a sample


@dataclass(frozen=True)
class Assessment:
    terms: Terms
    model: Model | None
    calc: Calculation
    category: Category
    tested: Tested | None = None
    erd_result: Expr | str = "not run"
    ten_ten_result: Expr | str = "not run"
    is_as_run: Expr = ALWAYS

    @property
    def fails(self) -> bool:
        return bool(self.category.needs_test.value) and not self.calc["erd_test"].value

    @property
    def is_too_close(self) -> bool:
        return isinstance(self.erd_result, Expr) and self.erd_result.value == TOO_CLOSE


def scoped(calc: Calculation, name: str) -> Calculation:
    return calc.within(f"treaties.{slug(name)}", name)


def assess(calc: Calculation, basis: Basis, treaty: Treaty) -> Assessment:
    terms, model = treaty.terms, treaty.model
    book = Book(own := scoped(calc, terms.name), basis)
    category = categorise(book, terms, model is not None and model.source.is_life)
    if model is None:
        if category.needs_test.value:
            message = f"{terms.name} needs the test, so give it a loss model. {category.criterion.value}"
            raise refusal("E701", message, terms.table.place(terms.row, "model"))
        own.not_run("erd_test", ERD_CHECK, f"It is {category.name.value}, and names no loss model.", rule=CATEGORIES)
        return Assessment(terms, model, own, category)

    tested, builds = _evaluate(book, terms, model)
    conclude(book, tested.distribution)
    add_break_even(book, terms, builds, not model.source.is_life or terms.type != QUOTA_SHARE)
    note_assumptions(book, terms, model, tested.distribution)
    _check_erd(book, terms, category)
    erd = _result(book, terms, "erd_test", "erd", basis.erd_threshold)
    ten_ten = _result(book, terms, "ten_ten", "ten_ten_probability", basis.significant_chance)
    as_run = is_as_run(book, terms, model)
    erd, ten_ten = when(as_run, erd, OUT_OF_DATE), when(as_run, ten_ten, OUT_OF_DATE)
    return Assessment(terms, model, own, category, tested, erd, ten_ten, as_run)


def _evaluate(book: Book, terms: Terms, model: Model) -> tuple[Tested, Sequence[Build]]:
    data, with_investment = book.calc.data, book.basis.in_other_return
    if model.source.is_sampled:
        sample = sample_of(data, terms, model)
        distribution, builds = simulate(book, terms, sample, model.source.is_ratio)
        _refuse_without_premium(terms, distribution.lowest_premium)
        return Tested(distribution, sample.origin, ()), builds

    build: Build = partial(scenario_outcomes, model=model, with_investment=with_investment)
    if model.source.is_life:
        flows = (life.given_flows if model.source is Source.CASH_FLOWS else life.projected_flows)(data, terms, model)
        build = partial(life.life_outcomes, model=model, flows=flows, with_investment=with_investment)
    outcomes = build(terms)
    values = present_values(terms, outcomes)
    _refuse_without_premium(terms, values.lowest_premium)
    if model.source.is_life:
        note_years_without_premium(book, terms, outcomes)
    distribution, loss = exact.evaluate(book, outcomes, values)
    steps = (outcomes.rows.captions[0], outcomes.probability, values.premium, values.gain, loss)
    return Tested(distribution, f"{outcomes.rows.size:,} scenarios, evaluated exactly", steps), [build]


def _refuse_without_premium(terms: Terms, lowest: float) -> None:
    if lowest <= 0:
        message = f"{terms.name} has an outcome in which the premium is worth nothing, so no loss can be measured "
        raise refusal("E702", message + "against it. Check its premiums.", terms.table.place(terms.row, "treaty"))


def _check_erd(book: Book, terms: Terms, category: Category) -> None:
    calc, passes = book.calc, book.calc["erd_test"] > 0
    ratios = (calc["erd"].value, book.basis.erd_threshold.value)
    look_alike = shown(ratios[0], Unit.RATIO) == shown(ratios[1], Unit.RATIO)
    erd, threshold = (shown(ratio, Unit.RATIO, exact=look_alike) for ratio in ratios)
    found = f"The ERD of {terms.name} is {erd}, against a threshold of {threshold}."
    if book.basis.in_other_return:
        calc.expect("erd_test", ERD_CHECK, passes, f"{found} That is a benchmark of US practice only.", rule=MEASURES)
        return
    label = f"{ERD_CHECK}, or no test is needed"
    calc.require("erd_test", label, any_of(passes, category.needs_test < 1), found, rule=MEASURES)
    if not passes.value and calc.checks[-1].status is Status.PASSED:
        message = f"{found} It is {category.name.value} and needs no test, but look again at that category."
        calc.warn("category", "The test agrees with the category", message, rule=CATEGORIES)


def _result(book: Book, terms: Terms, test: str, measure: str, threshold: Expr) -> Expr:
    """A test's answer in words."""
    calc = book.calc
    answer = when(calc[test] > 0, "passes", "fails")
    if f"{measure}.standard_error" not in calc:
        return answer
    error, errors = calc[f"{measure}.standard_error"], calc.rules.number("tests.standard_errors")
    is_clear = abs(calc[measure] - threshold) >= errors * error
    name = "ERD" if measure == "erd" else "10-10"
    message = (
        f"The {name} test of {terms.name} is {TOO_CLOSE}: {shown(calc[measure].value, Unit.RATIO, exact=True)} has a "
        f"standard error of {shown(error.value, Unit.RATIO, exact=True)}. Use more simulated years."
    )
    calc.expect(f"{test}.clear", f"Sampling error cannot change the {name} test", is_clear, message, rule=METHOD)
    return when(is_clear, answer, TOO_CLOSE)
