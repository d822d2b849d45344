"""Shows long work on standard error: a bar on a terminal, and a line now and then in a log."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from solvcli.progress import Advance

QUIET_SECONDS = 1.0  # work that ends sooner is not shown
LOG_SECONDS = 10.0
WIDTH = 24

_showing = threading.Lock()


@contextmanager
def progress_bar(description: str, total: float | None) -> Iterator[Advance]:
    done, ended, start = 0.0, threading.Event(), time.monotonic()
    is_terminal = sys.stderr.isatty()

    def advance(amount: float) -> None:
        nonlocal done
        done += amount

    def line() -> str:
        if not total:
            return f"{description} ... {time.monotonic() - start:.0f} s"
        part = min(done / total, 1)
        bar = f" [{'#' * round(part * WIDTH):-<{WIDTH}}]" if is_terminal else ""
        return f"{description}{bar} {part:.0%}"

    def show() -> None:
        if ended.wait(QUIET_SECONDS) or not _showing.acquire(blocking=False):
            return
        while True:
            shown = line()
            print(f"\r{shown}" if is_terminal else f"{shown}\n", end="", file=sys.stderr, flush=True)
            if ended.wait(0.2 if is_terminal else LOG_SECONDS):
                break
        if is_terminal:
            print(f"\r{' ' * len(shown)}\r", end="", file=sys.stderr, flush=True)
        _showing.release()

    thread = threading.Thread(target=show, daemon=True)
    thread.start()
    try:
        yield advance
    finally:
        ended.set()
        thread.join()
