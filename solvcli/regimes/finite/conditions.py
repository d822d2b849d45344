"""The mandatory conditions of Regulation 62 that each finite contract needs, by its date (chapter 3)."""

from collections.abc import Sequence

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Unit
from solvcli.figures.ids import slug
from solvcli.figures.layout import Block, Cell, Grid, Note
from solvcli.regimes.finite.classification import FINITE, OPEN, Contract
from solvcli.regimes.finite.wording import long_date

RULE = "chapter 3"
CONDITIONS = {"conditions": "Regulation 62", "condition_d": "Regulation 62(1)(d)"}
STATES = {"yes": "required, and included", "no": "required, and MISSING", "": "required, not confirmed"}


def mandatory_conditions(calc: Calculation, contracts: Sequence[Contract]) -> list[Block]:
    """They bind all finite business, material or not. A contract that may be finite is listed too."""
    table, label = calc.data["treaties"], "Each finite contract has its mandatory conditions"
    starts = {id: calc.rules.plain(f"contracts.{id}_from") for id in CONDITIONS} if contracts else {}
    rows: list[list[Cell]] = []
    missing, unknown = [], []
    for contract in (each for each in contracts if each.classification.value in (FINITE, OPEN)):
        entered = table["inception_date"][contract.row]
        if np.isnat(entered):
            unknown.append(f"{contract.name} (inception_date)")
            rows.append([contract.name, "not stated", *["not known"] * len(CONDITIONS)])
            continue
        rows.append([contract.name, long_date(entered.item())])
        for id, regulation in CONDITIONS.items():
            applies, answer = entered.item() >= starts[id], table[f"has_{id}"][contract.row]
            title = f"{contract.name}: {regulation} applies by its date (1) or not (0)"
            calc.figure(f"treaties.{slug(contract.name)}.{id}", title, float(applies), rule=RULE, unit=Unit.NUMBER)
            rows[-1].append(STATES[answer] if applies else "not required")
            if applies and answer == "no" and contract.classification.value == FINITE:
                missing.append(f"{contract.name} lacks what {regulation} requires.")
            elif applies and answer != "yes":
                unknown.append(f"{contract.name} ({'classified_as' if answer else f'has_{id}'})")
    if missing:
        calc.require("contracts.conditions", label, False, " ".join(missing), rule=RULE)
    elif rows:
        message = f"This cannot be confirmed without: {'; '.join(unknown)}."
        calc.expect("contracts.conditions", label, not unknown, message, rule=RULE)
    else:
        calc.not_run("contracts.conditions", label, "No contract in treaties is finite.", rule=RULE)
        return []
    first, later = (long_date(day) for day in starts.values())
    note = (
        f"The conditions apply to contracts entered into from {first}, and that of 62(1)(d) from {later}. "
        "A multi-year or continuous contract keeps the date on which it was first entered into."
    )
    return [
        Grid("Mandatory conditions (chapter 3)", ("Contract", "Entered into", *CONDITIONS.values()), rows),
        Note(note),
    ]
