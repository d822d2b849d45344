"""The highest valuation rate of interest, section 5 and S.I. 360/1994, Annex IV, paragraph 7."""

from dataclasses import replace

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Figure, InputCell, Modelled, Operand, Unit, walk
from solvcli.figures.functions import all_of, at_least_nil, given_or, higher_of, lower_of, not_, reaches, when
from solvcli.figures.rows import Rows
from solvcli.inputs.table import Table
from solvcli.inputs.tables.balance_sheet import BONDS, CREDIT_BONDS, RECEIVABLES
from solvcli.regimes.reserves.expense_reserve import Outcome
from solvcli.regimes.reserves.office import Office
from solvcli.valuation.bonds import bond_flows, has_cash_flows, implied_spread
from solvcli.valuation.columns import Mask, filled
from solvcli.valuation.stress import Floats

CODE, LABEL, RULE = "interest.maximum", "The valuation interest is within the maximum", "5.2"
LOANS = ("loan", "mortgage_loan")
WITHOUT_INCOME = (*RECEIVABLES, "other_asset", "derivative")
CLASSINGS = {"fixed_interest": "index-linked as fixed", "variable_interest": "index-linked as variable"}
RATE_PLACES = 10


def maximum_interest(calc: Calculation, office: Office, outcome: Outcome) -> None:
    """There is no figure where the yield of a backing asset is not known."""
    assets = office.sheet.assets.table.take(office.backing)
    if not assets["value"].sum() > 0:
        calc.not_run(CODE, LABEL, "assets has nothing that backs the non-unit reserves.", rule=RULE)
        return
    from_flows = _redemption_yields(deposits_as_loans(assets))
    is_fixed = assets.given("redemption_yield") | ~np.isnan(from_flows)
    has_income = assets.given("income") | assets.given("coupon") | assets.is_in("class", *WITHOUT_INCOME)
    known = np.where(
        assets["index_linked"], has_income & is_fixed, is_fixed | has_income & ~assets.is_in("class", *BONDS)
    )
    if (unknown := ~known & (assets["value"] != 0)).any():
        message = (
            f"The valuation interest is not tested, since no yield is known for {unknown.sum():,} of the backing "
            f"assets; the first is {assets.place(int(unknown.argmax()))}. Give a bond its redemption_yield or its cash "
            "flows, and any other asset, or an index-linked bond, its income."
        )
        calc.warn(CODE, LABEL, message, rule=RULE)
        return
    rows = office.sheet.assets.rows(calc.titled("Yields"), office.backing)
    yields = _adjusted_yields(rows, from_flows, is_fixed, bool(assets["index_linked"].any()))
    _maximum(calc, office, outcome, assets, yields)
    _check_inputs(calc, assets)
    for basis in (office.central, *office.scenarios):
        products = calc.data["products"]["product"][office.in_use]
        rates = [basis.rate("interest", name) for name in products]
        rates += [basis.group_rate("interest", group) for group in office.groups]
        by_cells = {tuple(cell.row for cell in walk([rate]) if isinstance(cell, InputCell)): rate for rate in rates}
        used = higher_of(*by_cells.values())
        allowed = calc[CODE] + basis.rate("yield_shift")
        message = f"The basis {basis.name} assumes {used.value:.3%}, and the most allowed is {allowed.value:.3%}."
        calc.require(
            f"{CODE}.{basis.id}", f"{LABEL}: {basis.name}", reaches(allowed, used, RATE_PLACES), message, rule=RULE
        )


def deposits_as_loans(assets: Table) -> Table:
    """A zero-coupon deposit is a zero-coupon bond of the same term (5.5), both in its yield and when yields move."""
    is_deposit = assets.is_in("class", "cash") & (filled(assets, "coupon") == 0) & (assets["nominal"] > assets["value"])
    is_deposit &= (assets["maturity_years"] > 0) & (assets["value"] > 0)
    if not is_deposit.any():
        return assets
    columns = {
        "class": np.where(is_deposit, "loan", assets["class"]),
        "coupon": np.where(is_deposit, 0, assets["coupon"]),
    }
    return replace(assets, frame=assets.frame.assign(**columns))


def _redemption_yields(assets: Table) -> Floats:
    """From each bond's cash flows, else NaN."""
    paying, yields = has_cash_flows(assets), np.full(len(assets), np.nan)
    if paying.any():
        bonds = assets.take(paying)
        yields[paying] = implied_spread(bond_flows(bonds), bonds["value"])
    return yields


def _adjusted_yields(rows: Rows, from_flows: Floats, is_fixed: Mask, has_index_linked: bool) -> dict[str, Expr]:
    """The yield of all the backing assets after risk, for each classing of index-linked bonds."""
    value = rows["value"]
    computed = rows.modelled("Yield from cash flows", np.nan_to_num(from_flows), "the asset's price", Unit.RATIO)
    redemption = rows.step("Redemption yield", given_or(rows.redemption_yield, computed), Unit.RATIO, rule="5.3")
    from_coupon = given_or(rows.coupon, 0) * given_or(rows.nominal, value)
    income = rows.step("Income in twelve months", given_or(rows.income, from_coupon), rule="5.3")
    risk = given_or(rows.default_deduction, 0) + given_or(rows.uncertainty_deduction, 0)
    deduction = rows.step("Deduction for default and uncertainty", risk * value, rule="5.11, 5.12")
    kind = rows.stack("Classed as", ["fixed" if fixed else "variable" for fixed in is_fixed], Unit.TEXT)

    def overall(label: str, fixed: Expr) -> Expr:
        earned = when(rows["class"].equals("derivative"), 0, when(fixed, redemption * value, income) - deduction)
        return rows.sum(rows.step(label, earned, rule="5.3 to 5.6")) / rows.sum(value)

    as_fixed = overall("Yearly return", kind.equals("fixed"))
    if not has_index_linked:
        return {"fixed_interest": as_fixed}
    as_variable = overall(
        "Yearly return, index-linked as variable", all_of(kind.equals("fixed"), not_(rows.index_linked))
    )
    return {"fixed_interest": as_fixed, "variable_interest": as_variable}


def _maximum(calc: Calculation, office: Office, outcome: Outcome, assets: Table, yields: dict[str, Expr]) -> None:
    rules = calc.rules.section("interest")

    def rate(id: str, label: str, formula: Operand, rule: str) -> Figure:
        return calc.figure(f"interest.{id}", label, formula, rule=rule, unit=Unit.RATIO)

    ceiling = rules.number("reinvestment_limit")
    prescribed = given_or(calc.item("reinvestment_rate"), ceiling)
    limit = rate("reinvestment", "Most that new money earns", lower_of(ceiling, prescribed), "5.7")
    share = calc.item("reinvested_share")
    if not calc.data.entity.has("reinvested_share"):
        calc.reading(8)
        found = _reinvested_share(office, outcome, assets, rules.plain("reinvestment_after_years"))
        share = Modelled("Reinvested share", found, "the run-off of the reserves and the assets", Unit.RATIO)
    share = rate("reinvested_share", "Share of the reserves that rests on new money", share, "5.7")

    def maximum(adjusted: Expr, id: str = "", words: str = "") -> Figure:
        adjusted = rate(f"{id}yield", f"Yield after risk{words}", adjusted, "5.3 to 5.6, 5.12")
        reduced = adjusted - abs(adjusted) * rules.number("yield_reduction")
        existing = rate(f"{id}existing", f"Limit from existing assets{words}", reduced, "5.11")
        blended = existing - share * at_least_nil(existing - limit)
        return rate(f"{id}maximum", f"Maximum valuation interest{words}", blended, "5.2, 5.7")

    if len(yields) == 1:
        maximum(yields["fixed_interest"])
        return
    maximum(when(calc.item("index_linked_bonds").equals("fixed_interest"), *yields.values()))
    for classing, adjusted in yields.items():
        maximum(adjusted, f"{classing}.", f", {CLASSINGS[classing]}")


def _reinvested_share(office: Office, outcome: Outcome, assets: Table, after_years: float) -> float:
    """Today's assets cover today's reserve until they mature. What the reserve later needs beyond them is new money."""
    paths = [outcome.policies.held.sum(axis=0), *(run_off.held.value for run_off in outcome.run_offs.values())]
    length = max(map(len, paths))
    reserve = np.maximum(np.sum([np.pad(path, (0, length - len(path))) for path in paths], axis=0), 0)
    years = np.arange(length) / office.book.steps_per_year
    is_dated = assets.is_in("class", *BONDS, *LOANS, "cash", *WITHOUT_INCOME)
    term = np.where(assets.given("maturity_years"), assets["maturity_years"], filled(assets, "modified_duration"))
    term = np.where(is_dated, term, np.inf)
    order = np.argsort(term)
    matured = np.append(0, np.cumsum(assets["value"][order]))[np.searchsorted(term[order], years, side="right")]
    covered = reserve[0] * np.clip(1 - matured / assets["value"].sum(), 0, 1)
    new_money = np.maximum(reserve - covered, 0) * (years > after_years)
    interest = max(office.central.group_rate("interest", group).value for group in office.groups)
    discount = (1 + interest) ** -years
    return float(new_money @ discount / (reserve @ discount)) if reserve.any() else 0.0


def _check_inputs(calc: Calculation, assets: Table) -> None:
    message = "reinvestment_rate is not given, so new money is held only to the limit in the regulations."
    label = "The reinvestment rate prescribed for the year is given"
    calc.expect("interest.reinvestment", label, calc.data.entity.has("reinvestment_rate"), message, rule="5.7")
    bare = assets.is_in("class", *CREDIT_BONDS, *LOANS)
    bare = bare & ~(assets.given("default_deduction") & assets.given("uncertainty_deduction"))
    message = (
        f"default_deduction or uncertainty_deduction is empty, and taken as nil, for {bare.sum():,} of the backing "
        f"bonds and loans. The first is {assets.place(int(bare.argmax()))}."
    )
    calc.expect("interest.credit_risk", "Yields are reduced for credit risk", not bare.any(), message, rule="5.12")
    if (assets["index_linked"] & ~assets.given("redemption_yield")).any():
        calc.assume("An index-linked bond without a redemption_yield earns its real yield, with no inflation.")
