"""Tables from the Society of Actuaries' collection, as XTbML or CSV. Each is named after its file."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import median
from xml.etree import ElementTree

import numpy as np

from solvcli.inputs.context import Context
from solvcli.inputs.files.document import Document
from solvcli.inputs.published import Recogniser
from solvcli.inputs.sheet import RawTable, Sheet
from solvcli.problems import Place, Refused, refusal

# The UK's 92 series was printed by attained age, and its 00 series by age at selection.
BY_ATTAINED_AGE = re.compile(r"q\s*\[x\s*-\s*t\]\s*\+\s*t|by attained age|\b[AT][MF]92\b", re.IGNORECASE)
BY_ENTRY_AGE = re.compile(
    r"q\s*\[x\]\s*\+\s*t|by (issue|entry) age|age at (entry|issue|selection)|\b[AT][MF][CNS]00\b", re.IGNORECASE
)
TELLING_AGES = range(45, 76)  # where mortality rises steadily
NEARLY_ULTIMATE = 0.93


@dataclass
class _Part:
    """One table of a file: select, with two keys to a rate, or ultimate, with one."""

    description: str = ""
    axes: list[str] = field(default_factory=list)
    scaling: str = "0"
    last_key: str = ""
    rates: dict[tuple[int, ...], float] = field(default_factory=dict)
    lines: dict[tuple[int, ...], int] = field(default_factory=dict)

    @property
    def kind(self) -> tuple[str, ...]:
        return tuple(axis.lower() for axis in self.axes[: len(next(iter(self.rates), ()))])


def _from_xml(document: Document) -> Iterator[_Part]:
    text = document.text()
    if "<!DOCTYPE" in text:
        raise ValueError("XTbML has no DOCTYPE")
    # ElementTree keeps no line numbers, so each rate is given its own as an attribute.
    numbered = (line.replace("<Y ", f'<Y line="{number}" ') for number, line in enumerate(text.split("\n"), 1))
    for table in ElementTree.fromstring("\n".join(numbered).lstrip()).iterfind("{*}Table"):
        axes = [axis.get("id", "") for axis in table.iterfind(".//{*}AxisDef")]
        scaling, last = table.findtext(".//{*}ScalingFactor") or "0", table.findtext(".//{*}MaxScaleValue") or ""
        part = _Part(table.findtext(".//{*}TableDescription") or "", axes, scaling, last)
        for axis in table.iterfind("{*}Values/{*}Axis"):
            outer = (int(axis.attrib["t"]),) if "t" in axis.attrib else ()
            for cell in axis.iterfind(".//{*}Y"):
                if cell.text and cell.text.strip():
                    key = (*outer, int(cell.attrib["t"]))
                    part.rates[key], part.lines[key] = float(cell.text), int(cell.get("line", 1))
        yield part


def _from_csv(document: Document) -> list[_Part]:
    parts: list[_Part] = []
    columns: list[int] | None = None
    reader = csv.reader(io.StringIO(document.text(), newline=""))
    for first, *cells in filter(None, reader):
        given = [cell.strip() for cell in cells if cell.strip()]
        if first.startswith("Table #"):
            parts.append(_Part())
            columns = None
        elif not parts or not given:
            continue
        elif first.startswith("Row\\Column"):
            columns = [int(cell) for cell in given]
        elif columns:
            for column, cell in zip(columns, cells, strict=False):
                key = (int(first), column) if len(columns) > 1 else (int(first),)
                if cell.strip():
                    parts[-1].rates[key], parts[-1].lines[key] = float(cell), reader.line_num
        elif first.endswith("->id:"):
            parts[-1].axes = given
        elif name := _CSV_LABELS.get(first.rpartition(">")[2].strip()):
            setattr(parts[-1], name, given[0])
    if parts and (not parts[-1].rates or str(max(parts[-1].rates)[0]) != parts[-1].last_key):
        raise ValueError("it stops before the last age that it announces")
    return parts


_CSV_LABELS = {"Table Description:": "description", "Scaling Factor:": "scaling", "MaxScaleValue:": "last_key"}


def _is_xml(document: Document) -> bool:
    return b"<XTbML" in document.head.replace(b"\0", b"")


def _matches(document: Document, context: Context) -> bool:
    start = document.head.lstrip(b'\xef\xbb\xbf"')
    return not document.is_workbook and (_is_xml(document) or start.startswith(b"Table Name:"))


def _read(document: Document, context: Context) -> Iterator[RawTable]:
    def refused(why: str) -> Refused:
        return refusal("E322", why, Place(document.name))

    try:
        parts = list(_from_xml(document) if _is_xml(document) else _from_csv(document))
    except (ValueError, KeyError, csv.Error, ElementTree.ParseError) as error:
        raise refused(f"The table is damaged or cut short ({error}). Download it again.") from None
    kinds = [part.kind for part in parts]
    if kinds not in ([("age",)], [("duration",)], [("age", "duration")], [("age", "duration"), ("age",)]):
        held = "; ".join(f"one by {' and '.join(kind) or 'nothing'}" for kind in kinds) or "none"
        raise refused(f"One table by age or duration is read, or a select table and its ultimate. This has {held}.")
    if any(part.scaling.strip() not in ("0", "0.0") for part in parts):
        raise refused("Its rates are scaled. Put them in decrements as plain probabilities.")

    name, rows = document.path.stem, []
    for part in parts:
        first = min(key[-1] for key in part.rates)  # most count durations from 1, and a few from 0
        by_entry = len(part.kind) == 2 and _is_by_entry_age(parts, name, context, Place(document.name))
        for key, rate in part.rates.items():
            duration = key[-1] - min(first, 1) if "duration" in part.kind else np.nan
            age = key[0] + (duration if by_entry else 0) if "age" in part.kind else np.nan
            rows.append((part.lines[key], age, duration, rate))
    lines, ages, durations, rates = np.array(rows).T
    table = RawTable("decrements", Sheet.of_rows(document.name, "", []), lines.astype(np.int32))
    yield table.add("table", [name] * len(rows)).add("age", ages).add("duration", durations).add("rate", rates)


def _is_by_entry_age(parts: list[_Part], name: str, context: Context, place: Place) -> bool:
    """Select rows are by age at entry in some tables and by attained age in others, and the format does not say."""
    by_entry, why, unsure = _settled(parts, name, context)
    chosen, other = ("age at entry", "attained") if by_entry else ("attained age", "entry")
    message = (
        f"The select rows of {name} are taken by {chosen}, {why}. To change that, set select_ages to {name}={other}."
    )
    context.decide("table", message, place, warning=unsure)
    return by_entry


def _settled(parts: list[_Part], name: str, context: Context) -> tuple[bool, str, bool]:
    said = {}
    for entry in filter(str.strip, re.split("[,;]", str(context.entity.values.get("select_ages", "")).lower())):
        table, _, choice = (word.strip() for word in entry.rpartition("="))
        if choice not in ("entry", "attained"):
            message = f'select_ages takes entry or attained, or a list such as AM92=attained, not "{entry.strip()}".'
            raise refusal("E322", message, context.entity.place("select_ages"))
        said[table] = choice
    if choice := said.get(name.lower(), said.get("", "")):
        return choice == "entry", "as select_ages says", False
    select = parts[0]
    for pattern in (BY_ATTAINED_AGE, BY_ENTRY_AGE):
        if pattern.search(select.description):
            return pattern is BY_ENTRY_AGE, "as its description says", False
    ultimate, last = parts[-1].rates, max(key[1] for key in select.rates)
    ratios = [
        select.rates[x, last] / ultimate[(x,)] for x in TELLING_AGES if (x, last) in select.rates and ultimate.get((x,))
    ]
    if ratios and max(ratios) > 1.01:
        return True, "since its last select rates exceed the ultimate ones of the same row", False
    if ratios and median(ratios) > NEARLY_ULTIMATE:
        return False, "since its last select rates run into the ultimate ones of the same row", True
    return True, "as is usual, since neither its description nor its rates settle it", True


SOA = Recogniser("a Society of Actuaries table", ("decrements",), _matches, _read)
