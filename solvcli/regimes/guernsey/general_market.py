"""Market risk of general business, paragraphs 59 to 63."""

from collections.abc import Callable

from solvcli.figures.expr import Const, Expr, Figure, Unit
from solvcli.figures.factors import Factors
from solvcli.figures.functions import all_of, at_least_nil, given_or, is_given, is_one_of, not_, total, when
from solvcli.figures.layout import Cell, Grid
from solvcli.inputs.tables.balance_sheet import CREDIT_BONDS
from solvcli.regimes.guernsey.side import Ledger, Side, aggregated


def market_risk(side: Side) -> Figure:
    def risks() -> dict[str, Figure]:
        figure = side.calc.figure
        return {
            "interest": figure("market.interest", "Interest rate risk", lambda: _interest(side), rule="para 60"),
            "spread": figure("market.spread", "Spread risk", lambda: _spread(side), rule="para 61"),
            "currency": figure("market.currency", "Currency risk", lambda: _currency(side), rule="para 62"),
            "other": figure("market.other", "Other market risk", lambda: _other(side), rule="para 63"),
        }

    return aggregated(
        side, "market", "Market risk", risks, lambda: side.rules("general_correlation").table("market"), "para 59"
    )


def _interest(side: Side) -> Expr:
    def band(ledger: Ledger, bands: Factors) -> Expr:
        duration = ledger.rows.modified_duration
        return when(is_given(duration), bands.band_of(duration), "none")

    side.calc.reading(5)
    return _by_band(side, "interest", "Interest rate", band, "para 60")


def _spread(side: Side) -> Expr:
    def band(ledger: Ledger, bands: Factors) -> Expr:
        rows = ledger.rows
        has_own = all_of(is_given(rows.spread_duration), not_(ledger.kind.equals("government_bond")))
        is_bond = all_of(ledger is side.assets, is_one_of(ledger.kind, CREDIT_BONDS), is_given(rows.modified_duration))
        of_bond = when(is_bond, bands.band_of(rows.modified_duration), "none")
        return when(has_own, bands.band_of(rows.spread_duration), of_bond)

    side.calc.reading(6)
    return _by_band(side, "spread", "Spread", band, "para 61")


def _by_band(side: Side, risk: str, label: str, band_of: Callable[[Ledger, Factors], Expr], rule: str) -> Expr:
    """In each duration band, the absolute value of assets less liabilities times the band's factor."""
    rules = side.rules("general")
    bands, factors = rules.table("duration_band"), rules.table(f"{risk}_factor")
    ledgers = (side.assets, side.liabilities)
    steps = [ledger.rows.step(f"{label} band", band_of(ledger, bands), Unit.TEXT, rule=rule) for ledger in ledgers]
    charges, shown = [], list[list[Cell]]()
    for band, name in zip(bands.keys, _band_names(bands.values), strict=True):
        assets, liabilities = (
            ledger.rows.sum(ledger.value, where=(step, band)) for ledger, step in zip(ledgers, steps, strict=True)
        )
        charge = abs(assets - liabilities) * factors[band]
        charges.append(side.calc.figure(f"market.{risk}.{band}", f"{label} risk, {name}", charge, rule=rule))
        shown.append([name.capitalize(), assets, liabilities, factors[band], charges[-1]])
    header = ("Duration", "Assets", "Liabilities", "Factor", "Capital")
    side.exhibits["market"].append(Grid(f"{label} risk by duration", header, shown, {3: Unit.RATIO}))
    return total(charges)


def _band_names(starts: list[float]) -> list[str]:
    between = (f"{start:g} to under {end:g} years" for start, end in zip(starts[1:], starts[2:], strict=False))
    return [*(f"under {end:g} years" for end in starts[1:2]), *between, f"{starts[-1]:g} years and over"]


def _currency(side: Side) -> Expr:
    calc, factor = side.calc, side.rules("general").number("currency_factor")
    calc.reading(7)
    home, ledgers = calc.data.entity["reporting_currency"], (side.assets, side.liabilities)
    held = currencies_held(side)
    charges, shown = list[Expr](), list[list[Cell]]()
    for currency in (name for name in held if name != home):
        assets, liabilities = (each.rows.sum(each.value, where=(each.rows.currency, currency)) for each in ledgers)
        charge = abs(assets - liabilities) * factor
        charges.append(
            calc.figure(f"market.currency.{currency.lower()}", f"{currency} position", charge, rule="para 62")
        )
        shown.append([currency, assets, liabilities, factor, charges[-1]])
    if shown:
        header = ("Currency", "Assets", "Liabilities", "Factor", "Capital")
        side.exhibits["market"].append(Grid("Currency risk", header, shown, {3: Unit.RATIO}))
    assets, liabilities = (_in_a_further_currency(ledger, held) for ledger in ledgers)
    return total(charges) + abs(assets - liabilities) * factor


def currencies_held(side: Side) -> list[str]:
    """The reporting currency, and that of every row."""
    tables = (ledger.rows.table for ledger in (side.assets, side.liabilities))
    held = {name for table in tables if table for name in table.frame["currency"].unique()}
    return sorted({side.calc.data.entity["reporting_currency"], *held})


def _in_a_further_currency(ledger: Ledger, listed: list[str]) -> Expr:
    """Nil in a run. It keeps the workbook right when a row is moved to a currency that had none."""
    if isinstance(ledger.rows.currency, Const):
        return Const(0)
    further = when(is_one_of(ledger.rows.currency, listed), 0, ledger.value)
    return ledger.rows.sum(ledger.rows.step("In a further currency", further))


def _other(side: Side) -> Expr:
    calc, factors, assets = side.calc, side.rules("general").table("other_market_factor"), side.assets
    calc.reading(8)

    def held(*classes: str) -> Expr:
        return total(assets.rows.sum(assets.value, where=(assets.kind, name)) for name in classes)

    exposures = {
        "listed_equity": ("Listed equity", "63(a)", held("listed_equity")),
        "unlisted_equity": ("Unlisted equity", "63(a)", held("unlisted_equity", "strategic_equity")),
        "property": ("Property", "63(b)", held("property")),
        "derivative": ("Derivatives", "63(c)", _derivative_exposure(assets) + _derivative_exposure(side.liabilities)),
        "other_investment": ("Other investments", "63(d)", held("other_investment")),
    }
    charges, shown = [], list[list[Cell]]()
    for kind, (label, paragraph, exposure) in exposures.items():
        charge = at_least_nil(exposure * factors[kind])
        charges.append(calc.figure(f"market.other.{kind}", label, charge, rule=f"para {paragraph}"))
        shown.append([label, exposure, factors[kind], charges[-1]])
    side.exhibits["market"].append(
        Grid("Other market risk", ("Type", "Exposure", "Factor", "Capital"), shown, {2: Unit.RATIO})
    )
    return total(charges)


def _derivative_exposure(ledger: Ledger) -> Expr:
    exposure = when(ledger.kind.equals("derivative"), abs(given_or(ledger.rows.exposure, ledger.value)))
    return ledger.rows.sum(ledger.rows.step("Derivative exposure", exposure, rule="para 63(c)"))
