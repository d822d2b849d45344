"""Every reason to refuse the life tables, each with its row."""

from collections.abc import Collection

import numpy as np

from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table
from solvcli.problems import Problems, did_you_mean
from solvcli.valuation.book import DECREMENTS, FOR_LIFE, ILLNESS_TYPES, INCOME_TYPES, SUM_ASSURED_TYPES, Book, book_of
from solvcli.valuation.columns import Codes, coded, flat_rate, names_stress, stress_key
from solvcli.valuation.curves import Curves
from solvcli.valuation.decrements import NEVER, SEXES, Grid
from solvcli.valuation.groups import Groups

EU_PREFIX = "eu."
FREQUENCIES = (1, 2, 3, 4, 6, 12)


def validate(
    data: Dataset, problems: Problems, stresses: Collection[str] | None = None, *, discounted: bool = True
) -> None:
    """`stresses` are all the names that cash_flows and stress_results may use; None accepts any.

    `discounted` is false for a caller that has its own rates of interest, and so needs no curves.
    """
    if data.entity["steps_per_year"] not in (1, 12):
        problems.add("E304", "steps_per_year must be 12 or 1.", data.entity.place("steps_per_year"))
    _no_repeats(data["curves"], ["term", "currency"], problems)
    _no_repeats(data["decrements"], ["table", "sex", "age", "duration"], problems)
    _other_models(data, problems, stresses)
    if discounted:
        _curves(data, problems)
    if data.has("policies"):
        book = book_of(data)
        _products(book, problems)
        _policies(book, problems)
        _dates(book, problems)
        _ages(book, problems)
    elif data.has("products") and data["products"].sources[0].file in data.returns:
        message = (
            "A return holds no policies, so this one cannot be run alone. Give the policies as a further input, "
            "or delete the sheet products if there are none."
        )
        problems.add("E319", message, data["products"].place(0))


def require_source(data: Dataset, problems: Problems, liabilities: Table, by: str | None = None) -> None:
    """Refuse life provisions whose risk nothing measures. With `by`, each cell or treaty needs its own source."""
    sources = [data[name] for name in ("policies", "cash_flows", "stress_results")]
    groups = Groups(by, liabilities, *sources)
    measured = np.any([groups.any(table) for table in sources], axis=0)[groups.of(liabilities)]
    provisions = liabilities.is_in("class", "technical_provision", "linked_liability") & (liabilities["value"] != 0)
    within = f" for its {by}" if by and len(groups) > 1 else ""
    message = f"Nothing measures the risk of this life provision. Give policies, cash_flows or stress_results{within}."
    liabilities.report(problems, provisions & ~measured, "value", "E305", message)


def _no_repeats(table: Table, keys: list[str], problems: Problems) -> None:
    """The first key is a required one, so where it is empty the row has been refused already."""
    given = [key for key in keys if table.has(key)]
    if given:
        repeated = table.frame.duplicated(given).to_numpy() & table.given("rate") & table.given(keys[0])
        message = f"An earlier row has the same {', '.join(given)}. Keep one of them."
        table.report(problems, repeated, "rate", "E306", message)


def _other_models(data: Dataset, problems: Problems, stresses: Collection[str] | None) -> None:
    flows, supplied = data["cash_flows"], data["stress_results"]
    supplied.require(problems, "liability_change", "unless asset_change is given", ~supplied.given("asset_change"))
    for by in ("cell", "treaty", "subset"):
        groups = Groups(by, flows)
        has_base = groups.any(flows, names_stress(flows, ""))[groups.of(flows)]
        within = f" of its {by}" if len(groups) > 1 else ""
        message = f"Every row{within} names a stress, so there is no base. Leave stress empty in the base rows."
        flows.report(problems, ~has_base, "stress", "E307", message)
    if stresses is None:
        return
    known = {stress_key(name) for name in stresses}
    for table in (flows, supplied):
        for word in coded(table, "stress")[1]:
            if stress_key(word).startswith(EU_PREFIX) and not any(name.startswith(EU_PREFIX) for name in known):
                continue  # the EU formula's, in a workbook that serves it too
            if word and stress_key(word) not in known | ({""} if table is flows else set()):
                advice = did_you_mean(word, stresses) or f" The stresses are {', '.join(stresses)}."
                table.report(
                    problems, table.is_in("stress", word), "stress", "E308", f'There is no stress "{word}".{advice}'
                )


def _curves(data: Dataset, problems: Problems) -> None:
    curves = Curves(data)
    for table in (data["policies"], data["cash_flows"]):
        codes, currencies = coded(table, "currency", curves.reporting_currency)
        for code, currency in enumerate(currencies):
            if not curves.serves(currency):
                message = (
                    f"There is no curve for {currency}, to discount {table.name}. Add its terms and rates to curves."
                )
                problems.add("E301", message, table.place(int(np.argmax(codes == code))))


def _products(book: Book, problems: Problems) -> None:
    table = book.data["products"]
    names = coded(book.data["decrements"], "table")[1]
    for decrement in DECREMENTS:
        for cell in coded(table, decrement)[1]:
            if cell and book.grid(cell, decrement) is None:
                message = f'There is no table "{cell}" in decrements.{did_you_mean(cell, names)}'
                if flat_rate(cell) is not None:
                    message = f"A yearly {decrement} rate must be from 0 to 1, not {cell}. Write 5% or 0.05."
                table.report(problems, table.is_in(decrement, cell), decrement, "E309", message)
    used = np.isin(table["product"], [segment.product.name for segment in book.segments])
    why = "to value the cover; give a table's name or a flat rate"
    table.require(problems, "mortality", why, used & table.is_in("type", "term", "whole_life"))
    if book.is_type(*ILLNESS_TYPES).any():
        healthy = np.isin(np.arange(len(table)), book.product[~book.in_claim])
        table.require(problems, "morbidity", why, healthy & table.is_in("type", *ILLNESS_TYPES))


def _policies(book: Book, problems: Problems) -> None:
    table, names = book.table, [product.name for product in book.products]

    def unknown(row: int) -> str:
        return f'There is no product "{table["product"][row]}" in products.{did_you_mean(table["product"][row], names)}'

    if (book.product < 0).any():
        table.report(problems, (book.product < 0) & table.given("product"), "product", "E310", unknown)
    table.require(problems, "sum_assured", "for this type of product", book.is_type(*SUM_ASSURED_TYPES))
    table.require(problems, "annuity", "for this type of product", book.is_type(*INCOME_TYPES))
    table.require(
        problems, "fund_value", "for a unit-linked policy; write 0 for a new one", book.is_type("unit_linked")
    )
    table.require(problems, "term_years", "for an endowment", book.is_type("endowment"))
    message = "A term of nil has no meaning. Leave term_years empty for a policy that runs for life."
    table.report(problems, book.term == 0, "term_years", "E311", message)
    if table.has("premium_frequency"):
        irregular = ~np.isin(table["premium_frequency"], FREQUENCIES) & (table["premium"] > 0)
        message = "premium_frequency must be 1, 2, 3, 4, 6 or 12. Leave out a single premium that has been paid."
        table.report(problems, irregular, "premium_frequency", "E312", message)
    for word in coded(table, "escalation")[1]:
        rate = flat_rate(word)
        if word.lower() not in ("", "inflation") and (rate is None or not -1 < rate <= 1):
            message = f'escalation must be a yearly rate, such as 3%, or the word inflation, not "{word}".'
            table.report(problems, table.is_in("escalation", word), "escalation", "E313", message)
    if table.has("deferred_years"):
        message = "Only an annuity is deferred. For income protection, give inception rates after the waiting period."
        waiting = (table["deferred_years"] > 0) & ~book.is_type("annuity") & (book.product >= 0)
        table.report(problems, waiting, "deferred_years", "E314", message)
    products = book.data["products"]
    immortal = [
        not products["mortality"][row] or flat_rate(products["mortality"][row]) == 0 for row in range(len(names))
    ]
    if any(immortal) and book.data.entity["projection_years"] is None:
        lapses = ["lapse" in p.grids and p.grids["lapse"].rates.any() and not p.terms.is_annuity for p in book.products]
        endless = book.of_products(immortal, False) & ~book.of_products(lapses, False) & (book.term == FOR_LIFE)
        message = "This policy never ends. Give it term_years, its product a mortality, or the entity projection_years."
        table.report(problems, endless, "term_years", "E315", message)


def _dates(book: Book, problems: Problems) -> None:
    table, today = book.table, np.datetime64(book.data.entity["valuation_date"] or "NaT", "D")
    if table.has("start_date"):
        message = f"The policy starts after the valuation date, {today}. Leave out business that is not yet in force."
        table.report(problems, table["start_date"] > today, "start_date", "E316", message)
    if table.has("date_of_birth"):
        born = table["date_of_birth"]
        unborn = (born > table["start_date"]) | (born > today)
        message = "The date of birth is after the start of the policy. Check its century."
        table.report(problems, unborn, "date_of_birth", "E316", message)


def _ages(book: Book, problems: Problems) -> None:
    """Each policy must find a rate in each of its tables, for every year that it can last."""
    for segment in book.segments:
        for decrement, grid in segment.product.grids.items():
            if grid.uses_age or np.isnan(grid.rates).any():
                cell = book.data["products"][decrement][book.products.index(segment.product)]
                _in_table(
                    book, segment.rows, grid, f'the {decrement} table "{cell}"', decrement == "recovery", problems
                )


def _in_table(book: Book, rows: Codes, grid: Grid, name: str, by_claim: bool, problems: Problems) -> None:
    table = book.table
    sex, entry_age, months, steps = (book.take(a, rows) for a in (book.sex, book.entry_age, book.months, book.steps))

    def spread(faulty: np.ndarray) -> np.ndarray:
        everywhere = np.zeros(len(table), bool)
        everywhere[rows[faulty]] = True
        return everywhere

    no_sex, no_age = grid.uses_sex & (sex == SEXES.index("")), grid.uses_age & (entry_age < 0)
    if no_sex.any():
        table.require(problems, "sex", f"by {name}", spread(no_sex & (steps > 0)))
    if no_age.any():
        column = "date_of_birth" if table.has("date_of_birth") and not table.has("entry_age") else "entry_age"
        undated = no_age & (steps > 0) & ~table.given("date_of_birth")[rows]
        table.require(problems, column, f"by {name}", spread(undated))
        message = "This life was not yet born when the policy started. Check its date of birth and months_in_force."
        table.report(problems, spread(no_age & (steps > 0) & ~undated), "date_of_birth", "E316", message)

    if by_claim:  # a claim can be of any duration at any age
        grid = Grid(np.where(np.isnan(grid.rates).any(axis=2, keepdims=True), np.nan, 0))
    duration = months // 12
    age = np.maximum(entry_age, 0) + duration
    _, ages, durations = grid.rates.shape
    gap = grid.years_to_gap.ravel()[
        (sex * ages + np.minimum(age, ages - 1)) * durations + np.minimum(duration, durations - 1)
    ]
    if gap.min() >= NEVER:
        return
    last = (months + (steps - 1) * book.months_per_step) // 12
    faulty = (duration + gap <= last) & (steps > 0) & ~no_sex & ~no_age

    def lacks(row: int) -> str:
        i = int(np.searchsorted(rows, row))
        keys = [f"sex {SEXES[sex[i]]}"] * grid.uses_sex + [f"age {age[i] + gap[i]}"] * (ages > 1)
        keys += [f"duration {duration[i] + gap[i]}"] * (durations > 1)
        hint = " Durations count from 0." if durations > 1 and np.isnan(grid.rates[:, :, 0]).all() else ""
        return f"There is no rate in {name} for {', '.join(keys)}. Extend the table, or correct the policy.{hint}"

    table.report(problems, spread(faulty), "entry_age" if table.has("entry_age") else "date_of_birth", "E317", lacks)
