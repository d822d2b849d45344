"""The package works away from the checkout, with its rulesets, templates and samples inside it."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.helpers import ROOT, figures_in


def pip(*arguments):
    options = ("--quiet", "--no-deps", "--no-build-isolation", "--no-index", "--disable-pip-version-check")
    subprocess.run([sys.executable, "-m", "pip", *map(str, arguments), *options], check=True)


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_init_and_pcr(origin, tmp_path):
    if origin == "wheel":
        pip("wheel", ROOT, "--wheel-dir", tmp_path)
        (source,) = tmp_path.glob("*.whl")
    elif shutil.which("git") and (ROOT / ".git").exists():
        source = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("this is not a git checkout")
    pip("install", source, "--target", site := tmp_path / "site")

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(site)}
        return subprocess.run(
            [sys.executable, *arguments], cwd=tmp_path, env=environment, check=True, capture_output=True, text=True
        )

    assert python("-c", "from solvcli.shipped import shipped; print(shipped('rulesets'))").stdout.startswith(str(site))
    python("-m", "solvcli", "init", "pcr", "in.xlsx", "--sample")
    python("-m", "solvcli", "pcr", "in.xlsx", "-o", "out")
    assert 1.2 <= figures_in(tmp_path / "out")["ratio.pcr"] <= 3
