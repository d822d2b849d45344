"""Writers of test files in every format, from rows of Python values."""

import csv
import datetime as dt
import io
import struct
import zipfile
from dataclasses import dataclass

import openpyxl
import xlsxwriter


@dataclass(frozen=True)
class Percent:
    """A fraction in a cell that is formatted as a percentage."""

    value: float


class Error(str):
    """An error cell, such as #N/A."""


ERROR_CODES = {"#N/A": 42, "#REF!": 23, "#DIV/0!": 7}


def serial(day, epoch_1904=False):
    return (day - (dt.date(1904, 1, 1) if epoch_1904 else dt.date(1899, 12, 30))).days


def write_csv(path, rows, delimiter=",", encoding="utf-8", end="\n", before=""):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=end).writerows(rows)
    path.write_bytes((before + text.getvalue()).encode(encoding))
    return path


def write_xlsx(path, sheets, hidden=(), merged=(), epoch_1904=False, comments="", hidden_sheets=()):
    with xlsxwriter.Workbook(path, {"date_1904": epoch_1904, "in_memory": True}) as book:
        book.set_properties({"comments": comments})
        percent, date = book.add_format({"num_format": "0.00%"}), book.add_format({"num_format": "dd/mm/yyyy"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            if name in hidden_sheets:
                sheet.hide()
            for cells in merged:
                sheet.merge_range(*cells, "")
            for row in hidden:
                sheet.set_row(row, options={"hidden": True})
            for row, column, value in _cells(rows):
                if isinstance(value, Error):
                    sheet.write_formula(row, column, "=NA()", None, str(value))
                elif isinstance(value, Percent):
                    sheet.write_number(row, column, value.value, percent)
                else:
                    sheet.write(row, column, value, date if isinstance(value, dt.date) else None)
    return path


def write_openpyxl(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(list(row))
    book.save(path)
    return path


def write_xls(path, sheets, hidden=(), merged=(), epoch_1904=False):
    import xlwt

    book = xlwt.Workbook()
    book.dates_1904 = epoch_1904
    percent, date = xlwt.easyxf(num_format_str="0.00%"), xlwt.easyxf(num_format_str="dd/mm/yyyy")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for top, left, bottom, right in merged:
            sheet.merge(top, bottom, left, right)
        for row in hidden:
            sheet.row(row).hidden = True
        for row, column, value in _cells(rows):
            if isinstance(value, Error):
                sheet.row(row).set_cell_error(column, ERROR_CODES[value])
            elif isinstance(value, Percent):
                sheet.write(row, column, value.value, percent)
            else:
                sheet.write(row, column, value, *([date] if isinstance(value, dt.date) else []))
    book.save(str(path))
    return path


def write_ods(path, sheets, hidden=(), merged=(), epoch_1904=False):
    from odf.opendocument import OpenDocumentSpreadsheet
    from odf.table import CalculationSettings, NullDate, Table, TableCell, TableRow
    from odf.text import P

    book = OpenDocumentSpreadsheet()
    if epoch_1904:
        book.spreadsheet.addElement(settings := CalculationSettings())
        settings.addElement(NullDate(datevalue="1904-01-01", check_grammar=False))
    spans = {(top, left): (bottom - top + 1, right - left + 1) for top, left, bottom, right in merged}
    for name, rows in sheets.items():
        book.spreadsheet.addElement(table := Table(name=name))
        for number, values in enumerate(rows):
            table.addElement(row := TableRow(visibility="collapse" if number in hidden else "visible"))
            for column, value in enumerate(values or [""]):
                if isinstance(value, Percent):
                    cell = TableCell(valuetype="percentage", value=value.value)
                elif isinstance(value, dt.date):
                    cell = TableCell(valuetype="date", datevalue=value.isoformat())
                elif isinstance(value, int | float):
                    cell = TableCell(valuetype="float", value=value)
                else:
                    cell = TableCell(valuetype="string") if value else TableCell()
                    if value:
                        cell.addElement(P(text=value))
                if (number, column) in spans:
                    cell.setAttribute("numberrowsspanned", spans[number, column][0])
                    cell.setAttribute("numbercolumnsspanned", spans[number, column][1])
                row.addElement(cell)
    book.save(str(path))
    return path


def write_xlsb(path, sheets, hidden=(), merged=(), epoch_1904=False):
    """No library writes xlsb, so this writes the few records of MS-XLSB that a reader needs."""

    def seven_bits(number):
        return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + seven_bits(number >> 7)

    def record(kind, content=b""):
        return seven_bits(kind) + seven_bits(len(content)) + content

    def string(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    def cell(column, value):
        if isinstance(value, Error):
            return record(3, struct.pack("<IIB", column, 0, ERROR_CODES[value]))
        if isinstance(value, str):
            return record(6, struct.pack("<II", column, 0) + string(value))
        if isinstance(value, Percent):
            return record(5, struct.pack("<IId", column, 1, value.value))
        is_date = isinstance(value, dt.date)
        return record(5, struct.pack("<IId", column, 2 * is_date, serial(value, epoch_1904) if is_date else value))

    links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    start = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    with zipfile.ZipFile(path, "w") as archive:
        book, targets = record(131) + record(153, struct.pack("<III", epoch_1904, 0, 0)) + record(143), ""
        for at, (name, rows) in enumerate(sheets.items(), 1):
            book += record(156, struct.pack("<II", 0, at) + string(f"rId{at}") + string(name))
            targets += f'<Relationship Id="rId{at}" Type="{links}/worksheet" Target="worksheets/sheet{at}.bin"/>'
            sheet = record(129) + record(148, struct.pack("<4I", 0, len(rows), 0, 30)) + record(145)
            for number, values in enumerate(rows):
                sheet += record(0, struct.pack("<IIHBBBI", number, 0, 300, 0, 16 * (number in hidden), 0, 0))
                sheet += b"".join(cell(column, value) for column, value in enumerate(values) if value != "")
            sheet += record(146) + b"".join(record(176, struct.pack("<4I", t, b, le, r)) for t, le, b, r in merged)
            archive.writestr(f"xl/worksheets/sheet{at}.bin", sheet + record(130))
        archive.writestr("xl/workbook.bin", book + record(144) + record(157, bytes(26)) + record(132))
        archive.writestr("xl/_rels/workbook.bin.rels", f"{start}{targets}</Relationships>")
        main = f'<Relationship Id="rId1" Type="{links}/officeDocument" Target="xl/workbook.bin"/>'
        archive.writestr("_rels/.rels", f"{start}{main}</Relationships>")
        styles = b"".join(record(47, struct.pack("<HH12x", 0, format)) for format in (0, 10, 14))
        archive.writestr("xl/styles.bin", record(278) + record(617, struct.pack("<I", 3)) + styles + record(618))
    return path


def _cells(rows):
    return ((r, c, value) for r, values in enumerate(rows) for c, value in enumerate(values) if value != "")


def rewrite(path, part, change):
    """Change one part of a zipped workbook."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    changed = change(parts[part])
    assert changed != parts[part]
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in (parts | {part: changed}).items():
            archive.writestr(name, content)
    return path


WORKBOOKS = {"xlsx": write_xlsx, "xlsm": write_xlsx, "xls": write_xls, "xlsb": write_xlsb, "ods": write_ods}
