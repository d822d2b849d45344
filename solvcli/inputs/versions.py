"""Sheets and files that are versions of each other, such as `Assets` and `Assets (2)`, and must not be added up."""

import re
from pathlib import Path

from solvcli.inputs.context import Context
from solvcli.inputs.names import key
from solvcli.inputs.sheet import Sheet
from solvcli.problems import Place

_VERSION = re.compile(
    r"(?i)\(\d+\)|(?<![a-z])(v\.? ?\d+(\.\d+)?|(fy|ye)?20\d\d|copy( of)?|backup|bak|old|new|final|draft|revised"
    r"|updated)(?![a-z0-9])"
)


class Versions:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._seen: dict[tuple[str, Path, str, str], tuple[tuple[str, str], Place]] = {}

    def add(self, table: str, path: Path, sheet: Sheet) -> None:
        """Call this for each sheet that is read although the user did not single it out."""
        names, place = (key(path.stem), key(sheet.name)), sheet.place()
        file, name = (key(_VERSION.sub("", text)) for text in (path.stem, sheet.name))
        others, other = self._seen.setdefault((table, path.parent, file, name), (names, place))
        if others != names:
            advice = f"Remove one, or map it to `ignore`. To have both read, map them to {table} in a --map file."
            message = f"By its name this is another version of {other}, and would be added to it. {advice}"
            self._context.problems.add("E107", message, place)
        elif other != place:
            message = f"This is added to {other}, which has the same name. Remove one if it is a copy."
            self._context.decide("sheet", message, place, warning=True)
