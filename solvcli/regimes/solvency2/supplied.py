"""Which rows of `supplied` are ours, and which of those cannot be meant."""

from solvcli.figures.calculation import Calculation
from solvcli.valuation.validation import EU_PREFIX

# The first parts of our figures' ids.
IN_THE_BASIC_SCR = ("market", "default", "life", "health", "nonlife", "intangible", "stress")
ABOVE_THE_BASIC_SCR = ("bscr", "operational", "adjustment", "add_on")
BEYOND_THE_SCR = ("risk_margin", "own_funds", "balance_sheet")
IN_COMMON = ("market", "default", "stress", "best_estimate")  # a host regime may have these too

ONLY_TOTALS = {
    "bscr.diversification": "the modules, or bscr",
    **dict.fromkeys(
        ("best_estimate", "best_estimate.gross", "best_estimate.ceded"),
        "best_estimate.life.gross, .life.ceded, .nonlife.gross or .nonlife.ceded",
    ),
}


def claim_supplied(calc: Calculation) -> None:
    supplied, prefix = calc.supplied, calc.prefix
    if prefix:
        heads = {"scr", *IN_THE_BASIC_SCR, *ABOVE_THE_BASIC_SCR, *BEYOND_THE_SCR}
        supplied.share_with("scr", prefix, heads.difference(IN_COMMON), IN_COMMON)
        supplied.pass_over(*(prefix + id for id in (*BEYOND_THE_SCR, "mcr")))
    for id in [id for id in supplied.rows if id.startswith(EU_PREFIX) and not prefix]:
        supplied.rename(id, id.removeprefix(EU_PREFIX))
    if calc.is_supplied("scr", "bscr"):
        supplied.supersede(*(prefix + id for id in (*IN_THE_BASIC_SCR, *ABOVE_THE_BASIC_SCR * calc.is_supplied("scr"))))
    if calc.is_supplied("mcr.linear"):
        supplied.supersede("mcr.life", "mcr.nonlife")

    for id, row in supplied.rows.items():
        own, place = id.removeprefix(prefix) if id.startswith(prefix) else "", supplied.table.place(row, "value")
        if own in ("adjustment.provisions", "adjustment.tax") and supplied.table["value"][row] > 0:
            calc.problems.add(
                "E807", f"{own} lowers the SCR, so it is negative, as on S.25.01. Change its sign.", place
            )
        if own in ONLY_TOTALS:
            calc.problems.add(
                "E808", f"{own} is only a total, and nothing rests on it. Supply {ONLY_TOTALS[own]}.", place
            )


def supplied_modules(calc: Calculation) -> frozenset[str]:
    values, prefix = calc.supplied.table["value"], calc.prefix
    ids = (
        id.removeprefix(prefix) for id, row in calc.supplied.rows.items() if id.startswith(prefix) and values[row] > 0
    )
    return frozenset(id.partition(".")[0] for id in ids) & {"life", "health", "nonlife"}
