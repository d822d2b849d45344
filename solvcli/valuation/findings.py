"""What the valuation looks at besides the numbers, for regimes to show as checks."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from solvcli.inputs.table import Table
from solvcli.inputs.tables.life import ACCIDENT_BENEFITS
from solvcli.valuation.book import ILLNESS_TYPES, INCOME_TYPES, LONGEST, SUM_ASSURED_TYPES, Book
from solvcli.valuation.columns import Mask, coded, filled, names_stress
from solvcli.valuation.curves import Curves
from solvcli.valuation.decrements import NEVER
from solvcli.valuation.groups import Groups
from solvcli.valuation.results import Finding, Result
from solvcli.valuation.stress import Stress

RATE_AT_THE_END_OF_LIFE = 0.25  # a mortality table that ends lower has been cut short
POLICY_COLUMNS_READ_BY = {
    "sum_assured": (*SUM_ASSURED_TYPES, "unit_linked"),
    "annuity": INCOME_TYPES,
    "guaranteed_years": ("annuity",),
    "in_claim": ("income_protection",),
    "declared_bonus": ("with_profits",),
    "fund_value": ("unit_linked",),
    "withdrawal": ("unit_linked",),
    "surrender_value": (*SUM_ASSURED_TYPES, *INCOME_TYPES),
}
PRODUCT_COLUMNS_READ_BY = {
    "morbidity": ILLNESS_TYPES,
    "recovery": ("income_protection",),
    "accelerated": ("critical_illness",),
    "bonus_rate": ("with_profits",),
    **dict.fromkeys(
        ("investment_expense", "management_charge", "policy_fee", "fund_commission", "surrender_penalty"),
        ("unit_linked",),
    ),
}


def _finding(code: str, title: str, faults: Iterable[str], otherwise: str, group: str = "") -> Finding:
    said = " ".join(faults)
    return Finding(code, title, not said, said or otherwise, group)


def _rows(table: Table, rows: Mask) -> str:
    count, first = int(rows.sum()), table.place(int(rows.argmax()))
    return f"1 row ({first})" if count == 1 else f"{count:,} rows (the first is {first})"


def _is_set(table: Table, column: str) -> Mask:
    values = table[column]
    return table.given(column) & ~table.is_in(column, "0", "0.0") if values.dtype == object else values > 0


def book_findings(book: Book, curves: Curves) -> Iterator[Finding]:
    """About the policies, their products and the curves."""
    table = book.table
    currencies = {segment.currency for segment in book.segments}
    currencies.update(coded(book.data["cash_flows"], "currency", curves.reporting_currency)[1])
    if currencies - {curves.reporting_currency}:
        faults = (
            f"{name} has no curve of its own, so another serves it."
            for name in sorted(currencies)
            if curves.is_borrowed(name)
        )
        yield _finding("life.curves", "Each currency of the liabilities has its curve", faults, "Each has its own.")
    if not len(table):
        return
    past = [f"Past their term, and valued at nil: {_rows(table, book.past_term)}."] if book.past_term.any() else []
    yield _finding("life.past_term", "Policies are within their term", past, "None is past its term.")
    if book.data.entity["projection_years"] is not None:
        cut = (book.steps < book.natural_steps) & ~book.past_term
        years = min(book.data.entity["projection_years"], LONGEST)
        short = [f"Cash flows after {years:g} years are left out for {_rows(table, cut)}."] if cut.any() else []
        yield _finding("life.projection_years", "The projection runs to the end", short, "Every policy ends in time.")
    yield _finding("life.assumptions", "Assumptions are given", _absent(book), "None that matters is absent.")
    yield _finding("life.unused", "Every amount applies to its product type", _unused(book), "None is left out.")
    guaranteed = book.is_type("with_profits") | (book.is_type("unit_linked") & (table["sum_assured"] > 0))
    guaranteed = guaranteed | (table["surrender_value"] > 0)
    names = ", ".join(
        s.product.name for s in {s.product: s for s in book.segments if guaranteed[s.rows].any()}.values()
    )
    left_out = (
        f"The options and guarantees of {names} are valued on one deterministic path. Their time value is left out, "
        "unless it is supplied in cash_flows or stress_results."
    )
    yield _finding("life.options", "Options and guarantees", [left_out] * bool(names), "No product has any.")


def _absent(book: Book) -> Iterator[str]:
    if book.data.entity["expense_inflation"] is None and any(s.product.terms.expense for s in book.segments):
        yield "There is no expense_inflation, so expenses stay level."
    for product in dict.fromkeys(segment.product for segment in book.segments):
        if "mortality" not in product.grids:
            yield f"{product.name} has no mortality, so nobody dies."
        if product.terms.is_income_protection and "recovery" not in product.grids:
            yield f"{product.name} has no recovery, so claims last until death or the term."
        for decrement, grid in product.grids.items():
            if np.isnan(grid.rates[:, :, 0]).all():
                yield f"The {decrement} table of {product.name} has no duration 0, which is the first year."
    yield from _short_tables(book)
    by_duration = [p.grids["recovery"].durations > 1 if "recovery" in p.grids else False for p in book.products]
    if any(by_duration):
        undated = book.in_claim & book.of_products(by_duration, False) & ~book.table.given("months_in_claim")
        if undated.any():
            yield f"Claims without months_in_claim recover as fast as new ones: {_rows(book.table, undated)}."


def _short_tables(book: Book) -> Iterator[str]:
    """Death is certain after a mortality table's last age, which is wrong for a table that merely stops."""
    for segment in book.segments:
        grid, rows = segment.product.grids.get("mortality"), segment.rows
        if grid is None or not grid.uses_age:
            continue
        ends = grid.age_of_certain_death
        last_rates = grid.rates[np.arange(len(ends)), np.minimum(ends, grid.rates.shape[1]) - 1, -1]
        stops_at = np.where(last_rates < RATE_AT_THE_END_OF_LIFE, ends, NEVER)
        if stops_at.min() < NEVER:
            sex, age, months, steps = (book.take(a, rows) for a in (book.sex, book.entry_age, book.months, book.steps))
            outlive = np.zeros(len(book.table), bool)
            outlive[rows] = (steps > 0) & (age + (months + (steps - 1) * book.months_per_step) // 12 >= stops_at[sex])
            if outlive.any():
                last = stops_at[book.sex[outlive.argmax()]] - 1
                yield (
                    f"The mortality table of {segment.product.name} stops at age {last}, so death is certain after "
                    f"that in {_rows(book.table, outlive)}."
                )


def _unused(book: Book) -> Iterator[str]:
    table, products = book.table, book.data["products"]
    for column, types in POLICY_COLUMNS_READ_BY.items():
        if table.has(column) and (rows := _is_set(table, column) & ~book.is_type(*types)).any():
            yield f"{column} is not part of the product's type, and is left out in {_rows(table, rows)}."
    for column, types in PRODUCT_COLUMNS_READ_BY.items():
        if products.has(column) and (rows := _is_set(products, column) & ~products.is_in("type", *types)).any():
            yield f"{column} is not part of the product's type, and is left out in {_rows(products, rows)}."
    if table.has("escalation"):
        rows = ~table.is_in("escalation", "", "0", "0.0") & ~book.is_type(*INCOME_TYPES)
        if rows.any():
            yield f"escalation raises only an annuity, and is left out in {_rows(table, rows)}."


def balance_sheet_findings(
    results: Mapping[str, Result], assets: Table, liabilities: Table, groups: Groups, tolerance: float
) -> Iterator[Finding]:
    """The best estimate against what is booked, and the linked assets against the funds."""
    if not len(assets) and not len(liabilities):
        return

    def booked(table: Table, *classes: str) -> list[float]:
        rows = table.is_in("class", *classes) if classes else table["linked"]
        return groups.total(table, filled(table, "value") * rows).tolist()

    amounts = np.array(
        [
            booked(liabilities, "technical_provision", "linked_liability"),
            booked(liabilities, "linked_liability"),
            booked(assets, "reinsurance_recoverable"),
            booked(assets),
            *zip(*((r.best_estimate.net, r.best_estimate.unit_funds) for r in results.values()), strict=True),
            [result.has_best_estimate for result in results.values()],
        ]
    ).T
    split = groups.splits(assets) and groups.splits(liabilities)
    for group, row in zip(groups.names, amounts, strict=True) if split else [("", amounts.sum(axis=0))]:
        provisions, booked_units, recoverable, linked, net, funds, is_modelled = row.tolist()
        title = "The best estimate agrees with the booked provisions"
        if is_modelled:
            message = (
                f"Net of reinsurance, the best estimate is {net:,.0f} and {provisions - recoverable:,.0f} is booked."
            )
            agrees = abs(net - provisions + recoverable) <= tolerance * abs(provisions - recoverable)
            advice = (
                ""
                if agrees
                else f" The gap is over {tolerance:.0%}: the stresses move the first, and resources use the second."
            )
            yield Finding("life.booked", title, agrees, message + advice, group)
        elif provisions:
            yield Finding("life.booked", title, None, "There are no policies or cash flows to give one.", group)
        if linked or funds or booked_units:
            units = funds if is_modelled else booked_units
            message = f"The linked assets are {linked:,.0f} and the unit funds that move with them {units:,.0f}."
            agrees = abs(linked - units) <= tolerance * units and (units > 0 or not booked_units)
            yield Finding("life.linked", "The linked assets match the unit funds", agrees, message, group)


def coverage_findings(
    tables: Mapping[str, Table], stresses: Sequence[Stress], liabilities: Table, groups: Groups
) -> Iterator[Finding]:
    """Name each stress that a source says nothing about, since its effect would otherwise be silently nil."""
    stresses = [stress for stress in stresses if not stress.for_comparison]
    if not stresses:
        return
    policies, flows, supplied = tables["policies"], tables["cash_flows"], tables["stress_results"]
    has_policies, has_flows, has_supplied = (groups.any(table) for table in (policies, flows, supplied))
    provisions = liabilities.is_in("class", "technical_provision")
    is_booked = groups.any(liabilities, provisions) & groups.splits(liabilities)
    has_no_duration = groups.any(liabilities, provisions & ~liabilities.given("modified_duration"))
    is_unmodelled = (has_supplied | is_booked) & ~has_policies & ~has_flows
    missing = []
    for stress in stresses:
        is_supplied = groups.any(supplied, names_stress(supplied, stress.name))
        if stress.is_underwriting:
            exposed = is_unmodelled | (has_flows & ~groups.any(flows, names_stress(flows, stress.name)))
        else:
            discounts = bool(stress.shift or stress.inflation or stress.liability_spread)
            exposed = is_unmodelled & has_no_duration & discounts
        missing.append(exposed & ~is_supplied)
    for g in np.flatnonzero(has_policies | has_flows | is_unmodelled):
        names = ", ".join(stress.name for stress, where in zip(stresses, missing, strict=True) if where[g])
        source = "cash_flows and stress_results have" if has_flows[g] else "stress_results has"
        fault = f"{source} no rows for {names}, so those liabilities do not move. Add rows, with 0 where that is right."
        title = "Every stress is covered"
        yield _finding("life.coverage", title, [fault] * bool(names), "Each has a source.", groups.names[g])
    events = {event for stress in stresses for event in stress.accident if event in ACCIDENT_BENEFITS}
    if events and len(policies) and not any(policies.has(event) for event in events):
        message = f"Only deaths are costed, since policies has none of {', '.join(sorted(events))}."
        yield Finding("life.accident_benefits", "Disability and medical benefits after an accident", None, message)
