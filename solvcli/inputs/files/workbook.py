"""Workbooks."""

from pathlib import Path

from python_calamine import CalamineWorkbook

from solvcli.inputs.sheet import Sheet


class Workbook:
    def __init__(self, path: Path, name: str, head: bytes) -> None:
        self.name = name
        self._book = CalamineWorkbook.from_path(path)
        self.sheet_names = self._book.sheet_names
        self.is_return = (self._book.workbook_properties.description or "").startswith("solvcli return")

    def sheet(self, name: str) -> Sheet:
        rows = self._book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        return Sheet.of_rows(self.name, name, rows, title=name)

    def close(self) -> None:
        self._book.close()
