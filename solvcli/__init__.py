"""Regulatory returns from an insurer's year-end spreadsheets. docs/python.md describes the names offered here."""

from typing import TYPE_CHECKING, Any

from solvcli.problems import Refused
from solvcli.version import __version__

if TYPE_CHECKING:
    from solvcli.api.public import Run, run

__all__ = ["Refused", "Run", "__version__", "run"]


def __getattr__(name: str) -> Any:
    """Import pandas only when a calculation is asked for, so that `solvcli --help` stays quick."""
    if name in ("Run", "run"):
        from solvcli.api import public

        return getattr(public, name)
    raise AttributeError(f"module 'solvcli' has no attribute {name!r}")
