"""Edits of any table, which change only what they name."""

from dataclasses import replace

import numpy as np

from solvcli.inputs.dataset import Dataset
from solvcli.inputs.schema import Kind, TableSpec
from solvcli.inputs.table import Table
from solvcli.workflow.scenarios.arguments import Arguments
from solvcli.workflow.scenarios.books import resized
from solvcli.workflow.scenarios.tables import Mask, appended, with_cells, with_columns, with_tables

FIXED_ITEMS = ("reporting_currency",)


def _chosen(args: Arguments) -> tuple[Table, Mask]:
    table = args.table(args.text("table"))
    return table, args.matched(args.rows_where(table), f"is no such row in {table.name}")


def set_cells(args: Arguments) -> Dataset:
    args.takes("table", "where", "to")
    table, rows = _chosen(args)
    new = args.row(table.spec, args.pairs("to"))
    return with_tables(args.data, with_cells(table, rows, {name: new[name][0] for name in args.pairs("to")}))


def _numbers(args: Arguments, kinds: tuple[Kind, ...], what: str) -> tuple[Table, Mask, list[str]]:
    """The chosen rows, and those of the chosen columns that have a value in any of them."""
    args.takes("table", "where", "columns", "by")
    table, rows = _chosen(args)
    named = args.given.get("columns", "value")
    columns = [args.column(table.spec, name) for name in (named if isinstance(named, list) else [named])]
    for column in (column for column in columns if column.kind not in kinds):
        raise args.fault(f"cannot change {column.name}, which is not {what}. Use set.")
    names = [column.name for column in columns]
    names += ["local_value"] * ("value" in names and table.has("local_value"))
    names = [name for name in dict.fromkeys(names) if table.given(name)[rows].any()]
    return table, args.matched(rows & bool(names), "is no value in those cells"), names


def scale(args: Arguments) -> Dataset:
    table, rows, names = _numbers(args, (Kind.AMOUNT, Kind.NUMBER, Kind.RATE), "an amount, a number or a rate")
    factors = np.where(rows, 1 + args.percent("by"), 1.0)
    return with_tables(args.data, resized(with_columns(table, {name: table[name] for name in names}), names, factors))


def shift(args: Arguments) -> Dataset:
    """Adds percentage points to rates."""
    table, rows, names = _numbers(args, (Kind.RATE,), "a rate")
    return with_tables(
        args.data, with_columns(table, {name: table[name] + rows * args.percent("by") for name in names})
    )


def add(args: Arguments) -> Dataset:
    args.takes("table", "row")
    table = args.table(args.text("table"))
    return with_tables(args.data, appended(table, whole_row(args, table.spec, "row")))


def whole_row(args: Arguments, spec: TableSpec, name: str) -> Table:
    cells = args.pairs(name)
    if missing := [c.name for c in spec.columns if c.required and c.default is None and c.name not in cells]:
        raise args.fault(f"needs {', '.join(missing)} in `{name}`.")
    return args.row(spec, cells)


def remove(args: Arguments) -> Dataset:
    args.takes("table", "where")
    table, rows = _chosen(args)
    if table.spec.required and rows.all():
        raise args.fault(f"would leave {table.name} with no rows.")
    return with_tables(args.data, table.take(~rows))


def entity(args: Arguments) -> Dataset:
    args.given = {"items": args.edit.given}
    items, old = args.pairs("items"), args.data.entity
    if fixed := [name for name in FIXED_ITEMS if name in items]:
        raise args.fault(f"cannot change {fixed[0]}, as the results would not be comparable.")
    for item in args.data.schema.items:
        if item.required and items.get(item.name) == "":
            raise args.fault(f"cannot empty {item.name}.")
    row = args.row(TableSpec("entity", "", args.data.schema.items), items)
    values = {name: value for name, value in old.values.items() if name not in items}
    values |= {name: row[name].tolist()[0] for name in items if items[name].strip() and row.given(name)[0]}
    places = {**old.places, **dict.fromkeys(items, args.edit.place)}
    return replace(args.data, entity=replace(old, values=values, places=places))
