"""Every document is made here: one template gives the page, and the page gives the PDF and the Word file."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from solvcli.figures.result import Result
from solvcli.outputs.documents.templating import FONTS, render_page
from solvcli.problems import refusal

FORMATS = ("html", "pdf", "docx")


def report_files(result: Result, formats: Sequence[str] = (), templates: Path | None = None) -> dict[str, bytes]:
    """The template sees `result`, and whatever the regime put in its presentation's context."""
    shown = result.presentation
    return document_files("report", shown.template, {"result": result, **shown.context}, formats, templates)


def document_files(
    stem: str, template: str, context: Mapping[str, Any], formats: Sequence[str] = (), templates: Path | None = None
) -> dict[str, bytes]:
    """STEM.html always, and STEM.pdf and STEM.docx where asked. Files in `templates` override ours of the same name."""
    for unknown in sorted(set(formats) - set(FORMATS)):
        raise refusal("E400", f'"{unknown}" is not a document format. Use pdf or docx.')
    page = render_page(template, context, templates)
    files = {f"{stem}.html": page.encode("utf-8")}
    if {"pdf", "docx"} & set(formats):
        from solvcli.outputs.documents.parsing import parse_page
        from solvcli.outputs.documents.typesetting import Typesetter

        document, typesetter = parse_page(page), Typesetter(templates / FONTS if templates else None)
        if "pdf" in formats:
            files[f"{stem}.pdf"] = typesetter.pdf(document)
        if "docx" in formats:
            from solvcli.outputs.documents.word import word_file

            files[f"{stem}.docx"] = word_file(document, typesetter)
    return files
