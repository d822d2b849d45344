"""Puts files in place whole, all of them or none."""

import os
import signal
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from solvcli.problems import Place, refusal

LOCK = ".solvcli.lock"
SECONDS_TO_WAIT = 30


def write_files(files: Mapping[Path, bytes], inputs: Iterable[Path] = (), stale: Iterable[Path] = ()) -> None:
    """Write every file beside its place, and only then move them in, in order. A fault restores what was there.

    `inputs` are never overwritten. `stale` are outputs of an earlier run that these files outdate.
    """
    if not files:
        return
    kept = [path for path in inputs if path.exists()]
    for path in files:
        if path.exists() and any(path.samefile(source) for source in kept):
            raise refusal("E240", "This is an input, and is never overwritten. Write elsewhere.", Place(str(path)))
        if path.is_dir():
            raise refusal("E241", "A folder has this name. Move it, or write elsewhere.", Place(str(path)))
    outdated = [path for path in stale if path.is_file() and path not in files]
    outdated = [path for path in outdated if not any(path.samefile(source) for source in kept)]
    folder = list(files)[-1].parent
    try:
        for path in files:
            path.parent.mkdir(parents=True, exist_ok=True)
        with _locked(folder):
            _swap_in(files, outdated)
    except OSError as error:
        hint = " If it is open in Excel or another program, close it." if isinstance(error, PermissionError) else ""
        message = f"It cannot be written: {error.strerror}.{hint} Earlier files here are as they were."
        raise refusal("E241", message, Place(_visible(error.filename or folder))) from error


def _beside(path: Path, suffix: str) -> Path:
    return path.with_name(f".{path.name}.{suffix}")


def _visible(name: str | Path) -> str:
    path = Path(name)
    if path.name == LOCK:
        return str(path.parent)
    return str(path.with_name(path.stem[1:]) if path.suffix in (".new", ".old") else path)


def _swap_in(files: Mapping[Path, bytes], outdated: list[Path]) -> None:
    replaced: list[tuple[Path, bool]] = []
    try:
        for path, content in files.items():
            with _beside(path, "new").open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
        for path in (*outdated, *files):
            if path.exists():
                path.open("ab").close()  # fails now, before any change, where Excel holds it open
                _keep_copy(path)
        with _uninterrupted():
            for path in (*outdated, *files):
                existed = path.exists()
                if path in files:
                    os.replace(_beside(path, "new"), path)
                else:
                    path.unlink()
                replaced.append((path, existed))
            replaced.clear()
    finally:
        for path, existed in replaced:
            if existed:
                os.replace(_beside(path, "old"), path)
            else:
                path.unlink()
        for path in (*outdated, *files):
            for suffix in ("new", "old"):
                with suppress(OSError):
                    _beside(path, suffix).unlink()


def _keep_copy(path: Path) -> None:
    copy = _beside(path, "old")
    copy.unlink(missing_ok=True)
    try:
        os.link(path, copy)
    except OSError:  # the file system has no hard links
        copy.write_bytes(path.read_bytes())


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C and a request to end until the few renames are done."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    received: list[int] = []
    handlers = {
        number: signal.signal(number, lambda number, frame: received.append(number))
        for number in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
    for caught in received:
        signal.raise_signal(caught)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """One writer in a folder at a time. The system frees the lock of a process that is killed."""
    path, deadline = folder / LOCK, time.monotonic() + SECONDS_TO_WAIT
    while True:
        with path.open("ab") as file:
            if _try_lock(file.fileno()) and _is_still(path, file.fileno()):
                try:
                    yield
                finally:
                    if sys.platform == "win32":  # which deletes no open file
                        file.close()
                    with suppress(OSError):
                        path.unlink()
                return
        if time.monotonic() > deadline:
            raise refusal("E242", "Another run is writing to this folder. Try again when it ends.", Place(str(folder)))
        time.sleep(0.05)


def _is_still(path: Path, descriptor: int) -> bool:
    try:
        return os.path.samestat(path.stat(), os.fstat(descriptor))
    except FileNotFoundError:
        return False


def _try_lock(descriptor: int) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    except OSError:  # a network drive without locks
        pass
    return True
