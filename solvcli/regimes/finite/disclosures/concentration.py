"""Concentration risk: by asset class, business class, country and retrocessionaire (section 6.2.4)."""

from collections.abc import Callable
from functools import reduce
from operator import add

from solvcli.figures.expr import Expr, Modelled, Unit
from solvcli.figures.functions import given_or, higher_of, share
from solvcli.figures.layout import Block, Cell, Grid, Note
from solvcli.figures.rows import Rows
from solvcli.inputs.tables.balance_sheet import OFF_BALANCE_SHEET
from solvcli.regimes.finite.disclosures.base import NOT_NAMED, Discloser, Disclosure, Potential
from solvcli.regimes.finite.disclosures.credit import net_exposure, party
from solvcli.regimes.finite.sums import added
from solvcli.regimes.finite.units import PROVISIONS
from solvcli.regimes.finite.wording import in_words
from solvcli.valuation.holdings import BalanceSheet
from solvcli.valuation.results import Valuation
from solvcli.valuation.stress_figures import PROJECTION

RULE = "section 6.2.4"
SHEET = "Concentration workings"


class _Tables:
    def __init__(self, disclose: Discloser) -> None:
        self.disclose = disclose
        self.blocks: list[Block] = []
        self.potentials: list[Potential] = []
        self.largest: list[str] = []

    def add(
        self,
        title: str,
        header: tuple[str, str],
        rows: Rows,
        key: Expr,
        amount: Expr,
        shown: Callable[[str], str] = str,
    ) -> None:
        names, sum_for, has_others = self.disclose.ranked(rows, key, amount)
        whole, parts = rows.sum(amount), {shown(name): sum_for(amount, name) for name in names}
        lines: list[list[Cell]] = [
            [name, part, share(part, whole), self.disclose.mark(abs(part))] for name, part in parts.items()
        ]
        if has_others:
            rest = whole - added(f"{title}, listed", parts)
            lines.append(["All others", rest, share(rest, whole), ""])
        lines.append(["Total", whole, share(whole, whole), ""])
        self.blocks.append(Grid(title, (*header, "Share", "Material"), lines, {2: Unit.RATIO}, total=True))
        if whole.value > 0:
            name, part = next(iter(parts.items()))
            self.largest.append(f"{name}, {part.value / whole.value:.0%} of {title.partition(' by ')[0].lower()}")
        self.potentials += [Potential(name, abs(part), where=title) for name, part in parts.items()]

    def by_column(self, title: str, header: tuple[str, str], rows: Rows, column: str) -> bool:
        """Whether any row gives the column, and so a table could be made."""
        if rows.table is None or not rows.table.given(column).any():
            return False
        self.add(title, header, rows, rows.step(header[0], given_or(rows[column], NOT_NAMED), Unit.TEXT), rows.value)
        return True

    def by_product_type(self, valuation: Valuation) -> None:
        products = self.disclose.calc.data["products"]
        types = dict(zip(products["product"], products["type"], strict=True))
        lines: list[list[Cell]] = []
        title = "Policies by type of product"
        for kind in dict.fromkeys(types[name] for name in valuation.products):
            estimate = reduce(add, (each for name, each in valuation.products.items() if types[name] == kind))
            owed = Modelled(f"{in_words(kind)}: best estimate", estimate.net, PROJECTION)
            at_risk = Modelled(f"{in_words(kind)}: capital at risk", estimate.capital_at_risk, PROJECTION)
            potential = higher_of(abs(owed), at_risk)
            lines.append([in_words(kind), estimate.policies, owed, at_risk, self.disclose.mark(potential)])
            self.potentials.append(Potential(in_words(kind), potential, where=title))
        self.blocks.append(Grid(title, ("Type", "Policies", "Best estimate", "Capital at risk", "Material"), lines))


def concentration(disclose: Discloser, sheet: BalanceSheet, valuation: Valuation) -> Disclosure:
    tables, held, owed = _Tables(disclose), sheet.assets.table, sheet.liabilities.table
    own = ~held["linked"] & ~held["off_balance_sheet"] & ~held.is_in("class", *OFF_BALANCE_SHEET)
    assets = sheet.assets.rows("Assets", own, sheet=SHEET)
    provisions = sheet.liabilities.rows("Provisions", owed.is_in("class", *PROVISIONS), sheet=SHEET)
    absent = []
    if own.any():
        tables.add("Assets by class", ("Class", "Value"), assets, assets["class"], assets.value, in_words)
    else:
        absent.append("asset class (assets)")
    has_classes = tables.by_column(
        "Provisions by class of business", ("Class", "Provisions"), provisions, "business_class"
    )
    if valuation.products:
        tables.by_product_type(valuation)
    elif not has_classes:
        absent.append("business class (business_class in liabilities, or policies)")
    has_countries = tables.by_column("Assets by country", ("Country", "Value"), assets, "country")
    if not (
        tables.by_column("Provisions by country", ("Country", "Provisions"), provisions, "country") or has_countries
    ):
        absent.append("country (country in assets or liabilities)")
    if (ceded := held.is_in("class", "reinsurance_recoverable")).any():
        rows = sheet.assets.rows("Retrocession recoveries", ceded, sheet=SHEET)
        tables.add(
            "Retrocession recoveries", ("Retrocessionaire", "Net exposure"), rows, party(rows), net_exposure(rows)
        )
    else:
        tables.blocks.append(Note("The assets hold no retrocession recoveries."))
    message = f"There is nothing from which to compute concentration by {'; '.join(absent)}."
    tables.blocks += [Note(message)] * bool(absent)
    if not disclose.excuse:
        label = "Concentration is measured in all four ways"
        disclose.calc.expect("disclosures.concentration.data", label, not absent, message, rule=RULE)
    note = (
        "A concentration's loss potential is its whole amount. For a type of product it is the best estimate or the "
        "capital at risk, whichever is larger. Linked assets are left out."
    )
    tables.blocks.append(Note(note))
    finding = f"The largest shares are {'; '.join(tables.largest)}." if tables.largest else ""
    return disclose.finish("concentration", RULE, finding, tables.blocks, tables.potentials)
