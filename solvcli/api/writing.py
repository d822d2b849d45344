"""Writes a result's files."""

import hashlib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from solvcli.figures.result import Result
from solvcli.outputs.files import write_files
from solvcli.outputs.record import FILE, as_json, record_of
from solvcli.problems import refusal

FORMATS = ("pdf", "docx")


def output_files(result: Result, formats: Sequence[str] = (), templates: Path | None = None) -> dict[str, bytes]:
    """The return and its documents, by file name."""
    from solvcli.outputs.documents.render import report_files
    from solvcli.outputs.workbook.writer import workbook_bytes

    for format in set(formats) - {*FORMATS, "html", "xlsx", "json"}:
        raise refusal("E244", f'There is no format "{format}". Choose from {", ".join(FORMATS)}.')
    return {"return.xlsx": workbook_bytes(result), **report_files(result, formats, templates)}


def write_return(
    result: Result,
    folder: Path,
    files: Mapping[str, bytes],
    record: Mapping[str, Any] | None = None,
    elsewhere: Mapping[Path, bytes] | None = None,
    other_inputs: Sequence[Path] = (),
) -> dict[str, Any]:
    """Put the files in place with result.json, which lists their hashes, last. Returns what result.json holds."""
    hashes = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
    full = {**(record or record_of(result)), "outputs": hashes}
    paths = {folder / name: content for name, content in {**files, FILE: as_json(full).encode()}.items()}
    stale = [folder / f"report.{format}" for format in FORMATS]
    stale += [folder / f"comparison.{format}" for format in ("html", *FORMATS)]
    write_files({**(elsewhere or {}), **paths}, [*input_paths(result), *other_inputs], stale)
    return full


def input_paths(result: Result) -> list[Path]:
    return [Path(path) for path in (*(file.path for file in result.data.files), result.ruleset.path) if path]
