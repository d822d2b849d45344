"""Findings as data. A check that could not run says so, and never looks like a pass."""

from dataclasses import dataclass
from enum import Enum

from solvcli.figures.expr import Expr

FOLLOWS_EDITS = (
    "workbook.current"  # the code of a check that fails only in the workbook, after an edit that needs a run
)


class Status(Enum):
    PASSED = "passed"
    FAILED = "failed"  # a requirement is breached: exit 3
    WARNING = "warning"
    NOT_RUN = "not run"


@dataclass(frozen=True, eq=False)
class Check:
    """`label` says what should hold, and `message` what was found. A `test` keeps the status live in the workbook."""

    code: str
    label: str
    status: Status
    message: str = ""
    rule: str = ""
    test: Expr | None = None
    otherwise: Status = Status.WARNING  # the status when the test does not hold
