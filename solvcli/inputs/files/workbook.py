"""Workbooks: values from calamine, once an inspection has shown that loading them is safe."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from itertools import islice
from pathlib import Path
from typing import Any
from zipfile import ZipFile

import numpy as np
from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from solvcli.inputs.cells import Cells, side_by_side
from solvcli.inputs.files import limits
from solvcli.inputs.files.archive import Archive
from solvcli.inputs.files.findings import Findings, Inspector
from solvcli.inputs.sheet import Sheet
from solvcli.problems import Place, Refused, refusal

BATCH = 20_000
_ENCRYPTED = "The workbook is encrypted. Open it, remove the password, and save it again."


@contextmanager
def _reading(place: Place) -> Iterator[None]:
    """The parsers of damaged files raise errors of every kind, and calamine's panics are not even Exceptions."""
    try:
        yield
    except (Refused, KeyboardInterrupt, SystemExit, PermissionError):
        raise
    except MemoryError:
        raise limits.too_large("The workbook does not fit in memory.", place, "Save its tables as CSV.") from None
    except BaseException as error:
        if "encrypted" in str(error).lower() or "password" in str(error).lower():
            raise refusal("E101", _ENCRYPTED, place) from None
        raise refusal("E101", "The workbook is damaged or cut short. Copy or export it again.", place) from error


class Workbook:
    def __init__(self, path: Path, name: str, *, zipped: bool) -> None:
        self.name = name
        with _reading(Place(name)), ExitStack() as files:
            self._inspector = self._inspect_zip(path, files) if zipped else self._inspect_ole(path)
            # From a file object calamine goes by the content, so an xlsx that is named .xls is still read.
            with path.open("rb") as file:
                self._book = files.enter_context(CalamineWorkbook.from_filelike(file))
            about = [each for each in self._book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
            self._hidden = {each.name for each in about if each.visible != SheetVisibleEnum.Visible}
            self.sheet_names = [each.name for each in about]
            self.description = self._book.workbook_properties.description or ""
            self._files = files.pop_all()

    def _inspect_zip(self, path: Path, files: ExitStack) -> Inspector:
        from solvcli.inputs.files import ods, xlsb, xlsx

        archive = Archive(files.enter_context(ZipFile(path)), self.name)
        archive.verify_shared_parts()
        if xlsx.WORKBOOK in archive:
            return xlsx.Xlsx(archive)
        if xlsb.WORKBOOK in archive:
            return xlsb.Xlsb(archive)
        if "META-INF/manifest.xml" in archive and archive.elements("META-INF/manifest.xml", "encryption-data"):
            raise refusal("E101", _ENCRYPTED, Place(self.name))
        if ods.CONTENT in archive:
            return ods.Ods(archive, self.name)
        message = (
            f"The file is named {path.suffix} but is a zip archive with no workbook in it. Give the workbook itself."
        )
        raise refusal("E101", message, Place(self.name))

    def _inspect_ole(self, path: Path) -> Inspector:
        if "EncryptedPackage".encode("utf-16-le") in path.read_bytes():
            raise refusal("E101", _ENCRYPTED, Place(self.name))
        from solvcli.inputs.files.xls import Xls

        return Xls(path, self.name)

    def sheet(self, name: str) -> Sheet:
        with _reading(Place(self.name, name)):
            found = self._inspector.findings(name)
            found.check_size(self.name, name)
            blocks, row_numbers = [], []
            rows = _filled_rows(self._book.get_sheet_by_name(name), found)
            while batch := list(islice(rows, BATCH)):
                row_numbers += [number for number, _ in batch]
                blocks.append(([Cells.of(cells) for cells in zip(*(row for _, row in batch), strict=True)], len(batch)))
        return Sheet(
            self.name,
            name,
            side_by_side(blocks),
            np.array(row_numbers, np.int32),
            title=name,
            epoch_1904=self._inspector.epoch_1904,
            hidden=name in self._hidden,
            hidden_rows=found.hidden_rows,
            merged=found.merged,
            scaled_rows=found.scaled_rows,
        )

    def close(self) -> None:
        self._files.close()


def _filled_rows(sheet: CalamineSheet, found: Findings) -> Iterator[tuple[int, Sequence[Any]]]:
    """Rows from row 1 and column A, with their errors put back. Long runs of empty rows are cut short."""
    errors: dict[int, list[tuple[int, str]]] = {}
    for (number, column), text in found.errors.items():
        errors.setdefault(number, []).append((column, text))
    left, width = (sheet.start[1], sheet.end[1] + 1) if sheet.start and sheet.end else (0, 0)
    beyond = max([width, *(column + 1 for _, column in found.errors)]) - width
    before, after, empties, number = [""] * left, [""] * beyond, 0, 0
    for number, row in enumerate(sheet.iter_rows() if width else (), 1):
        if before or after:
            row = [*before, *row, *after]
        for column, text in errors.pop(number, ()):
            row[column] = text
        empties = empties + 1 if row[-1] == "" and row.count("") == len(row) else 0
        if empties <= limits.EMPTY_ROWS_KEPT:
            yield number, row
    for number in sorted(errors):
        cells = dict(errors[number])
        yield number, [cells.get(column, "") for column in range(width + beyond)]
