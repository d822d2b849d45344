"""What a workbook says about a sheet beyond its values, which are all that calamine gives."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from solvcli.inputs.files import limits
from solvcli.inputs.sheet import Merged, letter
from solvcli.problems import Place

BINARY_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_SCALING = re.compile(r"%|[0#?],+(?![0#?,])")
_LITERALS = re.compile(r'"[^"]*"|[\\_*].')


def is_scaling_format(number: int, code: str) -> bool:
    """Whether a number format shows per cent, or thousands as `#,##0,` does. A quoted % is only decoration."""
    return bool(_SCALING.search(_LITERALS.sub("", code))) if code else number in (9, 10)


@dataclass
class Findings:
    """Cells are (row number, column position)."""

    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    hidden_rows: list[int] = field(default_factory=list)
    merged: list[Merged] = field(default_factory=list)
    scaled_rows: Callable[[int], Sequence[int]] | None = None
    filled: int = 0
    lowest: tuple[int, int] = (0, 0)
    rightmost: tuple[int, int] = (0, 0)

    def count(self, row: int, column: int, cells: int = 1) -> None:
        self.filled += cells
        if row > self.lowest[0]:
            self.lowest = (row, column)
        if column >= self.rightmost[1]:
            self.rightmost = (row, column)

    @property
    def area(self) -> int:
        return self.lowest[0] * (self.rightmost[1] + 1)

    def check_size(self, file: str, sheet: str, others: Sequence["Findings"] = ()) -> None:
        """calamine holds the whole used range, filled or not; and in some formats those of the `others` too."""
        area, filled = (sum(getattr(each, name) for each in (self, *others)) for name in ("area", "filled"))
        if area > limits.SPARSE_CELLS and area > 20 * filled:
            row, column = self.rightmost if self.rightmost[1] > 200 else self.lowest
            what = f"This cell lies far from the rest, and stretches the sheet to {self.area:,} cells."
            raise limits.too_large(what, Place(file, sheet, row, letter(column)), "Delete it, and save the workbook.")
        if area > limits.CELLS:
            advice = "Save it as CSV or Parquet."
            raise limits.too_large(f"The sheet has more than {limits.CELLS:,} cells.", Place(file, sheet), advice)


class Inspector(Protocol):
    epoch_1904: bool

    def findings(self, sheet: str) -> Findings: ...
