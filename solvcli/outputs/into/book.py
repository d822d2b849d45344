"""The user's workbook: its sheets, defined names, shared text and number formats."""

import re
from copy import deepcopy
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any

from solvcli.outputs.into.areas import Area
from solvcli.outputs.into.package import Package, new_element
from solvcli.outputs.into.sheet import Sheet, text_in
from solvcli.problems import did_you_mean

GENERAL, SHORT_DATE, TEXT = "0", "14", "49"  # number formats that are built in
BEFORE_CALCULATION = ("sheets", "functionGroups", "externalReferences", "definedNames")
REFERENCE = re.compile(r"=?(?:'((?:[^']|'')+)'|([^'!\[(]+))!([^!]+)")


class NoSuchCell(Exception):
    pass


class Book:
    def __init__(self, path: Path) -> None:
        self.name, self.package = path.name, Package(path)
        self._part = next(iter(self.package.of_kind("", "officeDocument")), "")
        self._root = self.package.xml(self._part)
        links = self.package.related(self._part)
        listed = self._root.findall("{*}sheets/{*}sheet")
        self._order = [sheet.get("name", "") for sheet in listed]
        self._parts = {
            sheet.get("name", ""): links[id][1]
            for sheet in listed
            for key, id in sheet.attrib.items()
            if key.endswith("}id") and links.get(id, ("", ""))[0] == "worksheet"
        }
        if not self._parts:
            raise self.package.unusable()
        self._sheets: dict[str, Sheet] = {}
        self._dated_styles: dict[int, int] = {}

    def sheet(self, name: str) -> Sheet:
        known = next((title for title in self._parts if title.casefold() == name.casefold()), None)
        if known is None:
            hint = did_you_mean(name, self._parts) or f" Its sheets are {', '.join(self._parts)}."
            raise NoSuchCell(f'{self.name} has no sheet "{name}".{hint}')
        if known not in self._sheets:
            self._sheets[known] = Sheet(known, self.package, self._parts[known], self._strings)
        return self._sheets[known]

    def find(self, target: str, usual_sheet: str) -> tuple[Sheet, Area]:
        """Sheet!B2, B2 on the usual sheet, a range of either kind, a defined name, or Sheet!name for a local one."""
        title, _, rest = target.rpartition("!")
        title = title[1:-1].replace("''", "'") if title.startswith("'") and title.endswith("'") else title
        if area := Area.parse(rest):
            if not (title or usual_sheet or len(self._parts) == 1):
                raise NoSuchCell(
                    f"Say which sheet, as in {next(iter(self._parts))}!{rest}, or give `sheet` at the top."
                )
            return self.sheet(title or usual_sheet or next(iter(self._parts))), area
        return self._named(rest.strip(), self.sheet(title).name if title else "", usual_sheet)

    def _named(self, name: str, title: str, usual_sheet: str) -> tuple[Sheet, Area]:
        defined = self._root.findall("{*}definedNames/{*}definedName")
        owners = {str(number): sheet.casefold() for number, sheet in enumerate(self._order)}
        scopes = {
            owners.get(one.get("localSheetId"), ""): one.text or ""
            for one in defined
            if one.get("name", "").casefold() == name.casefold()
        }
        if not title and len(scopes) == 1:
            scopes = {"": next(iter(scopes.values()))}
        meaning = scopes.get((title or usual_sheet).casefold(), scopes.get(""))
        if meaning is None:
            hint = did_you_mean(name, (one.get("name", "") for one in defined))
            hint = f" Other sheets have one each, so write SHEET!{name}." if scopes else hint
            raise NoSuchCell(f'"{name}" is neither a cell nor a defined name of {title or self.name}.{hint}')
        found = REFERENCE.fullmatch(meaning.strip())
        if not found or not (area := Area.parse(found[3])):
            raise NoSuchCell(f'The name "{name}" stands for {meaning}, which is not one cell or range. Give the cell.')
        return self.sheet((found[1] or found[2]).replace("''", "'")), area

    @cached_property
    def _strings(self) -> list[str]:
        parts = self.package.of_kind(self._part, "sharedStrings")
        return [text_in(item) for part in parts for item in self.package.xml(part).iterfind("{*}si")]

    def serial(self, day: date) -> float:
        from_1904 = any(one.get("date1904") in ("1", "true") for one in self._root.iterfind("{*}workbookPr"))
        return float((day - (date(1904, 1, 1) if from_1904 else date(1899, 12, 30))).days)

    def style_for_date(self, style: int) -> int | None:
        """The same style, or a twin with a date format if it has no format. Nothing where the cell is for text."""
        part = next(iter(self.package.of_kind(self._part, "styles")), None)
        styles = self.package.xml(part).findall("{*}cellXfs/{*}xf") if part else []
        if part is None or style >= len(styles) or (format := self._format_of(styles[style])) == TEXT:
            return None
        if format == GENERAL and style not in self._dated_styles:
            twin, listing = deepcopy(styles[style]), styles[style].getparent()
            twin.attrib.update({"numFmtId": SHORT_DATE, "applyNumberFormat": "1"})
            listing.append(twin)
            listing.set("count", str(len(styles) + 1))
            self.package.mark_edited(part)
            self._dated_styles[style] = len(styles)
        return self._dated_styles.get(style, style)

    @staticmethod
    def _format_of(style: Any) -> str:
        id = style.get("numFmtId", GENERAL)
        spelt = style.getroottree().iterfind("{*}numFmts/{*}numFmt")
        code = next((one.get("formatCode", "").lower() for one in spelt if one.get("numFmtId") == id), "")
        return str({"general": GENERAL, "@": TEXT}.get(code, id))

    def recalculate_on_opening(self) -> int:
        """Erase formulas' stored results, which would otherwise pass for new ones. Returns how many there are."""
        settings = self._root.find("{*}calcPr")
        if settings is None:
            settings = new_element(self._root, "calcPr")
            [one for name in BEFORE_CALCULATION for one in self._root.iterfind(f"{{*}}{name}")][-1].addnext(settings)
        settings.set("fullCalcOnLoad", "1")
        self.package.mark_edited(self._part)
        return sum(self.sheet(name).forget_results() for name in self._parts)

    @property
    def is_calculated_by_hand(self) -> bool:
        return any(one.get("calcMode") == "manual" for one in self._root.iterfind("{*}calcPr"))
