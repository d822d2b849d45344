"""What only the undertaking can write, from the table `disclosures`. Nothing is ever filled in for it."""

from dataclasses import dataclass

import numpy as np

from solvcli.figures.layout import Statement
from solvcli.inputs.dataset import Dataset
from solvcli.regimes.finite.wording import NOT_PROVIDED


@dataclass(frozen=True)
class Passage:
    """`texts` are pairs of a subject, which may be empty, and the undertaking's words."""

    topic: str
    title: str
    rule: str
    texts: list[tuple[str, str]]

    def statements(self) -> list[Statement]:
        said = [Statement(subject or self.title, text, self.rule) for subject, text in self.texts]
        return said or [Statement(self.title, NOT_PROVIDED, self.rule)]


def passage(data: Dataset, topic: str, title: str, rule: str) -> Passage:
    return Passage(topic, title, rule, _written(data, topic, "text"))


def strategies(data: Dataset, topic: str) -> list[tuple[str, str]]:
    """Each with its subject, which is empty where it serves the whole topic."""
    return _written(data, topic, "strategy")


def _written(data: Dataset, topic: str, column: str) -> list[tuple[str, str]]:
    table = data["disclosures"]
    rows = np.flatnonzero(table.is_in("topic", topic) & table.given(column))
    return [(table["subject"][row], table[column][row]) for row in rows]
