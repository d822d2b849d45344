"""A document as PDF and Word need it: paragraphs, tables and pictures, with their looks resolved."""

from dataclasses import dataclass, field
from typing import Literal

from solvcli.outputs.documents.drawing import INK
from solvcli.outputs.styles import AMBER, GREEN, GREY, NAVY, RED, TEAL

TEXT_WIDTH = 493  # points across an A4 page with margins of 18 mm
WHITE = "#FFFFFF"


@dataclass(frozen=True)
class Look:
    """A kind of paragraph. Sizes and spaces are in points."""

    size: float = 10
    colour: str = INK
    bold: bool = False
    before: float = 4
    after: float = 4
    heading: int = 0
    fill: str = ""
    bar: str = ""  # the colour of a rule down the left


LOOKS = {
    "body": Look(),
    "title": Look(24, NAVY, True, 7, 7),
    "kicker": Look(12, TEAL, True, 0, 2),
    "subtitle": Look(11, GREY, False, 2, 10),
    "section": Look(15, NAVY, True, 20, 6, heading=1),
    "subsection": Look(11, NAVY, True, 12, 4, heading=2),
    "topic": Look(10, TEAL, True, 9, 2, heading=3),
    "note": Look(9, GREY),
    "item": Look(before=2, after=2),
    "verdict": Look(12, WHITE, True, 8, 8, fill=NAVY),
    "met": Look(12, WHITE, True, 8, 8, fill=GREEN),
    "breached": Look(12, WHITE, True, 8, 8, fill=RED),
    "finding": Look(9.5, before=3, after=3, fill="#FCF6E8", bar=AMBER),
    "failure": Look(9.5, before=3, after=3, fill="#FBECEB", bar=RED),
}


@dataclass(frozen=True)
class Run:
    """Text in one look. A line feed in it is a line break."""

    text: str = ""
    bold: bool = False
    italic: bool = False
    code: bool = False
    colour: str = ""
    scale: float = 1  # of the size around it
    shift: str = ""  # sub or sup


@dataclass
class Paragraph:
    runs: list[Run]
    look: str = "body"
    marker: str = ""  # a list item's bullet or number
    level: int = 0
    keep_with_next: bool = False
    new_page: bool = False
    kind: Literal["paragraph"] = "paragraph"


@dataclass
class TableCell:
    runs: list[Run]
    column: int
    columns: int = 1
    rows: int = 1
    align: str = "left"
    level: int = 0
    fill: str = ""


@dataclass
class Table:
    rows: list[list[TableCell]]
    header_rows: int
    widths: list[float]
    size: float
    look: str = ""  # cards or sign-off
    new_page: bool = False
    kind: Literal["table"] = "table"


@dataclass
class Picture:
    """SVG text, or the bytes of a PNG or JPEG file."""

    source: str | bytes
    description: str
    width: float = TEXT_WIDTH
    new_page: bool = False
    kind: Literal["picture"] = "picture"


Node = Paragraph | Table | Picture


@dataclass
class Document:
    title: str
    footer: str
    nodes: list[Node] = field(default_factory=list)
