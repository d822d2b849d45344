"""Runs insurers in worker processes, each of which imports the tool and loads its rules and templates once."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from multiprocessing.connection import wait
from typing import Any

from solvcli.workflow.batch.insurer import Insurer, Outcome, Settings, State, run_insurer

DIED = "The process that ran this insurer ended without a result, with code {}. It may have run out of memory."
SECONDS_TO_END = 10
MOST_JOBS = 60 if sys.platform == "win32" else sys.maxsize  # Windows cannot wait on more pipes at once


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Worker:
    """It has one insurer at a time, so that if it dies only that one is lost."""

    def __init__(self, settings: Settings) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs, settings), daemon=True)
        self.process.start()
        theirs.close()

    def give(self, insurer: Insurer) -> None:
        self.insurer = insurer
        with suppress(OSError):  # `outcome` reports it
            self.pipe.send(insurer)

    def outcome(self) -> Outcome:
        try:
            outcome: Outcome = self.pipe.recv()
        except (EOFError, OSError):
            self.process.join()
            outcome = Outcome(self.insurer.name, State.ERROR, DIED.format(self.process.exitcode))
        return outcome


def run_all(settings: Settings, insurers: Sequence[Insurer], jobs: int) -> Iterator[Outcome]:
    """The outcomes as they come."""
    if min(jobs, len(insurers)) == 1:
        yield from (run_insurer(settings, insurer) for insurer in insurers)
        return
    waiting, busy, idle = deque(insurers), dict[Any, _Worker](), list[_Worker]()
    try:
        while waiting or busy:
            while waiting and len(busy) < min(jobs, MOST_JOBS):
                worker = idle.pop() if idle else _Worker(settings)
                busy[worker.pipe] = worker
                worker.give(waiting.popleft())
            for pipe in wait(list(busy)):
                worker = busy.pop(pipe)
                outcome = worker.outcome()
                idle += [worker] * worker.process.is_alive()
                yield outcome
    finally:
        for worker in (*idle, *busy.values()):
            worker.pipe.close()
        for worker in (*idle, *busy.values()):
            worker.process.join(SECONDS_TO_END)
            worker.process.terminate()


def _serve(pipe: Any, settings: Settings) -> None:
    """A worker's life. When the batch ends, however that happens, it finishes or undoes its writing and leaves."""
    signal.signal(signal.SIGINT, _leave)
    signal.signal(signal.SIGTERM, _leave)
    threading.Thread(target=_leave_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            pipe.send(run_insurer(settings, pipe.recv()))


def _leave(number: int, frame: Any) -> None:
    for each in (signal.SIGINT, signal.SIGTERM):  # a second signal must not cut the tidying short
        signal.signal(each, signal.SIG_IGN)
    sys.exit(128 + number)


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        signal.raise_signal(signal.SIGTERM)
