"""The files that the user's paths stand for."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from solvcli.inputs.files.document import Document
from solvcli.problems import Place, Problems, Refused, did_you_mean

_NEVER_INPUT = ("~$", ".")  # lock files and hidden files


def documents(paths: Iterable[str | Path], problems: Problems) -> tuple[list[tuple[Document, bool]], bool]:
    """Each file once, with whether the user named it rather than its folder; and whether every path was found."""
    found: dict[Path, tuple[Path, bool]] = {}
    complete = True
    for path in map(Path, paths):
        try:
            if path.is_dir():
                files = sorted((file for file in path.iterdir() if file.is_file()), key=lambda file: file.name)
                found |= {
                    f.resolve(): (f, False)
                    for f in files
                    if not f.name.startswith(_NEVER_INPUT) and f.resolve() not in found
                }
                continue
            if path.is_file():
                found |= {} if path.name.startswith("~$") else {path.resolve(): (path, True)}
                continue
            beside = [file.name for file in path.parent.iterdir()] if path.parent.is_dir() else []
            message = f"There is no such file or folder.{did_you_mean(path.name, beside) or ' Check the path.'}"
        except OSError as error:
            message = f"This cannot be opened: {error.strerror or error}. Check the path and its permissions."
        problems.add("E101", message, Place(path.as_posix()))
        complete = False
    return [
        (Document(path, name), named) for (path, named), name in zip(found.values(), _names(found), strict=True)
    ], complete


def is_earlier_return(document: Document) -> bool:
    try:
        return document.is_return
    except (Refused, OSError):
        return False


def folders_in(path: Path) -> list[Path]:
    try:
        return sorted(each for each in path.iterdir() if each.is_dir())
    except OSError:
        return []


def _names(found: dict[Path, tuple[Path, bool]]) -> list[str]:
    """A file's name, with as many of its folders as tell it from the others."""
    names = {path: given.name for path, (given, _) in found.items()}
    for depth in range(2, 50):
        counts = Counter(names.values())
        names = {path: "/".join(path.parts[-depth:]) if counts[name] > 1 else name for path, name in names.items()}
    return list(names.values())
