"""The measures of risk transfer: what each outcome contributes, and the figures that follow from the averages."""

from collections.abc import Sequence
from dataclasses import dataclass

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Figure, Operand, Unit
from solvcli.figures.functions import at_least_nil, share, when
from solvcli.figures.rows import Rows
from solvcli.regimes.risk_transfer.cash_flows import net_of
from solvcli.regimes.risk_transfer.flows import Item
from solvcli.regimes.risk_transfer.outcomes import ANALYSIS

MEASURES = "Article, Measures"
IRISH = "Irish paper, 2.3.1"
METHOD = "Method"
ROUNDING = 1e-10  # a ratio within this of a threshold stands on it
BAND_EDGES = (-0.5, -0.25, -0.1, 0.0, 0.1, 0.25, 0.5, 1.0, 2.0)  # of the chart, as losses against premium

FIGURES = {
    **{item.id: (item.label, Unit.AMOUNT, ANALYSIS) for item in Item},
    "expected_gain": ("Expected gain", Unit.AMOUNT, ANALYSIS),
    "erd": ("Expected Reinsurer Deficit (ERD)", Unit.RATIO, MEASURES),
    "erd.standard_error": ("Standard error of the ERD", Unit.RATIO, METHOD),
    "loss_probability": ("Probability of a loss", Unit.RATIO, MEASURES),
    "loss_severity": ("Average loss where there is one, over premium", Unit.RATIO, MEASURES),
    "erd_test": ("ERD test (1 passes, 0 fails)", Unit.NUMBER, MEASURES),
    "ten_ten_probability": ("Probability of a significant loss", Unit.RATIO, MEASURES),
    "ten_ten_probability.standard_error": ("Standard error of that probability", Unit.RATIO, METHOD),
    "ten_ten": ("10-10 test (1 passes, 0 fails)", Unit.NUMBER, MEASURES),
    "expected_deficit": ("Expected deficit, as an amount", Unit.AMOUNT, METHOD),
    "risk_coverage_ratio": ("Risk coverage ratio: expected gain over expected deficit", Unit.RATIO, METHOD),
    "max_loss": ("Largest loss", Unit.AMOUNT, IRISH),
    "max_profit": ("Largest profit", Unit.AMOUNT, IRISH),
    "var": ("Value at risk (VaR), over premium", Unit.RATIO, METHOD),
    "tvar": ("Tail value at risk (TVaR), over premium", Unit.RATIO, METHOD),
    "break_even_premium": ("Break-even premium", Unit.AMOUNT, METHOD),
    "premium_headroom": ("Change in premium that reaches the threshold", Unit.RATIO, METHOD),
    "break_even_rate": ("Break-even discount rate", Unit.RATIO, METHOD),
    "rate_headroom": ("Change in the rate that reaches the threshold", Unit.RATIO, METHOD),
    "needs_test": ("Needs the test (1 yes, 0 no)", Unit.NUMBER, "Article, Categories"),
}


@dataclass(frozen=True)
class Basis:
    """What is the same for every treaty."""

    erd_threshold: Expr
    significant_loss: Expr
    significant_chance: Expr
    tail_chance: Expr
    uses_expected_premium: bool
    in_other_return: bool  # under `finite`, which admits investment risk and has its own threshold


def basis_of(calc: Calculation) -> Basis:
    rules, entity = calc.rules.section("tests"), calc.data.entity
    chance = rules.number("ten_ten_probability")
    return Basis(
        rules.number("erd_threshold"),
        rules.number("ten_ten_loss"),
        chance,
        1 - calc.item("tail_level") if entity.has("tail_level") else chance,
        entity["premium_base"] == "expected",
        bool(calc.prefix),
    )


@dataclass(frozen=True)
class Book:
    """Where one treaty's figures are written."""

    calc: Calculation
    basis: Basis

    def add(self, id: str, formula: Operand) -> Figure:
        label, unit, rule = FIGURES[id]
        label = self.calc.titled(label) if self.basis.in_other_return else label
        return self.calc.figure(id, label, formula, rule=rule, unit=unit)


@dataclass(frozen=True)
class Distribution:
    """What an evaluation gives, besides writing the averages and `var` as figures."""

    lowest_gain: Expr
    highest_gain: Expr
    beyond_var: Expr  # the average excess of the relative loss over the VaR
    chances_above: Sequence[Expr]  # of a relative loss above each of band_limits()
    lowest_premium: float
    premium_varies: bool


def band_limits() -> list[float]:
    """Breaking even is no loss, and a loss that stands on another edge belongs to the band above it."""
    return [edge + ROUNDING if edge <= 0 else edge - ROUNDING for edge in BAND_EDGES]


def over_premium(gain: Expr, premium: Expr) -> Expr:
    """The loss as a share of premium: negative for a gain."""
    return -gain / premium


def relative_loss(rows: Rows, gain: Expr, premium: Expr) -> Expr:
    return rows.step("Loss over premium", over_premium(gain, premium), Unit.RATIO, rule=MEASURES)


def contributions(gain: Expr, loss: Expr, basis: Basis) -> dict[str, Expr]:
    """For each outcome, the quantities whose averages are these figures."""
    return {
        "erd": deficit(loss),
        "loss_probability": loss > ROUNDING,
        "ten_ten_probability": loss >= basis.significant_loss - ROUNDING,
        "expected_deficit": deficit(-gain),
    }


def deficit(loss: Expr) -> Expr:
    return at_least_nil(loss)


def conclude(book: Book, distribution: Distribution) -> None:
    calc, basis = book.calc, book.basis
    gain = book.add("expected_gain", net_of({item: calc[item.id] for item in Item if item.id in calc}))
    book.add("loss_severity", share(calc["erd"], calc["loss_probability"]))
    book.add("erd_test", when(calc["erd"] > basis.erd_threshold + ROUNDING, 1, 0))
    book.add("ten_ten", when(calc["ten_ten_probability"] >= basis.significant_chance - ROUNDING, 1, 0))
    book.add("max_loss", at_least_nil(-distribution.lowest_gain))
    book.add("max_profit", at_least_nil(distribution.highest_gain))
    book.add("tvar", calc["var"] + distribution.beyond_var / basis.tail_chance)
    if calc["loss_probability"].value:
        book.add("risk_coverage_ratio", gain / calc["expected_deficit"])
