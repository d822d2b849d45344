"""Compiling with Numba: cached on disk where that is possible, and announced when it happens."""

import hashlib
import os
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from itertools import chain, islice
from pathlib import Path
from typing import Any, TypeVar

import numba
from numba.core import event
from numba.core.runtime import rtsys

from solvcli.progress import working
from solvcli.threads import on_threads

Task = TypeVar("Task")
Done = TypeVar("Done")
HERE = Path(__file__).parent


def inner(function: Callable[..., Any]) -> Any:
    """For a function that only compiled code calls. It may not allocate arrays."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "forceinline": True, "_nrt": False}
    return numba.njit(function, error_model="numpy", **options)


def compiled(function: Callable[..., Any]) -> Any:
    """For a function that Python calls. It releases the interpreter's lock, so threads run it side by side."""
    kernel = numba.njit(function, nogil=True, error_model="numpy", no_cfunc_wrapper=True)
    folder, usual = _cache_folder(), numba.config.CACHE_DIR
    if folder:
        numba.config.CACHE_DIR = str(folder)
        try:
            with suppress(RuntimeError):
                kernel.enable_caching()
                _survive_faults_of(kernel._cache)
        finally:
            numba.config.CACHE_DIR = usual
    return kernel


def _survive_faults_of(store: Any) -> None:
    """A cache that is damaged, full or read-only costs a compilation, never the run."""

    def forgiving(action: Callable[..., Any]) -> Callable[..., Any]:
        def attempt(*arguments: Any) -> Any:
            try:
                return action(*arguments)
            except Exception:
                with suppress(OSError):
                    store.flush()
                return None

        return attempt

    def load(signature: Any, context: Any) -> Any:
        # Numba's own loader first imports all that compiling could need, SciPy included, which takes a third of a
        # second. Code that is already compiled needs only the memory manager.
        rtsys.initialize(context)
        return store._load_overload(signature, context)

    store.load_overload = forgiving(load if hasattr(store, "_load_overload") else store.load_overload)
    store.save_overload = forgiving(store.save_overload)


@cache
def _cache_folder() -> Path | None:
    """The first place that can be written. Numba notices a change only to a function's own file, and not to those that
    it calls, so the folder is named after all of them."""
    sources = (*sorted(HERE.glob("*.py")), HERE.parent / "book.py")
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:16]
    variable, usual = ("LOCALAPPDATA", "~/AppData/Local") if sys.platform == "win32" else ("XDG_CACHE_HOME", "~/.cache")
    of_user = Path(os.path.expanduser(os.environ.get(variable) or usual), "solvcli")
    chosen = numba.config.CACHE_DIR
    for root in [Path(chosen)] if chosen else [HERE / "__pycache__", of_user]:
        with suppress(OSError):
            (root / digest).mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=root / digest).close()
            return root / digest
    return None


class _Announcer(event.Listener):
    def __init__(self, stack: ExitStack) -> None:
        self.stack, self.said = stack, False

    def on_start(self, _: Any) -> None:
        if not self.said:
            self.said = True
            kept = "once for this machine" if _cache_folder() else "on every run, since no cache folder can be written"
            self.stack.enter_context(working(f"Compiling the projection, {kept}"))

    def on_end(self, _: Any) -> None:
        pass


@contextmanager
def announcing_compilation() -> Iterator[None]:
    """Say so if anything is compiled in this block, as opposed to being loaded from the cache."""
    with ExitStack() as stack, event.install_listener("numba:compile", _Announcer(stack)):
        yield


def in_order(work: Callable[[Task], Done], tasks: Iterable[Task]) -> Iterator[Done]:
    """Do the tasks on all cores, or NUMBA_NUM_THREADS of them, and give the results in the tasks' order.

    The first is done at once on this thread, and compiles what it needs. Ctrl-C waits only for tasks that are running.
    """
    waiting = iter(tasks)
    with announcing_compilation():
        first = [work(task) for task in islice(waiting, 1)]
    return chain(first, on_threads(work, waiting, numba.config.NUMBA_NUM_THREADS))
