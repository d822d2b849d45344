"""Limits on size, set above real use. docs/inputs.md states them."""

from solvcli.problems import Place, Refused, refusal

ROWS = 25_000_000  # of one file
COLUMNS = 2_000  # of a text file
TEXT_BYTES = 8 * 2**30
UNPACKED_BYTES = 4 * 2**30  # of a workbook
SMALL_UNPACKED_BYTES = 30 * 2**20  # below this, any packing ratio is accepted
PACKING_RATIO = 100  # real sheets pack by 5 to 30
CELLS = 120_000_000  # of a sheet's used range
SPARSE_CELLS = 20_000_000  # above this, a twentieth of the used range must be filled
EMPTY_ROWS_KEPT = 20  # of each run


def too_large(what: str, place: Place, advice: str = "Split it into several files, which are stacked.") -> Refused:
    return refusal("E112", f"{what} {advice}", place)
