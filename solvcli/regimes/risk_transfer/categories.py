"""The article's three categories: exempt, reasonably self-evident, and the rest, which need the test."""

from dataclasses import dataclass

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Const, Expr, Operand
from solvcli.figures.functions import any_of, lower_of, not_, when
from solvcli.figures.rows import Rows
from solvcli.regimes.risk_transfer.cash_flows import present_values
from solvcli.regimes.risk_transfer.cover import stop_loss_layer, yearly_limits
from solvcli.regimes.risk_transfer.measures import ROUNDING, Book, relative_loss
from solvcli.regimes.risk_transfer.outcomes import Outcomes, years_of
from solvcli.regimes.risk_transfer.terms import QUOTA_SHARE, STOP_LOSS, Terms

CATEGORIES = "Article, Categories"
EXEMPT, SELF_EVIDENT, NEEDS_TEST = "exempt", "reasonably self-evident", "not reasonably self-evident"

LIMITING = {
    "corridor_to": "a loss corridor",
    "loss_ratio_cap": "a loss ratio cap",
    "slide_to": "a sliding scale commission",
    "profit_commission": "a profit commission",
    "swing_loading": "a swing-rated premium",
    "loss_carry_forward": "losses carried forward between years",
    "term_limit": "a limit over several years",
    "funds_withheld": "funds withheld",
    "experience_account": "an experience account",
    "side_agreements": "a separate agreement",
}


@dataclass(frozen=True)
class Category:
    name: Expr
    criterion: Expr
    needs_test: Expr
    is_attested: bool  # within the scope of the attestation


def limiting_terms(terms: Terms) -> list[str]:
    found = [words for name, words in LIMITING.items() if terms.uses(name)]
    if terms.type == QUOTA_SHARE and terms.has("aggregate_limit"):
        found.append("an aggregate limit on a quota share")
    return [*found, "other terms that limit the risk"] if terms.text("other_limiting_terms") else found


def incepted_before(calc: Calculation, terms: Terms, parameter: str) -> bool:
    day = terms.table["inception_date"][terms.row]
    return not np.isnat(day) and day.item().year < calc.rules.plain(f"categories.{parameter}")


def _is_in_same_position(terms: Terms) -> bool:
    return terms.type == QUOTA_SHARE and not limiting_terms(terms)


def _exemptions(calc: Calculation, terms: Terms) -> list[tuple[Expr, str]]:
    has_all = terms["substantially_all"] if _is_in_same_position(terms) else Const(False)
    return [
        (has_all, "The reinsurer has substantially all the risk (1)."),
        (Const(incepted_before(calc, terms, "first_year_tested")), "It took effect before FAS 113 did (2)."),
        (terms["inactive"], "It is inactive, with nothing recoverable (3)."),
    ]


def is_exempt(calc: Calculation, terms: Terms) -> bool:
    return any(holds.value for holds, _ in _exemptions(calc, terms))


def is_out_of_scope(calc: Calculation, terms: Terms) -> bool:
    """Exempt whatever its terms are."""
    return terms.uses("inactive") or incepted_before(calc, terms, "first_year_tested")


def may_be_self_evident(terms: Terms) -> bool:
    return terms.uses("standard_terms") and not limiting_terms(terms)


def categorise(book: Book, terms: Terms, is_life: bool) -> Category:
    calc, limiting, in_same_position = book.calc, limiting_terms(terms), _is_in_same_position(terms)
    if terms.uses("substantially_all"):
        why = f"it has {', '.join(limiting)}" if limiting else "it is not a quota share"
        message = f"{terms.name} is said to pass on substantially all the risk, but {why}. It is not exempted."
        calc.expect("exemption", "The exemption agrees with the terms", in_same_position, message, rule=CATEGORIES)
    exemptions = _exemptions(calc, terms)
    doubts: list[tuple[Operand, str]] = []
    if limiting:
        doubts.append((True, f"Its terms limit the risk or adjust to experience: {', '.join(limiting)} (3)."))
    elif not terms.has("standard_terms"):
        doubts.append((True, "The inputs do not say that its terms are standard (standard_terms)."))
    else:
        doubts.append((not_(terms["standard_terms"]), "Its terms are not stated to be standard for its type (2)."))
        doubts += _doubts_of_layer(book, terms, is_life) if terms.type != QUOTA_SHARE else []

    criterion: Expr = Const("Standard terms, no adjustment for experience, and a potential loss above the premium.")
    for holds, words in reversed([*exemptions, *doubts]):
        criterion = when(holds, words, criterion)
    exempt, in_doubt = (any_of(*(holds for holds, _ in tests)) for tests in (exemptions, doubts))
    return Category(
        when(exempt, EXEMPT, when(in_doubt, NEEDS_TEST, SELF_EVIDENT)),
        criterion,
        book.add("needs_test", when(exempt, 0, when(in_doubt, 1, 0))),
        not terms.uses("inactive") and not incepted_before(calc, terms, "first_year_attested"),
    )


def _doubts_of_layer(book: Book, terms: Terms, is_life: bool) -> list[tuple[Operand, str]]:
    if is_life or is_exempt(book.calc, terms):  # an exempt treaty may lack its terms
        return [(True, "Its terms alone do not show that the cover is worth more than the premium (1).")]
    doubts = [(_premium_near_cover(book, terms), "The premium approaches the value of the cover (1).")]
    if terms.uses("reinstatements") and terms.has("reinstatement_rate"):
        is_high = terms["reinstatement_rate"] > book.calc.rules.number("categories.usual_reinstatement_rate")
        doubts.insert(0, (is_high, "Its reinstatements cost more than is usual (3)."))
    return doubts


def _premium_near_cover(book: Book, terms: Terms) -> Operand:
    """Whether even a total loss would not be a significant one."""
    limits, below = yearly_limits(terms), terms["aggregate_deductible"]
    if terms.type == STOP_LOSS:
        attachment, limit = stop_loss_layer(terms, terms["subject_premium"])
        limits, below = limits if limit is None else [*limits, limit], below + attachment
    if not limits:
        return False
    book.calc.reading(9)
    rows = Rows(f"{terms.name}, if the cover is used up", 1, sheet="Total loss")
    loss = rows.step("Loss that uses up a year's cover", below + lower_of(*limits))
    values = present_values(terms, Outcomes(rows, years_of(terms, rows, [loss] * terms.years, False), Const(1)))
    return rows.at(relative_loss(rows, values.gain, values.premium), 0) < book.basis.significant_loss - ROUNDING
