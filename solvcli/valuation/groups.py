"""The cells, treaties or other groups that results are split into."""

import numpy as np

from solvcli.inputs.table import Table
from solvcli.valuation.columns import Codes, Mask, coded, coded_as, has_column
from solvcli.valuation.stress import Floats


class Groups:
    """Named by the column `by` of any of the tables. Rows without it are in the group ""."""

    def __init__(self, by: str | None, *tables: Table) -> None:
        self.by = by
        self.names = sorted({name for table in tables for name in coded(table, by)[1]}) or [""]
        self._codes = {table: coded_as(table, by, self.names) for table in tables}

    def __len__(self) -> int:
        return len(self.names)

    def of(self, table: Table) -> Codes:
        return self._codes[table]

    def total(self, table: Table, amounts: Floats) -> Floats:
        return np.bincount(self.of(table), amounts, len(self)).astype(float)

    def any(self, table: Table, rows: Mask | bool = True) -> Mask:
        rows = np.broadcast_to(rows, len(table))
        return np.array([rows.any()]) if len(self) == 1 else np.bincount(self.of(table)[rows], None, len(self)) > 0

    def splits(self, table: Table) -> bool:
        """Whether this table can be split. One that cannot, as assets cannot by product, serves every group."""
        return has_column(table, self.by)

    def seen_from(self, table: Table, amounts: Floats) -> Floats:
        """Amounts by group; or their total for every group, where the table cannot be split."""
        return amounts if self.splits(table) else np.full(len(self), amounts.sum())
