"""Each asset's treatment, and each line's segment."""

import numpy as np
import pandas as pd

from solvcli.figures.calculation import Calculation
from solvcli.inputs.table import Table
from solvcli.problems import did_you_mean
from solvcli.regimes.solvency2.countries import CODES, SUPRANATIONAL, country_code, country_using, is_own_currency
from solvcli.regimes.solvency2.words import TREATMENTS_OF_CLASS
from solvcli.valuation.columns import Mask, coded

# The lines of Guernsey's Schedule 2 that lie within one segment.
SEGMENT_OF_LINE = {
    "general_liability": "general_liability",
    "legal_expenses": "legal_expenses",
    "marine_aviation_and_transport": "marine_aviation_transport",
    "property": "fire_property",
    "casualty_non_proportional": "np_casualty",
    "mat_non_proportional": "np_marine",
    "property_non_proportional": "np_property",
    "health_non_proportional": "np_health",
}


def rows_at(table: Table, rows: Mask) -> str:
    count, first = int(rows.sum()), table.place(int(rows.argmax()))
    return f"1 row ({first})" if count == 1 else f"{count:,} rows (the first is {first})"


def treatments(calc: Calculation, assets: Table) -> pd.Categorical:
    codes, classes = coded(assets, "class")
    allowed = [TREATMENTS_OF_CLASS.get(name, ("off_balance_sheet",)) for name in classes]
    found = np.array([each[0] for each in allowed], dtype=object)[codes]
    chosen = assets.given("eu_treatment")
    for code, name in enumerate(classes):
        message = f"A row of class {name} can be treated as {', '.join(allowed[code])}. Change its class or treatment."
        faulty = (codes == code) & chosen & ~assets.is_in("eu_treatment", *allowed[code]) & bool(name)
        assets.report(calc.problems, faulty, "eu_treatment", "E801", message)

    is_deposit = (assets["modified_duration"] > 0) | (assets["maturity_years"] > 0)
    found[assets.is_in("class", "cash") & is_deposit] = "deposit"
    _by_country(calc, assets, found, ~chosen)
    found[chosen] = assets["eu_treatment"][chosen]
    found[assets["off_balance_sheet"] & ~assets.is_in("class", "derivative", "other_off_balance_sheet")] = (
        "off_balance_sheet"
    )
    instead = calc.rules.ruleset.entries["scope.instead"].value
    if (swapped := np.isin(found, list(instead)) if chosen.any() else chosen).any():
        calc.rules.table("scope.instead")
        for name in dict.fromkeys(found[swapped]):
            calc.assume(f"These rules have no treatment {name}, so {instead[name]} serves instead.")
        found[swapped] = [instead[name] for name in found[swapped]]
    return pd.Categorical(found)


def _by_country(calc: Calculation, assets: Table, found: np.ndarray, undecided: Mask) -> None:
    """Government debt (Art. 180(2) and (3)) and listed equities (Art. 168(2))."""
    is_guaranteed = assets["government_guaranteed"]
    is_debt = assets.is_in("class", "government_bond") | (
        assets.is_in("class", "loan", "mortgage_loan") & is_guaranteed
    )
    is_listed = assets.is_in("class", "listed_equity")
    if not (wanted := (is_debt | is_listed) & undecided).any():
        return
    rules = calc.rules.section("scope")
    eea = set(rules.plain("eea"))
    developed = eea | set(rules.plain("other_oecd"))
    (country_of, countries), (currency_of, currencies) = coded(assets, "country"), coded(assets, "currency")
    pair = country_of.astype(np.int64) * len(currencies) + currency_of
    for code in np.unique(pair[wanted]).tolist():
        text, currency = countries[code // len(currencies)], currencies[code % len(currencies)]
        rows, country = wanted & (pair == code), country_code(text) if text else country_using(currency)
        if country is None:
            advice = f"{did_you_mean(text, CODES)} Write its two-letter ISO code, or XA for a listed supranational."
            assets.report(calc.problems, rows, "country", "E802", f'"{text}" is not a country that we know.{advice}')
            continue
        found[rows & is_listed] = "type1_equity" if country in developed else "type2_equity"
        if (rows & is_debt).any():
            is_own = is_own_currency(country, currency)
            exempt = (
                country in developed
                if rules.plain("exempt_governments") == "eea_or_oecd"
                else country in eea and is_own
            )
            if exempt or country == SUPRANATIONAL:
                found[rows & is_debt] = "exempt_government"
            elif is_own:
                found[rows & is_debt & ~is_guaranteed] = "sovereign"
    unplaced = wanted & ~assets.given("country")
    message = (
        f"country is empty in {rows_at(assets, unplaced)}, so each is taken to be of the country whose currency it is "
        "in. That decides whether a government bond is exempt and an equity is type 1. Give country or eu_treatment."
    )
    calc.expect(
        "assets.country", "Government bonds and listed equities name their country", not unplaced.any(), message
    )


def segments(calc: Calculation, lines: Table) -> np.ndarray:
    found = np.array([SEGMENT_OF_LINE.get(line, "") for line in lines["line"]], dtype=object)
    derived = ~lines.given("segment") & (found != "")
    if pairs := [f"{line} as {SEGMENT_OF_LINE[line]}" for line in dict.fromkeys(lines["line"][derived])]:
        calc.assume(f"Lines without a segment are taken thus: {', '.join(pairs)}.")
    why = "to place the row in one of the sixteen EU segments; motor, health and miscellaneous each span several"
    lines.require(calc.problems, "segment", why, ~derived)
    return np.where(derived, found, lines["segment"])
