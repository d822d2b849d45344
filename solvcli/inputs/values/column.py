"""A column of any kind, read, checked and with its default in the empty cells."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvcli.inputs.cells import Cells
from solvcli.inputs.schema import Column, Kind
from solvcli.inputs.table import empty_value
from solvcli.inputs.values.dates import read_dates
from solvcli.inputs.values.field import Field
from solvcli.inputs.values.numbers import read_numbers
from solvcli.inputs.values.words import categorical, read_names, read_rates_or_names, read_text, read_words


def is_free_text(column: Column) -> bool:
    """Ids and descriptions, which are too many and too different to hold as categories."""
    return column.kind is Kind.TEXT and column.name in ("id", "name") and column.refers_to is None


def read_column(field: Field) -> tuple[Any, NDArray[np.bool_]]:
    """The values as `Table.frame` holds them, and which cells were empty or faulty."""
    column, fill = field.column, empty_value(field.column)
    values: Any
    if column.kind.is_numeric:
        values = read_numbers(field)
        empty = np.isnan(values)
        if column.default is not None and empty.any():
            values = np.where(empty, fill, values)
    elif column.kind is Kind.DATE:
        values = read_dates(field)
        empty = np.isnat(values)
    elif is_free_text(column):
        text = read_text(field)
        values, empty = pd.array(text, dtype="str"), ~Cells(text).has_text()
    else:
        reader = {Kind.TEXT: read_names, Kind.RATE_OR_NAME: read_rates_or_names}.get(column.kind, read_words)
        words, codes = reader(field)
        empty = np.array([not word for word in words], bool)[codes] if "" in words else np.zeros(len(codes), bool)
        if column.kind is Kind.FLAG:
            values = np.array([word == "yes" if word else fill for word in words], bool)[codes]
        else:
            values = categorical([word or str(fill) for word in words], codes)
    if column.required and column.default is None and column.kind not in (Kind.RATING, Kind.AM_BEST):
        field.fault(empty, "E103", "is empty. It is needed: fill it in.")
    return values, empty


def absent_column(column: Column, rows: int) -> Any:
    """What stands for a column that one of several stacked sources lacks."""
    fill = empty_value(column)
    if is_free_text(column):
        return pd.array([""] * rows, dtype="str")
    if column.kind is Kind.DATE:
        return np.full(rows, np.datetime64("NaT", "s"))
    if column.kind.is_numeric or column.kind is Kind.FLAG:
        return np.full(rows, fill)
    return categorical([str(fill)], np.zeros(rows, np.int8))
