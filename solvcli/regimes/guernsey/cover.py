"""The tests of paragraphs 8 to 11, the ratios, and the key figures in sterling."""

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Unit
from solvcli.figures.functions import reaches

IN_STERLING = ("pcr", "mcr", "resources.pcr", "resources.mcr")


def check_cover(calc: Calculation) -> None:
    for test, rule in (("pcr", "para 9"), ("mcr", "para 8")):
        name = test.upper()
        if test not in calc:
            calc.not_run(f"{test}.covered", f"Capital resources cover the {name}", f"No {name} is set.", rule=rule)
            continue
        required, held = calc[test], calc[f"resources.{test}"]
        calc.figure(f"surplus.{test}", f"Surplus over the {name}", held - required, rule=rule)
        if required.value > 0:
            calc.figure(f"ratio.{test}", f"{name} cover", held / required, rule=rule, unit=Unit.RATIO)
        _require(calc, f"{test}.covered", f"Capital resources cover the {name}", held, required, rule)

    floor, label = calc["capital_floor"], "Paid up share capital reaches the capital floor"
    if calc.data.entity.has("paid_up_share_capital"):
        _require(calc, "share_capital", label, calc.item("paid_up_share_capital"), floor, "para 10")
    else:
        calc.not_run("share_capital", label, "The entity item paid_up_share_capital is not given.", rule="para 10")
    least = calc.rules.section("capital").number("shareholders_funds") * floor
    least = calc.figure("shareholders_funds.minimum", "Least shareholders' funds", least, rule="para 11")
    _require(
        calc,
        "shareholders_funds",
        "Shareholders' funds reach their minimum",
        calc["shareholders_funds"],
        least,
        "para 11",
    )


def _require(calc: Calculation, code: str, label: str, held: Expr, required: Expr, rule: str) -> None:
    test = reaches(held, required)
    message = f"{held.value:,.0f} is held against {required.value:,.0f}."
    short = f"Not so: {label[0].lower()}{label[1:]}. {message[:-1]}, a shortfall of {required.value - held.value:,.0f}."
    calc.require(code, label, test, message if test.value else short, rule=rule)


def sterling_rate(calc: Calculation) -> Expr | None:
    """The reporting currency for one pound, where it is known."""
    known = calc.data.entity["reporting_currency"] == "GBP" or "GBP" in calc.data["fx_rates"]["currency"]
    return calc.exchange_rate("GBP", "") if known else None


def in_sterling(calc: Calculation) -> None:
    if (rate := sterling_rate(calc)) is None:
        calc.not_run("sterling", "Key figures are given in sterling", "The table fx_rates has no rate for GBP.")
        return
    for id in IN_STERLING:
        if id in calc:
            calc.figure(f"sterling.{id}", f"{calc[id].label}, in sterling", calc[id] / rate, rule=calc[id].rule)
