"""Derivatives and liens that need the Commission's consent, paragraphs 191 to 193."""

import numpy as np
from numpy.typing import NDArray

from solvcli.figures.calculation import Calculation
from solvcli.figures.layout import Block, Cell, Grid, Note
from solvcli.inputs.table import Table
from solvcli.valuation.holdings_checks import expect_none

PURPOSES = (
    "index_tracking",
    "capital_protection",
    "efficient_portfolio_management",
    "risk_reduction",
    "currency_hedge",
)
MOST_LISTED = 200


def consents(calc: Calculation) -> list[Block]:
    """Check the insurer's own rows, not those inside funds, and list the ones that need consent."""
    assets, liabilities = calc.data["assets"], calc.data["liabilities"]
    derivatives = [(table, _needs_consent(table)) for table in (assets, liabilities)]
    liens = [(assets, assets.is_in("encumbrance", "derivative", "other"))]

    def check(code: str, label: str, fault: str, rows: list[tuple[Table, NDArray[np.bool_]]], rule: str) -> None:
        expect_none(calc, code, label, fault, [(table, mask & ~table.given("consent")) for table, mask in rows], rule)

    fault = "A derivative is not shown to be permitted by paras 192 or 193, and no consent is recorded"
    check("consent.derivatives", "Derivatives are permitted or have consent", fault, derivatives, "para 191(a)")
    label = "Assets under lien have consent"
    if assets.has("encumbrance"):
        check("consent.liens", label, "An asset is under lien, and no consent is recorded", liens, "para 191(b)")
    else:
        calc.not_run("consent.liens", label, "The assets have no column encumbrance.", rule="para 191(b)")

    listed: list[list[Cell]] = [
        [table["name"][row] or table["id"][row] or str(table.place(row)), why, table["consent"][row] or "None recorded"]
        for why, rows in (("Derivative", derivatives), ("Lien", liens))
        for whole, mask in rows
        for table in [whole.take(np.flatnonzero(mask)[:MOST_LISTED])]
        for row in range(len(table))
    ]
    count = sum(int(mask.sum()) for _, mask in (*derivatives, *liens))
    grid = Grid("Holdings that need consent (para 191)", ("Holding", "Reason", "Consent"), listed)
    return [grid] * bool(listed) + [Note(f"These are the first of {count:,}.")] * (count > len(listed))


def _needs_consent(table: Table) -> NDArray[np.bool_]:
    traded = table.is_in("derivative_type", "exchange_traded") & table.is_in("derivative_purpose", *PURPOSES)
    forward = table.is_in("derivative_type", "fx_forward") & table.is_in("derivative_purpose", "currency_hedge")
    permitted = (traded & ~table["leveraged"]) | (forward & table["recognised_bank"])
    return table.is_in("class", "derivative") & ~permitted
