"""An edited balance sheet as an input workbook, so that anyone can run it directly."""

from solvcli.inputs.dataset import Dataset
from solvcli.outputs.styles import Book
from solvcli.outputs.workbook.addresses import Addresses
from solvcli.outputs.workbook.data_sheets import InputSheets
from solvcli.outputs.workbook.plan import MOST_ROWS
from solvcli.outputs.workbook.writer import STREAM_ABOVE
from solvcli.problems import refusal


def input_workbook(data: Dataset) -> bytes:
    tables = [table for table in data.tables.values() if len(table)]
    for table in (table for table in tables if len(table) >= MOST_ROWS):
        raise refusal("E925", f"{table.name} has more rows than a sheet can hold. Leave out --write-inputs.")
    cells = {(table.name, column) for table in tables for column in table.frame.columns}
    sheets = InputSheets(data.entity, tables, cells | {("entity", item) for item in data.entity.values}, Addresses())
    book = Book(data.entity["name"], "solvcli input", streamed=sum(t.frame.size for t in tables) > STREAM_ABOVE)
    sheets.write_entity(book, book.sheet("entity"))
    for table in tables:
        sheets.write_table(book, book.sheet(table.name), table, lambda done: None)
    return book.close()
