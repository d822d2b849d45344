"""Renders a template as a page. A fault in a user's template is a refusal with its file and line."""

import re
import traceback
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import BaseLoader, ChoiceLoader, Environment, FileSystemLoader, PrefixLoader, StrictUndefined
from jinja2.exceptions import TemplateNotFound, TemplateSyntaxError
from jinja2.sandbox import SandboxedEnvironment

from solvcli.outputs.documents import views
from solvcli.outputs.documents.wording import code_point
from solvcli.problems import Place, Refused, did_you_mean, refusal
from solvcli.shipped import shipped

FONTS = "fonts"  # a folder among a user's templates
# Controls, characters that reverse the order of what follows them, and code points that are not characters.
UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def render_page(template: str, context: Mapping[str, Any], own: Path | None) -> str:
    if own is None:
        page = _shipped_environment().get_template(template).render(context)
    else:
        page = _render_with_own(template, context, own)
    return UNPRINTABLE.sub(lambda found: code_point(found[0]), page)


def _environment(*first: BaseLoader) -> Environment:
    """Ours are also found under solvcli/, so that a template can extend the one that it overrides."""
    ours = FileSystemLoader(shipped("templates"))
    environment = SandboxedEnvironment(
        loader=ChoiceLoader([*first, ours, PrefixLoader({"solvcli": ours})]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.filters.update(views.FILTERS)
    environment.globals.update(views.GLOBALS)
    return environment


_shipped_environment = cache(_environment)


def _render_with_own(template: str, context: Mapping[str, Any], own: Path) -> str:
    _require_an_override(own)
    try:
        return _environment(FileSystemLoader(own, encoding="utf-8-sig")).get_template(template).render(context)
    except TemplateSyntaxError as error:
        place = Place(f"{error.filename or own}, line {error.lineno}")
        raise refusal("E402", f"This template is not valid Jinja: {error.message}", place) from error
    except Refused:
        raise
    except Exception as error:  # a template is a program, and can fail in any way
        raise refusal("E403", _explained(error), _place_of(error, own)) from error


def _require_an_override(own: Path) -> None:
    """A misnamed template would otherwise be passed over in silence."""
    if not own.is_dir():
        raise refusal("E401", "--templates takes a folder, and there is none of this name.", Place(str(own)))
    ours = FileSystemLoader(shipped("templates")).list_templates()
    if not (own / FONTS).is_dir() and not any((own / name).is_file() for name in ours):
        hint = "".join([did_you_mean(path.name, ours) for path in sorted(own.glob("*.htm*"))][:1])
        message = f"No file here has the name of a template.{hint} The names are {', '.join(ours)}."
        raise refusal("E401", message, Place(str(own)))


def _explained(error: Exception) -> str:
    if isinstance(error, TemplateNotFound):
        return f'The template uses "{error.name}", and there is no template of that name.'
    if isinstance(error, RecursionError):
        return (
            'A template extends or includes itself. To extend the one you override, write "solvcli/" before its name.'
        )
    if isinstance(error, UnicodeDecodeError):
        return "A template is not in UTF-8. Save it with that encoding."
    return f"The template cannot be filled: {str(error).rstrip('.')}."


def _place_of(error: Exception, own: Path) -> Place:
    """Jinja puts templates' own lines into the traceback."""
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        if not frame.filename.endswith(".py") and Path(frame.filename).is_relative_to(own):
            return Place(f"{frame.filename}, line {frame.lineno}")
    return Place(str(own))
