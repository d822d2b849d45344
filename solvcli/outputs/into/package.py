"""A workbook as the zip of XML parts that it is. Parts that we do not edit are copied byte for byte."""

import hashlib
import posixpath
import zlib
from io import BytesIO
from pathlib import Path
from typing import Any
from urllib.parse import unquote
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from lxml import etree

from solvcli.problems import Place, Refused, refusal

UNPACKED_BYTES = 2**30
SAVE_AS = "Save it from Excel as .xlsx or .xlsm, with no password to open it."


class Package:
    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            content = path.read_bytes()
        except OSError as error:
            raise refusal("E410", f"The workbook cannot be read: {error.strerror}.", Place(str(path))) from error
        self.sha256 = hashlib.sha256(content).hexdigest()
        try:
            with ZipFile(BytesIO(content)) as archive:
                if sum(entry.file_size for entry in archive.infolist()) > UNPACKED_BYTES:
                    raise refusal(
                        "E410", "The workbook unpacks to more than 1 GiB, which is too large.", Place(str(path))
                    )
                self.parts = {entry.filename: archive.read(entry) for entry in archive.infolist()}
        except (BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
            raise self.unusable() from error
        self._names = {name.lower().replace("\\", "/"): name for name in self.parts}
        self._trees: dict[str, Any] = {}
        self._edited: set[str] = set()

    def unusable(self) -> Refused:
        return refusal("E410", f"This is not a whole .xlsx or .xlsm workbook. {SAVE_AS}", Place(str(self.path)))

    def xml(self, part: str) -> Any:
        if part not in self._trees:
            parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
            try:
                self._trees[part] = etree.fromstring(self.parts[self._names[part.lower()]], parser)
            except (KeyError, etree.XMLSyntaxError) as error:
                raise self.unusable() from error
            if self._trees[part].getroottree().docinfo.doctype:  # which no spreadsheet program writes
                raise self.unusable()
        return self._trees[part]

    def related(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of each part that this one points to, by id. The package itself is ""."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if listing.lower() not in self._names:
            return {}
        return {
            link.get("Id"): (
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, unquote(link.get("Target", "")))).lstrip("/"),
            )
            for link in self.xml(listing).iterfind("{*}Relationship")
            if link.get("TargetMode") != "External"
        }

    def of_kind(self, part: str, kind: str) -> list[str]:
        return [name for found, name in self.related(part).values() if found == kind]

    def mark_edited(self, part: str) -> None:
        self._edited.add(part)

    def saved(self) -> bytes:
        edited = {
            self._names[part.lower()]: etree.tostring(
                self._trees[part], encoding="UTF-8", xml_declaration=True, standalone=True
            )
            for part in self._edited
        }
        buffer = BytesIO()
        with ZipFile(buffer, "w") as archive:
            for name, content in (self.parts | edited).items():
                entry = ZipInfo(name)  # dated 1980, whatever the clock says
                entry.create_system = 0
                archive.writestr(entry, content, ZIP_DEFLATED)
        return buffer.getvalue()


def new_element(beside: Any, name: str, **attributes: str) -> Any:
    """In the namespace of `beside`, which differs between ordinary and Strict workbooks."""
    return beside.makeelement(etree.QName(etree.QName(beside).namespace, name), attributes)
