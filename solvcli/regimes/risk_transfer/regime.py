"""`solvcli risk-transfer`."""

from collections.abc import Mapping

from solvcli.figures.calculation import Calculation
from solvcli.figures.result import Presentation
from solvcli.regimes.base import Handed, Regime
from solvcli.regimes.risk_transfer.assessment import ERD_CHECK, Treaty, assess, scoped
from solvcli.regimes.risk_transfer.edits import check_edits
from solvcli.regimes.risk_transfer.measures import MEASURES, basis_of
from solvcli.regimes.risk_transfer.presentation import present
from solvcli.regimes.risk_transfer.tables import SCHEMA
from solvcli.regimes.risk_transfer.validation import prepare


def calculate(calc: Calculation, treaties: list[Treaty], companions: Mapping[str, Handed]) -> Presentation:
    basis, assessments = basis_of(calc), []
    for treaty in treaties:
        if treaty.model is None and basis.in_other_return:
            scoped(calc, treaty.terms.name).not_run("erd_test", ERD_CHECK, "It names no loss model.", rule=MEASURES)
        else:
            assessments.append(assess(calc, basis, treaty))
    if not basis.in_other_return:
        check_edits(calc, (each.is_as_run for each in assessments))
    return present(calc, basis, assessments)


REGIME = Regime(
    "risk-transfer",
    SCHEMA,
    lambda day: "risk-transfer",
    prepare,
    calculate,
    {"general": "structured-quota-share", "article": "erd-article"},
    {
        "general": ("treaties", "scenarios", "loss_models", "patterns", "year_losses"),
        "article": ("treaties", "scenarios"),
    },
)
