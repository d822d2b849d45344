"""Funds, replaced by their parts, so that an edit can reach inside them."""

from dataclasses import replace

import numpy as np
import pandas as pd

from solvcli.inputs.dataset import Dataset
from solvcli.inputs.table import Table
from solvcli.problems import Problems
from solvcli.valuation.holdings import balance_sheet
from solvcli.workflow.scenarios.arguments import Arguments
from solvcli.workflow.scenarios.tables import Mask, appended, with_columns

NAMES_A_FUND = ("id", "name", "class", "fund")


def looked_through(args: Arguments) -> tuple[Dataset, Table, Table]:
    """The data with each fund replaced by its parts, and its assets and liabilities with every value filled in."""
    for name in ("assets", "liabilities"):
        args.table(name)
    data, problems = args.data, Problems()
    sheet = balance_sheet(data, problems)
    problems.refuse_if_any()
    assets, lineage = sheet.assets.table, sheet.assets.lineage
    if lineage.levels:
        number = pd.Series(lineage.root).groupby(lineage.root).cumcount().to_numpy() + 1
        held = data["assets"]["id"][lineage.root]
        of_fund = np.where(held == "", "", held + "/" + number.astype(str).astype(object))
        columns = {"id": np.where((lineage.part >= 0) | lineage.is_remainder, of_fund, held)}
        if assets.has("modified_duration"):
            derived = np.isfinite(sheet.assets.derived_duration)
            columns["modified_duration"] = np.where(derived, np.nan, assets["modified_duration"])
        flat = with_columns(assets, columns)
        flat = replace(flat, frame=flat.frame.drop(columns=["fund", "local_value", "maturity_date"], errors="ignore"))
        tables = {name: table for name, table in data.tables.items() if name != "look_through"}
        data = replace(data, tables=tables | {"assets": flat})
    return data, assets, sheet.liabilities.table


def rows_or_funds(args: Arguments, parts: Table) -> Mask:
    """Those of the looked-through assets that `where` matches. To name a fund is to name all of its parts."""
    lineage = balance_sheet(args.data, Problems()).assets.lineage
    held = args.data["assets"].take(lineage.root)
    in_fund = held.is_in("class", "fund") | (lineage.part >= 0) | lineage.is_remainder
    rows = np.ones(len(parts), bool)
    for column, values in args.pairs("where").items():
        if column in NAMES_A_FUND and in_fund.any():
            own, of_fund = np.split(args.rows_with(appended(parts, held), column, values), 2)
            rows &= own | (of_fund & in_fund)
        else:
            rows &= args.rows_with(parts, column, values)
    return rows
