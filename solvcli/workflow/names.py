"""Names of files and folders that can be written, and stay apart, on every system."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

_DEVICE = re.compile(r"^(con|prn|aux|nul|com\d|lpt\d)(?= *(\.|$))", re.IGNORECASE)
BESIDE_RETURNS = ("junit.xml", *(f"league.{ending}" for ending in ("xlsx", "html", "json", "pdf", "docx")))


def portable(name: str) -> str:
    """Windows drops a final dot or space, and keeps some names for devices."""
    return _DEVICE.sub(r"\1_", name.rstrip(". ")) or "_"


def folder_names(paths: Sequence[Path]) -> list[str]:
    """One for each insurer of a batch: its own, then with its ending, then with a number, as far as they clash."""
    stems = [portable(path.name if path.is_dir() else path.stem) for path in paths]
    counts, taken, names = Counter(map(_key, stems)), set(BESIDE_RETURNS), []
    for path, stem in zip(paths, stems, strict=True):
        name = wanted = portable(path.name) if counts[_key(stem)] > 1 else stem
        number = 1
        while _key(name) in taken or (name != stem and _key(name) in counts):
            name = f"{wanted} ({(number := number + 1)})"
        taken.add(_key(name))
        names.append(name)
    return names


def _key(name: str) -> str:
    """What Windows and macOS tell names apart by."""
    return unicodedata.normalize("NFC", name).casefold()
