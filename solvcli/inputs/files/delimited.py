"""CSV and its relatives."""

import csv
import io
from pathlib import Path

from solvcli.inputs.files.text import decode
from solvcli.inputs.sheet import Sheet


def read_delimited(path: Path, name: str) -> Sheet:
    text, _ = decode(path.read_bytes())
    return Sheet.of_rows(name, "", list(csv.reader(io.StringIO(text, newline=""))), title=path.stem, delimiter=",")
