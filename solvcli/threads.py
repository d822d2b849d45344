"""Work on all cores, with results in a fixed order, so that no figure depends on the number of threads."""

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Task = TypeVar("Task")
Done = TypeVar("Done")


def thread_count() -> int:
    """The cores that this process may use. NUMBA_NUM_THREADS sets it for all our work, compiled or not."""
    asked = os.environ.get("NUMBA_NUM_THREADS", "")
    if asked.isdecimal() and int(asked):
        return int(asked)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def on_threads(work: Callable[[Task], Done], tasks: Iterable[Task], threads: int | None = None) -> Iterator[Done]:
    """The results in the tasks' order. Ctrl-C waits only for tasks that are running."""
    threads = threads or thread_count()
    pool = ThreadPoolExecutor(threads)
    try:
        ahead = []
        for task in tasks:
            ahead.append(pool.submit(work, task))
            if len(ahead) > 2 * threads:
                yield ahead.pop(0).result()
        for future in ahead:
            yield future.result()
    finally:
        pool.shutdown(cancel_futures=True)
