"""Reads a rendered page into a Document, so that one template serves every format."""

import base64
import binascii
import re
from typing import Any

from lxml import html

from solvcli.outputs.documents.grids import cards_of, table_of
from solvcli.outputs.documents.inline import (
    BLOCK_TAGS,
    classes,
    is_hidden,
    keeps_lines,
    runs_of,
    styled,
    text_run,
    tidied,
)
from solvcli.outputs.documents.tree import LOOKS, TEXT_WIDTH, Document, Node, Paragraph, Picture, Run
from solvcli.problems import refusal

BY_TAG = {"h1": "title", "h2": "section", "h3": "subsection", "h4": "topic", "h5": "topic", "h6": "topic"}
BY_TAG |= {"li": "item", "figcaption": "note", "caption": "topic"}
POINTS_PER_PIXEL = 0.75
LOGO_PIXELS = 200


def parse_page(page: str) -> Document:
    drawings: list[str] = []

    def set_aside(found: re.Match[str]) -> str:  # an HTML parser would lower the case of SVG's names
        drawings.append(found[0])
        return f'<img data-drawing="{len(drawings) - 1}">'

    page = re.sub(r"<svg\b.*?</svg>", set_aside, page, flags=re.DOTALL)
    parser = html.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, huge_tree=True)
    root = html.document_fromstring(f"<!DOCTYPE html>{page}<p></p>".encode(), parser)
    footers = root.xpath("//body/footer")
    reader = _Reader(drawings, footers)
    reader.read(root.body, "body", Run())
    footer = " ".join(element.text_content() for element in footers)
    return Document(" ".join((root.findtext(".//title") or "").split()), " ".join(footer.split()), reader.nodes)


class _Reader:
    def __init__(self, drawings: list[str], passed_over: list[Any]) -> None:
        self.nodes: list[Node] = []
        self._drawings, self._passed_over = drawings, passed_over
        self._new_page, self._marker, self._level, self._together = False, "", 0, False

    def read(self, element: Any, look: str, run: Run) -> None:
        """An element that holds text, blocks or both."""
        lines = keeps_lines(element)
        pending = [text_run(element.text, run, lines)]
        for child in element:
            if child.tag in BLOCK_TAGS or child.tag == "img" or child.xpath(".//img|.//table|.//p"):
                self._paragraph(pending, look)
                pending = []
                self._block(child, look, run)
            else:
                pending += runs_of(child, run, lines)
            pending.append(text_run(child.tail, run, lines))
        self._paragraph(pending, look)

    def _block(self, element: Any, look: str, run: Run) -> None:
        if is_hidden(element) or element in self._passed_over:
            return
        names = classes(element)
        self._new_page |= "new-page" in names
        if element.tag == "table":
            for caption in element.findall("caption"):
                self._block(caption, look, run)
            self._add(table_of(element))
            for inside in element.iter("img"):
                self._add(self._picture(inside))
        elif "cards" in names:
            self._add(cards_of(element))
        elif element.tag == "img":
            self._add(self._picture(element))
        else:
            if element.tag == "li":
                number = len(element.xpath("preceding-sibling::li")) + 1
                self._marker = f"{number}." if element.getparent().tag == "ol" else "•"
            outer = self._level, self._together
            self._level += element.tag in ("ul", "ol", "dd", "blockquote")
            self._together |= "together" in names
            own = _look(element)
            self.read(element, own or look, run if own == "note" else styled(element, run))
            self._level, self._together = outer
            if "together" in names and self.nodes and isinstance(last := self.nodes[-1], Paragraph):
                last.keep_with_next = False

    def _paragraph(self, runs: list[Run], look: str) -> None:
        if runs := tidied(runs):
            self._add(Paragraph(runs, look, self._marker, self._level, self._together or bool(LOOKS[look].heading)))
            self._marker = ""

    def _add(self, node: Node | None) -> None:
        if node is not None:
            node.new_page, self._new_page = self._new_page and bool(self.nodes), False
            self.nodes.append(node)

    def _picture(self, element: Any) -> Picture:
        if (number := element.get("data-drawing")) is not None:
            svg = self._drawings[int(number)]
            outer = html.fragment_fromstring(svg[: svg.index(">") + 1] + "</svg>")
            svg = svg if "xmlns=" in svg else svg.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1)
            return Picture(svg, outer.get("aria-label", ""), _width(outer, TEXT_WIDTH))
        found = re.fullmatch(r"data:image/(?:png|jpeg);base64,(.+)", element.get("src", ""), re.DOTALL)
        try:
            content = base64.b64decode(found[1] if found else "")
        except (binascii.Error, ValueError):
            content = b""
        if not content:
            message = (
                "A template's picture cannot go into PDF or Word. Give its src as a data: address of a PNG or JPEG."
            )
            raise refusal("E404", message)
        return Picture(content, element.get("alt", ""), _width(element, LOGO_PIXELS * POINTS_PER_PIXEL))


def _width(element: Any, otherwise: float) -> float:
    pixels = element.get("width", "").removesuffix("px")
    return min(int(pixels) * POINTS_PER_PIXEL, TEXT_WIDTH) if pixels.isdecimal() and int(pixels) else otherwise


def _look(element: Any) -> str:
    names = classes(element)
    if names & {"finding", "missing"}:
        return "failure" if "breached" in names else "finding"
    if "verdict" in names:
        return next((name for name in ("breached", "met") if name in names), "verdict")
    return BY_TAG.get(element.tag) or next((name for name in ("kicker", "subtitle", "note") if name in names), "")
