"""Alters each number of each shipped ruleset in turn, and lists those whose change no test notices.

    python scripts/alter_parameters.py [RULESET...]

The tests are collected once and rerun in this process. The last one to notice a change goes first.
"""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest
from _pytest.runner import runtestprotocol

from solvcli.api.registry import PACKAGES
from solvcli.rules.loader import load_ruleset, shipped_names
from solvcli.rules.ruleset import Ruleset

TESTS = Path(__file__).resolve().parents[1] / "tests"


def numbers(holder: Any, key: Any, name: str) -> Iterator[tuple[Any, Any, str]]:
    """Each number under holder[key], as the container and key that hold it, and its name."""
    value = holder[key]
    if isinstance(value, dict | list):
        for inner in value if isinstance(value, dict) else range(len(value)):
            yield from numbers(value, inner, f"{name}[{inner}]")
    elif isinstance(value, int | float) and not isinstance(value, bool):
        yield holder, key, name


class Alterer:
    def __init__(self, rulesets: list[Ruleset]) -> None:
        self.rulesets, self.unnoticed = rulesets, list[str]()

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        for ruleset in self.rulesets:
            folder = TESTS / PACKAGES[ruleset.regime]
            tests = [item for item in session.items if item.path.is_relative_to(folder)]
            tests.sort(key=lambda item: item.path.name != "test_parameters.py")
            inherited = load_ruleset(ruleset.extends).entries if ruleset.extends else {}
            own = [entry for id, entry in ruleset.entries.items() if entry is not inherited.get(id)]
            places = [place for entry in own for place in numbers(vars(entry), "value", entry.id)]
            missed = [name for holder, key, name in places if not self.is_noticed(holder, key, tests)]
            print(f"{ruleset.name}: {len(places)} numbers altered, {len(missed)} unnoticed", *missed, sep="\n  ")
            self.unnoticed += missed
        return True

    def is_noticed(self, holder: Any, key: Any, tests: list[pytest.Item]) -> bool:
        """A test notices if it fails with the change and passes without it."""
        number = holder[key]
        altered = number + 1 if isinstance(number, int) else type(number)(number * 1.01 or 0.01)
        for test in tests:
            holder[key] = altered
            noticed = fails(test)
            holder[key] = number
            if noticed and not fails(test):
                tests.insert(0, tests.pop(tests.index(test)))
                return True
        return False


def fails(test: pytest.Item) -> bool:
    return any(report.failed for report in runtestprotocol(test, log=False))


if __name__ == "__main__":
    alterer = Alterer([each for each in map(load_ruleset, sys.argv[1:] or shipped_names()) if each.entries])
    folders = sorted({str(TESTS / PACKAGES[ruleset.regime]) for ruleset in alterer.rulesets})
    outcome = pytest.main([*folders, "-qq", "-s", "--tb=no", "--assert=plain"], plugins=[alterer])
    sys.exit(outcome or bool(alterer.unnoticed))
