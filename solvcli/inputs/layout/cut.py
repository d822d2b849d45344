"""Cut one table out of a sheet."""

from dataclasses import replace

import numpy as np

from solvcli.inputs.context import Context
from solvcli.inputs.layout.blocks import check_headings, cut_at_second_header, leave_out_breakdowns
from solvcli.inputs.layout.body import Body
from solvcli.inputs.layout.columns import ColumnChooser
from solvcli.inputs.layout.fields import check_field_counts
from solvcli.inputs.layout.header_rows import Header, find_header
from solvcli.inputs.layout.headers import Headers
from solvcli.inputs.layout.totals import Totals
from solvcli.inputs.names import key
from solvcli.inputs.schema import Kind, TableSpec
from solvcli.inputs.sheet import TOP_ROWS, RawColumn, RawTable, Sheet, position
from solvcli.inputs.values.field import listed, quoted
from solvcli.problems import refusal

SECURITY_CODES = ("isin", "isincode", "sedol", "cusip", "ticker")


def cut_table(sheet: Sheet, spec: TableSpec, context: Context) -> RawTable | None:
    """None if the sheet is empty. Raises `Refused` if it has cells but no header of this table."""
    headers = Headers(spec, context.map, context.entity.values.get("valuation_date"))
    header = find_header(sheet, headers)
    if header is None:
        if sheet.is_empty:
            return None
        first = list(sheet.header) or max(sheet.top, key=lambda row: sum(map(bool, row)))
        context.note_columns(spec.name, first)
        needed = [column.name for column in spec.columns if column.required] or [spec.columns[0].name]
        found = listed([quoted(text) for text in first if text], 6)
        message = f"None of the first {TOP_ROWS} rows is a header of {spec.name}, which needs {listed(needed)}."
        raise refusal("E102", f"{message} Found {found}. Add a header, or name yours in a --map file.", sheet.place())
    chooser = ColumnChooser(sheet, header, headers, context)
    table = rows_under(sheet, spec, header, chooser.choose(), context, headers)
    table.header_row, table.unused = chooser.row_number, tuple(chooser.unused)
    table.shared_ids = "id" in table.columns and key(table.columns["id"].header) in SECURITY_CODES
    return table


def rows_under(
    sheet: Sheet,
    spec: TableSpec,
    header: Header,
    columns: dict[str, RawColumn],
    context: Context,
    headers: Headers | None = None,
) -> RawTable:
    """The data beneath a header, in these whole columns of the sheet."""
    if any(any(row) for row in sheet.top[: header.rows.start]) or len(header.rows) > 1:
        numbers = " and ".join(str(sheet.row_numbers[row]) for row in header.rows)
        above = "; what stands above it is not read" if header.rows.start else ""
        context.decide("rows", f"The header is in row{'s' * (len(header.rows) > 1)} {numbers}{above}.", sheet.place())
    body = Body(sheet, spec, header, _unmerged(sheet, spec, header, columns, context), context)
    body.leave_out_repeated_headers()
    body.leave_out_rules()
    if headers:
        cut_at_second_header(body, headers)
    check_headings(body, body.leave_out_notes())
    leave_out_breakdowns(body)
    Totals(body).leave_out()
    check_field_counts(body)
    table = body.table()
    hidden = table.row_numbers[np.isin(table.row_numbers, sheet.hidden_rows)] if sheet.hidden_rows else ()
    if len(hidden):
        rows = listed([str(number) for number in hidden], 6)
        context.decide("rows", f"Hidden or filtered rows are counted: {rows}.", sheet.place(), warning=True)
    return table


def _unmerged(
    sheet: Sheet, spec: TableSpec, header: Header, columns: dict[str, RawColumn], context: Context
) -> dict[str, RawColumn]:
    """A cell that is merged down several rows speaks for each. An amount does not, since it may be their sum."""
    for name, column in columns.items() if sheet.merged else ():
        at, source = position(column.letter), np.arange(len(sheet))
        for (top, left), (bottom, _) in sheet.merged:
            if left == at and bottom > top:
                start, stop = np.searchsorted(sheet.row_numbers, (top, bottom + 1))
                source[start:stop] = start if start >= header.rows.stop else source[start:stop]
        if (source == np.arange(len(sheet))).all() or spec.column(name).unique:
            continue
        if spec.column(name).kind is Kind.AMOUNT:
            message = f"{name}: a merged cell counts once, in its first row."
            context.decide("rows", message, sheet.place(column=at), warning=True)
        else:
            columns = columns | {name: replace(column, cells=column.cells.take(source))}
            context.decide("rows", f"{name}: a merged cell applies to each of its rows.", sheet.place(column=at))
    return columns
