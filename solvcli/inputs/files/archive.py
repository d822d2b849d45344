"""The zip archive of an xlsx, xlsb or ods workbook."""

import posixpath
from collections.abc import Iterator
from xml.etree import ElementTree
from zipfile import ZipFile

from solvcli.inputs.files import limits
from solvcli.problems import Place

CHUNK = 2**22


class Archive:
    def __init__(self, zipped: ZipFile, name: str) -> None:
        self._zip = zipped
        self._parts = {info.filename.replace("\\", "/").lower(): info for info in zipped.infolist()}
        size = sum(info.file_size for info in zipped.infolist())
        packed = sum(info.compress_size for info in zipped.infolist())
        if size > limits.UNPACKED_BYTES or size > max(limits.SMALL_UNPACKED_BYTES, limits.PACKING_RATIO * packed):
            what = f"The workbook unpacks to {size / 2**20:,.0f} MB, far more than a real one of its size."
            raise limits.too_large(what, Place(name), "Copy the tables to a new workbook, or save them as CSV.")

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._parts

    def chunks(self, part: str) -> Iterator[bytes]:
        """A part that is not the size it declares fails its checksum here, so it cannot slip past the limits."""
        with self._zip.open(self._parts[part.lower()]) as file:
            while chunk := file.read(CHUNK):
                yield chunk

    def read(self, part: str) -> bytes:
        return b"".join(self.chunks(part))

    def verify_shared_parts(self) -> None:
        """Unpack what calamine reads on opening. Sheets are unpacked as they are inspected."""
        for part in self._parts:
            if posixpath.dirname(part) in ("xl", "xl/_rels", "_rels", "docprops", "", "meta-inf"):
                for _ in self.chunks(part):
                    pass

    def elements(self, part: str, name: str, within: str = "") -> list[dict[str, str]]:
        """The attributes of a small XML part's elements of one name, all without their namespaces."""
        if part not in self:
            return []
        root = ElementTree.fromstring(self.read(part))
        found = root.iterfind(f".//{{*}}{within}/{{*}}{name}" if within else f".//{{*}}{name}")
        return [{key.rpartition("}")[2]: value for key, value in element.attrib.items()} for element in found]

    def targets(self, part: str) -> dict[str, str]:
        """The parts that this one refers to, by the id of the relationship."""
        folder, name = posixpath.split(part)
        links = self.elements(f"{folder}/_rels/{name}.rels", "Relationship")
        paths = {link["Id"]: link["Target"] for link in links}
        return {
            key: path if path.startswith("xl/") else posixpath.normpath(posixpath.join(folder, path)).lstrip("/")
            for key, path in paths.items()
        }
