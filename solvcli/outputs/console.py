"""Consoles that show any text safely, in any code page, on a terminal or in a pipe."""

import re
import sys

from rich.console import Console
from rich.text import Text

PIPE_WIDTH = 120


def console(*, errors: bool = False) -> Console:
    stream = sys.stderr if errors else sys.stdout
    if hasattr(stream, "reconfigure"):
        stream.reconfigure(errors="backslashreplace")
    width = None if stream.isatty() else PIPE_WIDTH
    return Console(stderr=errors, markup=False, emoji=False, highlight=False, width=width)


def text(words: str, style: str = "") -> Text:
    """Text without markup, and with control characters spelt out so that they cannot drive the terminal."""
    return Text(re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", lambda found: f"\\x{ord(found[0]):02x}", words), style)
