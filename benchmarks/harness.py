"""Times whole processes and reports them against their targets. Memory is read with wait4, so this needs Unix."""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

PYTHON = sys.executable
SOLVCLI = str(Path(sys.executable).with_name("solvcli"))

# The peers are installed, and so have bytecode. Give the checkout the same, even where Python is told to write none.
compileall.compile_dir(Path(__file__).resolve().parents[1] / "solvcli", quiet=1)


@dataclass(frozen=True)
class Measured:
    seconds: float
    cpu_seconds: float
    gigabytes: float


def measure(label: str, *command: str | Path, repeats: int = 3, warm_up: bool = True) -> Measured:
    """Run a command, print its median time and peak memory, and return them."""
    runs = [_run(command) for _ in range(repeats + warm_up)][warm_up:]
    median = sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]
    print(f"{label:<64}{median.seconds:8.2f} s{median.cpu_seconds:8.2f} s CPU{median.gigabytes:7.2f} GB", flush=True)
    return median


def target(label: str, value: float, at_most: float) -> None:
    print(f"  {label}: {value:.2f}, target at most {at_most:g}: {'met' if value <= at_most else 'MISSED'}", flush=True)


def _run(command: tuple[str | Path, ...]) -> Measured:
    with tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 3):
            errors.seek(0)
            raise SystemExit(f"{command} failed:\n{errors.read().decode(errors='replace')}")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Measured(seconds, usage.ru_utime + usage.ru_stime, peak / 1e9)
