"""Prophet model point files: a preamble, a header that starts with "!", rows that start with "*", and a footer."""

import csv
import re
from collections.abc import Iterator

import numpy as np
import pyarrow as pa
from pyarrow import csv as arrow_csv

from solvcli.inputs.cells import Cells
from solvcli.inputs.context import Context
from solvcli.inputs.files.document import Document
from solvcli.inputs.layout.cut import cut_table
from solvcli.inputs.names import name_key
from solvcli.inputs.published import Recogniser
from solvcli.inputs.sheet import RawTable, Sheet
from solvcli.problems import Place, refusal

HEADER, ROW = re.compile(r'"?!\d*"?\s*,'), ("*", '"*"')
LINE_END = re.compile(r"\r\n|\r|\n")


def _read(document: Document, context: Context) -> Iterator[RawTable]:
    lines = LINE_END.split(document.text())
    top = next((number for number, line in enumerate(lines) if HEADER.match(line)), None)
    if top is None:
        raise refusal("E323", 'No line starts with "!", so the columns have no names.', Place(document.name))
    header = [name.strip() for name in next(csv.reader([lines[top]]))]
    end = next(
        (n for n in range(top + 1, len(lines)) if lines[n].strip() and not lines[n].startswith(("&", *ROW))), None
    )
    numbers = [number for number in range(top + 1, end or len(lines)) if lines[number].startswith(ROW)]
    if end and any(line.startswith(ROW) for line in lines[end:]):
        message = 'The policies end here, and the later rows that start with "*" are not read.'
        context.decide("row", message, Place(document.name, row=end + 1), warning=True)
    for number, line in enumerate(lines[:top]):
        if (announced := re.match(r"NUMLINES\s*,\s*(\d+)", line)) and int(announced[1]) != len(numbers):
            message = f"NUMLINES is {announced[1]}, but there are {len(numbers):,} policies. Export the file again."
            raise refusal("E323", message, Place(document.name, row=number + 1))
    if not numbers:
        return

    names = [str(position) for position in range(len(header))]
    try:
        cells = arrow_csv.read_csv(
            pa.py_buffer("".join(f"{lines[number]}\n" for number in numbers).encode()),
            arrow_csv.ReadOptions(column_names=names),
            convert_options=arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        )
    except pa.ArrowInvalid:
        cells = None
    if cells is None or len(cells) != len(numbers):
        ragged = next((n + 1 for n in numbers if len(next(csv.reader([lines[n]]))) != len(header)), None)
        message = f"A row does not have the header's {len(header)} values. Export the file again."
        raise refusal("E323", message, Place(document.name, row=ragged))
    columns = [Cells.of([""] * len(numbers)), *map(Cells.of_text, cells.columns[1:])]
    title = document.path.stem
    sheet = Sheet(document.name, "", columns, np.array(numbers) + 1, title, ",", headed=True, header=["", *header[1:]])
    if table := cut_table(sheet, context.schema.table("policies"), context):
        table.header_row = top + 1
        filled = any(
            "product" in context.map.fill.get(name_key(name), ()) for name in (title, document.name, "policies")
        )
        if "product" not in table.columns and not filled:
            table.add("product", [title] * len(table.row_numbers))
            context.decide("column", f"The product is {title}, after the file.", Place(document.name))
        yield table


PROPHET = Recogniser[Document](
    "Prophet model points", ("policies",), lambda file, _: file.suffix in (".rpt", ".pro"), _read
)
