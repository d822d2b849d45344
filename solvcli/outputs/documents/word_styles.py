"""A blank Word document with our page, header, footer and styles, which a user can restyle in Word."""

from datetime import datetime
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from solvcli.outputs.documents.tree import LOOKS, TEXT_WIDTH, Document, Look
from solvcli.outputs.styles import GREY, TEAL

BUILT_IN = {"body": "Normal", "title": "Title", "subtitle": "Subtitle"}
BUILT_IN |= {"section": "Heading 1", "subsection": "Heading 2", "topic": "Heading 3"}
TABLE_TEXT = "Table Text"
AFTER_SHADING = ("w:tabs", "w:spacing", "w:ind", "w:contextualSpacing", "w:jc", "w:outlineLvl", "w:rPr")


def style_name(look: str) -> str:
    return BUILT_IN.get(look, f"Report {look.capitalize()}")


def element(tag: str, *children: Any, **attributes: object) -> Any:
    made = OxmlElement(f"w:{tag}", {qn(f"w:{name}"): str(value) for name, value in attributes.items()})
    made.extend(children)
    return made


def shading(colour: str) -> Any:
    return element("shd", val="clear", color="auto", fill=colour[1:])


def border(side: str, colour: str, points: float, space: int = 0) -> Any:
    return element(side, val="single", sz=round(points * 8), space=space, color=colour[1:])


def blank_document(document: Document) -> Any:
    word = docx.Document()
    properties = word.core_properties
    properties.title, properties.author, properties.comments = document.title[:255], "", ""
    properties.created = properties.modified = datetime(2000, 1, 1)
    for setting in word.settings.element.xpath(".//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")
    for language in word.styles.element.xpath(".//w:lang"):
        language.set(qn("w:val"), "en-GB")
    for name, look in LOOKS.items():
        _define(word, style_name(name), look)
    _define(word, TABLE_TEXT, Look(9, before=0, after=0))
    for name in ("Header", "Footer"):
        _define(word, name, Look(8, GREY, before=0, after=0))
        word.styles[name].paragraph_format.tab_stops.add_tab_stop(Pt(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT)

    section = word.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = Mm(18)
    section.top_margin, section.bottom_margin = Mm(22), Mm(20)
    section.different_first_page_header_footer = True
    section.header.paragraphs[0].add_run(document.title)
    for footer in (section.footer, section.first_page_footer):
        line = footer.paragraphs[0]
        for words, code in ((f"{document.footer}\tPage ", "PAGE"), (" of ", "NUMPAGES")):
            line.add_run(words)
            for part in (
                element("fldChar", fldCharType="begin"),
                element("instrText"),
                element("fldChar", fldCharType="end"),
            ):
                part.text = code if part.tag == qn("w:instrText") else None
                line.add_run()._r.append(part)
    return word


def _define(word: Any, name: str, look: Look) -> None:
    style = word.styles[name] if name in word.styles else word.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
    for inherited in style.element.xpath("./w:pPr|./w:rPr"):
        style.element.remove(inherited)
    style.font.name = "Georgia" if name in ("Title", "Heading 1") else "Calibri"
    style.font.size, style.font.bold, style.font.color.rgb = (
        Pt(look.size),
        look.bold,
        RGBColor.from_string(look.colour[1:]),
    )
    spacing = style.paragraph_format
    spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(look.before), Pt(look.after), 1.0
    spacing.widow_control = True
    properties, borders = style.element.get_or_add_pPr(), []
    if look.fill:  # Word pads a shaded paragraph only as far as its borders
        pad = 3 if look.bar else 8
        spacing.left_indent = spacing.right_indent = Pt(8)
        borders = [border("top", look.fill, 0.5, pad), border("left", look.bar or look.fill, 3, 5)]
        borders += [border("bottom", look.fill, 0.5, pad), border("right", look.fill, 3, 5)]
    elif look.heading == 1:
        borders = [border("bottom", TEAL, 1.25, 3)]
    if borders:
        properties.insert_element_before(element("pBdr", *borders), *AFTER_SHADING)
    if look.fill:
        properties.insert_element_before(shading(look.fill), *AFTER_SHADING)
    if look.heading:
        properties.append(element("outlineLvl", val=look.heading - 1))
