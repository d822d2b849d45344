"""Finds the rulesets, templates and samples, in an installed wheel or in a checkout."""

from importlib import resources
from pathlib import Path
from typing import Literal


def shipped(folder: Literal["rulesets", "templates", "sample_inputs"]) -> Path:
    package = Path(str(resources.files("solvcli")))
    return package / folder if (package / folder).is_dir() else package.parent / folder
