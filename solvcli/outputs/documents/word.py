"""A Document as a Word file."""

from collections.abc import Iterable
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.image.exceptions import InvalidImageStreamError, UnexpectedEndOfFileError, UnrecognizedImageError
from docx.shared import Pt, RGBColor
from docx.table import _Cell

from solvcli.outputs.documents.tree import LOOKS, Document, Paragraph, Picture, Run, Table, TableCell
from solvcli.outputs.documents.typesetting import Typesetter, with_note
from solvcli.outputs.documents.word_styles import TABLE_TEXT, blank_document, border, element, shading, style_name
from solvcli.outputs.styles import GREY, RULE
from solvcli.problems import refusal

LACKING = "Characters that the charts have no font for are shown there as ?."
INDENT = 16
SHORT_TABLE = 16  # rows, which stay on one page
LONG_CELL = 600  # characters, which may run over a page
TWIPS = 20  # in a point


def word_file(document: Document, typesetter: Typesetter) -> bytes:
    word = blank_document(document)
    drawings = [node for node in document.nodes if isinstance(node, Picture) and isinstance(node.source, str)]
    pngs, lacking = typesetter.pngs(drawings)
    remaining = iter(pngs)
    for node in with_note(document.nodes, LACKING) if lacking else document.nodes:
        if isinstance(node, Paragraph):
            _paragraph(word, node)
        elif isinstance(node, Table):
            _table(word, node)
        else:
            _picture(word, node, node.source if isinstance(node.source, bytes) else next(remaining))
    saved = BytesIO()
    word.save(saved)
    return _without_times(saved)


def _paragraph(word: Any, node: Paragraph) -> None:
    paragraph = word.add_paragraph(f"{node.marker}\t" if node.marker else "", style_name(node.look))
    layout = paragraph.paragraph_format
    layout.keep_with_next, layout.page_break_before = node.keep_with_next or None, node.new_page or None
    if node.level:
        layout.left_indent, layout.first_line_indent = Pt(INDENT * node.level), Pt(-INDENT) if node.marker else None
    _write(paragraph, node.runs, LOOKS[node.look].size)


def _write(paragraph: Any, runs: Iterable[Run], style_size: float, size: float | None = None) -> None:
    for run in runs:
        font, wanted = paragraph.add_run(run.text).font, (size or style_size) * run.scale
        if run.bold:
            font.bold = True
        if run.italic:
            font.italic = True
        if run.code:
            font.name = "Consolas"
        if run.colour:
            font.color.rgb = RGBColor.from_string(run.colour[1:])
        if run.shift:
            setattr(font, "superscript" if run.shift == "sup" else "subscript", True)
        if wanted != style_size:
            font.size = Pt(int(wanted * 2 + 0.25) / 2)


def _picture(word: Any, node: Picture, content: bytes) -> None:
    paragraph = word.add_paragraph()
    paragraph.paragraph_format.page_break_before = node.new_page or None
    try:
        shape = paragraph.add_run().add_picture(BytesIO(content), width=Pt(node.width))
    except (UnrecognizedImageError, InvalidImageStreamError, UnexpectedEndOfFileError) as error:
        raise refusal("E404", "A template's picture is not a whole PNG or JPEG file.") from error
    shape._inline.docPr.set("descr", node.description)


def _table(word: Any, node: Table) -> None:
    if node.new_page:
        word.add_paragraph(style=TABLE_TEXT).paragraph_format.page_break_before = True
    table = word.add_table(len(node.rows), len(node.widths))
    table.autofit = False
    for column, width in zip(table.columns, node.widths, strict=True):
        column.width = Pt(width)
    _rule_and_pad(table, node)
    style = word.styles[TABLE_TEXT].style_id
    grid = [[_Cell(cell, table) for cell in row.tc_lst] for row in table._tbl.tr_lst]
    for number, (row, made) in enumerate(zip(node.rows, table.rows, strict=True)):
        is_header, properties = number < node.header_rows, made._tr.get_or_add_trPr()
        if all(len(run.text) < LONG_CELL for cell in row for run in cell.runs):
            properties.append(element("cantSplit"))
        if is_header:
            properties.append(element("tblHeader"))
        elif node.look == "sign-off":
            made.height = Pt(34)
        keep = is_header or (len(node.rows) <= SHORT_TABLE and number + 1 < len(node.rows))
        for cell in row:
            target = grid[number][cell.column]
            target.width = Pt(node.widths[cell.column])
            _fill(target, cell, style, node.size, keep)
            if is_header or node.look == "sign-off":
                target.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.BOTTOM
    for number, row in enumerate(node.rows):
        for cell in row:
            if cell.rows * cell.columns > 1:
                grid[number][cell.column].merge(grid[number + cell.rows - 1][cell.column + cell.columns - 1])
    gap = word.add_paragraph(style=TABLE_TEXT)  # Word would join two tables that touch
    gap.paragraph_format.line_spacing = Pt(6)


def _rule_and_pad(table: Any, node: Table) -> None:
    if node.look == "cards":
        rules, across, down = [border("insideV", "#FFFFFF", 6)], 9, 4.0
    else:
        colour = GREY if node.look == "sign-off" else RULE
        rules, across, down = [border("bottom", colour, 0.5), border("insideH", colour, 0.5)], 4, 2.5
    sides = {"top": down, "left": across, "bottom": down, "right": across}
    margins = [element(side, w=round(points * TWIPS), type="dxa") for side, points in sides.items()]
    table._tbl.tblPr.insert_element_before(element("tblBorders", *rules), "w:tblLayout", "w:tblLook")
    table._tbl.tblPr.insert_element_before(element("tblCellMar", *margins), "w:tblLook")


def _fill(target: Any, cell: TableCell, style: str, size: float, keep: bool) -> None:
    paragraph = target.paragraphs[0]
    paragraph._p.style = style  # by id, since python-docx searches every style for a name
    if keep:
        paragraph.paragraph_format.keep_with_next = True
    if cell.align == "right":
        paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    if cell.level:
        paragraph.paragraph_format.left_indent = Pt(9 * cell.level)
    if cell.fill:
        target._tc.get_or_add_tcPr().append(shading(cell.fill))
    _write(paragraph, cell.runs, 9, size)


def _without_times(saved: BytesIO) -> bytes:
    timeless = BytesIO()
    with ZipFile(saved) as source, ZipFile(timeless, "w") as target:
        for name in source.namelist():
            entry = ZipInfo(name)
            entry.create_system = 0
            target.writestr(entry, source.read(name), ZIP_DEFLATED)
    return timeless.getvalue()
