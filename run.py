"""Runs solvcli from a checkout with nothing but Python. It makes its own environment in .venv.

python run.py sample          write the sample return to out/
python run.py test [OPTIONS]  run the tests; the options go to pytest
python run.py lint            run ruff, mypy and import-linter
python run.py solvcli ...     run any solvcli command
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = Path(os.environ.get("SOLVCLI_VENV", ROOT / ".venv"))
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")


def call(program: str, *arguments: str, folder: "Path | None" = ROOT) -> None:
    if code := subprocess.call([PROGRAMS / program, *arguments], cwd=folder):
        sys.exit(code)


def install(extras: str) -> None:
    """Install the checkout with some extras, unless that was done since its requirements last changed."""
    requirements = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    wanted = hashlib.sha256(requirements + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed-{extras or 'base'}"
    if stamp.exists() and stamp.read_text(encoding="ascii") == wanted:
        return
    if not (ENVIRONMENT / "pyvenv.cfg").exists():
        venv.create(ENVIRONMENT, with_pip=True)
    print(f"Installing into {ENVIRONMENT} ...", file=sys.stderr, flush=True)
    options = ("--quiet", "--disable-pip-version-check", "--constraint", "constraints.txt")
    call("python", "-m", "pip", "install", *options, "--editable", f".[{extras}]" if extras else ".")
    stamp.write_text(wanted, encoding="ascii")


def main(task: str = "", *arguments: str) -> None:
    if task == "sample":
        install("")
        call("solvcli", "pcr", "sample_inputs/insurer", "-o", "out", *arguments)
    elif task == "solvcli":
        install("")
        call("solvcli", *arguments, folder=None)
    elif task == "test":
        install("test,peers")
        call("python", "-m", "compileall", "-q", "solvcli")  # many tests start a process
        call("python", "-m", "pytest", "-q", "-n", "auto", "--dist", "worksteal", *arguments)
    elif task == "lint":
        install("lint")
        call("ruff", "check", ".")
        call("ruff", "format", "--check", ".")
        call("mypy")
        call("lint-imports")
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036 - this is what tells an older Python so
        sys.exit("solvcli needs Python 3.11 or later.")
    main(*sys.argv[1:])
