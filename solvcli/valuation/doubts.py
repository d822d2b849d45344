"""Life inputs that are valued as they stand, but are probably not what was meant. Each doubt is a sentence."""

from collections.abc import Iterator

import numpy as np

from solvcli.inputs.schema import Kind
from solvcli.inputs.table import Table
from solvcli.valuation.book import FOR_LIFE, ILLNESS_TYPES, INCOME_TYPES, SUM_ASSURED_TYPES, Book
from solvcli.valuation.columns import Mask, coded, flat_rate
from solvcli.valuation.decrements import NEVER
from solvcli.valuation.stress import Floats

HIGHEST_LIKELY = {  # above these, a rate is more probably a percentage without its sign
    "curves": {"rate": 0.2},
    "policies": {"escalation": 0.15},
    "products": {
        **dict.fromkeys(("investment_expense", "management_charge", "fund_commission", "bonus_rate"), 0.09),
        "renewal_commission": 0.6,
    },
}
HIGHEST_LIKELY_INFLATION = 0.2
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


def rows_named(table: Table, rows: Mask) -> str:
    count, first = int(rows.sum()), table.place(int(rows.argmax()))
    return f"1 row ({first})" if count == 1 else f"{count:,} rows (the first is {first})"


def _is_set(table: Table, column: str) -> Mask:
    values = table[column]
    return table.given(column) & ~table.is_in(column, "0", "0.0") if values.dtype == object else values > 0


def absent(book: Book) -> Iterator[str]:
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
            elif grid.first_duration == 1:
                yield (
                    f"The {decrement} table of {product.name} counts durations from 1, so its ultimate rates serve "
                    "the first year, which is duration 0."
                )
    yield from _short_tables(book)
    yield from _empty_cells(book)
    by_duration = [p.grids["recovery"].durations > 1 if "recovery" in p.grids else False for p in book.products]
    if any(by_duration):
        undated = book.in_claim & book.of_products(by_duration, False) & ~book.table.given("months_in_claim")
        if undated.any():
            yield f"Claims without months_in_claim recover as fast as new ones: {rows_named(book.table, undated)}."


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
                    f"that in {rows_named(book.table, outlive)}."
                )


def unused(book: Book) -> Iterator[str]:
    table, products = book.table, book.data["products"]
    for column, types in POLICY_COLUMNS_READ_BY.items():
        if table.has(column) and (rows := _is_set(table, column) & ~book.is_type(*types)).any():
            yield f"{column} is not part of the product's type, and is left out in {rows_named(table, rows)}."
    for column, types in PRODUCT_COLUMNS_READ_BY.items():
        if products.has(column) and (rows := _is_set(products, column) & ~products.is_in("type", *types)).any():
            yield f"{column} is not part of the product's type, and is left out in {rows_named(products, rows)}."
    if table.has("escalation"):
        rows = ~table.is_in("escalation", "", "0", "0.0") & ~book.is_type(*INCOME_TYPES)
        if rows.any():
            yield f"escalation raises only an annuity, and is left out in {rows_named(table, rows)}."


def _empty_cells(book: Book) -> Iterator[str]:
    """Each of these has a meaning when empty, but seldom for this kind of policy."""
    table, running = book.table, book.steps > 0
    deferred = book.is_type("annuity") & (book.months < book.vesting)
    lapses = book.of_products([bool("lapse" in p.grids and p.grids["lapse"].rates.any()) for p in book.products], False)
    saves = book.is_type("endowment", "with_profits") | deferred
    protects = book.is_type("term", *ILLNESS_TYPES) & ~book.in_claim
    undated = table.has("start_date") | ((not table.has("months_in_force")) & ((book.term < FOR_LIFE) | deferred))
    for rows, columns, outcome in (
        (book.is_type("term"), ["term_years"], "term assurance runs for life"),
        (protects, ["premium"], "cover is valued as paid up (write 0 where it is)"),
        (saves & lapses, ["surrender_value"], "savings are forfeited on lapse"),
        (undated, ["months_in_force", "start_date"], "the policy is valued as new"),
    ):
        if rows.any() and (empty := rows & running & ~np.any([table.given(name) for name in columns], axis=0)).any():
            yield f"With no {columns[0]}, {outcome}: {rows_named(table, empty)}."


def improbable(book: Book) -> Iterator[str]:
    """Values that are allowed, but are more often a slip."""
    data, table = book.data, book.table
    advice = "A number without a percent sign is a fraction."
    if (inflation := data.entity["expense_inflation"] or 0) > HIGHEST_LIKELY_INFLATION:
        yield f"expense_inflation is {inflation:.0%} a year. {advice}"
    for name, limits in HIGHEST_LIKELY.items():
        for column, limit in limits.items():
            if data[name].has(column):
                rates = _rates(data[name], column)
                if (high := rates > limit).any():
                    yield f"{column} is as high as {rates[high].max():.0%} in {rows_named(data[name], high)}. {advice}"
    if not len(table):
        return
    running = book.steps > 0
    if (paying := book.is_type("annuity") & (book.vesting == 0) & running & (table["premium"] > 0)).any():
        yield (
            f"An annuity in payment is valued as receiving its premium every year in {rows_named(table, paying)}. "
            "Leave out a purchase price that has been paid."
        )
    if (dead := running & (book.entry_age + book.months // 12 >= book.age_of_certain_death)).any():
        yield f"Lives already past the end of their mortality table die at once: {rows_named(table, dead)}."


def _rates(table: Table, column: str) -> Floats:
    """NaN where a cell is empty or holds a word."""
    if table.spec.column(column).kind is not Kind.RATE_OR_NAME:
        return np.asarray(table[column], float)
    codes, words = coded(table, column)
    return np.array([flat_rate(word) for word in words], float)[codes]
