"""Single name exposures, Arts 182 and 190: a counterparty's group, else the counterparty."""

import numpy as np
import pandas as pd

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Unit
from solvcli.figures.rows import Rows
from solvcli.inputs.table import Table
from solvcli.regimes.solvency2.classification import rows_at
from solvcli.valuation.columns import Codes, name_keys


def name_codes(table: Table, by_group: bool = True) -> Codes:
    """Rows of one name share a number. A group given for a counterparty in one row serves its other rows too."""
    party, group = name_keys(table, "counterparty"), name_keys(table, "counterparty_group")
    keys = party
    if by_group and (named := group != "").any():
        both = named & (party != "")
        known = pd.Series(group[both], index=party[both])
        inherited = pd.Series(party).map(known[~known.index.duplicated()]).to_numpy(dtype=object, na_value="")
        keys = np.where(named, group, np.where(inherited != "", inherited, party))
    if (unnamed := keys == "").any():  # the same security may be held directly and through a fund
        ids = name_keys(table, "id")[unnamed]
        keys = keys.copy()
        keys[unnamed] = ["\0" + (id or f"\0{row}") for row, id in enumerate(ids)]
    return np.asarray(pd.factorize(keys)[0])


class Names:
    """Workings with one row for each name among some exposures."""

    def __init__(self, exposures: Rows, codes: Codes, title: str) -> None:
        assert exposures.table is not None
        self._exposures, self._codes = exposures, codes
        self._first = np.unique(codes, return_index=True)[1]
        table = exposures.table.take(self._first)
        self.rows = Rows(title, len(self._first), sheet=f"{exposures.sheet} by name", table=table)
        names = table["id"]
        for column in ("name", "counterparty", "counterparty_group"):
            names = np.where(table.given(column), table[column], names)
        self.rows.captions.append(self.rows.modelled("Name", names, "the counterparties", Unit.TEXT))

    def total(self, label: str, step: Expr) -> Expr:
        totals = self._exposures.group_total(f"{label} of the name", step, self._codes)
        return self.rows.step(label, self.rows.pick(totals, self._first), step.unit)


def expect_named(calc: Calculation, code: str, table: Table, rule: str) -> None:
    unnamed = ~table.given("counterparty") & ~table.given("counterparty_group")
    message = (
        f"counterparty is empty in {rows_at(table, unnamed)}, so each counts as a name of its own. That understates "
        "the charge if any share one."
    )
    calc.expect(code, "Every exposure names its counterparty", not unnamed.any(), message, rule=rule)
