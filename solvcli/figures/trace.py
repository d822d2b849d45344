"""What a figure rests on, as plain data. `explain` needs nothing else, so it works from result.json alone."""

import math
from typing import Any

import numpy as np

from solvcli.figures.columns import InputColumn, Pick, Stack, Step, Whole
from solvcli.figures.expr import Call, Expr, Figure, InputCell, walk
from solvcli.figures.factors import Factors, Parameter
from solvcli.figures.rows import HIGHEST_ROW, SUM_WHERE
from solvcli.figures.spelling import in_numbers, in_words
from solvcli.inputs.table import Table

LARGEST_ROWS = 10


def trace(figure: Figure) -> dict[str, Any]:
    """The figure's formula, and the figures, parameters, input cells and rows directly below it."""
    below = list(walk([figure.formula], lambda expr: not isinstance(expr, Figure)))
    parameters = [expr for expr in below if isinstance(expr, Parameter | Factors)]
    found = {
        "uses": [expr.id for expr in below if isinstance(expr, Figure)],
        "parameters": list({expr.label: _parameter(expr) for expr in parameters}.values()),
        "inputs": [_cell(expr) for expr in below if isinstance(expr, InputCell)],
        "rows": [rows for expr in below if (rows := _largest_rows(expr))],
    }
    record = {"formula": in_words(figure.formula), "working": in_numbers(figure.formula)}
    return record | {key: value for key, value in found.items() if value}


def plain_value(value: Any) -> Any:
    """A value that JSON can hold."""
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, float):
        return float(value) + 0.0 if math.isfinite(value) else None
    return value if value is None or isinstance(value, bool | int | str) else str(value)


def _parameter(expr: Parameter | Factors) -> dict[str, Any]:
    table = expr.table if isinstance(expr, Parameter) else expr
    value = {"value": plain_value(expr.value), "unit": expr.unit.value} if isinstance(expr, Parameter) else {}
    return {"id": table.entry.id, "label": expr.label, "rule": table.entry.rule, **value}


def _cell(cell: InputCell) -> dict[str, Any]:
    return {"label": cell.label, "value": plain_value(cell.value), "unit": cell.unit.value, "place": str(cell.place)}


def _largest_rows(expr: Expr) -> dict[str, Any] | None:
    """For a sum over rows, or one row's cell: the steps behind it, and the rows that give most."""
    if isinstance(expr, Pick) and expr.rows is None and isinstance(expr.source, Step):
        step, counted = expr.source, expr.positions
    elif isinstance(expr, Call) and isinstance(expr.operands[0], Whole):
        step = expr.operands[0].step
        chosen = expr.operands[1].value == expr.operands[2].value if expr.op.name == SUM_WHERE.name else True
        counted = np.flatnonzero((step.value != 0) & chosen)
    else:
        return None
    if isinstance(step.formula, Stack) or not len(counted):
        return None

    rows = step.rows
    starts = [step, *(operand.step for operand in expr.operands[1:] if isinstance(operand, Whole))]
    below = list(walk(starts, lambda inner: not isinstance(inner, Figure)))
    steps = [own for own in rows.steps if own in set(below)]
    cells = [inner for inner in below if isinstance(inner, Pick) and inner.rows is rows]
    sizes = -np.abs(step.value[counted]) if step.value.dtype != object else np.zeros(len(counted))
    if isinstance(expr, Call) and expr.op is HIGHEST_ROW:
        sizes = -step.value[counted]
    near = np.flatnonzero(sizes <= np.partition(sizes, min(LARGEST_ROWS, len(sizes)) - 1)[:LARGEST_ROWS].max())
    largest = counted[near[np.argsort(sizes[near], kind="stable")[:LARGEST_ROWS]]].tolist()
    return {
        "workings": rows.title,
        "of": step.label,
        "unit": step.unit.value,
        "count": len(counted),
        "steps": [
            {"label": own.label, "formula": in_words(own.formula), "rule": own.rule, "unit": own.unit.value}
            for own in steps
        ],
        "largest": [
            {
                "name": " ".join(str(caption.value[row]) for caption in rows.captions).strip(),
                "place": str(rows.table.place(row)) if rows.table is not None else "",
                "value": plain_value(step.value[row]),
                "steps": [plain_value(own.value[row]) for own in steps],
                "cells": _input_cells(cells, row),
            }
            for row in largest
        ],
    }


def _input_cells(picks: list[Pick], row: int) -> dict[str, Any]:
    """The row's input cells that are not empty, as {"assets.value C7": 1200.0}."""
    cells = {}
    for pick in picks:
        if isinstance(column := pick.source, InputColumn) and (position := int(pick.positions[row])) >= 0:
            value = plain_value(column.value[position])
            if value not in (None, "", False):
                cells[_address(column.table, position, column.label)] = value
    return cells


def _address(table: Table, position: int, column: str) -> str:
    place = table.place(position, column)
    return f"{table.name}.{column} {place.column}{place.row}" if place.column else f"{table.name}.{column}"
