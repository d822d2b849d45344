"""Capital charges, before and after discretionary benefits absorb any of the loss (Art. 206)."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from solvcli.figures.calculation import Calculation
from solvcli.figures.correlation import diversified
from solvcli.figures.expr import Const, Expr, Figure, Operand, as_expr, is_constant
from solvcli.figures.functions import at_least_nil, higher_of, total, when


@dataclass(frozen=True)
class Charge:
    """`net` is the same object as `gross` where nothing absorbs the loss, so that no net figures are made."""

    gross: Expr
    net: Expr

    @classmethod
    def of(cls, amount: Operand) -> "Charge":
        return cls(amount := as_expr(amount), amount)

    @property
    def is_absorbed(self) -> bool:
        return self.net is not self.gross


NIL = Charge.of(Const(0))


def cite(calc: Calculation, topic: str) -> str:
    return str(calc.rules.ruleset.entries["citations.figures"].value[topic])


def item_or_nil(calc: Calculation, name: str) -> Expr:
    return calc.item(name) if calc.data.entity.has(name) else Const(0)


def is_needed(calc: Calculation, id: str) -> bool:
    """Whether we must compute a charge: neither it nor anything that it adds up to is supplied."""
    parts = id.split(".")
    above = [".".join(parts[: end + 1]) for end in range(len(parts))]
    in_basic = parts[0] in ("market", "default", "life", "health", "nonlife", "intangible")
    return not calc.is_supplied(*above, *["scr"] * (parts[0] != "mcr"), *["bscr"] * in_basic)


def is_absent(amount: Expr) -> bool:
    """Nil whatever the inputs are."""
    return is_absent(amount.formula) if isinstance(amount, Figure) else is_constant(amount, 0)


def combined(formula: Callable[..., Expr], *charges: Charge) -> Charge:
    """One formula over the gross charges, and again over the net ones."""
    gross = formula(*(charge.gross for charge in charges))
    return Charge(gross, formula(*(c.net for c in charges)) if any(c.is_absorbed for c in charges) else gross)


def added(*charges: Charge) -> Charge:
    return combined(lambda *amounts: total(amounts), *charges)


def floored(loss: Charge) -> Charge:
    """A scenario that gives a gain costs nothing (Art. 83(5))."""
    return loss if is_absent(loss.gross) and is_absent(loss.net) else combined(at_least_nil, loss)


def worst(*charges: Charge) -> Charge:
    """The scenario that costs most net of discretionary benefits, as in Arts 142(7), 165(2) and 188(7)."""
    highest = combined(higher_of, *charges)
    if not highest.is_absorbed:
        return highest
    return Charge(higher_of(*(when(c.net >= highest.net, c.gross) for c in charges)), highest.net)


def aggregated(calc: Calculation, title: str, charges: Mapping[str, Charge], matrix: str) -> Charge:
    """A module that the insurer does not have is nil, and uses no parameter."""
    if all(is_absent(charge.gross) and is_absent(charge.net) for charge in charges.values()):
        return NIL
    correlations = calc.rules.table(matrix)
    gross = diversified(title, {name: charge.gross for name, charge in charges.items()}, correlations)
    if not any(charge.is_absorbed for charge in charges.values()):
        return Charge.of(gross)
    return Charge(gross, diversified(f"{title}, net", {name: c.net for name, c in charges.items()}, correlations))


def named(calc: Calculation, id: str, label: str, topic: str, make: Callable[[], Charge]) -> Charge:
    """The figure `id`, and `id.net` where that differs. `make` is not called for a figure that is supplied."""
    charge, rule = NIL if calc.is_supplied(id) else make(), cite(calc, topic)
    gross = calc.figure(id, label, charge.gross, rule=rule)
    if not charge.is_absorbed and not calc.is_supplied(f"{id}.net"):
        return Charge.of(gross)
    return Charge(
        gross, calc.figure(f"{id}.net", f"{label}, net", charge.net, rule=cite(calc, "provisions_adjustment"))
    )


def charge_of(calc: Calculation, id: str) -> Charge:
    """A charge that has been named, or nil."""
    if id not in calc:
        return NIL
    return Charge(calc[id], calc[f"{id}.net"]) if f"{id}.net" in calc else Charge.of(calc[id])


def made(calc: Calculation, ids: Sequence[str]) -> list[Figure]:
    return [calc[id] for id in ids if id in calc]
