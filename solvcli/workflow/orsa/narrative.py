"""The insurer's own words under each heading and checklist item. Where there are none, none are made up."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from solvcli.figures.layout import Grid
from solvcli.inputs.table import Table
from solvcli.inputs.values.field import listed
from solvcli.workflow.orsa.tables import outline


@dataclass(frozen=True)
class Topic:
    id: str
    asks: str
    rule: str
    text: str
    met: str


@dataclass(frozen=True)
class Section:
    id: str
    title: str
    rule: str
    topics: list[Topic]
    required: bool

    def answer(self, topic: Topic) -> str:
        return topic.met.replace("_", " ").capitalize() or ("Not provided" if self.required else "Not needed")

    def as_checklist(self) -> Grid:
        rows = [(t.asks, self.answer(t), t.text, t.rule, t.id) for t in self.topics]
        return Grid(f"{self.title} ({self.rule})", ("Requirement", "Met", "Evidence", "Rule", "Topic"), rows)


def sections(table: Table, is_full: bool) -> list[Section]:
    parts = outline()["sections"].items()
    return [_section(id, part, table, is_full or not part.get("orsa_only")) for id, part in parts]


def checklists(table: Table, has_model: bool) -> list[Section]:
    return [_section(id, part, table, has_model or id != "model") for id, part in outline()["checklists"].items()]


def _section(id: str, part: Mapping[str, Any], table: Table, required: bool) -> Section:
    topics = []
    for topic, (asks, rule) in part["topics"].items():
        rows = table.is_in("topic", topic)
        answers = set(filter(None, table["met"][rows]))
        met = "partly" if len(answers) > 1 else next(iter(answers), "")
        topics.append(Topic(topic, asks, rule, "\n\n".join(filter(None, table["text"][rows])), met))
    return Section(id, part["title"], part["rule"], topics, required)


def gaps(headings: list[Section], lists: list[Section]) -> dict[str, list[str]]:
    asked, items = ([topic for each in group if each.required for topic in each.topics] for group in (headings, lists))
    return {
        "missing_text": [topic.id for topic in asked if not topic.text],
        "unanswered": [topic.id for topic in items if not topic.met],
        "not_met": [topic.id for topic in items if topic.met in ("no", "partly")],
    }


def gap_warnings(found: Mapping[str, list[str]]) -> Iterator[str]:
    said = {
        "missing_text": "The table assessment has no text for {}.",
        "unanswered": "The table assessment does not say whether these are met: {}.",
        "not_met": "By the insurer's own account, these are not fully met: {}.",
    }
    return (said[kind].format(listed(topics, 6)) for kind, topics in found.items() if topics)
