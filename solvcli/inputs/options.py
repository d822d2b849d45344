"""What the user can tell the reader."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal


@dataclass(frozen=True)
class ReadOptions:
    overrides: Mapping[str, str] = field(default_factory=dict)  # --set ITEM=VALUE
    mapping: Path | None = None  # --map
    dates: Literal["dmy", "mdy"] | None = None  # --dates
