"""The article's exhibits, the reference cases and the samples."""

import json

import pytest

import solvcli
from tests.helpers import SAMPLES, cli, close
from tests.risk_transfer.treaty_runs import of


@pytest.mark.parametrize("case", ["article", "quota-share"])
def test_reference_case(shared, case):
    folder = shared / "cases" / "risk-transfer" / case
    expected = json.loads((folder / "expected.json").read_text(encoding="utf-8"))
    figures = solvcli.run("risk-transfer", folder / "input").figures
    assert {id: figures[id] for id in expected} == close(expected)


def test_exhibits_2_and_3_of_the_article():
    result = solvcli.run("risk-transfer", SAMPLES / "erd-article")
    printed = {"treaty_1": (0.10, 1.67, 0.167, 1, 2.5e6, 1.5e6), "treaty_2": (0.02, 4.0, 0.080, 0, 4e6, 1e6)}
    for name, (frequency, severity, erd, ten_ten, loss, profit) in printed.items():
        figures = of(result, name)
        assert figures["loss_probability"] == close(frequency)
        assert (round(figures["loss_severity"], 2), round(figures["erd"], 3)) == (severity, erd)
        assert (figures["erd_test"], figures["ten_ten"]) == (1, ten_ten)
        assert (figures["max_loss"], figures["max_profit"]) == (loss, profit)
    assert not result.breached
    assert "would not pass Treaty 2" in result.verdict


def test_the_structured_sample_passes_without_warnings_and_init_reproduces_it(tmp_path):
    result = solvcli.run("risk-transfer", SAMPLES / "structured-quota-share")
    assert {check["status"] for check in result.checks} == {"passed"}
    assert cli("init", "risk-transfer", tmp_path / "in.xlsx", "--sample").exit_code == 0
    assert solvcli.run("risk-transfer", tmp_path / "in.xlsx").figures == close(result.figures)
