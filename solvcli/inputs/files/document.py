"""One input file, opened only as far as it is asked for."""

import hashlib
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from solvcli.inputs.files.text import decode, marked_encoding
from solvcli.inputs.sheet import Sheet
from solvcli.problems import Place, Refused, refusal

if TYPE_CHECKING:
    from solvcli.inputs.files.workbook import Workbook

WORKBOOKS = (".xlsx", ".xlsm", ".xltx", ".xltm", ".xls", ".xlsb", ".ods")
DELIMITED = (".csv", ".tsv", ".tab", ".txt")
PARQUET = (".parquet", ".pq")
RETURN_MARK, FORM_MARK = "solvcli return", "solvcli input"  # in the Comments of the workbooks that we write
FORM_SHEETS = ("Guide", "Lists")  # of a form, and not tables
LARGE = 2**20
ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_SIGNATURES: Mapping[bytes, str] = {
    ZIP: "a workbook or a zip archive",
    OLE: "an Excel 97 or encrypted workbook",
    b"PAR1": "a Parquet file",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "a gzip archive",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}


class Document:
    """Any method may raise `Refused`, or OSError."""

    def __init__(self, path: Path, name: str) -> None:
        self.path = path
        self.name = name  # as places name it
        self.suffix = path.suffix.lower()
        self._sheets: dict[str, Sheet] = {}

    @cached_property
    def head(self) -> bytes:
        """The first few thousand bytes."""
        with self.path.open("rb") as file:
            return file.read(8192)

    def text(self) -> str:
        """The whole file as text, whatever its encoding."""
        try:
            return decode(self.path.read_bytes())[0]
        except UnicodeError:
            raise self._refusal("The text is damaged or cut short. Save the file again.") from None

    def sha256(self) -> str:
        with self.path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()

    @property
    def is_workbook(self) -> bool:
        return self.suffix in WORKBOOKS

    @property
    def has_sheets(self) -> bool:
        return self.suffix in (*WORKBOOKS, *DELIMITED, *PARQUET)

    @property
    def is_return(self) -> bool:
        """Whether it is a return that we wrote, in which only sheets with exactly a table's name are input."""
        return self.is_workbook and self._workbook.description.startswith(RETURN_MARK)

    @property
    def sheet_names(self) -> list[str]:
        """A file that is one table has one sheet, named ""."""
        if not self.is_workbook:
            return [""] if self.has_sheets else []
        ours = FORM_SHEETS if self._workbook.description == FORM_MARK else ()
        return [name for name in self._workbook.sheet_names if name not in ours]

    def sheet(self, name: str = "") -> Sheet:
        if name not in self._sheets:
            self._sheets[name] = self._workbook.sheet(name) if self.is_workbook else self._only_sheet()
        return self._sheets[name]

    def preview(self, name: str = "") -> Sheet:
        """The sheet, or of a large text or Parquet file only its first rows."""
        if self.is_workbook or name in self._sheets or self.path.stat().st_size < LARGE:
            return self.sheet(name)
        return self._only_sheet(top_only=True)

    def forget(self, name: str) -> None:
        """Free the memory of a sheet."""
        self._sheets.pop(name, None)

    def close(self) -> None:
        self._sheets.clear()
        if "_workbook" in self.__dict__:
            self.__dict__.pop("_workbook").close()

    @cached_property
    def _workbook(self) -> "Workbook":
        from solvcli.inputs.files.workbook import Workbook

        self._check_content(self.head.startswith((ZIP, OLE)))
        return Workbook(self.path, self.name, zipped=self.head.startswith(ZIP))

    def _only_sheet(self, *, top_only: bool = False) -> Sheet:
        if self.suffix in PARQUET:
            from solvcli.inputs.files.frames import read_parquet

            self._check_content(self.head.startswith(b"PAR1"))
            return read_parquet(self.path, self.name, top_only=top_only)
        from solvcli.inputs.files.delimited import read_delimited

        self._check_content(self._content() == "plain text")
        return read_delimited(self.path, self.name, top_only=top_only)

    def _content(self) -> str:
        for signature, content in _SIGNATURES.items():
            if self.head.startswith(signature):
                return content
        if self.head.lstrip(b"\xef\xbb\xbf \t\r\n").lower().startswith((b"<html", b"<!doctype", b"<?xml", b"<table")):
            return "a web page or XML"
        return "binary data" if b"\0" in self.head and not marked_encoding(self.head) else "plain text"

    def _check_content(self, as_named: bool) -> None:
        if not self.head:
            raise self._refusal("The file is empty. Export it again, or remove it.")
        if not as_named:
            advice = "Give it its true extension, or open it and save it as xlsx or CSV."
            raise self._refusal(f"The file is named {self.suffix} but holds {self._content()}. {advice}")

    def _refusal(self, message: str) -> Refused:
        return refusal("E101", message, Place(self.name))
