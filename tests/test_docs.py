"""The manual is true: its commands run, its links lead somewhere, and what is generated is up to date."""

import re
import shlex
import shutil

import pytest

from scripts.write_reference import pages
from tests.helpers import ROOT, SAMPLES, cli

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page):
    """Each fenced block, as its language, the words after that, and its text."""
    return re.findall(r"^```(\w+) ?(.*)\n((?:.*\n)*?)```$", page.read_text(encoding="utf-8"), flags=re.MULTILINE)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, tmp_path, monkeypatch):
    for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists()
    shutil.copytree(SAMPLES, tmp_path / "sample_inputs")
    monkeypatch.chdir(tmp_path)
    for language, mark, text in blocks(page):
        if mark.startswith("file="):
            (tmp_path / mark.removeprefix("file=")).write_text(text, encoding="utf-8")
        elif language == "python" and mark != "skip":
            exec(text, {})
        elif language == "sh" and mark != "skip":
            for command in text.replace("\\\n", " ").splitlines():
                if command.startswith("solvcli "):
                    done = cli(*shlex.split(command, comments=True)[1:])
                    assert done.exit_code in (0, 3), f"{command}\n{done.stderr}"


def test_generated_parts_are_up_to_date():
    stale = [path.name for path, text in pages().items() if path.read_text(encoding="utf-8") != text]
    assert not stale, "run python scripts/write_reference.py"
