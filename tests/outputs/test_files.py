"""Whatever goes wrong while writing, the earlier return stays whole."""

import errno
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from solvcli.outputs import files
from solvcli.outputs.files import write_files
from solvcli.problems import Refused

NAMES = ("return.xlsx", "report.html", "result.json")


def put(folder, content):
    write_files({folder / name: content for name in NAMES})


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def folder(tmp_path):
    put(tmp_path, b"earlier")
    return tmp_path


def failing(real, call, error):
    calls = iter(range(1, 100))

    def stand_in(*arguments):
        if next(calls) == call:
            raise error
        return real(*arguments)

    return stand_in


@pytest.mark.parametrize("call", [1, 2, 3])
@pytest.mark.parametrize(
    ("function", "error", "words"),
    [
        ("fsync", OSError(errno.ENOSPC, "No space left on device"), "No space left"),
        ("replace", PermissionError(errno.EACCES, "Access is denied"), "open in Excel"),
    ],
)
def test_a_full_disk_or_a_file_held_open(folder, monkeypatch, function, error, words, call):
    monkeypatch.setattr(os, function, failing(getattr(os, function), call, error))
    with pytest.raises(Refused, match=words):
        put(folder, b"later")
    assert contents(folder) == dict.fromkeys(NAMES, b"earlier")


def test_a_read_only_folder(folder, monkeypatch):
    """Simulated, since tests may run as root, whom no permission stops."""

    def refuse(path, *arguments):
        raise OSError(errno.EROFS, "Read-only file system", str(path))

    with monkeypatch.context() as patched, pytest.raises(Refused, match="Read-only") as refusal:
        patched.setattr(Path, "open", refuse)
        put(folder, b"later")
    assert refusal.value.problems[0].place.file == str(folder)
    assert contents(folder) == dict.fromkeys(NAMES, b"earlier")


def test_ctrl_c_while_writing(folder, monkeypatch):
    monkeypatch.setattr(os, "fsync", failing(os.fsync, 2, KeyboardInterrupt()))
    with pytest.raises(KeyboardInterrupt):
        put(folder, b"later")
    assert contents(folder) == dict.fromkeys(NAMES, b"earlier")


def test_a_kill_in_mid_write_leaves_the_earlier_files_and_no_lock(folder):
    script = (
        "import os, sys, pathlib; from solvcli.outputs.files import write_files; os.fsync = lambda _: os._exit(9); "
        f"write_files({{pathlib.Path(sys.argv[1]) / name: b'half' for name in {NAMES}}})"
    )
    assert subprocess.run([sys.executable, "-c", script, folder], check=False).returncode == 9
    assert {contents(folder)[name] for name in NAMES} == {b"earlier"}
    put(folder, b"later")
    assert contents(folder) == dict.fromkeys(NAMES, b"later")


def test_runs_into_one_folder_never_mix(folder):
    for _ in range(5):
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(lambda number: put(folder, bytes([number]) * 100_000), range(4)))
        assert len({contents(folder)[name] for name in NAMES}) == 1


def test_a_folder_that_stays_locked_is_refused(folder, monkeypatch):
    monkeypatch.setattr(files, "SECONDS_TO_WAIT", 0)
    with files._locked(folder), pytest.raises(Refused, match="Another run"):
        put(folder, b"later")


def test_outdated_outputs_go_and_inputs_stay(folder):
    write_files(
        {folder / "result.json": b"later"}, inputs=[folder / "return.xlsx"], stale=[folder / name for name in NAMES]
    )
    assert contents(folder) == {"return.xlsx": b"earlier", "result.json": b"later"}
