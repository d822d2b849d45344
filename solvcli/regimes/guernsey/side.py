"""One kind of business of one insurer, with its rows on the regulatory balance sheet (paras 182 to 186)."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from solvcli.figures.calculation import Calculation
from solvcli.figures.correlation import diversified
from solvcli.figures.expr import Expr, Figure, Unit
from solvcli.figures.factors import Factors, Rules
from solvcli.figures.functions import all_of, any_of, higher_of, is_one_of, not_, total, when
from solvcli.figures.layout import Block
from solvcli.figures.rows import Rows
from solvcli.inputs.tables.balance_sheet import OFF_BALANCE_SHEET
from solvcli.regimes.guernsey.insurer import COLUMN_OF_CATEGORY, Insurer
from solvcli.valuation.holdings import BalanceSheet

MAY_BE_NIL = ("subordinated_loan", "shareholder_loan", "surplus_funds", "unearned_profit")
AGENCY_COLUMNS = ("rating", "rating_sp", "rating_moodys", "rating_fitch")


@dataclass(frozen=True)
class Ledger:
    """Assets or liabilities, with the steps that every risk starts from."""

    rows: Rows
    kind: Expr  # the class
    is_off: Expr  # off the balance sheet
    accounts: Expr
    value: Expr  # on the regulatory balance sheet
    is_counted: Expr  # false where a basis adjustment leaves it out


def asset_ledger(assets: Rows) -> Ledger:
    kind, value = assets["class"], assets.value
    is_off = any_of(assets.off_balance_sheet, is_one_of(kind, OFF_BALANCE_SHEET))
    is_off = assets.step("Off the balance sheet", is_off, Unit.TEXT)
    is_nil = any_of(kind.equals("intangible"), all_of(is_off, not_(assets.basis_adjustment)))
    return _ledger(assets, kind, value, is_off, is_nil)


def liability_ledger(liabilities: Rows) -> Ledger:
    kind, value = liabilities["class"], liabilities.value
    is_off = any_of(liabilities.off_balance_sheet, kind.equals("contingent"))
    is_off = liabilities.step("Off the balance sheet", is_off, Unit.TEXT)
    return _ledger(liabilities, kind, value, is_off, all_of(is_one_of(kind, MAY_BE_NIL), liabilities.basis_adjustment))


def _ledger(rows: Rows, kind: Expr, value: Expr, is_off: Expr, is_nil: Expr) -> Ledger:
    accounts = rows.step("In the accounts", when(is_off, 0, value), rule="para 182")
    regulatory = rows.step("Regulatory value", when(is_nil, 0, value), rule="paras 185, 186")
    return Ledger(rows, kind, is_off, accounts, regulatory, not_(is_nil))


class Side:
    """A composite has two of these, and every other insurer one."""

    def __init__(self, insurer: Insurer, business: str, sheet: BalanceSheet) -> None:
        self.insurer, self.business, self.sheet = insurer, business, sheet
        self.calc: Calculation = insurer.calc_for(business)
        self.exhibits: dict[str, list[Block]] = defaultdict(list)  # tables that show a risk's make-up, by its id
        self.assets, self.liabilities = (
            ledger(holdings.rows(self.calc.titled(title), insurer.owns(holdings.table, business), sheet=name))
            for ledger, holdings, title, name in (
                (asset_ledger, sheet.assets, "Assets", "Asset workings"),
                (liability_ledger, sheet.liabilities, "Liabilities", "Liability workings"),
            )
        )

    def rules(self, section: str) -> Rules:
        """A section of the ruleset, in the column for the insurer's category."""
        return self.calc.rules.section(section, COLUMN_OF_CATEGORY[self.insurer.category])

    @cached_property
    def lines(self) -> Rows:
        table = self.calc.data["lines"]
        lines = Rows.of(table, self.calc.titled("Lines"), self.insurer.owns(table), sheet="Line workings")
        lines.caption("Name", lines["name"])
        return lines

    @cached_property
    def line(self) -> Expr:
        return self.lines.step("Line", self.lines.line, Unit.TEXT)

    @cached_property
    def net_reserves(self) -> Expr:
        lines = self.lines
        premium_reserves = lines.gross_premium_reserves if self.calc.data["lines"].has("gross_premium_reserves") else 0
        net = lines.gross_claim_reserves + premium_reserves - lines.reinsurance_recoverable
        return lines.step("Net reserves", net, rule="para 72(a)")

    @cached_property
    def grade(self) -> Expr:
        """Each asset's worst rating as a grade; 0 where no agency rates it."""
        assets, ratings, given = self.assets.rows, self.rules("ratings"), self.assets.rows.table
        assert given is not None
        scales = dict.fromkeys(AGENCY_COLUMNS, "grade") | {"rating_am_best": "am_best_grade"}
        grades = [ratings.table(scale).get(assets[column]) for column, scale in scales.items() if given.has(column)]
        self.calc.reading(12)
        return assets.step("Grade", higher_of(*grades) if grades else 0, Unit.NUMBER, rule="Schedule 5")


def aggregated(
    side: Side,
    id: str,
    label: str,
    parts: Callable[[], Mapping[str, Figure]],
    correlations: Callable[[], Factors],
    rule: str,
) -> Figure:
    """A sum less its diversification adjustment (Schedules 9 and 11). Nothing below a supplied one is computed."""
    calc = side.calc
    if calc.is_supplied(id):
        return calc.figure(id, label, 0, rule=rule)
    amounts, matrix = parts(), correlations()
    figure = calc.figure(id, label, diversified(calc.titled(label), amounts, matrix) if amounts else 0, rule=rule)
    benefit = total(amounts.values()) - figure
    calc.figure(
        f"{id.removesuffix('.formula')}.diversification", "Diversification (deducted)", benefit, rule=matrix.entry.rule
    )
    return figure
