"""The regimes, each imported only when it is asked for."""

from importlib import import_module

from solvcli.problems import did_you_mean, refusal
from solvcli.regimes.base import Regime

PACKAGES = {
    "pcr": "guernsey",
    "finite": "finite",
    "reserves": "reserves",
    "risk-transfer": "risk_transfer",
    "scr": "solvency2",
    "project": "project",
}


def regime_named(name: str) -> Regime:
    if name not in PACKAGES:
        hint = did_you_mean(name, PACKAGES) or f" Choose from {', '.join(PACKAGES)}."
        raise refusal("E205", f'There is no regime called "{name}".{hint}')
    regime: Regime = import_module(f"solvcli.regimes.{PACKAGES[name]}.regime").REGIME
    return regime
