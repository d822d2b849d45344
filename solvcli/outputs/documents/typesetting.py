"""PDF, and charts as pictures, through typst. Text reaches it only as JSON data, never as markup."""

import json
import re
from collections.abc import Sequence
from dataclasses import is_dataclass, replace
from pathlib import Path
from typing import Any

import typst

from solvcli.outputs.documents.tree import LOOKS, Document, Node, Paragraph, Picture, Run
from solvcli.outputs.documents.views import COLOURS
from solvcli.outputs.documents.wording import code_point
from solvcli.problems import refusal

NO_GLYPH = "\U0010fffd"  # for private use, and in no font
PIXELS_PER_INCH = 200
LACKING_IN_PDF = "Characters that this file has no font for are shown by their Unicode numbers, and as ? in charts."
ONE_A_PAGE = b"""
#set page(width: 30pt, height: 30pt, margin: 5pt)
#json(bytes(sys.inputs.data)).map(character => text(dir: ltr, character)).join(pagebreak())
"""
PICTURES = b"""
#set page(width: auto, height: auto, margin: 0pt, fill: white)
#json(bytes(sys.inputs.data)).map(p => image(bytes(p.source), format: "svg", width: p.width * 1pt)).join(pagebreak())
"""


class Typesetter:
    """Uses typst's own fonts and those in `fonts`, never the system's, so that every machine gives the same bytes."""

    def __init__(self, fonts: Path | None = None) -> None:
        self._fonts = typst.Fonts(include_system_fonts=False, font_paths=[fonts] if fonts and fonts.is_dir() else [])

    def pdf(self, document: Document) -> bytes:
        lacking = self._lacking(_as_json(document))
        if lacking:
            nodes = [_marked(node, lacking) if isinstance(node, Picture) else node for node in document.nodes]
            document = replace(document, nodes=with_note(nodes, LACKING_IN_PDF))
        data = _as_json({**vars(document), "looks": LOOKS, "colours": COLOURS})
        program = Path(__file__).with_name("page.typ").read_bytes()
        return self._compile(program, _spelt_out(data, lacking), "pdf")[0]

    def pngs(self, pictures: Sequence[Picture]) -> tuple[list[bytes], bool]:
        """Drawings as PNG files, and whether any character in them has no font."""
        lacking = self._lacking(_as_json(pictures))
        data = _as_json([_marked(picture, lacking) for picture in pictures])
        return self._compile(PICTURES, data, "png") if pictures else [], bool(lacking)

    def _lacking(self, text: str) -> list[str]:
        """typst draws a blank box for these without a word, so find those that it draws as it draws NO_GLYPH."""
        unusual = sorted(set(re.findall("[^\x00-\xff]", text)))
        if not unusual:
            return []
        box, *drawn = self._compile(ONE_A_PAGE, _as_json([NO_GLYPH, *unusual]), "svg")
        return [character for character, page in zip(unusual, drawn, strict=True) if page == box]

    def _compile(self, program: bytes, data: str, format: Any) -> list[bytes]:
        try:
            made: Any = typst.compile(
                program, font_paths=self._fonts, format=format, ppi=PIXELS_PER_INCH, sys_inputs={"data": data}
            )
        except typst.TypstError as error:
            raise refusal(
                "E405", f"The page cannot be typeset: {error}. Check a template's pictures and tables."
            ) from error
        return made if isinstance(made, list) else [made]


def with_note(nodes: Sequence[Node], note: str) -> list[Node]:
    """The note stands before the first section, where a reader sees it."""
    at = next((n for n, node in enumerate(nodes) if isinstance(node, Paragraph) and node.look == "section"), len(nodes))
    return [*nodes[:at], Paragraph([Run(f"{note} The HTML page has the text itself.")], "finding"), *nodes[at:]]


def _marked(picture: Picture, lacking: list[str]) -> Picture:
    """A chart has no room to spell characters out."""
    if isinstance(picture.source, bytes):
        return picture
    return replace(picture, source=picture.source.translate(dict.fromkeys(map(ord, lacking), "?")))


def _spelt_out(data: str, lacking: list[str]) -> str:
    return data.translate({ord(character): code_point(character) for character in lacking}) if lacking else data


def _as_json(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, default=lambda part: vars(part) if is_dataclass(part) else list(part))
