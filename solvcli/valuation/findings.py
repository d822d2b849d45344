"""What the valuation looks at besides the numbers, for regimes to show as checks."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from solvcli.inputs.table import Table
from solvcli.inputs.tables.life import ACCIDENT_BENEFITS
from solvcli.valuation.book import LONGEST, Book
from solvcli.valuation.columns import coded, filled, has_column, names_stress
from solvcli.valuation.curves import Curves
from solvcli.valuation.doubts import absent, improbable, rows_named, unused
from solvcli.valuation.groups import Groups
from solvcli.valuation.results import Finding, Result
from solvcli.valuation.stress import Stress

LIKE_A_CHANGE = 0.5  # rows of a stress that come to less than this share of the base look like changes to it


def _finding(code: str, title: str, faults: Iterable[str], otherwise: str, group: str = "") -> Finding:
    said = " ".join(faults)
    return Finding(code, title, not said, said or otherwise, group)


def book_findings(book: Book, curves: Curves, repriced: Iterable[str] = ()) -> Iterator[Finding]:
    """About the policies, their products and the curves. `repriced` are more currencies whose curve matters."""
    table = book.table
    currencies = {*repriced, *(segment.currency for segment in book.segments)}
    currencies.update(coded(book.data["cash_flows"], "currency", curves.reporting_currency)[1])
    if currencies - {curves.reporting_currency}:
        faults = (
            f"{name} has no curve of its own, so another serves it."
            for name in sorted(currencies)
            if curves.is_borrowed(name)
        )
        yield _finding("life.curves", "Each currency has its curve", faults, "Each has its own.")
    if len(table) or len(book.data["curves"]):
        yield _finding("life.plausible", "Rates, ages and premiums are plausible", improbable(book), "None stands out.")
    if not len(table):
        return
    past = [f"Past their term, and valued at nil: {rows_named(table, book.past_term)}."] if book.past_term.any() else []
    yield _finding("life.past_term", "Policies are within their term", past, "None is past its term.")
    if book.data.entity["projection_years"] is not None:
        cut = (book.steps < book.natural_steps) & ~book.past_term
        years = min(book.data.entity["projection_years"], LONGEST)
        short = [f"Cash flows after {years:g} years are left out for {rows_named(table, cut)}."] if cut.any() else []
        yield _finding("life.projection_years", "The projection runs to the end", short, "Every policy ends in time.")
    yield _finding("life.assumptions", "Assumptions are given", absent(book), "None that matters is absent.")
    yield _finding("life.unused", "Every amount applies to its product type", unused(book), "None is left out.")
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


def replacement_findings(
    flows: Table, stresses: Sequence[Stress], results: Mapping[str, Result], groups: Groups, reporting_currency: str
) -> Iterator[Finding]:
    """A stress's rows of cash_flows replace all the base rows, so whatever they leave out counts as a gain."""
    is_base = names_stress(flows, "")
    if is_base.all() or not stresses:
        return
    parts = [coded(flows, "currency", reporting_currency), coded(flows, "treaty")]
    sizes, own_rows = np.abs(flows["amount"]), [names_stress(flows, stress.name) for stress in stresses]
    for g, (group, result) in enumerate(results.items()):
        faults, within = [], groups.of(flows) == g
        for stress, rows in zip(stresses, own_rows, strict=True):
            own, base, effect = rows & within, is_base & within, result.effects[stress.name]
            if not own.any():
                continue
            if lost := [names[c] for codes, names in parts for c in np.setdiff1d(codes[base], codes[own]) if names[c]]:
                faults.append(f"{stress.name} has no rows for {', '.join(lost)}, whose cash flows vanish in it.")
            elif sizes[own].sum() < LIKE_A_CHANGE * sizes[base].sum():
                faults.append(f"The rows of {stress.name} are far smaller than the base: give totals, not changes.")
            elif stress.only_adverse and effect.cash_flows < 0 < effect.policies:
                faults.append(
                    f"Under {stress.name}, a gain of {-effect.cash_flows:,.0f} on cash_flows offsets the loss on "
                    "policies. Unless it is their reinsurance, leave the business that gains at its base."
                )
        title = "The rows of each stress can replace the base cash flows"
        yield _finding("life.cash_flows", title, faults, "They cover the same business.", group)


def double_count_findings(results: Mapping[str, Result], liabilities: Table, by: str | None) -> Iterator[Finding]:
    """A provision with its own duration moves by it, so it should not be among the policies or cash flows too."""
    provisions = liabilities.is_in("class", "technical_provision")
    dated, values = provisions & (liabilities["modified_duration"] > 0), filled(liabilities, "value")
    if not dated.any():
        return
    is_split = by is not None and has_column(liabilities, by)
    estimates = {name: r.best_estimate for name, r in results.items() if r.has_best_estimate}
    amounts = {name: estimate.gross - estimate.unit_funds for name, estimate in estimates.items()}
    for group, modelled in amounts.items() if is_split or not amounts else [("", sum(amounts.values()))]:
        within = provisions & (liabilities.is_in(by, group) if by and is_split else True)
        if (own := within & dated).any():
            is_twice = abs(modelled - values[within].sum()) < abs(modelled - values[within & ~own].sum())
            fault = (
                "A provision moves with interest by its modified_duration, and seems to move again in the policies or "
                f"cash_flows: {rows_named(liabilities, own)}. Leave the duration empty where they value it."
            )
            yield _finding("life.counted_once", "No provision is stressed twice", [fault] * int(is_twice), "", group)
