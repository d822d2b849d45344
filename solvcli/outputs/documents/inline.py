"""The text of HTML elements as runs, with white space as a browser shows it."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from solvcli.outputs.documents.tree import Run
from solvcli.outputs.styles import AMBER, GREEN, GREY, RED

BLOCK_TAGS = {
    *("address", "article", "aside", "blockquote", "caption", "dd", "details", "div", "dl", "dt", "figcaption"),
    *("figure", "footer", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hr", "li", "main", "nav", "ol", "p", "pre"),
    *("section", "summary", "table", "tr", "ul"),
}
BY_TAG: dict[str, dict[str, Any]] = {
    **{tag: {"bold": True} for tag in ("b", "strong", "dt")},
    **{tag: {"italic": True} for tag in ("i", "em", "cite")},
    **{tag: {"code": True, "scale": 0.8} for tag in ("code", "pre")},
    **{tag: {"shift": tag} for tag in ("sub", "sup")},
    "small": {"scale": 0.9},
}
BY_CLASS: dict[str, dict[str, Any]] = {
    "passed": {"colour": GREEN, "bold": True},
    "failed": {"colour": RED, "bold": True},
    "warning": {"colour": AMBER, "bold": True},
    "not-run": {"colour": GREY, "bold": True, "italic": True},
    "supplied": {"colour": AMBER, "bold": True, "scale": 0.9},
    "note": {"colour": GREY, "scale": 0.92, "bold": False},
    "rule": {"colour": GREY, "scale": 0.92, "bold": False},
    "currency": {"colour": GREY, "scale": 1, "bold": False},
    "missing": {"italic": True},
}


def classes(element: Any) -> set[str]:
    return set(element.get("class", "").split())


def is_hidden(element: Any) -> bool:
    unprinted = element.tag in ("nav", "script", "style", "template") or "screen-only" in classes(element)
    return unprinted or element.get("hidden") is not None


def styled(element: Any, run: Run) -> Run:
    changes = dict(BY_TAG.get(element.tag, {}))
    for name in sorted(classes(element)):
        changes |= BY_CLASS.get(name, {})
    return replace(run, **changes) if changes else run


def text_run(text: str | None, look: Run, keeps_lines: bool) -> Run:
    return replace(look, text=re.sub(r"[ \t\r]+" if keeps_lines else r"[ \t\r\n]+", " ", text or ""))


def keeps_lines(element: Any) -> bool:
    return element.tag == "pre" or "text" in classes(element)


def runs_of(element: Any, look: Run, lines: bool = False) -> Iterator[Run]:
    """An element with everything in it. Blocks inside it, as in a table's cell, start new lines."""
    if is_hidden(element):
        return
    look, lines = styled(element, look), lines or keeps_lines(element)
    if element.tag == "img":
        yield replace(look, text=f"[Picture: {element.get('alt') or 'see the page'}]")
    yield replace(look, text="\n") if element.tag == "br" else text_run(element.text, look, lines)
    for child in element:
        apart = "\n" if child.tag in BLOCK_TAGS else " " if child.tag in ("td", "th") else ""
        yield replace(look, text=apart)
        yield from runs_of(child, look, lines)
        yield replace(look, text=apart)
        yield text_run(child.tail, look, lines)


def tidied(runs: Iterable[Run]) -> list[Run]:
    """Without empty runs, and without white space at the ends, around line breaks or twice over."""
    kept: list[Run] = []
    for run in runs:
        text = re.sub(r" ?\n ?", "\n", run.text)
        if not kept:
            text = text.lstrip(" \n")
        elif kept[-1].text[-1] in " \n":
            text = text.lstrip(" \n" if kept[-1].text[-1] == "\n" else " ")
        if text:
            kept.append(replace(run, text=text))
    while kept and not kept[-1].text.strip(" \n"):
        kept.pop()
    return [*kept[:-1], replace(kept[-1], text=kept[-1].text.rstrip(" \n"))] if kept else []
