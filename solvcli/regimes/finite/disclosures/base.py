"""What the five disclosures share: loss potentials, the strategies that the material ones need, and their checks."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Figure
from solvcli.figures.functions import at_least_nil, not_, reaches, when
from solvcli.figures.layout import Block
from solvcli.figures.rows import Rows
from solvcli.inputs.names import name_key
from solvcli.regimes.finite.narrative import Passage, passage, strategies
from solvcli.regimes.finite.sums import how_many

RULE = "footnote 20"
NARRATIVE_TABLES = ("disclosures", "treaty_risks", "operational_risks")
LARGEST, MOST = 10, 200  # a table lists its largest rows, and all the material ones up to the most
NOT_NAMED = "Not stated"


@dataclass(frozen=True)
class Potential:
    """An economic loss potential, with the undertaking's strategy for this one risk, if it gives any."""

    name: str
    amount: Expr
    strategy: str = ""
    where: str = ""  # the table that shows it, where a disclosure has several
    subject: str = ""  # what a row of `disclosures` may also call it

    @property
    def title(self) -> str:
        return f"{self.name} ({self.where.lower()})" if self.where else self.name

    def is_called(self, subject: str) -> bool:
        return bool(subject) and name_key(subject) in (name_key(self.name), name_key(self.subject or self.name))


@dataclass(frozen=True)
class Disclosure:
    topic: str
    title: str
    rule: str
    finding: str  # what the figures show, in a sentence or two
    blocks: Sequence[Block]
    narrative: Passage
    needs_narrative: bool
    is_measured: bool
    material: Sequence[Potential]
    general_strategy: str
    other_strategies: Sequence[tuple[str, str]]  # by subject: those given for risks that are not material

    @property
    def unanswered(self) -> list[Potential]:
        return [] if self.general_strategy else [each for each in self.material if not each.strategy]


class Discloser:
    """`excuse` says why the disclosures are not required, where they are not. They are then only computed."""

    def __init__(self, calc: Calculation, excuse: str) -> None:
        self.calc, self.excuse = calc, excuse
        limit = calc.rules.number("returns.material_loss") * at_least_nil(calc["available_margin"])
        label = "Loss potential above which a strategy is needed"
        self.threshold: Figure = calc.figure("disclosures.threshold", label, limit, rule=RULE)
        self.is_started = any(calc.data.has(table) for table in NARRATIVE_TABLES)

    def exceeds(self, amount: Expr) -> Expr:
        return not_(reaches(self.threshold, amount))

    def mark(self, amount: Expr) -> Expr:
        return when(self.exceeds(amount), "yes", "no")

    def insist(self, code: str, label: str, test: Expr | bool, message: str, rule: str) -> None:
        """A breach, once any narrative is given. A run for the figures alone only warns."""
        holds = test.value if isinstance(test, Expr) else test
        if self.excuse:
            self.calc.not_run(code, label, self.excuse, rule=rule)
        else:
            check = self.calc.require if self.is_started else self.calc.expect
            check(code, label, test, "" if holds else message, rule=rule)

    def ranked(self, rows: Rows, key: Expr, amount: Expr) -> tuple[list[str], Callable[[Expr, str], Expr], bool]:
        """The keys to list, largest first; a step's total for a key; and whether any keys are left over."""
        keys, amounts = (np.broadcast_to(each.value, rows.size) for each in (key, amount))
        sizes = pd.Series(amounts).groupby(keys).sum().abs().sort_values(ascending=False, kind="stable")
        count = min(max(LARGEST, int((sizes > self.threshold.value).sum())), MOST)
        return list(sizes.index[:count]), lambda step, name: rows.sum(step, (key, name)), len(sizes) > count

    def finish(
        self,
        topic: str,
        rule: str,
        finding: str,
        blocks: Sequence[Block],
        potentials: Sequence[Potential],
        needs_narrative: bool = True,
    ) -> Disclosure:
        title, written = f"{topic.capitalize()} risk", strategies(self.calc.data, topic)
        general = _joined(text for subject, text in written if not subject)
        others = [(p.title, p.strategy) for p in potentials if p.strategy and not self.exceeds(p.amount).value]
        potentials = [
            replace(p, strategy=_joined([p.strategy, *(text for subject, text in written if p.is_called(subject))]))
            for p in potentials
        ]
        material = [each for each in potentials if self.exceeds(each.amount).value]
        others += [(name, text) for name, text in written if name and not any(p.is_called(name) for p in material)]
        narrative = passage(self.calc.data, topic, "The undertaking's account", rule)
        made = Disclosure(
            topic, title, rule, finding, blocks, narrative, needs_narrative, bool(potentials), material, general, others
        )

        label, code = f"Each material {topic} risk has a strategy", f"disclosures.{topic}.strategy"
        if not potentials:
            self.calc.not_run(code, label, self.excuse or "No loss potential could be measured.", rule=RULE)
            return made
        bare = {each.title: self.exceeds(each.amount) for each in potentials if not (each.strategy or general)}
        uncovered = how_many(f"Material {topic} risks without a strategy", bare)
        names = [each.title for each in made.unanswered]
        listed = "; ".join(names[:LARGEST]) + (f"; and {len(names) - LARGEST} more" if names[LARGEST:] else "")
        message = f"No strategy is given for these {topic} risks, each above {self.threshold.value:,.0f}: {listed}."
        self.insist(code, label, uncovered < 1, message, RULE)
        return made


def _joined(texts: Iterable[str]) -> str:
    return "\n\n".join(filter(None, texts))
