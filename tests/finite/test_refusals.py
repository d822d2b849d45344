"""Bad input is refused with its place, and nothing is written."""

import shutil

import pytest

from tests.finite.books import asset, losses, refused, tables_of
from tests.helpers import ROOT, cli, write_folder

LETTER = {"correlations_letter": "FR/1"}
RISK = {"stress_results": losses(E=1)}
PROVISION = [{"class": "technical_provision", "value": 1000}]


def pairs(*rows):
    return {"correlations": [dict(zip(("first", "second", "correlation"), row, strict=True)) for row in rows], **RISK}


FLOWS = [
    {"time": 1, "amount": 5, "treaty": "X"},
    {"time": 1, "amount": 5, "treaty": "Y"},
    {"time": 1, "amount": 6, "treaty": "X", "stress": "E"},
]
PART_COVERED = [asset("cash", 600, investment_charge_factor=0.01), asset("cash", 500)]
SCALE = [{"maturity_years": 5, "factor": 0.8}]
CASES = [
    (LETTER, pairs(("E", "F", 0.9), ("F", "G", 0.9), ("E", "G", -0.9)), "E501", "positive semi-definite"),
    (LETTER, pairs(("A", "D4", 0.9)), "E501", "positive semi-definite"),
    (LETTER, pairs(("E", "F", 0.2), ("F", "E", 0.3)), "E501", "not symmetric"),
    (LETTER, pairs(("E", "E", 0.5)), "E501", "with itself"),
    ({}, pairs(("E", "F", 0.2)), "E502", "correlations_letter"),
    ({"aggregation": "subset"}, RISK, "E503", "no row names one"),
    ({}, {"cash_flows": FLOWS, "curves": [{"term": 1, "rate": 0}]}, "E504", "none for the treaty Y"),
    ({"nominated_agencies": "S&P, DBRS"}, RISK, "E505", "dbrs"),
    ({"finite_premiums": 2, "total_premiums": 1}, RISK, "E506", "more than total_premiums"),
    ({"spread_scale_method": "Ours"}, {"spread_scale": SCALE, **RISK}, "E507", "must be 1"),
    ({}, {"spread_scale": [SCALE[0] | {"factor": 1}], **RISK}, "E103", "spread_scale_method"),
    ({}, {"supplied": [{"figure": "requirement", "value": 1}], **RISK}, "E508", "cannot be supplied"),
    (
        {"aggregation": "treaty"},
        {"supplied": [{"figure": "stress.A", "value": 1}], "stress_results": losses("T", E=1)},
        "E508",
        "for one treaty",
    ),
    ({}, {"treaties": [{"treaty": "T", "related_to": "T"}], **RISK}, "E509", "circle"),
    ({}, {"assets": [asset("cash", 5)]}, "E510", "approved_add_on"),
    ({}, {"assets": PART_COVERED, "liabilities": PROVISION, "stress_results": losses(E=0)}, "E511", "come to 600"),
    ({}, {"liabilities": PROVISION}, "E305", "Nothing measures"),
    ({}, {"stress_results": losses(C=1)}, "E308", 'no stress "C"'),
    ({"reporting_currency": "GBP"}, RISK, "E215", "guarantee fund"),
    ({"internal_model_letter": "FR/3"}, RISK, "E103", "internal_model_capital"),
    ({"available_solvency_margin": None}, RISK, "E103", "available_solvency_margin"),
    ({"aggregation": "treaty"}, {"stress_results": [*losses("A+B", E=1), *losses("A&B", E=1)]}, "E213", "Rename"),
]


@pytest.mark.parametrize(("items", "tables", "code", "words"), CASES)
def test_refusal(items, tables, code, words, tmp_path):
    folder = write_folder(tmp_path / "input", tables_of(items, **tables))
    result = cli("finite", folder, "-o", tmp_path / "out")
    assert result.exit_code == 2
    assert f"error {code}  " in result.stderr
    assert ".csv" in result.stderr
    assert words in " ".join(result.stderr.split())
    assert not (tmp_path / "out").exists()


def test_every_fault_is_listed_in_one_run():
    problems = refused({"nominated_agencies": "DBRS"}, assets=[asset("corporate_bond", 1)], **pairs(("A", "D4", 0.9)))
    assert {problem.code for problem in problems} == {"E103", "E501", "E502", "E505"}


@pytest.mark.parametrize("is_a_copy", [False, True])
def test_a_ruleset_with_other_correlations_needs_the_letter(is_a_copy, tmp_path):
    if is_a_copy:
        path = shutil.copytree(ROOT / "rulesets" / "ireland-finite-2008", tmp_path / "ours")
        text = (path / "capital.yaml").read_text(encoding="utf-8")
        (path / "capital.yaml").write_text(text.replace("A: 10%", "A: 0%"), encoding="utf-8")
    else:
        change = "capital.correlations: {rule: ours, pairs: {B: {A: 0%}}}"
        (path := tmp_path / "ours.yaml").write_text(f"extends: ireland-finite-2008\nparameters:\n  {change}\n", "utf-8")
    assert {problem.code for problem in refused(ruleset=path, **RISK)} == {"E502"}
