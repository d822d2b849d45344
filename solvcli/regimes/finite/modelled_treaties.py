"""The results of `solvcli risk-transfer`, for the treaties that have a loss model (section 5.2.1)."""

from dataclasses import replace

from solvcli.figures.calculation import Calculation
from solvcli.figures.checks import Status
from solvcli.figures.expr import Expr
from solvcli.figures.ids import slug
from solvcli.figures.layout import Block, Grid, Note, Part
from solvcli.inputs.dataset import Dataset
from solvcli.regimes.base import Companion, Handed

RISK_TRANSFER = Companion("risk-transfer", "risk_transfer", "Risk transfer")
ABOUT = (
    "These treaties have a loss model, and each is tested alone. The Expected Reinsurer Deficit (ERD), the 10-10 rule "
    "and the categories are benchmarks of US practice, which the paper does not require. The workbook holds each "
    "treaty's terms and outcomes."
)


def companions(data: Dataset) -> tuple[Companion, ...]:
    return (RISK_TRANSFER,) if data["treaties"].given("model").any() else ()


def drop_tests_without_a_model(calc: Calculation) -> None:
    """The paper asks for no ERD, so a treaty that has none has missed no check."""
    theirs = f"{calc.prefix}{RISK_TRANSFER.prefix}.treaties."
    calc.checks[:] = [c for c in calc.checks if not (c.code.startswith(theirs) and c.status is Status.NOT_RUN)]


def modelled_extremes(handed: Handed | None, name: str) -> dict[str, Expr]:
    """The largest loss and profit among a treaty's modelled outcomes, under the columns that they stand in for."""
    ids = {"npv_loss": f"treaties.{slug(name)}.max_loss", "npv_profit": f"treaties.{slug(name)}.max_profit"}
    return {column: handed.calc[id] for column, id in ids.items() if handed and id in handed.calc}


def benchmark_blocks(handed: Handed | None) -> list[Block]:
    if handed is None:
        return []
    grids = (block for block in handed.presentation.summary if isinstance(block, Grid))
    return [*(replace(grid, title="ERD and 10-10 (section 5.2.1)") for grid in grids), Note(ABOUT)]


def memoranda(handed: Handed | None) -> list[Part]:
    parts = handed.presentation.parts if handed else ()
    return [replace(part, title=f"Test of {part.title}", in_report=False) for part in parts]
