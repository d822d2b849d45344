"""Results policy by policy: finding one by its id, a file of them all, and a table of one policy's steps."""

from collections.abc import Mapping, Sequence

import pyarrow as pa
from pyarrow import csv

from solvcli.inputs.table import Table
from solvcli.problems import refusal
from solvcli.valuation.stress import Floats


def _ids(policies: Table) -> pa.Array:
    """Without an id column, each policy goes by its row's number."""
    ids = pa.array(policies.frame["id"] if policies.has("id") else policies.row_numbers)
    return ids.cast(pa.string())


def policy_row(policies: Table, id: str) -> int:
    row = int(_ids(policies).index(id).as_py())
    if row < 0:
        goes_by = "an id in policies" if policies.has("id") else "a row number of policies, which has no id column"
        raise refusal("E318", f'There is no policy "{id}". --policy takes {goes_by}.')
    return row


def policies_csv(policies: Table, columns: Mapping[str, Floats]) -> bytes:
    """`id` and these columns, for every row."""
    table = pa.table({"id": _ids(policies), **columns})
    for quoting in ("none", "needed"):  # "needed" quotes all text, so it is kept for ids that do need it
        sink = pa.BufferOutputStream()
        sink.write(f"{','.join(table.column_names)}\n".encode())
        try:
            csv.write_csv(table, sink, csv.WriteOptions(include_header=False, quoting_style=quoting))
            break
        except pa.ArrowInvalid:
            continue
    return bytes(sink.getvalue())


def aligned_lines(
    steps: Sequence[Mapping[str, float]], titles: Mapping[str, str], digits: Mapping[str, int]
) -> list[str]:
    """Lines that are never wrapped or cut, with two decimals unless `digits` says. Nil columns are left out."""
    columns = []
    for name, title in titles.items():
        if any(step.get(name) for step in steps) or (name == "step" and steps):
            cells = [title, *(f"{step[name]:z.{digits.get(name, 2)}f}" for step in steps)]
            width = max(map(len, cells))
            columns.append([cell.rjust(width) for cell in cells])
    return ["  ".join(row) for row in zip(*columns, strict=True)]
