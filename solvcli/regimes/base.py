"""What every regime offers."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from solvcli.figures.calculation import Calculation
from solvcli.figures.result import Presentation
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.schema import Schema


@dataclass(frozen=True)
class Companion:
    """Another regime whose figures this one is handed. They enter the return under `prefix`."""

    regime: str
    prefix: str
    scope: str


@dataclass(frozen=True)
class Handed:
    """A companion's finished work. `calc["scr"]` is one of its figures."""

    calc: Calculation
    presentation: Presentation


@dataclass(frozen=True)
class Regime:
    """`prepare` validates, and `calculate` computes.

    `prepare` runs even where reading found faults, so that one run lists them all: it must bear empty cells, and adds
    to `calc.problems`. If there are none, what it returns is passed to `calculate`, with the companions by prefix.
    """

    name: str  # its command
    schema: Schema
    ruleset: Callable[[date], str]  # the shipped ruleset for a valuation date
    prepare: Callable[[Calculation], Any]
    calculate: Callable[[Calculation, Any, Mapping[str, Handed]], Presentation]
    samples: Mapping[str, str]  # `init --kind` -> folder in sample_inputs; the first is the default
    blank_tables: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # kind -> its tables; else all
    companions: Callable[[Dataset], tuple[Companion, ...]] = lambda data: ()
